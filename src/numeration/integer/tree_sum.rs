//! A long sum, added up as a balanced tree.
//!
//! The sum of many fractions is far longer than any of them. Adding each term to a running total
//! works on that whole length every time. In a tree, each sum is added to one of about its own
//! size, so the long numbers are touched only a few times.

/// The terms so far, as a few sums that wait for partners of their size.
pub(crate) struct TreeSum<T> {
    /// Each sum with the number of its terms. That number at least halves from one to the next.
    sums: Vec<(T, u64)>,
}

impl<T> Default for TreeSum<T> {
    fn default() -> Self {
        Self { sums: Vec::new() }
    }
}

impl<T> TreeSum<T> {
    pub(crate) fn push<E>(
        &mut self,
        term: T,
        add: impl Fn(&T, &T) -> Result<T, E>,
    ) -> Result<(), E> {
        self.push_sum(term, 1, &add)
    }

    /// Takes over all the terms of `other`.
    #[cfg(feature = "cli")]
    pub(crate) fn append<E>(
        &mut self,
        other: Self,
        add: impl Fn(&T, &T) -> Result<T, E>,
    ) -> Result<(), E> {
        other
            .sums
            .into_iter()
            .try_for_each(|(sum, count)| self.push_sum(sum, count, &add))
    }

    /// The sum of all the terms and `last`.
    pub(crate) fn total<E>(self, last: T, add: impl Fn(&T, &T) -> Result<T, E>) -> Result<T, E> {
        self.sums
            .iter()
            .rev()
            .try_fold(last, |total, (sum, _)| add(sum, &total))
    }

    fn push_sum<E>(
        &mut self,
        mut sum: T,
        mut count: u64,
        add: &impl Fn(&T, &T) -> Result<T, E>,
    ) -> Result<(), E> {
        while let Some((earlier, terms)) = self.sums.pop_if(|(_, terms)| *terms < 2 * count) {
            sum = add(&earlier, &sum)?;
            count += terms;
        }
        self.sums.push((sum, count));
        Ok(())
    }
}

#[test]
fn every_term_is_added_once_and_takes_part_in_few_additions() {
    // A value is its terms and the depth of the deepest of them.
    type Terms = (Vec<u32>, u32);
    let add = |a: &Terms, b: &Terms| Ok::<_, ()>(([&a.0[..], &b.0].concat(), a.1.max(b.1) + 1));
    let terms: Vec<_> = (0..4000).collect();
    let mut all = TreeSum::default();
    for chunk in terms.chunks(37) {
        let mut part = TreeSum::default();
        for &term in chunk {
            part.push((vec![term], 0), add).unwrap();
        }
        all.append(part, add).unwrap();
    }
    let (found, depth) = all.total((Vec::new(), 0), add).unwrap();
    assert_eq!(found, terms);
    assert!(depth < 30, "{depth}");
}
