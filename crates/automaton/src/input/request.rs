//! From files, patterns and changes to languages over one alphabet.

use std::ops::Bound;

use super::{Change, PythonClasses, Spelling, read_range};
use crate::budget::error::brief;
use crate::{Alphabet, Error, Hint, Language, Lengths, Limits, Nfa, Note, Pattern, Syntax};

/// Which alphabet the languages of a [`Request`] share.
///
/// ```
/// use automaton::input::{AlphabetChoice, Options, Request};
///
/// let mut options = Options::default();
/// options.alphabet = AlphabetChoice::Given("abc".to_owned());
/// let mut request = Request::new(Vec::new(), options)?;
/// request.add_pattern("..")?;
/// assert_eq!(request.build()?.languages[0].count(2)?, 9u32.into());
/// # Ok::<(), automaton::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum AlphabetChoice {
    /// The symbols of the files, and then [those that the patterns name](Pattern::alphabet).
    #[default]
    Named,
    /// The symbols of this text, in its order.
    Given(String),
    /// All of Unicode.
    Unicode,
    /// These symbols, in their order. Unlike a text, a list is never suspected of holding ranges or separators.
    Listed(Vec<char>),
}

/// How a [`Request`] reads its patterns.
///
/// ```
/// use automaton::Syntax;
/// use automaton::input::{Options, Request};
///
/// let mut options = Options::default();
/// options.syntax = Some(Syntax::Textbook);
/// let mut request = Request::new(Vec::new(), options)?;
/// request.add_pattern("(0+1)*")?;
/// assert_eq!(request.build()?.languages[0].count(3)?, 8u32.into());
/// # Ok::<(), automaton::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The syntax of every pattern, if the user chose one.
    pub syntax: Option<Syntax>,
    /// Whether each pattern stands for the words that [contain a match](Pattern::searching).
    pub search: bool,
    /// The alphabet.
    pub alphabet: AlphabetChoice,
    /// The limits on reading, and on every later question.
    pub limits: Limits,
    /// The classes for Python's syntax, if the patterns are meant for a particular interpreter.
    pub python_classes: Option<PythonClasses>,
}

/// The files, patterns and changes that a user gave.
///
/// Each file and each pattern is one language. The changes apply to the first language, in order.
///
/// ```
/// use automaton::input::{Change, Options, Request};
///
/// let mut request = Request::new(Vec::new(), Options::default())?;
/// request.add_pattern("[ab]{2}")?;
/// request.add_change(Change::Minus, "aa")?;
/// assert_eq!(request.build()?.languages[0].count(2)?, 3u32.into());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Request {
    options: Options,
    spelling: Spelling,
    files: Vec<Nfa<String>>,
    patterns: Vec<Pattern>,
    changes: Vec<(Change, Operand)>,
}

#[derive(Clone, Debug)]
enum Operand {
    Pattern(Pattern),
    Word(Vec<char>),
    Range(Lengths),
    Nothing,
}

/// The languages that a [`Request`] builds, with any warnings.
///
/// ```
/// use automaton::input::{Change, Options, Request};
///
/// let mut request = Request::new(Vec::new(), Options::default())?;
/// request.add_pattern("a*")?;
/// request.add_change(Change::Avoid, "b")?;
/// assert!(request.build()?.warnings[0].contains("'b' is not in the alphabet"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Languages {
    /// The language of each file, and then of each pattern.
    pub languages: Vec<Language<char>>,
    /// How their symbols are written.
    pub spelling: Spelling,
    /// Whether the alphabet is only a guess from the patterns, so that an answer may need a [`Note`].
    pub guesses_alphabet: bool,
    /// A sentence for each part of the input that may be a mistake.
    pub warnings: Vec<String>,
}

impl Request {
    /// A request that starts with the automata of some [files](crate::file::Reader), or of none.
    ///
    /// # Errors
    /// If the files have too many symbols with names for a [`Spelling`].
    pub fn new(files: Vec<Nfa<String>>, options: Options) -> Result<Self, Error> {
        let spelling = Spelling::new(files.iter().flat_map(|file| file.alphabet().iter()))?;
        Ok(Self { options, spelling, files, patterns: Vec::new(), changes: Vec::new() })
    }

    /// Adds the language of a pattern, and returns a hint if the user may have meant another syntax.
    ///
    /// # Errors
    /// [`Error::Pattern`] if the text cannot be read, and [`Error::Limit`] if it is too large.
    pub fn add_pattern(&mut self, text: &str) -> Result<Option<Hint>, Error> {
        let pattern = self.read_pattern(text)?;
        let hint = pattern.hint().cloned();
        self.patterns.push(pattern);
        Ok(hint)
    }

    /// Adds a change, and returns any hint on its pattern. A change without an operand ignores the text.
    ///
    /// # Errors
    /// If the operand cannot be read as a pattern, a word or a range, whichever the change takes.
    pub fn add_change(&mut self, change: Change, operand: &str) -> Result<Option<Hint>, Error> {
        let operand = if change.takes_pattern() {
            Operand::Pattern(self.read_pattern(operand)?)
        } else if change.takes_word() {
            Operand::Word(self.spelling.read_word(operand)?)
        } else if change.takes_range() {
            Operand::Range(self.read_range(operand)?)
        } else {
            Operand::Nothing
        };
        let hint = operand.pattern().and_then(Pattern::hint).cloned();
        self.changes.push((change, operand));
        Ok(hint)
    }

    /// Settles the alphabet and applies the changes. No automaton is built yet.
    ///
    /// # Errors
    /// If there is no language, if the chosen alphabet has a symbol twice or does not suit the files, or if
    /// a search was asked for without a pattern.
    pub fn build(self) -> Result<Languages, Error> {
        let has_pattern = self.all_patterns().next().is_some();
        if self.options.search && !has_pattern {
            return Err(Error::invalid("a search applies to regexes, and none is given"));
        }
        let mut warnings = Vec::new();
        let alphabet = self.alphabet(&mut warnings)?;
        let mut languages = Vec::new();
        for file in &self.files {
            languages.push(file.map_symbols(alphabet.clone(), |name| self.stand_in(&name))?.into());
        }
        for pattern in &self.patterns {
            languages.push(pattern.to_language(&alphabet)?);
        }
        let first = languages.first_mut().ok_or_else(|| Error::invalid("no language is given"))?;
        // One automaton avoids many words faster than many automata avoid one each.
        for group in self.changes.chunk_by(|a, b| a.0 == Change::Avoid && b.0 == Change::Avoid) {
            *first = apply(group, first, &alphabet)?;
        }
        warnings.extend(self.impossible_factors(&alphabet));
        let guesses_alphabet = has_pattern
            && self.options.alphabet == AlphabetChoice::Named
            && !self.spelling.has_names();
        Ok(Languages { languages, spelling: self.spelling, guesses_alphabet, warnings })
    }

    fn read_pattern(&self, text: &str) -> Result<Pattern, Error> {
        let pattern = self.spelling.read_pattern(text, &self.options)?;
        Ok(if self.options.search { pattern.searching() } else { pattern })
    }

    fn read_range(&self, text: &str) -> Result<Lengths, Error> {
        if self.spelling.has_names() {
            return Err(Error::invalid(
                "a range of numerals needs symbols that are single characters, and the file has longer names",
            ));
        }
        read_range(text).map_err(|error| {
            Error::invalid(format!(
                "`{}` is not a range of whole numbers such as 95..212: {error}",
                brief(text)
            ))
        })
    }

    fn all_patterns(&self) -> impl Iterator<Item = &Pattern> {
        self.patterns.iter().chain(self.changes.iter().filter_map(|(_, operand)| operand.pattern()))
    }

    fn stand_in(&self, name: &str) -> char {
        self.spelling.symbol(name).expect("every symbol of a file is known")
    }

    fn alphabet(&self, warnings: &mut Vec<String>) -> Result<Alphabet<char>, Error> {
        let mut of_files = Alphabet::new([])?;
        for file in &self.files {
            let symbols = file.alphabet().iter().map(|name| self.stand_in(&name));
            of_files = of_files.union(&Alphabet::new(symbols)?)?;
        }
        let mut literals = self.all_patterns().flat_map(Pattern::literals);
        let given = match &self.options.alphabet {
            AlphabetChoice::Unicode if self.spelling.has_names() => {
                return Err(Error::invalid(
                    "Unicode cannot hold the file's symbols, which have names of several characters",
                ));
            }
            AlphabetChoice::Unicode => return Ok(Alphabet::unicode()),
            AlphabetChoice::Named => {
                if self.spelling.has_names()
                    && let Some(foreign) =
                        literals.find(|symbol| of_files.position(symbol).is_none())
                {
                    warnings.push(format!(
                        "{foreign:?} is not a symbol of the file; in a pattern, a symbol's name is written <name>"
                    ));
                }
                return of_files.union(&Pattern::alphabet(self.all_patterns()));
            }
            AlphabetChoice::Given(text) => {
                let symbols = Vec::from_iter(self.spelling.replace_names(text).chars());
                let doubt = doubt_about(&symbols, "the alphabet");
                let alphabet = Alphabet::new(symbols).map_err(|error| with_doubt(error, &doubt))?;
                warnings.extend(doubt);
                alphabet
            }
            AlphabetChoice::Listed(symbols) => Alphabet::new(symbols.iter().copied())?,
        };
        let absent = Note::absent(&given, of_files.iter().chain(literals));
        warnings.extend(absent.map(|note| self.spelling.write_note(&note)));
        Ok(given)
    }

    /// A warning for each word to avoid that has a symbol outside the alphabet. It may be meant as a regex.
    fn impossible_factors(&self, alphabet: &Alphabet<char>) -> Vec<String> {
        let warning = |word: &[char]| {
            let note = Note::absent(alphabet, word.iter().copied())?;
            Some(format!(
                "`{}` is avoided as one plain word, and it cannot occur: {}",
                brief(&self.spelling.write_word(word)),
                self.spelling.write_note(&note)
            ))
        };
        self.changes.iter().filter_map(|(_, operand)| warning(operand.word()?)).collect()
    }
}

impl Operand {
    fn pattern(&self) -> Option<&Pattern> {
        if let Self::Pattern(pattern) = self { Some(pattern) } else { None }
    }

    fn word(&self) -> Option<&[char]> {
        if let Self::Word(word) = self { Some(word) } else { None }
    }
}

/// A warning if a plain list of symbols seems to hold a range or separators. `list` says what the list is.
pub(super) fn doubt_about(symbols: &[char], list: &str) -> Option<String> {
    Note::list(symbols).map(|note| format!("in {list}, {note}"))
}

/// Adds to an error the warning that may explain it.
pub(super) fn with_doubt(error: Error, doubt: &Option<String>) -> Error {
    match doubt {
        Some(doubt) => Error::invalid(format!("{error}; {doubt}")),
        None => error,
    }
}

/// Applies one change, or several that each avoid a word.
fn apply(
    group: &[(Change, Operand)],
    language: &Language<char>,
    alphabet: &Alphabet<char>,
) -> Result<Language<char>, Error> {
    let (change, operand) = &group[0];
    let other = || operand.pattern().expect("the change takes a pattern").to_language(alphabet);
    match change {
        Change::And => language.intersection(&other()?),
        Change::Or => language.union(&other()?),
        Change::Minus => language.difference(&other()?),
        Change::Avoid => {
            Ok(language
                .avoiding(group.iter().filter_map(|entry| entry.1.word()).map(<[_]>::to_vec)))
        }
        Change::Not => Ok(language.complement()),
        Change::NearMiss => language.near_misses(),
        Change::Reverse => Ok(language.reverse()),
        Change::First => Ok(language.first_matches()),
        Change::Prefixes => language.prefixes(),
        Change::Suffixes => language.suffixes(),
        Change::Substrings => language.substrings(),
        Change::Shuffle => language.shuffle(&other()?),
        Change::Between => {
            let Operand::Range(range) = operand else { unreachable!("the change takes a range") };
            let end = range.end().cloned().map_or(Bound::Unbounded, Bound::Excluded);
            language.between((Bound::Included(range.start().clone()), end))
        }
    }
}
