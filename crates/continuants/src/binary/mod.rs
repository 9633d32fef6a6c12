//! The fast enumerator, for GF(2) up to degree 63.
//!
//! dilcuE is linear, so its run can be cut in two. The steps before the cut give two *weights*
//! (u, v); the steps after it give a *column* (c₁, c₂), in which f and g lie side by side; and the
//! pair is u·c₁ + v·c₂. The early quotients hold the fastest middle terms and the slowest constant
//! terms, so a block of consecutive pairs is every *row* of weights times the columns that the
//! automaton allows after it. Both tables are tiny beside the block, and the product is one kernel.

mod columns;
mod cut;
mod rows;

use std::sync::Arc;

use columns::Columns;
use cut::Cut;
use gf2x::Backend;
use gf2x::slices::Word;
use num_traits::ToPrimitive;
use rows::Rows;

use crate::Binary;
use crate::batches::{Source, room};
use crate::order::{Order, Shapes};

pub(crate) struct Tables {
    order: Arc<Order<Binary>>,
    backend: Backend,
    unordered: bool,
    /// Whether short weights can share a multiplication.
    shares: bool,
    rows: Rows,
    columns: Columns,
    /// `None` until the first seek.
    place: Option<Place>,
}

struct Place {
    shapes: Shapes,
    cut: Cut,
    /// The middle terms after the cut.
    late_middle: u64,
    /// The next group of rows.
    group: u64,
}

impl Tables {
    pub(crate) fn new<W: Word>(order: Arc<Order<Binary>>, unordered: bool) -> Self {
        let backend = Backend::current();
        Self {
            shares: W::COLUMNS == 1 && order.degree < 24,
            rows: Rows::new(&order.automaton, order.degree, backend),
            columns: Columns::new::<W>(order.automaton.clone(), backend),
            place: None,
            order,
            backend,
            unordered,
        }
    }
}

impl<W: Word> Source<W> for Tables {
    fn seek(&mut self, couple: u128) -> usize {
        let (position, length) = self.order.locate(&couple.into());
        let shapes = Shapes::at(&length, &position.composition);
        let cut = Cut::choose(&shapes.degrees, self.shares);
        let middle = position.free.to_u64().expect("the degree is below 64");
        let word = length.words.unrank(&position.word).expect("the digit is in range");
        let number = |bits: &[u8]| bits.iter().fold(0, |number, &bit| number << 1 | u64::from(bit));
        let (early_word, late_word) = word[..position.length - 1].split_at(cut.early_symbols);

        let late_middle = middle >> cut.early_middles;
        let row =
            (middle - (late_middle << cut.early_middles)) << cut.early_symbols | number(early_word);
        self.rows.prepare(&shapes.degrees, &cut);
        self.columns.prepare(&shapes.degrees, &cut, late_middle);
        let skipped = self.rows.couples_before(row, number(late_word), self.columns.endings());
        self.place = Some(Place { group: row >> cut.group_bits, shapes, cut, late_middle });
        skipped
    }

    fn fill(&mut self, out: &mut Vec<[W; 2]>, at: usize) -> usize {
        let place = self.place.as_mut().expect("a seek comes first");
        if place.group == place.cut.groups() {
            place.group = 0;
            place.late_middle += 1;
            if place.late_middle >> place.cut.late_middles == 0 {
                self.columns.count_up(place.late_middle);
            } else {
                place.shapes.advance(&self.order);
                place.cut = Cut::choose(&place.shapes.degrees, self.shares);
                place.late_middle = 0;
                self.rows.prepare(&place.shapes.degrees, &place.cut);
                self.columns.prepare(&place.shapes.degrees, &place.cut, 0);
            }
        }
        let combination = self.rows.group(place.group, self.columns.endings());
        place.group += 1;
        let out = room(out, at, combination.results() << u8::from(!self.unordered));
        if self.unordered {
            combination.sorted(self.backend, self.columns.table(), out);
        } else {
            combination.both_orders(self.backend, self.columns.table(), out);
        }
        at + out.len()
    }
}
