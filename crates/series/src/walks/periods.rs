//! Finds the cycles that no walk of a given length can use.
//!
//! The *period* of a strongly connected component is the gcd of its cycles' lengths. Whether a long
//! walk can pass through the component depends only on its length modulo the period. With the others
//! removed, the graph grows no faster than the count of that length does.

use std::collections::HashSet;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::graph::Graph;
use crate::Error;
use crate::budget::Meter;

/// The neighbours of each node, in one direction.
type Arrows = [Vec<usize>];
/// A node, and a length modulo a period.
type Visit = (usize, usize);

/// The bytes that a visit takes in the two hash sets, and the word operations to put it in one.
const VISIT_BYTES: f64 = 80.0;
const VISIT_COST: f64 = 100.0;

/// A graph with the same number of walks of this length and fewer cycles, if there is one.
pub(super) fn without_idle_cycles(
    walks: &Graph,
    length: &BigUint,
    meter: &Meter,
) -> Result<Option<Graph>, Error> {
    let [mut forward, mut backward] = [(); 2].map(|()| vec![Vec::new(); walks.nodes()]);
    for (from, edge) in walks.edges() {
        forward[from].push(edge.target());
        backward[edge.target()].push(from);
    }
    let periods = periods(&forward, &backward);
    let mut distinct = periods.clone();
    distinct.sort_unstable();
    distinct.dedup();

    let mut rest = None;
    for period in distinct.into_iter().filter(|&period| period > 0) {
        let last = (length % period).to_usize().expect("it is below the period");
        let ends = walks.ends.iter().map(|&end| (end as usize, last)).collect();
        let from_start = visits(&forward, 1, period, vec![(walks.start, 0)], meter)?;
        let to_end = visits(&backward, period - 1, period, ends, meter)?;
        let mut is_used = vec![false; walks.nodes()];
        from_start.intersection(&to_end).for_each(|&(node, _)| is_used[node] = true);
        // A walk that meets one node of a component could meet them all.
        for node in (0..walks.nodes()).filter(|&node| periods[node] == period && !is_used[node]) {
            rest.get_or_insert_with(|| walks.clone()).leaving[node].clear();
        }
    }
    Ok(rest)
}

/// The period of each node's component, which is 0 if that has no cycle.
///
/// The components are found by Kosaraju's method. Its second search gives each node the length of some path from it
/// to the component's root. Every edge then misses by a multiple of the period, and the gcd of the misses is the period.
fn periods(forward: &Arrows, backward: &Arrows) -> Vec<usize> {
    // For each node that has been met, its root and its depth.
    let mut places: Vec<Option<(usize, usize)>> = vec![None; forward.len()];
    let mut of_root = vec![0; forward.len()];
    for root in finishing_order(forward).into_iter().rev() {
        let mut pending = Vec::new();
        if places[root].is_none() {
            pending.push(*places[root].insert((root, 0)));
        }
        while let Some((node, depth)) = pending.pop() {
            for &next in &backward[node] {
                match places[next] {
                    Some((its_root, known)) if its_root == root => {
                        of_root[root] = known.abs_diff(depth + 1).gcd(&of_root[root]);
                    }
                    Some(_) => {}
                    None => {
                        places[next] = Some((root, depth + 1));
                        pending.push((next, depth + 1));
                    }
                }
            }
        }
    }
    places.into_iter().flatten().map(|(root, _)| of_root[root]).collect()
}

/// The nodes in the order in which a depth-first search is done with them.
fn finishing_order(arrows: &Arrows) -> Vec<usize> {
    let (mut order, mut is_seen) = (Vec::new(), vec![false; arrows.len()]);
    // Each node is popped once to be entered, and once more to be finished.
    let mut pending = Vec::from_iter((0..arrows.len()).map(|node| (node, false)));
    while let Some((node, is_entered)) = pending.pop() {
        if is_entered {
            order.push(node);
        } else if !std::mem::replace(&mut is_seen[node], true) {
            pending.push((node, true));
            pending.extend(arrows[node].iter().map(|&next| (next, false)));
        }
    }
    order
}

/// All that can be reached from some visits, if each arrow adds `step` to the length.
fn visits(
    arrows: &Arrows,
    step: usize,
    period: usize,
    mut pending: Vec<Visit>,
    meter: &Meter,
) -> Result<HashSet<Visit>, Error> {
    let mut seen = HashSet::new();
    while let Some((node, length)) = pending.pop() {
        meter.spend(VISIT_COST)?;
        meter.hold(VISIT_BYTES * seen.len() as f64)?;
        if seen.insert((node, length)) {
            pending.extend(arrows[node].iter().map(|&next| (next, (length + step) % period)));
        }
    }
    Ok(seen)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_period_is_the_gcd_of_the_lengths_of_closed_walks() {
        let mut random = fastrand::Rng::with_seed(1);
        for nodes in (1..9).cycle().take(2000) {
            let [mut forward, mut backward] = [(); 2].map(|()| vec![Vec::new(); nodes]);
            for _ in 0..random.usize(..2 * nodes) {
                let (from, to) = (random.usize(..nodes), random.usize(..nodes));
                forward[from].push(to);
                backward[to].push(from);
            }
            let by_definition = |node: usize| {
                let mut reached = HashSet::from([node]);
                let returns = (1..=3 * nodes).filter(|_| {
                    reached = reached.iter().flat_map(|&at| forward[at].clone()).collect();
                    reached.contains(&node)
                });
                returns.fold(0, |period, length| length.gcd(&period))
            };
            assert_eq!(periods(&forward, &backward), Vec::from_iter((0..nodes).map(by_definition)));
        }
    }
}
