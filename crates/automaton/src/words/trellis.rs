//! The automaton unrolled to one length, with every dead end removed.
//!
//! The *layer* at depth d has a node for each state that some accepted word passes after d
//! symbols. An edge names its target by its position in the next layer. A layer depends only on
//! the states reached at d and on the useful states at d + 1, and both sequences turn periodic,
//! so each distinct layer is stored once.

use hashbrown::HashMap;

use crate::graph::{Edge, Graph};
use crate::interner::Interner;
use crate::{Error, Limits, Resource};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Layer {
    first_node: u32,
    pub(crate) nodes: u32,
    /// The most letters that leave one node, which bounds the growth of the counts.
    pub(crate) fan_out: u32,
}

#[derive(Debug)]
pub(crate) struct Trellis {
    /// The layer at each depth, from 0 to the length.
    layer_at: Vec<u32>,
    layers: Vec<Layer>,
    /// Node n has the edges `offsets[n]..offsets[n + 1]`.
    offsets: Vec<u32>,
    pub(crate) edges: Vec<Edge>,
}

impl Trellis {
    pub(crate) fn new(
        graph: &Graph,
        start: u32,
        length: usize,
        limits: &Limits,
    ) -> Result<Self, Error> {
        limits.check(Resource::Length, length)?;
        let mut reach = Reach::new(start);
        // Holds the reached sets at first; each is replaced by its layer on the way back.
        let mut layer_at = vec![reach.current];
        for _ in 0..length {
            reach.lengthen(graph, limits)?;
            layer_at.push(reach.current);
        }
        let mut sets = reach.sets;
        let mut trellis =
            Self { layer_at, layers: Vec::new(), offsets: vec![0], edges: Vec::new() };

        let mut useful = sets.get(trellis.layer_at[length]).to_vec();
        useful.retain(|&state| graph.is_accepting(state));
        trellis.offsets.resize(useful.len() + 1, 0);
        trellis.layers.push(Layer { first_node: 0, nodes: useful.len() as u32, fan_out: 0 });
        trellis.layer_at[length] = 0;

        let mut next = sets.intern(&useful);
        let mut known = HashMap::new();
        for depth in (0..length).rev() {
            let reached = trellis.layer_at[depth];
            (trellis.layer_at[depth], next) = *known.entry((reached, next)).or_insert_with(|| {
                let layer =
                    trellis.push_layer(graph, sets.get(reached), sets.get(next), &mut useful);
                (layer, sets.intern(&useful))
            });
            limits.check(Resource::Memory, sets.bytes() + trellis.bytes() + known.len() * 24)?;
            if trellis.edges.len() > i32::MAX as usize {
                return Err(Error::invalid("the words of this length need more than 2^31 edges"));
            }
        }
        Ok(trellis)
    }

    /// Adds the layer of the `reached` states that have a move into `next`, and lists them.
    fn push_layer(
        &mut self,
        graph: &Graph,
        reached: &[u32],
        next: &[u32],
        useful: &mut Vec<u32>,
    ) -> u32 {
        let first_node = self.offsets.len() as u32 - 1;
        let mut fan_out = 0;
        useful.clear();
        for &state in reached {
            let mut letters = 0;
            for edge in graph.edges(state) {
                if let Ok(position) = next.binary_search(&edge.target) {
                    self.edges.push(Edge { target: position as u32, ..*edge });
                    letters += edge.width();
                }
            }
            if letters > 0 {
                useful.push(state);
                self.offsets.push(self.edges.len() as u32);
                fan_out = fan_out.max(letters);
            }
        }
        self.layers.push(Layer { first_node, nodes: useful.len() as u32, fan_out });
        self.layers.len() as u32 - 1
    }

    pub(crate) fn bytes(&self) -> usize {
        4 * (self.layer_at.len() + self.offsets.len()) + 12 * (self.layers.len() + self.edges.len())
    }

    pub(crate) fn length(&self) -> usize {
        self.layer_at.len() - 1
    }

    /// Otherwise depth 0 has exactly one node, the start.
    pub(crate) fn is_empty(&self) -> bool {
        self.layer(0).nodes == 0
    }

    #[inline]
    pub(crate) fn layer(&self, depth: usize) -> Layer {
        self.layers[self.layer_at[depth] as usize]
    }

    /// Where in `edges` the edges of a node are.
    #[inline]
    pub(crate) fn span(&self, depth: usize, node: u32) -> std::ops::Range<u32> {
        let node = (self.layer(depth).first_node + node) as usize;
        self.offsets[node]..self.offsets[node + 1]
    }

    #[inline]
    pub(crate) fn leaving(&self, depth: usize, node: u32) -> &[Edge] {
        let span = self.span(depth, node);
        &self.edges[span.start as usize..span.end as usize]
    }
}

/// The set of states reached at one depth after another. Once a set repeats, a step is a look-up.
#[derive(Clone, Debug)]
pub(crate) struct Reach {
    sets: Interner,
    successor: Vec<u32>,
    current: u32,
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
        // Sets are numbered as they appear, so only the newest can lack a successor.
        if self.current as usize == self.successor.len() {
            let edges = self.states().iter().flat_map(|&state| graph.edges(state));
            let mut targets: Vec<u32> = edges.map(|edge| edge.target).collect();
            targets.sort_unstable();
            targets.dedup();
            self.successor.push(self.sets.intern(&targets));
            limits.check(Resource::Memory, self.sets.bytes())?;
        }
        self.current = self.successor[self.current as usize];
        Ok(())
    }
}
