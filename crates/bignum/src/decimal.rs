//! Decimal text without a division of long numbers.
//!
//! Short pieces are converted alone. Neighbours are then joined, level by level, as high·B + low,
//! where B is a power of two. All of that is computed in base 10^19.

use std::fmt::Write;

use num_bigint::BigUint;

use crate::convolution::{Convolver, Spectrum};

const LIMB_DIGITS: usize = 19;
const BASE: u64 = 10u64.pow(LIMB_DIGITS as u32);
/// This many words take just under 32 limbs, and so on for each doubling, which suits the transforms.
const PIECE_WORDS: usize = 31;
const PIECE_LIMBS: usize = 32;
/// num-bigint is as fast on fewer bits.
const LEAST_BITS: u64 = 1 << 17;

/// Limbs below [`BASE`], from the lowest, with no zero at the top.
type Decimal = Vec<u64>;

/// The digits of a number.
pub fn decimal(number: &BigUint) -> String {
    if number.bits() < LEAST_BITS {
        return number.to_string();
    }
    let halves = number.to_u32_digits();
    let pieces = halves.chunks(2 * PIECE_WORDS).map(BigUint::from_slice);
    let mut parts: Vec<Decimal> = pieces.map(|piece| convert(&piece)).collect();
    let convolver = Convolver::new(PIECE_LIMBS * parts.len().next_power_of_two());
    let mut place = convert(&(BigUint::from(1u32) << (64 * PIECE_WORDS)));
    let mut length = 2 * PIECE_LIMBS;
    while parts.len() > 1 {
        // The last high part may be short.
        let terms = if let [_, high] = &parts[..] { place.len() + high.len() } else { length };
        let spectrum = |limbs: &Decimal| convolver.spectrum(limbs, terms);
        let place_spectrum = spectrum(&place);
        let mut unjoined = std::mem::take(&mut parts).into_iter();
        while let Some(low) = unjoined.next() {
            parts.push(match unjoined.next() {
                Some(high) => {
                    multiply_add(&convolver, spectrum(&high), Some(&place_spectrum), &low)
                }
                None => low,
            });
        }
        if parts.len() > 1 {
            place = multiply_add(&convolver, place_spectrum, None, &[]);
        }
        length *= 2;
    }
    let mut limbs = parts[0].iter().rev();
    let mut text = limbs.next().unwrap_or(&0).to_string();
    text.reserve(LIMB_DIGITS * limbs.len());
    limbs.for_each(|limb| write!(text, "{limb:0LIMB_DIGITS$}").expect("a string takes any text"));
    text
}

fn convert(number: &BigUint) -> Decimal {
    cancel::checkpoint();
    let limb =
        |digits: &[u8]| digits.iter().fold(0, |high, &digit| 10 * high + u64::from(digit - b'0'));
    number.to_string().as_bytes().rchunks(LIMB_DIGITS).map(limb).collect()
}

/// a·b + addend, or without b, a² + addend.
fn multiply_add(
    convolver: &Convolver,
    a: Spectrum,
    b: Option<&Spectrum>,
    addend: &[u64],
) -> Decimal {
    let base = u128::from(BASE);
    let addend = addend.iter().copied().chain(std::iter::repeat(0));
    let mut limbs = Vec::new();
    let mut carry = 0u128;
    for ([low, middle, high], added) in convolver.convolve(a, b).zip(addend) {
        let lower = carry + u128::from(low) + u128::from(added);
        let upper = (u128::from(high) << 64 | u128::from(middle)) + (lower >> 64);
        let upper_quotient = upper / base;
        let rest = (upper - upper_quotient * base) << 64 | u128::from(lower as u64);
        let lower_quotient = rest / base;
        limbs.push((rest - lower_quotient * base) as u64);
        carry = upper_quotient << 64 | lower_quotient;
    }
    limbs.truncate(limbs.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1));
    limbs
}
