//! The steps after the cut, run from the last quotient back.

use std::ops::Range;

use automaton::Dfa;
use gf2x::Backend;
use gf2x::slices::{Column, Word, steps};

use super::cut::Cut;

/// For each state, the free constant terms that lead from it to acceptance, read as numbers.
pub(super) struct Endings {
    /// Ascending within a state.
    numbers: Vec<usize>,
    /// State s has `starts[s]..starts[s + 1]`.
    starts: Vec<usize>,
}

impl Endings {
    fn new(automaton: &Dfa<u8>, symbols: usize) -> Self {
        let mut endings = Self { numbers: Vec::new(), starts: vec![0] };
        for state in automaton.states() {
            let mut words = automaton
                .with_start(state)
                .words(symbols + 1)
                .expect("the words are short")
                .cursor();
            while let Some(word) = words.advance() {
                if let [free @ .., 0] = word {
                    endings
                        .numbers
                        .push(free.iter().fold(0, |number, &bit| number << 1 | usize::from(bit)));
                }
            }
            endings.starts.push(endings.numbers.len());
        }
        endings
    }

    pub(super) fn span(&self, state: usize) -> Range<usize> {
        self.starts[state]..self.starts[state + 1]
    }

    pub(super) fn rank(&self, state: usize, ending: u64) -> usize {
        self.numbers[self.span(state)].partition_point(|&number| (number as u64) < ending)
    }
}

/// One quotient's part of the work.
#[derive(Default)]
struct Level {
    /// The quotient is `lead | (late_middle >> from_bit) << to_exponent`, below `lead`.
    lead: u64,
    from_bit: usize,
    to_exponent: usize,
    /// The columns from this quotient on, for every choice of the free constant terms in turn.
    table: Vec<Column>,
}

impl Level {
    fn quotient(&self, late_middle: u64) -> u64 {
        self.lead | (late_middle >> self.from_bit << self.to_exponent) & (self.lead - 1)
    }
}

pub(super) struct Columns {
    automaton: Dfa<u8>,
    backend: Backend,
    /// The entry that reads (f, g) = (a + b, a) off dilcuE's last pair.
    finish: Vec<Column>,
    /// By their number of symbols, built when first needed.
    endings: Vec<Option<Endings>>,
    symbols: usize,
    /// The cut quotient's high part, then the `depth - 1` later quotients. More may be allocated.
    levels: Vec<Level>,
    depth: usize,
    /// The table of level 1 in the order of the endings.
    by_state: Vec<Column>,
}

impl Columns {
    pub(super) fn new<W: Word>(automaton: Dfa<u8>, backend: Backend) -> Self {
        let finish = W::pack([[1, 1], [1, 0]]);
        let (endings, levels, by_state) = Default::default();
        Self { automaton, backend, finish, endings, symbols: 0, levels, depth: 0, by_state }
    }

    pub(super) fn prepare(&mut self, degrees: &[usize], cut: &Cut, late_middle: u64) {
        self.symbols = cut.late_symbols;
        self.endings.resize_with(self.endings.len().max(self.symbols + 1), || None);
        self.endings[self.symbols]
            .get_or_insert_with(|| Endings::new(&self.automaton, self.symbols));

        self.depth = degrees.len() - cut.quotient;
        self.levels.resize_with(self.levels.len().max(self.depth), Level::default);
        let (mut from_bit, mut to_exponent) = (0, 1 + cut.low_middles);
        for (level, &degree) in self.levels.iter_mut().zip(&degrees[cut.quotient..]) {
            (level.lead, level.from_bit, level.to_exponent) = (1 << degree, from_bit, to_exponent);
            from_bit += degree - to_exponent;
            to_exponent = 1;
        }
        self.rebuild(self.depth - 1, late_middle);
    }

    /// Follows the middle terms from `late_middle - 1` to `late_middle`.
    pub(super) fn count_up(&mut self, late_middle: u64) {
        let top_bit = late_middle.trailing_zeros() as usize;
        let unchanged =
            self.levels[..self.depth].partition_point(|level| level.from_bit <= top_bit);
        self.rebuild(unchanged - 1, late_middle);
    }

    fn rebuild(&mut self, deepest: usize, late_middle: u64) {
        for at in (1..=deepest).rev() {
            let (level, later) =
                self.levels[at..self.depth].split_first_mut().expect("the level exists");
            let quotient = level.quotient(late_middle);
            let (quotients, source) = match later.first() {
                Some(next) => (&[quotient, quotient | 1][..], &next.table),
                None => (&[quotient][..], &self.finish),
            };
            level.table.resize(quotients.len() * source.len(), [0; 2]);
            steps(self.backend, quotients, source, &mut level.table);
        }
        if deepest > 0 || self.depth == 1 {
            let source = if self.depth > 1 { &self.levels[1].table } else { &self.finish };
            let endings = self.endings[self.symbols].as_ref().expect("the columns are prepared");
            self.by_state.resize(source.len(), [0; 2]);
            match self.finish.len() {
                1 => gather::<1>(&endings.numbers, source, &mut self.by_state),
                _ => gather::<2>(&endings.numbers, source, &mut self.by_state),
            }
        }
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

/// Puts entries of N columns in another order. Each ending belongs to exactly one state.
fn gather<const N: usize>(numbers: &[usize], source: &[Column], out: &mut [Column]) {
    let source = source.as_chunks::<N>().0;
    for (entry, &number) in out.as_chunks_mut().0.iter_mut().zip(numbers) {
        *entry = source[number];
    }
}
