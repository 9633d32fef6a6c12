//! The steps before the cut. A row's number is its middle terms above its constant terms.

use automaton::Dfa;
use gf2x::Backend;
use gf2x::slices::Combination;

use super::columns::Endings;
use super::cut::{Cut, KEPT_ROW_BITS};

pub(super) struct Rows {
    backend: Backend,
    degree: usize,
    /// The automaton's moves and start.
    moves: Vec<[usize; 2]>,
    start: usize,
    /// The degrees of the quotients before the cut one.
    degrees: Vec<usize>,
    cut: Cut,
    /// Prepared groups with their numbers. Neighbouring compositions start alike, so these often
    /// serve for hundreds.
    kept: Vec<Option<(u64, Combination)>>,
}

impl Rows {
    pub(super) fn new(automaton: &Dfa<u8>, degree: usize, backend: Backend) -> Self {
        let target =
            |state, symbol| automaton.step(state, &symbol).expect("no move is missing").index();
        let moves = automaton.states().map(|state| [target(state, 0), target(state, 1)]).collect();
        let start = automaton.start().index();
        Self {
            backend,
            degree,
            moves,
            start,
            degrees: Vec::new(),
            cut: Cut::default(),
            kept: Vec::new(),
        }
    }

    pub(super) fn prepare(&mut self, degrees: &[usize], cut: &Cut) {
        let degrees = &degrees[..cut.quotient];
        if self.kept.is_empty() || self.cut != *cut || self.degrees != degrees {
            degrees.clone_into(&mut self.degrees);
            self.cut = *cut;
            self.kept.clear();
            let fits = cut.groups() << cut.group_bits <= 1 << KEPT_ROW_BITS;
            self.kept.resize(if fits { cut.groups() as usize } else { 1 }, None);
        }
    }

    pub(super) fn group(&mut self, group: u64, endings: &Endings) -> &Combination {
        let slot = group as usize & (self.kept.len() - 1);
        if self.kept[slot].as_ref().is_none_or(|(kept, _)| *kept != group) {
            let rows = group << self.cut.group_bits..(group + 1) << self.cut.group_bits;
            let rows = rows.map(|row| (self.weights(row), endings.span(self.state(row))));
            self.kept[slot] = Some((group, Combination::new(self.degree, rows)));
        }
        &self.kept[slot].as_ref().expect("it was just filled").1
    }

    /// The couples of the row's group that precede the one with this ending.
    pub(super) fn couples_before(&self, row: u64, ending: u64, endings: &Endings) -> usize {
        let first = row >> self.cut.group_bits << self.cut.group_bits;
        let whole: usize = (first..row).map(|row| endings.span(self.state(row)).len()).sum();
        whole + endings.rank(self.state(row), ending)
    }

    /// The row's constant terms, first to last.
    fn symbols(&self, row: u64) -> impl Iterator<Item = u64> {
        (0..self.cut.early_symbols).rev().map(move |bit| row >> bit & 1)
    }

    fn state(&self, row: u64) -> usize {
        self.symbols(row).fold(self.start, |state, symbol| self.moves[state][symbol as usize])
    }

    /// With (a, b) before the cut quotient, its step gives (high·a + v, a) for v = low·a + b.
    /// The columns take `high`, which leaves the weights (a, v).
    fn weights(&self, row: u64) -> [u64; 2] {
        let (mut symbols, mut middle) = (self.symbols(row), row >> self.cut.early_symbols);
        let (mut a, mut b) = (1, 0);
        for &degree in &self.degrees {
            let below = (middle << 1 | symbols.next().unwrap_or(0)) & ((1 << degree) - 1);
            middle >>= degree - 1;
            (a, b) = (self.backend.multiply(1 << degree | below, a) as u64 ^ b, a);
        }
        let low = middle << 1 | symbols.next().unwrap_or(0);
        [a, self.backend.multiply(low, a) as u64 ^ b]
    }
}
