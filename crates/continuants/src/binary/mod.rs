//! The engine for GF(2), up to degree 63.
//!
//! dilcuE is linear, so its run can be cut in two. The steps before the cut give two *weights*
//! (u, v); the steps after it give a *column* (c₁, c₂), in which f and g lie side by side; and the
//! pair is u·c₁ + v·c₂. The early quotients hold the fastest middle terms and the slowest constant
//! terms, so a block of consecutive pairs is every *row* of weights times the columns that the
//! automaton allows after it. Both tables are tiny beside the block, and the product is one kernel.
//!
//! From the slowest to the fastest, a sequence's digits are therefore:
//!
//! | digits | held by |
//! | --- | --- |
//! | the late middle terms | the columns, which are rebuilt when they change |
//! | the early middle terms, then the early constant terms | a row's number |
//! | the late constant terms | an *ending*: the place of a column in the table |

mod columns;
mod cut;
mod endings;
mod rows;

use columns::Columns;
use cut::Cut;
use gf2x::Backend;
use gf2x::slices::Word;
use rows::Rows;

use crate::engine::{Engine, reserve};
use crate::moves::Moves;
use crate::{Arrangement, Sequence};

/// Below this degree f and g take three bytes each, which lets the kernel serve two rows with one
/// multiplication. See [`gf2x::slices::Combination`].
const SHARING_DEGREE_BOUND: usize = 24;

#[derive(Clone, Debug)]
pub(crate) struct BinaryEngine {
    backend: Backend,
    arrangement: Arrangement,
    /// Whether short weights can share a multiplication.
    can_share: bool,
    rows: Rows,
    columns: Columns,
    /// `None` until the first seek.
    place: Option<Place>,
}

#[derive(Clone, Debug)]
struct Place {
    cut: Cut,
    /// The middle terms after the cut, as a number.
    late_middle: u64,
    /// The group of rows that makes the next block.
    group: u64,
}

impl BinaryEngine {
    pub(crate) fn new<W: Word>(moves: Moves, degree: usize, arrangement: Arrangement) -> Self {
        let backend = Backend::current();
        Self {
            backend,
            arrangement,
            can_share: W::COLUMNS == 1 && degree < SHARING_DEGREE_BOUND,
            rows: Rows::new(moves.clone(), degree, backend),
            columns: Columns::new::<W>(moves, backend),
            place: None,
        }
    }
}

/// The number with these bits, the most significant first.
fn number(bits: impl Iterator<Item = u8>) -> u64 {
    bits.fold(0, |high, bit| high << 1 | u64::from(bit))
}

/// The bits of a number from `place` up, and those below.
fn split(number: u64, place: usize) -> (u64, u64) {
    (number >> place, number & ((1 << place) - 1))
}

impl<W: Word> Engine<W> for BinaryEngine {
    fn seek(&mut self, sequence: &Sequence) -> usize {
        let degrees: Vec<usize> = sequence.degrees().collect();
        let cut = Cut::choose(&degrees, self.can_share);

        let middle = sequence.iter().flat_map(|quotient| &quotient[1..quotient.len() - 1]);
        let (late_middle, early_middle) = split(number(middle.rev().copied()), cut.early_middles);
        let (early_word, late_word) =
            split(number(sequence.constant_terms()), cut.late_symbols + 1);
        let row = early_middle << cut.early_symbols | early_word;
        // An ending leaves out the last constant term. If that is 1, the next ending is the first.
        let ending = late_word.div_ceil(2);

        self.rows.prepare(&degrees, &cut);
        self.columns.prepare(&degrees, &cut, late_middle);
        self.place = Some(Place { cut, late_middle, group: row >> cut.group_bits });
        self.rows.sequences_before(row, ending, self.columns.endings())
    }

    fn write(&mut self, out: &mut Vec<[W; 2]>, at: usize) -> Option<usize> {
        let place = self.place.as_mut()?;
        if place.group == place.cut.groups() {
            if place.late_middle + 1 == 1 << place.cut.late_middles {
                return None;
            }
            place.late_middle += 1;
            place.group = 0;
            self.columns.count_up(place.late_middle);
        }
        let combination = self.rows.group(place.group, self.columns.endings());
        place.group += 1;
        let block = reserve(out, at, combination.results() * self.arrangement.entries());
        let columns = self.columns.table();
        match self.arrangement {
            Arrangement::BothOrders => combination.both_orders(self.backend, columns, block),
            Arrangement::Sorted => combination.sorted(self.backend, columns, block),
        }
        Some(at + block.len())
    }

    fn boxed_clone(&self) -> Box<dyn Engine<W>> {
        Box::new(self.clone())
    }
}
