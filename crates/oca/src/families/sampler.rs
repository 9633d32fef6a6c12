//! Exactly uniform families.

use num_bigint::BigUint;
use rings::{Binary, Ring};
use uniform::Random;

use super::Families;
use crate::Error;
use crate::candidates::Candidates;
use crate::error::check_degree;

/// With so few polynomials, families are counted; with so few members in all, they are then kept.
const MOST_COUNTED_CANDIDATES: u32 = 4096;
const MOST_KEPT_MEMBERS: usize = 1 << 22;
/// The operations that one family may be expected to take, which is some seconds.
const MOST_EXPECTED_WORK: f64 = 4e9;
/// A draw gives up after this many times that, since the expectation is rough near the greatest size.
const PATIENCE: f64 = 8.0;
/// Irreducibles of higher degree are shared too seldom to matter.
const MOST_SHARED_DEGREE: usize = 40;

/// Draws families of one size uniformly at random. It works at degrees far beyond those that can be listed.
///
/// The following steps define what a seed means, in every release. If there are at most 4,096 polynomials to choose
/// from, and all families together have at most 2²² members, a draw takes the family at [a uniform
/// index](Random::index) in the list. Otherwise it draws members one by one, as [candidates for a
/// partner](crate::Partners::sample) are drawn. It starts again as soon as the newest member shares a factor with
/// an earlier one.
///
/// ```
/// use oca::rings::Binary;
///
/// let family = oca::families::Sampler::new(Binary, 256, 5)?.draw(&mut oca::Random::from_seed(1))?;
/// assert!(family[0].gcd(&family[4]).is_one());
/// # Ok::<(), oca::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Sampler<R = Binary> {
    candidates: Candidates<R>,
    size: usize,
    /// All families, one after another, if they are few.
    kept: Vec<u64>,
    /// The operations of one gcd.
    gcd_cost: f64,
}

impl<R: Ring> Sampler<R> {
    /// The greatest degree.
    pub const MAX_DEGREE: usize = 100_000;

    /// A sampler of the families of `size` polynomials of a degree.
    ///
    /// # Errors
    /// [`Error::Empty`] if there is no such family, and [`Error::TooRare`] if a draw is expected to take too long.
    /// [`Error::SizeZero`] if the size is 0. [`Error::DegreeZero`] or [`Error::DegreeTooLarge`] if the degree is 0
    /// or too large.
    pub fn new(ring: R, degree: usize, size: usize) -> Result<Self, Error> {
        check_degree(degree, Self::MAX_DEGREE, "sampling families")?;
        let families =
            Families::over(ring.coefficient_field(), degree.min(Families::MAX_DEGREE), size)?;
        if families.greatest_size() < size.into() {
            return Err(Error::Empty);
        }
        // A binary gcd takes a word at a time.
        let length = if ring.order() == 2 { degree as f64 / 16.0 } else { degree as f64 };
        let gcd_cost = 300.0 + 60.0 * length + length * length;
        let mut sampler =
            Self { candidates: Candidates::new(ring, degree), size, kept: Vec::new(), gcd_cost };
        let is_few = |count: BigUint| count * size <= MOST_KEPT_MEMBERS.into();
        if sampler.candidates.count <= MOST_COUNTED_CANDIDATES.into()
            && families.count().is_ok_and(is_few)
        {
            sampler.kept = families.iter()?.flatten().collect();
        } else if expected_gcds(&families) * gcd_cost > MOST_EXPECTED_WORK {
            return Err(Error::TooRare);
        }
        Ok(sampler)
    }

    /// Draws a family, with its members in ascending order.
    ///
    /// # Errors
    /// [`Error::TooRare`] if no family was found within the limit on work.
    pub fn draw(&self, random: &mut Random) -> Result<Vec<R::Poly>, Error> {
        if !self.kept.is_empty() {
            let family =
                &self.kept[self.size * random.index(self.kept.len() / self.size)..][..self.size];
            return Ok(family.iter().map(|&member| self.candidates.ring.unpack(member)).collect());
        }
        let mut family = Vec::new();
        let mut work = 0.0;
        while family.len() < self.size {
            cancel::checkpoint();
            let next = self.candidates.sample(random);
            let clash =
                family.iter().position(|member| !self.candidates.are_coprime(member, &next));
            work += self.gcd_cost * clash.map_or(family.len(), |at| at + 1) as f64;
            if work > PATIENCE * MOST_EXPECTED_WORK {
                return Err(Error::TooRare);
            }
            match clash {
                Some(_) => family.clear(),
                None => family.push(next),
            }
        }
        family.sort_unstable();
        Ok(family)
    }
}

/// An irreducible with N residues divides at most one of m members with the chance
/// (1 − 1/N)^(m − 1)·(1 + (m − 1)/N), and the irreducibles are nearly independent.
fn expected_gcds(families: &Families) -> f64 {
    let q = families.field.order() as f64;
    let others = families.size as f64 - 1.0;
    let log_chance = |(degree, irreducibles): (usize, &BigUint)| {
        let share = q.powi(-(degree as i32));
        let irreducibles = num_traits::ToPrimitive::to_f64(irreducibles).unwrap_or(f64::MAX);
        irreducibles * (others * (-share).ln_1p() + (others * share).ln_1p())
    };
    let by_degree = families.irreducibles.iter().enumerate().take(MOST_SHARED_DEGREE + 1).skip(1);
    // Two members clash in a linear factor with the chance 1/q, so an attempt that fails is short.
    let whole = others * others / 2.0;
    whole + whole.min(2.0 * q) / by_degree.map(log_chance).sum::<f64>().exp()
}
