//! From text to digits.

use super::definition::Base;
use crate::numeration::algebra::error::Result;
use crate::numeration::digits::alphabet::{Alphabet, no_digit};
use crate::numeration::digits::string::Digits;
use crate::numeration::digits::writing::Writing;

impl Base {
    /// Reads digits as [`Digits`] prints them. In a base of up to 36 digits, case and white space
    /// do not matter.
    ///
    /// ```
    /// use penney::{Base, Number};
    ///
    /// let base = Base::integer(-4)?;
    /// assert_eq!(base.value(&base.parse_digits("130 3030")?)?, Number::from(820));
    /// assert!(base.parse_digits("14").is_err());
    /// # Ok::<(), penney::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the text has no digit, two radix points, or something that is no digit of this base.
    pub fn parse_digits(&self, text: &str) -> Result<Digits> {
        let name = || self.brief();
        match self.alphabet().read(text, 0, &name)? {
            digits if digits.period() == 0 => Ok(digits),
            _ => Err(no_digit("(", text.find('(').unwrap_or(0), &name)),
        }
    }

    /// Reads all that [`Writing`] prints. Only an integer base has signs and parts.
    pub(crate) fn parse_writing(&self, text: &str) -> Result<Writing> {
        let name = || self.brief();
        if self.is_integer() {
            self.alphabet().read_parts(text, &name)
        } else {
            Ok(self.alphabet().read(text, 0, &name)?.into())
        }
    }

    pub(crate) fn alphabet(&self) -> Alphabet {
        Alphabet::new(0..self.digit_count(), self.set().cloned())
    }
}
