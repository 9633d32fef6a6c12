//! The counts of a range of lengths, by the cheaper of two routes: stepping through every length
//! before them, or finding the series and [halving](Series::term) the length.
//!
//! Both give the same numbers, so the estimates here bear only on speed. They are in word operations.

use std::ops::RangeInclusive;
use std::sync::Arc;

use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};

use super::peel::peel;
use super::{Counts, Walks, periods};
use crate::budget::ADDITION_COST;
use crate::terms::SKIPPED_FOR_EACH_WANTED;
use crate::{Error, Series};

/// Finding the series of s nodes takes about s²·(this + s/[`NODES_FOR_A_UNIT`]): a pass over the
/// graph for each term, for a number of primes that grows with s.
const SOLVING_COST: f64 = 100.0;
const NODES_FOR_A_UNIT: f64 = 20.0;
/// A millisecond of work, which is not worth a choice.
const NEGLIGIBLE: f64 = 1e6;
/// Some seconds of work. A large graph often has a short recurrence, so beyond this it is tried.
const TOLERABLE: f64 = 1e10;
/// The estimate for stepping takes the fastest growth possible, and may be this many times too high.
const STEPPING_DOUBT: f64 = 10.0;

impl Walks {
    /// The number of walks of each length in a range, reduced by the modulus if there is one. A far
    /// length takes O(log length) steps. The first error ends the items.
    pub fn counts_in(
        self,
        lengths: RangeInclusive<BigUint>,
        modulus: Option<BigUint>,
    ) -> impl Iterator<Item = Result<BigUint, Error>> {
        let (mut length, last) = lengths.into_inner();
        let mut route = (length <= last).then(|| Route::to(self, &length, &last, modulus));
        std::iter::from_fn(move || {
            let count = match route.as_mut()? {
                Ok(route) => route.count(&length),
                Err(error) => Err(error.clone()),
            };
            length += 1u32;
            if count.is_err() || length > last {
                route = None;
            }
            Some(count)
        })
    }
}

enum Route {
    /// Stands before the next length.
    Stepping(Box<Counts>),
    Halving {
        walks: Walks,
        series: Series,
        modulus: Option<BigUint>,
    },
}

impl Route {
    fn to(
        walks: Walks,
        first: &BigUint,
        last: &BigUint,
        modulus: Option<BigUint>,
    ) -> Result<Self, Error> {
        if modulus.as_ref().is_some_and(Zero::is_zero) {
            return Err(Error::ZeroModulus);
        }
        let stepping = stepping_cost(&walks, first, modulus.as_ref());
        let is_wide = *first <= (last - first) * SKIPPED_FOR_EACH_WANTED;
        let is_near = stepping <= solving_cost(&walks) || (is_wide && stepping < TOLERABLE);
        // Without a cycle the steps soon end, whatever the length.
        if !is_near && peel(&walks.graph).core > 0 {
            match walks.series() {
                Ok(series) => return Ok(Self::Halving { walks, series, modulus }),
                Err(error) if stepping > STEPPING_DOUBT * walks.limits.work as f64 => {
                    return Err(error);
                }
                Err(_) => {}
            }
        }
        let first = first.to_usize().unwrap_or(usize::MAX);
        let mut counts = Counts::new(Arc::new(walks), modulus);
        for _ in 0..first {
            if counts.has_died_out() {
                break;
            }
            counts.try_next(first)?;
        }
        Ok(Self::Stepping(Box::new(counts)))
    }

    /// The count of the next length, which is `length`.
    fn count(&mut self, length: &BigUint) -> Result<BigUint, Error> {
        match self {
            // Each of these steps gives a result, so however many they are, they are not too much work.
            Self::Stepping(counts) => counts.check_memory().map(|()| counts.next_count()),
            Self::Halving { series, modulus: Some(modulus), .. } => {
                series.term_modulo(length, modulus)
            }
            Self::Halving { walks, series, modulus: None } => match series.term(length) {
                Ok(count) => Ok(count.into_parts().1),
                // The series may owe its growth to other lengths than this one.
                Err(error @ Error::TooLarge { .. }) => {
                    let rest = periods::without_idle_cycles(walks, length)?.ok_or(error)?;
                    Self::to(rest, length, length, None)?.count(length)
                }
                Err(error) => Err(error),
            },
        }
    }
}

fn stepping_cost(walks: &Walks, steps: &BigUint, modulus: Option<&BigUint>) -> f64 {
    let steps = steps.to_f64().unwrap_or(f64::INFINITY);
    let final_bits = steps * (walks.most_edges() as f64 + 1.0).log2();
    let mean_bits = modulus.map_or(final_bits / 2.0, |modulus| modulus.bits() as f64);
    steps * walks.graph.bundles().count() as f64 * (ADDITION_COST + mean_bits / 64.0)
}

fn solving_cost(walks: &Walks) -> f64 {
    let nodes = walks.graph.nodes() as f64;
    (nodes * nodes * (SOLVING_COST + nodes / NODES_FOR_A_UNIT)).clamp(NEGLIGIBLE, TOLERABLE)
}
