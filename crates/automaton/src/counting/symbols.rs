//! A weight for each symbol.

use std::collections::BTreeMap;

use series::{BigRational, Monomial, MultiPolynomial};

use crate::Alphabet;

#[derive(Clone, Debug)]
pub(crate) struct SymbolWeights<S> {
    pub(crate) listed: BTreeMap<S, MultiPolynomial>,
    /// The weight of each symbol that is not listed.
    pub(crate) others: MultiPolynomial,
}

/// The sum of some copies of a weight.
pub(crate) fn multiple(weight: &MultiPolynomial, copies: u32) -> MultiPolynomial {
    weight * &Monomial::from(BigRational::from_integer(copies.into())).into()
}

impl<S: Clone + Ord> SymbolWeights<S> {
    /// Symbols that are not given weigh 1.
    pub(crate) fn new(weights: impl IntoIterator<Item = (S, MultiPolynomial)>) -> Self {
        let mut all = Self { listed: BTreeMap::new(), others: Monomial::one().into() };
        all.multiply(weights);
        all
    }

    pub(crate) fn others_weigh_one(&self) -> bool {
        self.others == Monomial::one().into()
    }

    pub(crate) fn multiply(&mut self, weights: impl IntoIterator<Item = (S, MultiPolynomial)>) {
        for (symbol, factor) in weights {
            let weight = self.listed.entry(symbol).or_insert_with(|| self.others.clone());
            *weight = &*weight * &factor;
        }
    }

    /// Ascending ranges of letters that cover an alphabet, each with the weight of one of its letters.
    pub(crate) fn ranges(&self, alphabet: &Alphabet<S>) -> Vec<(u32, u32, &MultiPolynomial)> {
        let by_letter =
            self.listed.iter().filter_map(|(s, weight)| Some((alphabet.letter(s)?, weight)));
        let (mut ranges, mut first) = (Vec::new(), 0);
        for (letter, weight) in BTreeMap::from_iter(by_letter) {
            ranges.extend((first < letter).then(|| (first, letter - 1, &self.others)));
            ranges.push((letter, letter, weight));
            first = letter + 1;
        }
        let end = alphabet.len() as u32;
        ranges.extend((first < end).then(|| (first, end - 1, &self.others)));
        ranges
    }
}
