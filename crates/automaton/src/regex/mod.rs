//! Regexes: patterns are read into automata, and automata are written out as regexes.

pub(crate) mod ambiguity;
mod paths;
pub(crate) mod read;
pub(crate) mod syntax;
pub(crate) mod write;
