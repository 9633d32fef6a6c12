//! The polynomials that pair with a given one.

use std::ops::Range;

use num_bigint::BigUint;
use rings::{Binary, Ring};
use uniform::Random;

use crate::Error;
use crate::candidates::Candidates;
use crate::error::check_degree;

/// The greatest degrees that are factored, over GF(2) and over other fields: up to about ten seconds.
const MOST_FACTORED: [usize; 2] = [25_000, 1000];

/// Checks that a polynomial of this degree can be factored in reasonable time.
///
/// # Errors
/// [`Error::DegreeTooLarge`] above degree 25,000 over GF(2), or above degree 1,000 over other fields.
pub fn check_factoring(ring: &impl Ring, degree: usize) -> Result<(), Error> {
    check_degree(degree, MOST_FACTORED[usize::from(ring.order() > 2)], "factoring")
}

/// The monic g of f's degree, with a constant term, that are coprime to f.
///
/// They are found among the *candidates*, which are all such g, coprime or not, in ascending order.
///
/// ```
/// use oca::rings::Binary;
///
/// let partners = oca::Partners::new(Binary, "x^3 + 1".parse()?)?;
/// assert_eq!(partners.count()?, 2u32.into());
/// assert!(partners.iter().map(|g| g.to_string()).eq(["x^3 + x + 1", "x^3 + x^2 + 1"]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Partners<R: Ring = Binary> {
    f: R::Poly,
    degree: usize,
    candidates: Candidates<R>,
}

impl<R: Ring> Partners<R> {
    /// The partners of the polynomial f.
    ///
    /// # Errors
    /// [`Error::DegreeZero`], [`Error::ZeroConstantTerm`] or [`Error::NotMonic`] unless f is monic, with a positive
    /// degree and a nonzero constant term.
    pub fn new(ring: R, f: R::Poly) -> Result<Self, Error> {
        if !ring.owns(&f) {
            return Err(Error::Mismatch);
        }
        let degree = ring.degree(&f).filter(|&degree| degree > 0).ok_or(Error::DegreeZero)?;
        if ring.coefficient(&f, 0) == 0 {
            return Err(Error::ZeroConstantTerm);
        }
        if ring.coefficient(&f, degree) != 1 {
            return Err(Error::NotMonic);
        }
        Ok(Self { f, degree, candidates: Candidates::new(ring, degree) })
    }

    /// The polynomial f.
    pub fn polynomial(&self) -> &R::Poly {
        &self.f
    }

    /// The degree of f and of its partners.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// The number of partners, computed from the factors of f.
    ///
    /// By inclusion and exclusion it is ((q − 1)·φ(f) + μ(f))/q, where φ counts the units modulo f and μ is the
    /// Möbius function.
    ///
    /// # Errors
    /// The error of [`check_factoring`].
    pub fn count(&self) -> Result<BigUint, Error> {
        let ring = &self.candidates.ring;
        check_factoring(ring, self.degree)?;
        let q = ring.order();
        let factors = ring.factors(&self.f);
        let units = |(factor, multiplicity): &(R::Poly, usize)| {
            let residues = BigUint::from(q).pow(ring.degree(factor).unwrap_or(0) as u32);
            residues.pow(*multiplicity as u32 - 1) * (residues - 1u32)
        };
        let sum = factors.iter().map(units).product::<BigUint>() * (q - 1);
        Ok(match factors.iter().all(|&(_, multiplicity)| multiplicity == 1) {
            false => sum,
            true if factors.len().is_multiple_of(2) => sum + 1u32,
            true => sum - 1u32,
        } / q)
    }

    /// The number of candidates.
    pub fn candidates(&self) -> BigUint {
        self.candidates.count.clone()
    }

    /// The partners, ascending. Each candidate takes a gcd.
    pub fn iter(&self) -> impl Iterator<Item = R::Poly> + use<R> {
        self.among(BigUint::ZERO..self.candidates())
    }

    /// The partners among a range of the candidates, which are numbered from 0.
    pub fn among(&self, numbers: Range<BigUint>) -> impl Iterator<Item = R::Poly> + use<R> {
        let Self { f, candidates, .. } = self.clone();
        let end = numbers.end.min(self.candidates());
        let numbers = std::iter::successors(Some(numbers.start), |number| Some(number + 1u32));
        numbers.take_while(move |number| *number < end).filter_map(move |number| {
            cancel::checkpoint();
            Some(candidates.get(&number)).filter(|g| candidates.are_coprime(&f, g))
        })
    }

    /// Draws a partner uniformly at random. It draws candidates by [uniform numbers](Random::below) until one is
    /// coprime to f.
    ///
    /// # Errors
    /// [`Error::Empty`] if f has no partner.
    pub fn sample(&self, random: &mut Random) -> Result<R::Poly, Error> {
        // Only x + 1 over GF(2) has none.
        if self.candidates.count == 1u32.into() {
            return Err(Error::Empty);
        }
        let mut drawn = std::iter::repeat_with(|| self.candidates.sample(random));
        drawn.find(|g| self.candidates.are_coprime(&self.f, g)).ok_or(Error::Empty)
    }
}
