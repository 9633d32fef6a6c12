//! Sparse integer polynomials in the variables: what an exact flow carries.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use crate::Monomial;
use crate::budget::EMPTY_INTEGER_WORDS;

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
    pub(crate) fn constant(&self) -> BigInt {
        self.0.first().map_or(BigInt::ZERO, |term| term.coefficient.clone())
    }

    pub(crate) fn add(&mut self, other: &Self) {
        self.add_product(other, &Term::number(BigInt::one()));
    }

    /// A product with one term keeps the order, so this is a merge.
    pub(crate) fn add_product(&mut self, other: &Self, factor: &Term) {
        let is_unit = factor.coefficient.is_one();
        let merged = Vec::with_capacity(self.0.len().max(other.0.len()));
        let mut old = std::mem::replace(&mut self.0, merged).into_iter().peekable();
        for term in &other.0 {
            let powers: Powers = std::array::from_fn(|at| term.powers[at] + factor.powers[at]);
            self.0.extend(std::iter::from_fn(|| old.next_if(|old| old.powers < powers)));
            let coefficient = match old.next_if(|old| old.powers == powers) {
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

    pub(crate) fn reduce(&mut self, modulus: &BigInt) {
        self.0.iter_mut().for_each(|term| term.coefficient %= modulus);
        self.0.retain(|term| !term.coefficient.is_zero());
    }

    /// The size in machine words, with what the allocations cost.
    pub(crate) fn words(&self) -> usize {
        let overhead = Monomial::MAX_VARIABLES + EMPTY_INTEGER_WORDS;
        self.0.iter().map(|term| overhead + term.coefficient.bits() as usize / 64).sum()
    }
}
