//! The mean and variance of the length of a walk, or of a variable's power in its weight.
//!
//! Let k be that number. The sums of w·C(k, j) for j = 0, 1, 2 are the weights of the walks in three
//! layers of the graph: an edge that adds m to k may climb i layers, in C(m, i) ways.
//!
//! Over all lengths, these sums solve linear systems with the one matrix I − A. With no negative
//! weight and no useless node, they converge exactly when the first solution is positive.

use std::ops::RangeInclusive;

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::WeightedWalks;
use super::graph::{Edge, Graph, UNIT};
use super::linear::{self, Rows};
use super::scaled::Scaled;
use crate::algebra::polynomial::Ring;
use crate::algebra::sparse::Term;
use crate::series::stretched::power_of;
use crate::terms::route::{self, Sequence};
use crate::{Error, Lengths, Moments, RationalSeries};

pub(super) const LAYERS: usize = 3;

/// For each weight, what it gives to an edge that climbs 0, 1 and 2 layers.
type Climbs = [[BigInt; LAYERS]];

impl WeightedWalks {
    /// The total weight of the walks of some lengths, with the mean and variance of their length.
    ///
    /// # Errors
    /// [`Error::NegativeWeight`] or [`Error::Variable`] unless all weights are non-negative numbers.
    /// [`Error::Diverges`] if the total is infinite. [`Error::Work`] or [`Error::Memory`] if the computation would
    /// exceed a [limit](crate::Limits).
    pub fn length_moments(&self, lengths: impl Into<Lengths>) -> Result<Moments, Error> {
        self.moments_of(None, &lengths.into())
    }

    /// The total weight of the walks of some lengths, with the mean and variance of a variable's exponent. In the
    /// weights themselves, that variable counts as 1.
    ///
    /// # Errors
    /// [`Error::NegativeWeight`] if a weight is negative, and [`Error::Variable`] if one has another variable.
    /// [`Error::Diverges`] if the total is infinite. [`Error::Work`] or [`Error::Memory`] if the computation would
    /// exceed a [limit](crate::Limits).
    pub fn variable_moments(
        &self,
        variable: &str,
        lengths: impl Into<Lengths>,
    ) -> Result<Moments, Error> {
        self.moments_of(Some(variable), &lengths.into())
    }

    /// The moments of a variable's exponent, or of the length if `variable` is `None`. If `lengths` is `None`, all
    /// walks count.
    ///
    /// # Errors
    /// The errors of [`WeightedWalks::variable_moments`].
    #[deprecated = "use `length_moments(..)` or `variable_moments(name, ..)`"]
    pub fn moments(
        &self,
        variable: Option<&str>,
        lengths: Option<RangeInclusive<BigUint>>,
    ) -> Result<Moments, Error> {
        self.moments_of(variable, &lengths.map_or((..).into(), Lengths::from))
    }

    pub(super) fn moments_of(
        &self,
        variable: Option<&str>,
        lengths: &Lengths,
    ) -> Result<Moments, Error> {
        let empty_walks = if lengths.contains(&BigUint::ZERO) { self.empty_walks } else { 0 };
        let sums = [empty_walks, 0, 0].map(BigInt::from);
        let of_empty_walks = Moments::from_sums(sums, &BigInt::one(), &self.limits.meter())?;
        Ok(self.moments_in_graph(variable, lengths)?.merge(&of_empty_walks))
    }

    /// The graph with integer weights, their climbs, and the number that they were multiplied by.
    fn with_climbs(&self, variable: Option<&str>) -> Result<(Scaled, Box<Climbs>, BigInt), Error> {
        let (walks, scale) = self.scaled()?;
        scale.check_variables(variable)?;
        if walks.weights.iter().any(|weight| weight.coefficient.is_negative()) {
            return Err(Error::NegativeWeight);
        }
        let climbs = |weight: &Term| {
            let added = if variable.is_some() { weight.powers[0] } else { 1 };
            [1, added, added * added.saturating_sub(1) / 2].map(|ways| &weight.coefficient * ways)
        };
        let climbs = walks.weights.iter().map(climbs).collect();
        Ok((walks, climbs, scale.stretch))
    }

    /// For each j, the series of the sums of w·C(k, j) by length.
    pub(super) fn series_of_sums(
        &self,
        variable: Option<&str>,
    ) -> Result<Vec<RationalSeries>, Error> {
        let (walks, climbs, stretch) = self.with_climbs(variable)?;
        let series = |top| {
            let mut series = walks.layered(&climbs, top).series()?;
            if top == 0 {
                series.numerator += &series.denominator.scaled(&self.empty_walks.into());
            }
            Ok(RationalSeries::unstretched(&series, &stretch))
        };
        (0..LAYERS).map(series).collect()
    }

    fn moments_in_graph(
        &self,
        variable: Option<&str>,
        lengths: &Lengths,
    ) -> Result<Moments, Error> {
        let (walks, climbs, ref stretch) = self.with_climbs(variable)?;
        let meter = walks.limits.meter();
        let Some(end) = lengths.end() else {
            let all = Moments::from_fractions(walks.sums_of_all(&climbs, stretch)?, &meter)?;
            if lengths.start().is_zero() {
                return Ok(all);
            }
            let shorter =
                self.moments_in_graph(variable, &Lengths::new(..lengths.start().clone()))?;
            return Ok(all.without(&shorter));
        };
        let sum = |top| walks.layered(&climbs, top).sum(lengths, stretch);
        let divisor = power_of(stretch, end, &meter)?;
        Moments::from_sums([sum(0)?, sum(1)?, sum(2)?], &divisor, &meter)
    }
}

impl Scaled {
    /// The walks from the lowest layer to the one given.
    fn layered(&self, climbs: &Climbs, top: usize) -> Self {
        let nodes = self.graph.nodes();
        let mut graph = Graph::new(nodes * (top + 1), self.graph.start);
        for (source, edge) in self.graph.edges() {
            cancel::checkpoint();
            for (from, to) in (0..=top).flat_map(|from| (from..=top).map(move |to| (from, to))) {
                if !climbs[edge.weight()][to - from].is_zero() {
                    // The unit's first climb is 1, and keeps its number.
                    let weight = LAYERS * edge.weight() + to - from;
                    graph.add(from * nodes + source, to * nodes + edge.target(), weight);
                }
            }
        }
        self.graph.ends.iter().for_each(|&end| graph.add_end(top * nodes + end as usize));
        let weights = climbs.iter().flatten().cloned().map(Term::number).collect();
        Self::new(graph.into(), weights, 0, self.limits)
    }

    /// The weight of the walks of some lengths, times d to the power of the range's end.
    fn sum(self, lengths: &Lengths, stretch: &BigInt) -> Result<BigInt, Error> {
        let (start, end) = (lengths.start(), lengths.end().expect("the range has an end"));
        if lengths.is_empty() {
            return Ok(BigInt::ZERO);
        }
        if lengths.only().is_some() {
            return Ok(route::term(self, start, None)? * stretch);
        }
        let padding = power_of(stretch, &(end - start), &self.limits.meter())?;
        let shorter = self.shorter_walks(stretch);
        Ok(route::term(shorter.clone(), end, None)?
            - route::term(shorter, start, None)?.times(&padding))
    }

    /// A graph whose walks of length n are all the walks shorter than n. They wait at one more node.
    fn shorter_walks(&self, stretch: &BigInt) -> Self {
        let waiting = self.graph.nodes();
        let mut weights = self.weights.clone();
        let wait = if stretch.is_one() { UNIT } else { weights.len() };
        weights.push(Term::number(stretch.clone()));
        let mut graph = Graph::new(waiting + 1, self.graph.start);
        self.graph
            .edges()
            .for_each(|(source, edge)| graph.add(source, edge.target(), edge.weight()));
        self.graph.ends.iter().for_each(|&end| graph.add(end as usize, waiting, wait));
        graph.add(waiting, waiting, wait);
        graph.add_end(waiting);
        Self::new(graph.into(), weights, 0, self.limits)
    }

    fn sums_of_all(
        &self,
        climbs: &Climbs,
        stretch: &BigInt,
    ) -> Result<[BigRational; LAYERS], Error> {
        if self.graph.ends.is_empty() {
            return Ok(Default::default());
        }
        let rows: [Rows<BigInt>; LAYERS] = std::array::from_fn(|climb| {
            let row = |edges: &Vec<Edge>| {
                cancel::checkpoint();
                merged(
                    edges.iter().map(|edge| (edge.target(), climbs[edge.weight()][climb].clone())),
                )
            };
            self.graph.leaving.iter().map(row).collect()
        });
        if keeps_its_weight(&rows[0], stretch) {
            return Err(Error::Diverges);
        }
        linear::sums(&rows, stretch, &self.graph.is_end, &self.limits.meter())
    }
}

/// Ascending by column, with one entry for each and none 0.
fn merged(entries: impl Iterator<Item = (usize, BigInt)>) -> Vec<(usize, BigInt)> {
    let mut row: Vec<_> = entries.filter(|(_, value)| !value.is_zero()).collect();
    row.sort_unstable_by_key(|&(column, _)| column);
    row.dedup_by(|next, kept| {
        let is_same = next.0 == kept.0;
        if is_same {
            kept.1 += &next.1;
        }
        is_same
    });
    row
}

/// Whether each of some nodes sends at least `one` to those same nodes. That is the usual reason for
/// a sum to diverge, and takes no system to see.
fn keeps_its_weight(rows: &Rows<BigInt>, one: &BigInt) -> bool {
    let mut entering = vec![Vec::new(); rows.len()];
    for (source, row) in rows.iter().enumerate() {
        row.iter().for_each(|(target, weight)| entering[*target].push((source, weight)));
    }
    let mut kept: Vec<BigInt> =
        rows.iter().map(|row| row.iter().map(|(_, weight)| weight).sum()).collect();
    let mut leaking: Vec<usize> = (0..rows.len()).filter(|&node| kept[node] < *one).collect();
    while let Some(node) = leaking.pop() {
        for &(source, weight) in &entering[node] {
            let was_tight = kept[source] >= *one;
            kept[source] -= weight;
            leaking.extend((was_tight && kept[source] < *one).then_some(source));
        }
    }
    kept.iter().any(|kept| kept >= one)
}
