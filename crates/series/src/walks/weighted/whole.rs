//! A weighted graph with integer weights, and only the nodes that some walk uses.

use std::collections::BTreeSet;

use num_bigint::BigInt;

use super::{Edge, WeightedWalks};
use crate::algebra::division::{common_multiple, lowest_terms};
use crate::algebra::sparse::{Term, Terms};
use crate::budget::{CALL_COST, Meter};
use crate::walks::digraph::Digraph;
use crate::walks::flow::{Flow, bundle_cost};
use crate::{Error, Limits, Monomial, MultiPolynomial};

/// The word operations to move one term of a sparse polynomial, beside those for its digits.
const TERM_COST: f64 = 20.0;

#[derive(Clone, Debug)]
pub(super) struct Whole {
    pub(super) graph: Digraph<Edge>,
    pub(super) weights: Vec<Term>,
    /// What each weight was multiplied by.
    pub(super) stretch: BigInt,
    /// Ascending.
    pub(super) variables: Vec<String>,
    pub(super) limits: Limits,
}

impl Whole {
    pub(super) fn new(walks: &WeightedWalks) -> Result<Self, Error> {
        let all = || walks.weights.keys();
        let variables: BTreeSet<&str> = all().flat_map(Monomial::variables).collect();
        if variables.len() > Monomial::MAX_VARIABLES {
            return Err(Error::TooManyVariables);
        }
        // With powers of 32 bits, no walk within reach overflows 64.
        if all().flat_map(|weight| weight.powers.values()).any(|&power| power > u32::MAX.into()) {
            return Err(Error::Work { limit: walks.limits.work });
        }
        let stretch = common_multiple(all().map(|weight| weight.coefficient.denom()));
        let mut weights = vec![Term::number(BigInt::ZERO); walks.weights.len()];
        for (weight, &number) in &walks.weights {
            let Term { powers, coefficient } = &mut weights[number];
            *coefficient = &stretch / weight.coefficient.denom() * weight.coefficient.numer();
            powers.iter_mut().zip(&variables).for_each(|(power, name)| *power = weight.power(name));
        }
        let variables = variables.into_iter().map(str::to_owned).collect();
        Ok(Self { graph: trimmed(&walks.graph), weights, stretch, variables, limits: walks.limits })
    }

    /// Fails if there is any other variable than this one.
    pub(super) fn check_variables(&self, allowed: Option<&str>) -> Result<(), Error> {
        match self.variables.iter().find(|name| Some(name.as_str()) != allowed) {
            Some(name) => Err(Error::Variable { name: name.clone() }),
            None => Ok(()),
        }
    }

    /// The terms over a power of the stretch, with the variables' names.
    pub(super) fn over(&self, terms: &Terms, divisor: &BigInt) -> MultiPolynomial {
        let named = |term: &Term| {
            let powers = self.variables.iter().zip(term.powers).filter(|&(_, power)| power > 0);
            Monomial {
                coefficient: lowest_terms(term.coefficient.clone(), divisor.clone(), &self.stretch),
                powers: powers.map(|(name, power)| (name.clone(), power)).collect(),
            }
        };
        MultiPolynomial(terms.0.iter().map(named).collect())
    }

    /// The weight of the walks that may end now.
    pub(super) fn sum_at_ends(&self, flow: &Flow<Terms, Edge>) -> Terms {
        let mut sum = Terms::default();
        flow.at_ends(&self.graph).for_each(|value| sum.add(value));
        sum
    }

    /// One exact step, beside `held_words` of results. Returns its cost.
    pub(super) fn step(
        &self,
        flow: &mut Flow<Terms, Edge>,
        held_words: usize,
        meter: &Meter,
    ) -> Result<f64, Error> {
        let mut words = 0;
        let mut cost = CALL_COST;
        for (node, value) in flow.iter() {
            let size = value.words();
            words += size;
            for edge in &self.graph.leaving[node] {
                let factor_words = 1 + self.weights[edge.weight].coefficient.bits() as usize / 64;
                cost +=
                    TERM_COST * value.0.len() as f64 + bundle_cost((size * factor_words) as f64);
            }
        }
        // During a step the old values and the new are both there.
        meter.hold(8.0 * (held_words + 2 * words) as f64)?;
        meter.spend(cost)?;
        flow.step(&self.graph, |sum, value, edge| {
            sum.add_product(value, &self.weights[edge.weight])
        });
        Ok(cost)
    }
}

/// The start, as node 0, and the nodes between it and an end.
fn trimmed(graph: &Digraph<Edge>) -> Digraph<Edge> {
    let mut sources = vec![Vec::new(); graph.nodes()];
    graph.bundles().for_each(|(source, edge)| sources[edge.target].push(source));
    let mut can_end = graph.is_end.clone();
    let mut stack: Vec<usize> = graph.ends.iter().map(|&end| end as usize).collect();
    while let Some(node) = stack.pop() {
        let is_new = |source: &&usize| !std::mem::replace(&mut can_end[**source], true);
        stack.extend(sources[node].iter().filter(is_new));
    }

    let live_edges = |node: usize| graph.leaving[node].iter().filter(|edge| can_end[edge.target]);
    let mut numbers = vec![None; graph.nodes()];
    numbers[graph.start] = Some(0);
    let mut kept = vec![graph.start];
    let mut edges = Vec::new();
    let mut source = 0;
    while source < kept.len() {
        for edge in live_edges(kept[source]) {
            let target = *numbers[edge.target].get_or_insert_with(|| {
                kept.push(edge.target);
                kept.len() - 1
            });
            edges.push((source, Edge { target, ..*edge }));
        }
        source += 1;
    }
    let mut trimmed = Digraph::new(kept.len(), 0);
    edges.into_iter().for_each(|(source, edge)| trimmed.add(source, edge));
    (0..kept.len()).filter(|&node| graph.is_end[kept[node]]).for_each(|node| trimmed.add_end(node));
    trimmed
}
