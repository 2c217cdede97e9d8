//! The tracks that follow a place, and that pick out the digit at one.

use super::encoding::Rate;

/// Sees to it that a place has exactly one mark, in a slot that stands for a value, and counts the
/// values that pass before it. A state is the distance to the next such slot, or `MARKED`.
pub(super) struct PlaceTrack {
    pub(super) rate: Rate,
    /// The symbol on the place's track, for each letter.
    pub(super) symbols: Vec<u32>,
}

impl PlaceTrack {
    pub(super) const START: i64 = 0;
    pub(super) const MARKED: i64 = -1;

    /// The next state and the values that have passed, unless the letter cannot come here.
    #[inline]
    pub(super) fn step(&self, state: i64, letter: usize) -> Option<(i64, i64)> {
        let Rate { units, letters } = self.rate;
        match (state, i64::from(self.symbols[letter])) {
            (Self::MARKED, 0) => Some((Self::MARKED, 0)),
            (Self::MARKED, _) => None,
            (next, 0) => {
                let passed = (units - next + letters - 1).max(0) / letters;
                Some((next + passed * letters - units, passed))
            }
            (next, symbol) => {
                let distance = symbol - 1 - next;
                (distance >= 0 && distance % letters == 0)
                    .then(|| (Self::MARKED, distance / letters))
            }
        }
    }
}

/// Waits for one digit of a form. A state is how many digits are to pass before it, or one of the
/// two constants.
pub(super) struct DigitTrack {
    /// The division track that writes the digits.
    pub(super) division: usize,
    /// The place track whose mark starts the count, and how many digits wide its slots are.
    /// Without one, the count starts at the units.
    pub(super) mark: Option<(usize, i64)>,
    pub(super) offset: i64,
}

impl DigitTrack {
    const WAITING: i64 = -1;
    pub(super) const DONE: i64 = -2;

    pub(super) fn start(&self) -> i64 {
        if self.mark.is_some() {
            Self::WAITING
        } else {
            self.offset
        }
    }

    /// The next state, and which of the `steps` digits of this letter is the wanted one, if any.
    #[inline]
    pub(super) fn step(
        &self,
        mut state: i64,
        letter: usize,
        steps: usize,
        places: &[PlaceTrack],
    ) -> (i64, Option<usize>) {
        if let (Self::WAITING, Some((place, width))) = (state, self.mark)
            && let symbol @ 1.. = places[place].symbols[letter]
        {
            state = i64::from(symbol - 1) * width + self.offset;
        }
        match usize::try_from(state) {
            Err(_) => (state, None),
            Ok(index) if index < steps => (Self::DONE, Some(index)),
            Ok(_) => (state - steps as i64, None),
        }
    }
}
