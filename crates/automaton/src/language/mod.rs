//! The type that a user starts with.

mod algebra;
mod basic;
mod notes;
mod questions;
mod sampling;
#[cfg(feature = "proptest")]
mod strategy;
#[cfg(test)]
mod tests;
mod weighted;

pub use notes::Note;
pub use sampling::Sampling;
pub use weighted::WeightedLanguage;

use crate::recipe::{Change, Operation, Recipe, Source};
use crate::{Alphabet, Dfa, Error, Limits, Nfa, Pattern, Regex, Syntax};

/// A regular language. Make one from a [`Pattern`](Pattern::to_language), an [`Nfa`] or a [`Dfa`], or by combining
/// languages. No automaton is built until you ask a question, and then only the one that the question needs.
///
/// Counts, indices and samples are the same whether or not [its DFA](Language::to_dfa) is ever
/// built. Clones share what has been built.
///
/// ```
/// use automaton::Language;
///
/// let language = Language::from_regex("[ab]*a[ab]{40}")?; // its DFA has 2^41 states
/// assert_eq!(language.words(50)?.count(), (1u64 << 49).into());
/// assert!(language.contains(['a'; 41])?);
/// # Ok::<(), automaton::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Language<S>(Recipe<S>);

impl<S: Clone + Ord> From<Dfa<S>> for Language<S> {
    fn from(dfa: Dfa<S>) -> Self {
        Self(Recipe::new(Source::of_dfa(&dfa), dfa.limits))
    }
}

impl<S: Clone + Ord> From<Nfa<S>> for Language<S> {
    fn from(nfa: Nfa<S>) -> Self {
        Self(Recipe::new(Source::of_moves(nfa.alphabet, nfa.moves), nfa.limits))
    }
}

impl Pattern {
    /// The language of the words over an alphabet that match the pattern. No automaton is built yet.
    ///
    /// ```
    /// use automaton::{Alphabet, Pattern, Syntax};
    ///
    /// let pattern = Pattern::new("a.", Syntax::Python)?;
    /// let language = pattern.to_language(&Alphabet::new("abc".chars())?)?;
    /// assert_eq!(language.count_all()?, Some(3u32.into()));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Invalid`] if a JavaScript pattern without the `u` flag could match half of a character in the
    /// alphabet.
    pub fn to_language(&self, alphabet: &Alphabet<char>) -> Result<Language<char>, Error> {
        Ok(Language(Recipe::new(Source::of_pattern(self, alphabet)?, self.limits)))
    }
}

impl<S: Clone + Ord> Regex<S> {
    /// The language of the words that match.
    ///
    /// # Errors
    /// [`Error::Limit`] if the regex, with each counted repetition written out, exceeds a [limit](crate::Limits).
    pub fn to_language(&self) -> Result<Language<S>, Error> {
        self.to_nfa().map(Language::from)
    }
}

impl Language<char> {
    /// The words of a regex in Rust's syntax, over [the default alphabet](Pattern::alphabet). The regex must
    /// match the whole word.
    ///
    /// That alphabet has only the characters that the regex names, and printable ASCII if the regex has `.`, `\s` or
    /// the like. So `[^,]*` rejects `é`, and `\s` is just a space. To match as the `regex` crate does, use
    /// [`Language::from_unicode_regex`].
    ///
    /// ```
    /// use automaton::Language;
    ///
    /// let plates = Language::from_regex("[A-Z]{2}[0-9]{4}")?;
    /// assert_eq!(plates.count(6)?, 6_760_000u32.into());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Pattern`] if the text is not a regex in this syntax, or uses an unsupported feature.
    /// [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn from_regex(text: &str) -> Result<Self, Error> {
        let pattern = Pattern::new(text, Syntax::Rust)?;
        pattern.to_language(&Pattern::alphabet([&pattern]))
    }

    /// The strings that the `regex` crate matches from start to end with this regex. The alphabet is all of Unicode.
    /// For the strings that merely contain a match, see [`Pattern::searching`].
    ///
    /// ```
    /// use automaton::Language;
    ///
    /// assert!(Language::from_unicode_regex(r"[^,]*\s")?.contains("café\t")?);
    /// assert!(!Language::from_regex(r"[^,]*\s")?.contains("café\t")?);
    /// # Ok::<(), automaton::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Language::from_regex`].
    pub fn from_unicode_regex(text: &str) -> Result<Self, Error> {
        Pattern::new(text, Syntax::Rust)?.to_language(&Alphabet::unicode())
    }

    /// Rebuilds the language over another alphabet. Each pattern and each complement is interpreted over the new
    /// alphabet. An automaton loses the words that have a symbol outside it.
    ///
    /// ```
    /// use automaton::{Alphabet, Language};
    ///
    /// let word = Language::from_regex(r"\w+")?;
    /// assert!(!word.contains("é")? && word.over(&Alphabet::unicode())?.contains("é")?);
    /// # Ok::<(), automaton::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Invalid`] if a JavaScript pattern without the `u` flag could match half of a character in the
    /// alphabet. [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn over(&self, alphabet: &Alphabet<char>) -> Result<Self, Error> {
        self.0.over(alphabet).map(Self)
    }
}

/// The operations on two languages [join their alphabets](Alphabet::union).
impl<S: Clone + Ord> Language<S> {
    /// The symbols, in order.
    pub fn alphabet(&self) -> &Alphabet<S> {
        &self.0.alphabet
    }

    /// The limits on each question.
    pub fn limits(&self) -> Limits {
        self.0.limits
    }

    /// About how many [levels of nesting](crate::Resource::Nesting) its patterns and operands have. The stack that
    /// counting, indexing and matching take grows with this. Writing a regex may go deeper, as far as the limit.
    pub fn nesting(&self) -> usize {
        self.0.nesting()
    }

    /// Returns this language with other limits.
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        Self(self.0.with_limits(limits))
    }

    /// The regex that this language was made from, [as written](Pattern::to_regex).
    ///
    /// # Errors
    /// [`Error::Invalid`] unless the language was made from one [`Pattern`] and has not been changed. Also the errors of
    /// [`Pattern::to_regex`].
    pub fn as_written(&self) -> Result<Regex<S>, Error> {
        self.0.as_written()
    }

    /// The words of either language.
    ///
    /// ```
    /// use automaton::Language;
    ///
    /// let (a, b) = (Language::from_regex("a|b")?, Language::from_regex("b|c")?);
    /// assert_eq!(a.union(&b)?.to_regex()?.to_string(), "[a-c]");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn union(&self, other: &Self) -> Result<Self, Error> {
        self.0.with_operand(&other.0, Change::Union).map(Self)
    }

    /// The words of both languages.
    ///
    /// ```
    /// use automaton::Language;
    ///
    /// let (a, b) = (Language::from_regex("a|b")?, Language::from_regex("b|c")?);
    /// assert_eq!(a.intersection(&b)?.to_regex()?.to_string(), "b");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn intersection(&self, other: &Self) -> Result<Self, Error> {
        self.0.with_operand(&other.0, Change::Intersection).map(Self)
    }

    /// The words of this language that are not in the other.
    ///
    /// ```
    /// use automaton::Language;
    ///
    /// let (a, b) = (Language::from_regex("a|b")?, Language::from_regex("b|c")?);
    /// assert_eq!(a.difference(&b)?.to_regex()?.to_string(), "a");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn difference(&self, other: &Self) -> Result<Self, Error> {
        self.0.with_operand(&other.0, Change::Difference).map(Self)
    }

    /// The words of just one of the two languages.
    ///
    /// ```
    /// use automaton::Language;
    ///
    /// let (a, b) = (Language::from_regex("a|b")?, Language::from_regex("b|c")?);
    /// assert_eq!(a.symmetric_difference(&b)?.to_regex()?.to_string(), "[ac]");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn symmetric_difference(&self, other: &Self) -> Result<Self, Error> {
        self.difference(other)?.union(&other.difference(self)?)
    }

    /// The words outside the language that one insertion, deletion or substitution of a symbol takes into it.
    ///
    /// ```
    /// let almost = automaton::Language::from_regex("ab")?.near_misses()?;
    /// assert!(almost.contains("aa")? && !almost.contains("ba")?);
    /// # Ok::<(), automaton::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn near_misses(&self) -> Result<Self, Error> {
        Self(self.0.apply(Operation::Edit, None)?).difference(self)
    }

    /// A word of this language followed by one of the other.
    ///
    /// ```
    /// use automaton::Language;
    ///
    /// let (any, late) = (Language::from_regex("[ab]")?.star()?, Language::from_regex("a[ab]{40}")?);
    /// assert_eq!(any.concatenation(&late)?.count(50)?, (1u64 << 49).into());
    /// # Ok::<(), automaton::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn concatenation(&self, other: &Self) -> Result<Self, Error> {
        self.0.concatenation(&other.0).map(Self)
    }

    /// Any number of words of the language in a row.
    ///
    /// # Errors
    /// [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn star(&self) -> Result<Self, Error> {
        self.repeat(..)
    }

    /// The words over the alphabet that are not in the language.
    ///
    /// ```
    /// use automaton::Language;
    ///
    /// let others = Language::from_regex("ab")?.complement();
    /// assert_eq!(others.count(2)?, 3u32.into()); // aa, ba and bb
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn complement(&self) -> Self {
        Self(self.0.changed(Change::Complement(self.alphabet().clone())))
    }

    /// The words read backwards.
    ///
    /// ```
    /// use automaton::Language;
    ///
    /// assert!(Language::from_regex("ab")?.reverse().contains("ba")?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn reverse(&self) -> Self {
        Self(self.0.changed(Change::Reverse))
    }

    /// The words that contain none of the given factors. A factor is a substring.
    ///
    /// ```
    /// use automaton::Language;
    ///
    /// let language = Language::from_regex("[01]*")?.avoiding(["11".chars()]);
    /// assert_eq!(language.count(10)?, 144u32.into());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn avoiding(&self, factors: impl IntoIterator<Item = impl IntoIterator<Item = S>>) -> Self {
        Self(self.0.changed(Change::Avoid(factors.into_iter().map(Vec::from_iter).collect())))
    }

    /// The words that have no proper prefix in the language.
    ///
    /// ```
    /// use automaton::Language;
    ///
    /// let first = Language::from_regex("[ab]*b")?.first_matches();
    /// assert_eq!(first.to_regex()?.to_string(), "a*b");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn first_matches(&self) -> Self {
        Self(self.0.changed(Change::FirstMatches))
    }
}
