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
//!
//! Most pairs need no product at all. A pair is affine in each quotient, so where two neighbouring
//! bits of the middle terms belong to one quotient, the pairs with the upper bit set follow from
//! those before by [a shift and XOR](gf2x::slices::raise). A block spans several such bits.

mod columns;
mod cut;
mod endings;
mod rows;
mod wide;

use columns::Columns;
use cut::Cut;
use gf2x::Backend;
use gf2x::slices::{Word, raise, raise_and_sort, sort_each};
use rows::Rows;
pub(crate) use wide::WideEngine;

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
    cut: Cut,
    /// The groups of rows that the shape has left. They are numbered through the late middle terms.
    groups: std::ops::Range<u64>,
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
            cut: Cut::default(),
            groups: 0..0,
        }
    }

    /// Writes the 2^`bits` groups from `first`, and returns where they end.
    fn write_groups<W: Word>(
        &mut self,
        first: u64,
        bits: usize,
        out: &mut Vec<[W; 2]>,
        at: usize,
    ) -> usize {
        let Some(top_bit) = bits.checked_sub(1) else { return self.multiply(first, out, at) };
        let middle = self.write_groups(first, top_bit, out, at);
        if self.cut.raised_bits >> top_bit & 1 == 0 {
            return self.write_groups(first | 1 << top_bit, top_bit, out, middle);
        }
        let (known, next) = reserve(out, at, 2 * (middle - at)).split_at_mut(middle - at);
        raise(self.backend, known, next);
        middle + next.len()
    }

    fn multiply<W: Word>(&mut self, group: u64, out: &mut Vec<[W; 2]>, at: usize) -> usize {
        let (late_middle, group) = split(group, self.cut.groups().ilog2() as usize);
        self.columns.move_to(late_middle);
        let combination = self.rows.group(group, self.columns.endings());
        let block = reserve(out, at, combination.results() * self.arrangement.entries());
        let columns = self.columns.table();
        match self.arrangement {
            Arrangement::BothOrders => combination.both_orders(self.backend, columns, block),
            Arrangement::Sorted => combination.one_order(self.backend, columns, block),
        }
        at + block.len()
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
        let raised_span = cut::span_for(size_of::<[W; 2]>() * self.arrangement.entries());
        let cut = Cut::choose(&degrees, self.can_share, raised_span);

        let middle = sequence.iter().flat_map(|quotient| &quotient[1..quotient.len() - 1]);
        let middle = number(middle.rev().copied());
        let (early_word, late_word) =
            split(number(sequence.constant_terms()), cut.late_symbols + 1);
        let row = middle << cut.early_symbols | early_word;
        // An ending leaves out the last constant term. If that is 1, the next ending is the first.
        let ending = late_word.div_ceil(2);

        self.rows.prepare(&degrees, &cut);
        self.columns.prepare(&degrees, &cut, middle >> cut.early_middles);
        let block_rows = 1 << (cut.group_bits + cut.block_bits);
        let first_row = row - row % block_rows;
        self.groups = first_row >> cut.group_bits..cut.groups() << cut.late_middles;
        self.cut = cut;
        self.rows.sequences_between(first_row..row, ending, self.columns.endings())
    }

    fn write(&mut self, out: &mut Vec<[W; 2]>, at: usize) -> Option<usize> {
        let first = self.groups.next()?;
        self.groups.start = first + (1 << self.cut.block_bits);
        if self.arrangement == Arrangement::BothOrders {
            return Some(self.write_groups(first, self.cut.block_bits, out, at));
        }
        // Sorting a pair is not affine, so it waits for a block's last step. That raises its top bit, if it has one.
        let Some(top_bit) = self.cut.block_bits.checked_sub(1) else {
            let end = self.multiply(first, out, at);
            sort_each(self.backend, &mut out[at..end]);
            return Some(end);
        };
        let middle = self.write_groups(first, top_bit, out, at);
        let (known, next) = reserve(out, at, 2 * (middle - at)).split_at_mut(middle - at);
        raise_and_sort(self.backend, known, next);
        Some(middle + next.len())
    }

    fn boxed_clone(&self) -> Box<dyn Engine<W>> {
        Box::new(self.clone())
    }
}
