//! The rings that the program works in, and reading their polynomials.

use anyhow::{Result, anyhow};
use clap::ValueEnum;
use coprime::gf2x::Euclid;
use coprime::{BigUint, Binary, Pairs, Poly, Ring};
use notation::{Direction, Reader};
use terminal::excerpt;

/// What the program needs of a ring beyond its pairs.
pub trait Domain: Ring {
    fn size(&self) -> usize;
    fn poly(&self, coefficients: &[u8]) -> Self::Poly;
    fn integer(&self, poly: &Self::Poly) -> BigUint;
    /// The same, where it can be had without a big integer.
    fn small_integer(&self, _poly: &Self::Poly) -> Option<u128> {
        None
    }
    /// The quotient and the remainder of each of Euclid's steps.
    fn divisions(
        &self,
        f: Self::Poly,
        g: Self::Poly,
    ) -> impl Iterator<Item = (Self::Poly, Self::Poly)>;

    fn pairs(&self, degree: usize, unordered: bool) -> Result<Pairs<Self>> {
        let list = if unordered { Pairs::unordered_over } else { Pairs::over };
        Ok(list(self.clone(), degree)?)
    }
}

impl Domain for Binary {
    fn size(&self) -> usize {
        2
    }

    fn poly(&self, coefficients: &[u8]) -> Poly {
        Poly::from_coefficients(coefficients)
    }

    fn integer(&self, poly: &Poly) -> BigUint {
        poly.into()
    }

    fn small_integer(&self, poly: &Poly) -> Option<u128> {
        poly.to_u128()
    }

    fn divisions(&self, f: Poly, g: Poly) -> impl Iterator<Item = (Poly, Poly)> {
        let mut euclid = Euclid::new(f, g);
        std::iter::from_fn(move || Some((euclid.next()?, euclid.remainders().1.clone())))
    }
}

#[derive(Clone, Copy, ValueEnum)]
enum Coefficients {
    /// The constant term first, as in Sage
    Ascending,
    /// The leading coefficient first, as in galois
    Descending,
}

/// How polynomials are read.
#[derive(Clone, Copy, clap::Args)]
pub struct Notation {
    /// The direction of coefficient lists such as "[1, 1, 0, 0, 1]"
    #[arg(long, value_name = "DIRECTION")]
    coefficients: Option<Coefficients>,
}

impl Notation {
    pub fn read<D: Domain>(&self, ring: &D, text: &str) -> Result<D::Poly> {
        let limit = coprime::MAX_DEGREE / ring.size().next_power_of_two().ilog2() as usize;
        let reader = Reader::new(ring.size()).with_max_degree(limit);
        let reader = match self.coefficients {
            Some(Coefficients::Ascending) => reader.with_direction(Direction::Ascending),
            Some(Coefficients::Descending) => reader.with_direction(Direction::Descending),
            None => reader,
        };
        let coefficients = reader.polynomial(text).map_err(|error| {
            let mend = if error.needs_direction() {
                " with --coefficients ascending or descending"
            } else {
                ""
            };
            anyhow!("cannot read `{}`: {error}{mend}", excerpt(text))
        })?;
        Ok(ring.poly(&coefficients))
    }

    pub fn read_pair<D: Domain>(&self, ring: &D, [f, g]: [&str; 2]) -> Result<[D::Poly; 2]> {
        Ok([self.read(ring, f)?, self.read(ring, g)?])
    }
}

/// Why a pair was refused, and how any bare digits in it were read: they may have been meant as bits.
pub fn explain<P: std::fmt::Display>(
    error: coprime::Error,
    texts: [&str; 2],
    polys: &[P; 2],
) -> String {
    let is_bare =
        |text: &str| text.trim().bytes().all(|byte| byte.is_ascii_digit() || byte == b'_');
    let reading = |(text, poly): (&str, &P)| {
        format!("{} is {}", excerpt(text.trim()), excerpt(&poly.to_string()))
    };
    let readings: Vec<_> =
        texts.into_iter().zip(polys).filter(|(text, _)| is_bare(text)).map(reading).collect();
    if readings.is_empty() {
        return error.to_string();
    }
    let like_bits =
        |text: &&str| text.len() > 2 && text.bytes().all(|byte| matches!(byte, b'0' | b'1'));
    let mend = if texts.iter().any(like_bits) { "; bits need the prefix 0b" } else { "" };
    format!("{error} (read as decimal, {}{mend})", readings.join(" and "))
}
