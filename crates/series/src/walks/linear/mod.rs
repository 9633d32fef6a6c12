//! The exact sums over all walks, by Dixon's p-adic lifting.
//!
//! With M = d·I − W₀, where Wᵢ climbs i layers, the sums from each node satisfy
//!
//! M·x₀ = d·ends, M·x₁ = W₁·x₀, M·x₂ = W₁·x₁ + W₂·x₀.
//!
//! M is factored once modulo a prime, and each round gives one more digit of all three. By Cramer's
//! rule and Hadamard's bound, enough digits leave only one fraction possible.

mod factors;

use std::collections::HashMap;

use factors::Factors;
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::moments::LAYERS;
use crate::Error;
use crate::algebra::field::{Field, large_primes};
use crate::budget::{Meter, WORD_BYTES, product_cost};

/// The entries of a sparse matrix that are not 0, row by row, ascending by column.
pub(super) type Rows<T> = Vec<Vec<(usize, T)>>;

/// Each of the primes has more bits than this.
const DIGIT_BITS: f64 = 59.0;
/// While a row's entries have fewer bits together, its residual fits 128.
const SMALL_ROW_BITS: f64 = 56.0;
/// The word operations for one node or entry in a round, in 128 bits; big integers take more.
const SMALL_COST: f64 = 20.0;
/// For each squared digit, the word operations to find the sign of a node's sum, and the fractions of the answer.
const SIGN_COST: f64 = 4.0;
const EUCLID_COST: f64 = 200.0;

/// The three sums from node 0.
pub(super) fn sums(
    rows: &[Rows<BigInt>; LAYERS],
    one: &BigInt,
    is_end: &[bool],
    meter: &Meter,
) -> Result<[BigRational; LAYERS], Error> {
    let squares: Vec<BigInt> = (0..is_end.len())
        .map(|node| {
            let entries = rows.iter().flat_map(|rows| &rows[node]).map(|(_, entry)| entry * entry);
            entries.sum::<BigInt>() + one * one * (1 + u32::from(is_end[node]))
        })
        .collect();
    let minor_bits = 1.0 + squares.iter().map(log2_above).sum::<f64>() / 2.0;
    let digits_for = |bits: f64| ((2.0 * bits + 2.0) / DIGIT_BITS).ceil() as usize;
    let first_digits = digits_for(minor_bits);
    let all_digits = digits_for(LAYERS as f64 * minor_bits);

    let nodes = is_end.len() as f64;
    let entries = rows.iter().flatten().map(Vec::len).sum::<usize>() as f64;
    let row_bits = squares.iter().map(log2_above).fold(0.0, f64::max) / 2.0;
    let is_small = row_bits + nodes.log2() / 2.0 < SMALL_ROW_BITS;
    let each = if is_small { SMALL_COST } else { 3.0 * product_cost(row_bits, row_bits) };
    let rounds = (LAYERS * all_digits) as f64;
    meter.hold(WORD_BYTES * nodes * first_digits as f64)?;
    meter.spend(rounds * (nodes + entries) * each)?;
    meter.spend(SIGN_COST * nodes * (first_digits as f64).powi(2))?;
    meter.spend(EUCLID_COST * rounds * rounds)?;

    let factors = factor(&rows[0], one, minor_bits, rounds, meter)?;
    let counts = [first_digits, all_digits];
    let digits = match is_small {
        true => lift(rows, one, is_end, &factors, counts, |c| c.to_i128().expect("it is small")),
        false => lift(rows, one, is_end, &factors, counts, BigInt::clone),
    };

    let prime = factors.field.0;
    let number =
        |digits: &[u64]| digits.iter().rev().fold(BigInt::ZERO, |high, &low| high * prime + low);
    let power = |digits: usize| BigInt::from(prime).pow(digits as u32);
    if !are_positive(digits.of_nodes.iter().map(|digits| number(digits)), &power(first_digits)) {
        return Err(Error::Diverges);
    }
    let modulus = power(all_digits);
    Ok(digits.of_start.map(|digits| fraction(number(&digits), &modulus).into()))
}

/// At least the logarithm, and not much more.
fn log2_above(number: &BigInt) -> f64 {
    const ROUNDING: f64 = 1e-9;
    let float = number.to_f64().filter(|float| float.is_finite());
    float.map_or(number.bits() as f64, |float| float.log2() + ROUNDING)
}

/// A convergent sum makes every principal minor of M positive. So one that is 0 modulo more primes
/// than its size allows shows divergence.
fn factor(
    weights: &Rows<BigInt>,
    one: &BigInt,
    minor_bits: f64,
    solutions: f64,
    meter: &Meter,
) -> Result<Factors, Error> {
    let mut failures = HashMap::<usize, f64>::new();
    for field in large_primes() {
        match Factors::new(field, matrix(field, weights, one), solutions, meter)? {
            Ok(factors) => return Ok(factors),
            Err(pivot) => {
                let bits = failures.entry(pivot).or_default();
                *bits += DIGIT_BITS;
                if *bits > minor_bits {
                    return Err(Error::Diverges);
                }
            }
        }
    }
    unreachable!("the work limit comes before the last prime")
}

/// M modulo a prime, with an entry at each place of the diagonal.
fn matrix(field: Field, weights: &Rows<BigInt>, one: &BigInt) -> Rows<u64> {
    let row = |(node, weights): (usize, &Vec<(usize, BigInt)>)| {
        let negated =
            weights.iter().map(|(column, weight)| (*column, field.neg(field.residue(weight))));
        let mut row: Vec<_> = negated.collect();
        match row.binary_search_by_key(&node, |&(column, _)| column) {
            Ok(at) => row[at].1 = field.add(row[at].1, field.residue(one)),
            Err(at) => row.insert(at, (node, field.residue(one))),
        }
        row
    };
    weights.iter().enumerate().map(row).collect()
}

/// From the lowest.
struct Digits {
    /// The first few of x₀, for each node.
    of_nodes: Vec<Vec<u64>>,
    /// All of each layer, for node 0.
    of_start: [Vec<u64>; LAYERS],
}

fn lift<T: Integer + Clone + From<u64> + ToPrimitive>(
    rows: &[Rows<BigInt>; LAYERS],
    one: &BigInt,
    is_end: &[bool],
    factors: &Factors,
    [first_digits, all_digits]: [usize; 2],
    convert: impl Fn(&BigInt) -> T,
) -> Digits {
    let convert_row =
        |row: &Vec<(usize, BigInt)>| row.iter().map(|(at, c)| (*at, convert(c))).collect();
    let rows: [Rows<T>; LAYERS] =
        rows.each_ref().map(|rows| rows.iter().map(convert_row).collect());
    let one = convert(one);
    let prime = T::from(factors.field.0);
    let plus_product = |sum: T, row: &[(usize, T)], digits: &[u64]| {
        row.iter().fold(sum, |sum, (column, entry)| sum + entry.clone() * digits[*column].into())
    };

    let mut residuals = [(); LAYERS].map(|()| vec![T::zero(); is_end.len()]);
    residuals[0] = is_end.iter().map(|&is_end| one.clone() * u64::from(is_end).into()).collect();
    let mut found =
        Digits { of_nodes: vec![Vec::new(); is_end.len()], of_start: Default::default() };
    for round in 0..all_digits {
        for layer in 0..LAYERS {
            cancel::checkpoint();
            let residue =
                |value: &T| value.mod_floor(&prime).to_u64().expect("it is below the prime");
            let digits = factors.solve(residuals[layer].iter().map(residue).collect());
            for (rows, residuals) in rows.iter().zip(&mut residuals[layer..]) {
                for (row, residual) in rows.iter().zip(residuals) {
                    *residual = plus_product(std::mem::replace(residual, T::zero()), row, &digits);
                }
            }
            for (residual, &digit) in residuals[layer].iter_mut().zip(&digits) {
                *residual = (residual.clone() - one.clone() * digit.into()) / prime.clone();
            }
            found.of_start[layer].push(digits[0]);
            if layer == 0 && round < first_digits {
                found.of_nodes.iter_mut().zip(digits).for_each(|(all, digit)| all.push(digit));
            }
        }
    }
    found
}

/// The numerator and positive denominator, both below √(modulus/2), that have this residue. Euclid's
/// algorithm meets them halfway.
fn fraction(residue: BigInt, modulus: &BigInt) -> (BigInt, BigInt) {
    let mut remainders = (modulus.clone(), residue);
    let mut cofactors = (BigInt::zero(), BigInt::one());
    let bound = (modulus >> 1u32).sqrt();
    while remainders.1 > bound {
        cancel::checkpoint();
        let (quotient, rest) = remainders.0.div_rem(&remainders.1);
        remainders = (remainders.1, rest);
        let next = cofactors.0 - quotient * &cofactors.1;
        cofactors = (cofactors.1, next);
    }
    (remainders.1 * cofactors.1.signum(), cofactors.1.abs())
}

/// The fractions share one determinant, so with the denominators so far cleared, most are integers
/// and take no step of Euclid's.
fn are_positive(mut residues: impl Iterator<Item = BigInt>, modulus: &BigInt) -> bool {
    let mut cleared = BigInt::one();
    let bound = (modulus >> 1u32).sqrt();
    residues.all(|residue| {
        cancel::checkpoint();
        let residue = residue * &cleared % modulus;
        if residue <= bound {
            return residue.is_positive();
        }
        let (above, below) = fraction(residue, modulus);
        cleared *= below;
        above.is_positive()
    })
}
