//! The automaton of constant terms as a plain table.

use automaton::Dfa;
use gfqx::Field;

/// The distance between the last constant terms that are taken: 2 in characteristic 2, where an
/// odd one would give the swap of the pair before.
#[inline(always)]
pub(crate) fn last_term_stride(order: usize) -> usize {
    if order.is_multiple_of(2) { 2 } else { 1 }
}

/// # Panics
/// Unless the automaton's symbols are the field's elements in order.
pub(crate) fn check_alphabet(automaton: &Dfa<u8>, field: Field) {
    assert!(automaton.alphabet().iter().eq(field.elements()), "the symbols are not the elements");
}

/// A complete automaton. Its last state is a dead one, where the missing moves lead.
#[derive(Clone, Debug)]
pub(crate) struct Moves {
    order: usize,
    start: usize,
    /// State s moves on c to `targets[s * order + c]`.
    targets: Vec<usize>,
    accepting: Vec<bool>,
}

impl Moves {
    pub(crate) fn new(automaton: &Dfa<u8>, field: Field) -> Self {
        check_alphabet(automaton, field);
        let dead = automaton.states().len();
        let row = |state| {
            let target = move |constant| automaton.step(state, &constant);
            field.elements().map(target).map(move |target| target.map_or(dead, |to| to.index()))
        };
        let accepting = automaton.states().map(|state| automaton.is_accepting(state));
        Self {
            order: field.order(),
            start: automaton.start().index(),
            targets: automaton.states().flat_map(row).chain(vec![dead; field.order()]).collect(),
            accepting: accepting.chain([false]).collect(),
        }
    }

    pub(crate) fn states(&self) -> usize {
        self.accepting.len()
    }

    /// The state that a word leads to from the start.
    pub(crate) fn after(&self, word: impl IntoIterator<Item = usize>) -> usize {
        let step = |state, constant| self.targets[state * self.order + constant];
        word.into_iter().fold(self.start, step)
    }

    /// Whether each word of a length is accepted from a state, in lexicographic order.
    /// Words that [are not taken](last_term_stride) are left out.
    pub(crate) fn verdicts(&self, state: usize, length: usize) -> Vec<bool> {
        let row = |state: usize| self.targets[state * self.order..][..self.order].iter().copied();
        let mut ends = vec![state];
        for _ in 0..length {
            ends = ends.into_iter().flat_map(row).collect();
        }
        let taken = ends.into_iter().step_by(last_term_stride(self.order));
        taken.map(|end| self.accepting[end]).collect()
    }
}
