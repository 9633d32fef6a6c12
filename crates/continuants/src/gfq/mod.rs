//! The engine for GF(q) with q > 2.
//!
//! The sequences of a shape count up like a number. Its digits are the constant terms from the last
//! to the first, and then the middle terms. A block is every choice of the fastest few digits.
//!
//! dilcuE runs on a whole block at once: after each quotient there is an array of the values that a
//! can have by then. The last array holds every g, and also every f. A list of places, which depends
//! only on the automaton's state, picks the accepted pairs out of it in order.

mod packing;
mod picks;
mod step;

use gf2x::Backend;
use gf2x::slices::Word;
use gfqx::Field;
use picks::{Pick, Picks};
use step::Step;

use crate::engine::{Engine, arrange_wide, reserve};
use crate::moves::Moves;
use crate::{Arrangement, Sequence};

/// An array is kept for each quotient, so memory grows with the square of the degree.
pub(crate) const MAX_DEGREE: usize = 1023;
/// The words of a block's last array: enough for 16³, and about a first-level cache.
const MOST_BLOCK_WORDS: usize = 4400;

/// A coefficient of one of the quotients.
#[derive(Clone, Copy, Debug)]
struct Digit {
    quotient: usize,
    exponent: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct GfqEngine {
    backend: Backend,
    field: Field,
    arrangement: Arrangement,
    /// The words of a polynomial's integer.
    words: usize,
    step: Step,
    picks: Picks,
    /// A sequence of the next block. `None` before the first seek and after the shape's last block.
    sequence: Option<Sequence>,
    /// The digits that are fixed within a block, from the fastest.
    slow_digits: Vec<Digit>,
    /// For each quotient, how many of its lowest terms vary within a block.
    varying: Vec<usize>,
    /// dilcuE's first b, its first a, and then the values of a after each quotient.
    arrays: Vec<Vec<u64>>,
    /// The first quotient whose array is out of date.
    first_changed: usize,
    integers: Vec<u64>,
}

/// From the fastest.
fn digits(sequence: &Sequence) -> Vec<Digit> {
    let constants = (0..sequence.len()).rev().map(|quotient| Digit { quotient, exponent: 0 });
    let middles = sequence.degrees().enumerate().flat_map(|(quotient, degree)| {
        (1..degree).map(move |exponent| Digit { quotient, exponent })
    });
    constants.chain(middles).collect()
}

impl GfqEngine {
    pub(crate) fn new(
        field: Field,
        moves: Moves,
        degree: usize,
        words: usize,
        arrangement: Arrangement,
    ) -> Self {
        Self {
            backend: Backend::current(),
            field,
            arrangement,
            words,
            step: Step::new(field, degree),
            picks: Picks::new(field, moves),
            sequence: None,
            slow_digits: Vec::new(),
            varying: Vec::new(),
            arrays: Vec::new(),
            first_changed: 0,
            integers: Vec::new(),
        }
    }

    /// Sizes the arrays for a shape whose blocks vary these digits.
    fn lay_out(&mut self, sequence: &Sequence, fast_digits: &[Digit]) {
        let order = self.field.order();
        self.varying = vec![0; sequence.len()];
        fast_digits.iter().for_each(|digit| self.varying[digit.quotient] += 1);

        let mut length = self.step.packing.words;
        self.arrays.resize(2 + sequence.len(), Vec::new());
        for (array, &varying) in self.arrays.iter_mut().zip([0, 0].iter().chain(&self.varying)) {
            length *= order.pow(varying as u32);
            array.resize(length, 0);
        }
        self.arrays[1][0] = self.step.packing.constant(sequence.scale(&self.field));
        self.first_changed = 0;

        let stride = |digit: &Digit| {
            let through_quotient: usize = self.varying[..=digit.quotient].iter().sum();
            order.pow((through_quotient - digit.exponent - 1) as u32)
        };
        let constant_terms = fast_digits.len().min(sequence.len());
        self.picks.prepare(fast_digits.iter().map(stride).collect(), constant_terms);
    }

    /// The automaton's state after the constant terms that are fixed in a sequence's block.
    fn state(&self, sequence: &Sequence) -> usize {
        let fixed = self.varying.partition_point(|&varying| varying == 0);
        self.picks.moves.after(sequence.constant_terms().take(fixed).map(usize::from))
    }

    /// Moves on to the next block, or returns `false` if there is none.
    fn count_up(&mut self, sequence: &mut Sequence) -> bool {
        self.first_changed = sequence.len() - 1;
        self.slow_digits.iter().any(|digit| {
            self.first_changed = self.first_changed.min(digit.quotient);
            let term = sequence.term_mut(digit.quotient, digit.exponent);
            *term = if usize::from(*term) + 1 == self.field.order() { 0 } else { *term + 1 };
            *term != 0
        })
    }

    /// Brings the arrays up to date, and returns the integers of the last.
    fn run(&mut self, sequence: &Sequence) -> (&[u64], &mut Picks) {
        let Self { step, arrays, varying, integers, first_changed, words, .. } = self;
        let integers = self.backend.vectorize(
            #[inline(always)]
            move || {
                for quotient in *first_changed..sequence.len() {
                    let [b, a, next, ..] = &mut arrays[quotient..] else { unreachable!() };
                    step.run(sequence.get(quotient), varying[quotient], [a, b], next);
                }
                step.packing.integers(&mut arrays[sequence.len() + 1], *words, integers)
            },
        );
        (integers, &mut self.picks)
    }
}

impl<W: Word> Engine<W> for GfqEngine {
    fn seek(&mut self, sequence: &Sequence) -> usize {
        let order = self.field.order();
        let mut fast_digits = digits(sequence);
        let most = (MOST_BLOCK_WORDS / self.step.packing.words).max(order).ilog(order) as usize;
        self.slow_digits = fast_digits.split_off(most.min(fast_digits.len()));
        self.lay_out(sequence, &fast_digits);
        self.sequence = Some(sequence.clone());

        let term = |digit: &Digit| usize::from(sequence.get(digit.quotient)[digit.exponent]);
        match fast_digits.iter().rev().fold(0, |high, digit| high * order + term(digit)) {
            0 => 0,
            number => self.picks.before(self.state(sequence), number),
        }
    }

    fn write(&mut self, out: &mut Vec<[W; 2]>, at: usize) -> Option<usize> {
        let mut sequence = self.sequence.take()?;
        let (words, arrangement) = (self.words, self.arrangement);
        let state = self.state(&sequence);
        let (integers, picks) = self.run(&sequence);
        let picks = picks.of(state);
        let block = reserve(out, at, picks.len() * words * arrangement.entries());
        match words {
            1 => pick(picks, integers, arrangement, block),
            _ => pick_wide(picks, integers, words, arrangement, bytemuck::cast_slice_mut(block)),
        }
        self.sequence = self.count_up(&mut sequence).then_some(sequence);
        Some(at + block.len())
    }

    fn boxed_clone(&self) -> Box<dyn Engine<W>> {
        Box::new(self.clone())
    }
}

#[inline(never)]
fn pick<W: Word>(picks: &[Pick], integers: &[u64], arrangement: Arrangement, out: &mut [[W; 2]]) {
    let integer = |place: u16| W::from_low_bits(integers[usize::from(place)]);
    let pairs = picks.iter().map(|&[f, g]| [integer(f), integer(g)]);
    match arrangement {
        // As one word, a narrow pair is swapped by a rotation, and the two take two stores.
        Arrangement::BothOrders
            if size_of::<W>() == size_of::<u32>() && cfg!(target_endian = "little") =>
        {
            let couples =
                bytemuck::cast_slice_mut::<_, u8>(out.as_flattened_mut()).as_chunks_mut::<8>().0;
            for (couple, &[f, g]) in couples.as_chunks_mut().0.iter_mut().zip(picks) {
                let pair = integers[usize::from(f)] | integers[usize::from(g)] << 32;
                *couple = [pair.to_le_bytes(), pair.rotate_left(32).to_le_bytes()];
            }
        }
        Arrangement::BothOrders => {
            let couples = out.as_chunks_mut().0.iter_mut();
            couples.zip(pairs).for_each(|(couple, [f, g])| *couple = [[f, g], [g, f]]);
        }
        Arrangement::Sorted => {
            out.iter_mut().zip(pairs).for_each(|(pair, [f, g])| *pair = [f.min(g), f.max(g)]);
        }
    }
}

fn pick_wide(
    picks: &[Pick],
    integers: &[u64],
    words: usize,
    arrangement: Arrangement,
    out: &mut [u64],
) {
    for (pick, entries) in picks.iter().zip(out.chunks_exact_mut(2 * words * arrangement.entries()))
    {
        for (&place, integer) in pick.iter().zip(entries.chunks_exact_mut(words)) {
            integer.copy_from_slice(&integers[usize::from(place) * words..][..words]);
        }
    }
    arrange_wide(arrangement, words, out);
}
