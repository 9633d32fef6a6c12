//! Errors as exceptions, and notes as warnings.

use coprime::automaton::input::Kind;
use coprime::automaton::{self, Note, series};
use coprime::{compositions, gf2x, gfqx, oca};
use pyo3::exceptions::{PyIndexError, PyRuntimeError, PyUserWarning, PyValueError};
use pyo3::prelude::*;

pyo3::create_exception!(
    dilcue,
    AlphabetWarning,
    PyUserWarning,
    "The answer depends on a pattern's default alphabet."
);

pyo3::create_exception!(
    dilcue,
    LimitError,
    PyRuntimeError,
    "The question is past a limit on time or memory."
);

/// An error on its way to Python. Unlike an exception, it is made without the GIL.
pub enum Failure {
    Value(String),
    Index(String),
    Limit(String),
}

pub type Outcome<T> = Result<T, Failure>;

impl From<Failure> for PyErr {
    fn from(failure: Failure) -> Self {
        match failure {
            Failure::Value(message) => PyValueError::new_err(message),
            Failure::Index(message) => PyIndexError::new_err(message),
            Failure::Limit(message) => LimitError::new_err(message),
        }
    }
}

/// Adds to a reader's error what the text seems to be, and the call that reads it.
pub fn with_kind(error: impl Into<Failure>, kind: Option<Kind>) -> Failure {
    match (error.into(), kind) {
        (Failure::Value(message), Some(kind)) => {
            Failure::Value(format!("{message}; the text looks like {kind}{}", remedy(kind)))
        }
        (failure, _) => failure,
    }
}

/// The end of a message about a text of this kind.
pub fn remedy(kind: Kind) -> &'static str {
    match kind {
        Kind::Automaton => "; use Language.from_file for that",
        Kind::BFile | Kind::Terms => "; give the terms to Series.from_terms",
        Kind::Matrix => "; give the rows to Series.from_matrix",
        Kind::Recurrence => "; use Series.from_recurrence for that",
        Kind::Series => "; use Series for that",
        Kind::Weight => "; use Language.weighted for that",
        Kind::RegexLiteral => "; use Language with syntax=\"javascript\" for that",
        _ => "",
    }
}

/// An error is a bad value, unless it matches one of the patterns.
macro_rules! failures {
    ($($error:ty { $($pattern:pat $(if $guard:expr)? => $kind:ident),* })*) => {$(
        impl From<$error> for Failure {
            fn from(error: $error) -> Self {
                let message = error.to_string();
                $(if matches!(&error, $pattern $(if $guard)?) {
                    return Self::$kind(message);
                })*
                Self::Value(message)
            }
        }
    )*};
}

failures! {
    automaton::Error {
        error if error.is_limit() => Limit,
        automaton::Error::IndexOutOfRange { .. } => Index
    }
    series::Error { error if error.is_limit() => Limit, series::Error::TooManyPlaces => Limit }
    coprime::Error {
        coprime::Error::DegreeTooLarge { .. } => Limit,
        coprime::Error::IndexOutOfRange { .. } => Index
    }
    compositions::Error {
        compositions::Error::TooLarge { .. } | compositions::Error::TooManyAdditions { .. } => Limit,
        compositions::Error::IndexOutOfRange { .. } => Index
    }
    oca::Error { oca::Error::DegreeTooLarge { .. } => Limit, oca::Error::OutsideSquare => Index }
    gf2x::OrderError { gf2x::OrderError::Unfactored { .. } => Limit }
    gfqx::Error { gfqx::Error::TooLarge { .. } => Limit }
    pairfile::Error {}
    serde_json::Error {}
    std::io::Error {}
}

pub fn warn_of_alphabet(py: Python<'_>, note: Option<Note>) -> PyResult<()> {
    const REMEDY: &str = "give the patterns one alphabet=, or unicode=True";
    let Some(note) = note else { return Ok(()) };
    let warning = (format!("{note}; {REMEDY}"), py.get_type::<AlphabetWarning>());
    py.import("dilcue._warnings")?.call_method1("warn", warning).map(drop)
}
