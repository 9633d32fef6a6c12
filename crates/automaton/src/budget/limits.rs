use std::fmt;

use crate::Error;

/// Bounds on the work that one operation may do. They are on by default.
///
/// An automaton carries its limits and hands them to what is made from it.
///
/// ```
/// use automaton::{Limits, Resource};
///
/// let limits = Limits::default().with(Resource::States, 50_000_000);
/// assert_eq!(limits.get(Resource::States), 50_000_000);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits([usize; 7]);

/// Something that [`Limits`] bounds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Resource {
    /// States of one automaton: 3,000,000 by default.
    States,
    /// Bytes of tables that one operation holds, by its own estimate: 384 MiB by default.
    Memory,
    /// Symbols in a word that is listed, indexed or sampled: 10,000,000 by default.
    Length,
    /// Steps of one determinisation or state elimination: 1,000,000,000 by default.
    Steps,
    /// Levels of a regex's tree, where a bracket is one to four: 2,000 by default, 10,000 at most.
    Nesting,
    /// Letters and ranges in a regex that is written out: 1,000,000 by default.
    RegexSize,
    /// Word operations of one computation on big numbers, by its own estimate: 100,000,000,000 by
    /// default, which is a minute or two.
    Arithmetic,
}

impl Default for Limits {
    fn default() -> Self {
        let arithmetic = usize::try_from(100_000_000_000u64).unwrap_or(usize::MAX);
        Self([3_000_000, 384 << 20, 10_000_000, 1_000_000_000, 2_000, 1_000_000, arithmetic])
    }
}

impl Limits {
    /// These limits with one changed. States and lengths are numbered in 32 bits, so limits on
    /// them stop at 2^31.
    #[must_use]
    pub fn with(mut self, resource: Resource, limit: usize) -> Self {
        self.0[resource as usize] = match resource {
            Resource::States | Resource::Length => limit.min(1 << 31),
            Resource::Nesting => limit.min(10_000),
            _ => limit,
        };
        self
    }

    /// The limit on a resource.
    pub fn get(&self, resource: Resource) -> usize {
        self.0[resource as usize]
    }

    /// These limits with one lowered, unless it is lower already.
    pub(crate) fn at_most(self, resource: Resource, limit: usize) -> Self {
        self.with(resource, self.get(resource).min(limit))
    }

    pub(crate) fn check(&self, resource: Resource, used: usize) -> Result<(), Error> {
        match self.get(resource) {
            limit if used > limit => Err(Error::Limit { resource, limit }),
            _ => Ok(()),
        }
    }

    /// Checks an automaton under construction.
    pub(crate) fn check_size(&self, states: usize, bytes: usize) -> Result<(), Error> {
        self.check(Resource::States, states)?;
        self.check(Resource::Memory, bytes)
    }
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

/// The limits on arithmetic and memory.
impl From<Limits> for series::Limits {
    fn from(limits: Limits) -> Self {
        Self::default()
            .with_arithmetic(limits.get(Resource::Arithmetic) as u64)
            .with_memory(limits.get(Resource::Memory))
    }
}
