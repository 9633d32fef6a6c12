//! Counting the walks in a graph.

mod berlekamp;
mod flow;
mod solve;
mod weight;

use flow::Flow;
use num_bigint::{BigInt, BigUint};
use num_traits::Zero;
use weight::Weight;

use crate::limits::Meter;
use crate::{Error, Growth, Limits, Polynomial, Series};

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
    leaving: Vec<Vec<Arc>>,
    start: usize,
    is_end: Vec<bool>,
    ends: Vec<u32>,
    limits: Limits,
}

/// Some parallel edges.
#[derive(Clone, Copy, Debug)]
struct Arc {
    target: usize,
    plain: u32,
    marked: u32,
}

impl Arc {
    fn edges(&self) -> u64 {
        u64::from(self.plain) + u64::from(self.marked)
    }
}

impl Walks {
    /// A graph with no edges and no ends. It may have up to 2³² nodes.
    pub fn new(nodes: usize, start: usize) -> Self {
        assert!(start < nodes && u32::try_from(nodes - 1).is_ok(), "there is no such node");
        Self {
            leaving: vec![Vec::new(); nodes],
            start,
            is_end: vec![false; nodes],
            ends: Vec::new(),
            limits: Limits::default(),
        }
    }

    /// The same graph under other limits.
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Adds parallel edges.
    pub fn add_edges(&mut self, from: usize, to: usize, edges: u32) {
        self.add(from, Arc { target: to, plain: edges, marked: 0 });
    }

    /// Adds parallel edges that the second variable counts.
    pub fn add_marked_edges(&mut self, from: usize, to: usize, edges: u32) {
        self.add(from, Arc { target: to, plain: 0, marked: edges });
    }

    fn add(&mut self, from: usize, arc: Arc) {
        assert!(arc.target < self.leaving.len(), "there is no such node");
        if arc.edges() > 0 {
            // Most nodes have an arc or two, and there may be millions of them.
            let arcs = &mut self.leaving[from];
            arcs.reserve_exact(usize::from(arcs.len() < 4));
            arcs.push(arc);
        }
    }

    /// Lets a walk end at a node.
    pub fn add_end(&mut self, node: usize) {
        if !std::mem::replace(&mut self.is_end[node], true) {
            self.ends.push(node as u32);
        }
    }

    fn arcs(&self) -> impl Iterator<Item = (usize, Arc)> + Clone {
        self.leaving
            .iter()
            .enumerate()
            .flat_map(|(source, arcs)| arcs.iter().map(move |&arc| (source, arc)))
    }

    /// The series whose coefficient of xⁿ is the number of walks of length n.
    ///
    /// With s nodes and m arcs it takes O(s(s + m)) operations for each word of the answer's largest
    /// coefficient, and far less if the answer's degree is small.
    pub fn series(&self) -> Result<Series, Error> {
        let [numerator, denominator] = solve::solve(self)?;
        Ok(Series { numerator, denominator, limits: self.limits })
    }

    /// The series whose coefficient of uᵏxⁿ counts the walks of length n with k marked edges.
    pub fn marked_series(&self) -> Result<MarkedSeries, Error> {
        let [numerator, denominator] = solve::solve(self)?;
        Ok(MarkedSeries { numerator, denominator })
    }

    /// How fast the number of walks grows.
    pub fn growth(&self) -> Result<Growth, Error> {
        Growth::of_counts(&self.series()?)
    }

    /// For each length in turn, the numbers of walks with 0, 1, 2 … marked edges, up to the last
    /// that is not 0. They are reduced by the modulus, if one is given.
    ///
    /// Length n takes O(n) steps on O(n) numbers for each arc. The first error ends the items.
    pub fn distributions(
        self,
        lengths: std::ops::RangeInclusive<usize>,
        modulus: Option<BigUint>,
    ) -> impl Iterator<Item = Result<Vec<BigUint>, Error>> {
        let (modulus, meter) = (modulus.map(BigInt::from), self.limits.meter());
        let mut flow = Flow::<Polynomial>::new(&self);
        *flow.source() = Polynomial::one();
        let (mut reached, mut failed) = (0, false);
        let mut at = move |length: usize| {
            if modulus.as_ref().is_some_and(Zero::is_zero) {
                return Err(Error::ZeroModulus);
            }
            let reduce = |sum: &mut Polynomial| {
                modulus.iter().for_each(|modulus| *sum = sum.map(|c| c % modulus))
            };
            while reached < length && !flow.is_zero() {
                let cost = self.advance(&mut flow, 0, &meter)?;
                reached += 1;
                if reached % 16 == 0 {
                    flow.values_mut().for_each(reduce);
                }
                // Once past the acyclic part, steps only grow dearer.
                meter.foresee(if reached > self.leaving.len() {
                    cost * (length - reached) as f64
                } else {
                    0.0
                })?;
            }
            let mut sum = Polynomial::zero();
            flow.at_ends(&self).for_each(|value| sum += value);
            reduce(&mut sum);
            Ok(sum.0.into_iter().map(|count| count.into_parts().1).collect())
        };
        lengths
            .map_while(move |length| (!failed).then(|| at(length).inspect_err(|_| failed = true)))
    }

    /// One exact step, beside `held` words of results. Returns its cost.
    fn advance<W: Weight>(
        &self,
        flow: &mut Flow<W>,
        held: usize,
        meter: &Meter,
    ) -> Result<f64, Error> {
        let (nodes, words) = flow
            .values()
            .fold((0usize, 0), |(nodes, words), value| (nodes + 1, words + value.words()));
        meter.hold(8.0 * (held + 2 * words) as f64)?;
        let arcs = flow.step(self, W::add_along) as f64;
        let cost = 20.0 + arcs * (30.0 + 2.0 * words as f64 / nodes.max(1) as f64);
        meter.spend(cost).map(|()| cost)
    }
}

/// A series in x whose coefficients are polynomials in u: a quotient in lowest terms, with a
/// denominator whose constant term is 1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MarkedSeries {
    numerator: Polynomial<Polynomial>,
    denominator: Polynomial<Polynomial>,
}

impl MarkedSeries {
    /// The numerator: a polynomial in x, over the polynomials in u.
    pub fn numerator(&self) -> &Polynomial<Polynomial> {
        &self.numerator
    }

    /// The denominator, likewise.
    pub fn denominator(&self) -> &Polynomial<Polynomial> {
        &self.denominator
    }
}
