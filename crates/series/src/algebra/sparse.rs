//! Sparse integer polynomials in the variables: what an exact flow carries.

use std::cmp::Ordering;
use std::vec::IntoIter;

use num_bigint::BigInt;
use num_traits::{One, Zero};

use crate::{Monomial, Polynomial};

/// The power of each variable.
pub(crate) type Powers = [u64; Monomial::MAX_VARIABLES];

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Term {
    pub(crate) powers: Powers,
    pub(crate) coefficient: BigInt,
}

impl Term {
    pub(crate) fn number(coefficient: BigInt) -> Self {
        Self { powers: Powers::default(), coefficient }
    }
}

/// Strictly ascending by their powers, and none 0.
#[derive(Clone, Debug, Default)]
pub(crate) struct Terms(pub(crate) Vec<Term>);

impl Terms {
    pub(crate) fn number(value: BigInt) -> Self {
        Self(Vec::from_iter((!value.is_zero()).then(|| Term::number(value))))
    }

    /// The value, if there is no variable.
    pub(crate) fn into_number(mut self) -> BigInt {
        self.0.pop().map_or(BigInt::ZERO, |term| term.coefficient)
    }

    /// `self += other · factor`. A product with one term keeps the order, so this is a merge.
    pub(crate) fn merge_product(&mut self, other: &Self, factor: &Term) {
        let is_unit = factor.coefficient.is_one();
        let merged = Vec::with_capacity(self.0.len().max(other.0.len()) + 1);
        let mut old = std::mem::replace(&mut self.0, merged).into_iter();
        for term in &other.0 {
            let powers: Powers = std::array::from_fn(|at| term.powers[at] + factor.powers[at]);
            let is_next = |old: &IntoIter<Term>, order| {
                old.as_slice().first().is_some_and(|next| next.powers.cmp(&powers) == order)
            };
            while is_next(&old, Ordering::Less) {
                self.0.extend(old.next());
            }
            let coefficient = match is_next(&old, Ordering::Equal).then(|| old.next()).flatten() {
                Some(old) if is_unit => old.coefficient + &term.coefficient,
                Some(old) => old.coefficient + &term.coefficient * &factor.coefficient,
                None if is_unit => term.coefficient.clone(),
                None => &term.coefficient * &factor.coefficient,
            };
            if !coefficient.is_zero() {
                self.0.push(Term { powers, coefficient });
            }
        }
        self.0.extend(old);
    }

    /// The polynomial in the first variable, if there is no other.
    pub(crate) fn into_dense(self) -> Polynomial {
        let mut coefficients = Vec::new();
        for term in self.0 {
            coefficients.resize(term.powers[0] as usize, BigInt::ZERO);
            coefficients.push(term.coefficient);
        }
        Polynomial(coefficients)
    }
}
