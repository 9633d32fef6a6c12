//! The engine for GF(2) at any degree. The columns of the last few quotients still fit a word; only
//! the weights grow, and there is one row of them to a block.

use gf2x::Backend;
use gf2x::slices::{Column, Word, steps, wide_combination};
use rings::Binary;

use super::endings::Endings;
use crate::engine::{Engine, arrange_wide, reserve};
use crate::moves::Moves;
use crate::partial::Partial;
use crate::prefix::Prefix;
use crate::{Arrangement, Sequence};

/// The choices of the late constant terms times the words of a polynomial stay below this, which
/// keeps a block near 20 KiB.
const MOST_BLOCK_WORDS: usize = 1 << 12;

#[derive(Clone, Debug)]
pub(crate) struct WideEngine {
    backend: Backend,
    moves: Moves,
    words: usize,
    arrangement: Arrangement,
    /// `None` before the first seek and after the shape's last block.
    prefix: Option<Prefix>,
    partial: Partial<Binary>,
    weights: Vec<[u64; 2]>,
    /// The late quotients without their constant terms, and what is made from them.
    late: Vec<u64>,
    endings: Endings,
    entries: Vec<[Column; 2]>,
}

impl WideEngine {
    pub(crate) fn new(moves: Moves, words: usize, arrangement: Arrangement) -> Self {
        let mut engine = Self {
            backend: Backend::current(),
            endings: Endings::of_length(&moves, 0),
            moves,
            words,
            arrangement,
            prefix: None,
            partial: Partial::new(),
            weights: Vec::new(),
            late: Vec::new(),
            entries: Vec::new(),
        };
        engine.build_entries();
        engine
    }

    /// Rebuilds the entries if the quotients after the prefix have changed.
    fn follow(&mut self, prefix: &Prefix) {
        let as_word = |quotient: &[u8]| super::number(quotient.iter().rev().copied()) & !1;
        let late = || prefix.sequence.iter().skip(prefix.length).map(as_word);
        if late().eq(self.late.iter().copied()) {
            return;
        }
        if late().len() != self.late.len() {
            self.endings = Endings::of_length(&self.moves, late().len());
        }
        self.late = late().collect();
        self.build_entries();
    }

    fn build_entries(&mut self) {
        let mut table = u64::pack([[1, 1], [1, 0]]);
        for (at, &quotient) in self.late.iter().rev().enumerate() {
            // The last constant term is always 0.
            let quotients = &[quotient, quotient | 1][..if at == 0 { 1 } else { 2 }];
            let mut longer = vec![[0; 2]; quotients.len() * table.len()];
            steps(self.backend, quotients, &table, &mut longer);
            table = longer;
        }
        let table = table.as_chunks().0;
        self.entries = self.endings.numbers().iter().map(|&number| table[number]).collect();
    }

    /// The entries of a block. Without late quotients the last constant term is in the prefix.
    fn span(&self, prefix: &Prefix) -> std::ops::Range<usize> {
        let is_passed_over = self.late.is_empty() && prefix.word().last() == Some(1);
        if is_passed_over { 0..0 } else { self.endings.span(self.moves.after(prefix.word())) }
    }
}

impl Engine<u64> for WideEngine {
    fn seek(&mut self, sequence: &Sequence) -> usize {
        let most = (MOST_BLOCK_WORDS / self.words).max(2).ilog2() as usize;
        let mut degree = 0;
        let fits = |quotient: &&[u8]| {
            degree += quotient.len() - 1;
            degree <= u64::MAX_DEGREE
        };
        let prefix =
            Prefix::new(sequence, sequence.iter().rev().take(most).take_while(fits).count());
        self.follow(&prefix);
        let state = self.moves.after(prefix.word());
        let before = self.endings.rank(state, prefix.ending(2).div_ceil(2) as u64);
        self.prefix = Some(prefix);
        before
    }

    fn write(&mut self, out: &mut Vec<[u64; 2]>, at: usize) -> Option<usize> {
        let prefix = self.prefix.take()?;
        if prefix.unchanged == 0 {
            self.follow(&prefix);
        }
        let entries = &self.entries[self.span(&prefix)];
        let [b, a] = self.partial.after(&Binary, &prefix.sequence, prefix.length, prefix.unchanged);
        let padded_b = b.words().iter().chain(std::iter::repeat(&0));
        self.weights.clear();
        self.weights.extend(a.words().iter().zip(padded_b).map(|(&a, &b)| [a, b]));

        let each = self.words * self.arrangement.entries();
        let block = reserve(out, at, entries.len() * each).as_flattened_mut();
        wide_combination(self.backend, &self.weights, entries, [self.words, 2 * each], block);
        arrange_wide(self.arrangement, self.words, block);
        self.prefix = prefix.next(2);
        Some(at + entries.len() * each)
    }

    fn boxed_clone(&self) -> Box<dyn Engine<u64>> {
        Box::new(self.clone())
    }
}
