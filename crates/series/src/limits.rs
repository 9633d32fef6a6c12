use std::cell::Cell;

use crate::Error;

/// Bounds on one computation, by its own estimate. A series hands its limits to what is made from it.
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
    /// These limits with another number of word operations.
    #[must_use]
    pub fn with_work(self, work: u64) -> Self {
        Self { work, ..self }
    }

    /// These limits with another number of bytes.
    #[must_use]
    pub fn with_memory(self, memory: usize) -> Self {
        Self { memory, ..self }
    }

    pub(crate) fn meter(self) -> Meter {
        Meter { limits: self, spent: Cell::new(0.0) }
    }
}

/// What an addition of big integers costs before its first word, in word operations: a call, a check
/// of the sizes, and now and then an allocation.
pub(crate) const ADDITION_COST: f64 = 30.0;
/// The same for one round of a loop that allocates nothing.
pub(crate) const CALL_COST: f64 = 20.0;

/// The work that one computation has done. Estimates are floats, which cannot overflow.
pub(crate) struct Meter {
    pub(crate) limits: Limits,
    spent: Cell<f64>,
}

impl Meter {
    pub(crate) fn spend(&self, work: f64) -> Result<(), Error> {
        self.spent.set(self.spent.get() + work);
        self.foresee(0.0)
    }

    /// Fails now if this much more work would fail later.
    pub(crate) fn foresee(&self, work: f64) -> Result<(), Error> {
        let limit = self.limits.work;
        if self.spent.get() + work > limit as f64 { Err(Error::Work { limit }) } else { Ok(()) }
    }

    pub(crate) fn hold(&self, bytes: f64) -> Result<(), Error> {
        let limit = self.limits.memory;
        if bytes > limit as f64 { Err(Error::Memory { limit }) } else { Ok(()) }
    }
}

/// The word operations of a product of integers with these many bits, by Toom and Cook's method.
pub(crate) fn product_cost(a: f64, b: f64) -> f64 {
    let (short, long) = (a.min(b) / 64.0 + 1.0, a.max(b) / 64.0 + 1.0);
    30.0 + long * short.min(12.0 * short.powf(0.465))
}

/// The same for `bignum`, whose transforms take this many for each word and each level.
pub(crate) fn fast_product_cost(a: f64, b: f64) -> f64 {
    const TRANSFORM_COST: f64 = 16.0;
    let words = (a + b) / 64.0 + 2.0;
    product_cost(a, b).min(30.0 + TRANSFORM_COST * words * words.log2())
}
