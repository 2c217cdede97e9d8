//! The lengths of machine words, from tables of the sizes where they change.
//!
//! A *run* is an interval of integers of one length, and a *binade* holds the sizes with one number
//! of bits. In most bases a binade meets at most two runs, so a length takes one comparison.

#[cfg(feature = "language")]
use crate::numeration::integer::column::WordColumn;

#[derive(Debug)]
#[cfg_attr(not(feature = "language"), expect(dead_code))]
pub(crate) struct Thresholds {
    /// For each sign, the largest size of each run, and its length.
    runs: [Vec<(u64, u64)>; 2],
    /// By sign and count of leading zeros.
    binades: Box<[[Binade; 65]; 2]>,
    /// Whether no binade meets three runs.
    is_sparse: bool,
}

/// The sizes with one count of leading zeros.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(not(feature = "language"), expect(dead_code))]
struct Binade {
    first_run: usize,
    /// The largest size of that run.
    threshold: u64,
    /// Up to the threshold and past it; 0 where there are no digits.
    lengths: [u32; 2],
}

#[cfg(feature = "language")]
impl Thresholds {
    pub(crate) fn new(runs: [Vec<(u64, u64)>; 2]) -> Self {
        let mut is_sparse = true;
        let binades = runs.each_ref().map(|runs| {
            std::array::from_fn(|zeros| {
                let run_of = |size: u64| {
                    runs.partition_point(|run| run.0 < size.unbounded_shr(zeros as u32))
                };
                let first_run = run_of(1 << 63);
                is_sparse &= run_of(u64::MAX) <= first_run + 1;
                // A word has at most 64 places, of at most 2^22 digits each.
                let length = |run: usize| runs.get(run).map_or(0, |run| run.1 as u32);
                Binade {
                    first_run,
                    threshold: runs.get(first_run).map_or(0, |run| run.0),
                    lengths: [first_run, first_run + 1].map(length),
                }
            })
        });
        Self {
            runs,
            binades: binades.into(),
            is_sparse,
        }
    }

    #[inline(always)]
    fn binade(&self, z: i64) -> &Binade {
        &self.binades[usize::from(z < 0)][z.unsigned_abs().leading_zeros() as usize]
    }

    #[inline]
    pub(crate) fn length(&self, z: i64) -> Option<u64> {
        let runs = &self.runs[usize::from(z < 0)][self.binade(z).first_run..];
        runs.iter()
            .find(|&&(largest, _)| z.unsigned_abs() <= largest)
            .map(|run| run.1)
    }

    pub(crate) fn lengths(&self, column: WordColumn) -> Option<WordColumn> {
        let lengths = if self.is_sparse {
            column.looked_up(|z| {
                let binade = self.binade(z);
                binade.lengths[usize::from(z.unsigned_abs() > binade.threshold)].into()
            })
        } else {
            column.looked_up(|z| self.length(z).map_or(0, u64::cast_signed))
        };
        (lengths.bounds().0 > 0).then_some(lengths)
    }
}
