//! The rules of Chomsky and Schützenberger: a letter is x, a union is a sum, a concatenation is a
//! product, and A* is 1/(1 − A). They count words because the regex is unambiguous.

use std::collections::BTreeMap;

use series::{Polynomial, Series};

use super::Regex;
use super::terms::{Id, MANY, Run, Term};
use crate::Error;

impl<S: Clone + Ord> Regex<S> {
    /// The generating function by the rules of Chomsky and Schützenberger.
    /// [`Dfa::generating_function`](crate::Dfa::generating_function) gives the same, faster.
    pub fn generating_function(&self) -> Result<Series, Error> {
        Ok(self.derivation()?.pop().expect("the whole regex is the last step").1)
    }

    /// Each distinct subexpression with its generating function, parts before wholes. The last is
    /// the regex itself.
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

    fn rule(&self, id: Id, known: &BTreeMap<Id, Series>) -> Result<Series, series::Error> {
        let linear = |constant: u64, letters: u64| {
            Series::from(Polynomial::new([constant, letters])).with_limits(self.limits.for_series())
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
