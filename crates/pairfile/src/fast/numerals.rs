//! Lines of binary, decimal or hexadecimal numerals.
//!
//! Each digit of the large radix is [spelled](spell) as a *group* of eight characters. Short numerals then go through
//! a [`Stencil`], and long ones are copied a group at a time.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch};
use rings::BigUint;

use super::radix::Digits;
use super::stencil::{MOST_SOURCES, Stencil, VECTOR};

/// The characters of a group, which are the bytes of a word.
const GROUP: usize = 8;
pub(super) const DIGITS: &[u8; 16] = b"0123456789abcdef";

#[derive(Clone, Debug)]
pub(super) struct Numerals {
    base: u32,
    /// The groups of an integer.
    places: usize,
    /// The leading zeros in the top group of the longest numeral.
    zeros: usize,
    /// Whether some numerals are *short*, with one zero more.
    has_short: bool,
    /// What comes before a line, what follows f, and what follows g up to the next line's f.
    separators: [Separator; 3],
    /// For a pair and for a couple: a stencil for each choice of whether f is short and whether g is.
    stencils: Option<Box<[[Stencil; 4]; 2]>>,
}

#[derive(Clone, Copy, Debug)]
struct Separator {
    bytes: [u8; 16],
    length: usize,
}

impl Separator {
    fn new(text: &str) -> Self {
        let mut bytes = [0; _];
        bytes[..text.len()].copy_from_slice(text.as_bytes());
        Self { bytes, length: text.len() }
    }

    #[inline(always)]
    fn put(self, out: &mut [u8], at: usize) -> usize {
        out[at..][..self.bytes.len()].copy_from_slice(&self.bytes);
        at + self.length
    }
}

/// The stencil of some lines, each of which names its two sides: 0 for f and 1 for g. The source of each place has
/// f's group and then g's.
fn stencil(
    lines: &[[usize; 2]],
    lengths: [usize; 2],
    [before, between, after]: [&str; 3],
) -> Stencil {
    let mut stencil = Stencil::EMPTY;
    for sides in lines {
        stencil.push_text(before);
        for (&side, separator) in sides.iter().zip([between, after]) {
            for digit in (0..lengths[side]).rev() {
                stencil.push_digit(digit / GROUP, GROUP * side + GROUP - 1 - digit % GROUP);
            }
            stencil.push_text(separator);
        }
    }
    stencil
}

impl Numerals {
    /// For integers between two bounds whose lengths differ by one at most.
    pub(super) fn new(level: Level, base: u32, bounds: [&BigUint; 2], frame: [&str; 3]) -> Self {
        let [shortest, length] = bounds.map(|bound| bound.to_radix_le(base).len());
        let places = length.div_ceil(GROUP);
        let stencils = |lines: &[[usize; 2]]| {
            std::array::from_fn(|short| {
                stencil(lines, [length - short / 2, length - short % 2], frame)
            })
        };
        let has_stencils = places <= MOST_SOURCES && Stencil::works_at(level);
        let [before, between, after] = frame;
        Self {
            base,
            places,
            zeros: GROUP * places - length,
            has_short: shortest < length,
            separators: [before, between, &[after, before].concat()].map(Separator::new),
            stencils: has_stencils
                .then(|| [stencils(&[[0, 1]]), stencils(&[[0, 1], [1, 0]])].into()),
        }
    }

    /// The number of values of each of an integer's groups.
    pub(super) fn radices(&self) -> Vec<u64> {
        vec![u64::from(self.base).pow(GROUP as u32); self.places]
    }

    /// Writes a pair or a couple for each two integers, and returns where they end.
    pub(super) fn write(
        &self,
        level: Level,
        digits: &mut Digits,
        are_couples: bool,
        out: &mut [u8],
        at: usize,
    ) -> usize {
        dispatch!(level, simd => spell(simd, self.base, &mut digits.values));
        let Some(stencils) = &self.stencils else { return self.copy(digits, are_couples, out, at) };
        let stencils = &stencils[usize::from(are_couples)];
        dispatch!(level, simd => match (self.places, usize::from(stencils[0].length).div_ceil(VECTOR)) {
            (1, 1) => self.stamp::<1, 1>(simd, stencils, digits, out, at),
            (1, _) => self.stamp::<1, 2>(simd, stencils, digits, out, at),
            (2, ..=2) => self.stamp::<2, 2>(simd, stencils, digits, out, at),
            (2, _) => self.stamp::<2, 3>(simd, stencils, digits, out, at),
            (_, ..=3) => self.stamp::<3, 3>(simd, stencils, digits, out, at),
            _ => self.stamp::<3, 4>(simd, stencils, digits, out, at),
        })
    }

    #[inline(always)]
    fn stamp<const PLACES: usize, const VECTORS: usize>(
        &self,
        simd: impl Simd,
        stencils: &[Stencil; 4],
        digits: &Digits,
        out: &mut [u8],
        mut at: usize,
    ) -> usize {
        let count = digits.count / 2;
        let groups: &[[u8; 16]] = bytemuck::cast_slice(&digits.values);
        let planes: [_; PLACES] = std::array::from_fn(|place| &groups[place * count..][..count]);
        let sources = |pair: usize| planes.map(|plane| plane[pair]);
        if !self.has_short {
            // A copy of the one stencil stays in registers.
            let stencil = stencils[0];
            let length = usize::from(stencil.length);
            for pair in 0..count {
                let out = &mut out[at + pair * length..];
                stencil.stamp::<VECTORS>(simd, &sources(pair), out);
            }
            return at + count * length;
        }
        for (pair, top) in planes[PLACES - 1].iter().enumerate() {
            let is_short =
                |side: usize| usize::from(top[GROUP * side + self.zeros % GROUP] == b'0');
            let stencil = &stencils[2 * is_short(0) + is_short(1)];
            stencil.stamp::<VECTORS>(simd, &sources(pair), &mut out[at..]);
            at += usize::from(stencil.length);
        }
        at
    }

    #[inline(always)]
    fn copy(&self, digits: &Digits, are_couples: bool, out: &mut [u8], mut at: usize) -> usize {
        let [before, between, between_lines] = self.separators;
        at = before.put(out, at);
        for integer in (0..digits.count).step_by(2) {
            let f = at..self.copy_numeral(digits, integer, out, at);
            at = between.put(out, f.end);
            let g = at..self.copy_numeral(digits, integer + 1, out, at);
            at = between_lines.put(out, g.end);
            if are_couples {
                for (numeral, separator) in [(g, between), (f, between_lines)] {
                    out.copy_within(numeral.clone(), at);
                    at = separator.put(out, at + numeral.len());
                }
            }
        }
        at - before.length
    }

    #[inline(always)]
    fn copy_numeral(&self, digits: &Digits, integer: usize, out: &mut [u8], at: usize) -> usize {
        let (lower, top) = digits.values.split_at((self.places - 1) * digits.count);
        let top = top[integer] >> (8 * self.zeros);
        let is_short = usize::from(top as u8 == b'0');
        let end = at + GROUP * self.places - self.zeros - is_short;
        out[at..][..GROUP].copy_from_slice(&(top >> (8 * is_short)).to_le_bytes());
        for (bytes, plane) in
            out[..end].rchunks_exact_mut(GROUP).zip(lower.chunks_exact(digits.count))
        {
            bytes.copy_from_slice(&plane[integer].to_le_bytes());
        }
        end
    }
}

/// Replaces each value by its eight characters, the first in the lowest byte.
#[inline(always)]
fn spell<S: Simd>(simd: S, base: u32, groups: &mut Vec<u64>) {
    groups.resize(groups.len().next_multiple_of(S::u64s::LEN), 0);
    if base == 10 {
        return spell_decimal(groups);
    }
    let in_each_group = |byte_at: fn(usize) -> usize| {
        S::u8s::from_fn(simd, |at| (at & GROUP | byte_at(at % GROUP)) as u8)
    };
    let vectors = bytemuck::cast_slice_mut::<_, u8>(groups).chunks_exact_mut(S::u8s::LEN);
    if base == 2 {
        let (lowest, bits) =
            (in_each_group(|_| 0), S::u8s::from_fn(simd, |at| 0x80 >> (at % GROUP)));
        for bytes in vectors {
            let copies = S::u8s::from_slice(simd, bytes).swizzle_dyn_within_blocks(lowest);
            ((copies & bits).min(S::u8s::splat(simd, 1)) | b'0').store_slice(bytes);
        }
        return;
    }
    let doubled = in_each_group(|at| 3 - at / 2);
    let characters = S::u8s::from_fn(simd, |at| DIGITS[at % 16]);
    for bytes in vectors {
        let twice: S::u16s =
            S::u8s::from_slice(simd, bytes).swizzle_dyn_within_blocks(doubled).bitcast();
        let nibbles: S::u8s = (twice >> 12 | twice & 0x0f00).bitcast();
        characters.swizzle_dyn_within_blocks(nibbles).store_slice(bytes);
    }
}

/// A group is halved into fours, those into twos, and those into digits. Each product and shift is a division that is
/// exact below the square of the divisor. The compiler vectorises the three loops.
#[inline(always)]
fn spell_decimal(groups: &mut [u64]) {
    for group in &mut *groups {
        let high = (u64::from(*group as u32) * 109_951_163) >> 40;
        *group = high | (*group - high * 10_000) << 32;
    }
    for four in bytemuck::cast_slice_mut::<_, u32>(groups) {
        let high = (*four * 5243) >> 19;
        *four = high | (*four - high * 100) << 16;
    }
    for two in bytemuck::cast_slice_mut::<_, u16>(groups) {
        let high = (*two * 103) >> 10;
        *two = high | (*two - high * 10) << 8 | u16::from_le_bytes(*b"00");
    }
}
