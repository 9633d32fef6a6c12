//! Splits the terms into residue classes, until in each class one positive pole has a higher order than
//! any other pole that is as near to 0, and no pole is nearer.
//!
//! The period is only guessed, from poles whose ratio is a root of unity. That the pole of each class
//! is alone is proved.

use num_bigint::BigInt;
use num_traits::{One, Signed};

use super::discs::roots_within;
use super::modulus::{Dominant, narrow, parts_by_order};
use crate::algebra::field::{Field, large_primes};
use crate::analysis::growth::Root;
use crate::budget::{Meter, bytes};
use crate::{Error, Polynomial, Series};

/// Poles whose sizes agree to this many bits are searched for a period. If they have none, they are
/// compared to the second number of bits.
const TIE_BITS: [u64; 2] = [FIRST_TIE_BITS, 200];
pub(super) const FIRST_TIE_BITS: u64 = 12;
/// A root of unity of degree d has an order below this many times d, up to orders of 200 million.
const ORDER_FOR_A_DEGREE: usize = 6;

/// The terms whose n is `residue` modulo `period`.
pub(super) struct Class {
    pub(super) period: usize,
    pub(super) residue: usize,
    pub(super) series: Series,
    /// `None` if the terms are eventually 0. Otherwise its power `period` is the class's nearest pole.
    pub(super) pole: Option<Root>,
}

/// The roots nearest to 0, with a disc of radius `radius`/2^`scale` that holds them.
pub(super) enum Nearest {
    /// One positive root, which is alone in the disc.
    Alone {
        radius: BigInt,
        scale: u64,
    },
    /// One negative root, which is alone in the disc.
    Negative {
        radius: BigInt,
        scale: u64,
    },
    Tied {
        radius: BigInt,
        scale: u64,
    },
}

impl Nearest {
    pub(super) fn disc(&self) -> (BigInt, u64) {
        let (Self::Alone { radius, scale }
        | Self::Negative { radius, scale }
        | Self::Tied { radius, scale }) = self;
        (radius.clone(), *scale)
    }
}

pub(super) fn classes(series: Series, meter: &Meter) -> Result<Vec<Class>, Error> {
    let mut done = Vec::new();
    let mut open = vec![Class { period: 1, residue: 0, series, pole: None }];
    while let Some(class) = open.pop() {
        let denominator = &class.series.denominator;
        if denominator.0.len() == 1 {
            done.push(class);
            continue;
        }
        let mut parts = denominator.stride();
        if parts == 1 {
            let mut parts_left = narrow(parts_by_order(denominator, meter)?, meter)?;
            let simple = match parts_left.len() {
                1 => parts_left.remove(0).1,
                _ => Dominant::among(parts_left, meter)?.part,
            };
            match examine(&simple, meter)? {
                Ok((radius, scale)) => {
                    let pole = Root::of_power(&simple, class.period, &radius, scale, meter)?;
                    done.push(Class { pole: Some(pole), ..class });
                    continue;
                }
                Err(period) => parts = period,
            }
        }
        for (at, series) in sections(&class.series, parts, meter)?.into_iter().enumerate() {
            let residue = class.residue + at * class.period;
            open.push(Class { period: class.period * parts, residue, series, pole: None });
        }
    }
    Ok(done)
}

/// A disc that holds one positive root and no other, or else a period to split by.
fn examine(simple: &Polynomial, meter: &Meter) -> Result<Result<(BigInt, u64), usize>, Error> {
    for bits in TIE_BITS {
        match nearest(simple, bits, meter)? {
            Nearest::Alone { radius, scale } => return Ok(Ok((radius, scale))),
            Nearest::Negative { .. } => return Ok(Err(2)),
            Nearest::Tied { .. } if bits > TIE_BITS[0] => break,
            Nearest::Tied { .. } => {
                if let Some(period) = least_period(simple, meter)? {
                    return Ok(Err(period));
                }
            }
        }
    }
    Err(Error::Oscillates)
}

/// Bisects for a disc with one root, which must be real. The polynomial is 1 at 0, so the product of
/// its roots is at most 1 in size.
pub(super) fn nearest(simple: &Polynomial, bits: u64, meter: &Meter) -> Result<Nearest, Error> {
    if let [_, slope] = &simple.0[..] {
        let (radius, scale) = (BigInt::one(), 0);
        return Ok(if slope.is_negative() {
            Nearest::Alone { radius, scale }
        } else {
            Nearest::Negative { radius, scale }
        });
    }
    let mut empty = BigInt::ZERO;
    let mut crowded = BigInt::one();
    let mut scale = 0;
    'narrowing: while (&crowded - &empty) << bits > empty {
        let eighth = &crowded - &empty;
        empty <<= 3;
        crowded <<= 3;
        scale += 3;
        let nearness = crowded.bits() - eighth.bits() + 1;
        // A root may lie on the middle circle, so there are others to try.
        for eighths in [4u32, 3, 5, 2, 6] {
            let radius = &empty + &eighth * eighths;
            match roots_within(simple, &radius, scale, nearness, meter)? {
                None => continue,
                Some(0) => empty = radius,
                Some(1) if Root::is_positive_at(simple, &radius, scale, meter)? => {
                    return Ok(Nearest::Negative { radius, scale });
                }
                Some(1) => return Ok(Nearest::Alone { radius, scale }),
                Some(_) => crowded = radius,
            }
            let zeros = (&empty | &crowded).trailing_zeros().unwrap_or(0).min(scale);
            empty >>= zeros;
            crowded >>= zeros;
            scale -= zeros;
            continue 'narrowing;
        }
        break;
    }
    Ok(Nearest::Tied { radius: crowded, scale })
}

/// The least k for which two roots seem to differ by a root of unity ζ of order k: modulo a prime that
/// has such a ζ, the polynomial shares a factor with itself at ζ·x.
pub(super) fn least_period(simple: &Polynomial, meter: &Meter) -> Result<Option<usize>, Error> {
    let largest = large_primes().next().expect("there are primes").0;
    for order in 2..=(ORDER_FOR_A_DEGREE * (simple.0.len() - 1)) as u64 {
        let candidates =
            (1..largest / order).rev().filter_map(|factor| Field::new(factor * order + 1));
        let field = { candidates }.next().expect("every residue class has primes");
        let is_primitive =
            |&root: &u64| (1..order).all(|less| order % less != 0 || field.pow(root, less) != 1);
        let roots = (2..).map(|base| field.pow(base, (field.0 - 1) / order));
        let root = { roots }.find(is_primitive).expect("the field has a generator");
        let residues = field.poly_residues(simple);
        let powers = std::iter::successors(Some(1), |&power| Some(field.mul(power, root)));
        let turned = residues.iter().zip(powers).map(|(&c, power)| field.mul(c, power)).collect();
        if field.poly_gcd(residues, turned, meter)?.len() > 1 {
            return Ok(Some(order as usize));
        }
    }
    Ok(None)
}

/// The series of the terms of each residue.
fn sections(series: &Series, parts: usize, meter: &Meter) -> Result<Vec<Series>, Error> {
    let Series { numerator, denominator, limits } = series;
    let (numerator, shared) = if denominator.stride() % parts == 0 {
        (numerator.clone(), denominator.every(parts, 0))
    } else {
        // Over the polynomial in x^parts that the denominator divides.
        let shared = with_roots_raised(denominator, parts, meter)?;
        (numerator.product(&shared.spread(parts).quotient(denominator, meter)?, meter)?, shared)
    };
    meter.spend(parts as f64 * (shared.0.len() as f64).powi(2))?;
    (0..parts).map(|at| Series::reduced(&numerator.every(parts, at), &shared, *limits)).collect()
}

/// The first power sums of the reciprocal roots of a polynomial D that is 1 at 0: the terms of −D′/D.
pub(super) fn power_sums(
    poly: &Polynomial,
    count: usize,
    meter: &Meter,
) -> Result<Vec<BigInt>, Error> {
    let mean_bits = count as f64 / 2.0 * crate::terms::halving::least_rate(poly);
    meter.hold(count as f64 * bytes(mean_bits))?;
    Series { numerator: -poly.derivative(), denominator: poly.clone(), limits: meter.limits }
        .first_terms(count, meter)
}

/// The polynomial that has these power sums and as many roots, by Newton's identities.
pub(super) fn from_power_sums(sums: &[BigInt], meter: &Meter) -> Result<Polynomial, Error> {
    let mut coefficients = vec![BigInt::one()];
    for at in 1..=sums.len() {
        let bits = sums[at - 1].bits() as f64;
        meter.spend(at as f64 * crate::budget::product_cost(bits, bits))?;
        let sum: BigInt = coefficients.iter().rev().zip(sums).map(|(c, sum)| c * sum).sum();
        coefficients.push(-sum / at);
    }
    Ok(Polynomial::trimmed(coefficients))
}

/// The polynomial with each root raised to a power.
pub(super) fn with_roots_raised(
    poly: &Polynomial,
    power: usize,
    meter: &Meter,
) -> Result<Polynomial, Error> {
    let degree = poly.0.len() - 1;
    meter.check_estimate((degree as f64).powi(2) * power as f64)?;
    let sums = power_sums(poly, degree * power, meter)?;
    from_power_sums(&Vec::from_iter(sums.into_iter().skip(power - 1).step_by(power)), meter)
}
