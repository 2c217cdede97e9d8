//! How a base is named and written.

use std::fmt;

use super::definition::Base;
use crate::numeration::shorten::shorten;

impl Base {
    /// The shortest text that names this base again, root and digits included: `-4`, `-2-i`,
    /// `X^2+2X+2`, `3 with -1..1`.
    pub(crate) fn name(&self) -> String {
        let needs_root = self.is_integer()
            || self.set().is_some()
            || self.root().is_some_and(|(_, imaginary)| imaginary < 0);
        let name = self
            .root_number()
            .filter(|_| needs_root)
            .unwrap_or_else(|| self.as_number());
        format!("{name}{}{}", self.digits_clause(), self.symbols_clause())
    }

    /// The root or else the polynomial, short enough for a message.
    pub(crate) fn plain_name(&self) -> String {
        self.root_number()
            .unwrap_or_else(|| self.as_number())
            .brief()
    }

    /// The name, short enough for a message.
    pub(crate) fn brief(&self) -> String {
        shorten(&self.name(), 60, "…")
    }

    /// ` with -1..1`, or nothing for the usual digits.
    pub(crate) fn digits_clause(&self) -> String {
        match self.set().map(|set| (set, set.as_range())) {
            None | Some((_, Some((0, _)))) => String::new(),
            Some((_, Some((first, last)))) => format!(" with {first}..{last}"),
            Some((set, None)) => {
                let value = |&code: &u32| set.value(code).to_string();
                let values: Vec<_> = set.order().iter().map(value).collect();
                format!(" with [{}]", values.join(", "))
            }
        }
    }

    /// ` as "=-012"`, or nothing for the usual symbols.
    pub(crate) fn symbols_clause(&self) -> String {
        self.alphabet().symbols_clause()
    }

    /// `0 to 3`, or the first few digits with their symbols.
    #[cfg(feature = "cli")]
    pub(crate) fn digits_in_words(&self) -> String {
        self.alphabet().in_words()
    }
}

/// The polynomial, such as `X^2+2X+2`, and any digits and symbols of its own.
impl fmt::Display for Base {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // The digits of a set are written in terms of the root, which the polynomial may not give.
        if self.set().is_some() && self.root().is_some_and(|(_, imaginary)| imaginary < 0) {
            return f.pad(&self.name());
        }
        f.pad(&format!(
            "{}{}{}",
            self.as_number(),
            self.digits_clause(),
            self.symbols_clause()
        ))
    }
}

impl fmt::Debug for Base {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Base({})", self.name())
    }
}
