//! Families of pairwise coprime polynomials, which are mutually orthogonal Latin squares.
//!
//! A member of degree n is either irreducible, or has a *small* irreducible factor, of degree at
//! most n/2. No two members share a factor. So no family is larger than the number of irreducibles
//! of degree n and small ones, x apart. Some family is that large: give each small
//! irreducible a member of its own, as its square or times a large irreducible.

mod count;
mod cursor;
mod partial;
mod sampler;
mod sieve;
mod tally;

pub use cursor::{Cursor, Iter};
use gfqx::Field;
use num_bigint::BigUint;
pub use sampler::Sampler;

use crate::Error;
use crate::error::check_degree;

/// The sets of a given number of pairwise coprime monic polynomials of one degree with a constant
/// term. They are binary unless a field is named.
///
/// To order the sets, sort the polynomials by their least irreducible factor and then by value;
/// the sets are then in lexicographic order. Each set is given with its members ascending by value.
///
/// ```
/// use oca::Families;
///
/// assert_eq!(Families::new(4, 3)?.count()?, 25u32.into());
/// assert_eq!(Families::largest(3)?.iter()?.collect::<Vec<_>>(), [[9, 11, 13], [11, 13, 15]]);
/// # Ok::<(), oca::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Families {
    field: Field,
    degree: usize,
    size: usize,
    /// The number of irreducibles other than x, by degree.
    irreducibles: Vec<BigUint>,
}

impl Families {
    /// The greatest degree.
    pub const MAX_DEGREE: usize = 128;
    /// The greatest degree at which binary families are listed, or the largest ones taken.
    pub const MAX_LISTED_DEGREE: usize = 24;
    /// Over GF(q), families of degree n are listed only if qⁿ is at most this.
    pub const MAX_LISTED_ORDER: usize = 1 << 20;
    /// The most steps that a count may take, which is several seconds.
    pub const MAX_STEPS: u64 = 50_000_000;

    /// The families of `size` binary polynomials of a degree.
    ///
    /// # Errors
    /// [`Error::SizeZero`] if the size is 0. [`Error::DegreeZero`] or [`Error::DegreeTooLarge`] if the degree is 0
    /// or too large.
    pub fn new(degree: usize, size: usize) -> Result<Self, Error> {
        Self::over(binary(), degree, size)
    }

    /// The families of `size` polynomials of a degree, over any field.
    ///
    /// # Errors
    /// [`Error::SizeZero`] if the size is 0. [`Error::DegreeZero`] or [`Error::DegreeTooLarge`] if the degree is 0
    /// or too large.
    pub fn over(field: Field, degree: usize, size: usize) -> Result<Self, Error> {
        check_degree(degree, Self::MAX_DEGREE, "families")?;
        if size == 0 {
            return Err(Error::SizeZero);
        }
        // Each nonzero element of GF(q^d) is a root of one irreducible whose degree divides d.
        let mut irreducibles = vec![BigUint::ZERO];
        for d in 1..=degree {
            let lower: BigUint =
                (1..d).filter(|&e| d.is_multiple_of(e)).map(|e| &irreducibles[e] * e).sum();
            irreducibles.push((BigUint::from(field.order()).pow(d as u32) - 1u32 - lower) / d);
        }
        Ok(Self { field, degree, size, irreducibles })
    }

    /// The binary families of the largest size that is possible at this degree.
    ///
    /// # Errors
    /// [`Error::DegreeZero`] or [`Error::DegreeTooLarge`] if the degree is 0 or too large.
    pub fn largest(degree: usize) -> Result<Self, Error> {
        Self::largest_over(binary(), degree)
    }

    /// The families of the largest size that is possible at this degree, over any field.
    ///
    /// # Errors
    /// [`Error::DegreeZero`] or [`Error::DegreeTooLarge`] if the degree is 0 or too large.
    pub fn largest_over(field: Field, degree: usize) -> Result<Self, Error> {
        check_degree(degree, most_listed(field), "the largest families")?;
        let families = Self::over(field, degree, 1)?;
        Ok(Self {
            size: families.greatest_size().try_into().expect("the degree is small"),
            ..families
        })
    }

    fn greatest_size(&self) -> BigUint {
        self.irreducibles[..=self.degree / 2].iter().sum::<BigUint>()
            + &self.irreducibles[self.degree]
    }

    /// The number of members in each.
    pub fn size(&self) -> usize {
        self.size
    }

    /// A cursor before the first family. It factors every polynomial of the degree first, in time and
    /// memory proportional to their number.
    ///
    /// # Errors
    /// [`Error::DegreeTooLarge`] if the degree is too large for listing.
    pub fn cursor(&self) -> Result<Cursor, Error> {
        check_degree(self.degree, most_listed(self.field), "a list of families")?;
        Ok(Cursor::new(self.field, self.degree, self.size))
    }

    /// The families in order, each in a vector of its own.
    ///
    /// # Errors
    /// [`Error::DegreeTooLarge`] if the degree is too large for listing.
    pub fn iter(&self) -> Result<Iter, Error> {
        self.cursor().map(Cursor::into_iter)
    }
}

fn binary() -> Field {
    Field::new(2).expect("2 is prime")
}

fn most_listed(field: Field) -> usize {
    match field.order() {
        2 => Families::MAX_LISTED_DEGREE,
        q => Families::MAX_LISTED_ORDER.ilog(q) as usize,
    }
}
