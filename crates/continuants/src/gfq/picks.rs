//! Which polynomials of a block make its pairs, and in what order.

use gfqx::Field;

use crate::moves::{Moves, last_term_stride};

/// The places of a pair's f and g in a block's last array.
pub(super) type Pick = [u16; 2];

#[derive(Clone, Debug)]
pub(super) struct Picks {
    field: Field,
    pub(super) moves: Moves,
    /// What each varying digit adds to a polynomial's place, from the fastest digit.
    strides: Vec<usize>,
    /// How many of those digits are constant terms.
    constant_terms: usize,
    /// For each state in which a block starts, once it is met.
    by_state: Vec<Option<Vec<Pick>>>,
}

impl Picks {
    pub(super) fn new(field: Field, moves: Moves) -> Self {
        Self { field, moves, strides: Vec::new(), constant_terms: 0, by_state: Vec::new() }
    }

    /// Turns to a new shape, keeping the picks if its blocks have the same layout.
    pub(super) fn prepare(&mut self, strides: Vec<usize>, constant_terms: usize) {
        if (&strides, constant_terms) != (&self.strides, self.constant_terms) {
            self.strides = strides;
            self.constant_terms = constant_terms;
            self.by_state = vec![None; self.moves.states()];
        }
    }

    /// The number of a block's pairs that come before the sequence with this number in it.
    pub(super) fn before(&self, state: usize, number: usize) -> usize {
        let taken = number.div_ceil(last_term_stride(self.field.order()));
        let verdicts = self.moves.verdicts(state, self.constant_terms);
        verdicts.iter().cycle().take(taken).filter(|&&is_accepted| is_accepted).count()
    }

    /// The pairs of a block that starts in a state.
    #[inline]
    pub(super) fn of(&mut self, state: usize) -> &[Pick] {
        if self.by_state[state].is_none() {
            self.by_state[state] = Some(self.find(state));
        }
        self.by_state[state].as_ref().expect("it was just filled")
    }

    /// Adding 1 to the last constant term adds b to g, so f is the g of that other sequence.
    fn find(&self, state: usize) -> Vec<Pick> {
        let last_terms = self.field.elements().step_by(last_term_stride(self.field.order()));
        let place = |term: u8| usize::from(term) * self.strides[0];
        let mut picks: Vec<_> =
            last_terms.map(|term| [place(self.field.add(term, 1)), place(term)]).collect();
        for &stride in &self.strides[1..] {
            let moved = |digit| picks.iter().map(move |pick| pick.map(|at| at + digit * stride));
            picks = (0..self.field.order()).flat_map(moved).collect();
        }
        let verdicts = self.moves.verdicts(state, self.constant_terms);
        let accepted = picks.iter().zip(verdicts.iter().cycle()).filter(|(_, verdict)| **verdict);
        accepted.map(|(pick, _)| pick.map(|place| place as u16)).collect()
    }
}
