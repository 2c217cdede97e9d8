//! How a base is named and written.

use std::fmt;

use super::facts::Base;
use crate::numeration::digits::set::Digit;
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
                let values: Vec<_> = set
                    .ranked()
                    .iter()
                    .map(|digit| digit.value.to_string())
                    .collect();
                format!(" with [{}]", values.join(", "))
            }
        }
    }

    /// ` as "=-012"`, or nothing for the usual symbols.
    pub(crate) fn symbols_clause(&self) -> String {
        let Some(set) = self.set().filter(|set| set.has_symbols) else {
            return String::new();
        };
        format!(
            " as \"{}\"",
            set.ranked()
                .iter()
                .map(|digit| digit.symbol.as_str())
                .collect::<String>()
        )
    }

    /// `0 to 3`, or the first few digits with their symbols.
    pub(crate) fn digits_in_words(&self) -> String {
        const LISTED: usize = 12;
        let Some(set) = self.set() else {
            return format!("0 to {}", self.digit_count() - 1);
        };
        if let Some((first, last)) = set.as_range().filter(|_| set.is_spaced) {
            return format!("{first} to {last}");
        }
        let describe = |digit: &&Digit| match digit.value.brief() {
            value if value == digit.symbol => value,
            value => format!("{} for {value}", digit.symbol),
        };
        let mut digits: Vec<_> = set.ranked().iter().take(LISTED).map(describe).collect();
        if set.digits().len() > LISTED {
            digits.push(format!("… ({} in all)", set.digits().len()));
        }
        digits.join(", ")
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
