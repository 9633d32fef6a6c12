//! The rules of Chomsky and Schützenberger: a letter is x, a union is a sum, a concatenation is a
//! product, and A* is 1/(1 − A). They count words because the regex is unambiguous.

use std::collections::BTreeMap;

use series::{Monomial, MultiPolynomial, MultiSeries, Polynomial, Series};

use crate::machine::graph::{Edge, Graph};
use crate::regex::write::terms::{Id, MANY, Run, Term};
use crate::{Dfa, Error, Regex, Weighted};

impl<S: Clone + Ord> Regex<S> {
    /// The generating function, by the rules of Chomsky and Schützenberger.
    /// [`Dfa::generating_function`](crate::Dfa::generating_function) gives the same result faster.
    ///
    /// # Errors
    /// [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn generating_function(&self) -> Result<Series, Error> {
        Ok(self.derivation()?.pop().expect("the whole regex is the last step").1)
    }

    /// Each distinct subexpression with its generating function. A subexpression comes before any that contains it,
    /// so the last item is the regex itself.
    ///
    /// # Errors
    /// [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn derivation(&self) -> Result<Vec<(Self, Series)>, Error> {
        let mut known = BTreeMap::new();
        for id in self.terms.within(self.root) {
            known.insert(id, self.rule(id, &known)?);
        }
        Ok(known
            .into_iter()
            .map(|(root, series)| (Self { root, ..self.clone() }, series))
            .collect())
    }

    /// Like [`Regex::derivation`], but a symbol with a weight stands for its weight times x.
    ///
    /// Each function is computed from the subexpression's automaton. That gives lowest terms without a gcd in
    /// several variables.
    ///
    /// # Errors
    /// [`Error::Series`] if there are too many variables. [`Error::Limit`] if the work would exceed a
    /// [limit](crate::Limits).
    pub fn weighted_derivation(
        &self,
        weights: &[(S, Monomial)],
    ) -> Result<Vec<(Self, MultiSeries)>, Error> {
        self.polynomial_derivation(&Vec::from_iter(
            weights.iter().map(|(symbol, weight)| (symbol.clone(), weight.clone().into())),
        ))
    }

    pub(crate) fn polynomial_derivation(
        &self,
        weights: &[(S, MultiPolynomial)],
    ) -> Result<Vec<(Self, MultiSeries)>, Error> {
        let mut known = BTreeMap::new();
        for id in self.terms.within(self.root) {
            known.insert(id, self.automaton(id, &known)?);
        }
        let step = |(root, dfa): (Id, Dfa<S>)| {
            let series = Weighted::from(&dfa)
                .with_polynomials(weights.iter().cloned())?
                .walks()
                .multi_series()?;
            Ok((Self { root, ..self.clone() }, series))
        };
        known.into_iter().map(step).collect()
    }

    /// The automaton of a part or of its mirror image, which has the same function.
    fn automaton(&self, id: Id, known: &BTreeMap<Id, Dfa<S>>) -> Result<Dfa<S>, Error> {
        let short = |has_empty_word: bool, letters: &[(u32, u32)]| {
            let mut graph = Graph::new();
            letters
                .iter()
                .for_each(|&(first, last)| graph.push_edge(Edge { first, last, target: 1 }));
            graph.finish_state(has_empty_word);
            graph.finish_state(true);
            Dfa::from_graph(self.alphabet.clone(), graph, self.limits)
        };
        let power = |base: &Dfa<S>, exponent: u32| {
            (0..u32::BITS - exponent.leading_zeros()).rev().try_fold(
                short(true, &[]),
                |power, bit| {
                    let square = power.concatenation(&power)?;
                    if exponent >> bit & 1 == 1 { square.concatenation(base) } else { Ok(square) }
                },
            )
        };
        match self.terms.get(id) {
            Term::Letters(letters) => Ok(short(false, letters)),
            Term::Union(parts) => {
                parts.iter().try_fold(short(false, &[]), |all, part| all.union(&known[part]))
            }
            Term::Concatenation(parts) => {
                parts.iter().try_fold(short(true, &[]), |all, part| all.concatenation(&known[part]))
            }
            &Term::Repetition(Run { body, min, max }) => {
                let body = &known[&body];
                let optional = match max {
                    MANY => body.star()?,
                    _ => power(&body.union(&short(true, &[]))?, max - min)?,
                };
                power(body, min)?.concatenation(&optional)
            }
        }
    }

    fn rule(&self, id: Id, known: &BTreeMap<Id, Series>) -> Result<Series, series::Error> {
        let linear = |constant: u64, letters: u64| {
            Series::from(Polynomial::new([constant, letters])).with_limits(self.limits.into())
        };
        match self.terms.get(id) {
            Term::Letters(_) => Ok(linear(0, self.terms.measure(id).letters)),
            Term::Union(parts) => {
                parts.iter().try_fold(linear(0, 0), |sum, part| sum.plus(&known[part]))
            }
            Term::Concatenation(parts) => {
                parts.iter().try_fold(linear(1, 0), |product, part| product.times(&known[part]))
            }
            &Term::Repetition(Run { body, min, max }) => {
                let body = &known[&body];
                let optional = match max {
                    MANY => body.star()?,
                    _ if max == min => linear(1, 0),
                    _ => linear(1, 0)
                        .minus(&body.pow((max - min) as usize + 1)?)?
                        .times(&body.star()?)?,
                };
                body.pow(min as usize)?.times(&optional)
            }
        }
    }
}
