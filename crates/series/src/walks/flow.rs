//! A vector times powers of a graph's matrix, touching only the nodes that hold something.

use num_bigint::BigInt;
use num_traits::One;

use super::amount::{Amount, Exact};
use super::graph::{Edge, Graph, UNIT};
use super::scaled::Scaled;
use crate::algebra::sparse::Term;
use crate::budget::forecast::Load;

/// This many sums of the largest numbers take some tens of milliseconds.
const EDGES_BETWEEN_CHECKPOINTS: usize = 64;
/// With more than one node in this many active, keeping track of them costs more than it saves.
pub(super) const DENSE_SHARE: usize = 3;
/// So few active nodes are always tracked.
const FEW_NODES: usize = 16;

/// An amount at each node. A step sends every amount along each edge.
#[derive(Clone, Debug)]
pub(super) struct Flow<T> {
    start: usize,
    values: Vec<T>,
    /// All zero between steps.
    next: Vec<T>,
    /// The nodes that may hold something, and the same as flags.
    active: Vec<u32>,
    is_active: Vec<bool>,
    /// Empty between steps; kept for its allocation.
    were_active: Vec<u32>,
    /// Every edge with its source, by target, once a step has needed them.
    edges: Vec<(u32, Edge)>,
}

impl<T: Amount> Flow<T> {
    pub(super) fn new(graph: &Graph) -> Self {
        Self {
            start: graph.start,
            values: vec![T::default(); graph.nodes()],
            next: vec![T::default(); graph.nodes()],
            active: Vec::new(),
            is_active: vec![false; graph.nodes()],
            were_active: Vec::new(),
            edges: Vec::new(),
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

    pub(super) fn at_ends<'a>(&'a self, graph: &'a Graph) -> impl Iterator<Item = &'a T> {
        // The shorter list is read. A node that is not active holds zero.
        let nodes = if graph.ends.len() < self.active.len() { &graph.ends } else { &self.active };
        let ends = nodes.iter().filter(|&&node| graph.is_end[node as usize]);
        ends.map(|&node| &self.values[node as usize])
    }

    pub(super) fn is_zero(&self) -> bool {
        self.iter().all(|(_, value)| value.is_nothing())
    }

    /// `add` adds a value times an edge's weight to a sum. Returns the number of edges followed.
    pub(super) fn step(&mut self, graph: &Graph, add: impl Fn(&mut T, &T, Edge)) -> usize {
        let followed = if self.active.len() > FEW_NODES + graph.nodes() / DENSE_SHARE {
            self.step_all(graph, add)
        } else {
            self.step_active(graph, add)
        };
        std::mem::swap(&mut self.values, &mut self.next);
        followed
    }

    fn step_all(&mut self, graph: &Graph, add: impl Fn(&mut T, &T, Edge)) -> usize {
        if self.edges.is_empty() {
            self.edges = graph.edges().map(|(source, edge)| (source as u32, edge)).collect();
            self.edges.sort_by_key(|(_, edge)| edge.target());
        }
        for edges in self.edges.chunks(EDGES_BETWEEN_CHECKPOINTS) {
            cancel::checkpoint();
            for &(source, edge) in edges {
                add(&mut self.next[edge.target()], &self.values[source as usize], edge);
            }
        }
        self.values.fill(T::default());
        self.active.clear();
        for ((node, value), is_active) in (0..).zip(&self.next).zip(&mut self.is_active) {
            *is_active = !value.is_nothing();
            if *is_active {
                self.active.push(node);
            }
        }
        self.edges.len()
    }

    fn step_active(&mut self, graph: &Graph, add: impl Fn(&mut T, &T, Edge)) -> usize {
        std::mem::swap(&mut self.active, &mut self.were_active);
        self.were_active.iter().for_each(|&node| self.is_active[node as usize] = false);
        let mut followed = 0;
        while let Some(node) = self.were_active.pop() {
            let value = std::mem::take(&mut self.values[node as usize]);
            if value.is_nothing() {
                continue;
            }
            for &edge in &graph.leaving[node as usize] {
                add(&mut self.next[edge.target()], &value, edge);
                self.activate(edge.target());
                followed += 1;
                if followed % EDGES_BETWEEN_CHECKPOINTS == 0 {
                    cancel::checkpoint();
                }
            }
        }
        followed
    }
}

impl<T: Exact> Flow<T> {
    /// The weight of the walks that may end now.
    pub(super) fn sum_at_ends(&self, graph: &Graph) -> T {
        let one = Term::number(BigInt::one());
        let mut sum = T::default();
        self.at_ends(graph).for_each(|value| sum.add_product(value, &one));
        sum
    }

    /// What an exact step will take, with the sum at the ends.
    pub(super) fn load(&self, walks: &Scaled) -> Load {
        let (mut additions, mut words, mut held_words) = (0, 0, 0);
        for (node, value) in self.iter() {
            let sums = 1 + walks.graph.leaving[node].len() as u64;
            let value_words = value.words();
            additions += sums * value.numbers();
            words += sums * value_words;
            held_words += value_words;
        }
        Load {
            additions: additions as f64,
            words: words as f64 * walks.mean_weight_words,
            held_words: held_words as f64,
        }
    }

    pub(super) fn step_exactly(&mut self, walks: &Scaled) {
        // On a long chain, moving the one value saves a copy at each step.
        if let [node] = &mut self.active[..]
            && let [edge] = walks.graph.leaving[*node as usize][..]
        {
            self.values.swap(*node as usize, edge.target());
            self.is_active.swap(*node as usize, edge.target());
            *node = edge.target() as u32;
            if edge.weight() != UNIT {
                self.values[edge.target()].scale(&walks.weights[edge.weight()]);
            }
            return;
        }
        self.step(&walks.graph, |sum, value, edge| {
            sum.add_product(value, &walks.weights[edge.weight()])
        });
    }
}
