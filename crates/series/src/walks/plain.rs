//! The walks in a graph, by their number.

use std::collections::HashMap;
use std::ops::RangeInclusive;
use std::sync::Arc;

use num_bigint::{BigInt, BigUint};

use super::graph::{Graph, UNIT};
use super::scaled::Scaled;
use super::steps::Walker;
use crate::algebra::sparse::{Term, Terms};
use crate::budget::forecast::{Forecast, Steps};
use crate::terms::route::{self, Sequence};
use crate::{Error, Growth, Lengths, Limits, MarkedSeries, Polynomial, Series};

/// The walks in a directed multigraph from one start to any of some ends, counted by length.
///
/// Nodes are numbered from 0. Methods that take a node panic if there is no such node.
///
/// ```
/// // Climbing stairs by one or two steps.
/// let mut walks = series::Walks::new(2, 0);
/// walks.add_edges(0, 0, 1);
/// walks.add_edges(0, 1, 1);
/// walks.add_marked_edges(1, 0, 1);
/// walks.add_end(0);
/// assert_eq!(walks.series()?.to_string(), "1/(1 - x - x^2)");
/// assert_eq!(walks.marked_series()?.to_string(), "1/(1 - x - u*x^2)");
/// # Ok::<(), series::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Walks {
    graph: Arc<Graph>,
    /// The number that stands for each kind of bundle but a single plain edge.
    bundles: HashMap<Bundle, usize>,
    limits: Limits,
}

/// Some parallel edges.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Bundle {
    edges: u32,
    is_marked: bool,
}

impl Walks {
    /// A graph with no edges and no ends. It may have up to 2³² nodes.
    pub fn new(nodes: usize, start: usize) -> Self {
        Self {
            graph: Graph::new(nodes, start).into(),
            bundles: HashMap::new(),
            limits: Limits::default(),
        }
    }

    /// Returns this graph with other limits.
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Adds parallel edges.
    pub fn add_edges(&mut self, from: usize, to: usize, edges: u32) {
        self.add(from, to, Bundle { edges, is_marked: false });
    }

    /// Adds parallel edges that are marked. [`Walks::marked_series`] counts marked edges by its second variable.
    pub fn add_marked_edges(&mut self, from: usize, to: usize, edges: u32) {
        self.add(from, to, Bundle { edges, is_marked: true });
    }

    fn add(&mut self, from: usize, to: usize, bundle: Bundle) {
        assert!(to < self.graph.nodes(), "there is no such node");
        let unused = UNIT + 1 + self.bundles.len();
        let weight = match bundle {
            Bundle { edges: 0, .. } => return,
            Bundle { edges: 1, is_marked: false } => UNIT,
            _ => *self.bundles.entry(bundle).or_insert(unused),
        };
        Arc::make_mut(&mut self.graph).add(from, to, weight);
    }

    /// Lets a walk end at a node.
    pub fn add_end(&mut self, node: usize) {
        Arc::make_mut(&mut self.graph).add_end(node);
    }

    /// The number of walks of length 0, 1, 2 and so on, without end.
    ///
    /// Each takes one big addition for every edge that leaves a node reached at that length.
    pub fn counts(self) -> Counts {
        let walks = self.scaled(false);
        let forecast = Forecast::new(walks.peel().transient, 0, true);
        Counts { walker: Walker::new(walks, None), forecast, next_length: 0 }
    }

    /// The number of walks of each length in a range, reduced by the modulus if there is one. Jumping to a large
    /// length takes O(log length) steps. The iterator ends after its first error.
    pub fn counts_in(
        self,
        lengths: RangeInclusive<BigUint>,
        modulus: Option<BigUint>,
    ) -> impl Iterator<Item = Result<BigUint, Error>> {
        route::terms(self.scaled(false), lengths.into(), modulus)
            .map(|count| Ok(count?.into_parts().1))
    }

    /// For each length in turn, the numbers of walks with 0, 1, 2 … marked edges, up to the last
    /// that is not 0. They are reduced by the modulus, if one is given.
    ///
    /// Length n takes O(n) steps on O(n) numbers for each edge. The iterator ends after its first error.
    pub fn distributions(
        self,
        lengths: RangeInclusive<usize>,
        modulus: Option<BigUint>,
    ) -> impl Iterator<Item = Result<Vec<BigUint>, Error>> {
        let totals = self.scaled(true).totals(Lengths::from(lengths), modulus);
        totals
            .map(|total| Ok(total?.into_dense().0.into_iter().map(|c| c.into_parts().1).collect()))
    }

    /// The series whose coefficient of xⁿ is the number of walks of length n.
    ///
    /// With s nodes and m edges it takes O(s(s + m)) operations for each word of the answer's largest
    /// coefficient, and far less if the answer's degree is small.
    ///
    /// # Errors
    /// [`Error::Work`] or [`Error::Memory`] if the computation would exceed a [limit](crate::Limits).
    pub fn series(&self) -> Result<Series, Error> {
        self.scaled(false).series()
    }

    /// The series whose coefficient of uᵏxⁿ counts the walks of length n with k marked edges.
    ///
    /// # Errors
    /// [`Error::Work`] or [`Error::Memory`] if the computation would exceed a [limit](crate::Limits).
    pub fn marked_series(&self) -> Result<MarkedSeries, Error> {
        let [numerator, denominator] = (self.scaled(true).solve()?)
            .map(|by_length| Polynomial::new(by_length.into_iter().map(Terms::into_dense)));
        Ok(MarkedSeries { numerator, denominator })
    }

    /// How fast the number of walks grows.
    ///
    /// # Errors
    /// [`Error::Work`] or [`Error::Memory`] if the computation would exceed a [limit](crate::Limits).
    pub fn growth(&self) -> Result<Growth, Error> {
        Growth::of_counts(&self.series()?)
    }

    /// A bundle weighs its number of edges, times u if it is marked and marks count.
    pub(super) fn scaled(&self, marks_count: bool) -> Scaled {
        let mut weights = vec![Term::number(1.into()); 1 + self.bundles.len()];
        for (bundle, &number) in &self.bundles {
            weights[number].coefficient = bundle.edges.into();
            weights[number].powers[0] = (marks_count && bundle.is_marked).into();
        }
        let walks = Scaled::new(self.graph.clone(), weights, marks_count.into(), self.limits);
        Scaled { is_plain: true, ..walks }
    }
}

/// The iterator of [`Walks::counts`]. `next` ignores the limits, and [`Counts::try_next`] respects them.
///
/// ```
/// use series::{BigUint, Walks};
///
/// let mut walks = Walks::new(1, 0);
/// walks.add_edges(0, 0, 2);
/// walks.add_end(0);
/// assert!(walks.counts().take(3).eq([1u32, 2, 4].map(BigUint::from)));
/// ```
#[derive(Clone, Debug)]
pub struct Counts {
    /// Stands at the length before the next, or at first at 0.
    walker: Walker<BigInt>,
    forecast: Forecast,
    next_length: usize,
}

impl Counts {
    /// The next count. `last_length` is the last length that the caller will ask for, so that hopeless work can be
    /// refused early.
    ///
    /// # Errors
    /// [`Error::Work`] or [`Error::Memory`] if all calls together would exceed a limit, or are estimated to do so
    /// before `last_length`.
    pub fn try_next(&mut self, last_length: usize) -> Result<BigUint, Error> {
        let steps_left = last_length.saturating_sub(self.next_length) as f64;
        self.forecast.admit(self.walker.load(), steps_left, self.walker.walks.limits)?;
        Ok(self.next_count())
    }

    fn next_count(&mut self) -> BigUint {
        if self.next_length > 0 {
            self.walker.advance();
        }
        self.next_length += 1;
        self.walker.term().into_parts().1
    }
}

impl Iterator for Counts {
    type Item = BigUint;

    fn next(&mut self) -> Option<BigUint> {
        Some(self.next_count())
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (usize::MAX, None)
    }
}
