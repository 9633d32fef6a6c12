//! Sums over all words of a length, by dynamic programming on the trellis.

use super::Words;
use crate::{Error, Resource};

impl<S: Clone + Ord> Words<S> {
    /// Combines the values of all the words, without listing them. The result is `None` if there is no word.
    ///
    /// The empty prefix has the value `start`, and `step` gives a prefix's value after one more symbol. `merge`
    /// combines two values. Prefixes that can end in the same ways are merged early, so that the time is that of
    /// counting the words. The result is the merge of all the words' values if:
    ///
    /// - `merge` is associative and commutative;
    /// - `step` distributes over it: `step(merge(a, b), s) == merge(step(a, s), step(b, s))`.
    ///
    /// In a semiring, `start` is one, `step` multiplies by the symbol's weight, and `merge` adds.
    ///
    /// ```
    /// // The greatest sum of five digits, of which no two neighbours are both 8 or more.
    /// let words = automaton::Language::from_regex("([89]?[0-7])*[89]?")?.words(5)?;
    /// let step = |sum: &u32, digit: &char| sum + digit.to_digit(10).unwrap();
    /// assert_eq!(words.fold(0, step, u32::max)?, Some(9 + 7 + 9 + 7 + 9));
    /// # Ok::<(), automaton::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Limit`] if `step` would be called more often than the [limit on steps](Resource::Steps) allows.
    pub fn fold<T>(
        &self,
        start: T,
        mut step: impl FnMut(&T, &S) -> T,
        mut merge: impl FnMut(T, T) -> T,
    ) -> Result<Option<T>, Error> {
        let trellis = &self.index.trellis;
        if trellis.is_empty() {
            return Ok(None);
        }
        self.check_steps()?;
        // The merged value of the prefixes that lead to each node of a layer.
        let mut values = vec![Some(start)];
        for depth in 0..trellis.length() {
            let mut next = Vec::new();
            next.resize_with(trellis.layer(depth + 1).nodes as usize, || None);
            for (node, value) in (0..).zip(&values) {
                cancel::checkpoint();
                let value = value.as_ref().expect("some prefix leads to each node");
                for edge in trellis.leaving(depth, node) {
                    let slot = &mut next[edge.target as usize];
                    for letter in edge.first..=edge.last {
                        let longer = step(value, &self.alphabet.symbol(letter));
                        *slot = Some(match slot.take() {
                            Some(others) => merge(others, longer),
                            None => longer,
                        });
                    }
                }
            }
            values = next;
        }
        Ok(values.into_iter().flatten().reduce(merge))
    }

    /// A fold takes a step for each letter of each edge of the trellis.
    fn check_steps(&self) -> Result<(), Error> {
        let trellis = &self.index.trellis;
        let mut steps = 0.0;
        for depth in 0..trellis.length() {
            let edges =
                (0..trellis.layer(depth).nodes).flat_map(|node| trellis.leaving(depth, node));
            steps += edges.map(|edge| f64::from(edge.width())).sum::<f64>();
            self.index.limits.check_estimate(Resource::Steps, steps)?;
        }
        Ok(())
    }
}
