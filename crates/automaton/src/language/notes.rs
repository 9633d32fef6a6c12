//! What a front end should tell its user about an answer.

use std::fmt;

use super::{Language, WeightedLanguage};
use crate::budget::error::brief;
use crate::{Alphabet, Error, Lengths, Regex, Resource};

/// A second look, such as one over all of Unicode, may take about a second.
const SECOND_LOOK_STEPS: usize = 30_000_000;
const SECOND_LOOK_BYTES: usize = 64 << 20;

/// A way in which an answer may mislead, most often because it depends on the alphabet. It displays as a sentence, to
/// which a front end adds its own remedy.
///
/// ```
/// use automaton::{Alphabet, Note};
///
/// let note = Note::absent(&Alphabet::new("ab".chars())?, "abc".chars()).unwrap();
/// assert_eq!(note.to_string(), "'c' is not in the alphabet, so no word has it");
/// # Ok::<(), automaton::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note(Kind);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Kind {
    Absent(char),
    Foreign {
        position: usize,
        symbol: char,
    },
    Range([char; 3]),
    Punctuation(char),
    /// With a word that shows it, unless finding one exceeded a limit.
    OnlyHere(Option<String>),
    EmptyOnlyHere,
    /// With a common word over Unicode.
    DisjointOnlyHere(String),
    /// With a word that matches in two ways over Unicode.
    UnambiguousOnlyHere(String),
    /// With a word that shows it.
    Separate(String),
    /// The first letter without a weight, and how many others have none.
    Unweighted(char, usize),
    /// With a word that matches in two ways, unless finding one exceeded a limit.
    CountsWays(Option<Vec<char>>),
    /// With a word that matches the user's regex in two ways, if there is one.
    OtherRegex(Option<Vec<char>>),
}

/// The language within the limits of a second look.
fn restrained(language: Language<char>) -> Language<char> {
    let limits = language
        .limits()
        .with(Resource::Steps, SECOND_LOOK_STEPS)
        .with(Resource::Memory, SECOND_LOOK_BYTES);
    language.with_limits(limits)
}

fn widened(language: &Language<char>) -> Result<Language<char>, Error> {
    language.over(&Alphabet::unicode()).map(restrained)
}

impl Note {
    /// For the first of some symbols, such as a pattern's [literals](crate::Pattern::literals), that
    /// the alphabet lacks.
    pub fn absent(
        alphabet: &Alphabet<char>,
        symbols: impl IntoIterator<Item = char>,
    ) -> Option<Self> {
        symbols
            .into_iter()
            .find(|symbol| alphabet.position(symbol).is_none())
            .map(|symbol| Self(Kind::Absent(symbol)))
    }

    /// For the first symbol of a word that the alphabet lacks.
    pub fn foreign(alphabet: &Alphabet<char>, word: &[char]) -> Option<Self> {
        let position = word.iter().position(|symbol| alphabet.position(symbol).is_none())?;
        Some(Self(Kind::Foreign { position, symbol: word[position] }))
    }

    /// For a list of symbols in which something like `a-z` occurs.
    pub fn range(symbols: &[char]) -> Option<Self> {
        let is_range = |[first, dash, last]: &[char; 3]| {
            *dash == '-' && first.is_alphanumeric() && last.is_alphanumeric()
        };
        symbols.array_windows().find(|three| is_range(three)).map(|&three| Self(Kind::Range(three)))
    }

    /// For a plain list of symbols that seems to hold [a range](Self::range), separators or brackets.
    ///
    /// ```
    /// let is_doubtful = |text: &str| automaton::Note::list(&Vec::from_iter(text.chars())).is_some();
    /// assert!(["a-z", "0,1", "a b c", "{0, 1}", "[01]"].into_iter().all(is_doubtful));
    /// assert!(!["01,", "abc xyz", "[()]", "{}"].into_iter().any(is_doubtful));
    /// ```
    pub fn list(symbols: &[char]) -> Option<Self> {
        Self::range(symbols).or_else(|| Self::punctuation(symbols))
    }

    fn punctuation(symbols: &[char]) -> Option<Self> {
        let is_separator = |symbol: &char| matches!(symbol, ',' | ';' | ' ');
        let (bracket, inside) = match symbols {
            ['{', inside @ .., '}'] | ['[', inside @ .., ']'] => (Some(symbols[0]), inside),
            _ => (None, symbols),
        };
        let items = Vec::from_iter(inside.split(is_separator).filter(|item| !item.is_empty()));
        let is_separated = items.len() > 1 && items.iter().all(|item| item.len() == 1);
        let separator = inside.iter().copied().find(is_separator).filter(|_| is_separated);
        // Brackets around other punctuation, as in `[()]`, are meant as symbols.
        let bracket = bracket.filter(|_| inside.iter().any(|symbol| symbol.is_alphanumeric()));
        separator.or(bracket).map(|symbol| Self(Kind::Punctuation(symbol)))
    }

    /// For two equal languages over a default alphabet, unless they are found equal over all of Unicode too.
    pub fn unicode_difference(first: &Language<char>, second: &Language<char>) -> Option<Self> {
        let word = widened(first).and_then(|first| first.distinguishing_word(&widened(second)?));
        Some(Self(Kind::OnlyHere(word.transpose()?.ok().map(String::from_iter))))
    }

    /// For a language that another includes over a default alphabet, unless that is found to hold over
    /// all of Unicode too.
    pub fn unicode_excess(part: &Language<char>, whole: &Language<char>) -> Option<Self> {
        let word = widened(part).and_then(|part| part.word_not_in(&widened(whole)?));
        Some(Self(Kind::OnlyHere(word.transpose()?.ok().map(String::from_iter))))
    }

    /// For two languages that are disjoint over a default alphabet, if they are found to overlap over all of Unicode.
    pub fn unicode_overlap(first: &Language<char>, second: &Language<char>) -> Option<Self> {
        let word = widened(first).ok()?.common_word(&widened(second).ok()?).ok()??;
        Some(Self(Kind::DisjointOnlyHere(String::from_iter(word))))
    }

    /// For a regex that is unambiguous over a default alphabet, if it is found to be ambiguous over all of Unicode.
    pub fn unicode_ambiguity(language: &Language<char>) -> Option<Self> {
        let found = widened(language).ok()?.as_written().ok()?.ambiguity().ok()??;
        Some(Self(Kind::UnambiguousOnlyHere(String::from_iter(found.word()))))
    }

    /// For a language that has no word of some lengths, if it is found to have one over all of Unicode.
    pub fn unicode_words(language: &Language<char>, lengths: impl Into<Lengths>) -> Option<Self> {
        let lengths = lengths.into();
        let first = widened(language).ok()?.first_length_from(lengths.saturated().start).ok()??;
        lengths.contains(&first.into()).then_some(Self(Kind::EmptyOnlyHere))
    }

    /// For an operation on two languages that were made over separate alphabets, if it is found to have another
    /// result where they are read over the union of those. An operand with `false` keeps its alphabet.
    ///
    /// ```
    /// use automaton::{Language, Note};
    ///
    /// let (word, anything) = (Language::from_regex("café")?, Language::from_regex(".*")?);
    /// assert!(Note::separate_alphabets([(&word, true), (&anything, true)], Language::difference).is_some());
    /// # Ok::<(), automaton::Error>(())
    /// ```
    pub fn separate_alphabets(
        operands: [(&Language<char>, bool); 2],
        operation: impl Fn(&Language<char>, &Language<char>) -> Result<Language<char>, Error>,
    ) -> Option<Self> {
        let [(first, _), (second, _)] = operands;
        let joint = first.alphabet().union(second.alphabet()).ok()?;
        // Most operands have the same words over both alphabets, and that is quicker to find.
        let [wide_first, wide_second] = operands.map(|(operand, may_widen)| {
            let is_narrow = may_widen && operand.alphabet().len() < joint.len();
            let wide = restrained(is_narrow.then(|| operand.over(&joint))?.ok()?);
            wide.distinguishing_word(operand).ok()?.map(|_| wide)
        });
        wide_first.as_ref().or(wide_second.as_ref())?;
        let wide =
            operation(wide_first.as_ref().unwrap_or(first), wide_second.as_ref().unwrap_or(second));
        let word =
            restrained(wide.ok()?).distinguishing_word(&operation(first, second).ok()?).ok()??;
        Some(Self(Kind::Separate(String::from_iter(word))))
    }

    /// For a sum of weights that diverges, if some letters were given no weight.
    pub fn unweighted(weighted: &WeightedLanguage<char>) -> Option<Self> {
        let mut letters = weighted.unweighted_symbols();
        Some(Self(Kind::Unweighted(letters.next()?, letters.count())))
    }

    /// For the generating function of a regex as written, unless the regex is found to be unambiguous.
    pub fn ways_counted(regex: &Regex<char>) -> Option<Self> {
        let word = regex.ambiguity().transpose()?.ok().map(|found| found.word().to_vec());
        Some(Self(Kind::CountsWays(word)))
    }

    /// For a derivation from the regex `used`, if the language was written as another regex.
    pub fn other_regex(language: &Language<char>, used: &Regex<char>) -> Option<Self> {
        let written = restrained(language.clone()).as_written().ok()?;
        let word = written.ambiguity().ok()?.map(|found| found.word().to_vec());
        (word.is_some() || written.to_string() != used.to_string())
            .then_some(Self(Kind::OtherRegex(word)))
    }

    /// The sentence, where `name` gives a symbol's text if it stands for a longer name.
    pub fn to_text(&self, name: impl Fn(char) -> Option<String>) -> String {
        let quoted =
            |&symbol: &char| name(symbol).map_or(format!("{symbol:?}"), |name| format!("{name:?}"));
        let ambiguous = |word: &[char]| {
            let spelled = |&c: &char| name(c).map_or(c.to_string(), |name| format!("<{name}>"));
            let word = match word {
                [] => "the empty word".to_owned(),
                _ => format!("`{}`", brief(&String::from_iter(word.iter().map(spelled)))),
            };
            format!("the regex is ambiguous, since {word} matches in two ways")
        };
        match &self.0 {
            Kind::CountsWays(Some(word)) => {
                format!("{}; so this counts the ways to match, and not the words", ambiguous(word))
            }
            Kind::CountsWays(None) => {
                "this counts the ways to match, and the regex is too large to tell whether each word has only one".to_owned()
            }
            Kind::OtherRegex(Some(word)) => {
                format!("{}; so these steps use another regex with the same words", ambiguous(word))
            }
            Kind::OtherRegex(None) => {
                "these steps use another regex with the same words, although the given one is unambiguous too".to_owned()
            }
            Kind::Absent(symbol) => {
                format!("{} is not in the alphabet, so no word has it", quoted(symbol))
            }
            Kind::Foreign { position, symbol } => {
                format!(
                    "symbol {} of the word, {}, is not in the alphabet",
                    position + 1,
                    quoted(symbol)
                )
            }
            Kind::Range(three) => {
                format!(
                    "ranges are not expanded, so {} is three characters",
                    String::from_iter(three)
                )
            }
            Kind::Punctuation(symbol) => {
                format!("{symbol:?} is a symbol like any other; write only the symbols, as in abc")
            }
            Kind::EmptyOnlyHere => {
                "such words exist only with characters from outside the alphabet".to_owned()
            }
            Kind::DisjointOnlyHere(word) => format!(
                "this holds over the default alphabet only; over Unicode both have `{}`",
                brief(word)
            ),
            Kind::UnambiguousOnlyHere(word) => format!(
                "this holds over the default alphabet only; over Unicode `{}` matches in two ways",
                brief(word)
            ),
            Kind::Separate(word) => format!(
                "each operand is read over its own alphabet; over a shared alphabet the result would differ on `{}`",
                brief(word)
            ),
            Kind::Unweighted(symbol, others) => {
                let (letters, weigh) = match others {
                    0 => (quoted(symbol) + " has", "it weighs"),
                    _ => (format!("{} and {others} more have", quoted(symbol)), "they weigh"),
                };
                format!("{letters} no weight, so {weigh} 1")
            }
            Kind::OnlyHere(None) => "this was checked over the default alphabet only".to_owned(),
            Kind::OnlyHere(Some(word)) => {
                format!(
                    "this holds over the default alphabet only; over Unicode they differ on `{}`",
                    brief(word)
                )
            }
        }
    }
}

impl fmt::Display for Note {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(&self.to_text(|_| None))
    }
}
