//! Comparisons of two languages, with the note that an answer may need.

use crate::{Error, Language, Note};

/// A statement about two languages, which one word can refute.
///
/// ```
/// use automaton::Language;
/// use automaton::input::Comparison;
///
/// let (digit, ascii) = (Language::from_regex(r"\d")?, Language::from_regex("[0-9]")?);
/// let (counterexample, note) = Comparison::Equal.decide(&digit, &ascii, true)?;
/// assert!(counterexample.is_none() && note.is_some());
/// # Ok::<(), automaton::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Comparison {
    /// They have the same words.
    Equal,
    /// Every word of the first is in the second.
    Subset,
    /// They have no common word.
    Disjoint,
}

impl Comparison {
    /// The first counterexample in shortlex order, if there is one. If the alphabets are
    /// [only a guess](super::Languages::guesses_alphabet), there is a note where Unicode may give the other answer.
    ///
    /// # Errors
    /// [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn decide(
        self,
        first: &Language<char>,
        second: &Language<char>,
        guesses_alphabet: bool,
    ) -> Result<(Option<Vec<char>>, Option<Note>), Error> {
        let counterexample = match self {
            Self::Equal => first.distinguishing_word(second),
            Self::Subset => first.word_not_in(second),
            Self::Disjoint => first.common_word(second),
        }?;
        let fails_over_unicode = || match self {
            Self::Equal => Note::unicode_difference(first, second),
            Self::Subset => Note::unicode_excess(first, second),
            Self::Disjoint => Note::unicode_overlap(first, second),
        };
        let note = match &counterexample {
            _ if !guesses_alphabet => None,
            None => fails_over_unicode(),
            // Where the alphabets differ, that alone may keep the word out of one language.
            Some(word) => Note::foreign(first.alphabet(), word)
                .or_else(|| Note::foreign(second.alphabet(), word))
                .filter(|_| fails_over_unicode().is_none()),
        };
        Ok((counterexample, note))
    }
}
