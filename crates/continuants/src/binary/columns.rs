//! The steps after the cut, run from the last quotient back.
//!
//! A column (c₁, c₂) is the linear map that takes dilcuE's (a, b) to the final pair, a·c₁ + b·c₂.
//! Putting the step of q before that map gives (q·c₁ + c₂, c₁): the same step, on the column.

use gf2x::Backend;
use gf2x::slices::{Column, Word, steps};

use super::cut::Cut;
use super::endings::Endings;
use crate::moves::Moves;

/// One quotient's part of the work.
#[derive(Clone, Debug, Default)]
struct Level {
    /// The leading term.
    lead: u64,
    /// The bit of the late middle terms at which this quotient's begin.
    first_bit: usize,
    /// The power of x that this bit stands for.
    first_exponent: usize,
    /// The columns from this quotient on, for every choice of the constant terms in turn.
    table: Vec<Column>,
}

impl Level {
    /// The quotient with constant term 0.
    fn quotient(&self, late_middle: u64) -> u64 {
        let middle = late_middle >> self.first_bit << self.first_exponent;
        self.lead | middle & (self.lead - 1)
    }
}

#[derive(Clone, Debug)]
pub(super) struct Columns {
    moves: Moves,
    backend: Backend,
    /// The entry that reads (f, g) = (a + b, a) off dilcuE's last pair.
    finish: Vec<Column>,
    /// By their number of symbols, built when first needed.
    endings: Vec<Option<Endings>>,
    /// The number of symbols in the present endings.
    symbols: usize,
    /// The cut quotient's high part, then the later quotients. Those past `depth` are kept only for
    /// their allocations.
    levels: Vec<Level>,
    depth: usize,
    /// The middle terms that the levels have now.
    late_middle: u64,
    /// The table of level 1 in the order of the endings.
    by_state: Vec<Column>,
}

impl Columns {
    pub(super) fn new<W: Word>(moves: Moves, backend: Backend) -> Self {
        Self {
            moves,
            backend,
            finish: W::pack([[1, 1], [1, 0]]),
            endings: Vec::new(),
            symbols: 0,
            levels: Vec::new(),
            depth: 0,
            late_middle: 0,
            by_state: Vec::new(),
        }
    }

    /// Builds every level for a new shape.
    pub(super) fn prepare(&mut self, degrees: &[usize], cut: &Cut, late_middle: u64) {
        self.symbols = cut.late_symbols;
        self.endings.resize(self.endings.len().max(self.symbols + 1), None);
        self.endings[self.symbols]
            .get_or_insert_with(|| Endings::of_length(&self.moves, self.symbols + 1));

        self.depth = degrees.len() - cut.quotient;
        self.levels.resize_with(self.levels.len().max(self.depth), Level::default);
        let mut first_bit = 0;
        let mut first_exponent = 1 + cut.low_middles;
        for (level, &degree) in self.levels.iter_mut().zip(&degrees[cut.quotient..]) {
            level.lead = 1 << degree;
            level.first_bit = first_bit;
            level.first_exponent = first_exponent;
            first_bit += degree - first_exponent;
            first_exponent = 1;
        }
        self.late_middle = late_middle;
        self.rebuild_later_levels(self.depth - 1, late_middle);
        self.rebuild_cut_level(late_middle);
    }

    /// Changes the middle terms, and rebuilds no level past the last quotient that they change.
    #[inline]
    pub(super) fn move_to(&mut self, late_middle: u64) {
        let changed = std::mem::replace(&mut self.late_middle, late_middle) ^ late_middle;
        let Some(top_changed_bit) = changed.checked_ilog2().map(|bit| bit as usize) else { return };
        let levels = &self.levels[..self.depth];
        let deepest = levels.partition_point(|level| level.first_bit <= top_changed_bit) - 1;
        if deepest > 0 {
            self.rebuild_later_levels(deepest, late_middle);
        }
        self.rebuild_cut_level(late_middle);
    }

    /// Redoes the levels from `deepest` back to 1, and sorts the result by state.
    fn rebuild_later_levels(&mut self, deepest: usize, late_middle: u64) {
        for at in (1..=deepest).rev() {
            let (level, later) =
                self.levels[at..self.depth].split_first_mut().expect("the level exists");
            let quotient = level.quotient(late_middle);
            // Each constant term doubles the table, but for the last, which is always 0.
            let (quotients, source) = match later.first() {
                Some(next) => (&[quotient, quotient | 1][..], &next.table),
                None => (&[quotient][..], &self.finish),
            };
            level.table.resize(quotients.len() * source.len(), [0; 2]);
            steps(self.backend, quotients, source, &mut level.table);
        }
        let source = if self.depth > 1 { &self.levels[1].table } else { &self.finish };
        let endings = self.endings[self.symbols].as_ref().expect("the columns are prepared");
        match self.finish.len() {
            1 => gather::<1>(endings.numbers(), source, &mut self.by_state),
            _ => gather::<2>(endings.numbers(), source, &mut self.by_state),
        }
    }

    /// The cut quotient's constant term belongs to the rows, so its step keeps the order by state.
    fn rebuild_cut_level(&mut self, late_middle: u64) {
        let level = &mut self.levels[0];
        level.table.resize(self.by_state.len(), [0; 2]);
        steps(self.backend, &[level.quotient(late_middle)], &self.by_state, &mut level.table);
    }

    #[inline]
    pub(super) fn endings(&self) -> &Endings {
        self.endings[self.symbols].as_ref().expect("the columns are prepared")
    }

    /// An entry for each ending, in their order.
    #[inline]
    pub(super) fn table(&self) -> &[Column] {
        &self.levels[0].table
    }
}

/// Sets `out` to the entries of `source` with these numbers. An entry is N columns.
fn gather<const N: usize>(numbers: &[usize], source: &[Column], out: &mut Vec<Column>) {
    out.resize(N * numbers.len(), [0; 2]);
    let source = source.as_chunks::<N>().0;
    for (entry, &number) in out.as_chunks_mut().0.iter_mut().zip(numbers) {
        *entry = source[number];
    }
}
