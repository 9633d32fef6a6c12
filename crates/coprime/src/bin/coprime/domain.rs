//! The rings that the program works in, and reading their polynomials.

use std::fmt::Display;

use anyhow::{Context, Result, anyhow, ensure};
use clap::ValueEnum;
use coprime::gf2x::Euclid;
use coprime::{BigUint, Binary, Field, Pairs, Poly, Ring, gfqx, oca};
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

    /// Refuses a flag or a format that only GF(2) has.
    fn binary_only(&self, what: &str) -> Result<()> {
        ensure!(self.size() == 2, "{what} is binary only; leave out --field");
        Ok(())
    }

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

impl Domain for Field {
    fn size(&self) -> usize {
        Field::order(*self)
    }

    fn poly(&self, coefficients: &[u8]) -> gfqx::Poly {
        gfqx::Poly::new(*self, coefficients).expect("the coefficients are elements")
    }

    fn integer(&self, poly: &gfqx::Poly) -> BigUint {
        poly.to_integer()
    }

    fn divisions(
        &self,
        f: gfqx::Poly,
        g: gfqx::Poly,
    ) -> impl Iterator<Item = (gfqx::Poly, gfqx::Poly)> {
        let mut euclid = gfqx::Euclid::new(f, g);
        std::iter::from_fn(move || Some((euclid.next()?, euclid.remainders().1.clone())))
    }
}

/// The polynomial of a linear rule's number.
pub fn rule(text: &str) -> Option<Poly> {
    oca::rule_polynomial(&notation::natural(text).ok()?)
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

    /// Read numbers as rule numbers, so that 90 is x^2 + 1
    #[arg(long)]
    rules: bool,
}

impl Notation {
    pub fn read<D: Domain>(&self, ring: &D, text: &str) -> Result<D::Poly> {
        if self.rules {
            ring.binary_only("--rules")?;
            let poly = rule(text).with_context(|| {
                format!(
                    "`{}` is not the number of a linear rule of degree 1 to {}",
                    excerpt(text),
                    oca::MAX_RULE_DEGREE
                )
            })?;
            return Ok(ring.poly(&BigUint::from(&poly).to_radix_le(2)));
        }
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

    /// Takes a file for rule numbers if its first pair is. Those are even, as no valid polynomial is.
    pub fn detect_rules(&mut self, ring: &impl Domain, texts: [&str; 2]) {
        let is_rule = |text: &&str| {
            text.bytes().all(|byte| byte.is_ascii_digit())
                && rule(text).is_some_and(|poly| poly.coefficient(0))
        };
        if !self.rules && ring.size() == 2 && texts.iter().all(is_rule) {
            terminal::remark("note: the first pair is two rule numbers, so all are read as such");
            self.rules = true;
        }
    }

    /// Why polynomials were refused, and how any bare digits were read: they may have been meant as bits.
    pub fn explain(&self, error: impl Display, texts: &[&str], polys: &[impl Display]) -> String {
        let is_bare =
            |text: &str| text.trim().bytes().all(|byte| byte.is_ascii_digit() || byte == b'_');
        let reading = |(text, poly): (&&str, _)| {
            format!("{} is {}", excerpt(text.trim()), excerpt(&ToString::to_string(poly)))
        };
        let readings: Vec<_> =
            texts.iter().zip(polys).filter(|(text, _)| is_bare(text)).map(reading).collect();
        if readings.is_empty() {
            return error.to_string();
        }
        let like_bits =
            |text: &&str| text.len() > 2 && text.bytes().all(|byte| matches!(byte, b'0' | b'1'));
        let (kind, mend) = match () {
            _ if self.rules => ("rule numbers", ""),
            _ if texts.iter().any(like_bits) => ("decimal", "; bits need the prefix 0b"),
            _ if texts
                .iter()
                .all(|text| rule(text).is_some_and(|poly| poly.degree() > Some(1))) =>
            {
                ("decimal", "; binary rule numbers need --rules")
            }
            _ => ("decimal", ""),
        };
        format!("{error} (read as {kind}, {}{mend})", readings.join(" and "))
    }
}
