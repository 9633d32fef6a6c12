//! Counts families by an Euler product, without listing one.
//!
//! Each irreducible of degree d divides at most one member, so it contributes the factor 1 + U, where
//! U gives some member a power of it. With I irreducibles of that degree, (1 + U)^I = Σ C(I, t)·U^t.
//! All that matters of a partial family is how many members it has begun, and the degrees that they
//! still lack. Members are told apart by the order in which they begin, so each set is counted once.
//!
//! Which partial families occur does not depend on their numbers of ways. So the count is first
//! tried in a dry run on a [`Sketch`], which takes nearly as many steps in a small part of the time.

use hashbrown::HashMap;
use num_bigint::BigUint;
use num_traits::{One, ToPrimitive, Zero};

use super::Families;
use super::partial::Partial;
use super::tally::{Exact, Sketch, Tally};
use crate::Error;

/// Holding a partial family counts as this many steps, which keeps memory to some hundred megabytes.
const STEPS_TO_HOLD: u64 = 25;
/// Copying this many unfinished members, a cache line of them, counts as a step.
const MEMBERS_IN_A_STEP: usize = 64;
/// A pass over this many bits of a binomial coefficient counts as a step.
const BITS_IN_A_STEP: u64 = 1024;

impl Families {
    /// The number of families. This is fast if the size is small or close to the largest, or if the degree is
    /// small.
    ///
    /// ```
    /// use oca::Families;
    ///
    /// assert_eq!(Families::new(4, 3)?.count()?, 25u32.into());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooManySteps`] if the count would need more than [`Families::MAX_STEPS`] steps. A dry run detects
    /// that in a second or two.
    pub fn count(&self) -> Result<BigUint, Error> {
        if self.greatest_size() < self.size.into() {
            return Ok(BigUint::ZERO);
        }
        Counter::new(self).give_small_factors::<Sketch>()?;
        let mut counter = Counter::new(self);
        let mut by_begun = HashMap::<usize, BigUint>::new();
        for (partial, ways) in counter.give_small_factors::<Exact>()?.iter() {
            cancel::checkpoint();
            *by_begun.entry(partial.begun).or_default() += ways * self.ways_to_finish(partial);
        }
        // The members that are not begun are irreducible.
        let mut count = BigUint::ZERO;
        for (begun, ways) in by_begun {
            count += ways * counter.binomial(&self.irreducibles[self.degree], self.size - begun)?;
        }
        Ok(count)
    }

    /// Once the small irreducibles are used, what each member lacks is a large one of its own.
    fn ways_to_finish(&self, partial: &Partial) -> BigUint {
        let choices = |run: &[u8]| {
            let all = &self.irreducibles[usize::from(run[0])];
            (0..run.len()).map(move |taken| saturating_sub(all, taken))
        };
        partial.lacking.chunk_by(|a, b| a == b).flat_map(choices).product()
    }
}

fn saturating_sub(number: &BigUint, taken: usize) -> BigUint {
    if *number > taken.into() { number - taken } else { BigUint::ZERO }
}

fn saturated(number: &BigUint) -> usize {
    number.to_usize().unwrap_or(usize::MAX)
}

struct Counter<'a> {
    families: &'a Families,
    /// The fewest members that must be reducible, for want of irreducibles of full degree.
    reducible_members: usize,
    steps: u64,
}

impl<'a> Counter<'a> {
    fn new(families: &'a Families) -> Self {
        let irreducibles = saturated(&families.irreducibles[families.degree]);
        Self { families, reducible_members: families.size.saturating_sub(irreducibles), steps: 0 }
    }

    fn is_small(&self, degree: u8) -> bool {
        (1..=self.families.degree / 2).contains(&degree.into())
    }

    /// The fewest small irreducibles that could finish a family: one for each member that lacks a
    /// small degree, and one for each reducible member that is not begun.
    fn small_needed(&self, partial: &Partial) -> usize {
        partial.lacking.partition_point(|&lacks| self.is_small(lacks))
            + self.reducible_members.saturating_sub(partial.begun)
    }

    fn spend(&mut self, steps: u64) -> Result<(), Error> {
        self.steps += steps;
        cancel::checkpoint();
        if self.steps > Families::MAX_STEPS { Err(Error::TooManySteps) } else { Ok(()) }
    }

    fn binomial(&mut self, all: &BigUint, chosen: usize) -> Result<BigUint, Error> {
        if *all < chosen.into() {
            return Ok(BigUint::ZERO);
        }
        let chosen = chosen.min(saturated(&(all - chosen)));
        (0..chosen).try_fold(BigUint::one(), |product, taken| {
            self.spend(1 + product.bits() / BITS_IN_A_STEP)?;
            Ok(product * (all - taken) / (taken + 1))
        })
    }

    /// The product over all small irreducibles.
    fn give_small_factors<T: Tally>(&mut self) -> Result<T, Error> {
        let mut empty = T::following(1);
        empty.add(0, Partial::default, BigUint::set_one);
        let mut degrees = 1..=(self.families.degree / 2) as u8;
        degrees.try_fold(empty, |partials, degree| self.give_factors(partials, degree))
    }

    /// Multiplies by Σ C(I, t)·U^t for the I irreducibles of a degree.
    fn give_factors<T: Tally>(&mut self, partials: T, degree: u8) -> Result<T, Error> {
        let irreducibles = &self.families.irreducibles;
        let later_small = &irreducibles[usize::from(degree) + 1..=self.families.degree / 2];
        let later = saturated(&later_small.iter().sum());
        let mut sum = T::following(partials.len());
        let mut power = partials;
        let mut binomial = BigUint::one();
        for used in 0.. {
            let unused = saturating_sub(&irreducibles[usize::from(degree)], used);
            let mut next_power = T::following(0);
            if !unused.is_zero() {
                let available = (saturated(&unused) - 1).saturating_add(later);
                next_power = self.give_one_factor(&power, degree, available)?;
            }
            for (partial, ways) in power.iter() {
                cancel::checkpoint();
                // No later irreducible could fill a gap of just this degree.
                if partial.lacking.first() != Some(&degree) && self.small_needed(partial) <= later {
                    sum.add(
                        partial.fingerprint,
                        || partial.clone(),
                        |all| *all += ways * &binomial,
                    );
                }
            }
            check_held(next_power.len() + sum.len())?;
            if next_power.len() == 0 {
                break;
            }
            power = next_power;
            binomial = binomial * unused / (used + 1);
        }
        Ok(sum)
    }

    /// Multiplies by U: gives one member a power of an irreducible, in every way. The steps are
    /// paid for first, so that a round past the limit is not begun. Results that need more small
    /// irreducibles than are `available` are dropped.
    fn give_one_factor<T: Tally>(
        &mut self,
        partials: &T,
        degree: u8,
        available: usize,
    ) -> Result<T, Error> {
        let Families { degree: full_degree, size, .. } = *self.families;
        for (partial, _) in partials.iter() {
            let takers = partial.takers(full_degree as u8, size);
            let results: usize = takers.map(|takers| takers.remainders(degree).len()).sum();
            let each = 1 + partial.lacking.len().saturating_sub(1) / MEMBERS_IN_A_STEP;
            self.spend((results * each) as u64)?;
        }
        let mut results = T::following(partials.len());
        for (partial, ways) in partials.iter() {
            cancel::checkpoint();
            let needed = self.small_needed(partial);
            for takers in partial.takers(full_degree as u8, size) {
                let taker_needs = match takers.place {
                    Some(_) => self.is_small(takers.lacks),
                    None => partial.begun < self.reducible_members,
                };
                let others_need = needed - usize::from(taker_needs);
                let is_hopeful =
                    |&lacks: &u8| others_need + usize::from(self.is_small(lacks)) <= available;
                for remainder in takers.remainders(degree).filter(is_hopeful) {
                    results.add(
                        partial.fingerprint_after(takers, remainder),
                        || partial.after(takers, remainder),
                        |all| match takers.members {
                            1 => *all += ways,
                            members => *all += ways * members,
                        },
                    );
                }
            }
            check_held(results.len())?;
        }
        Ok(results)
    }
}

fn check_held(partials: usize) -> Result<(), Error> {
    let is_too_many = partials as u64 * STEPS_TO_HOLD > Families::MAX_STEPS;
    if is_too_many { Err(Error::TooManySteps) } else { Ok(()) }
}
