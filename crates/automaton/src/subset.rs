//! Determinisation by the subset construction.

use crate::graph::{Edge, Graph};
use crate::grouped::Grouped;
use crate::interner::Interner;
use crate::moves::Moves;
use crate::{Error, Limits, Resource};

/// The DFA of the subsets that can be reached. Its start is state 0.
pub(crate) fn determinize(nfa: &Moves, limits: &Limits) -> Result<Graph, Error> {
    let edges = Grouped::new(nfa.len(), nfa.edges.iter().copied());
    let mut closure = Closure::new(nfa, &edges);
    let mut subsets = Interner::new();
    subsets.intern(closure.of(nfa.starts.iter().copied()));

    let mut graph = Graph::new();
    let (mut leaving, mut open) = (Vec::<Edge>::new(), Vec::<Edge>::new());
    while graph.len() < subsets.len() {
        let members = subsets.get(graph.len() as u32);
        let accepting = members.iter().any(|&state| nfa.accepting[state as usize]);
        leaving.clear();
        for &state in members {
            leaving.extend_from_slice(edges.get(state));
        }
        leaving.sort_unstable_by_key(|edge| edge.first);

        // Sweep the letters upward; `open` holds the edges that cover the letter `first`.
        let (mut waiting, mut first) = (&leaving[..], 0);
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
            let subset = closure.of(open.iter().map(|edge| edge.target));
            if !subset.is_empty() {
                graph.push_edge(Edge { first, last, target: subsets.intern(subset) });
                limits.check_size(subsets.len(), subsets.bytes() + graph.bytes())?;
            }
            limits.check(Resource::Steps, closure.steps)?;
            open.retain(|edge| edge.last > last);
            first = last + 1;
        }
        graph.finish_state(accepting);
    }
    Ok(graph)
}

/// Follows empty moves. States that neither read nor accept are left out of the result, since
/// they cannot tell two subsets apart.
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
    fn new(nfa: &Moves, edges: &Grouped<Edge>) -> Self {
        let matters = |(state, &accepting)| accepting || !edges.get(state).is_empty();
        Self {
            empty: Grouped::new(nfa.len(), nfa.empty.iter().copied()),
            matters: (0..).zip(&nfa.accepting).map(matters).collect(),
            seen: vec![0; nfa.len()],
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
