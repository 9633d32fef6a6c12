use std::fmt;

/// Something that [`Limits`](crate::Limits) bounds.
///
/// ```
/// use automaton::{Error, Language, Limits, Resource};
///
/// let limits = Limits::default().with(Resource::States, 10);
/// let error = Language::from_regex("a{20}")?.with_limits(limits).to_dfa().unwrap_err();
/// assert!(matches!(error, Error::Limit { resource: Resource::States, .. }));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Resource {
    /// States of one automaton: 3,000,000 by default.
    States,
    /// Bytes of tables that one operation holds, by its own estimate: 384 MiB by default.
    Memory,
    /// The maximum length of a word that is listed, indexed or sampled: 10,000,000 by default.
    Length,
    /// The maximum number of steps to build one DFA, to convert it to a regex, or to match a word without one: 1,000,000,000 by default.
    Steps,
    /// Levels of a regex's tree, where a bracket is one to four: 2,000 by default, 10,000 at most.
    Nesting,
    /// Letters and ranges in a regex that is written out: 1,000,000 by default.
    RegexSize,
    /// Word operations of one computation on big numbers, by its own estimate: 100,000,000,000 by
    /// default, which is a minute or two.
    Arithmetic,
}

impl fmt::Display for Resource {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::States => "states",
            Self::Memory => "bytes of memory",
            Self::Length => "symbols in a word",
            Self::Steps => "steps",
            Self::Nesting => "levels of nesting",
            Self::RegexSize => "letters in a regex",
            Self::Arithmetic => "arithmetic operations",
        })
    }
}
