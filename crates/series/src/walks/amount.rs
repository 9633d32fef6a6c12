//! What a node of a flow holds: residues, an integer, or a polynomial in the variables.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use crate::algebra::polynomial::Ring;
use crate::algebra::sparse::{Term, Terms};

/// Points that share one pass over a graph. Four residues fill an AVX2 register.
pub(super) const LANES: usize = 4;

/// The default is zero.
pub(super) trait Amount: Clone + Default {
    fn is_nothing(&self) -> bool;
}

pub(super) trait Exact: Amount {
    /// An integer takes no variable.
    fn from_terms(terms: Terms) -> Self;
    fn into_terms(self) -> Terms;
    /// `self += value · weight`.
    fn add_product(&mut self, value: &Self, weight: &Term);
    /// `self *= weight`.
    fn scale(&mut self, weight: &Term);
    /// Leaves residues from 0 up.
    fn reduce(&mut self, modulus: &BigInt);
    /// How many integers it holds.
    fn numbers(&self) -> u64;
    /// Its size in machine words, as far as that grows.
    fn words(&self) -> u64;
}

/// Residues at several points, or modulo several primes.
impl Amount for [u64; LANES] {
    fn is_nothing(&self) -> bool {
        self.iter().fold(0, |any, lane| any | lane) == 0
    }
}

impl Amount for BigInt {
    fn is_nothing(&self) -> bool {
        self.is_zero()
    }
}

impl Exact for BigInt {
    fn from_terms(terms: Terms) -> Self {
        terms.into_number()
    }

    fn into_terms(self) -> Terms {
        Terms::number(self)
    }

    fn add_product(&mut self, value: &Self, weight: &Term) {
        match (weight.coefficient.is_one(), self.is_zero()) {
            (true, true) => self.clone_from(value),
            (true, false) => *self += value,
            (false, true) => *self = value.times(&weight.coefficient),
            (false, false) => *self += value.times(&weight.coefficient),
        }
    }

    fn scale(&mut self, weight: &Term) {
        match u64::try_from(&weight.coefficient) {
            Ok(word) => *self *= word,
            Err(_) => *self = self.times(&weight.coefficient),
        }
    }

    fn reduce(&mut self, modulus: &BigInt) {
        *self = self.mod_floor(modulus);
    }

    fn numbers(&self) -> u64 {
        1
    }

    fn words(&self) -> u64 {
        self.iter_u64_digits().len() as u64
    }
}

impl Amount for Terms {
    fn is_nothing(&self) -> bool {
        self.0.is_empty()
    }
}

impl Exact for Terms {
    fn from_terms(terms: Terms) -> Self {
        terms
    }

    fn into_terms(self) -> Terms {
        self
    }

    fn add_product(&mut self, value: &Self, weight: &Term) {
        cancel::checkpoint();
        self.merge_product(value, weight);
    }

    fn scale(&mut self, weight: &Term) {
        let value = std::mem::take(self);
        self.merge_product(&value, weight);
    }

    fn reduce(&mut self, modulus: &BigInt) {
        self.0.iter_mut().for_each(|term| term.coefficient.reduce(modulus));
        self.0.retain(|term| !term.coefficient.is_zero());
    }

    fn numbers(&self) -> u64 {
        self.0.len() as u64
    }

    fn words(&self) -> u64 {
        /// The powers, and an integer apart from its digits.
        const TERM_WORDS: u64 = 8;
        self.0.iter().map(|term| TERM_WORDS + term.coefficient.words()).sum()
    }
}
