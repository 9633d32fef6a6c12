//! The rules of Chomsky and Schützenberger: a letter is x, a union is a sum, a concatenation is a
//! product, and A* is 1/(1 − A). They count the ways to match, which are the words if the regex is unambiguous.

use std::collections::BTreeMap;

use series::{Monomial, MultiPolynomial, MultiSeries, Polynomial, Series};

use super::symbols::{SymbolWeights, multiple};
use crate::regex::write::terms::{MANY, Run, Term};
use crate::{Error, Regex};

const NULLABLE_STAR: &str = "a star or plus of something that matches the empty word has infinitely many ways to match, so they cannot be counted";

type Outcome<F> = Result<F, series::Error>;

/// The arithmetic of one type of generating function.
struct Rules<F> {
    zero: F,
    one: F,
    plus: fn(&F, &F) -> Outcome<F>,
    times: fn(&F, &F) -> Outcome<F>,
    star: fn(&F) -> Outcome<F>,
}

impl<F: Clone> Rules<F> {
    /// Joins the halves of a list, since a running total would be rewritten for each part.
    fn join(parts: &[&F], unit: &F, operation: fn(&F, &F) -> Outcome<F>) -> Outcome<F> {
        match parts {
            [] => Ok(unit.clone()),
            &[only] => Ok(only.clone()),
            _ => {
                let (first, second) = parts.split_at(parts.len() / 2);
                operation(
                    &Self::join(first, unit, operation)?,
                    &Self::join(second, unit, operation)?,
                )
            }
        }
    }

    fn power(&self, base: &F, exponent: u32) -> Outcome<F> {
        if exponent == 0 {
            return Ok(self.one.clone());
        }
        let half = self.power(base, exponent / 2)?;
        let square = (self.times)(&half, &half)?;
        if exponent % 2 == 1 { (self.times)(&square, base) } else { Ok(square) }
    }

    /// 1 + A + A² + …, with some number of terms. The usual quotient would divide by 0 where A starts with 1.
    fn geometric_sum(&self, base: &F, terms: u32) -> Outcome<F> {
        let (factor, shorter) = match terms {
            1 => return Ok(self.one.clone()),
            _ if terms % 2 == 1 => (base.clone(), terms - 1),
            _ => ((self.plus)(&self.one, &self.power(base, terms / 2)?)?, terms / 2),
        };
        let product = (self.times)(&factor, &self.geometric_sum(base, shorter)?)?;
        if terms % 2 == 1 { (self.plus)(&self.one, &product) } else { Ok(product) }
    }

    fn repetition(&self, body: &F, Run { min, max, .. }: Run) -> Outcome<F> {
        let optional = match max {
            MANY => (self.star)(body)?,
            _ => self.geometric_sum(body, max - min + 1)?,
        };
        (self.times)(&self.power(body, min)?, &optional)
    }
}

impl<S: Clone + Ord> Regex<S> {
    /// The generating function of the ways to match, by the rules of Chomsky and Schützenberger. If the regex is
    /// [unambiguous](Regex::ambiguity), it counts the words, and
    /// [`Language::generating_function`](crate::Language::generating_function) gives the same result faster.
    ///
    /// # Errors
    /// [`Error::Invalid`] for a star of something that matches the empty word. [`Error::Limit`] if the work would
    /// exceed a [limit](crate::Limits).
    pub fn generating_function(&self) -> Result<Series, Error> {
        Ok(self.derivation()?.pop().expect("the whole regex is the last step").1)
    }

    /// Each distinct subexpression with its generating function. A subexpression comes before any that contains it,
    /// so the last item is the regex itself.
    ///
    /// # Errors
    /// As for [`Regex::generating_function`].
    pub fn derivation(&self) -> Result<Vec<(Self, Series)>, Error> {
        let linear = |constant: u32, letters: u32| {
            Series::from(Polynomial::new([constant, letters])).with_limits(self.limits.into())
        };
        let (plus, times, star) = (Series::plus, Series::times, Series::star);
        let rules = Rules { zero: linear(0, 0), one: linear(1, 0), plus, times, star };
        self.apply(&rules, |class| {
            linear(0, class.iter().map(|(first, last)| last - first + 1).sum())
        })
    }

    /// Like [`Regex::derivation`], but a symbol with a weight stands for its weight times x.
    ///
    /// # Errors
    /// [`Error::Series`] if there are too many variables. Also the errors of [`Regex::generating_function`].
    pub fn weighted_derivation(
        &self,
        weights: &[(S, Monomial)],
    ) -> Result<Vec<(Self, MultiSeries)>, Error> {
        let weights =
            weights.iter().map(|(symbol, weight)| (symbol.clone(), weight.clone().into()));
        self.derivation_with(&SymbolWeights::new(weights))
    }

    pub(crate) fn derivation_with(
        &self,
        weights: &SymbolWeights<S>,
    ) -> Result<Vec<(Self, MultiSeries)>, Error> {
        let polynomial = |coefficients: Vec<MultiPolynomial>| {
            MultiSeries::polynomial(coefficients).with_limits(self.limits.into())
        };
        let (zero, one) = (polynomial(Vec::new()), polynomial(vec![Monomial::one().into()]));
        let (plus, times, star) = (MultiSeries::plus, MultiSeries::times, MultiSeries::star);
        let ranges = weights.ranges(&self.alphabet);
        let weigh = |&(first, last): &(u32, u32)| {
            let later = ranges[ranges.partition_point(|range| range.1 < first)..].iter();
            let overlapping = later.take_while(move |range| range.0 <= last);
            overlapping.map(move |&(low, high, weight)| {
                multiple(weight, high.min(last) - low.max(first) + 1)
            })
        };
        self.apply(&Rules { zero, one, plus, times, star }, |class| {
            polynomial(vec![MultiPolynomial::default(), class.iter().flat_map(weigh).sum()])
        })
    }

    fn apply<F: Clone>(
        &self,
        rules: &Rules<F>,
        of_class: impl Fn(&[(u32, u32)]) -> F,
    ) -> Result<Vec<(Self, F)>, Error> {
        let mut known = BTreeMap::new();
        for id in self.terms.within(self.root) {
            let all = |parts: &[u32]| Vec::from_iter(parts.iter().map(|part| &known[part]));
            let function = match self.terms.get(id) {
                Term::Letters(class) => Ok(of_class(class)),
                Term::Union(parts) => Rules::join(&all(parts), &rules.zero, rules.plus),
                Term::Concatenation(parts) => Rules::join(&all(parts), &rules.one, rules.times),
                Term::Repetition(run) => rules.repetition(&known[&run.body], *run),
            };
            let function = function.map_err(|error| match error {
                series::Error::ConstantTerm => Error::invalid(NULLABLE_STAR),
                other => other.into(),
            });
            known.insert(id, function?);
        }
        Ok(known
            .into_iter()
            .map(|(root, function)| (Self { root, ..self.clone() }, function))
            .collect())
    }
}
