use crate::{Error, Resource};

/// Bounds on the work that one operation may do. They are on by default.
///
/// An automaton carries its limits and hands them to what is made from it. To stop work from another
/// thread, run it under a [`Cancellation`](crate::cancel::Cancellation).
///
/// ```
/// use automaton::{Limits, Resource};
///
/// let limits = Limits::default().with(Resource::States, 50_000_000);
/// assert_eq!(limits.get(Resource::States), 50_000_000);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits([u64; 7]);

impl Default for Limits {
    fn default() -> Self {
        let series = series::Limits::default();
        Self([0; _])
            .with(Resource::States, 3_000_000)
            .with(Resource::Memory, series.memory())
            .with(Resource::Length, 10_000_000)
            .with(Resource::Steps, 1_000_000_000)
            .with(Resource::Nesting, 2_000)
            .with(Resource::RegexSize, 1_000_000)
            .with_arithmetic(series.arithmetic())
    }
}

impl Limits {
    /// Returns these limits with one of them changed. `usize::MAX` means no limit, on any target.
    ///
    /// States and lengths are stored in 32 bits, so their limits are capped at 2^31. Nesting is capped at 10,000.
    #[must_use]
    pub fn with(mut self, resource: Resource, limit: usize) -> Self {
        self.0[resource as usize] = match resource {
            Resource::States | Resource::Length => limit.min(1 << 31) as u64,
            Resource::Nesting => limit.min(10_000) as u64,
            _ if limit == usize::MAX => u64::MAX,
            _ => limit as u64,
        };
        self
    }

    /// Returns these limits with a new limit on [arithmetic](Resource::Arithmetic). Unlike [`Limits::with`], this
    /// takes a 64-bit number on every target.
    #[must_use]
    pub fn with_arithmetic(mut self, limit: u64) -> Self {
        self.0[Resource::Arithmetic as usize] = limit;
        self
    }

    /// The limit on a resource, or `usize::MAX` if it is greater.
    pub fn get(&self, resource: Resource) -> usize {
        self.0[resource as usize].try_into().unwrap_or(usize::MAX)
    }

    /// The limit on arithmetic.
    pub fn arithmetic(&self) -> u64 {
        self.0[Resource::Arithmetic as usize]
    }

    /// Returns these limits with one of them lowered to `limit`, unless it is already lower.
    #[must_use]
    pub fn at_most(self, resource: Resource, limit: usize) -> Self {
        self.with(resource, self.get(resource).min(limit))
    }

    /// Every loop that checks a limit can be cancelled there.
    #[inline]
    pub(crate) fn check(&self, resource: Resource, used: usize) -> Result<(), Error> {
        self.check_wide(resource, used as u64)
    }

    /// For an estimate, which may pass a `usize`.
    pub(crate) fn check_estimate(&self, resource: Resource, estimate: f64) -> Result<(), Error> {
        self.check_wide(resource, estimate as u64)
    }

    #[inline]
    fn check_wide(&self, resource: Resource, used: u64) -> Result<(), Error> {
        cancel::checkpoint();
        match self.0[resource as usize] {
            limit if used > limit => Err(Error::limit(resource, limit)),
            _ => Ok(()),
        }
    }

    /// Checks an automaton under construction.
    pub(crate) fn check_size(&self, states: usize, bytes: usize) -> Result<(), Error> {
        self.check(Resource::States, states)?;
        self.check(Resource::Memory, bytes)
    }
}

/// The limits on arithmetic and memory.
impl From<Limits> for series::Limits {
    fn from(limits: Limits) -> Self {
        Self::default()
            .with_arithmetic(limits.arithmetic())
            .with_memory(limits.get(Resource::Memory))
    }
}
