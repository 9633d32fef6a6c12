//! Names the flag that reads a text which was given to another.

use anyhow::anyhow;
use automaton::input::Kind;

/// The end of a message about a text of this kind.
pub fn remedy(kind: Kind) -> String {
    kind.flag().map_or(", which this program does not read".to_owned(), |flag| {
        format!("; use {flag} for that")
    })
}

/// Adds to a reader's error what the text seems to be, if that is known.
pub fn with_kind(error: impl Into<anyhow::Error>, kind: Option<Kind>) -> anyhow::Error {
    match (error.into(), kind) {
        (error, Some(kind)) => anyhow!("{error:#}; the text looks like {kind}{}", remedy(kind)),
        (error, None) => error,
    }
}
