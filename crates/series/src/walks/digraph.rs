//! A graph with one start and some ends, whatever its edges carry.

/// Some parallel edges.
pub(super) trait Link: Copy {
    fn target(&self) -> usize;
}

#[derive(Clone, Debug)]
pub(super) struct Digraph<B> {
    pub(super) leaving: Vec<Vec<B>>,
    pub(super) start: usize,
    pub(super) is_end: Vec<bool>,
    pub(super) ends: Vec<u32>,
}

impl<B: Link> Digraph<B> {
    pub(super) fn new(nodes: usize, start: usize) -> Self {
        assert!(start < nodes && u32::try_from(nodes - 1).is_ok(), "there is no such node");
        Self {
            leaving: vec![Vec::new(); nodes],
            start,
            is_end: vec![false; nodes],
            ends: Vec::new(),
        }
    }

    pub(super) fn add(&mut self, from: usize, bundle: B) {
        assert!(bundle.target() < self.nodes(), "there is no such node");
        // Most nodes have a bundle or two, and there may be millions of them.
        let bundles = &mut self.leaving[from];
        bundles.reserve_exact(usize::from(bundles.len() < 4));
        bundles.push(bundle);
    }

    pub(super) fn add_end(&mut self, node: usize) {
        if !std::mem::replace(&mut self.is_end[node], true) {
            self.ends.push(node as u32);
        }
    }

    /// Each with its source.
    pub(super) fn bundles(&self) -> impl Iterator<Item = (usize, B)> + Clone {
        self.leaving
            .iter()
            .enumerate()
            .flat_map(|(source, bundles)| bundles.iter().map(move |&bundle| (source, bundle)))
    }

    pub(super) fn nodes(&self) -> usize {
        self.leaving.len()
    }
}
