//! Determinisation by the subset construction: for all lengths, or by position for one.

use hashbrown::HashMap;

use crate::machine::graph::{Edge, Graph};
use crate::machine::grouped::Grouped;
use crate::machine::interner::Interner;
use crate::machine::moves::Moves;
use crate::{Error, Limits, Resource};

/// With more edges, trying every range of letters in every subset costs more than a sweep.
const MOST_EDGES_FOR_BITS: usize = 256;

/// The DFA of the subsets that can be reached. Its start is state 0.
pub(crate) fn determinize(nfa: &Moves, limits: &Limits) -> Result<Graph, Error> {
    let mut sweep = Sweep::new(nfa);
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

/// The same DFA, with a subset as the bits of a word.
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
    let mut sweep = Sweep::new(nfa);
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

/// Finds where each letter leads from a subset.
struct Sweep {
    edges: Grouped<Edge>,
    closure: Closure,
    /// The subset's edges, by their first letters.
    leaving: Vec<Edge>,
    /// Those that cover the letter that the sweep has reached.
    open: Vec<Edge>,
}

impl Sweep {
    fn new(nfa: &Moves) -> Self {
        let edges = Grouped::new(nfa.len(), nfa.edges.iter().copied());
        // States that neither read nor accept cannot tell two subsets apart.
        let matters = |(state, &accepting)| accepting || !edges.get(state).is_empty();
        let matters = (0..).zip(&nfa.accepting).map(matters).collect();
        let closure = Closure::new(Grouped::new(nfa.len(), nfa.empty.iter().copied()), matters);
        Self { edges, closure, leaving: Vec::new(), open: Vec::new() }
    }

    fn gather(&mut self, members: &[u32]) {
        self.leaving.clear();
        for &state in members {
            self.leaving.extend_from_slice(self.edges.get(state));
        }
        self.leaving.sort_unstable_by_key(|edge| edge.first);
    }

    /// Calls `found` with the first and last letter of each range, upward, and its subset.
    fn for_each_range(
        &mut self,
        limits: &Limits,
        mut found: impl FnMut(u32, u32, &[u32]) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let open = &mut self.open;
        let mut waiting = &self.leaving[..];
        let mut first = 0;
        while !(open.is_empty() && waiting.is_empty()) {
            if open.is_empty() {
                first = waiting[0].first;
            }
            let (opening, later) =
                waiting.split_at(waiting.partition_point(|edge| edge.first <= first));
            open.extend_from_slice(opening);
            waiting = later;
            let before_next = waiting.first().map_or(u32::MAX, |edge| edge.first - 1);
            let last = open.iter().map(|edge| edge.last).fold(before_next, u32::min);
            let subset = self.closure.of(open.iter().map(|edge| edge.target));
            if !subset.is_empty() {
                found(first, last, subset)?;
            }
            limits.check(Resource::Steps, self.closure.steps)?;
            open.retain(|edge| edge.last > last);
            first = last + 1;
        }
        Ok(())
    }
}

/// Follows empty moves, and keeps the states that matter.
struct Closure {
    empty: Grouped<u32>,
    matters: Vec<bool>,
    /// The round in which each state was last seen.
    seen: Vec<u64>,
    round: u64,
    steps: usize,
    stack: Vec<u32>,
    subset: Vec<u32>,
}

impl Closure {
    fn new(empty: Grouped<u32>, matters: Vec<bool>) -> Self {
        Self {
            empty,
            seen: vec![0; matters.len()],
            matters,
            round: 0,
            steps: 0,
            stack: Vec::new(),
            subset: Vec::new(),
        }
    }

    fn of(&mut self, seeds: impl Iterator<Item = u32>) -> &[u32] {
        self.round += 1;
        self.subset.clear();
        self.stack.extend(seeds);
        while let Some(state) = self.stack.pop() {
            self.steps += 1;
            if std::mem::replace(&mut self.seen[state as usize], self.round) != self.round {
                if self.matters[state as usize] {
                    self.subset.push(state);
                }
                self.stack.extend(self.empty.get(state));
            }
        }
        self.subset.sort_unstable();
        &self.subset
    }
}
