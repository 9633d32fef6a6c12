//! Text for many monic polynomials of one degree, without `fmt` and nearly without branches.
//!
//! Every format takes the same two steps, on some hundreds of pairs at a time. The integers are [split](Radix)
//! into digits of a large radix. Then each digit becomes a piece of text: eight characters of a
//! [numeral](Numerals), or a few [terms](Terms). A pair that is followed by its swap is a *couple*, and is split
//! only once.
//!
//! The sorted list has a way of its own, since the lines of one of its [rows](Rows) share most of their text.

mod couples;
mod numerals;
mod radix;
mod rows;
mod short_terms;
mod spelling;
mod stencil;
mod terms;

use std::cell::RefCell;

use couples::{gather, is_couple};
use fearless_simd::{Level, dispatch};
use gf2x::Backend;
use gf2x::slices::Word;
use numerals::Numerals;
use radix::{Digits, Radix};
use rings::{BigUint, Ring};
pub(crate) use rows::Rows;
use short_terms::ShortTerms;
use spelling::Spelling;
use terms::Terms;

use crate::Format;

/// Past this the tables, which grow with the square of the length, cost more than they save.
const MOST_BITS: usize = 1 << 14;
/// The digits that are worked on together, which take 8 KiB of the first-level cache.
const MOST_DIGITS: usize = 1024;
/// However long they are, so many pairs go together. That keeps the loops over them long enough for vectors.
const FEWEST_PAIRS: usize = 32;
/// More than the writing of a line touches past its end.
const SPARE_BYTES: usize = 8192;

thread_local! {
    /// Threads share a writer, and new buffers for each call would cost as much as the text.
    static SCRATCH: RefCell<Digits> = RefCell::default();
}

#[derive(Clone, Debug)]
enum Pieces {
    Numerals(Radix, Numerals),
    Terms(Radix, Terms),
    ShortTerms(ShortTerms),
}

#[derive(Clone, Debug)]
pub(crate) struct FastText {
    level: Level,
    /// The least and the greatest integer of a monic polynomial, in words from the lowest.
    bounds: [Vec<u64>; 2],
    pieces: Pieces,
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

/// Grows a buffer so that some lines fit from a position.
fn make_room(out: &mut Vec<u8>, at: usize, bytes: usize) {
    out.resize(out.len().max(at + bytes + SPARE_BYTES), 0);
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
        let level = level();
        let frame = format.frame();
        let pieces = if let Some(base) = format.base() {
            let numerals = Numerals::new(level, base, [&least, &greatest], frame);
            Pieces::Numerals(Radix::new(&numerals.radices(), bits), numerals)
        } else {
            let spelling = Spelling::new(ring, format, degree)?;
            ShortTerms::new(&spelling, frame).map(Pieces::ShortTerms).or_else(|| {
                let terms = Terms::new(&spelling, frame)?;
                Some(Pieces::Terms(Radix::new(&terms.radices(), bits), terms))
            })?
        };
        let words =
            |bound: &BigUint| bound.iter_u64_digits().chain([0]).take(bits.div_ceil(64)).collect();
        let bounds = [words(&least), words(&greatest)];
        Some(Self { level, bounds, pieces, longest_line })
    }

    /// Writes pairs, with the given number of words for each polynomial, to `out` from `at`, and returns where they end.
    /// `None` if a polynomial is not monic of the degree, or has more words than it needs.
    pub(crate) fn write<W: Word>(
        &self,
        mut pairs: &[W],
        words: usize,
        out: &mut Vec<u8>,
        mut at: usize,
    ) -> Option<usize> {
        if words != self.bounds[0].len() {
            return None;
        }
        let pair = 2 * words;
        make_room(out, at, pairs.len() / pair * self.longest_line);
        let most_pairs = match &self.pieces {
            Pieces::Numerals(radix, _) | Pieces::Terms(radix, _) => {
                (MOST_DIGITS / radix.places()).max(FEWEST_PAIRS)
            }
            Pieces::ShortTerms(_) => MOST_DIGITS,
        };
        while !pairs.is_empty() {
            // A batch may start or end in the middle of a couple. That pair then goes by itself.
            let is_second = pairs.get(pair..3 * pair).is_some_and(|next| is_couple(next, words));
            let count =
                if is_second { 1 } else { (most_pairs.min(pairs.len() / pair) & !1).max(1) };
            let piece = pairs.split_off(..count * pair).expect("there are so many");
            dispatch!(self.level, _ => self.are_monic(piece)).then_some(())?;
            at = SCRATCH.with_borrow_mut(|digits| self.write_piece(piece, digits, out, at));
        }
        Some(at)
    }

    fn write_piece<W: Word>(
        &self,
        pairs: &[W],
        digits: &mut Digits,
        out: &mut [u8],
        at: usize,
    ) -> usize {
        let split = |radix: &Radix, digits: &mut Digits| {
            let words = self.bounds[0].len();
            let are_couples =
                dispatch!(self.level, simd => gather(simd, pairs, words, &mut digits.integers));
            radix.split(self.level, digits);
            are_couples
        };
        match &self.pieces {
            Pieces::Numerals(radix, numerals) => {
                let are_couples = split(radix, digits);
                numerals.write(self.level, digits, are_couples, out, at)
            }
            Pieces::Terms(radix, terms) => {
                let are_couples = split(radix, digits);
                terms.write(self.level, digits, are_couples, out, at)
            }
            Pieces::ShortTerms(terms) => {
                dispatch!(self.level, simd => terms.write(simd, pairs.as_chunks().0, out, at))
            }
        }
    }

    #[inline(always)]
    fn are_monic<W: Word>(&self, integers: &[W]) -> bool {
        let [least, greatest] = &self.bounds;
        if let (&[least], &[greatest]) = (&least[..], &greatest[..]) {
            let (mut low, mut high) = (W::from_low_bits(u64::MAX), W::default());
            for &integer in integers {
                low = low.min(integer);
                high = high.max(integer);
            }
            return least <= low.into() && high.into() <= greatest;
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
