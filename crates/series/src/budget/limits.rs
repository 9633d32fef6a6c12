use std::cell::Cell;

use crate::Error;

/// Limits on the estimated arithmetic and memory of one computation. Everything that is made from a series inherits
/// its limits.
///
/// ```
/// use series::{Limits, Polynomial, Series};
///
/// let fibonacci = Series::new(Polynomial::new([0, 1]), Polynomial::new([1, -1, -1]))?;
/// let limited = fibonacci.with_limits(Limits::default().with_arithmetic(1000));
/// assert!(limited.term(&1_000_000u32.into()).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    pub(crate) work: u64,
    pub(crate) memory: usize,
}

/// 10¹¹ word operations, which is a minute or two, and 384 MiB.
impl Default for Limits {
    fn default() -> Self {
        Self { work: 100_000_000_000, memory: 384 << 20 }
    }
}

impl Limits {
    /// Returns these limits with a new maximum number of machine-word operations.
    #[must_use]
    pub fn with_arithmetic(self, work: u64) -> Self {
        Self { work, ..self }
    }

    /// Returns these limits with a new maximum number of machine-word operations.
    #[deprecated = "use `with_arithmetic`, as the `automaton` crate and program name this limit"]
    #[must_use]
    pub fn with_work(self, work: u64) -> Self {
        self.with_arithmetic(work)
    }

    /// The maximum number of machine-word operations.
    pub fn arithmetic(&self) -> u64 {
        self.work
    }

    /// The maximum memory, in bytes.
    pub fn memory(&self) -> usize {
        self.memory
    }

    /// Returns these limits with a new maximum memory, in bytes.
    #[must_use]
    pub fn with_memory(self, memory: usize) -> Self {
        Self { memory, ..self }
    }

    /// What the limit on arithmetic charges for a product of integers with these many bits. A sum
    /// costs as much as a product with a number of 0 bits.
    pub fn product_cost(first_bits: f64, second_bits: f64) -> f64 {
        super::product_cost(first_bits, second_bits)
    }

    pub(crate) fn meter(self) -> Meter {
        Meter { limits: self, spent: Cell::new(0.0), next_checkpoint: Cell::new(0.0) }
    }
}

/// A tenth of a millisecond.
const WORK_BETWEEN_CHECKPOINTS: f64 = 1e5;

/// The work that one computation has done. Estimates are floats, which cannot overflow.
pub(crate) struct Meter {
    pub(crate) limits: Limits,
    spent: Cell<f64>,
    next_checkpoint: Cell<f64>,
}

impl Meter {
    pub(crate) fn spend(&self, work: f64) -> Result<(), Error> {
        self.spent.set(self.spent() + work);
        if self.spent() >= self.next_checkpoint.get() {
            self.next_checkpoint.set(self.spent() + WORK_BETWEEN_CHECKPOINTS);
            cancel::checkpoint();
        }
        self.check_estimate(0.0)
    }

    pub(crate) fn spent(&self) -> f64 {
        self.spent.get()
    }

    /// Fails now if this much more work would fail later.
    pub(crate) fn check_estimate(&self, work: f64) -> Result<(), Error> {
        let limit = self.limits.work;
        if self.spent.get() + work > limit as f64 { Err(Error::Work { limit }) } else { Ok(()) }
    }

    pub(crate) fn hold(&self, bytes: f64) -> Result<(), Error> {
        let limit = self.limits.memory;
        if bytes > limit as f64 { Err(Error::Memory { limit }) } else { Ok(()) }
    }
}
