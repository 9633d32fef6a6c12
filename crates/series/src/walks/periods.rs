//! Finds the cycles that no walk of a given length can use.
//!
//! The *period* of a strongly connected component is the gcd of its cycles' lengths. Whether a long
//! walk can pass through the component depends only on its length modulo the period. With the others
//! removed, the graph grows no faster than the count of that length does.

use std::collections::{BTreeMap, HashSet};

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::ToPrimitive;
use petgraph::Direction;
use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

use super::graph::Graph;
use crate::Error;
use crate::budget::Meter;

type Arrows = DiGraph<(), ()>;
/// A node, and a length modulo a period.
type Visit = (NodeIndex, usize);

/// The bytes that a visit takes in the two hash sets, and the word operations to put it in one.
const VISIT_BYTES: f64 = 80.0;
const VISIT_COST: f64 = 100.0;

/// A graph with the same number of walks of this length and fewer cycles, if there is one.
pub(super) fn without_idle_cycles(
    walks: &Graph,
    length: &BigUint,
    meter: &Meter,
) -> Result<Option<Graph>, Error> {
    let mut graph = Arrows::default();
    (0..walks.nodes()).for_each(|_| _ = graph.add_node(()));
    graph.extend_with_edges(walks.edges().map(|(from, edge)| (from as u32, edge.target() as u32)));
    let mut by_period = BTreeMap::<usize, Vec<Vec<NodeIndex>>>::new();
    for component in kosaraju_scc(&graph) {
        by_period.entry(period(&graph, &component)).or_default().push(component);
    }
    by_period.remove(&0);

    let mut rest = None;
    for (period, components) in by_period {
        let last = (length % period).to_usize().expect("it is below the period");
        let start = [(NodeIndex::new(walks.start), 0)];
        let ends = walks.ends.iter().map(|&end| (end.into(), last));
        let from_start = visits(&graph, Direction::Outgoing, period, start, meter)?;
        let to_end = visits(&graph, Direction::Incoming, period, ends, meter)?;
        let used: HashSet<_> = from_start.intersection(&to_end).map(|&(node, _)| node).collect();
        // A walk that meets one node of a component could meet them all.
        for node in components.into_iter().flatten().filter(|node| !used.contains(node)) {
            rest.get_or_insert_with(|| walks.clone()).leaving[node.index()].clear();
        }
    }
    Ok(rest)
}

/// 0 if the component has no cycle. Give each node the length of some path to it; every edge then
/// misses by a multiple of the period, and the gcd of those misses is the period.
fn period(graph: &Arrows, component: &[NodeIndex]) -> usize {
    let mut depths: BTreeMap<_, Option<usize>> =
        component.iter().map(|&node| (node, None)).collect();
    depths.insert(component[0], Some(0));
    let mut pending = vec![(component[0], 0)];
    let mut period = 0;
    while let Some((node, depth)) = pending.pop() {
        for next in graph.neighbors(node) {
            match depths.get_mut(&next) {
                Some(Some(known)) => period = period.gcd(&known.abs_diff(depth + 1)),
                Some(unknown) => pending.push((next, *unknown.insert(depth + 1))),
                None => {}
            }
        }
    }
    period
}

/// All that can be reached from the first visits, with the edges or against them.
fn visits(
    graph: &Arrows,
    direction: Direction,
    period: usize,
    first: impl IntoIterator<Item = Visit>,
    meter: &Meter,
) -> Result<HashSet<Visit>, Error> {
    let step = if direction == Direction::Outgoing { 1 } else { period - 1 };
    let mut seen = HashSet::new();
    let mut pending = Vec::from_iter(first);
    while let Some((node, length)) = pending.pop() {
        meter.spend(VISIT_COST)?;
        meter.hold(VISIT_BYTES * seen.len() as f64)?;
        if seen.insert((node, length)) {
            let neighbours = graph.neighbors_directed(node, direction);
            pending.extend(neighbours.map(|next| (next, (length + step) % period)));
        }
    }
    Ok(seen)
}
