//! What a language starts from.

use std::fmt;
use std::sync::{Arc, Mutex};

use crate::machine::moves::Moves;
use crate::machine::subset::determinize_at_length;
use crate::regex::read::lookaround::{Guarded, Simulator};
use crate::{Alphabet, Dfa, Error, Limits};

/// A simulator is built for words of at least this length, so that short ones share it.
const LEAST_HORIZON: usize = 256;

/// A description of a language, free of the symbol type.
pub(crate) trait Compile: fmt::Debug + Send + Sync + std::panic::RefUnwindSafe {
    /// Its automaton. With a `horizon`, that need be right only for words of at most that length.
    fn compile(&self, horizon: Option<usize>, limits: &Limits) -> Result<Guarded, Error>;

    /// A length that no word is shorter than.
    fn least_length(&self) -> usize {
        0
    }
}

impl Compile for Moves {
    fn compile(&self, _: Option<usize>, limits: &Limits) -> Result<Guarded, Error> {
        limits.check(crate::Resource::States, self.len())?;
        Ok(self.clone().into())
    }
}

pub(crate) struct Source<S> {
    pub(super) alphabet: Alphabet<S>,
    form: Form<S>,
    /// The last one built, with its horizon.
    simulator: Mutex<Option<(usize, Arc<Simulator>)>>,
}

#[derive(Debug)]
enum Form<S> {
    Minimal(Dfa<S>),
    Described(Box<dyn Compile>),
}

impl<S: fmt::Debug> fmt::Debug for Source<S> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.form.fmt(out)
    }
}

impl<S: Clone + Ord> Source<S> {
    pub(crate) fn new(alphabet: Alphabet<S>, description: impl Compile + 'static) -> Self {
        Self { alphabet, form: Form::Described(Box::new(description)), simulator: Mutex::default() }
    }

    pub(super) fn of_dfa(dfa: &Dfa<S>) -> Self {
        let form = Form::Minimal(dfa.minimize());
        Self { alphabet: dfa.alphabet.clone(), form, simulator: Mutex::default() }
    }

    pub(super) fn least_length(&self) -> usize {
        match &self.form {
            Form::Minimal(_) => 0,
            Form::Described(description) => description.least_length(),
        }
    }

    fn moves(&self, horizon: Option<usize>, limits: &Limits) -> Result<Moves, Error> {
        match &self.form {
            Form::Minimal(dfa) => Ok(dfa.moves()),
            Form::Described(description) => {
                description.compile(horizon, limits)?.resolve(self.alphabet.len() as u32, limits)
            }
        }
    }

    /// A minimal DFA that is right up to the horizon, if there is one.
    pub(super) fn dfa(&self, horizon: Option<usize>, limits: &Limits) -> Result<Dfa<S>, Error> {
        if let Form::Minimal(dfa) = &self.form {
            return Ok(dfa.clone());
        }
        Dfa::minimal_of(self.alphabet.clone(), &self.moves(horizon, limits)?, *limits)
    }

    /// The minimal DFA of the words of one length.
    pub(super) fn dfa_of_length(&self, length: usize, limits: &Limits) -> Result<Dfa<S>, Error> {
        let graph = determinize_at_length(&self.moves(Some(length), limits)?, length, limits)?;
        Ok(Dfa::from_graph(self.alphabet.clone(), graph, *limits).minimize())
    }

    pub(super) fn accepts(&self, word: &[S], limits: &Limits) -> Result<bool, Error> {
        let description = match &self.form {
            Form::Minimal(dfa) => return Ok(dfa.accepts(word.iter().cloned())),
            Form::Described(description) => description,
        };
        let Ok(letters) = self.alphabet.letters(word) else { return Ok(false) };
        let mut kept = cancel::lock(&self.simulator);
        let simulator = match &*kept {
            Some((horizon, simulator)) if word.len() <= *horizon => simulator.clone(),
            _ => {
                let horizon = word.len().next_power_of_two().max(LEAST_HORIZON);
                let simulator = Simulator::new(description.compile(Some(horizon), limits)?);
                kept.insert((horizon, Arc::new(simulator))).1.clone()
            }
        };
        drop(kept);
        simulator.accepts(&letters, limits)
    }
}
