//! A list of commands that takes no more memory than their text.

use std::io;
use std::io::BufRead;

#[derive(Clone, Debug, Default)]
pub(crate) struct Commands {
    /// A line feed follows each.
    text: String,
    count: usize,
}

impl Commands {
    pub(crate) fn len(&self) -> usize {
        self.count
    }

    pub(crate) fn iter(&self) -> impl DoubleEndedIterator<Item = &str> {
        self.text.split_terminator('\n')
    }

    pub(crate) fn push(&mut self, command: &str) {
        self.text.extend([command, "\n"]);
        self.count += 1;
    }

    pub(crate) fn pop(&mut self) -> Option<String> {
        let last = self.iter().next_back()?.to_owned();
        self.text.truncate(self.text.len() - last.len() - 1);
        self.count -= 1;
        Some(last)
    }

    /// The commands one by one, each copied only when it is asked for.
    pub(crate) fn into_lines(self) -> impl Iterator<Item = String> {
        io::Cursor::new(self.text)
            .lines()
            .map_while(|line| line.ok())
    }
}
