//! The kinds of text that users have.

use std::fmt;

/// A kind of text. Each reader accepts only its own kind, so a front end can [name](Kind::instead_of) the reader that a
/// refused text needs. A kind displays as a noun with its article.
///
/// ```
/// use automaton::input::Kind;
///
/// let kind = Kind::Automaton.instead_of("0 1\n1 1\n2 2\n3 3\n").unwrap();
/// assert_eq!((kind.to_string().as_str(), kind.flag()), ("a b-file", Some("--terms-file")));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// A file in any tool's format for automata.
    Automaton,
    /// An index and a term on each line, as the OEIS keeps a sequence.
    BFile,
    /// A square table of numbers.
    Matrix,
    /// A list of numbers.
    Terms,
    /// A recurrence, or a formula for the n-th term.
    Recurrence,
    /// A generating function.
    Series,
    /// Letters and their weight, as in `H=1/3`.
    Weight,
    /// A regex between slashes, as in `/ab/i`.
    RegexLiteral,
}

impl Kind {
    /// The flag with which the `automaton` program reads this kind, if it does.
    pub fn flag(self) -> Option<&'static str> {
        self.row().1
    }

    fn row(self) -> (&'static str, Option<&'static str>) {
        match self {
            Self::Automaton => ("an automaton", Some("--file")),
            Self::BFile => ("a b-file", Some("--terms-file")),
            Self::Matrix => ("a matrix", Some("--matrix")),
            Self::Terms => ("the terms of a sequence", Some("--terms")),
            Self::Recurrence => ("a recurrence", Some("--recurrence")),
            Self::Series => ("a generating function", Some("--series")),
            Self::Weight => ("a weight", Some("--weight")),
            Self::RegexLiteral => ("a regex literal", Some("--syntax javascript")),
        }
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.row().0)
    }
}
