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
    /// The states of one automaton. The default limit is 3,000,000.
    States,
    /// The estimated bytes of memory for one operation. The default limit is 384 MiB.
    Memory,
    /// The length of a word that is listed, indexed or sampled. The default limit is 10,000,000.
    Length,
    /// The steps to build one DFA, to convert one DFA to a regex, or to match one word without a DFA. The
    /// default limit is 1,000,000,000.
    Steps,
    /// The depth of a regex's syntax tree, in which a group counts as one to four levels. The default limit is
    /// 2,000, and the highest is 10,000.
    Nesting,
    /// The letters and ranges in a printed regex. The default limit is 1,000,000.
    RegexSize,
    /// The estimated machine-word operations in one big-integer computation. The default limit is
    /// 100,000,000,000, which is a minute or two.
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
