//! Which automata answer a question about some lengths. Each function here lists its methods, and
//! [one rule](crate::budget::turns) chooses among them.

use std::ops::Range;

use series::Lengths;

use super::Recipe;
use super::built::{Automaton, QUICK};
use crate::budget::turns::{Method, in_turn};
use crate::{Dfa, Error};

/// A DFA this small is counted at once, so the other direction is not tried.
const SMALL_STATES: usize = 200;
/// Reading backwards seldom helps, so it gets one part in this many of each budget, and of the limits.
const BACKWARD_SHARE: usize = 4;
/// The third attempt of [`Recipe::automaton_of_seeds`].
const SEEDS_BUDGET: usize = 300_000;

/// Which way a question lets its automaton read. Counts stay the same when every word is reversed.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Direction {
    Forward,
    Either,
}

#[derive(Clone, Debug)]
pub(crate) struct Counter<S> {
    pub(crate) dfa: Dfa<S>,
    /// Whether it has the words reversed.
    pub(crate) is_backward: bool,
}

impl<S> Counter<S> {
    pub(crate) fn forward(dfa: Dfa<S>) -> Self {
        Self { dfa, is_backward: false }
    }
}

type Choice<S> = (Automaton, Dfa<S>);

impl<S: Clone + Ord> Recipe<S> {
    fn method(&self, automaton: Automaton) -> Method<'_, Choice<S>> {
        // A first match depends on the direction, and on shorter words.
        let applies =
            !self.mixes_lengths || matches!(automaton, Automaton::Whole | Automaton::UpTo(_));
        Method::new(move |budget| {
            applies.then(|| Ok((automaton, self.automaton(automaton, budget)?))).transpose()
        })
    }

    /// The methods that give one DFA for all the lengths below an end.
    fn for_all_below(&self, end: usize) -> Vec<Method<'_, Choice<S>>> {
        let whole = self.method(Automaton::Whole);
        match end {
            usize::MAX => vec![whole],
            // The whole DFA is no smaller, but it serves later questions too.
            _ => vec![whole.up_to(QUICK), self.method(Automaton::UpTo(end.saturating_sub(1)))],
        }
    }

    /// One DFA for all the lengths, or the last length's own. That is taken to be the most expensive of its kind.
    fn choose(&self, lengths: &Range<usize>, direction: Direction) -> Result<Choice<S>, Error> {
        let mut methods = self.for_all_below(lengths.end);
        if direction == Direction::Either {
            let most = self.limits.full_budget() / BACKWARD_SHARE;
            methods.push(self.method(Automaton::Backward).with_share(BACKWARD_SHARE).up_to(most));
        }
        if lengths.end < usize::MAX {
            let last = lengths.end.saturating_sub(1);
            methods.push(self.method(Automaton::OfLength(last)).with_share(lengths.len()));
        }
        in_turn(&self.limits, methods)
    }

    /// The chosen DFA, or that of the other direction if it is quickly built and smaller.
    fn smaller(&self, (automaton, dfa): Choice<S>, direction: Direction) -> Counter<S> {
        let chosen = Counter { dfa, is_backward: automaton == Automaton::Backward };
        let states = chosen.dfa.graph.len();
        let other = match chosen.is_backward {
            _ if direction == Direction::Forward
                || self.mixes_lengths
                || states <= SMALL_STATES =>
            {
                None
            }
            true => self.quick_dfa(),
            false => {
                self.automaton(Automaton::Backward, &self.limits.within(states.min(QUICK))).ok()
            }
        };
        let other = other.filter(|other| other.graph.len() < states);
        other.map_or(chosen.clone(), |dfa| Counter { dfa, is_backward: !chosen.is_backward })
    }

    /// A DFA for all lengths.
    pub(crate) fn counter(&self, direction: Direction) -> Result<Counter<S>, Error> {
        Ok(self.smaller(self.choose(&(0..usize::MAX), direction)?, direction))
    }

    /// The lengths in parts, ascending, each with a DFA that has the right counts for those lengths.
    pub(crate) fn counters(
        &self,
        lengths: Lengths,
        direction: Direction,
    ) -> Result<impl Iterator<Item = Result<(Lengths, Counter<S>), Error>> + use<S>, Error> {
        let mut apart = lengths.saturated();
        let last = match self.choose(&apart, direction)? {
            (Automaton::OfLength(_), dfa) => {
                apart.next_back().map(|last| (last.into(), Counter::forward(dfa)))
            }
            choice => {
                apart = 0..0;
                Some((lengths, self.smaller(choice, direction)))
            }
        };
        let recipe = self.clone();
        let by_position = move |length: usize| {
            let dfa = recipe.automaton(Automaton::OfLength(length), &recipe.limits)?;
            Ok((length.into(), Counter::forward(dfa)))
        };
        Ok(apart.map(by_position).chain(last.map(Ok)))
    }

    /// Fails if some of the lengths are out of reach. If one DFA serves them best, that is
    /// [known](Recipe::known_below) afterwards.
    pub(crate) fn prepare(&self, lengths: &Range<usize>) -> Result<(), Error> {
        self.choose(lengths, Direction::Forward).map(drop)
    }

    /// A DFA for one length of a range, for a caller that may want no other.
    ///
    /// One DFA for the whole range gets as much as all the lengths `so_far` have had together.
    pub(crate) fn dfa_at(
        &self,
        length: usize,
        range: &Range<usize>,
        so_far: usize,
    ) -> Result<Dfa<S>, Error> {
        // Without an end, the lengths could go on for ever, so they share the limits.
        let most =
            if range.end == usize::MAX { self.limits.full_budget() / so_far } else { usize::MAX };
        let mut methods = self.for_all_below(range.end);
        methods.push(self.method(Automaton::OfLength(length)).with_share(so_far).up_to(most));
        Ok(in_turn(&self.limits, methods)?.1)
    }

    /// The DFA from which weighted words of one length are drawn. What a seed means depends on which weights its moves
    /// have, so the order of these attempts is fixed.
    pub(crate) fn automaton_of_seeds(&self, length: usize) -> Result<Dfa<S>, Error> {
        let (up_to, of_length) = (Automaton::UpTo(length), Automaton::OfLength(length));
        let attempts = [
            (up_to, QUICK),
            (of_length, SEEDS_BUDGET),
            (up_to, usize::MAX),
            (of_length, usize::MAX),
        ];
        let applicable =
            attempts.into_iter().filter(|attempt| !self.mixes_lengths || attempt.0 != of_length);
        // What earlier questions have built must not change the outcome.
        let fresh = self.clone().with_limits(self.limits);
        let quick = self.automaton(Automaton::Whole, &self.limits.within(QUICK));
        applicable.fold(quick, |outcome, (automaton, budget)| {
            outcome.or_else(|_| fresh.automaton(automaton, &self.limits.within(budget)))
        })
    }
}
