//! The search of a list for pairs of maximal period.

use std::borrow::Borrow;

use oca::MaxPeriod;

use crate::Pairs;

/// Above this degree the search takes one pair at a time, and is far slower.
const BATCHED_DEGREE: usize = 32;

impl Pairs {
    /// Finds the pairs of this list that have the maximal period, in order and as integers.
    ///
    /// The list is searched in chunks. Each item holds the pairs that were found in one chunk, which may be none,
    /// and the number of pairs that the chunk had. That number is useful for a progress bar.
    ///
    /// ```
    /// use coprime::{Pairs, oca::{MaxPeriod, period}};
    ///
    /// let mut found = Pairs::new(3)?.search(MaxPeriod::new(3)?).flat_map(|(found, _)| found);
    /// let [f, g] = found.next().unwrap();
    /// assert_eq!(period(&f.into(), &g.into())?, 63);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn search<M: Borrow<MaxPeriod>>(
        &self,
        search: M,
    ) -> impl Iterator<Item = (Vec<[u128; 2]>, usize)> + use<M> {
        let is_batched = self.degree() <= BATCHED_DEGREE;
        let mut batches = is_batched.then(|| self.batches::<u64>().expect("the degree fits"));
        let mut singles = (!is_batched).then(|| self.iter());
        std::iter::from_fn(move || {
            let search = search.borrow();
            if let Some(batches) = &mut batches {
                let batch = batches.advance()?;
                let found = search.select(batch).into_iter().map(|pair| pair.map(u128::from));
                return Some((found.collect(), batch.len()));
            }
            let (f, g) = singles.as_mut()?.next()?;
            let found = search.accepts(&f, &g).then(|| Some([f.to_u128()?, g.to_u128()?]));
            Some((found.flatten().into_iter().collect(), 1))
        })
    }
}
