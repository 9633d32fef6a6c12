//! Turns look-around into plain moves.
//!
//! A state of the new NFA is a state of the main automaton with a *past* and a
//! [condition](super::claims) on the rest of the word. A guarded move adds its look-around's claim
//! to the condition, and a letter moves every thread in the condition on.
//!
//! The past is all that matters of the letters read. A look-behind starts a thread at every
//! position, and the past holds those that still run. It also holds the claim that each look-around
//! makes at this position. For a look-behind that is the threads that have just arrived, whose
//! conditions come from look-aheads inside it.

use hashbrown::{HashMap, HashSet};

use super::claims::{ALWAYS, ARRIVED, Claim, Claims, Condition, FALSE, TRUE, Thread};
use super::{Guard, Guarded};
use crate::machine::discovered::Discovered;
use crate::machine::graph::Edge;
use crate::machine::grouped::Grouped;
use crate::machine::interner::Interner;
use crate::machine::moves::Moves;
use crate::{Error, Limits, Resource};

/// The steps charged for a look-up in a hash table.
const LOOK_UP_STEPS: usize = 20;
/// The bytes of a state of the new NFA in the search's list and table.
const STATE_BYTES: usize = 48;

impl Guarded {
    /// An NFA with the same words, over an alphabet of the given number of letters.
    pub(crate) fn resolve(self, letters: u32, limits: &Limits) -> Result<Moves, Error> {
        if self.guards.is_empty() {
            return Ok(self.moves);
        }
        let mut resolver = Resolver::new(&self, letters, limits);
        let first_past = resolver.past_after(None)?;
        let mut found = Discovered::new((self.moves.starts[0], first_past, ALWAYS));
        let mut new = Moves { starts: vec![0], ..Moves::default() };
        while let Some((state, past, condition)) = found.get(new.len()) {
            let source = new.add_state();
            new.accepting[source as usize] =
                self.moves.accepting[state as usize] && resolver.claims.holds_at_end(condition);
            for at in 0..resolver.empty.get(state).len() {
                let (guard, target) = resolver.empty.get(state)[at];
                let views = resolver.pasts.get(past).as_chunks().0;
                if let Some(condition) = pass(&mut resolver.claims, guard, condition, views) {
                    new.empty.push((source, found.number((target, past, condition))));
                }
            }
            for at in 0..resolver.edges.get(state).len() {
                let edge = resolver.edges.get(state)[at];
                for (first, last, kind) in resolver.kinds_within(edge) {
                    if let Some((past, condition)) = resolver.read(past, condition, kind)? {
                        let target = found.number((edge.target, past, condition));
                        new.edges.push((source, Edge { first, last, target }));
                    }
                }
            }
            let bytes = new.bytes() + STATE_BYTES * new.len() + resolver.bytes();
            limits.check_size(new.len(), bytes)?;
        }
        Ok(new)
    }
}

/// A look-around's part of the past: its claim here, and its threads that still run, as a claim.
type View = [Claim; 2];

/// The condition after an empty move, unless the move is closed.
fn pass(
    claims: &mut Claims,
    guard: Option<Guard>,
    condition: Condition,
    views: &[View],
) -> Option<Condition> {
    let Some(Guard { lookaround, negated }) = guard else { return Some(condition) };
    claims.and(condition, views[lookaround as usize][0], negated)
}

/// A letter read after some past.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Step {
    past: u32,
    letter: u32,
}

struct Resolver<'a> {
    guarded: &'a Guarded,
    limits: &'a Limits,
    edges: Grouped<Edge>,
    empty: Grouped<(Option<Guard>, u32)>,
    is_end: Vec<bool>,
    /// The alphabet in runs. Each one's target is its *kind*: the first letter that no look-around
    /// tells from its own.
    runs: Vec<Edge>,
    claims: Claims,
    /// The views of all look-arounds, for each past.
    pasts: Interner,
    next_pasts: HashMap<Step, u32>,
    next_claims: HashMap<(Claim, Step), Claim>,
}

impl<'a> Resolver<'a> {
    fn new(guarded: &'a Guarded, letters: u32, limits: &'a Limits) -> Self {
        let states = guarded.moves.len();
        let mut is_end = vec![false; states];
        guarded.lookarounds.iter().for_each(|look| is_end[look.end as usize] = true);
        let empty = guarded.empty_moves().map(|(source, guard, target)| (source, (guard, target)));
        Self {
            guarded,
            limits,
            edges: Grouped::new(states, guarded.moves.edges.iter().copied()),
            empty: Grouped::new(states, empty),
            is_end,
            runs: runs(&guarded.moves.edges[guarded.main_edges..], letters),
            claims: Claims::new(),
            pasts: Interner::new(),
            next_pasts: HashMap::new(),
            next_claims: HashMap::new(),
        }
    }

    fn bytes(&self) -> usize {
        let tables = self.next_pasts.allocation_size() + self.next_claims.allocation_size();
        self.claims.bytes() + self.pasts.bytes() + tables
    }

    fn charge(&mut self, steps: usize) -> Result<(), Error> {
        self.claims.steps += steps;
        self.limits.check(Resource::Steps, self.claims.steps)?;
        self.limits.check(Resource::Memory, self.bytes())
    }

    /// An edge's letters in ranges, each with its kind.
    fn kinds_within(&self, edge: Edge) -> Vec<(u32, u32, u32)> {
        let later = &self.runs[self.runs.partition_point(|run| run.last < edge.first)..];
        let met = later.iter().take_while(|run| run.first <= edge.last);
        met.map(|run| (run.first.max(edge.first), run.last.min(edge.last), run.target)).collect()
    }

    /// The past and the condition after a letter, unless the letter breaks the condition.
    fn read(
        &mut self,
        past: u32,
        condition: Condition,
        letter: u32,
    ) -> Result<Option<(u32, Condition)>, Error> {
        let step = Step { past, letter };
        let next = match self.next_pasts.get(&step) {
            Some(&next) => next,
            None => self.past_after(Some(step))?,
        };
        self.next_pasts.insert(step, next);
        let views = self.pasts.get(next).as_chunks().0.to_vec();
        self.charge(LOOK_UP_STEPS + views.len())?;
        Ok(self.condition_after(condition, step, &views)?.map(|condition| (next, condition)))
    }

    /// The past after a step, or at the start. Each view needs only the earlier ones.
    fn past_after(&mut self, step: Option<Step>) -> Result<u32, Error> {
        let mut views = Vec::new();
        for (at, lookaround) in self.guarded.lookarounds.iter().enumerate() {
            let mut seeds = vec![[lookaround.start, ALWAYS]];
            if let Some(step) = step {
                let [_, running]: View = self.pasts.get(step.past).as_chunks().0[at];
                seeds.extend(self.threads_after(running, step, &views)?);
            }
            let threads = self.close(seeds, &views)?;
            views.push(if lookaround.behind {
                let (arrived, running) = threads.iter().partition(|thread| thread[0] == ARRIVED);
                [self.claims.claim(arrived), self.claims.claim(running)]
            } else {
                [self.claims.claim(threads), FALSE]
            });
        }
        Ok(self.pasts.intern(views.as_flattened()))
    }

    /// In these three, `views` are those after the step.
    fn condition_after(
        &mut self,
        condition: Condition,
        step: Step,
        views: &[View],
    ) -> Result<Option<Condition>, Error> {
        if condition == ALWAYS {
            return Ok(Some(ALWAYS));
        }
        let (denied, required) = self.claims.parts(condition);
        let mut required = required.to_vec();
        for claim in &mut required {
            *claim = self.claim_after(*claim, step, views)?;
        }
        let denied = self.claim_after(denied, step, views)?;
        Ok(self.claims.condition(denied, required))
    }

    fn claim_after(&mut self, claim: Claim, step: Step, views: &[View]) -> Result<Claim, Error> {
        self.charge(LOOK_UP_STEPS)?;
        if claim == TRUE || claim == FALSE {
            return Ok(claim);
        }
        if let Some(&next) = self.next_claims.get(&(claim, step)) {
            return Ok(next);
        }
        let seeds = self.threads_after(claim, step, views)?;
        let threads = self.close(seeds, views)?;
        let next = self.claims.claim(threads);
        self.next_claims.insert((claim, step), next);
        Ok(next)
    }

    fn threads_after(
        &mut self,
        claim: Claim,
        step: Step,
        views: &[View],
    ) -> Result<Vec<Thread>, Error> {
        let mut moved = Vec::new();
        for &[state, condition] in self.claims.threads(claim) {
            if state == ARRIVED {
                moved.push([ARRIVED, condition]);
                continue;
            }
            let taken = self.edges.get(state).iter().filter(|edge| edge.covers(step.letter));
            moved.extend(taken.map(|edge| [edge.target, condition]));
        }
        let mut alive = Vec::new();
        for [state, condition] in moved {
            let condition = self.condition_after(condition, step, views)?;
            alive.extend(condition.map(|condition| [state, condition]));
        }
        Ok(alive)
    }

    /// The threads that empty moves lead to, as far as they can read or have arrived.
    fn close(&mut self, mut pending: Vec<Thread>, views: &[View]) -> Result<Vec<Thread>, Error> {
        let mut seen = HashSet::new();
        let mut threads = Vec::new();
        while let Some(thread @ [state, condition]) = pending.pop() {
            self.charge(LOOK_UP_STEPS)?;
            if !seen.insert(thread) {
                continue;
            }
            if state == ARRIVED || self.is_end[state as usize] {
                threads.push([ARRIVED, condition]);
                continue;
            }
            threads.extend((!self.edges.get(state).is_empty()).then_some(thread));
            for &(guard, target) in self.empty.get(state) {
                let condition = pass(&mut self.claims, guard, condition, views);
                pending.extend(condition.map(|condition| [target, condition]));
            }
        }
        Ok(threads)
    }
}

/// The alphabet in runs that no edge splits, each with the first letter that lies in the same
/// classes as its target.
fn runs(edges: &[(u32, Edge)], letters: u32) -> Vec<Edge> {
    // A class is the edges that were added together, between the same two states.
    let together = edges.chunk_by(|a, b| (a.0, a.1.target) == (b.0, b.1.target));
    let bounds = |class: &[(u32, Edge)]| -> Vec<u32> {
        class.iter().flat_map(|(_, edge)| [edge.first, edge.last + 1]).collect()
    };
    let classes: HashSet<Vec<u32>> = together.map(bounds).collect();
    let mut cuts: Vec<u32> = classes.iter().flatten().copied().chain([0, letters]).collect();
    cuts.sort_unstable();
    cuts.dedup();

    // Each class splits the kinds that it meets, and gives the part inside it a new number.
    let mut kinds = vec![0; cuts.len() - 1];
    let mut unused = 1..;
    for class in &classes {
        let mut renamed = HashMap::new();
        for range in class.as_chunks::<2>().0 {
            let [from, to] = range.map(|bound| cuts.partition_point(|&cut| cut < bound));
            for kind in &mut kinds[from..to] {
                *kind =
                    *renamed.entry(*kind).or_insert_with(|| unused.next().unwrap_or(usize::MAX));
            }
        }
    }
    let mut first_letters = HashMap::new();
    let run = |(bounds, kind): (&[u32], usize)| {
        let target = *first_letters.entry(kind).or_insert(bounds[0]);
        Edge { first: bounds[0], last: bounds[1] - 1, target }
    };
    cuts.windows(2).zip(kinds).map(run).collect()
}
