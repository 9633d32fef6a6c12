//! The states that words of each length reach.

use crate::machine::graph::Graph;
use crate::machine::interner::Interner;
use crate::{Error, Limits, Resource};

/// The set of states reached at one depth after another. Once a set repeats, a step is a look-up.
#[derive(Clone, Debug)]
pub(crate) struct Reach {
    pub(super) sets: Interner,
    /// The number of the set after each, once that is known.
    successor: Vec<Option<u32>>,
    pub(super) current: u32,
}

impl Reach {
    pub(crate) fn new(start: u32) -> Self {
        let mut sets = Interner::new();
        Self { current: sets.intern(&[start]), sets, successor: Vec::new() }
    }

    pub(crate) fn states(&self) -> &[u32] {
        self.sets.get(self.current)
    }

    pub(crate) fn lengthen(&mut self, graph: &Graph, limits: &Limits) -> Result<(), Error> {
        self.successor.resize(self.sets.len(), None);
        let current = self.current as usize;
        if self.successor[current].is_none() {
            let edges = self.states().iter().flat_map(|&state| graph.edges(state));
            let mut targets: Vec<u32> = edges.map(|edge| edge.target).collect();
            targets.sort_unstable();
            targets.dedup();
            self.successor[current] = Some(self.sets.intern(&targets));
            limits.check(Resource::Memory, self.sets.bytes())?;
        }
        self.current = self.successor[current].expect("it has just been found");
        Ok(())
    }

    /// Goes on as if no word had reached this state now.
    pub(super) fn exclude(&mut self, state: u32) {
        let mut others = self.states().to_vec();
        others.retain(|&other| other != state);
        self.current = self.sets.intern(&others);
    }
}
