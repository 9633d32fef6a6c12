//! The graph, and how it is built.

use super::digraph::{Digraph, Link};
use crate::Limits;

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
    pub(super) graph: Digraph<Bundle>,
    pub(super) limits: Limits,
}

/// Some parallel edges.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bundle {
    pub(super) target: usize,
    pub(super) plain: u32,
    pub(super) marked: u32,
}

impl Link for Bundle {
    fn target(&self) -> usize {
        self.target
    }
}

impl Bundle {
    pub(super) fn edges(&self) -> u64 {
        u64::from(self.plain) + u64::from(self.marked)
    }
}

impl Walks {
    /// A graph with no edges and no ends. It may have up to 2³² nodes.
    pub fn new(nodes: usize, start: usize) -> Self {
        Self { graph: Digraph::new(nodes, start), limits: Limits::default() }
    }

    /// The same graph under other limits.
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Adds parallel edges.
    pub fn add_edges(&mut self, from: usize, to: usize, edges: u32) {
        self.add(from, Bundle { target: to, plain: edges, marked: 0 });
    }

    /// Adds parallel edges that the second variable counts.
    pub fn add_marked_edges(&mut self, from: usize, to: usize, edges: u32) {
        self.add(from, Bundle { target: to, plain: 0, marked: edges });
    }

    fn add(&mut self, from: usize, bundle: Bundle) {
        assert!(bundle.target < self.graph.nodes(), "there is no such node");
        if bundle.edges() > 0 {
            self.graph.add(from, bundle);
        }
    }

    /// Lets a walk end at a node.
    pub fn add_end(&mut self, node: usize) {
        self.graph.add_end(node);
    }

    /// The most edges that leave one node, which bounds the growth of the counts.
    pub(super) fn most_edges(&self) -> u64 {
        let edges = |bundles: &Vec<Bundle>| bundles.iter().map(Bundle::edges).sum();
        self.graph.leaving.iter().map(edges).max().unwrap_or(0)
    }
}
