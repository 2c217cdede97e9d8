//! The b-files of the OEIS: an index and a term on each line.

use std::io::Write;

use num_bigint::BigInt;

use crate::language::{Problem, Result, quote};
use crate::numeration::vectorized;
use crate::session::Batch;

/// The most digits of a term that the OEIS takes.
const LONGEST_TERM: usize = 1000;

pub(crate) struct Bfile {
    /// How many rows there have been, if it counts them itself.
    numbered: Option<u64>,
    /// Whether the indices have yet to be seen to count up by 1.
    is_watching: bool,
    previous: Option<BigInt>,
    /// Says where they first did not.
    pub(super) gap: Option<String>,
    /// Names the first term that is too long.
    pub(super) long_term: Option<String>,
}

/// What the indices of a b-file are.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Indices {
    /// 1, 2, 3, … in front of each row.
    Counted,
    /// The first cells, which are known to count up by 1.
    Consecutive,
    /// The first cells, whatever they are.
    Any,
}

impl Bfile {
    pub(super) fn new(indices: Indices) -> Self {
        Self {
            numbered: (indices == Indices::Counted).then_some(0),
            is_watching: indices == Indices::Any,
            previous: None,
            gap: None,
            long_term: None,
        }
    }

    pub(super) fn encode(&mut self, batch: &Batch, buffer: &mut Vec<u8>) -> Result<()> {
        let is_ready = || {
            vectorized(
                #[inline(always)]
                || has_only_terms(batch.as_bytes()),
            )
        };
        // A term that is too long covers one of these pieces whole.
        let mut pieces = batch.as_bytes().chunks_exact(LONGEST_TERM / 2);
        let needs_measuring =
            self.long_term.is_none() && pieces.any(|piece| !piece.contains(&b'\n'));
        if self.numbered.is_none() && !self.is_watching && !needs_measuring && is_ready() {
            buffer.extend(
                batch
                    .as_bytes()
                    .iter()
                    .map(|&byte| if byte == b'\t' { b' ' } else { byte }),
            );
            return Ok(());
        }
        for mut row in batch.rows() {
            self.numbered = self.numbered.map(|count| count + 1);
            let index = match self.numbered {
                Some(count) => count.to_string(),
                None => row.next().unwrap_or_default().to_owned(),
            };
            let term = row.next().unwrap_or_default();
            if let Some(wrong) = [&index, term].into_iter().find(|cell| !is_integer(cell)) {
                return Err(Problem::new(format!(
                    "a b-file holds integers, but the row for {} has {}",
                    quote(&index),
                    quote(wrong)
                )));
            }
            if self.is_watching {
                self.watch(&index);
            }
            // A reversed digit string may start with zeros, which a term may not.
            let term = term.trim_start_matches('0');
            let digits = term.trim_start_matches('-').len();
            if digits > LONGEST_TERM && self.long_term.is_none() {
                self.long_term = Some(format!(
                    "the OEIS takes no term of more than 1,000 digits in a b-file, but the one \
                     for {} has {digits}",
                    quote(&index)
                ));
            }
            writeln!(
                buffer,
                "{index} {}",
                if term.is_empty() { "0" } else { term }
            )?;
        }
        Ok(())
    }

    fn watch(&mut self, index: &str) {
        let current: BigInt = index.parse().unwrap_or_default();
        if let Some(previous) = self
            .previous
            .take()
            .filter(|previous| previous + 1 != current)
        {
            self.is_watching = false;
            self.gap = Some(format!(
                "the OEIS wants a b-file with consecutive indices, but here {} follows {}",
                quote(index),
                quote(&previous.to_string())
            ));
        }
        self.previous = Some(current);
    }
}

pub(super) fn is_integer(cell: &str) -> bool {
    let digits = cell.strip_prefix('-').unwrap_or(cell);
    !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether all cells are integers, with no zero in front after a tab. Without an early exit the
/// loops run on vectors.
#[inline(always)]
fn has_only_terms(rows: &[u8]) -> bool {
    let are_figures = rows.iter().fold(true, |all, &byte| {
        all & (byte.is_ascii_digit() | (byte == b'-') | (byte <= b'\n'))
    });
    let triples = rows
        .iter()
        .zip(rows.get(1..).unwrap_or_default())
        .zip(rows.get(2..).unwrap_or_default());
    let is_sound = |a: u8, b: u8, c: u8| {
        let is_padded = (a == b'\t') & (b == b'0') & (c != b'\n');
        let is_stray_sign = (b == b'-') & ((a > b'\n') | (c < b'1'));
        !is_padded & !is_stray_sign
    };
    are_figures & triples.fold(true, |all, ((&a, &b), &c)| all & is_sound(a, b, c))
}
