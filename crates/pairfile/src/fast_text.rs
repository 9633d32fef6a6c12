//! Text for many monic polynomials of one degree, without `fmt` and nearly without branches.
//!
//! Every format and every width takes the same two steps, on some hundreds of pairs at a time. The
//! integers are [split](Radix) into digits of a large radix. Then each digit becomes a piece of text:
//! eight characters of a [numeral](Numerals), or a few [terms](Terms).

use fearless_simd::{Level, dispatch};
use gf2x::Backend;
use gf2x::slices::Word;
use rings::{BigUint, Ring};

use crate::Format;
use crate::numerals::{Numerals, STEP};
use crate::radix::Radix;
use crate::short_terms::ShortTerms;
use crate::terms::Terms;

/// Past this the tables, which grow with the square of the length, cost more than they save.
const MOST_BITS: usize = 1 << 14;
/// The digits that are worked on together, which take 8 KiB of the first-level cache.
const MOST_DIGITS: usize = 2048;
const CACHE_LINE: usize = 64;
/// More than the writing of a line touches past its end.
const SPARE_BYTES: usize = 8192;

#[derive(Clone, Debug)]
enum Pieces {
    Numerals(Numerals),
    Terms(Terms),
}

#[derive(Clone, Debug)]
pub(crate) struct FastText {
    level: Level,
    /// The least and the greatest integer of a monic polynomial, in words from the lowest.
    bounds: [Vec<u64>; 2],
    radix: Radix,
    pieces: Pieces,
    short_terms: Option<ShortTerms>,
    line_end: &'static str,
    longest_line: usize,
}

/// The vector instructions that go with the current back end, so that one setting chooses both.
fn level() -> Level {
    let best = Level::new();
    match Backend::current().name() {
        "portable" => Level::baseline(),
        #[cfg(target_arch = "x86_64")]
        "avx2" | "pclmul" => best.as_avx2().map_or(best, Level::Avx2),
        _ => best,
    }
}

impl FastText {
    /// `None` if the format is not plain text or the degree is out of range.
    pub(crate) fn new(
        ring: &impl Ring,
        format: Format,
        degree: usize,
        longest_line: usize,
    ) -> Option<Self> {
        let least = BigUint::from(ring.order()).pow(degree as u32);
        let greatest = &least * 2u32 - 1u32;
        let bits = greatest.bits() as usize;
        if degree == 0 || bits > MOST_BITS || cfg!(target_endian = "big") {
            return None;
        }
        let [before, between, after] = format.frame();
        let numerals = |base| {
            Pieces::Numerals(Numerals::new(
                base,
                [&least, &greatest],
                [&[after, before].concat(), between],
            ))
        };
        let terms =
            |display| Terms::new(ring, degree, [between, after], display).map(Pieces::Terms);
        let pieces = match format {
            Format::Raw | Format::Rule => return None,
            Format::Poly => terms(ToString::to_string as fn(&rings::gfqx::Poly) -> String)?,
            Format::Generator => terms(|poly| poly.in_generator().to_string())?,
            Format::Int | Format::Csv | Format::Jsonl => numerals(10),
            Format::Hex => numerals(16),
            Format::Bits => numerals(2),
        };
        let (radices, short_terms) = match &pieces {
            Pieces::Numerals(numerals) => (numerals.radices(), None),
            Pieces::Terms(terms) => (terms.radices(), terms.short()),
        };
        let words =
            |bound: &BigUint| bound.iter_u64_digits().chain([0]).take(bits.div_ceil(64)).collect();
        Some(Self {
            level: level(),
            bounds: [words(&least), words(&greatest)],
            radix: Radix::new(&radices, bits),
            pieces,
            short_terms,
            line_end: after,
            longest_line,
        })
    }

    /// Writes pairs, with the given number of words for each polynomial, to `out` from `at`, and returns where they end.
    /// `None` if a polynomial is not monic of the degree, or has more words than it needs.
    pub(crate) fn write<W: Word>(
        &self,
        pairs: &[W],
        words: usize,
        out: &mut Vec<u8>,
        at: usize,
    ) -> Option<usize> {
        if pairs.len() < 2 * words || words != self.bounds[0].len() {
            return None;
        }
        let room = pairs.len() / (2 * words) * self.longest_line + SPARE_BYTES;
        let most_digits = MOST_DIGITS + 4 * self.radix.places() + STEP;
        out.resize(out.len().max(at + room + CACHE_LINE + most_digits * size_of::<u32>()), 0);
        // The digits go in the scratch past the text, which saves allocating and zeroing them.
        let (out, scratch) = out.split_at_mut(at + room);
        let aligned = scratch.as_ptr().addr().wrapping_neg() % CACHE_LINE;
        let digits = bytemuck::pod_align_to_mut(&mut scratch[aligned..]).1;
        if let Pieces::Terms(_) = self.pieces {
            return self.write_pieces(pairs, words, digits, out, at);
        }
        // A line of numerals starts with the end of the line before. The first of those moves to the back.
        // Two lines go first, so that a pair stays beside its swap.
        let (first, rest) = pairs.split_at(pairs.len().min(4 * words));
        let end = self.write_pieces(first, words, digits, out, at)?;
        out.copy_within(at + self.line_end.len()..end, at);
        let end = self.write_pieces(rest, words, digits, out, end - self.line_end.len())?;
        out[end..][..self.line_end.len()].copy_from_slice(self.line_end.as_bytes());
        Some(end + self.line_end.len())
    }

    fn write_pieces<W: Word>(
        &self,
        pairs: &[W],
        words: usize,
        digits: &mut [u32],
        out: &mut [u8],
        mut at: usize,
    ) -> Option<usize> {
        let places = self.radix.places();
        let most_integers = 2 * MOST_DIGITS.div_ceil(2 * places);
        for pairs in pairs.chunks(most_integers * words) {
            if !dispatch!(self.level, _ => self.are_monic(pairs)) {
                return None;
            }
            if let Some(short) = &self.short_terms {
                at = dispatch!(self.level, simd => short.write(simd, pairs.as_chunks().0, out, at));
                continue;
            }
            dispatch!(self.level, simd => self.radix.split(simd, pairs, words, digits));
            at = self.write_digits(digits, pairs.len() / words * places, out, at);
        }
        Some(at)
    }

    fn write_digits(&self, digits: &mut [u32], count: usize, out: &mut [u8], at: usize) -> usize {
        match &self.pieces {
            Pieces::Numerals(numerals) => {
                dispatch!(self.level, simd => numerals.write(simd, digits, count, out, at))
            }
            Pieces::Terms(terms) => {
                dispatch!(self.level, _ => terms.write(&mut digits[..count], out, at))
            }
        }
    }

    #[inline(always)]
    fn are_monic<W: Word>(&self, integers: &[W]) -> bool {
        let [least, greatest] = &self.bounds;
        if let ([least], [greatest]) = (&least[..], &greatest[..]) {
            let (mut low, mut high) = (W::from_low_bits(u64::MAX), W::default());
            for &integer in integers {
                low = low.min(integer);
                high = high.max(integer);
            }
            return *least <= low.into() && high.into() <= *greatest;
        }
        // The top word settles it, unless it equals that of a bound whose other words matter.
        let top = least.len() - 1;
        let matters = |bound: &[u64], extreme| bound[..top].iter().any(|&word| word != extreme);
        let surely_from = least[top] + u64::from(matters(least, 0));
        let surely_to = greatest[top] - u64::from(matters(greatest, u64::MAX));
        integers.chunks_exact(least.len()).all(|integer| {
            let from_top = || integer.iter().rev().map(|&word| word.into());
            (surely_from..=surely_to).contains(&integer[top].into())
                || from_top().ge(least.iter().rev().copied())
                    && from_top().le(greatest.iter().rev().copied())
        })
    }
}
