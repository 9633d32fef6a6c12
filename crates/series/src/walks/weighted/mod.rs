//! The walks in a graph whose edges have weights.
//!
//! Every question is put to [whole weights](whole): all are multiplied by their common denominator d,
//! which multiplies a walk of length n by dⁿ.

mod linear;
mod moments;
mod points;
mod solve;
mod totals;
mod whole;

use std::collections::HashMap;

use num_bigint::BigInt;
use num_traits::One;
use whole::Whole;

use super::digraph::{Digraph, Link};
use crate::{Error, Limits, Monomial, MultiSeries, Polynomial, RationalSeries, Series};

/// The walks in a directed multigraph from one start to any of some ends. A walk weighs the product
/// of its edges' weights.
///
/// Nodes are numbered from 0. Methods that take a node panic if there is no such node.
///
/// ```
/// use series::{Monomial, WeightedWalks};
///
/// // Throwing a die until it shows a six.
/// let mut throws = WeightedWalks::new(2, 0);
/// throws.add_edge(0, 0, &Monomial::ratio(5, 6));
/// throws.add_edge(0, 1, &Monomial::ratio(1, 6));
/// throws.add_end(1);
/// assert_eq!(throws.series()?.to_string(), "x/(6 - 5*x)");
/// assert_eq!(throws.moments(None, None)?.mean().unwrap().to_string(), "6");
/// # Ok::<(), series::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct WeightedWalks {
    graph: Digraph<Edge>,
    /// Each distinct weight, with its number.
    weights: HashMap<Monomial, usize>,
    limits: Limits,
}

#[derive(Clone, Copy, Debug)]
struct Edge {
    target: usize,
    /// The number of its weight.
    weight: usize,
}

impl Link for Edge {
    fn target(&self) -> usize {
        self.target
    }
}

impl WeightedWalks {
    /// A graph with no edges and no ends. It may have up to 2³² nodes.
    pub fn new(nodes: usize, start: usize) -> Self {
        Self {
            graph: Digraph::new(nodes, start),
            weights: HashMap::new(),
            limits: Limits::default(),
        }
    }

    /// The same graph under other limits.
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Adds an edge. One of weight 0 is as none.
    pub fn add_edge(&mut self, from: usize, to: usize, weight: &Monomial) {
        assert!(from.max(to) < self.graph.nodes(), "there is no such node");
        if weight.is_zero() {
            return;
        }
        let known = self.weights.len();
        let number = self.weights.get(weight).copied().unwrap_or(known);
        if number == known {
            self.weights.insert(weight.clone(), number);
        }
        self.graph.add(from, Edge { target: to, weight: number });
    }

    /// Lets a walk end at a node.
    pub fn add_end(&mut self, node: usize) {
        self.graph.add_end(node);
    }

    /// The series whose coefficient of xⁿ is the weight of the walks of length n. No weight may have
    /// a variable.
    pub fn series(&self) -> Result<RationalSeries, Error> {
        let whole = Whole::new(self)?;
        whole.check_variables(None)?;
        Ok(RationalSeries::unstretched(&whole.series()?, &whole.stretch))
    }

    /// The same with up to [four](Monomial::MAX_VARIABLES) variables.
    ///
    /// The work and the memory grow as the product of the denominator's degrees in the variables.
    pub fn multi_series(&self) -> Result<MultiSeries, Error> {
        let whole = Whole::new(self)?;
        let [numerator, denominator] = solve::solve(&whole)?.map(|by_length| {
            let divisors = std::iter::successors(Some(BigInt::one()), |d| Some(d * &whole.stretch));
            by_length.iter().zip(divisors).map(|(terms, d)| whole.over(terms, &d)).collect()
        });
        Ok(MultiSeries { numerator, denominator })
    }
}

impl Whole {
    /// There must be no variable.
    fn series(&self) -> Result<Series, Error> {
        let [numerator, denominator] = solve::solve(self)?.map(|by_length| {
            Polynomial::new(by_length.iter().map(crate::algebra::sparse::Terms::constant))
        });
        Ok(Series { numerator, denominator, limits: self.limits })
    }
}
