//! The choice between methods whose costs cannot be known beforehand.

use crate::{Error, Limits};

/// About a millisecond.
const FIRST_BUDGET: u64 = 1_000_000;
const GROWTH: u64 = 4;

/// Runs the methods in turn, under a budget that grows until it is the limit. So the work is a small multiple of the
/// best method's. If all exceed the limits, the error is the last method's.
pub(crate) fn in_turn<T>(
    limits: Limits,
    methods: &[&dyn Fn(Limits) -> Result<T, Error>],
) -> Result<T, Error> {
    let mut budget = FIRST_BUDGET.min(limits.work);
    loop {
        for (left, method) in (0..methods.len()).rev().zip(methods) {
            match method(limits.with_arithmetic(budget)) {
                Err(error)
                    if (error.is_limit() || error == Error::TooFar)
                        && (left > 0 || budget < limits.work) => {}
                result => return result,
            }
        }
        budget = budget.saturating_mul(GROWTH).min(limits.work);
    }
}
