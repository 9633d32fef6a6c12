//! One step of the subset construction.

use crate::machine::graph::Edge;
use crate::machine::grouped::Grouped;
use crate::machine::moves::Moves;
use crate::machine::simulation::Simulation;
use crate::{Error, Limits, Resource};

/// Finds where each letter leads from a subset.
pub(super) struct Sweep {
    pub(super) edges: Grouped<Edge>,
    pub(super) closure: Closure,
    /// The subset's edges, by their first letters.
    leaving: Vec<Edge>,
    /// Those that cover the letter that the sweep has reached.
    open: Vec<Edge>,
}

impl Sweep {
    pub(super) fn new(nfa: &Moves) -> Self {
        let edges = Grouped::new(nfa.len(), nfa.edges.iter().copied());
        // States that neither read nor accept cannot tell two subsets apart.
        let matters = |(state, &accepting)| accepting || !edges.get(state).is_empty();
        let matters = (0..).zip(&nfa.accepting).map(matters).collect();
        let closure = Closure::new(Grouped::new(nfa.len(), nfa.empty.iter().copied()), matters);
        Self { edges, closure, leaving: Vec::new(), open: Vec::new() }
    }

    pub(super) fn gather(&mut self, members: &[u32]) {
        self.leaving.clear();
        for &state in members {
            self.leaving.extend_from_slice(self.edges.get(state));
        }
        self.leaving.sort_unstable_by_key(|edge| edge.first);
    }

    /// Calls `found` with the first and last letter of each range, upward, and its subset.
    pub(super) fn for_each_range(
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
pub(super) struct Closure {
    empty: Grouped<u32>,
    pub(super) matters: Vec<bool>,
    /// The round in which each state was last seen.
    seen: Vec<u64>,
    round: u64,
    pub(super) steps: usize,
    stack: Vec<u32>,
    subset: Vec<u32>,
    /// If there is one, the states that it shows to be redundant do not matter.
    pub(super) simulation: Option<Simulation>,
}

impl Closure {
    pub(super) fn new(empty: Grouped<u32>, matters: Vec<bool>) -> Self {
        Self {
            empty,
            seen: vec![0; matters.len()],
            matters,
            round: 0,
            steps: 0,
            stack: Vec::new(),
            subset: Vec::new(),
            simulation: None,
        }
    }

    pub(super) fn of(&mut self, seeds: impl Iterator<Item = u32>) -> &[u32] {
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
        match &self.simulation {
            Some(simulation) => self.steps += simulation.prune(&mut self.subset),
            None => self.subset.sort_unstable(),
        }
        &self.subset
    }
}
