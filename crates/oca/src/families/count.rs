//! Counts families by an Euler product, without listing one.
//!
//! Each irreducible of degree d divides at most one member, so it contributes the factor 1 + U, where
//! U gives some member a power of it. With I irreducibles of that degree, (1 + U)^I = Σ C(I, t)·U^t.
//! All that matters of a partial family is how many members it has begun, and the degrees that they
//! still lack. Members are told apart by the order in which they begin, so each set is counted once.

use hashbrown::HashMap;
use num_bigint::BigUint;
use num_traits::{One, ToPrimitive, Zero};

use smallvec::SmallVec;

use super::Families;
use crate::Error;

#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct Partial {
    begun: usize,
    /// The positive degrees lacking, ascending.
    lacking: SmallVec<[u16; 8]>,
}

/// Each with its number of ways.
type Partials = HashMap<Partial, BigUint>;

/// Holding a partial family counts as this many steps, which keeps memory to some hundred megabytes.
const HOLDING: u64 = 25;

struct Counter<'a> {
    families: &'a Families,
    steps: u64,
}

impl Families {
    /// The number of families. It is quick if the size is small or near the greatest, or the degree
    /// is small; otherwise it may pass [`Families::MAX_STEPS`].
    pub fn count(&self) -> Result<BigUint, Error> {
        if self.greatest_size() < self.size.into() {
            return Ok(BigUint::ZERO);
        }
        let mut counter = Counter { families: self, steps: 0 };
        let mut partials = Partials::from_iter([(Partial::default(), BigUint::one())]);
        for degree in 1..=self.degree / 2 {
            partials = counter.multiply(partials, degree)?;
        }
        // What a member still lacks is one large irreducible, and the others are irreducible.
        let mut by_begun = HashMap::<usize, BigUint>::new();
        for (partial, ways) in partials {
            let runs = partial.lacking.chunk_by(|a, b| a == b);
            let choices = runs.flat_map(|run| {
                (0..run.len()).map(|taken| less(&self.irreducibles[usize::from(run[0])], taken))
            });
            *by_begun.entry(partial.begun).or_default() +=
                choices.fold(ways, |ways, choices| ways * choices);
        }
        by_begun
            .into_iter()
            .map(|(begun, ways)| {
                Ok(ways * counter.binomial(&self.irreducibles[self.degree], self.size - begun)?)
            })
            .sum()
    }
}

fn less(number: &BigUint, taken: usize) -> BigUint {
    if *number > taken.into() { number - taken } else { BigUint::ZERO }
}

impl Counter<'_> {
    fn spend(&mut self, steps: u64) -> Result<(), Error> {
        self.steps += steps;
        if self.steps > Families::MAX_STEPS { Err(Error::TooManySteps) } else { Ok(()) }
    }

    fn binomial(&mut self, all: &BigUint, chosen: usize) -> Result<BigUint, Error> {
        if *all < chosen.into() {
            return Ok(BigUint::ZERO);
        }
        let chosen = (all - chosen).to_usize().map_or(chosen, |others| others.min(chosen));
        (0..chosen).try_fold(BigUint::one(), |product, taken| {
            self.spend(1 + product.bits() / 1024)?;
            Ok(product * (all - taken) / (taken + 1))
        })
    }

    /// Applies the factors of all irreducibles of a degree.
    fn multiply(&mut self, mut power: Partials, degree: usize) -> Result<Partials, Error> {
        let Families { degree: n, size, irreducibles } = self.families;
        let small = |number: &BigUint| number.to_usize().unwrap_or(usize::MAX);
        let (later, whole) =
            (irreducibles[degree + 1..=n / 2].iter().sum::<BigUint>(), small(&irreducibles[*n]));
        // The small irreducibles that a partial family needs at least.
        let needs = |partial: &Partial| {
            partial.lacking.partition_point(|&lacks| usize::from(lacks) <= n / 2)
                + (size - partial.begun).saturating_sub(whole)
        };
        let (mut sum, mut binomial, mut used) = (Partials::new(), BigUint::one(), 0);
        while !power.is_empty() && !binomial.is_zero() {
            let left = less(&irreducibles[degree], used);
            let (mut next, available) = (Partials::new(), small(&less(&(&left + &later), 1)));
            for (partial, ways) in power {
                for (given, members) in self.gifts(&partial, degree).filter(|_| !left.is_zero()) {
                    self.spend(1 + given.lacking.len() as u64 / 64)?;
                    if needs(&given) <= available {
                        match members {
                            1 => *next.entry(given).or_default() += &ways,
                            _ => *next.entry(given).or_default() += &ways * members,
                        }
                    }
                }
                if partial.lacking.first() != Some(&(degree as u16))
                    && needs(&partial) <= small(&later)
                {
                    *sum.entry(partial).or_default() += ways * &binomial;
                }
                if (next.len() + sum.len()) as u64 * HOLDING > Families::MAX_STEPS {
                    return Err(Error::TooManySteps);
                }
            }
            used += 1;
            (power, binomial) = (next, binomial * left / used);
        }
        Ok(sum)
    }

    /// Each result of giving a power of an irreducible to a member, with the members that lead to it.
    fn gifts<'a>(
        &self,
        partial: &'a Partial,
        degree: usize,
    ) -> impl Iterator<Item = (Partial, usize)> + use<'a> {
        let new = (partial.begun < self.families.size).then_some((self.families.degree, 1, true));
        let old = partial
            .lacking
            .chunk_by(|a, b| a == b)
            .map(|run| (usize::from(run[0]), run.len(), false));
        old.chain(new).flat_map(move |(lacks, members, is_new)| {
            // No later irreducible could fill a gap below this degree.
            let rests = (1..=lacks / degree)
                .map(move |times| lacks - times * degree)
                .filter(move |&rest| rest == 0 || rest >= degree);
            rests.map(move |rest| {
                let mut lacking = partial.lacking.clone();
                if !is_new {
                    lacking.remove(lacking.partition_point(|&other| usize::from(other) < lacks));
                }
                if rest > 0 {
                    lacking.insert(
                        lacking.partition_point(|&other| usize::from(other) < rest),
                        rest as u16,
                    );
                }
                (Partial { begun: partial.begun + usize::from(is_new), lacking }, members)
            })
        })
    }
}
