//! A graph with one start and some ends.

/// The number of the weight 1, which takes no product.
pub(super) const UNIT: usize = 0;

#[derive(Clone, Copy, Debug)]
pub(super) struct Edge {
    target: u32,
    weight: u32,
}

impl Edge {
    pub(super) fn target(self) -> usize {
        self.target as usize
    }

    /// The number of its weight, in a list that goes with the graph.
    pub(super) fn weight(self) -> usize {
        self.weight as usize
    }
}

#[derive(Clone, Debug)]
pub(super) struct Graph {
    pub(super) leaving: Vec<Vec<Edge>>,
    pub(super) start: usize,
    pub(super) is_end: Vec<bool>,
    pub(super) ends: Vec<u32>,
}

impl Graph {
    pub(super) fn new(nodes: usize, start: usize) -> Self {
        assert!(start < nodes && u32::try_from(nodes - 1).is_ok(), "there is no such node");
        Self {
            leaving: vec![Vec::new(); nodes],
            start,
            is_end: vec![false; nodes],
            ends: Vec::new(),
        }
    }

    pub(super) fn add(&mut self, from: usize, to: usize, weight: usize) {
        assert!(from.max(to) < self.nodes(), "there is no such node");
        // Most nodes have an edge or two, and there may be millions of them.
        let edges = &mut self.leaving[from];
        edges.reserve_exact(usize::from(edges.len() < 4));
        edges.push(Edge { target: to as u32, weight: weight as u32 });
    }

    pub(super) fn add_end(&mut self, node: usize) {
        if !std::mem::replace(&mut self.is_end[node], true) {
            self.ends.push(node as u32);
        }
    }

    /// Each with its source.
    pub(super) fn edges(&self) -> impl Iterator<Item = (usize, Edge)> + Clone {
        self.leaving
            .iter()
            .enumerate()
            .flat_map(|(source, edges)| edges.iter().map(move |&edge| (source, edge)))
    }

    pub(super) fn nodes(&self) -> usize {
        self.leaving.len()
    }
}

/// The start, as node 0, and the nodes between it and an end, with new numbers for the weights.
pub(super) fn trimmed(graph: &Graph, weights: &[usize]) -> Graph {
    let mut sources = vec![Vec::new(); graph.nodes()];
    graph.edges().for_each(|(source, edge)| sources[edge.target()].push(source));
    let mut can_end = graph.is_end.clone();
    let mut stack: Vec<usize> = graph.ends.iter().map(|&end| end as usize).collect();
    while let Some(node) = stack.pop() {
        let is_new = |source: &&usize| !std::mem::replace(&mut can_end[**source], true);
        stack.extend(sources[node].iter().filter(is_new));
    }

    let live_edges = |node: usize| graph.leaving[node].iter().filter(|edge| can_end[edge.target()]);
    let mut numbers = vec![None; graph.nodes()];
    numbers[graph.start] = Some(0);
    let mut kept = vec![graph.start];
    let mut edges = Vec::new();
    let mut source = 0;
    while source < kept.len() {
        cancel::checkpoint();
        for edge in live_edges(kept[source]) {
            let target = *numbers[edge.target()].get_or_insert_with(|| {
                kept.push(edge.target());
                kept.len() - 1
            });
            edges.push((source, target, weights[edge.weight()]));
        }
        source += 1;
    }
    let mut trimmed = Graph::new(kept.len(), 0);
    edges.into_iter().for_each(|(source, target, weight)| trimmed.add(source, target, weight));
    (0..kept.len()).filter(|&node| graph.is_end[kept[node]]).for_each(|node| trimmed.add_end(node));
    trimmed
}
