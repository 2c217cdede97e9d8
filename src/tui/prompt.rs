//! The command line: editing, history, search and completion.

use tui_input::{Input, InputRequest};

use super::action::Edit;
use crate::session::Session;

const BINARY: &str = "0b";

#[derive(Default)]
pub(crate) struct Prompt {
    pub(crate) input: Input,
    /// The index of the recalled line on show, and what had been typed before.
    recalled: Option<(usize, String)>,
    /// What Ctrl-R looks for, and whether it is there.
    pub(crate) search: Option<(String, bool)>,
    pub(crate) choices: Option<Choices>,
    /// It was opened by the keys `0` and `b`, which also mean: go to 0, and ask for a base.
    pub(crate) may_be_base: bool,
}

/// The completions that Tab goes through.
pub(crate) struct Choices {
    pub(crate) names: Vec<String>,
    pub(crate) current: Option<usize>,
    /// Where the word starts, in bytes.
    start: usize,
}

impl Prompt {
    pub(crate) fn new(start: &str) -> Self {
        Self {
            input: Input::new(start.to_owned()),
            may_be_base: start == BINARY,
            ..Self::default()
        }
    }

    fn before_cursor(&self) -> &str {
        let text = self.input.value();
        &text[..text
            .char_indices()
            .nth(self.input.cursor())
            .map_or(text.len(), |(index, _)| index)]
    }

    /// Replaces what is between `start` and the cursor.
    fn replace(&mut self, start: usize, text: &str) {
        let line = self.input.value();
        let end = self.before_cursor().len();
        let head = format!("{}{text}", &line[..start]);
        self.input =
            Input::new(format!("{head}{}", &line[end..])).with_cursor(head.chars().count());
    }

    pub(crate) fn insert(&mut self, text: &str) {
        self.search = None;
        self.choices = None;
        self.replace(self.before_cursor().len(), text);
        self.tell_base_from_binary();
    }

    /// False if the command line closes, as Backspace on an empty one does.
    pub(crate) fn edit(&mut self, edit: Edit, recall: &[String], session: &Session) -> bool {
        let search = self.search.take();
        let choices = self.choices.take();
        let shown = self
            .recalled
            .as_ref()
            .map_or(recall.len(), |(index, _)| *index);
        match (edit, search) {
            (Edit::Search, None) => self.search = Some((String::new(), true)),
            (Edit::Search, Some((wanted, _))) => self.look_for(wanted, &recall[..shown]),
            (Edit::Input(InputRequest::InsertChar(c)), Some((wanted, _))) => {
                self.look_for(
                    format!("{wanted}{c}"),
                    &recall[..recall.len().min(shown + 1)],
                );
            }
            (Edit::Input(InputRequest::DeletePrevChar), Some((mut wanted, _))) => {
                wanted.pop();
                self.look_for(wanted, recall);
            }
            (Edit::Input(InputRequest::DeletePrevChar), None) if self.input.value().is_empty() => {
                return false;
            }
            (Edit::Input(request), _) => {
                self.input.handle(request);
            }
            (Edit::Older, _) if shown > 0 => self.recall(shown - 1, recall),
            (Edit::Newer, _) if shown + 1 < recall.len() => self.recall(shown + 1, recall),
            (Edit::Newer, _) => {
                if let Some((_, typed)) = self.recalled.take() {
                    self.input = Input::new(typed);
                }
            }
            (Edit::Complete, _) => self.complete(choices, session),
            (Edit::Older | Edit::Submit, _) => {}
        }
        self.tell_base_from_binary();
        true
    }

    /// `0b101` stays a number, and `0b16` or `0b-2` becomes the command `base`.
    fn tell_base_from_binary(&mut self) {
        let rest = self.input.value().strip_prefix(BINARY);
        let Some(rest) = rest.filter(|_| self.may_be_base && self.recalled.is_none()) else {
            self.may_be_base = false;
            return;
        };
        let after = rest.trim_start_matches(['0', '1', '_']);
        if after.starts_with(char::is_alphanumeric) || !rest.is_empty() && after == rest {
            *self = Self::new(&format!("base {rest}"));
        }
    }

    fn recall(&mut self, index: usize, recall: &[String]) {
        let typed = self
            .recalled
            .take()
            .map_or_else(|| self.input.value().to_owned(), |(_, typed)| typed);
        self.recalled = Some((index, typed));
        self.input = Input::new(recall[index].clone());
    }

    fn look_for(&mut self, wanted: String, among: &[String]) {
        let found = among.iter().rposition(|line| line.contains(&wanted));
        if let Some(index) = found {
            self.recall(index, among);
        }
        self.search = Some((wanted, found.is_some()));
    }

    /// The first Tab types what all completions share, and each further one takes the next.
    fn complete(&mut self, choices: Option<Choices>, session: &Session) {
        if let Some(mut choices) = choices {
            let next = choices
                .current
                .map_or(0, |current| (current + 1) % choices.names.len());
            choices.current = Some(next);
            self.replace(choices.start, &choices.names[next]);
            self.choices = Some(choices);
            return;
        }
        let (start, names) = session.complete(self.before_cursor());
        let Some(first) = names.first() else { return };
        let ends = first.char_indices().map(|(index, c)| index + c.len_utf8());
        let shared = ends
            .take_while(|&end| names.iter().all(|name| name.starts_with(&first[..end])))
            .last()
            .unwrap_or(0);
        self.replace(start, &first[..shared]);
        self.choices = (names.len() > 1).then_some(Choices {
            names,
            current: None,
            start,
        });
    }
}
