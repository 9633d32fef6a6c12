//! What a language starts from.

use std::fmt;
use std::sync::Arc;

use cancel::Cache;

use super::{Operation, Recipe};
use crate::machine::moves::Moves;
use crate::machine::subset::determinize_at_length;
use crate::regex::read::lookaround::{Guarded, Simulator};
use crate::{Alphabet, Dfa, Error, Limits, Pattern, Resource};

/// A simulator is built for words of at least this length, so that short ones share it.
const LEAST_HORIZON: usize = 256;

pub(crate) struct Source<S> {
    pub(super) alphabet: Alphabet<S>,
    pub(super) form: Form<S>,
    /// The last one built, with its horizon.
    simulator: Cache<Option<(usize, Arc<Simulator>)>>,
}

#[derive(Debug)]
pub(super) enum Form<S> {
    Minimal(Dfa<S>),
    Nfa(Moves),
    /// The alphabet is the source's own, which for a pattern is of characters.
    Pattern(Pattern, Alphabet<char>),
    Derived(Operation, Vec<Recipe<S>>),
}

impl<S: fmt::Debug> fmt::Debug for Source<S> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.form.fmt(out)
    }
}

impl Source<char> {
    pub(crate) fn of_pattern(pattern: &Pattern, alphabet: &Alphabet<char>) -> Result<Self, Error> {
        pattern.check_alphabet(alphabet)?;
        Ok(Self::new(alphabet.clone(), Form::Pattern(pattern.clone(), alphabet.clone())))
    }
}

impl<S: Clone + Ord> Source<S> {
    fn new(alphabet: Alphabet<S>, form: Form<S>) -> Self {
        Self { alphabet, form, simulator: Cache::default() }
    }

    pub(crate) fn of_dfa(dfa: &Dfa<S>) -> Self {
        Self::new(dfa.alphabet.clone(), Form::Minimal(dfa.minimize()))
    }

    pub(crate) fn of_moves(alphabet: Alphabet<S>, moves: Moves) -> Self {
        Self::new(alphabet, Form::Nfa(moves))
    }

    pub(super) fn derived(
        alphabet: Alphabet<S>,
        operation: Operation,
        operands: Vec<Recipe<S>>,
    ) -> Self {
        Self::new(alphabet, Form::Derived(operation, operands))
    }

    /// The nesting of the deepest pattern in it.
    pub(super) fn pattern_nesting(&self) -> usize {
        match &self.form {
            Form::Minimal(_) | Form::Nfa(_) => 0,
            Form::Pattern(pattern, _) => pattern.nesting(),
            Form::Derived(_, operands) => {
                operands.iter().map(|operand| operand.pattern_nesting).max().unwrap_or(0)
            }
        }
    }

    /// Its factors, if it is a concatenation. A long chain of them then needs no recursion.
    pub(super) fn factors(&self) -> Option<Vec<Recipe<S>>> {
        match &self.form {
            Form::Derived(Operation::Concatenation, factors) => Some(factors.clone()),
            _ => None,
        }
    }

    /// A length that no word is shorter than.
    pub(super) fn least_length(&self) -> usize {
        match &self.form {
            Form::Pattern(pattern, _) => pattern.least_length(),
            Form::Derived(operation, operands) => operation.least_length(
                operands.iter().map(Recipe::least_length).fold(0, usize::saturating_add),
            ),
            _ => 0,
        }
    }

    /// Its automaton. With a `horizon`, that need be right only for words of at most that length.
    fn compile(&self, horizon: Option<usize>, limits: &Limits) -> Result<Guarded, Error> {
        Ok(match &self.form {
            Form::Minimal(dfa) => dfa.moves().into(),
            Form::Nfa(moves) => {
                limits.check(Resource::States, moves.len()).map(|()| moves.clone())?.into()
            }
            Form::Pattern(pattern, alphabet) => pattern.compile(alphabet, horizon, limits)?,
            Form::Derived(operation, operands) => {
                let mut operands = operands.iter().map(|operand| {
                    let moves = match (!operation.only_links()).then(|| operand.quick_dfa()) {
                        Some(Some(dfa)) => dfa.moves(),
                        _ => operand.moves(operation.horizon_of_operands(horizon), limits)?,
                    };
                    moves.over(&operand.alphabet, &self.alphabet, limits)
                });
                operation.apply(&mut operands, self.alphabet.len() as u32, horizon, limits)?.into()
            }
        })
    }

    pub(super) fn moves(&self, horizon: Option<usize>, limits: &Limits) -> Result<Moves, Error> {
        self.compile(horizon, limits)?.resolve(self.alphabet.len() as u32, limits)
    }

    /// A minimal DFA that is right up to the horizon, if there is one.
    pub(super) fn dfa(&self, horizon: Option<usize>, limits: &Limits) -> Result<Dfa<S>, Error> {
        if let Form::Minimal(dfa) = &self.form {
            return Ok(dfa.clone());
        }
        Dfa::minimal_of(self.alphabet.clone(), &self.moves(horizon, limits)?, *limits)
    }

    /// The minimal DFA of the words read backwards.
    pub(super) fn backward_dfa(&self, limits: &Limits) -> Result<Dfa<S>, Error> {
        Dfa::minimal_of(self.alphabet.clone(), &self.moves(None, limits)?.reverse(), *limits)
    }

    /// The minimal DFA of the words of one length.
    pub(super) fn dfa_of_length(&self, length: usize, limits: &Limits) -> Result<Dfa<S>, Error> {
        let graph = determinize_at_length(&self.moves(Some(length), limits)?, length, limits)?;
        Ok(Dfa::from_graph(self.alphabet.clone(), graph, *limits).minimize())
    }

    pub(super) fn accepts(&self, word: &[S], limits: &Limits) -> Result<bool, Error> {
        if let Form::Minimal(dfa) = &self.form {
            return Ok(dfa.accepts(word.iter().cloned()));
        }
        let Ok(letters) = self.alphabet.letters(word) else { return Ok(false) };
        let mut kept = self.simulator.lock();
        let simulator = match &*kept {
            Some((horizon, simulator)) if word.len() <= *horizon => simulator.clone(),
            _ => {
                let horizon = word.len().next_power_of_two().max(LEAST_HORIZON);
                let simulator = Simulator::new(self.compile(Some(horizon), limits)?);
                kept.insert((horizon, Arc::new(simulator))).1.clone()
            }
        };
        drop(kept);
        simulator.accepts(&letters, limits)
    }
}
