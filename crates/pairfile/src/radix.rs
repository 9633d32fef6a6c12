//! Splits integers into digits of a large radix.

use fearless_simd::prelude::*;
use fearless_simd::u64x8;
use gf2x::slices::Word;

/// Integers of several words are multiplied in halves of a word, or *limbs*.
const LIMB_BITS: usize = 32;
/// A radix is below this, so that [`LIMBS_IN_A_SUM`] products of a limb and a digit fit a word.
const RADIX_BOUND: u64 = 1 << 27;
const LIMBS_IN_A_SUM: usize = 16;
/// The places that are summed together, which fill a vector register.
const LANES: usize = 8;
/// The radix of a decimal numeral's digits. Dividing by a constant takes fewer instructions.
const HUNDRED_MILLION: u64 = 100_000_000;
/// In place of a number that is known only at run time.
const ANY: usize = 0;

/// One place of a mixed radix.
#[derive(Clone, Debug)]
struct Place {
    radix: u64,
    /// ⌊(2⁶⁴ − 1) / radix⌋.
    reciprocal: u64,
    /// If every radix is a power of two: where eight bytes of an integer start that hold this digit,
    /// and its lowest bit in them.
    byte: usize,
    shift: usize,
}

impl Place {
    /// The quotient and the remainder by Barrett's method, whose estimate is at most one too small.
    #[inline(always)]
    fn divide(&self, number: u64) -> (u64, u32) {
        let (_, estimate) = number.carrying_mul(self.reciprocal, 0);
        let quotient = estimate + u64::from(number - estimate * self.radix >= self.radix);
        (quotient, (number - quotient * self.radix) as u32)
    }
}

#[derive(Clone, Copy, Debug)]
enum Method {
    Shifts,
    DecimalDivisions,
    Divisions,
    Products,
}

#[derive(Clone, Debug)]
pub(crate) struct Radix {
    /// From the lowest.
    places: Vec<Place>,
    method: Method,
    /// For products: the digits of each limb's power of two, for the first few places, then the next.
    powers: Vec<Vec<[u64; LANES]>>,
}

/// The table of [`Radix::powers`].
fn powers_of_limbs(radices: &[u64], limbs: usize) -> Vec<Vec<[u64; LANES]>> {
    assert!(radices.iter().all(|&radix| radix < RADIX_BOUND), "sums of products would overflow");
    let mut table = vec![Vec::new(); radices.len().div_ceil(LANES)];
    let mut digits = vec![0; table.len() * LANES];
    for limb in 0..limbs {
        // The first power is 1, and each of the others is the one before times 2³².
        let mut carry = u64::from(limb == 0);
        for (digit, radix) in digits.iter_mut().zip(radices) {
            let product = (*digit << LIMB_BITS) + carry;
            (carry, *digit) = (product / radix, product % radix);
        }
        table.iter_mut().zip(digits.as_chunks().0).for_each(|(row, &lanes)| row.push(lanes));
    }
    table
}

impl Radix {
    /// For integers of the given number of bits, which must be below the product of the radices. Those are given
    /// from the lowest.
    pub(crate) fn new(radices: &[u64], bits: usize) -> Self {
        let method = match () {
            _ if radices.iter().all(|radix| radix.is_power_of_two()) => Method::Shifts,
            _ if bits > u64::BITS as usize => Method::Products,
            _ if radices.iter().all(|&radix| radix == HUNDRED_MILLION) => Method::DecimalDivisions,
            _ => Method::Divisions,
        };
        let mut bit = 0;
        let place = |&radix: &u64| {
            let byte = (bit / 8).min(8 * (bits.div_ceil(64) - 1));
            let shift = bit - 8 * byte;
            bit += radix.ilog2() as usize;
            // A place above the integer's words is always 0, as any digit of radix 1 is.
            let radix = if shift >= 64 && matches!(method, Method::Shifts) { 1 } else { radix };
            Place { radix, reciprocal: u64::MAX / radix, byte, shift: shift % 64 }
        };
        let powers = match method {
            Method::Products => powers_of_limbs(radices, bits.div_ceil(LIMB_BITS)),
            _ => Vec::new(),
        };
        Self { places: radices.iter().map(place).collect(), method, powers }
    }

    pub(crate) fn places(&self) -> usize {
        self.places.len()
    }

    /// Writes the digits of each integer of some pairs, the most significant first. An integer is so
    /// many words, from the lowest. `digits` needs room for one pair more.
    #[inline(always)]
    pub(crate) fn split<W: Word>(
        &self,
        simd: impl Simd,
        pairs: &[W],
        words: usize,
        digits: &mut [u32],
    ) {
        // Constant arguments let the compiler unroll the loops for the shortest integers.
        match (words, self.places()) {
            (1, 1) => self.split_as::<W, 1, 1>(simd, pairs, words, digits),
            (1, 2) => self.split_as::<W, 1, 2>(simd, pairs, words, digits),
            (1, 3) => self.split_as::<W, 1, 3>(simd, pairs, words, digits),
            (1, _) => self.split_as::<W, 1, ANY>(simd, pairs, words, digits),
            (2, 3) => self.split_as::<W, 2, 3>(simd, pairs, words, digits),
            _ => self.split_as::<W, ANY, ANY>(simd, pairs, words, digits),
        }
    }

    #[inline(always)]
    fn split_as<W: Word, const WORDS: usize, const PLACES: usize>(
        &self,
        simd: impl Simd,
        pairs: &[W],
        words: usize,
        digits: &mut [u32],
    ) {
        let words = if WORDS == ANY { words } else { WORDS };
        let places = if PLACES == ANY { &self.places } else { &self.places[..PLACES] };
        // The compiler vectorises the plain loop for these, which beats looking for swaps.
        let is_plain = WORDS == 1 && PLACES != ANY && size_of::<W>() == size_of::<u32>();
        let each = Each { pairs, words, places: places.len(), is_plain, digits };
        match self.method {
            Method::Shifts => each.split(
                #[inline(always)]
                |integer, digits| by_shifts(places, integer, digits),
            ),
            Method::DecimalDivisions => each.split(
                #[inline(always)]
                |integer, digits| {
                    let divide =
                        |rest, _: &_| (rest / HUNDRED_MILLION, (rest % HUNDRED_MILLION) as u32);
                    by_divisions(places, integer[0].into(), digits, divide);
                },
            ),
            Method::Divisions => each.split(
                #[inline(always)]
                |integer, digits| {
                    by_divisions(places, integer[0].into(), digits, |rest, place| {
                        place.divide(rest)
                    });
                },
            ),
            Method::Products => {
                let mut sums = vec![[0; LANES]; self.powers.len()];
                each.split(
                    #[inline(always)]
                    |integer, digits| {
                        by_products(
                            simd,
                            places,
                            &self.powers,
                            bytemuck::cast_slice(integer),
                            &mut sums,
                            digits,
                        );
                    },
                );
            }
        }
    }
}

/// Some pairs, and the room for their digits.
struct Each<'a, W> {
    pairs: &'a [W],
    words: usize,
    places: usize,
    is_plain: bool,
    digits: &'a mut [u32],
}

impl<W: Word> Each<'_, W> {
    /// Unless the loop is to be plain, each pair's digits are also written as the next pair's, swapped.
    /// If the next pair is not the swap, it overwrites them.
    #[inline(always)]
    fn split(self, mut split_one: impl FnMut(&[W], Digits)) {
        let Self { mut pairs, words, places, is_plain, mut digits } = self;
        if is_plain {
            for (integer, own) in pairs.chunks_exact(words).zip(digits.chunks_exact_mut(places)) {
                split_one(integer, Digits { own, copy: None });
            }
            return;
        }
        while let Some(pair) = pairs.split_off(..2 * words) {
            let (f, g) = pair.split_at(words);
            let (line, next_line) = digits[..4 * places].split_at_mut(2 * places);
            let (own_f, own_g) = line.split_at_mut(places);
            let (copy_g, copy_f) = next_line.split_at_mut(places);
            split_one(f, Digits { own: own_f, copy: Some(copy_f) });
            split_one(g, Digits { own: own_g, copy: Some(copy_g) });
            let is_swap = |next: &[W]| next[..words].iter().eq(g) && next[words..].iter().eq(f);
            if pairs.get(..2 * words).is_some_and(is_swap) {
                pairs = &pairs[2 * words..];
                digits = &mut digits[2 * places..];
            }
            digits = &mut digits[2 * places..];
        }
    }
}

/// Where the digits of one integer go, the most significant first.
struct Digits<'a> {
    own: &'a mut [u32],
    copy: Option<&'a mut [u32]>,
}

impl Digits<'_> {
    /// Sets each digit, from the lowest, given its place and its former value.
    #[inline(always)]
    fn fill(&mut self, places: &[Place], mut digit: impl FnMut(usize, &Place, u32) -> u32) {
        for (number, place) in places.iter().enumerate() {
            let at = places.len() - 1 - number;
            self.own[at] = digit(number, place, self.own[at]);
            if let Some(copy) = &mut self.copy {
                copy[at] = self.own[at];
            }
        }
    }
}

#[inline(always)]
fn by_shifts<W: Word>(places: &[Place], integer: &[W], mut digits: Digits) {
    digits.fill(
        places,
        #[inline(always)]
        |_, place, _| {
            let word: u64 = match *integer {
                [word] => word.into(),
                _ => {
                    bytemuck::pod_read_unaligned(&bytemuck::cast_slice(integer)[place.byte..][..8])
                }
            };
            (word >> place.shift & (place.radix - 1)) as u32
        },
    );
}

/// `divide` gives the quotient and the remainder by a place's radix.
#[inline(always)]
fn by_divisions(
    places: &[Place],
    mut integer: u64,
    mut digits: Digits,
    divide: impl Fn(u64, &Place) -> (u64, u32),
) {
    digits.fill(
        places,
        #[inline(always)]
        |number, place, _| {
            let digit;
            (integer, digit) = if number + 1 < places.len() {
                divide(integer, place)
            } else {
                (0, integer as u32)
            };
            digit
        },
    );
}

/// An integer is the sum of its limbs times their powers of two. That sum is taken at each place of
/// the radix, and then the carries are passed up.
#[inline(always)]
fn by_products(
    simd: impl Simd,
    places: &[Place],
    powers: &[Vec<[u64; LANES]>],
    limbs: &[u32],
    sums: &mut [[u64; LANES]],
    mut digits: Digits,
) {
    for first in (0..powers[0].len()).step_by(LIMBS_IN_A_SUM) {
        let limbs = &limbs[first..limbs.len().min(first + LIMBS_IN_A_SUM)];
        for (sums, powers) in sums.iter_mut().zip(powers) {
            let mut lanes = u64x8::splat(simd, 0);
            for (&limb, powers) in limbs.iter().zip(&powers[first..]) {
                // The mask changes nothing, but lets the compiler use a 32-bit multiplication.
                lanes += (u64x8::from_slice(simd, powers) & u64::from(u32::MAX)) * u64::from(limb);
            }
            lanes.store_slice(sums);
        }
        let mut carry = 0;
        digits.fill(
            places,
            #[inline(always)]
            |number, place, earlier| {
                let earlier = if first == 0 { 0 } else { u64::from(earlier) };
                let digit;
                (carry, digit) = place.divide(earlier + sums.as_flattened()[number] + carry);
                digit
            },
        );
    }
}
