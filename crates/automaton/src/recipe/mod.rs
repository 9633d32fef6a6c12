//! Recipes for languages, whose automata are built only as far as a question needs.

mod accepts;
pub(crate) mod built;
mod edits;
mod first_word;
mod list;
mod operation;
pub(crate) mod plan;
mod realphabet;
mod source;

use std::collections::HashMap;
use std::sync::Arc;

use built::{Automaton, Built};
use edits::Edits;
use list::List;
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
    changes: List<Change<S>>,
    pub(crate) alphabet: Alphabet<S>,
    pub(crate) limits: Limits,
    /// How deep operands lie within operands.
    depth: usize,
    /// The nesting of the deepest pattern among the source and the operands.
    pattern_nesting: usize,
    /// Whether the words of a length depend on the sources' shorter words.
    pub(crate) mixes_lengths: bool,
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

/// What a language shares with its clones and no other. An operand that occurs many times is worked
/// out once; otherwise k rounds of `x = x.union(&x)` would take 2^k.
type Identity<S> = *const Built<S>;

impl<S: Clone + Ord> Recipe<S> {
    pub(crate) fn new(source: Source<S>, limits: Limits) -> Self {
        let alphabet = source.alphabet.clone();
        let built = Arc::default();
        Self {
            pattern_nesting: source.pattern_nesting(),
            source: Arc::new(source),
            changes: List::new(),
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
        let mut changes = List::new();
        self.changes.iter().take(count).for_each(|change| changes.push(change.clone()));
        Self { changes, built: Arc::default(), ..self.clone() }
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

    pub(crate) fn nesting(&self) -> usize {
        OPERAND_LEVELS * self.depth + self.pattern_nesting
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

    /// A length that no word is shorter than.
    pub(crate) fn least_length(&self) -> usize {
        let after = |least: usize, change: &Change<S>| match change {
            Change::Union(other) => least.min(other.least_length()),
            Change::Intersection(other) => least.max(other.least_length()),
            Change::Complement(_) => 0,
            Change::Difference(_) | Change::Avoid(_) | Change::Reverse | Change::FirstMatches => {
                least
            }
        };
        let changes = self.changes.iter().map(|change| &**change);
        *self.built.least_length.get_or_init(|| changes.fold(self.source.least_length(), after))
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
        let pattern_nesting = self.pattern_nesting.max(other.pattern_nesting);
        let changed = self.changed(change(other.clone()));
        Ok(Self { alphabet, depth, pattern_nesting, mixes_lengths, ..changed })
    }

    /// Applies the changes to automata of the sources, within a budget. The result is right up to
    /// any length up to which those are. Unless lengths mix, that holds for each length by itself.
    /// If the sources' automata read backwards, so does the result.
    fn build(
        &self,
        budget: &Limits,
        of_source: OfSource<S>,
        is_backward: bool,
        known: &mut HashMap<Identity<S>, Dfa<S>>,
    ) -> Result<Dfa<S>, Error> {
        if let Some(dfa) = known.get(&self.identity()) {
            return Ok(dfa.clone());
        }
        let mut edits = Edits::new(of_source(&self.source, budget)?.with_limits(*budget));
        let mut operand = |other: &Self| other.build(budget, of_source, is_backward, known);
        for change in self.changes.iter() {
            edits = match &**change {
                Change::Union(other) => edits.adding(operand(other)?),
                Change::Difference(other) => edits.removing(operand(other)?),
                Change::Intersection(other) => edits.then(|dfa| &dfa & &operand(other)?),
                Change::Avoid(factors) if is_backward => edits.then(|dfa| {
                    dfa.avoiding(factors.iter().map(|factor| factor.iter().rev().cloned()))
                }),
                Change::Avoid(factors) => edits.then(|dfa| dfa.avoiding(factors.iter().cloned())),
                Change::Complement(_) => edits.then(|dfa| dfa.complement()),
                Change::Reverse => edits.then(|dfa| dfa.reverse()),
                Change::FirstMatches => edits.then(|dfa| Ok(dfa.first_matches())),
            }?;
        }
        let dfa = edits.finish()?.with_limits(self.limits);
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
        let automaton = horizon.map_or(Automaton::Whole, Automaton::UpTo);
        Ok(self.quick_dfa().map_or_else(|| self.automaton(automaton, budget), Ok)?.moves())
    }

    fn identity(&self) -> Identity<S> {
        Arc::as_ptr(&self.built)
    }
}

type OfSource<'a, S> = &'a dyn Fn(&Source<S>, &Limits) -> Result<Dfa<S>, Error>;
