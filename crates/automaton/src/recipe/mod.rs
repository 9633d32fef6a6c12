//! Languages whose automata are built only as far as a question needs.

mod accepts;
mod lengths;
mod source;
#[cfg(test)]
mod tests;

use std::collections::HashMap;
use std::sync::Arc;

use cancel::Lazy;
pub(crate) use source::{Compile, Source};

use crate::{Alphabet, Dfa, Error, Limits, Nfa, Resource};

/// The levels of nesting charged for an operand inside an operand, which is built by recursion.
const OPERAND_LEVELS: usize = 10;

/// A regular language, from a [`Pattern`](crate::Pattern::to_language), an [`Nfa`] or a [`Dfa`], and
/// changed in any way. Nothing is built until a question is asked, and then only what it needs.
///
/// The answers, indices and samples are those of [its DFA](Language::to_dfa), even where that would
/// be far too large. Clones share what has been built.
///
/// ```
/// use automaton::Language;
///
/// let language = Language::from_regex("[ab]*a[ab]{40}")?; // its DFA has 2^41 states
/// assert_eq!(language.words(50)?.count(), (1u64 << 49).into());
/// assert!(language.accepts(&['a'; 41])?);
/// # Ok::<(), automaton::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Language<S> {
    source: Arc<Source<S>>,
    /// Applied in order. A long chain of them needs no recursion.
    changes: Vec<Arc<Change<S>>>,
    alphabet: Alphabet<S>,
    limits: Limits,
    /// How deep operands lie within operands.
    depth: usize,
    /// Whether the words of a length depend on the sources' shorter words.
    mixes_lengths: bool,
    built: Arc<Built<S>>,
}

#[derive(Debug)]
enum Change<S> {
    Union(Language<S>),
    Intersection(Language<S>),
    Difference(Language<S>),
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
    least_length: Lazy<usize>,
}

/// What a language shares with its clones and no other. An operand that occurs many times is worked
/// out once; otherwise k rounds of `x = x.union(&x)` would take 2^k.
type Identity<S> = *const Built<S>;

impl<S> Default for Built<S> {
    fn default() -> Self {
        Self { dfa: Lazy::default(), quick_dfa: Lazy::default(), least_length: Lazy::default() }
    }
}

impl<S: Clone + Ord> From<Dfa<S>> for Language<S> {
    fn from(dfa: Dfa<S>) -> Self {
        let limits = dfa.limits;
        Self::new(Source::of_dfa(&dfa), limits)
    }
}

impl<S: Clone + Ord> From<Nfa<S>> for Language<S> {
    fn from(nfa: Nfa<S>) -> Self {
        Self::new(Source::new(nfa.alphabet, nfa.moves), nfa.limits)
    }
}

/// The operations on two languages [join their alphabets](Alphabet::union).
impl<S: Clone + Ord> Language<S> {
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

    /// The symbols, in order.
    pub fn alphabet(&self) -> &Alphabet<S> {
        &self.alphabet
    }

    /// The same language under other limits.
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, built: Arc::default(), ..self }
    }

    /// The words of either language.
    pub fn union(&self, other: &Self) -> Result<Self, Error> {
        self.with_operand(other, Change::Union)
    }

    /// The words of both languages.
    pub fn intersection(&self, other: &Self) -> Result<Self, Error> {
        self.with_operand(other, Change::Intersection)
    }

    /// The words of this language that are not in the other.
    pub fn difference(&self, other: &Self) -> Result<Self, Error> {
        self.with_operand(other, Change::Difference)
    }

    /// The words over the alphabet that are not in the language.
    #[must_use]
    pub fn complement(&self) -> Self {
        self.changed(Change::Complement(self.alphabet.clone()))
    }

    /// The words read backwards.
    #[must_use]
    pub fn reverse(&self) -> Self {
        self.changed(Change::Reverse)
    }

    /// The words in which none of the factors occurs.
    #[must_use]
    pub fn avoiding(&self, factors: impl IntoIterator<Item = impl IntoIterator<Item = S>>) -> Self {
        self.changed(Change::Avoid(factors.into_iter().map(Vec::from_iter).collect()))
    }

    /// The words that have no proper prefix in the language.
    #[must_use]
    pub fn first_matches(&self) -> Self {
        Self { mixes_lengths: true, ..self.changed(Change::FirstMatches) }
    }

    /// The minimal DFA.
    pub fn to_dfa(&self) -> Result<Dfa<S>, Error> {
        let build = || match self.built.quick_dfa.get() {
            Some(Some(dfa)) => Ok(dfa.clone()),
            _ => self.build(&self.limits, &|source, limits| source.dfa(None, limits)),
        };
        self.built.dfa.get_or_init(build).clone()
    }

    fn changed(&self, change: Change<S>) -> Self {
        let mut changed = Self { built: Arc::default(), ..self.clone() };
        changed.changes.push(Arc::new(change));
        changed
    }

    fn with_operand(&self, other: &Self, change: fn(Self) -> Change<S>) -> Result<Self, Error> {
        let depth = self.depth.max(other.depth + 1);
        self.limits.check(Resource::Nesting, OPERAND_LEVELS * (depth - 1))?;
        let alphabet = self.alphabet.union(&other.alphabet)?;
        let mixes_lengths = self.mixes_lengths || other.mixes_lengths;
        Ok(Self { alphabet, depth, mixes_lengths, ..self.changed(change(other.clone())) })
    }

    /// Applies the changes to automata of the sources, within a budget. The result is right up to
    /// any length up to which those are. Unless lengths mix, that holds for each length by itself.
    fn build(&self, budget: &Limits, of_source: OfSource<S>) -> Result<Dfa<S>, Error> {
        self.build_with(budget, of_source, &mut HashMap::new())
    }

    fn build_with(
        &self,
        budget: &Limits,
        of_source: OfSource<S>,
        known: &mut HashMap<Identity<S>, Dfa<S>>,
    ) -> Result<Dfa<S>, Error> {
        if let Some(dfa) = known.get(&self.identity()) {
            return Ok(dfa.clone());
        }
        let mut dfa = of_source(&self.source, budget)?.with_limits(*budget);
        let mut operand = |other: &Self| other.build_with(budget, of_source, known);
        for change in &self.changes {
            dfa = match &**change {
                Change::Union(other) => &dfa | &operand(other)?,
                Change::Intersection(other) => &dfa & &operand(other)?,
                Change::Difference(other) => &dfa - &operand(other)?,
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

    fn identity(&self) -> Identity<S> {
        Arc::as_ptr(&self.built)
    }
}

type OfSource<'a, S> = &'a dyn Fn(&Source<S>, &Limits) -> Result<Dfa<S>, Error>;
