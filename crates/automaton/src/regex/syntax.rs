use std::fmt;
use std::str::FromStr;

use crate::Error;

/// A regex syntax, for reading patterns and for writing regexes.
///
/// ```
/// use automaton::{Dfa, Syntax};
///
/// let regex = Dfa::from_regex("a|bc")?.to_regex()?;
/// assert_eq!(regex.to_text(Syntax::Textbook)?, "a+bc");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Syntax {
    /// That of Rust's `regex` crate, with look-around.
    #[default]
    Rust,
    /// `+` is union and `*` the star; `ε` or `λ` is the empty word and `∅` the empty language.
    /// Spaces mean nothing, and a backslash makes the next character a letter.
    Textbook,
    /// Python 3.11's `re`, on strings.
    Python,
    /// ECMAScript's, bare or as `/…/flags`.
    JavaScript,
    /// Java 17's `java.util.regex`.
    Java,
    /// PCRE2 10.42 in UTF mode, where `\d`, `\w` and `\s` are ASCII.
    Pcre,
    /// POSIX's extended regexes with GNU's escapes, and the classes of the C locale.
    Posix,
    /// A JSON Schema's `pattern`: bare ECMAScript with the `u` flag, which may match anywhere in a word.
    JsonSchema,
}

impl Syntax {
    /// Every syntax, with the default first.
    pub const ALL: &[Self] = &[
        Self::Rust,
        Self::Textbook,
        Self::Python,
        Self::JavaScript,
        Self::Java,
        Self::Pcre,
        Self::Posix,
        Self::JsonSchema,
    ];

    /// The names that the front ends accept for this syntax. The first is its main name.
    ///
    /// ```
    /// use automaton::Syntax;
    ///
    /// assert_eq!("js".parse(), Ok(Syntax::JavaScript));
    /// assert_eq!(Syntax::JavaScript.to_string(), "javascript");
    /// ```
    pub fn names(self) -> &'static [&'static str] {
        match self {
            Self::Rust => &["rust", "default"],
            Self::Textbook => &["textbook"],
            Self::Python => &["python"],
            Self::JavaScript => &["javascript", "js"],
            Self::Java => &["java"],
            Self::Pcre => &["pcre"],
            Self::Posix => &["posix"],
            Self::JsonSchema => &["json-schema"],
        }
    }

    /// A line for a list of choices.
    pub fn summary(self) -> &'static str {
        match self {
            Self::Rust => "Rust's regex crate, extended with look-around",
            Self::Textbook => "+ is union, ε or λ the empty word, ∅ the empty language",
            Self::Python => "Python's re module",
            Self::JavaScript => "JavaScript, as a bare pattern or as /…/flags",
            Self::Java => "java.util.regex",
            Self::Pcre => "PCRE2, as in grep -P",
            Self::Posix => "POSIX extended, as in grep -E",
            Self::JsonSchema => {
                "A JSON Schema pattern: JavaScript with the u flag, matching anywhere in a word"
            }
        }
    }
}

impl fmt::Display for Syntax {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.names()[0])
    }
}

impl FromStr for Syntax {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        Self::ALL.iter().copied().find(|syntax| syntax.names().contains(&name)).ok_or_else(|| {
            let names = Vec::from_iter(Self::ALL.iter().map(Self::to_string));
            Error::invalid(format!("the syntaxes are {}", names.join(", ")))
        })
    }
}
