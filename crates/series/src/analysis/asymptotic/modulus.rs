//! The poles that decide the growth: those nearest to 0, and among them those of the highest order.
//!
//! Poles may tie exactly, so their distance from 0 is held as an algebraic number. For a pole z that is
//! not real, its square z·z̄ is the least positive root of the polynomial whose roots are all products of
//! two poles.

use std::cmp::Ordering;

use super::classes::{
    FIRST_TIE_BITS, Nearest, from_power_sums, least_period, nearest, power_sums, with_roots_raised,
};
use super::discs::roots_within;
use crate::algebra::factor::{factor, is_cyclotomic};
use crate::analysis::growth::Root;
use crate::budget::{Meter, product_cost};
use crate::{Error, Polynomial};

/// The nearest poles of the highest order.
pub(super) struct Dominant {
    /// The square-free polynomial of all the poles of that order.
    pub(super) part: Polynomial,
    pub(super) order: usize,
    pub(super) modulus: Root,
}

/// The monic polynomial with the reciprocal roots, or the other way round.
fn mirrored(poly: &Polynomial) -> Polynomial {
    poly.reversed(poly.0.len())
}

/// The square-free parts of a denominator that has poles, each with the order of its poles, descending.
pub(super) fn parts_by_order(
    denominator: &Polynomial,
    meter: &Meter,
) -> Result<Vec<(usize, Polynomial)>, Error> {
    let parts = mirrored(denominator).square_free_parts(meter)?;
    let numbered = parts.iter().enumerate().rev().filter(|(_, part)| part.0.len() > 1);
    Ok(numbered.map(|(at, part)| (at + 1, mirrored(part))).collect())
}

/// The part that has the nearest pole, and of several the first. It is one of those that are left.
pub(super) fn narrow(
    mut parts: Vec<(usize, Polynomial)>,
    meter: &Meter,
) -> Result<Vec<(usize, Polynomial)>, Error> {
    if parts.len() == 1 {
        return Ok(parts);
    }
    // By Kronecker's theorem, any other polynomial has a root inside the unit circle.
    let highest = parts[0].clone();
    parts.retain(|(_, part)| !is_cyclotomic(part, meter.limits));
    if parts.is_empty() {
        return Ok(vec![highest]);
    }
    drop_the_distant(&mut parts, |(_, part)| part, meter)?;
    Ok(parts)
}

/// Drops the polynomials whose roots are all plainly further from 0 than the nearest of the others'.
fn drop_the_distant<T>(
    items: &mut Vec<T>,
    poly: impl Fn(&T) -> &Polynomial,
    meter: &Meter,
) -> Result<(), Error> {
    if items.len() == 1 {
        return Ok(());
    }
    let all =
        items.iter().try_fold(Polynomial::one(), |all, item| all.product(poly(item), meter))?;
    let (radius, scale) = nearest(&all, FIRST_TIE_BITS, meter)?.disc();
    for item in std::mem::take(items) {
        if roots_within(poly(&item), &radius, scale, FIRST_TIE_BITS + 4, meter)? != Some(0) {
            items.push(item);
        }
    }
    Ok(())
}

impl Dominant {
    /// Chooses among [narrowed](narrow) parts.
    pub(super) fn among(parts: Vec<(usize, Polynomial)>, meter: &Meter) -> Result<Self, Error> {
        let mut best: Option<Self> = None;
        for (order, part) in parts {
            let mut modulus = least_modulus(&part, meter)?;
            let comparison =
                best.as_mut().map(|best| modulus.compare(&mut best.modulus, meter)).transpose()?;
            if comparison.is_none_or(Ordering::is_lt) {
                best = Some(Self { part, order, modulus });
            }
        }
        Ok(best.expect("there is a part"))
    }
}

/// The distance from 0 to the nearest root of a square-free polynomial that is 1 at 0.
fn least_modulus(simple: &Polynomial, meter: &Meter) -> Result<Root, Error> {
    if is_cyclotomic(simple, meter.limits) {
        return Ok(Root::one());
    }
    let stride = simple.stride();
    let simple = simple.every(stride, 0);
    if let Some(root) = real_modulus(&simple, stride, meter)? {
        return Ok(root);
    }
    let mut factors: Vec<_> = factor(mirrored(&simple), meter.limits)
        .iter()
        .map(|(factor, _)| mirrored(factor))
        .collect();
    factors.retain(|factor| !is_cyclotomic(factor, meter.limits));
    drop_the_distant(&mut factors, |factor| factor, meter)?;
    let mut least: Option<Root> = None;
    for factor in factors {
        let mut modulus = modulus_of_factor(factor, stride, meter)?;
        let comparison = least.as_mut().map(|least| modulus.compare(least, meter)).transpose()?;
        if comparison.is_none_or(Ordering::is_lt) {
            least = Some(modulus);
        }
    }
    Ok(least.expect("some factor has the nearest root"))
}

/// The modulus of the nearest root of `simple` at x^`power`, if `simple` has one nearest root.
fn real_modulus(simple: &Polynomial, power: usize, meter: &Meter) -> Result<Option<Root>, Error> {
    let found = nearest(simple, FIRST_TIE_BITS, meter)?;
    let negated = || {
        Polynomial::new(
            simple.0.iter().enumerate().map(|(at, c)| if at % 2 == 1 { -c } else { c.clone() }),
        )
    };
    let (radius, scale) = found.disc();
    match found {
        Nearest::Alone { .. } => Root::of_power(simple, power, &radius, scale, meter).map(Some),
        Nearest::Negative { .. } => {
            Root::of_power(&negated(), power, &radius, scale, meter).map(Some)
        }
        Nearest::Tied { .. } => Ok(None),
    }
}

fn modulus_of_factor(
    mut simple: Polynomial,
    mut power: usize,
    meter: &Meter,
) -> Result<Root, Error> {
    loop {
        if let Some(root) = real_modulus(&simple, power, meter)? {
            return Ok(root);
        }
        // Roots that differ by a root of unity fall together when they are raised to its order.
        let Some(period) = least_period(&simple, meter)? else { break };
        simple = with_roots_raised(&simple, period, meter)?.simple_part(meter)?;
        power *= period;
    }
    let products = products_of_two_roots(&simple, meter)?.simple_part(meter)?;
    Ok(Root::isolate(products.spread(2 * power), meter)?.unwrap_or_else(Root::one))
}

/// If the reciprocal roots have the power sums sₖ, their products of two have (sₖ² + s₂ₖ)/2.
fn products_of_two_roots(simple: &Polynomial, meter: &Meter) -> Result<Polynomial, Error> {
    let roots = simple.0.len() - 1;
    let degree = roots * (roots + 1) / 2;
    meter.check_estimate(
        (degree as f64).powi(2) * product_cost(degree as f64, degree as f64) / 8.0,
    )?;
    let sums = power_sums(simple, 2 * degree, meter)?;
    let of_products = |k: usize| (&sums[k - 1] * &sums[k - 1] + &sums[2 * k - 1]) / 2u32;
    from_power_sums(&Vec::from_iter((1..=degree).map(of_products)), meter)
}
