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
use num_traits::{Signed, Zero};

use super::linear::{self, Rows};
use super::totals::Totals;
use super::whole::Whole;
use super::{Edge, WeightedWalks};
use crate::algebra::division::lowest_terms;
use crate::algebra::sparse::Term;
use crate::series::stretched::power_of;
use crate::walks::digraph::Digraph;
use crate::{Error, Moments};

pub(super) const LAYERS: usize = 3;

impl WeightedWalks {
    /// The total weight of the walks, with the mean and variance of a variable's power, or with
    /// `None` of their length. That variable is otherwise 1, and there may be no other.
    ///
    /// Without lengths all walks count, and the sum may [diverge](Error::Diverges). No weight may be
    /// negative.
    pub fn moments(
        &self,
        variable: Option<&str>,
        lengths: Option<RangeInclusive<BigUint>>,
    ) -> Result<Moments, Error> {
        let whole = Whole::new(self)?;
        whole.check_variables(variable)?;
        if whole.weights.iter().any(|weight| weight.coefficient.is_negative()) {
            return Err(Error::NegativeWeight);
        }
        let climbs = |weight: &Term| {
            let added = if variable.is_some() { weight.powers[0] } else { 1 };
            [1, added, added * added.saturating_sub(1) / 2].map(|ways| &weight.coefficient * ways)
        };
        let climbs: Vec<_> = whole.weights.iter().map(climbs).collect();
        Ok(Moments::from_sums(match lengths {
            None => whole.sums_of_all(&climbs)?,
            Some(lengths) => {
                let sum = |top| whole.layered(&climbs, top).sum(&lengths);
                [sum(0)?, sum(1)?, sum(2)?]
            }
        }))
    }
}

impl Whole {
    /// The walks from the lowest layer to the one given.
    fn layered(&self, climbs: &[[BigInt; LAYERS]], top: usize) -> Self {
        let nodes = self.graph.nodes();
        let mut graph = Digraph::new(nodes * (top + 1), self.graph.start);
        for (source, edge) in self.graph.bundles() {
            for (from, to) in (0..=top).flat_map(|from| (from..=top).map(move |to| (from, to))) {
                if !climbs[edge.weight][to - from].is_zero() {
                    let weight = LAYERS * edge.weight + to - from;
                    graph.add(
                        from * nodes + source,
                        Edge { target: to * nodes + edge.target, weight },
                    );
                }
            }
        }
        self.graph.ends.iter().for_each(|&end| graph.add_end(top * nodes + end as usize));
        let weights = climbs.iter().flatten().cloned().map(Term::number).collect();
        Self {
            graph,
            weights,
            stretch: self.stretch.clone(),
            variables: Vec::new(),
            limits: self.limits,
        }
    }

    fn sum(self, lengths: &RangeInclusive<BigUint>) -> Result<BigRational, Error> {
        let stretch = self.stretch.clone();
        let meter = self.limits.meter();
        let divisor = power_of(&stretch, lengths.end(), &meter)?;
        let mut totals = Totals::new(self, lengths, None)?;
        let mut sum = BigInt::ZERO;
        let mut length = lengths.start().clone();
        while length <= *lengths.end() {
            meter.spend(crate::budget::product_cost(sum.bits() as f64, stretch.bits() as f64))?;
            sum = sum * &stretch + totals.at(&length)?.constant();
            length += 1u32;
        }
        Ok(lowest_terms(sum, divisor, &stretch))
    }

    fn sums_of_all(&self, climbs: &[[BigInt; LAYERS]]) -> Result<[BigRational; LAYERS], Error> {
        if self.graph.ends.is_empty() {
            return Ok(Default::default());
        }
        let rows: [Rows<BigInt>; LAYERS] = std::array::from_fn(|climb| {
            let row = |edges: &Vec<Edge>| {
                merged(edges.iter().map(|edge| (edge.target, climbs[edge.weight][climb].clone())))
            };
            self.graph.leaving.iter().map(row).collect()
        });
        if keeps_its_weight(&rows[0], &self.stretch) {
            return Err(Error::Diverges);
        }
        linear::sums(&rows, &self.stretch, &self.graph.is_end, &self.limits.meter())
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
