//! Runs an automaton on one word, in time proportional to the word's length times the automaton's
//! size.
//!
//! Each look-around takes one pass, inner ones first, which finds every position where it holds. A
//! look-behind reads forward and a look-ahead backward, and both start afresh at each position.

use super::{Guard, Guarded, Lookaround};
use crate::machine::graph::Edge;
use crate::machine::grouped::Grouped;
use crate::{Error, Limits, Resource};

pub(crate) struct Simulator {
    forward: Direction,
    backward: Direction,
    starts: Vec<u32>,
    accepting: Vec<bool>,
    lookarounds: Vec<Lookaround>,
}

struct Direction {
    edges: Grouped<Edge>,
    empty: Grouped<(Option<Guard>, u32)>,
}

impl Simulator {
    pub(crate) fn new(guarded: Guarded) -> Self {
        let states = guarded.moves.len();
        let edges = guarded.moves.edges.iter().copied();
        let turned = |(source, edge): (u32, Edge)| (edge.target, Edge { target: source, ..edge });
        let empty = guarded.empty_moves();
        let forward = Direction {
            edges: Grouped::new(states, edges.clone()),
            empty: Grouped::new(states, empty.clone().map(|(from, guard, to)| (from, (guard, to)))),
        };
        let backward = Direction {
            edges: Grouped::new(states, edges.skip(guarded.main_edges).map(turned)),
            empty: Grouped::new(states, empty.map(|(from, guard, to)| (to, (guard, from)))),
        };
        let Guarded { moves, lookarounds, .. } = guarded;
        Self { forward, backward, starts: moves.starts, accepting: moves.accepting, lookarounds }
    }

    pub(crate) fn accepts(&self, word: &[u32], limits: &Limits) -> Result<bool, Error> {
        let positions = word.len() + 1;
        limits.check(Resource::Memory, positions.saturating_mul(self.lookarounds.len()))?;
        let mut run = Run {
            limits,
            holds: Vec::new(),
            active: Vec::new(),
            pending: Vec::new(),
            seen: vec![0; self.accepting.len()],
            round: 0,
            steps: 0,
        };
        for &Lookaround { start, end, behind } in &self.lookarounds {
            let (direction, from, to) =
                if behind { (&self.forward, start, end) } else { (&self.backward, end, start) };
            let mut holds = vec![false; positions];
            run.pending.clear();
            for done in 0..positions {
                let position = if behind { done } else { word.len() - done };
                run.pending.push(from);
                run.close(direction, position)?;
                holds[position] = run.active.contains(&to);
                let next = if behind { Some(position) } else { position.checked_sub(1) };
                if let Some(&letter) = next.and_then(|next| word.get(next)) {
                    run.read(direction, letter);
                }
            }
            run.holds.push(holds);
        }
        run.pending.clone_from(&self.starts);
        for (position, &letter) in word.iter().enumerate() {
            run.close(&self.forward, position)?;
            run.read(&self.forward, letter);
        }
        run.close(&self.forward, word.len())?;
        Ok(run.active.iter().any(|&state| self.accepting[state as usize]))
    }
}

struct Run<'a> {
    limits: &'a Limits,
    /// For each look-around that is done, whether it holds at each position.
    holds: Vec<Vec<bool>>,
    active: Vec<u32>,
    pending: Vec<u32>,
    /// The round in which each state was last made active.
    seen: Vec<usize>,
    round: usize,
    steps: usize,
}

impl Run<'_> {
    /// Makes active the pending states, and all that open empty moves lead to.
    fn close(&mut self, direction: &Direction, position: usize) -> Result<(), Error> {
        self.round += 1;
        self.active.clear();
        while let Some(state) = self.pending.pop() {
            self.steps += 1;
            if std::mem::replace(&mut self.seen[state as usize], self.round) == self.round {
                continue;
            }
            self.active.push(state);
            let is_open =
                |guard: Guard| self.holds[guard.lookaround as usize][position] != guard.negated;
            let open =
                direction.empty.get(state).iter().filter(|(guard, _)| guard.is_none_or(is_open));
            self.pending.extend(open.map(|&(_, target)| target));
        }
        self.limits.check(Resource::Steps, self.steps)
    }

    fn read(&mut self, direction: &Direction, letter: u32) {
        for &state in &self.active {
            let edges = direction.edges.get(state);
            self.steps += edges.len();
            self.pending
                .extend(edges.iter().filter(|edge| edge.covers(letter)).map(|edge| edge.target));
        }
    }
}
