//! Determinisation by the subset construction: for all lengths, or by position for one.

use hashbrown::HashMap;

use crate::machine::graph::{Edge, Graph};
use crate::machine::grouped::Grouped;
use crate::machine::interner::Interner;
use crate::machine::moves::Moves;
use crate::machine::simulation::Simulation;
use crate::machine::sweep::{Closure, Sweep};
use crate::{Error, Limits, Resource};

/// With more edges, trying every range of letters in every subset costs more than a sweep.
const MOST_EDGES_FOR_BITS: usize = 256;

/// Subsets go unpruned until they have taken this many steps, and as many as the simulation may take.
/// So pruning costs nothing where it is not needed.
const UNPRUNED_STEPS: usize = 20_000;
/// A simulation takes about the square of the NFA's states over this, in steps of the same cost.
const PAIRS_IN_A_STEP: usize = 16;

/// The DFA of the subsets that can be reached. Its start is state 0.
pub(crate) fn determinize(nfa: &Moves, limits: &Limits) -> Result<Graph, Error> {
    all_lengths(nfa, Sweep::new(nfa), limits)
}

/// A DFA of the same language, whose subsets may leave out [redundant states](Simulation).
pub(crate) fn determinize_pruned(nfa: &Moves, limits: &Limits) -> Result<Graph, Error> {
    with_pruning(nfa, limits, |sweep, limits| all_lengths(nfa, sweep, limits))
}

/// Runs a construction without pruning, and again with it if that takes long.
fn with_pruning(
    nfa: &Moves,
    limits: &Limits,
    build: impl Fn(Sweep, &Limits) -> Result<Graph, Error>,
) -> Result<Graph, Error> {
    if !Simulation::fits(nfa, limits) {
        return build(Sweep::new(nfa), limits);
    }
    let steps = UNPRUNED_STEPS + nfa.len().pow(2) / PAIRS_IN_A_STEP;
    build(Sweep::new(nfa), &limits.at_most(Resource::Steps, steps)).or_else(|_| {
        let mut sweep = Sweep::new(nfa);
        sweep.closure.simulation = Simulation::new(nfa, limits);
        build(sweep, limits)
    })
}

fn all_lengths(nfa: &Moves, mut sweep: Sweep, limits: &Limits) -> Result<Graph, Error> {
    if nfa.len() <= u64::BITS as usize && nfa.edges.len() <= MOST_EDGES_FOR_BITS {
        return determinize_in_bits(nfa, sweep, limits);
    }
    let mut subsets = Interner::new();
    subsets.intern(sweep.closure.of(nfa.starts.iter().copied()));
    let mut graph = Graph::new();
    while graph.len() < subsets.len() {
        let members = subsets.get(graph.len() as u32);
        let accepting = members.iter().any(|&state| nfa.accepting[state as usize]);
        sweep.gather(members);
        sweep.for_each_range(limits, |first, last, subset| {
            graph.push_edge(Edge { first, last, target: subsets.intern(subset) });
            limits.check_size(subsets.len(), subsets.bytes() + graph.bytes())
        })?;
        graph.finish_state(accepting);
    }
    Ok(graph)
}

/// The subset construction with a subset as the bits of a word.
fn determinize_in_bits(nfa: &Moves, mut sweep: Sweep, limits: &Limits) -> Result<Graph, Error> {
    let as_bits = |states: &[u32]| states.iter().fold(0u64, |bits, state| bits | 1 << state);
    let mut borders: Vec<u32> =
        nfa.edges.iter().flat_map(|(_, edge)| [edge.first, edge.last + 1]).collect();
    borders.sort_unstable();
    borders.dedup();
    // For each state, where each range between two borders leads.
    let ranges = borders.len().saturating_sub(1);
    let mut rows = vec![vec![0; ranges]; nfa.len()];
    for &(source, edge) in &nfa.edges {
        let reached = as_bits(sweep.closure.of([edge.target].into_iter()));
        let covered = rows[source as usize]
            .iter_mut()
            .zip(&borders)
            .filter(|&(_, &first)| edge.covers(first));
        covered.for_each(|(targets, _)| *targets |= reached);
    }

    let redundant = redundant_beside_each(nfa, &sweep.closure);
    let pruned = |subset: u64| {
        let beside = |&(state, redundant): &(u32, u64)| redundant * (subset >> state & 1);
        subset & !redundant.iter().map(beside).fold(0, |all, some| all | some)
    };

    let accepting = as_bits(&nfa.ends());
    let mut subsets = vec![as_bits(sweep.closure.of(nfa.starts.iter().copied()))];
    let mut numbers = HashMap::<u64, u32>::from_iter([(subsets[0], 0)]);
    let mut graph = Graph::new();
    let mut targets = vec![0; ranges];
    let mut steps = 0;
    while let Some(&subset) = subsets.get(graph.len()) {
        let mut left = subset;
        while left != 0 {
            let row = &rows[left.trailing_zeros() as usize];
            targets.iter_mut().zip(row).for_each(|(all, reached)| *all |= reached);
            left &= left - 1;
        }
        for (range, reached) in borders.windows(2).zip(targets.iter_mut().map(std::mem::take)) {
            if reached != 0 {
                let reached = pruned(reached);
                let target = *numbers.entry(reached).or_insert_with(|| {
                    subsets.push(reached);
                    subsets.len() as u32 - 1
                });
                graph.push_edge(Edge { first: range[0], last: range[1] - 1, target });
                steps += reached.count_ones() as usize;
            }
        }
        graph.finish_state(subset & accepting != 0);
        limits.check_size(
            subsets.len(),
            size_of_val(&subsets[..]) + numbers.allocation_size() + graph.bytes(),
        )?;
        limits.check(Resource::Steps, steps)?;
    }
    Ok(graph)
}

/// The states that make others redundant, each with those others as the bits of a word.
fn redundant_beside_each(nfa: &Moves, closure: &Closure) -> Vec<(u32, u64)> {
    let Some(simulation) = &closure.simulation else { return Vec::new() };
    let states = (0..nfa.len() as u32).filter(|&state| closure.matters[state as usize]);
    let redundant_beside = |strong: u32| {
        // Of two that simulate each other, the first stays.
        let is_redundant = |&weak: &u32| {
            simulation.simulates(strong, weak)
                && (strong < weak || !simulation.simulates(weak, strong))
        };
        (strong, states.clone().filter(is_redundant).fold(0, |bits, weak| bits | 1 << weak))
    };
    states.clone().map(redundant_beside).filter(|&(_, redundant)| redundant != 0).collect()
}

/// A DFA of just the words of one length, with its own subsets at each position.
///
/// A subset holds only the states that can accept after exactly the letters that are left. So in
/// `[ab]*a[ab]{40}` nothing is remembered of any `a` but the one that stands 41 from the end.
pub(crate) fn determinize_at_length(
    nfa: &Moves,
    length: usize,
    limits: &Limits,
) -> Result<Graph, Error> {
    limits.check(Resource::States, length)?;
    let (sets, finishing) = finishing_states(nfa, length, limits)?;
    with_pruning(nfa, limits, |sweep, limits| by_position(nfa, sweep, &sets, &finishing, limits))
}

/// `finishing` has the number of a set for each number of letters that may be left.
fn by_position(
    nfa: &Moves,
    mut sweep: Sweep,
    sets: &Interner,
    finishing: &[u32],
    limits: &Limits,
) -> Result<Graph, Error> {
    let length = finishing.len() - 1;
    sweep.closure.matters.fill(false);
    // Lets subsets hold only the states that can finish with so many letters left.
    let focus = |closure: &mut Closure, left: usize| {
        let before = finishing.get(left + 1).map_or(&[][..], |&set| sets.get(set));
        let now = sets.get(finishing[left]);
        before.iter().for_each(|&state| closure.matters[state as usize] = false);
        now.iter().for_each(|&state| closure.matters[state as usize] = true);
        closure.steps += now.len();
    };

    focus(&mut sweep.closure, length);
    let mut layer = Interner::new();
    layer.intern(sweep.closure.of(nfa.starts.iter().copied()));
    let mut graph = Graph::new();
    for left in (0..length).rev() {
        focus(&mut sweep.closure, left);
        let mut next = Interner::new();
        let next_starts_at = graph.len() + layer.len();
        for subset in 0..layer.len() as u32 {
            sweep.gather(layer.get(subset));
            sweep.for_each_range(limits, |first, last, subset| {
                let target = next_starts_at as u32 + next.intern(subset);
                graph.push_edge(Edge { first, last, target });
                let bytes = sets.bytes() + layer.bytes() + next.bytes() + graph.bytes();
                limits.check_size(next_starts_at + next.len(), bytes)
            })?;
            graph.finish_state(false);
        }
        layer = next;
    }
    (0..layer.len() as u32).for_each(|subset| graph.finish_state(!layer.get(subset).is_empty()));
    Ok(graph)
}

/// For each number of letters up to `length`, the states that accept after exactly that many. Of
/// those that must first take an empty move, only the targets count. The sets come by their numbers.
fn finishing_states(
    nfa: &Moves,
    length: usize,
    limits: &Limits,
) -> Result<(Interner, Vec<u32>), Error> {
    let sources = nfa.edges.iter().map(|&(source, edge)| (edge.target, source));
    let sources = Grouped::new(nfa.len(), sources);
    let empty_sources = nfa.empty.iter().map(|&(source, target)| (target, source));
    let mut closure = Closure::new(Grouped::new(nfa.len(), empty_sources), vec![true; nfa.len()]);
    let mut sets = Interner::new();
    let mut finishing = vec![sets.intern(&nfa.ends())];
    for left in 0..length {
        // Sets are numbered as they appear, so one whose number is less has been met before.
        let set = finishing[left];
        if (set as usize) < left {
            finishing.push(finishing[set as usize + 1]);
            continue;
        }
        let targets = closure.of(sets.get(set).iter().copied());
        let mut earlier: Vec<u32> =
            targets.iter().flat_map(|&state| sources.get(state)).copied().collect();
        closure.steps += earlier.len();
        earlier.sort_unstable();
        earlier.dedup();
        finishing.push(sets.intern(&earlier));
        limits.check(Resource::Memory, sets.bytes())?;
        limits.check(Resource::Steps, closure.steps)?;
    }
    Ok((sets, finishing))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Alphabet, Dfa, Random};

    fn random_nfa(states: usize, random: &mut Random) -> Moves {
        let mut nfa = Moves { starts: vec![0], ..Moves::default() };
        for source in 0..states {
            nfa.accepting.push(random.index(6) == 0);
            // Mostly forward, which gives long chains, and so many states that simulate others.
            let near =
                |random: &mut Random| ((source + states + random.index(5) - 1) % states) as u32;
            for _ in 0..random.index(4) {
                let first = random.index(3) as u32;
                let last = 2.min(first + random.index(3) as u32);
                nfa.edges.push((source as u32, Edge { first, last, target: near(random) }));
            }
            if random.index(4) == 0 {
                nfa.empty.push((source as u32, near(random)));
            }
        }
        nfa
    }

    #[test]
    fn pruning_changes_no_language() {
        let (mut random, limits) = (Random::from_seed(1), Limits::default());
        let minimal =
            |graph| Dfa::from_graph(Alphabet::new(0..3).unwrap(), graph, limits).minimize();
        let mut smaller = 0;
        for round in 0..2000 {
            let nfa = random_nfa(if round % 4 == 0 { 70 } else { 2 + round % 20 }, &mut random);
            let pruning = || {
                let mut sweep = Sweep::new(&nfa);
                sweep.closure.simulation = Simulation::new(&nfa, &limits);
                sweep
            };
            let Ok(plain) = determinize(&nfa, &limits.with(Resource::States, 2000)) else {
                continue;
            };
            let pruned = all_lengths(&nfa, pruning(), &limits).unwrap();
            smaller += usize::from(pruned.len() < plain.len());
            assert_eq!(minimal(pruned), minimal(plain), "{nfa:?}");

            let (sets, finishing) = finishing_states(&nfa, 7, &limits).unwrap();
            let [pruned, plain] = [pruning(), Sweep::new(&nfa)].map(|sweep| {
                minimal(by_position(&nfa, sweep, &sets, &finishing, &limits).unwrap())
            });
            assert_eq!(pruned, plain, "{nfa:?}");
        }
        assert!(smaller > 300, "{smaller}");
    }
}
