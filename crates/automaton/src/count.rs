//! Exact counts, one length after another.

use std::sync::Arc;

use num_bigint::BigUint;
use num_traits::{One, Zero};

use crate::Dfa;
use crate::graph::Graph;

impl<S: Clone + Ord> Dfa<S> {
    /// The number of words of length 0, 1, 2 and so on, without end.
    ///
    /// Each takes one big addition for every edge that leaves a state reached at that length.
    ///
    /// ```
    /// use automaton::{Alphabet, Dfa};
    ///
    /// let no_two_ones = [[Some(0), Some(1)], [Some(0), None]];
    /// let dfa = Dfa::from_table(Alphabet::new([0, 1])?, no_two_ones, 0, [0, 1])?;
    /// assert!(dfa.counts().take(5).eq([1u32, 2, 3, 5, 8].map(Into::into)));
    /// # Ok::<(), automaton::Error>(())
    /// ```
    pub fn counts(&self) -> Counts {
        Counts {
            graph: self.graph.clone(),
            paths: vec![(self.start, BigUint::one())],
            next: vec![BigUint::ZERO; self.graph.len()],
            started: false,
        }
    }
}

/// The iterator of [`Dfa::counts`].
#[derive(Clone, Debug)]
pub struct Counts {
    graph: Arc<Graph>,
    /// The states reached at the present length, each with the number of words that reach it.
    paths: Vec<(u32, BigUint)>,
    /// All zero between steps.
    next: Vec<BigUint>,
    started: bool,
}

impl Counts {
    fn lengthen(&mut self) {
        let mut reached = Vec::with_capacity(self.paths.len());
        for (state, paths) in self.paths.drain(..) {
            for edge in self.graph.edges(state) {
                let sum = &mut self.next[edge.target as usize];
                if sum.is_zero() {
                    reached.push(edge.target);
                }
                add_multiple(sum, &paths, edge.width());
            }
        }
        let take = |state| (state, std::mem::take(&mut self.next[state as usize]));
        self.paths.extend(reached.into_iter().map(take));
    }
}

impl Iterator for Counts {
    type Item = BigUint;

    fn next(&mut self) -> Option<BigUint> {
        if std::mem::replace(&mut self.started, true) {
            self.lengthen();
        }
        let accepted = self.paths.iter().filter(|(state, _)| self.graph.is_accepting(*state));
        Some(accepted.map(|(_, paths)| paths).sum())
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (usize::MAX, None)
    }
}

/// `sum += term · times`, with no temporary in the usual cases.
pub(crate) fn add_multiple(sum: &mut BigUint, term: &BigUint, times: u32) {
    match times {
        0 => {}
        1 => *sum += term,
        _ if sum.is_zero() => {
            sum.clone_from(term);
            *sum *= times;
        }
        _ => *sum += term * times,
    }
}
