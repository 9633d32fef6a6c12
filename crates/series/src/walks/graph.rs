//! The graph, and how it is built.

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
    pub(super) leaving: Vec<Vec<Bundle>>,
    pub(super) start: usize,
    pub(super) is_end: Vec<bool>,
    pub(super) ends: Vec<u32>,
    pub(super) limits: Limits,
}

/// Some parallel edges.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bundle {
    pub(super) target: usize,
    pub(super) plain: u32,
    pub(super) marked: u32,
}

impl Bundle {
    pub(super) fn edges(&self) -> u64 {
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
        self.add(from, Bundle { target: to, plain: edges, marked: 0 });
    }

    /// Adds parallel edges that the second variable counts.
    pub fn add_marked_edges(&mut self, from: usize, to: usize, edges: u32) {
        self.add(from, Bundle { target: to, plain: 0, marked: edges });
    }

    fn add(&mut self, from: usize, bundle: Bundle) {
        assert!(bundle.target < self.leaving.len(), "there is no such node");
        if bundle.edges() > 0 {
            // Most nodes have a bundle or two, and there may be millions of them.
            let bundles = &mut self.leaving[from];
            bundles.reserve_exact(usize::from(bundles.len() < 4));
            bundles.push(bundle);
        }
    }

    /// Lets a walk end at a node.
    pub fn add_end(&mut self, node: usize) {
        if !std::mem::replace(&mut self.is_end[node], true) {
            self.ends.push(node as u32);
        }
    }

    /// Each with its source.
    pub(super) fn bundles(&self) -> impl Iterator<Item = (usize, Bundle)> + Clone {
        self.leaving
            .iter()
            .enumerate()
            .flat_map(|(source, bundles)| bundles.iter().map(move |&bundle| (source, bundle)))
    }

    pub(super) fn nodes(&self) -> usize {
        self.leaving.len()
    }

    /// The most edges that leave one node, which bounds the growth of the counts.
    pub(super) fn most_edges(&self) -> u64 {
        let edges = |bundles: &Vec<Bundle>| bundles.iter().map(Bundle::edges).sum();
        self.leaving.iter().map(edges).max().unwrap_or(0)
    }
}
