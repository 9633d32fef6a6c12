//! The constant terms after the cut.

use std::ops::Range;

use crate::moves::Moves;

/// For each state, the words of one length that lead from it to acceptance.
///
/// Each is followed by the last constant term, which is always 0. A word is held as a number, with
/// its first symbol highest.
#[derive(Clone, Debug)]
pub(super) struct Endings {
    /// Ascending within a state.
    numbers: Vec<usize>,
    /// State s has `starts[s]..starts[s + 1]`.
    starts: Vec<usize>,
}

impl Endings {
    /// The length counts the last constant term.
    pub(super) fn of_length(moves: &Moves, length: usize) -> Self {
        let mut numbers = Vec::new();
        let mut starts = vec![0];
        for state in 0..moves.states() {
            let verdicts = moves.verdicts(state, length);
            numbers.extend((0..verdicts.len()).filter(|&number| verdicts[number]));
            starts.push(numbers.len());
        }
        Self { numbers, starts }
    }

    /// The endings of all states, one state after another.
    pub(super) fn numbers(&self) -> &[usize] {
        &self.numbers
    }

    /// Where a state's endings are among [`Self::numbers`].
    pub(super) fn span(&self, state: usize) -> Range<usize> {
        self.starts[state]..self.starts[state + 1]
    }

    /// How many of a state's endings are below a number.
    pub(super) fn rank(&self, state: usize, ending: u64) -> usize {
        self.numbers[self.span(state)].partition_point(|&number| (number as u64) < ending)
    }
}
