//! The classes of one Python interpreter, which follow its version of Unicode.

use std::ops::RangeInclusive;

use super::Dialect;
use crate::regex::read::set::Set;

/// What `\w` and `\d` match in one Python interpreter. Without this, Python's syntax has the classes of Python 3.11.
///
/// ```
/// use automaton::Syntax;
/// use automaton::input::{AlphabetChoice, Options, PythonClasses, Request};
///
/// let mut options = Options::default();
/// options.syntax = Some(Syntax::Python);
/// options.alphabet = AlphabetChoice::Unicode;
/// options.python_classes = Some(PythonClasses::new(['0'..='9', 'a'..='z'], ['0'..='9']));
/// let mut request = Request::new(Vec::new(), options)?;
/// request.add_pattern(r"\w\d")?;
/// assert_eq!(request.build()?.languages[0].count(2)?, 360u32.into());
/// # Ok::<(), automaton::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct PythonClasses {
    pub(super) word: Set,
    pub(super) digit: Set,
    /// The characters that may have other cases.
    pub(super) assigned: Set,
    pub(super) has_empty_non_boundary: bool,
}

impl PythonClasses {
    /// From the ranges of characters that `\w` matches, and those that `\d` matches.
    pub fn new(
        word: impl IntoIterator<Item = RangeInclusive<char>>,
        digit: impl IntoIterator<Item = RangeInclusive<char>>,
    ) -> Self {
        let word = set_of(word);
        // Python 3.10 has Java's version of Unicode, and every later character with a case is a letter.
        let assigned = word.union(Dialect::Java.assigned().expect("Java has an older version"));
        Self { word, digit: set_of(digit), assigned, has_empty_non_boundary: false }
    }

    /// Sets whether `\B` matches in the empty word, as it does from Python 3.14 on.
    #[must_use]
    pub fn with_empty_non_boundary(self, has_empty_non_boundary: bool) -> Self {
        Self { has_empty_non_boundary, ..self }
    }
}

fn set_of(ranges: impl IntoIterator<Item = RangeInclusive<char>>) -> Set {
    let ends = |range: RangeInclusive<char>| ((*range.start()).into(), (*range.end()).into());
    Set::new(ranges.into_iter().filter(|range| !range.is_empty()).map(ends).collect())
}
