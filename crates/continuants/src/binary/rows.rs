//! The steps before the cut. A row's number is its middle terms above its constant terms.

use std::ops::Range;

use gf2x::Backend;
use gf2x::slices::{Combination, steps};

use super::cut::{Cut, KEPT_ROW_BITS};
use super::endings::Endings;
use crate::moves::Moves;

#[derive(Clone, Debug)]
pub(super) struct Rows {
    backend: Backend,
    /// The degree of the pairs.
    degree: usize,
    moves: Moves,
    /// The degrees of the quotients before the cut one.
    degrees: Vec<usize>,
    cut: Cut,
    /// Prepared groups with their numbers: a slot for every group, or one for all if they are too
    /// many. Neighbouring shapes start alike, so these often serve for hundreds.
    kept: Vec<Option<(u64, Combination)>>,
}

impl Rows {
    pub(super) fn new(moves: Moves, degree: usize, backend: Backend) -> Self {
        Self { backend, degree, moves, degrees: Vec::new(), cut: Cut::default(), kept: Vec::new() }
    }

    /// Turns to a new shape, keeping the groups if its rows are the same.
    pub(super) fn prepare(&mut self, degrees: &[usize], cut: &Cut) {
        let degrees = &degrees[..cut.quotient];
        // The size of a block is nothing to the rows.
        let cut = &Cut { block_bits: 0, raised_bits: 0, ..*cut };
        if self.kept.is_empty() || self.cut != *cut || self.degrees != degrees {
            degrees.clone_into(&mut self.degrees);
            self.cut = *cut;
            let all_fit = cut.early_symbols + cut.early_middles <= KEPT_ROW_BITS;
            self.kept.clear();
            self.kept.resize(if all_fit { cut.groups() as usize } else { 1 }, None);
        }
    }

    /// Each row of a group: its weights, and the endings of the state that it leads to.
    pub(super) fn group(&mut self, group: u64, endings: &Endings) -> &Combination {
        // The number of slots is a power of two.
        let slot = group as usize & (self.kept.len() - 1);
        if self.kept[slot].as_ref().is_none_or(|(kept, _)| *kept != group) {
            let rows = group << self.cut.group_bits..(group + 1) << self.cut.group_bits;
            let rows = rows.map(|row| (self.weights(row), endings.span(self.state(row))));
            self.kept[slot] = Some((group, Combination::new(self.degree, rows)));
        }
        &self.kept[slot].as_ref().expect("it was just filled").1
    }

    /// The sequences of some rows, and those of the next row that precede the one with this ending.
    /// The rows' numbers may go on through the late middle terms.
    pub(super) fn sequences_between(
        &self,
        rows: Range<u64>,
        ending: u64,
        endings: &Endings,
    ) -> usize {
        let count = |rows: Range<u64>| -> usize {
            rows.map(|row| endings.span(self.state(row)).len()).sum()
        };
        // Middle terms change no state, so each whole round of the constant terms has as many.
        let round = 1 << self.cut.early_symbols;
        let rounds = (rows.end - rows.start) / round;
        let in_rounds = if rounds > 0 { rounds as usize * count(0..round) } else { 0 };
        in_rounds
            + count(rows.start + rounds * round..rows.end)
            + endings.rank(self.state(rows.end), ending)
    }

    /// The row's constant terms, first to last.
    fn symbols(&self, row: u64) -> impl Iterator<Item = u64> {
        (0..self.cut.early_symbols).rev().map(move |bit| row >> bit & 1)
    }

    fn state(&self, row: u64) -> usize {
        self.moves.after(self.symbols(row).map(|symbol| symbol as usize))
    }

    /// With (a, b) before the cut quotient, its step gives (high·a + v, a) for v = low·a + b.
    /// The columns take `high`, which leaves the weights (a, v).
    fn weights(&self, row: u64) -> [u64; 2] {
        let step = |quotient: u64, pair: [u64; 2]| {
            let mut next = [[0; 2]];
            steps(self.backend, &[quotient], &[pair], &mut next);
            next[0]
        };
        let mut symbols = self.symbols(row);
        let mut middle = row >> self.cut.early_symbols;
        // The cut quotient has no symbol if it is the last.
        let mut low_terms = |middle: u64| middle << 1 | symbols.next().unwrap_or(0);
        let mut pair = [1, 0];
        for &degree in &self.degrees {
            let lead = 1 << degree;
            pair = step(lead | low_terms(middle) & (lead - 1), pair);
            middle >>= degree - 1;
        }
        let [v, a] = step(low_terms(middle), pair);
        [a, v]
    }
}
