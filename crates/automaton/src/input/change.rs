//! The changes that a user can make to a language, by name.

use std::str::FromStr;

use crate::Error;

/// An operation that a [`Request`](super::Request) applies to its first language.
///
/// ```
/// use automaton::input::Change;
///
/// assert_eq!("near-miss".parse(), Ok(Change::NearMiss));
/// assert!(Change::And.takes_pattern() && Change::Avoid.takes_word());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Change {
    /// The intersection with a pattern.
    And,
    /// The union with a pattern.
    Or,
    /// The words that do not match a pattern.
    Minus,
    /// The words that do not contain a given word.
    Avoid,
    /// The complement.
    Not,
    /// The [near misses](crate::Language::near_misses).
    NearMiss,
    /// The reversed words.
    Reverse,
    /// The [first matches](crate::Language::first_matches).
    First,
    /// The prefixes of the words.
    Prefixes,
    /// The suffixes of the words.
    Suffixes,
    /// The substrings of the words.
    Substrings,
    /// The [shuffle](crate::Language::shuffle) with a pattern.
    Shuffle,
    /// The words that are [numerals in a range](crate::Language::between).
    Between,
}

impl Change {
    /// Every change.
    pub const ALL: &[Self] = &[
        Self::And,
        Self::Or,
        Self::Minus,
        Self::Avoid,
        Self::Not,
        Self::NearMiss,
        Self::Reverse,
        Self::First,
        Self::Prefixes,
        Self::Suffixes,
        Self::Substrings,
        Self::Shuffle,
        Self::Between,
    ];

    /// The name that the front ends use, which is also the program's flag.
    pub fn name(self) -> &'static str {
        match self {
            Self::And => "and",
            Self::Or => "or",
            Self::Minus => "minus",
            Self::Avoid => "avoid",
            Self::Not => "not",
            Self::NearMiss => "near-miss",
            Self::Reverse => "reverse",
            Self::First => "first",
            Self::Prefixes => "prefixes",
            Self::Suffixes => "suffixes",
            Self::Substrings => "substrings",
            Self::Shuffle => "shuffle",
            Self::Between => "between",
        }
    }

    /// A line for a list of choices.
    pub fn summary(self) -> &'static str {
        match self {
            Self::And => "Keep only the words that also match this regex",
            Self::Or => "Add the words that match this regex",
            Self::Minus => "Remove the words that match this regex",
            Self::Avoid => "Remove the words that contain this word",
            Self::Not => "Take the complement: all other words over the alphabet",
            Self::NearMiss => {
                "Take the words outside the language that are one insertion, deletion or substitution away from it"
            }
            Self::Reverse => "Reverse each word",
            Self::First => "Keep only the words that have no proper prefix in the language",
            Self::Prefixes => "Take all prefixes of the words: the inputs that can still match",
            Self::Suffixes => "Take all suffixes of the words",
            Self::Substrings => "Take all substrings of the words",
            Self::Shuffle => "Interleave each word with each word of this regex, in every way",
            Self::Between => "Keep only the decimal numerals in this inclusive range",
        }
    }

    /// Whether the change has a pattern as its operand.
    pub fn takes_pattern(self) -> bool {
        matches!(self, Self::And | Self::Or | Self::Minus | Self::Shuffle)
    }

    /// Whether the change has a plain word as its operand.
    pub fn takes_word(self) -> bool {
        self == Self::Avoid
    }

    /// Whether the change has a [range of numbers](super::read_range) as its operand.
    pub fn takes_range(self) -> bool {
        self == Self::Between
    }
}

impl FromStr for Change {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        Self::ALL.iter().copied().find(|change| change.name() == name).ok_or_else(|| {
            let names = Vec::from_iter(Self::ALL.iter().map(|change| change.name()));
            Error::invalid(format!("the changes are {}", names.join(", ")))
        })
    }
}
