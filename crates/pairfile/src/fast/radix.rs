//! Splits integers into digits of a large radix.
//!
//! Each loop takes one place of many integers. Its steps are then independent, and its radix is a constant.

use fearless_simd::{Level, dispatch};

/// Integers of several words are multiplied in halves of a word, or *limbs*.
const LIMB_BITS: usize = 32;
/// A radix is below this, so that [`LIMBS_IN_A_SUM`] products of a limb and a digit fit a word.
const RADIX_BOUND: u64 = 1 << 27;
const LIMBS_IN_A_SUM: usize = 16;

/// The digits of some integers. They are kept in *planes*, each of which has one place of every integer.
#[derive(Default)]
pub(super) struct Digits {
    /// The integers to be split, each as its words from the lowest. Splitting overwrites them.
    pub(super) integers: Vec<u64>,
    /// The planes, from the lowest place.
    pub(super) values: Vec<u64>,
    /// The number of integers.
    pub(super) count: usize,
    /// For planes of limbs, and for the addresses of texts.
    pub(super) spare: Vec<u32>,
}

/// One place of a mixed radix.
#[derive(Clone, Copy, Debug)]
struct Place {
    radix: u64,
    /// ⌊(2⁶⁴ − 1) / radix⌋.
    reciprocal: u64,
}

impl Place {
    /// The quotient and the remainder by Barrett's method, whose estimate is at most one too small.
    #[inline(always)]
    fn divide(self, number: u64) -> (u64, u64) {
        let (_, estimate) = number.carrying_mul(self.reciprocal, 0);
        let quotient = estimate + u64::from(number - estimate * self.radix >= self.radix);
        (quotient, number - quotient * self.radix)
    }

    /// The same for a number of 32 bits. Vector instructions can multiply those.
    #[inline(always)]
    fn divide_narrow(self, number: u64) -> (u64, u64) {
        let product = |a: u64, b: u64| u64::from(a as u32) * u64::from(b as u32);
        let estimate = product(number, self.reciprocal >> 32) >> 32;
        let quotient = estimate
            + u64::from((number - product(estimate, self.radix)) as u32 >= self.radix as u32);
        (quotient, number - product(quotient, self.radix))
    }
}

#[derive(Clone, Debug)]
enum Method {
    /// Every radix is a power of two.
    Shifts,
    /// An integer has at most 32 bits.
    NarrowDivisions,
    /// An integer has one word.
    Divisions,
    /// For each limb, the digits of its power of two.
    Products(Vec<Vec<u32>>),
}

#[derive(Clone, Debug)]
pub(super) struct Radix {
    /// From the lowest.
    places: Vec<Place>,
    words: usize,
    method: Method,
}

fn powers_of_limbs(radices: &[u64], limbs: usize) -> Vec<Vec<u32>> {
    assert!(radices.iter().all(|&radix| radix < RADIX_BOUND), "sums of products would overflow");
    let mut digits = vec![0; radices.len()];
    let power = |limb| {
        // The first power is 1, and each of the others is the one before times 2³².
        let mut carry = u64::from(limb == 0);
        for (digit, radix) in digits.iter_mut().zip(radices) {
            let product = (u64::from(*digit) << LIMB_BITS) + carry;
            (carry, *digit) = (product / radix, (product % radix) as u32);
        }
        digits.clone()
    };
    (0..limbs).map(power).collect()
}

impl Radix {
    /// For integers of the given number of bits, which must be below the product of the radices. Those are given
    /// from the lowest.
    pub(super) fn new(radices: &[u64], bits: usize) -> Self {
        let words = bits.div_ceil(64);
        let method = if radices.iter().all(|radix| radix.is_power_of_two()) {
            Method::Shifts
        } else if bits <= 32 {
            Method::NarrowDivisions
        } else if words == 1 {
            Method::Divisions
        } else {
            Method::Products(powers_of_limbs(radices, bits.div_ceil(LIMB_BITS)))
        };
        let places = radices.iter().map(|&radix| Place { radix, reciprocal: u64::MAX / radix });
        Self { places: places.collect(), words, method }
    }

    pub(super) fn places(&self) -> usize {
        self.places.len()
    }

    pub(super) fn split(&self, level: Level, digits: &mut Digits) {
        digits.count = digits.integers.len() / self.words;
        if self.places() == 1 {
            return std::mem::swap(&mut digits.integers, &mut digits.values);
        }
        digits.values.resize(digits.count * self.places(), 0);
        dispatch!(level, _ => match &self.method {
            Method::Shifts => self.by_shifts(digits),
            Method::NarrowDivisions => self.by_divisions(Place::divide_narrow, digits),
            Method::Divisions => self.by_divisions(Place::divide, digits),
            Method::Products(powers) => self.by_products(powers, digits),
        });
    }

    #[inline(always)]
    fn by_shifts(&self, Digits { integers, values, count, .. }: &mut Digits) {
        let mut bit = 0;
        for (place, plane) in self.places.iter().zip(values.chunks_exact_mut(*count)) {
            // A digit lies within the eight bytes from here.
            let byte = (bit / 8).min(8 * (self.words - 1));
            let digit_of = |word: u64| word >> (bit - 8 * byte) & (place.radix - 1);
            if self.words == 1 {
                plane.iter_mut().zip(&*integers).for_each(|(digit, &word)| *digit = digit_of(word));
            } else {
                for (digit, integer) in plane.iter_mut().zip(integers.chunks_exact(self.words)) {
                    let bytes = &bytemuck::cast_slice(integer)[byte..][..8];
                    *digit = digit_of(bytemuck::pod_read_unaligned(bytes));
                }
            }
            bit += place.radix.ilog2() as usize;
        }
    }

    #[inline(always)]
    fn by_divisions(&self, divide: impl Fn(Place, u64) -> (u64, u64), digits: &mut Digits) {
        let (lower, rests) = digits.values.split_at_mut(digits.count * (self.places() - 1));
        rests.copy_from_slice(&digits.integers);
        for (&place, plane) in self.places.iter().zip(lower.chunks_exact_mut(digits.count)) {
            for (digit, rest) in plane.iter_mut().zip(&mut *rests) {
                (*rest, *digit) = divide(place, *rest);
            }
        }
    }

    /// An integer is the sum of its limbs times their powers of two. That sum is taken at each place of the radix, for
    /// a few limbs at a time, and then the carries are passed up.
    #[inline(always)]
    fn by_products(&self, powers: &[Vec<u32>], digits: &mut Digits) {
        let Digits { integers, values, count, spare: limbs } = digits;
        limbs.clear();
        for limb in 0..powers.len() {
            let integers = bytemuck::cast_slice::<_, u32>(integers).chunks_exact(2 * self.words);
            limbs.extend(integers.map(|integer| integer[limb]));
        }
        values.fill(0);
        let carries = &mut integers[..*count];
        for (powers, limbs) in
            powers.chunks(LIMBS_IN_A_SUM).zip(limbs.chunks(LIMBS_IN_A_SUM * *count))
        {
            carries.fill(0);
            for (number, sums) in values.chunks_exact_mut(*count).enumerate() {
                let factors = powers.iter().map(|power| u64::from(power[number]));
                for (factor, limbs) in
                    factors.zip(limbs.chunks_exact(*count)).filter(|(factor, _)| *factor > 0)
                {
                    sums.iter_mut()
                        .zip(limbs)
                        .for_each(|(sum, &limb)| *sum += factor * u64::from(limb));
                }
                let place = self.places[number];
                for (sum, carry) in sums.iter_mut().zip(&mut *carries) {
                    (*carry, *sum) = place.divide(*sum + *carry);
                }
            }
        }
    }
}
