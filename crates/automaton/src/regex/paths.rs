//! An automaton with one path for each way in which a regex matches.

use super::write::terms::{Id, MANY, Run, Term};
use crate::machine::moves::Moves;
use crate::{Error, Nfa, Regex};

/// What a path does where it reads nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Mark {
    /// Enters the alternative with this number, from 1.
    Alternative(u32),
    EndOfAlternative,
    Repetition,
    /// Enters one more copy of a repetition's body.
    Copy,
    EndOfRepetition,
    EmptyWord,
}

#[derive(Clone)]
pub(super) enum State<'a> {
    /// Reads a letter of some ranges, and goes to the next state.
    Read(&'a [(u32, u32)], u32),
    /// Goes to one of some different states.
    Fork(Vec<(Mark, u32)>),
}

/// Its moves are filled in later, or it is the end.
const UNFINISHED: State = State::Fork(Vec::new());
/// A state with its share of the forks' lists.
const STATE_BYTES: usize = 64;

pub(super) const START: u32 = 0;
pub(super) const END: u32 = 1;

struct Builder<'a> {
    states: Vec<State<'a>>,
    /// A state that is to match a term, and the state that follows.
    tasks: Vec<(u32, Id, u32)>,
}

impl<'a> Builder<'a> {
    fn add(&mut self, state: State<'a>) -> u32 {
        self.states.push(state);
        self.states.len() as u32 - 1
    }

    /// A state that will match the term and then go on to `next`.
    fn before(&mut self, id: Id, next: u32) -> u32 {
        let state = self.add(UNFINISHED);
        self.tasks.push((state, id, next));
        state
    }

    fn union(&mut self, alternatives: &[Id], next: u32) -> State<'a> {
        let end = self.add(State::Fork(vec![(Mark::EndOfAlternative, next)]));
        let enter = |(&id, number)| (Mark::Alternative(number), self.before(id, end));
        State::Fork(alternatives.iter().zip(1..).map(enter).collect())
    }

    /// There is a fork for each number of copies so far. That of a star's last number is a loop.
    fn repetition(&mut self, run: Run, next: u32) -> State<'a> {
        let first = self.states.len() as u32;
        let last = written_copies(run);
        self.states.extend((0..=last).map(|_| UNFINISHED));
        for done in 0..=last {
            let stop = (done >= run.min).then_some((Mark::EndOfRepetition, next));
            let after_copy = first + last.min(done + 1);
            let go_on = (done < run.max).then(|| (Mark::Copy, self.before(run.body, after_copy)));
            self.states[(first + done) as usize] =
                State::Fork(stop.into_iter().chain(go_on).collect());
        }
        State::Fork(vec![(Mark::Repetition, first)])
    }
}

fn written_copies(run: Run) -> u32 {
    if run.max == MANY { run.min } else { run.max }
}

impl<S: Clone + Ord> Regex<S> {
    /// The states, whose paths from [`START`] to [`END`] are the ways to match.
    pub(super) fn paths(&self) -> Result<Vec<State<'_>>, Error> {
        let mut builder =
            Builder { states: vec![UNFINISHED; 2], tasks: vec![(START, self.root, END)] };
        let check =
            |states: usize| self.limits.check_size(states, states.saturating_mul(STATE_BYTES));
        while let Some((state, id, next)) = builder.tasks.pop() {
            check(builder.states.len())?;
            builder.states[state as usize] = match self.terms.get(id) {
                Term::Letters(ranges) => State::Read(ranges, next),
                Term::Union(alternatives) => builder.union(alternatives, next),
                Term::Repetition(run) => {
                    check(builder.states.len().saturating_add(written_copies(*run) as usize))?;
                    builder.repetition(*run, next)
                }
                Term::Concatenation(factors) => match self.in_order(factors).split_first() {
                    None => State::Fork(vec![(Mark::EmptyWord, next)]),
                    Some((&first, others)) => {
                        let rest = others.iter().rfold(next, |next, &id| builder.before(id, next));
                        builder.tasks.push((state, first, rest));
                        UNFINISHED
                    }
                },
            };
        }
        Ok(builder.states)
    }

    pub(crate) fn to_nfa(&self) -> Result<Nfa<S>, Error> {
        let mut moves = Moves { starts: vec![START], ..Moves::default() };
        for (source, state) in (0..).zip(self.paths()?) {
            moves.accepting.push(source == END);
            match state {
                State::Read(ranges, next) => moves.add_ranges(source, ranges, next),
                State::Fork(forks) => moves.empty.extend(forks.iter().map(|fork| (source, fork.1))),
            }
            moves.check(&self.limits)?;
        }
        Ok(Nfa { alphabet: self.alphabet.clone(), moves, limits: self.limits })
    }
}
