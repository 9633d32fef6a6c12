//! Errors, in the form in which the page points at them.

use std::fmt::Display;

use coprime::BigUint;
use coprime::automaton::input::Kind;
use coprime::automaton::{self, series};
use serde::Serialize;

pub type Outcome<T> = Result<T, Failure>;

#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Failure {
    message: String,
    /// Whether a limit of the page is the cause, so that the command line may succeed.
    is_limit: bool,
    /// The field of the page whose text is at fault.
    field: Option<String>,
    place: Option<Box<Place>>,
    /// The syntaxes that would read a pattern.
    syntaxes: Vec<String>,
    /// The kind of sequence as which a text could be read.
    kind: Option<&'static str>,
}

/// Counted in characters, from 1. A place without a line is counted from the start of the text.
#[derive(Clone, Debug, Serialize)]
struct Place {
    line: Option<usize>,
    column: usize,
    width: usize,
}

impl Failure {
    pub fn new(message: impl Display) -> Self {
        let message = message.to_string();
        Self {
            message,
            is_limit: false,
            field: None,
            place: None,
            syntaxes: Vec::new(),
            kind: None,
        }
    }

    pub fn limit(message: impl Display) -> Self {
        Self { is_limit: true, ..Self::new(message) }
    }

    pub fn with_syntaxes(self, syntaxes: Vec<automaton::Syntax>) -> Self {
        Self { syntaxes: syntaxes.iter().map(ToString::to_string).collect(), ..self }
    }

    /// Says what a refused text seems to be.
    pub fn with_kind(self, kind: Option<Kind>) -> Self {
        let Some(kind) = kind else { return self };
        let message = format!("{}; the text looks like {kind}", self.message);
        Self { message, kind: name_of(kind), syntaxes: Vec::new(), ..self }
    }

    fn at(self, line: Option<usize>, column: usize, width: usize) -> Self {
        Self { place: Some(Box::new(Place { line, column, width })), ..self }
    }
}

/// The page's name for a kind of text, if the Sequence view reads it.
pub fn name_of(kind: Kind) -> Option<&'static str> {
    match kind {
        Kind::Series => Some("series"),
        Kind::Terms | Kind::BFile => Some("terms"),
        Kind::Recurrence => Some("recurrence"),
        _ => None,
    }
}

/// Blames an error on a field of the page.
pub trait InField<T> {
    fn in_field(self, field: &str) -> Outcome<T>;
}

impl<T, E: Into<Failure>> InField<T> for Result<T, E> {
    fn in_field(self, field: &str) -> Outcome<T> {
        self.map_err(|error| Failure { field: Some(field.to_owned()), ..error.into() })
    }
}

/// The number in a field of the page.
pub fn number<T: TryFrom<BigUint>>(text: &str, field: &str) -> Outcome<T> {
    let number = notation::natural(text).in_field(field)?;
    number.try_into().map_err(|_| Failure::new("this number is too large")).in_field(field)
}

impl From<automaton::Error> for Failure {
    fn from(error: automaton::Error) -> Self {
        match error {
            automaton::Error::Series(error) => error.into(),
            _ if error.is_limit() => Self::limit(error),
            automaton::Error::Pattern { line, column, width, .. } => {
                Self::new(error).at(Some(line), column, width)
            }
            _ => Self::new(error),
        }
    }
}

impl From<series::Error> for Failure {
    fn from(error: series::Error) -> Self {
        match error {
            _ if error.is_limit() => Self::limit(error),
            series::Error::Syntax { column, .. } => Self::new(error).at(None, column, 1),
            _ => Self::new(error),
        }
    }
}

impl From<notation::ParseError> for Failure {
    fn from(error: notation::ParseError) -> Self {
        Self::new(&error).at(None, error.column(), 1)
    }
}

impl From<pairfile::Error> for Failure {
    fn from(error: pairfile::Error) -> Self {
        match error {
            pairfile::Error::Polynomial { cause, .. } => cause.into(),
            _ => Self::new(error),
        }
    }
}

impl From<coprime::Error> for Failure {
    fn from(error: coprime::Error) -> Self {
        Self::new(error)
    }
}

impl From<coprime::oca::Error> for Failure {
    fn from(error: coprime::oca::Error) -> Self {
        Self::new(error)
    }
}
