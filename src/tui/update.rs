//! What each action does to the state.

use std::time::Instant;

use num_bigint::BigInt;

use super::action::{Action, Direction, Edit, Play, saturated};
use super::chrome::help;
use super::prompt::Prompt;
use super::stage::Stage;
use super::state::{PossibleSign, State, Work};
use crate::language::syntax::line;
use crate::render::counted;
use crate::render::style::{FAINT, NOTICE, PLAIN};

/// Terminals drop longer clipboard sequences without a word.
const LONGEST_COPY: usize = 100_000;

/// What only the loop around `update` can do.
#[derive(Debug, PartialEq)]
pub(crate) enum Effect {
    Quit,
    Suspend,
    Copy(String),
}

pub(crate) fn update(state: &mut State, action: Action) -> Option<Effect> {
    // An error or a warning stays while the user only looks around.
    let had_notice = !state.stage.notice.is_empty();
    state.stage.keep_alerts(usize::MAX);
    let is_back = matches!(action, Action::Back | Action::Interrupt)
        && state.prompt.is_none()
        && state.help.is_none();
    let before = (state.stage.alerts > 0).then(|| (state.stage.cursor.clone(), state.queue.len()));
    let effect = apply(state, action, had_notice);
    if let Some((cursor, queued)) = before
        && (is_back || cursor != state.stage.cursor || queued != state.queue.len())
    {
        state.stage.drop_alerts();
    }
    effect
}

fn apply(state: &mut State, action: Action, had_notice: bool) -> Option<Effect> {
    let count = state.count.take();
    state.is_after_zero = action == Action::Zero;
    let was_leaving = std::mem::take(&mut state.is_leaving);
    state.stage.is_new = false;
    if state.help.is_some() && update_help(state, &action) {
        return None;
    }
    let steps = count.clone().unwrap_or(1.into());
    let areas = state.areas();
    let prefix = follow_sign(state, &action, count.as_ref());
    let stage = &mut state.stage;
    match action {
        Action::Count(digit) => state.count = Some(count.unwrap_or_default() * 10 + digit),
        Action::GoToCount => state
            .queue
            .push_back(Work::Typed(format!("goto {prefix}{steps}"))),
        Action::Enter => stage.say(
            "type a number before Enter, or : and a command; ? lists the keys",
            FAINT,
        ),
        Action::Continue(sign) => {
            let start = format!("{prefix}{}{sign}", count.unwrap_or_default());
            state.prompt = Some(Prompt::new(&start));
        }
        Action::OtherLength(direction) => state
            .queue
            .push_back(Work::Seek(direction * i64::from(saturated(&steps)))),
        Action::Negate => stage.jump(stage.cursor.neg()),
        Action::Zero => stage.jump(0.into()),
        Action::Undo => match stage.jumps.pop_front() {
            Some(before) => stage.move_to(before),
            None => stage.say("there is no jump to take back", FAINT),
        },
        Action::Switch(step) => state.views.switch(step, stage),
        Action::Copy { outer } => return copy(stage, outer),
        Action::Help => state.help = Some(0),
        Action::Quit => return Some(Effect::Quit),
        Action::Suspend => return Some(Effect::Suspend),
        Action::Back | Action::Interrupt if state.prompt.is_some() => state.prompt = None,
        Action::Interrupt if was_leaving => return Some(Effect::Quit),
        Action::Interrupt => {
            stage.say(
                "nothing is running; q quits, and so does Ctrl-C again",
                FAINT,
            );
            state.is_leaving = true;
            state.pause();
        }
        Action::Back if count.is_some() => {}
        Action::Back if state.player.is_some() => state.queue.push_back(Work::ClosePlayer),
        Action::Back if had_notice => {}
        Action::Back => state.views.back(stage),
        Action::OpenPrompt(start) => state.prompt = Some(Prompt::new(start)),
        Action::Edit(edit) => edit_prompt(state, edit),
        Action::Paste(text) => paste(state, &text),
        Action::Play(play) => play_script(state, play),
        Action::Click(position)
            if let Some(&(tab, _)) =
                areas.tabs().iter().find(|(_, tab)| tab.contains(position)) =>
        {
            state.views.show(tab, stage)
        }
        Action::Arrow(_)
        | Action::Page(_)
        | Action::Home
        | Action::End
        | Action::Zoom(_)
        | Action::Sums
        | Action::FreeWindow
        | Action::Mode
        | Action::Click(_)
        | Action::Wheel(..) => state
            .views
            .current_mut()
            .act(&action, &steps, &areas, stage),
    }
    None
}

/// In `-9` Enter the minus is a sign, and its zoom is taken back. Returns what goes before the
/// count.
fn follow_sign(state: &mut State, action: &Action, count: Option<&BigInt>) -> String {
    match (action, state.possible_sign.take()) {
        // Several in a row, or a plus alone, are zooms.
        (&Action::Zoom(direction), earlier) => {
            let sign = if direction < 0 { '-' } else { '+' };
            let text = match count {
                Some(count) => format!("{count}{sign}"),
                None if earlier.is_some() || direction > 0 => String::new(),
                None => sign.to_string(),
            };
            state.possible_sign = Some(PossibleSign {
                text,
                before: state.views.zooms(),
            });
        }
        (Action::Count(_), prefix) => state.possible_sign = prefix,
        (Action::Zero, prefix) if count.is_none() => state.possible_sign = prefix,
        (Action::GoToCount | Action::Continue(_), Some(prefix)) if !prefix.text.is_empty() => {
            state.views.set_zooms(prefix.before);
            return prefix.text;
        }
        _ => {}
    }
    String::new()
}

/// The help scrolls, and any other key closes it. False if the key is meant for the explorer too.
fn update_help(state: &mut State, action: &Action) -> bool {
    let page = i32::from(state.stage.screen.height.saturating_sub(3).max(1));
    let step = match action {
        Action::Arrow(Direction::Down) | Action::Wheel(_, 1) => 1,
        Action::Arrow(Direction::Up) | Action::Wheel(_, _) => -1,
        Action::Page(Direction::Down) => page,
        Action::Page(Direction::Up) => -page,
        Action::End => u16::MAX.into(),
        Action::Home => -i32::from(u16::MAX),
        _ => {
            state.help = None;
            return !matches!(action, Action::Suspend | Action::OpenPrompt(_));
        }
    };
    let most = help::overflow(state.stage.screen, state.stage.look);
    // The clamp keeps it in range.
    state.help = state
        .help
        .map(|scroll| (i32::from(scroll.min(most)) + step).clamp(0, most.into()) as u16);
    true
}

fn copy(stage: &mut Stage, outer: bool) -> Option<Effect> {
    let written = stage
        .written()
        .filter(|written| *written.card.value == stage.cursor);
    let digits = written.and_then(|written| match &written.lanes[..] {
        _ if !outer => Some(written.card.writing().clone()),
        [only] if written.has_blocks() => Some(only.digits.clone().into()),
        _ => None,
    });
    match digits {
        Some(digits) if digits.length() <= LONGEST_COPY => {
            stage.say(
                &format!(
                    "copied {} to the clipboard",
                    counted(digits.length() as u64, "digit")
                ),
                PLAIN,
            );
            return Some(Effect::Copy(digits.to_string()));
        }
        Some(_) => stage.say(
            "too long for the clipboard: the limit is 100,000 digits; try :ans; export digits.txt",
            NOTICE,
        ),
        None => stage.say("there are no such digits to copy", NOTICE),
    }
    None
}

fn submit(state: &mut State, text: &str) {
    state.prompt = None;
    for line in line::split(text).filter(|line| !line.trim().is_empty()) {
        if state.recall.last().is_none_or(|last| last != line) {
            state.recall.push(line.to_owned());
        }
        state.queue.push_back(Work::Typed(line.to_owned()));
    }
}

fn edit_prompt(state: &mut State, edit: Edit) {
    let Some(prompt) = &mut state.prompt else {
        return;
    };
    if !prompt.edit(edit, &state.recall, &state.stage.session) {
        state.prompt = None;
    } else if edit == Edit::Submit {
        let text = prompt.input.value().to_owned();
        submit(state, &text);
    }
}

/// Pasted text goes onto the command line, however many lines it has, and waits there for Enter.
fn paste(state: &mut State, text: &str) {
    let lines: Vec<_> = line::split(text.trim_end_matches(['\n', '\r'])).collect();
    state
        .prompt
        .get_or_insert_with(|| Prompt::new(""))
        .insert(&lines.join("\n"));
}

fn play_script(state: &mut State, play: Play) {
    let Some(player) = &mut state.player else {
        return;
    };
    player.due = (play == Play::Toggle && player.due.is_none()).then(Instant::now);
    match play {
        Play::Next => state.queue.push_back(Work::NextStep),
        Play::Previous => state.queue.push_back(Work::PreviousStep),
        Play::Toggle => {}
    }
}
