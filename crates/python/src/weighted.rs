//! Languages whose words have weights.

use std::sync::Arc;

use coprime::automaton::series::{self, BigUint, MultiFraction};
use coprime::automaton::{self, Lengths, Limits, Note, Sampling, WeightedLanguage};
use pyo3::prelude::*;

use crate::calls::{Failure, Outcome, call, draws};
use crate::formulas::{Fraction, Series, Stats, Texts, fraction, fractions, stats, texts};
use crate::language::Language;
use crate::limits::{self, Limited};

#[pyclass(frozen, module = "dilcue._core")]
pub struct Weighted {
    language: Limited<automaton::Language<char>>,
    /// Each factor with the text of its weight.
    weights: Vec<(String, String)>,
}

/// The first and the last length, or `None` for all.
type Ends = Option<(BigUint, BigUint)>;

fn lengths(ends: Ends) -> Lengths {
    ends.map_or(Lengths::from(..), |(first, last)| (first..=last).into())
}

impl Weighted {
    fn under(&self, limits: Limits) -> Outcome<WeightedLanguage<char>> {
        let language = self.language.under(limits, |language| language.clone().with_limits(limits));
        let mut weighted = language.weighted();
        for (factor, weight) in &self.weights {
            weighted = match Vec::from_iter(factor.chars())[..] {
                [symbol] => weighted.with_polynomials([(symbol, weight.parse()?)]),
                ref factor => weighted.with_factor(factor, weight.parse()?)?,
            };
        }
        Ok(weighted)
    }

    fn ask<T: Send>(
        &self,
        py: Python<'_>,
        question: impl FnOnce(WeightedLanguage<char>) -> Outcome<T> + Send,
    ) -> PyResult<T> {
        let limits = limits::current(py)?;
        call(py, || question(self.under(limits)?))
    }
}

#[pymethods]
impl Weighted {
    /// With the variables in its weights.
    #[staticmethod]
    fn of(
        py: Python<'_>,
        language: &Language,
        weights: Vec<(String, String)>,
    ) -> PyResult<(Self, Vec<String>)> {
        let limits = limits::current(py)?;
        call(py, || {
            let language = Limited::new(Arc::unwrap_or_clone(language.under(limits)), limits);
            let weighted = Self { language, weights };
            let variables =
                weighted.under(limits)?.variables().into_iter().map(str::to_owned).collect();
            Ok((weighted, variables))
        })
    }

    fn series(&self, py: Python<'_>) -> PyResult<Series> {
        self.ask(py, |weighted| Ok(Series(weighted.generating_function()?)))
    }

    fn multi_series(&self, py: Python<'_>) -> PyResult<Texts> {
        self.ask(py, |weighted| {
            Ok(weighted.multi_series().map(|series| texts(|notation| series.to_text(notation)))?)
        })
    }

    /// As a formula, and as a number if it is one.
    fn count(&self, py: Python<'_>, length: BigUint) -> PyResult<(Texts, Option<Fraction>)> {
        self.ask(py, |weighted| {
            let total = weighted.count(length)?;
            Ok((
                texts(|notation| total.to_text(notation)),
                total.to_number().as_ref().map(fraction),
            ))
        })
    }

    fn table(&self, py: Python<'_>, length: BigUint, variable: &str) -> PyResult<Vec<Fraction>> {
        self.ask(py, |weighted| match weighted.count(length)?.coefficients_of(variable) {
            Some(weights) => Ok(fractions(&weights)),
            None => Err(Failure::Value("a table needs weights with just one variable".to_owned())),
        })
    }

    fn stats(&self, py: Python<'_>, variable: Option<&str>, ends: Ends) -> PyResult<Stats> {
        self.ask(py, |weighted| {
            let moments = match variable {
                Some(variable) => weighted.variable_moments(variable, lengths(ends)),
                None => weighted.length_moments(lengths(ends)),
            };
            match moments {
                Err(error @ automaton::Error::Series(series::Error::Variable { .. })) => {
                    let remedy = "name it in of= to count its occurrences, or use symbolic_stats";
                    Err(Failure::Value(format!("{error}; {remedy}")))
                }
                Err(error @ automaton::Error::Series(series::Error::Diverges))
                    if let Some(note) = Note::unweighted(&weighted) =>
                {
                    Err(Failure::Value(format!("{error}; {note}")))
                }
                moments => Ok(stats(&moments?)),
            }
        })
    }

    fn symbolic_stats(
        &self,
        py: Python<'_>,
        variable: Option<&str>,
        ends: Ends,
    ) -> PyResult<(Texts, Option<Texts>, Option<Texts>)> {
        self.ask(py, |weighted| {
            let moments = weighted.symbolic_moments(variable, lengths(ends))?;
            let formula = |value: &MultiFraction| texts(|notation| value.to_text(notation));
            Ok((
                formula(moments.total()),
                moments.mean().map(formula),
                moments.variance().map(formula),
            ))
        })
    }

    fn sample(
        &self,
        py: Python<'_>,
        ends: (usize, usize),
        count: usize,
        seed: Option<u64>,
        length_first: bool,
    ) -> PyResult<Vec<String>> {
        let sampling = Sampling::new().with_length_first(length_first);
        let sampler = self.ask(py, |weighted| Ok(weighted.sampler(ends.0..=ends.1, sampling)?))?;
        draws(py, count, seed, |random| Ok(String::from_iter(sampler.draw(random))))
    }
}
