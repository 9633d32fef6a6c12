//! Lines of binary, decimal or hexadecimal numerals, a vector register at a time.
//!
//! Each integer is padded with leading zeros to a whole number of *groups* of eight digits, with room
//! for the separator before it. A template is added to the digits. It makes them characters and turns
//! some leading zeros into the separator. The other leading zeros are then squeezed out.

use fearless_simd::prelude::*;
use fearless_simd::u8x16;
use rings::BigUint;

/// The digits of a group, which are the bytes of a 64-bit lane.
const GROUP: usize = 8;
/// The bytes within which every CPU can shuffle.
const BLOCK: usize = 16;
/// The bytes of the widest register.
const WIDEST: usize = 64;
/// The registers of values that are worked on together. A register's digits take a long chain of
/// instructions, and the CPU does not look far enough ahead to overlap so many by itself.
const TOGETHER: usize = 4;
/// The groups of one step with the widest registers. The values are padded to a multiple of this.
pub(crate) const STEP: usize = TOGETHER * WIDEST / size_of::<u32>();
/// No character, so a byte that is compared with this is always kept.
const NEVER: u8 = 0xff;

#[derive(Clone, Debug)]
pub(crate) struct Numerals {
    base: u32,
    /// The groups of an integer.
    places: usize,
    /// What is added to each digit of some lines.
    template: Vec<u8>,
    /// For each of those bytes, the value at which it is left out.
    dropped: Vec<u8>,
    /// If all numerals have one length.
    fixed: Option<FixedSqueeze>,
    shuffles: Shuffles,
}

/// For each *block* of the template, a shuffle that moves the kept bytes to its front, and their number.
#[derive(Clone, Debug)]
struct FixedSqueeze {
    shuffles: Vec<u8>,
    lengths: Vec<u8>,
}

impl FixedSqueeze {
    fn new(template: &[u8], dropped: &[u8]) -> Self {
        let mut squeeze = Self { shuffles: Vec::new(), lengths: Vec::new() };
        for start in (0..template.len()).step_by(BLOCK) {
            let is_kept = |&byte: &usize| template[start + byte] != dropped[start + byte];
            squeeze.shuffles.extend((0..BLOCK).filter(is_kept).map(|byte| byte as u8));
            squeeze.lengths.push((squeeze.shuffles.len() - start) as u8);
            squeeze.shuffles.resize(start + BLOCK, 0);
        }
        squeeze
    }
}

/// Byte shuffles for a register that holds *couples*, which are the values of f, g, g and f. With
/// them, each integer is turned into digits once.
#[derive(Clone, Debug)]
struct Shuffles {
    /// Reverses the four integers of each couple, which changes nothing if it is one.
    mirror: Vec<u8>,
    /// Widens the values of each couple's first pair to 64 bits.
    firsts: Vec<u8>,
    /// Takes the digits of those to the digits of the couples, which fill two registers.
    spread: Vec<u8>,
}

impl Shuffles {
    fn new(places: usize) -> Self {
        // Each lane of the result has so many bytes, and starts at the byte that `source` gives.
        let shuffle = |bytes: usize, source: &dyn Fn(usize) -> usize| {
            (0..2 * WIDEST).map(|byte| (source(byte / bytes) + byte % bytes) as u8).collect()
        };
        let locate = |lane: usize| (lane / (4 * places), lane / places % 4, lane % places);
        Self {
            mirror: shuffle(size_of::<u32>(), &|lane| {
                let (couple, integer, place) = locate(lane);
                size_of::<u32>() * ((4 * couple + 3 - integer) * places + place)
            }),
            firsts: shuffle(GROUP, &|lane| {
                size_of::<u32>() * (lane + lane / (2 * places) * 2 * places)
            }),
            spread: shuffle(GROUP, &|lane| {
                let (couple, integer, place) = locate(lane);
                GROUP * ((2 * couple + [0, 1, 1, 0][integer]) * places + place)
            }),
        }
    }
}

impl Numerals {
    /// For integers between two bounds whose lengths differ by one at most. The separators come before
    /// f and before g.
    pub(crate) fn new(base: u32, bounds: [&BigUint; 2], separators: [&str; 2]) -> Self {
        let [shortest, length] = bounds.map(|bound| bound.to_radix_le(base).len());
        let places = (length + separators[0].len().max(separators[1].len())).div_ceil(GROUP);
        let field = |separator: &str| {
            let mut bytes = vec![(0, 0); GROUP * places - length - separator.len()];
            bytes.extend(separator.bytes().map(|byte| (byte, NEVER)));
            bytes.push((b'0', if shortest < length { b'0' } else { NEVER }));
            bytes.resize(GROUP * places, (b'0', NEVER));
            bytes
        };
        // The fewest lines that make a whole number of steps.
        let lines = (STEP / 2) >> places.trailing_zeros().min((STEP / 2).ilog2());
        let (template, dropped): (Vec<u8>, Vec<u8>) =
            separators.map(field).concat().repeat(lines).into_iter().unzip();
        let fixed = (shortest == length).then(|| FixedSqueeze::new(&template, &dropped));
        Self { base, places, template, dropped, fixed, shuffles: Shuffles::new(places) }
    }

    /// The number of values of each of an integer's groups.
    pub(crate) fn radices(&self) -> Vec<u64> {
        vec![u64::from(self.base).pow(GROUP as u32); self.places]
    }

    /// Writes the lines whose groups have the first `count` of these values, and returns where they
    /// end. The values go on to a multiple of [`STEP`], and `out` has room for them all.
    #[inline(always)]
    pub(crate) fn write<S: Simd>(
        &self,
        simd: S,
        values: &mut [u32],
        count: usize,
        out: &mut [u8],
        at: usize,
    ) -> usize {
        let values = &mut values[..count.next_multiple_of(STEP)];
        // The padding is written as zeros, whose text has a known length, and is taken back.
        values[count..].fill(0);
        let padding = GROUP * count % self.template.len()..;
        let bytes = self.template[padding.clone()].iter().zip(&self.dropped[padding]);
        let kept = bytes.take(GROUP * (values.len() - count)).filter(|(byte, drop)| byte != drop);
        let end = match self.base {
            2 => self.write_in_base::<S, 2>(simd, values, out, at),
            10 => self.write_in_base::<S, 10>(simd, values, out, at),
            _ => self.write_in_base::<S, 16>(simd, values, out, at),
        };
        end - kept.count()
    }

    #[inline(always)]
    fn write_in_base<S: Simd, const BASE: u16>(
        &self,
        simd: S,
        values: &[u32],
        out: &mut [u8],
        mut at: usize,
    ) -> usize {
        let register = S::u8s::LEN;
        let may_share = S::u32s::LEN.is_multiple_of(4 * self.places);
        let Shuffles { mirror, firsts, spread } = &self.shuffles;
        let mirror = S::u8s::from_slice(simd, &mirror[..register]);
        let firsts = S::u8s::from_slice(simd, &firsts[..register]);
        let spread_low = S::u8s::from_slice(simd, &spread[..register]);
        let spread_high = S::u8s::from_slice(simd, &spread[register..2 * register]);
        let step = 2 * TOGETHER * register;
        let mut start = 0;
        for values in values.chunks_exact(TOGETHER * S::u32s::LEN) {
            let values: [S::u32s; TOGETHER] = each(
                #[inline(always)]
                |at| S::u32s::from_slice(simd, &values[at * S::u32s::LEN..][..S::u32s::LEN]),
            );
            let mut differences = S::u32s::splat(simd, 0);
            for values in values {
                differences |= values.swizzle_dyn(mirror) ^ values;
            }
            let [low, high] = if may_share
                && differences.simd_eq(S::u32s::splat(simd, 0)).all_true()
            {
                let distinct = each(
                    #[inline(always)]
                    |at| values[at].swizzle_dyn(firsts).bitcast::<S::u64s>() & u64::from(u32::MAX),
                );
                let digits = digits::<S, BASE>(simd, distinct);
                [
                    each(
                        #[inline(always)]
                        |at| digits[at].swizzle_dyn(spread_low),
                    ),
                    each(
                        #[inline(always)]
                        |at| digits[at].swizzle_dyn(spread_high),
                    ),
                ]
            } else {
                [
                    digits::<S, BASE>(
                        simd,
                        each(
                            #[inline(always)]
                            |at| values[at].widen().0,
                        ),
                    ),
                    digits::<S, BASE>(
                        simd,
                        each(
                            #[inline(always)]
                            |at| values[at].widen().1,
                        ),
                    ),
                ]
            };

            let registers = each(
                #[inline(always)]
                |at| [low[at], high[at]],
            );
            at += self.put(simd, registers.as_flattened(), start, &mut out[at..]);
            start = if start + step == self.template.len() { 0 } else { start + step };
        }
        at
    }

    /// Writes digits under the template from `start`, and returns the length of the text.
    #[inline(always)]
    fn put<S: Simd>(&self, simd: S, digits: &[S::u8s], start: usize, out: &mut [u8]) -> usize {
        let register = S::u8s::LEN;
        let step = digits.len() * register;
        let templates = self.template[start..][..step].chunks_exact(register);
        let mut end = 0;
        match &self.fixed {
            Some(FixedSqueeze { shuffles, lengths }) if register < WIDEST => {
                let shuffles = &shuffles[start..][..step];
                let lengths = &lengths[start / BLOCK..][..step / BLOCK];
                // A length is a byte, so the compiler sees that no copy can leave a slice of this size.
                let window = &mut out[..lengths.len() * 256];
                for (number, template) in templates.enumerate() {
                    let text = digits[number] + S::u8s::from_slice(simd, template);
                    let shuffle =
                        S::u8s::from_slice(simd, &shuffles[number * register..][..register]);
                    let squeezed = text.swizzle_dyn_within_blocks(shuffle);
                    for (block, bytes) in squeezed.as_slice().chunks_exact(BLOCK).enumerate() {
                        window[end..][..BLOCK].copy_from_slice(bytes);
                        end += usize::from(lengths[number * register / BLOCK + block]);
                    }
                }
            }
            _ => {
                let dropped = &self.dropped[start..][..step];
                let window = &mut out[..step];
                for (number, template) in templates.enumerate() {
                    let text = digits[number] + S::u8s::from_slice(simd, template);
                    let dropped =
                        S::u8s::from_slice(simd, &dropped[number * register..][..register]);
                    end +=
                        squeeze(simd, text, text.simd_ne(dropped), &mut window[end..][..register]);
                }
            }
        }
        end
    }
}

/// An array, made by a loop that is sure to be inlined.
#[inline(always)]
fn each<T: Copy>(make: impl Fn(usize) -> T) -> [T; TOGETHER] {
    let mut array = [make(0); TOGETHER];
    for (at, place) in array.iter_mut().enumerate().skip(1) {
        *place = make(at);
    }
    array
}

/// The eight digits of each group, the first in the lowest byte, as their distances from `0` in ASCII.
///
/// A group is halved into fours, those into twos, and those into digits.
#[inline(always)]
fn digits<S: Simd, const BASE: u16>(simd: S, groups: [S::u64s; TOGETHER]) -> [S::u8s; TOGETHER] {
    // Multiplying by the first number and shifting by the second divides by the base to the power 4,
    // 2 and 1. For base 10 that is exact below the square of the divisor.
    let (by_four, by_two, by_one) = match BASE {
        10 => ((109_951_163, 40), (5243, 19), (103, 10)),
        _ => ((1, 4 * BASE.ilog2()), (1, 2 * BASE.ilog2()), (1, BASE.ilog2())),
    };
    let fours: [S::u32s; TOGETHER] = each(
        #[inline(always)]
        |at| {
            let high = (groups[at] * by_four.0) >> by_four.1;
            (high | (groups[at] - high * u64::from(BASE).pow(4)) << 32).bitcast()
        },
    );
    // The remainder's shift is folded into the product that takes the quotient off.
    let twos: [S::u16s; TOGETHER] = each(
        #[inline(always)]
        |at| {
            let high = (fours[at] * by_two.0) >> by_two.1;
            ((fours[at] << 16) - high * ((u32::from(BASE).pow(2) << 16) - 1)).bitcast()
        },
    );
    each(
        #[inline(always)]
        |at| {
            let high = (twos[at] * by_one.0) >> by_one.1;
            let digits: S::u8s = ((twos[at] << 8) - high * ((BASE << 8) - 1)).bitcast();
            let letters = digits + (b'a' - b'9' - 1);
            if BASE > 10 {
                digits.simd_gt(S::u8s::splat(simd, 9)).select(letters, digits)
            } else {
                digits
            }
        },
    )
}

/// For each byte, the places of its set bits.
static SET_BITS: [[u8; 16]; 256] = {
    let mut table = [[0; 16]; 256];
    let mut at = 0;
    while at < GROUP * table.len() {
        let (byte, bit) = (at / GROUP, at % GROUP);
        if byte >> bit & 1 == 1 {
            table[byte][(byte & ((1 << bit) - 1)).count_ones() as usize] = bit as u8;
        }
        at += 1;
    }
    table
};

/// Writes the kept bytes to `out`, which is a register long, and returns their number.
#[inline(always)]
fn squeeze<S: Simd>(simd: S, text: S::u8s, kept: S::mask8s, out: &mut [u8]) -> usize {
    let bits = kept.to_bitmask();
    // Only AVX-512 has an instruction for it. Elsewhere each group takes a shuffle.
    if S::u8s::LEN == WIDEST {
        text.compress(kept).store_slice(out);
        return bits.count_ones() as usize;
    }
    let mut end = 0;
    for (group, bits) in text.as_slice().chunks_exact(GROUP).zip(bits.to_le_bytes()) {
        let mut padded = [0; 16];
        padded[..GROUP].copy_from_slice(group);
        let places = u8x16::from_slice(simd, &SET_BITS[usize::from(bits)]);
        let squeezed = u8x16::from_slice(simd, &padded).swizzle_dyn_within_blocks(places);
        out[end..][..GROUP].copy_from_slice(&squeezed.as_slice()[..GROUP]);
        end += bits.count_ones() as usize;
    }
    end
}
