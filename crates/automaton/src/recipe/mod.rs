//! Recipes for languages, whose automata are built only as far as a question needs.

mod accepts;
pub(crate) mod counting;
mod first_word;
mod operation;
pub(crate) mod plan;
mod realphabet;
mod source;

use std::collections::HashMap;
use std::sync::Arc;

use cancel::Lazy;
pub(crate) use operation::Operation;
pub(crate) use source::Source;

use crate::machine::moves::Moves;
use crate::{Alphabet, Dfa, Error, Limits, Regex, Resource};

/// The levels of nesting charged for an operand inside an operand, which is built by recursion.
const OPERAND_LEVELS: usize = 10;

/// A source, and the changes that are made to it. Clones share what has been built.
#[derive(Clone, Debug)]
pub(crate) struct Recipe<S> {
    source: Arc<Source<S>>,
    /// Applied in order. A long chain of them needs no recursion.
    changes: Vec<Arc<Change<S>>>,
    pub(crate) alphabet: Alphabet<S>,
    pub(crate) limits: Limits,
    /// How deep operands lie within operands.
    depth: usize,
    /// Whether the words of a length depend on the sources' shorter words.
    mixes_lengths: bool,
    built: Arc<Built<S>>,
}

#[derive(Debug)]
pub(crate) enum Change<S> {
    Union(Recipe<S>),
    Intersection(Recipe<S>),
    Difference(Recipe<S>),
    Avoid(Vec<Vec<S>>),
    /// Within the alphabet that the language had then.
    Complement(Alphabet<S>),
    Reverse,
    FirstMatches,
}

#[derive(Debug)]
struct Built<S> {
    dfa: Lazy<Result<Dfa<S>, Error>>,
    /// The DFA, if it takes only a moment to build.
    quick_dfa: Lazy<Option<Dfa<S>>>,
    /// A DFA of the words in the direction that needs fewer states, if one is quickly built.
    quick_counter: Lazy<Option<counting::Counter<S>>>,
    least_length: Lazy<usize>,
}

/// What a language shares with its clones and no other. An operand that occurs many times is worked
/// out once; otherwise k rounds of `x = x.union(&x)` would take 2^k.
type Identity<S> = *const Built<S>;

impl<S> Default for Built<S> {
    fn default() -> Self {
        Self {
            dfa: Lazy::default(),
            quick_dfa: Lazy::default(),
            quick_counter: Lazy::default(),
            least_length: Lazy::default(),
        }
    }
}

impl<S: Clone + Ord> Recipe<S> {
    pub(crate) fn new(source: Source<S>, limits: Limits) -> Self {
        let alphabet = source.alphabet.clone();
        let built = Arc::default();
        Self {
            source: Arc::new(source),
            changes: Vec::new(),
            alphabet,
            limits,
            depth: 0,
            mixes_lengths: false,
            built,
        }
    }

    pub(crate) fn with_limits(self, limits: Limits) -> Self {
        Self { limits, built: Arc::default(), ..self }
    }

    /// A word of each language in turn, over the union of their alphabets.
    pub(crate) fn concatenation(&self, other: &Self) -> Result<Self, Error> {
        let mut factors = self
            .source
            .factors()
            .filter(|_| self.changes.is_empty())
            .unwrap_or_else(|| vec![self.clone()]);
        factors.push(other.clone());
        self.derived(Operation::Concatenation, factors, self.alphabet.union(&other.alphabet)?)
    }

    /// The result of an operation on this language and perhaps another, over the union of their alphabets.
    pub(crate) fn apply(&self, operation: Operation, other: Option<&Self>) -> Result<Self, Error> {
        let alphabet = self.alphabet.union(&other.unwrap_or(self).alphabet)?;
        self.derived(operation, std::iter::once(self).chain(other).cloned().collect(), alphabet)
    }

    /// The words of this language that are also in the other, whose alphabet is not joined.
    pub(crate) fn restricted_to(&self, other: Self) -> Result<Self, Error> {
        let narrowed =
            self.derived(Operation::Concatenation, vec![other], self.alphabet.clone())?;
        self.with_operand(&narrowed, Change::Intersection)
    }

    /// The language after only its first few changes. Only its DFA may be asked for.
    fn with_first_changes(&self, count: usize) -> Self {
        Self { changes: self.changes[..count].to_vec(), built: Arc::default(), ..self.clone() }
    }

    fn derived(
        &self,
        operation: Operation,
        operands: Vec<Self>,
        alphabet: Alphabet<S>,
    ) -> Result<Self, Error> {
        let depth = operands.iter().map(|operand| operand.depth + 1).max().unwrap_or(0);
        self.check_depth(depth)?;
        Ok(Self { depth, ..Self::new(Source::derived(alphabet, operation, operands), self.limits) })
    }

    fn check_depth(&self, depth: usize) -> Result<(), Error> {
        self.limits.check(Resource::Nesting, OPERAND_LEVELS * (depth - 1))
    }

    pub(crate) fn as_written(&self) -> Result<Regex<S>, Error> {
        match &self.source.form {
            source::Form::Pattern(pattern, alphabet) if self.changes.is_empty() => {
                let (terms, root) = pattern.terms(alphabet, &self.limits)?;
                Ok(Regex::new(self.alphabet.clone(), terms, root, self.limits))
            }
            source::Form::Pattern(..) | source::Form::Derived(..) => Err(Error::invalid(
                "a language that has been changed or combined has no regex as written",
            )),
            _ => Err(Error::invalid("an automaton has no regex as written")),
        }
    }

    /// The minimal DFA.
    pub(crate) fn to_dfa(&self) -> Result<Dfa<S>, Error> {
        let build = || match self.built.quick_dfa.get() {
            Some(Some(dfa)) => Ok(dfa.clone()),
            _ => self.build(&self.limits, &|source, limits| source.dfa(None, limits)),
        };
        self.built.dfa.get_or_init(build).clone()
    }

    pub(crate) fn changed(&self, change: Change<S>) -> Self {
        let mixes_lengths = self.mixes_lengths || matches!(change, Change::FirstMatches);
        let mut changed = Self { built: Arc::default(), mixes_lengths, ..self.clone() };
        changed.changes.push(Arc::new(change));
        changed
    }

    /// The alphabets are [joined](Alphabet::union).
    pub(crate) fn with_operand(
        &self,
        other: &Self,
        change: fn(Self) -> Change<S>,
    ) -> Result<Self, Error> {
        let depth = self.depth.max(other.depth + 1);
        self.check_depth(depth)?;
        let alphabet = self.alphabet.union(&other.alphabet)?;
        let mixes_lengths = self.mixes_lengths || other.mixes_lengths;
        Ok(Self { alphabet, depth, mixes_lengths, ..self.changed(change(other.clone())) })
    }

    /// Applies the changes to automata of the sources, within a budget. The result is right up to
    /// any length up to which those are. Unless lengths mix, that holds for each length by itself.
    fn build(&self, budget: &Limits, of_source: OfSource<S>) -> Result<Dfa<S>, Error> {
        self.build_with(budget, of_source, false, &mut HashMap::new())
    }

    /// If the sources' automata read backwards, so does the result.
    fn build_with(
        &self,
        budget: &Limits,
        of_source: OfSource<S>,
        is_backward: bool,
        known: &mut HashMap<Identity<S>, Dfa<S>>,
    ) -> Result<Dfa<S>, Error> {
        if let Some(dfa) = known.get(&self.identity()) {
            return Ok(dfa.clone());
        }
        let mut dfa = of_source(&self.source, budget)?.with_limits(*budget);
        let mut operand = |other: &Self| other.build_with(budget, of_source, is_backward, known);
        for change in &self.changes {
            dfa = match &**change {
                Change::Union(other) => &dfa | &operand(other)?,
                Change::Intersection(other) => &dfa & &operand(other)?,
                Change::Difference(other) => &dfa - &operand(other)?,
                Change::Avoid(factors) if is_backward => {
                    dfa.avoiding(factors.iter().map(|factor| factor.iter().rev().cloned()))
                }
                Change::Avoid(factors) => dfa.avoiding(factors.iter().cloned()),
                Change::Complement(_) => dfa.complement(),
                Change::Reverse => dfa.reverse(),
                Change::FirstMatches => Ok(dfa.first_matches()),
            }?;
        }
        let dfa = dfa.with_limits(self.limits);
        // One without operands of its own multiplies no work, and is not worth its memory.
        if self.depth > 0 {
            known.insert(self.identity(), dfa.clone());
        }
        Ok(dfa)
    }

    /// An NFA that is right up to the horizon, if there is one.
    pub(crate) fn moves(&self, horizon: Option<usize>, budget: &Limits) -> Result<Moves, Error> {
        if self.changes.is_empty() {
            return self.source.moves(horizon, budget);
        }
        // The quick DFA is kept, so a factor that occurs many times is worked out once.
        self.quick_dfa()
            .map_or_else(|| Ok(self.up_to(horizon, budget)?.moves()), |dfa| Ok(dfa.moves()))
    }

    fn identity(&self) -> Identity<S> {
        Arc::as_ptr(&self.built)
    }
}

type OfSource<'a, S> = &'a dyn Fn(&Source<S>, &Limits) -> Result<Dfa<S>, Error>;
