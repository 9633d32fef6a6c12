//! The DFA of the numerals in a range.

use std::cmp::Ordering;

use num_bigint::BigUint;

use crate::{Alphabet, Dfa, Error, Limits};

/// The greatest base in which `num-bigint` writes numbers.
const GREATEST_BASE: usize = 256;

/// How the digits so far, without leading zeros, compare with the same number of a bound's first digits.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Comparison {
    /// Counted up to one more than the bound has.
    digits: usize,
    order: Ordering,
}

impl Comparison {
    const START: Self = Self { digits: 0, order: Ordering::Equal };

    fn after(self, digit: u8, bound: &[u8]) -> Self {
        match bound.get(self.digits) {
            _ if self.digits == 0 && digit == 0 => self,
            Some(next) => Self { digits: self.digits + 1, order: self.order.then(digit.cmp(next)) },
            None => Self { digits: bound.len() + 1, order: Ordering::Greater },
        }
    }

    fn is_below(self, bound: &[u8]) -> bool {
        self.digits.cmp(&bound.len()).then(self.order).is_lt()
    }
}

impl<S: Clone + Ord> Dfa<S> {
    /// The numerals from `start` up to but not including `end`, in which a digit is a position in the alphabet.
    pub(crate) fn of_numerals(
        alphabet: Alphabet<S>,
        start: &BigUint,
        end: Option<&BigUint>,
        limits: Limits,
    ) -> Result<Self, Error> {
        let base = alphabet.len();
        if !(2..=GREATEST_BASE).contains(&base) {
            return Err(Error::invalid(format!(
                "numerals need from 2 to {GREATEST_BASE} digits, not {base}"
            )));
        }
        let digits_of = |number: &BigUint| match number.bits() {
            0 => Vec::new(),
            _ => number.to_radix_be(base as u32),
        };
        let (start_digits, end_digits) = (digits_of(start), end.map(digits_of).unwrap_or_default());
        // The state is `None` before the first digit, since the empty word is no numeral.
        let step = |state: &Option<[Comparison; 2]>, &digit: &u8| {
            let [with_start, with_end] = state.unwrap_or([Comparison::START; 2]);
            Some(Some([with_start.after(digit, &start_digits), with_end.after(digit, &end_digits)]))
        };
        let accept = |state: &Option<[Comparison; 2]>| {
            state.is_some_and(|[with_start, with_end]| {
                !with_start.is_below(&start_digits)
                    && (end.is_none() || with_end.is_below(&end_digits))
            })
        };
        let digits = Alphabet::new((0..=u8::MAX).take(base))?;
        let graph = Dfa::explore_within(limits, digits, None, step, accept)?.graph;
        Ok(Self { alphabet, graph, start: 0, limits, minimal: false })
    }
}
