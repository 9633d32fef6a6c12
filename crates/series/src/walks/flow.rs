//! A vector times powers of a graph's matrix, touching only the nodes that hold something.

use super::digraph::{Digraph, Link};
use super::graph::Bundle;
use super::weight::{Amount, Weight};
use crate::Error;
use crate::budget::{ADDITION_COST, CALL_COST, Meter};

/// With more than one node in this many active, keeping track of them costs more than it saves.
pub(super) const DENSE_SHARE: usize = 3;
/// So few active nodes are always tracked.
const FEW_NODES: usize = 16;

/// An amount at each node. A step sends every amount along each edge.
#[derive(Clone, Debug)]
pub(super) struct Flow<T, B = Bundle> {
    start: usize,
    values: Vec<T>,
    /// All zero between steps.
    next: Vec<T>,
    /// The nodes that may hold something, and the same as flags.
    active: Vec<u32>,
    is_active: Vec<bool>,
    /// Empty between steps; kept for its allocation.
    were_active: Vec<u32>,
    /// Every bundle with its source, by target, once a step has needed them.
    bundles: Vec<(usize, B)>,
}

impl<T: Amount, B: Link> Flow<T, B> {
    pub(super) fn new(graph: &Digraph<B>) -> Self {
        Self {
            start: graph.start,
            values: vec![T::default(); graph.nodes()],
            next: vec![T::default(); graph.nodes()],
            active: Vec::new(),
            is_active: vec![false; graph.nodes()],
            were_active: Vec::new(),
            bundles: Vec::new(),
        }
    }

    /// The value at the start node, to add to.
    pub(super) fn source(&mut self) -> &mut T {
        self.activate(self.start);
        &mut self.values[self.start]
    }

    fn activate(&mut self, node: usize) {
        if !std::mem::replace(&mut self.is_active[node], true) {
            self.active.push(node as u32);
        }
    }

    /// Each active node with its value.
    pub(super) fn iter(&self) -> impl ExactSizeIterator<Item = (usize, &T)> {
        self.active.iter().map(|&node| (node as usize, &self.values[node as usize]))
    }

    pub(super) fn change_values(&mut self, change: impl Fn(&mut T)) {
        self.active.iter().for_each(|&node| change(&mut self.values[node as usize]));
    }

    pub(super) fn at_ends<'a>(&'a self, graph: &'a Digraph<B>) -> impl Iterator<Item = &'a T> {
        // The shorter list is read. A node that is not active holds zero.
        let nodes = if graph.ends.len() < self.active.len() { &graph.ends } else { &self.active };
        let ends = nodes.iter().filter(|&&node| graph.is_end[node as usize]);
        ends.map(|&node| &self.values[node as usize])
    }

    pub(super) fn is_zero(&self) -> bool {
        self.iter().all(|(_, value)| value.is_nothing())
    }

    /// If just one bundle can be followed, moves the value along it, for the caller to multiply by
    /// the bundle's weight in place. On a long chain that saves a copy at each step.
    pub(super) fn follow_chain(&mut self, graph: &Digraph<B>) -> Option<(&mut T, B)> {
        let [node] = &mut self.active[..] else { return None };
        let [bundle] = graph.leaving[*node as usize][..] else { return None };
        self.values.swap(*node as usize, bundle.target());
        self.is_active.swap(*node as usize, bundle.target());
        *node = bundle.target() as u32;
        Some((&mut self.values[bundle.target()], bundle))
    }

    /// `add` adds a value times a bundle's weight to a sum. Returns the number of bundles followed.
    pub(super) fn step(&mut self, graph: &Digraph<B>, add: impl Fn(&mut T, &T, &B)) -> usize {
        let followed = if self.active.len() > FEW_NODES + graph.nodes() / DENSE_SHARE {
            self.step_all(graph, add)
        } else {
            self.step_active(graph, add)
        };
        std::mem::swap(&mut self.values, &mut self.next);
        followed
    }

    fn step_all(&mut self, graph: &Digraph<B>, add: impl Fn(&mut T, &T, &B)) -> usize {
        if self.bundles.is_empty() {
            self.bundles = graph.bundles().collect();
            self.bundles.sort_by_key(|(_, bundle)| bundle.target());
        }
        for (source, bundle) in &self.bundles {
            add(&mut self.next[bundle.target()], &self.values[*source], bundle);
        }
        self.values.fill(T::default());
        self.active.clear();
        for ((node, value), is_active) in (0..).zip(&self.next).zip(&mut self.is_active) {
            *is_active = !value.is_nothing();
            if *is_active {
                self.active.push(node);
            }
        }
        self.bundles.len()
    }

    fn step_active(&mut self, graph: &Digraph<B>, add: impl Fn(&mut T, &T, &B)) -> usize {
        std::mem::swap(&mut self.active, &mut self.were_active);
        self.were_active.iter().for_each(|&node| self.is_active[node as usize] = false);
        let mut followed = 0;
        while let Some(node) = self.were_active.pop() {
            let value = std::mem::take(&mut self.values[node as usize]);
            if value.is_nothing() {
                continue;
            }
            for bundle in &graph.leaving[node as usize] {
                add(&mut self.next[bundle.target()], &value, bundle);
                self.activate(bundle.target());
                followed += 1;
            }
        }
        followed
    }
}

impl<W: Weight> Flow<W> {
    /// The weight of the walks that may end now.
    pub(super) fn sum_at_ends(&self, graph: &Digraph<Bundle>) -> W {
        let mut sum = W::zero();
        self.at_ends(graph).for_each(|value| sum += value);
        sum
    }

    /// One exact step, beside `held_words` of results. Returns its cost.
    pub(super) fn metered_step(
        &mut self,
        graph: &Digraph<Bundle>,
        held_words: usize,
        meter: &Meter,
    ) -> Result<f64, Error> {
        let words: usize = self.iter().map(|(_, value)| value.words()).sum();
        let mean_words = words as f64 / self.active.len().max(1) as f64;
        // During a step the old values and the new are both there.
        meter.hold(8.0 * (held_words + 2 * words) as f64)?;
        let followed = self.step(graph, W::add_along);
        let cost = CALL_COST + followed as f64 * bundle_cost(mean_words);
        meter.spend(cost).map(|()| cost)
    }
}

/// The word operations to send a value along a bundle exactly: it is read, and a sum is written.
pub(super) fn bundle_cost(words: f64) -> f64 {
    ADDITION_COST + 2.0 * words
}
