//! Rows as text, on their way from a scan to a renderer.

use super::driver::Harvest;
use crate::language::Value;
use crate::language::eval::words::Written;

#[derive(Default)]
pub(crate) struct Batch {
    /// Whole rows as UTF-8, with a tab between cells and a line feed after each row. No cell holds
    /// either.
    text: Vec<u8>,
    /// Where the cells start that are digit strings. Their text cannot tell: `i` is a number, and
    /// also the digit 18. One that has only figures may be left out.
    digit_strings: Vec<usize>,
}

impl Harvest for Batch {
    #[inline]
    fn bytes(&self) -> usize {
        self.text.len()
    }
}

impl Batch {
    pub(crate) fn push_row(&mut self, cells: impl IntoIterator<Item: AsRef<str>>) {
        for cell in cells.into_iter() {
            self.push(cell.as_ref());
        }
        self.end_row();
    }

    pub(crate) fn as_bytes(&self) -> &[u8] {
        &self.text
    }

    /// The cells of each row.
    pub(crate) fn rows(&self) -> impl Iterator<Item = std::str::Split<'_, char>> {
        std::str::from_utf8(&self.text)
            .expect("cells are text")
            .split_terminator('\n')
            .map(|row| row.split('\t'))
    }

    /// The same, and for each cell whether it must be set as a digit string.
    pub(crate) fn typed_rows(&self) -> impl Iterator<Item = Vec<(&str, bool)>> {
        let mut start = 0;
        self.rows().map(move |row| {
            let mut cells = Vec::new();
            for cell in row {
                cells.push((cell, self.digit_strings.binary_search(&start).is_ok()));
                start += cell.len() + 1;
            }
            cells
        })
    }

    #[inline]
    pub(crate) fn push(&mut self, cell: &str) {
        self.text.extend_from_slice(cell.as_bytes());
        self.text.push(b'\t');
    }

    pub(crate) fn push_value(&mut self, value: &Value) {
        if let Value::Digits(_) = value {
            self.digit_strings.push(self.text.len());
        }
        self.push(&value.bare());
    }

    /// Lets `write` append a cell. False if it has declined.
    #[inline]
    pub(super) fn push_with(
        &mut self,
        write: impl FnOnce(&mut Vec<u8>) -> Option<Written>,
    ) -> bool {
        let start = self.text.len();
        match write(&mut self.text) {
            None => return false,
            Some(Written::Digits) => self.digit_strings.push(start),
            Some(Written::Figures) => {}
        }
        self.text.push(b'\t');
        true
    }

    #[inline]
    pub(crate) fn end_row(&mut self) {
        if let Some(last) = self.text.last_mut() {
            *last = b'\n';
        }
    }

    /// Drops the row that starts at the byte `length`.
    pub(super) fn truncate(&mut self, length: usize) {
        self.text.truncate(length);
        self.digit_strings.retain(|&start| start < length);
    }
}
