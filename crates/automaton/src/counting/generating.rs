//! Generating functions, from the automaton as a graph of walks.

use std::ops::RangeInclusive;

use num_bigint::BigUint;
use series::{Growth, MarkedSeries, Series, Walks};

use crate::machine::graph::Edge;
use crate::{Dfa, Error};

impl<S: Clone + Ord> Dfa<S> {
    /// The series whose coefficient of xⁿ is the number of words of length n, in lowest terms.
    ///
    /// ```
    /// let series = automaton::Dfa::from_regex("(0|10)*1?")?.generating_function()?;
    /// assert_eq!(series.to_string(), "(1 + x)/(1 - x - x^2)");
    /// assert_eq!(series.recurrence()?.coefficients(), [1.into(), 1.into()]);
    /// # Ok::<(), automaton::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn generating_function(&self) -> Result<Series, Error> {
        Ok(self.minimize().walks(&[]).series()?)
    }

    /// The series whose coefficient of uᵏxⁿ counts the words of length n with k marked symbols.
    /// A mark that is not in the alphabet never occurs.
    ///
    /// # Errors
    /// [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn marked_generating_function(&self, marks: &[S]) -> Result<MarkedSeries, Error> {
        Ok(self.minimize().walks(marks).marked_series()?)
    }

    /// For each length in a range, the numbers of words with 0, 1, 2 … marked symbols, without trailing zeros. The
    /// numbers are reduced by the modulus if there is one. The iterator ends after its first error.
    pub fn distributions(
        &self,
        marks: &[S],
        lengths: RangeInclusive<usize>,
        modulus: Option<BigUint>,
    ) -> impl Iterator<Item = Result<Vec<BigUint>, Error>> + use<S> {
        self.minimize().walks(marks).distributions(lengths, modulus).map(|counts| Ok(counts?))
    }

    /// How the number of words of length n grows: it is eventually 0, polynomial in n, or exponential.
    ///
    /// # Errors
    /// [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn growth(&self) -> Result<Growth, Error> {
        if self.is_finite() {
            Ok(Growth::Finite)
        } else {
            Ok(self.minimize().walks(&[]).growth()?)
        }
    }

    /// An edge for each letter of each move.
    pub(crate) fn walks(&self, marks: &[S]) -> Walks {
        let mut marks: Vec<u32> =
            marks.iter().filter_map(|mark| self.alphabet.letter(mark)).collect();
        marks.sort_unstable();
        marks.dedup();
        let marks_below = |letter: u32| marks.partition_point(|&mark| mark < letter) as u32;
        let marks_in = |edge: &Edge| marks_below(edge.last + 1) - marks_below(edge.first);
        let graph = &self.graph;
        let mut walks =
            Walks::new(graph.len(), self.start as usize).with_limits(self.limits.into());
        let mut edges = Vec::new();
        for state in graph.states() {
            cancel::checkpoint();
            graph.edges(state).clone_into(&mut edges);
            edges.sort_unstable_by_key(|edge| edge.target);
            for parallel in edges.chunk_by(|a, b| a.target == b.target) {
                let target = parallel[0].target as usize;
                let all: u32 = parallel.iter().map(Edge::width).sum();
                let marked: u32 = parallel.iter().map(marks_in).sum();
                walks.add_edges(state as usize, target, all - marked);
                walks.add_marked_edges(state as usize, target, marked);
            }
            if graph.is_accepting(state) {
                walks.add_end(state as usize);
            }
        }
        walks
    }
}
