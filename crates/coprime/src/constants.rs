use automaton::{Alphabet, Dfa};

use crate::Ring;

/// The automaton of the quotients' constant terms: the paper's inverse automaton.
///
/// It is dilcuE's step (a, b) ← (q·a + b, a) at x = 0, explored from (1, 0). Scaling a and b
/// together changes nothing, so a state is the point (a(0) : b(0)). It accepts when g = a and
/// f = a + b both have a constant term.
///
/// ```
/// let automaton = coprime::constant_term_automaton(&coprime::Binary);
/// assert_eq!(automaton.states().len(), 3);
/// assert!(automaton.accepts([1, 0, 1, 1]) && !automaton.accepts([1, 0]));
/// ```
pub fn constant_term_automaton<R: Ring>(ring: &R) -> Dfa<u8> {
    let elements = Alphabet::new((0..=u8::MAX).take(ring.order())).expect("elements differ");
    let step = |&(a, b): &(u8, u8), &constant: &u8| {
        Some(match ring.add(ring.multiply(constant, a), b) {
            0 => (0, 1),
            next => (1, ring.multiply(a, ring.invert(next))),
        })
    };
    let accept = |&(a, b): &(u8, u8)| a != 0 && ring.add(a, b) != 0;
    Dfa::explore(elements, (1, 0), step, accept).expect("there are q + 1 states")
}
