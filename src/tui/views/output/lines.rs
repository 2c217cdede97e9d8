//! The lines of the output view, and which of them are shown.

use std::collections::VecDeque;

use crate::render::Line;

/// Beyond this much, the oldest lines go. A line counts for its text and for its upkeep.
const KEPT_BYTES: usize = 64 << 20;
const UPKEEP: usize = 128;
/// An endless table waits for the reader once this many lines, or half the kept bytes, lie ahead.
const AHEAD: usize = 50_000;

/// Lines keep their numbers when older ones go.
#[derive(Default)]
pub(crate) struct Transcript {
    lines: VecDeque<Line>,
    first: usize,
    bytes: usize,
    top: usize,
    /// The columns that are scrolled out on the left.
    pub(crate) left: usize,
    /// The view stays at the end as lines arrive.
    is_following: bool,
}

#[derive(Clone, Copy)]
pub(crate) struct Bookmark {
    top: usize,
    end: usize,
}

fn weight(line: &Line) -> usize {
    UPKEEP + line.iter().map(|(text, _)| text.len()).sum::<usize>()
}

impl Transcript {
    /// The number of the next line.
    pub(crate) fn end(&self) -> usize {
        self.first + self.lines.len()
    }

    pub(crate) fn push(&mut self, line: Line) {
        self.bytes += weight(&line);
        self.lines.push_back(line);
        while self.bytes > KEPT_BYTES && self.lines.len() > 1 {
            self.bytes -= self.lines.pop_front().map_or(0, |line| weight(&line));
            self.first += 1;
        }
    }

    /// Whether more lines would soon push out some that have not been read.
    pub(crate) fn is_full(&self) -> bool {
        let ahead = self.end().saturating_sub(self.top.max(self.first));
        !self.is_following
            && (ahead > AHEAD
                || ahead > 500 && self.bytes / self.lines.len() * ahead > KEPT_BYTES / 2)
    }

    /// The number of the first line shown in a view of `rows`.
    pub(crate) fn top(&self, rows: usize) -> usize {
        let last_page = self.end().saturating_sub(rows);
        if self.is_following {
            last_page
        } else {
            self.top.min(last_page)
        }
        .max(self.first)
    }

    pub(crate) fn since(&self, number: usize) -> impl ExactSizeIterator<Item = &Line> {
        self.lines
            .range(number.clamp(self.first, self.end()) - self.first..)
    }

    /// Starts the view at a new result, or as much earlier as fills it.
    pub(crate) fn show_from(&mut self, number: usize) {
        self.top = number;
        self.left = 0;
        self.is_following = false;
    }

    pub(crate) fn scroll(&mut self, down: isize, rows: usize) {
        self.top = self.top(rows).saturating_add_signed(down);
        self.is_following = false;
        self.top = self.top(rows);
    }

    pub(crate) fn pan(&mut self, right: isize) {
        let widest = self
            .since(self.top(200))
            .take(200)
            .map(|line| weight(line) - UPKEEP)
            .max()
            .unwrap_or(0);
        self.left = self
            .left
            .saturating_add_signed(right)
            .min(widest.saturating_sub(8));
    }

    pub(crate) fn scroll_to_start(&mut self) {
        self.show_from(self.first);
    }

    pub(crate) fn follow(&mut self) {
        self.is_following = true;
    }

    pub(crate) fn bookmark(&self) -> Bookmark {
        Bookmark {
            top: self.top,
            end: self.end(),
        }
    }

    /// Forgets the lines that came after `bookmark`.
    pub(crate) fn rewind(&mut self, bookmark: Bookmark) {
        self.lines.truncate(bookmark.end.saturating_sub(self.first));
        self.bytes = self.lines.iter().map(weight).sum();
        self.show_from(bookmark.top);
    }
}
