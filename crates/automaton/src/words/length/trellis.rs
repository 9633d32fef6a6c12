//! The automaton unrolled to one length, with every dead end removed.
//!
//! The *layer* at depth d has a node for each state that some accepted word passes after d
//! symbols. An edge names its target by its position in the next layer. A layer depends only on
//! the states reached at d and on the useful states at d + 1, and both sequences turn periodic,
//! so each distinct layer is stored once.
//!
//! Edges may have integer weights. A path then counts as many times as the product of its weights.

use hashbrown::HashMap;
use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::reach::Reach;
use crate::machine::graph::{Edge, Graph};
use crate::{Error, Limits, Resource};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Layer {
    first_node: u32,
    pub(crate) nodes: u32,
    /// The logarithm of the most that leaves one node, which bounds the growth of the counts.
    pub(crate) bits_gained: f64,
}

/// What a trellis of weighted words has beyond its graph.
pub(crate) struct Weighing {
    /// None is 0.
    pub(crate) weights: Vec<BigUint>,
    /// The number of the weight of each of the graph's edges.
    pub(crate) of_edges: Vec<u32>,
    /// The start state is not entered after this depth.
    pub(crate) last_start_depth: usize,
}

#[derive(Debug)]
pub(crate) struct Trellis {
    /// The layer at each depth, from 0 to the length.
    layer_at: Vec<u32>,
    layers: Vec<Layer>,
    /// Node n has the edges `offsets[n]..offsets[n + 1]`.
    offsets: Vec<u32>,
    pub(crate) edges: Vec<Edge>,
    /// Both are empty without weights. Otherwise each edge has the number of its weight.
    pub(super) weights: Vec<BigUint>,
    weight_of: Vec<u32>,
}

impl Trellis {
    pub(crate) fn new(
        graph: &Graph,
        start: u32,
        length: usize,
        weighing: Option<Weighing>,
        limits: &Limits,
    ) -> Result<Self, Error> {
        limits.check(Resource::Length, length)?;
        let mut reach = Reach::new(start);
        // Holds the reached sets at first; each is replaced by its layer on the way back.
        let mut layer_at = vec![reach.current];
        for depth in 0..length {
            cancel::checkpoint();
            reach.lengthen(graph, limits)?;
            if weighing.as_ref().is_some_and(|weighing| depth == weighing.last_start_depth) {
                reach.exclude(start);
            }
            layer_at.push(reach.current);
        }
        let mut sets = reach.sets;
        let (weights, of_edges) =
            weighing.map(|all| (all.weights, all.of_edges)).unwrap_or_default();
        let mut trellis = Self {
            layer_at,
            layers: Vec::new(),
            offsets: vec![0],
            edges: Vec::new(),
            weights,
            weight_of: Vec::new(),
        };

        let mut useful = sets.get(trellis.layer_at[length]).to_vec();
        useful.retain(|&state| graph.is_accepting(state));
        trellis.offsets.resize(useful.len() + 1, 0);
        trellis.layers.push(Layer { first_node: 0, nodes: useful.len() as u32, bits_gained: 0.0 });
        trellis.layer_at[length] = 0;

        let mut useful_after = sets.intern(&useful);
        // For a reached set and the useful set after it: the layer, and its useful set.
        let mut known = HashMap::new();
        let mut positions = vec![0; graph.len()];
        for depth in (0..length).rev() {
            let reached = trellis.layer_at[depth];
            let (layer, useful_here) = *known.entry((reached, useful_after)).or_insert_with(|| {
                let next = sets.get(useful_after);
                next.iter().zip(0..).for_each(|(&state, at)| positions[state as usize] = at);
                // The positions of other states are left over from other layers.
                let position = |state: u32| {
                    Some(positions[state as usize])
                        .filter(|&at| next.get(at as usize) == Some(&state))
                };
                let layer =
                    trellis.push_layer(graph, &of_edges, sets.get(reached), position, &mut useful);
                (layer, sets.intern(&useful))
            });
            trellis.layer_at[depth] = layer;
            useful_after = useful_here;
            let bytes = sets.bytes() + trellis.bytes() + known.allocation_size();
            limits.check(Resource::Memory, bytes)?;
            if trellis.edges.len() > i32::MAX as usize {
                return Err(Error::invalid("the words of this length need more than 2^31 edges"));
            }
        }
        Ok(trellis)
    }

    /// Adds the layer of the `reached` states that have a move into the next layer, and lists them.
    fn push_layer(
        &mut self,
        graph: &Graph,
        weight_of: &[u32],
        reached: &[u32],
        position_in_next: impl Fn(u32) -> Option<u32>,
        useful: &mut Vec<u32>,
    ) -> u32 {
        let first_node = self.offsets.len() as u32 - 1;
        let mut bits_gained = 0.0;
        useful.clear();
        for &state in reached {
            cancel::checkpoint();
            let first_edge = self.edges.len();
            for (edge, number) in graph.edges(state).iter().zip(graph.edges_before(state)..) {
                if let Some(target) = position_in_next(edge.target) {
                    self.edges.push(Edge { target, ..*edge });
                    self.weight_of.extend(weight_of.get(number));
                }
            }
            if self.edges.len() > first_edge {
                useful.push(state);
                self.offsets.push(self.edges.len() as u32);
                bits_gained = self.bits_of(first_edge..self.edges.len()).max(bits_gained);
            }
        }
        self.layers.push(Layer { first_node, nodes: useful.len() as u32, bits_gained });
        self.layers.len() as u32 - 1
    }

    /// The logarithm of what the letters of some edges weigh together.
    fn bits_of(&self, edges: std::ops::Range<usize>) -> f64 {
        if self.weights.is_empty() {
            return f64::from(self.edges[edges].iter().map(Edge::width).sum::<u32>()).log2();
        }
        let weight =
            |edge: usize| &self.weights[self.weight_of[edge] as usize] * self.edges[edge].width();
        log2(&edges.map(weight).sum())
    }

    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&self.layer_at[..])
            + size_of_val(&self.offsets[..])
            + size_of_val(&self.layers[..])
            + size_of_val(&self.edges[..])
            + size_of_val(&self.weight_of[..])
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

    /// The number of edges that leave a depth.
    pub(crate) fn edge_count(&self, depth: usize) -> u32 {
        let Layer { first_node, nodes, .. } = self.layer(depth);
        self.offsets[(first_node + nodes) as usize] - self.offsets[first_node as usize]
    }

    /// Where a letter leads from a node, unless no word goes on that way.
    pub(crate) fn step(&self, depth: usize, node: u32, letter: u32) -> Option<u32> {
        let edge = self.leaving(depth, node).iter().find(|edge| edge.last >= letter)?;
        (edge.first <= letter).then_some(edge.target)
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

    /// The edges of a node, each with its weight unless that is 1.
    #[inline]
    pub(super) fn weighted_edges(
        &self,
        depth: usize,
        node: u32,
    ) -> impl Iterator<Item = (&Edge, Option<&BigUint>)> + Clone {
        self.span(depth, node).map(|edge| {
            let weight =
                self.weight_of.get(edge as usize).map(|&weight| &self.weights[weight as usize]);
            (&self.edges[edge as usize], weight.filter(|weight| weight.bits() > 1))
        })
    }
}

/// For a positive number of any size.
pub(super) fn log2(number: &BigUint) -> f64 {
    let dropped = number.bits().saturating_sub(u64::BITS.into());
    (number >> dropped).to_f64().expect("every integer has a float").log2() + dropped as f64
}
