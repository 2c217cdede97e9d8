//! The codes of a string's digits, most significant first.

use std::sync::Arc;

use super::deferred::Deferred;
use super::set::ALPHABET;

#[derive(Clone, Debug)]
pub(super) enum Store {
    /// The usual characters themselves, so that printing is a copy. They start at `start`: digits
    /// are written in whole words, and moving them over their leading zeros would cost as much
    /// again.
    Characters {
        buffer: Vec<u8>,
        start: usize,
    },
    Deferred(Arc<Deferred>),
    Numbers(Vec<u32>),
}

fn code_of(character: u8) -> u32 {
    u32::from(if character <= b'9' {
        character - b'0'
    } else {
        character - b'a' + 10
    })
}

impl Store {
    /// From codes below `radix`. No codes give a zero.
    pub(super) fn new(radix: u32, codes: impl IntoIterator<Item = u32>) -> Self {
        let mut codes = codes.into_iter();
        let first = codes.next().unwrap_or(0);
        let codes = std::iter::once(first).chain(codes);
        if radix as usize <= ALPHABET.len() {
            Self::Characters {
                buffer: codes.map(|code| ALPHABET[code as usize]).collect(),
                start: 0,
            }
        } else {
            Self::Numbers(codes.collect())
        }
    }

    pub(super) fn len(&self) -> usize {
        match self {
            Self::Characters { buffer, start } => buffer.len() - start,
            Self::Deferred(deferred) => deferred.compact.length(),
            Self::Numbers(numbers) => numbers.len(),
        }
    }

    #[inline]
    pub(super) fn get(&self, index: usize) -> u32 {
        match self {
            Self::Characters { buffer, start } => code_of(buffer[start + index]),
            Self::Deferred(deferred) => code_of(deferred.characters()[index]),
            Self::Numbers(numbers) => numbers[index],
        }
    }

    pub(super) fn characters(&self) -> Option<&[u8]> {
        match self {
            Self::Characters { buffer, start } => Some(&buffer[*start..]),
            Self::Deferred(deferred) => Some(deferred.characters()),
            Self::Numbers(_) => None,
        }
    }

    /// A store of its own, which can be changed.
    fn written_out(deferred: &Deferred) -> Self {
        Self::Characters {
            buffer: deferred.characters().to_vec(),
            start: 0,
        }
    }

    pub(super) fn sum(&self) -> u64 {
        // A short run adds up in 16 bits, which the compiler turns into vector code.
        let of_run = |run: &[u8]| {
            u64::from(
                run.iter()
                    .map(|&character| code_of(character) as u16)
                    .sum::<u16>(),
            )
        };
        match self {
            Self::Characters { buffer, start } => buffer[*start..].chunks(1024).map(of_run).sum(),
            Self::Deferred(deferred) => deferred.characters().chunks(1024).map(of_run).sum(),
            Self::Numbers(numbers) => numbers.iter().copied().map(u64::from).sum(),
        }
    }

    pub(super) fn pad(&mut self, zeros: usize) {
        match self {
            Self::Characters { buffer, start } => {
                buffer.splice(*start..*start, std::iter::repeat_n(b'0', zeros));
            }
            Self::Deferred(_) if zeros == 0 => {}
            Self::Deferred(deferred) => {
                *self = Self::written_out(deferred);
                self.pad(zeros);
            }
            Self::Numbers(numbers) => {
                numbers.splice(..0, std::iter::repeat_n(0, zeros));
            }
        }
    }

    #[cfg(feature = "language")]
    pub(super) fn reverse(&mut self) {
        match self {
            Self::Characters { buffer, start } => buffer[*start..].reverse(),
            Self::Deferred(deferred) => {
                *self = Self::written_out(deferred);
                self.reverse();
            }
            Self::Numbers(numbers) => numbers.reverse(),
        }
    }

    /// Keeps the first `length` codes, and appends `more`.
    pub(super) fn end_with(&mut self, length: usize, more: &[u32]) {
        match self {
            Self::Characters { buffer, start } => {
                buffer.truncate(*start + length);
                buffer.extend(more.iter().map(|&code| ALPHABET[code as usize]));
            }
            Self::Deferred(deferred) => {
                *self = Self::written_out(deferred);
                self.end_with(length, more);
            }
            Self::Numbers(numbers) => {
                numbers.truncate(length);
                numbers.extend(more);
            }
        }
    }
}
