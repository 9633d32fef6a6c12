//! Markov sources of any order.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Debug;

use series::{Monomial, MultiPolynomial};

use super::weighted::{State, Weighted};
use crate::budget::error::brief;
use crate::machine::discovered::Discovered;
use crate::machine::graph::Edge;
use crate::{Alphabet, Error, Limits};

/// A source of random words in which the chances of the next symbol depend on the *context*: the k symbols before it.
///
/// A word starts with fewer than k symbols behind it, so the empty context needs a row too. The other short contexts
/// are optional. If no context of some length has a row, then the next shorter length serves.
///
/// ```
/// use automaton::{Alphabet, Language, Markov};
///
/// // The weather stays as it is on three days of four, and yesterday was dry.
/// let row = |context: &str, dry: &str, wet: &str| (Vec::from_iter(context.chars()), [dry, wet].map(|chance| chance.parse().unwrap()));
/// let rows = [row("", "3/4", "1/4"), row("d", "3/4", "1/4"), row("w", "1/4", "3/4")];
/// let weather = Markov::new(Alphabet::new("dw".chars())?, rows)?;
/// let waits = Language::from_regex("[dw]*ww")?.first_matches().weighted().with_markov(&weather)?;
/// assert_eq!(waits.length_moments(..)?.mean().unwrap().to_string(), "20/3");
/// # Ok::<(), automaton::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Markov<S> {
    pub(crate) symbols: Alphabet<S>,
    /// For each context that can occur, from the empty one: each letter with a chance, and the next context's number.
    contexts: Vec<Vec<(u32, MultiPolynomial, u32)>>,
}

impl<S: Clone + Ord> Markov<S> {
    /// The source with a row for each context. A row has the chance of each symbol of the alphabet, in order. The
    /// longest context sets the order k.
    ///
    /// # Errors
    /// [`Error::Invalid`] if a row has the wrong length, a negative number, or a sum other than 1. Also if a context has
    /// a foreign symbol or two rows, or if it can occur and has no row.
    pub fn new(
        symbols: Alphabet<S>,
        rows: impl IntoIterator<Item = (Vec<S>, impl IntoIterator<Item = MultiPolynomial>)>,
    ) -> Result<Self, Error>
    where
        S: Debug,
    {
        Self::with_names(symbols, rows, |context| format!("{context:?}"))
    }

    /// Like [`Markov::new`], where `name` writes a context for an error's message.
    ///
    /// # Errors
    /// As for [`Markov::new`].
    pub fn with_names(
        symbols: Alphabet<S>,
        rows: impl IntoIterator<Item = (Vec<S>, impl IntoIterator<Item = MultiPolynomial>)>,
        name: impl Fn(&[S]) -> String,
    ) -> Result<Self, Error> {
        let name =
            |context: &[u32]| name(&Vec::from_iter(context.iter().map(|&at| symbols.symbol(at))));
        let fault = |context: &[u32], reason: &str| match context {
            [] => Error::invalid(format!("the empty context, which starts a word, {reason}")),
            _ => Error::invalid(format!("the context `{}` {reason}", brief(&name(context)))),
        };
        let mut table = BTreeMap::new();
        for (context, chances) in rows {
            let context = symbols
                .letters(&context)
                .map_err(|_| Error::invalid("a context has a symbol that has no column"))?;
            let chances = Vec::from_iter(chances);
            check_row(&chances, symbols.len()).map_err(|reason| fault(&context, &reason))?;
            if table.insert(context.clone(), chances).is_some() {
                return Err(fault(&context, "has two rows"));
            }
        }
        let lengths = BTreeSet::from_iter(table.keys().map(Vec::len));
        let order = lengths.last().copied().unwrap_or(0);
        let last = |word: &[u32], length: usize| word[word.len().saturating_sub(length)..].to_vec();
        let (mut contexts, mut found) = (Vec::new(), Discovered::new(Vec::new()));
        while let Some(history) = found.get(contexts.len()) {
            let context =
                last(&history, lengths.range(..=history.len()).last().copied().unwrap_or(0));
            let chances = table.get(&context).ok_or_else(|| fault(&context, "has no row"))?;
            let possible = (0..).zip(chances).filter(|(_, chance)| !chance.terms().is_empty());
            contexts.push(Vec::from_iter(possible.map(|(letter, chance)| {
                (
                    letter,
                    chance.clone(),
                    found.number(last(&[&history[..], &[letter]].concat(), order)),
                )
            })));
            found.check(contexts.len() * symbols.len() * CHANCE_BYTES, &Limits::default())?;
        }
        Ok(Self { symbols, contexts })
    }

    /// All words over an alphabet that the source can produce, with their chances.
    pub(crate) fn over(&self, alphabet: &Alphabet<S>, limits: Limits) -> Weighted<S> {
        let mut source = Weighted::without_states(alphabet, limits, 0);
        for context in &self.contexts {
            let known = context.iter().filter_map(|(own, chance, target)| {
                Some((alphabet.letter(&self.symbols.symbol(*own))?, (chance, *target)))
            });
            let mut state = State { is_accepting: true, moves: Vec::new() };
            for (letter, (chance, target)) in BTreeMap::from_iter(known) {
                state.push(Edge::single(letter, target), source.weights.number(chance.clone()));
            }
            source.states.push(state);
        }
        source
    }
}

/// A fraction in a list of one term, with its letter and target.
const CHANCE_BYTES: usize = 200;

pub(crate) fn is_negative(weight: &MultiPolynomial) -> bool {
    weight.to_number().is_some_and(|number| number < Default::default())
}

fn check_row(chances: &[MultiPolynomial], symbols: usize) -> Result<(), String> {
    cancel::checkpoint();
    if chances.len() != symbols {
        return Err(format!(
            "needs {symbols} probabilities, one for each letter, but has {}",
            chances.len()
        ));
    }
    if let Some(negative) = chances.iter().find(|chance| is_negative(chance)) {
        return Err(format!("has the negative probability {}", brief(&negative.to_string())));
    }
    let sum: MultiPolynomial = chances.iter().cloned().sum();
    match sum == Monomial::one().into() {
        true => Ok(()),
        false => {
            Err(format!("has probabilities that sum to {}, not to 1", brief(&sum.to_string())))
        }
    }
}
