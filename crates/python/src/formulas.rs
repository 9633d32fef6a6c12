//! Weighted languages, and series.

use coprime::automaton::series::{
    self, BigInt, BigRational, BigUint, Moments, Notation, RationalSeries,
};
use coprime::automaton::{Lengths, Sampling, WeightedLanguage};
use pyo3::prelude::*;

use crate::calls::{Outcome, draws, long};
use crate::language::Language;

type Fraction = (BigInt, BigInt);
/// As plain text, for LaTeX and for SymPy.
type Texts = (String, String, String);
/// The total, the mean and the variance.
type Stats = (Fraction, Option<Fraction>, Option<Fraction>);

fn fraction(value: &BigRational) -> Fraction {
    value.clone().into_raw()
}

fn fractions(values: &[BigRational]) -> Vec<Fraction> {
    values.iter().map(fraction).collect()
}

fn texts(write: impl Fn(Notation) -> String) -> Texts {
    (write(Notation::Text), write(Notation::Latex), write(Notation::Sympy))
}

fn stats(moments: &Moments) -> Stats {
    (fraction(moments.total()), moments.mean().map(fraction), moments.variance().map(fraction))
}

#[pyclass(frozen, module = "dilcue._core")]
pub struct Series(pub RationalSeries);

impl Series {
    fn ask<T: Send + 'static>(
        &self,
        py: Python<'_>,
        question: impl FnOnce(RationalSeries) -> Outcome<T> + Send + 'static,
    ) -> PyResult<T> {
        let series = self.0.clone();
        long(py, move || question(series))
    }
}

#[pymethods]
impl Series {
    #[staticmethod]
    fn parse(py: Python<'_>, text: String) -> PyResult<Self> {
        long(py, move || Ok(Self(text.parse()?)))
    }

    /// With the index of its first given term.
    #[staticmethod]
    fn from_recurrence(py: Python<'_>, text: String) -> PyResult<(Self, usize)> {
        long(py, move || {
            let (series, first) =
                RationalSeries::from_recurrence(series::Limits::default(), &text)?;
            Ok((Self(series), first))
        })
    }

    #[staticmethod]
    fn of_language(py: Python<'_>, language: &Language) -> PyResult<Self> {
        let language = language.0.clone();
        long(py, move || Ok(Self(language.generating_function()?.into())))
    }

    #[staticmethod]
    fn from_json(py: Python<'_>, json: String) -> PyResult<Self> {
        long(py, move || Ok(Self(serde_json::from_str(&json)?)))
    }

    fn to_json(&self, py: Python<'_>) -> PyResult<String> {
        self.ask(py, |series| Ok(serde_json::to_string(&series)?))
    }

    fn texts(&self, py: Python<'_>) -> PyResult<Texts> {
        self.ask(py, |series| Ok(texts(|notation| series.to_text(notation, "x"))))
    }

    fn parts(&self, py: Python<'_>) -> PyResult<(Vec<Fraction>, Vec<Fraction>)> {
        self.ask(py, |series| {
            Ok((
                fractions(series.numerator().coefficients()),
                fractions(series.denominator().coefficients()),
            ))
        })
    }

    fn term(&self, py: Python<'_>, n: BigUint) -> PyResult<Fraction> {
        self.ask(py, move |series| Ok(series.term(&n)?.into_raw()))
    }

    fn closed_form(&self, py: Python<'_>) -> PyResult<Texts> {
        self.ask(py, |series| {
            Ok(series.closed_form().map(|form| texts(|notation| form.to_text(notation, "n")))?)
        })
    }

    fn asymptotic(&self, py: Python<'_>, digits: usize) -> PyResult<Texts> {
        self.ask(py, move |series| {
            Ok(series.asymptotic(digits).map(|terms| texts(|notation| terms.to_text(notation)))?)
        })
    }

    /// With its coefficients and its first terms.
    fn recurrence(&self, py: Python<'_>) -> PyResult<(Texts, Vec<Fraction>, Vec<Fraction>)> {
        self.ask(py, |series| {
            let recurrence = series.recurrence()?;
            let texts = texts(|notation| recurrence.to_text(notation));
            Ok((texts, fractions(recurrence.coefficients()), fractions(recurrence.first_terms())))
        })
    }

    fn stats(&self, py: Python<'_>) -> PyResult<Stats> {
        self.ask(py, |series| Ok(stats(&series.moments()?)))
    }
}

#[pyclass(frozen, module = "dilcue._core")]
pub struct Weighted(WeightedLanguage<char>);

impl Weighted {
    fn ask<T: Send + 'static>(
        &self,
        py: Python<'_>,
        question: impl FnOnce(&WeightedLanguage<char>) -> Outcome<T> + Send + 'static,
    ) -> PyResult<T> {
        let weighted = self.0.clone();
        long(py, move || question(&weighted))
    }
}

#[pymethods]
impl Weighted {
    /// Each factor with the text of its weight.
    #[staticmethod]
    fn of(language: &Language, weights: Vec<(String, String)>) -> Outcome<Self> {
        let mut weighted = language.0.weighted();
        for (factor, weight) in weights {
            weighted = weighted.with_factor(&Vec::from_iter(factor.chars()), weight.parse()?)?;
        }
        Ok(Self(weighted))
    }

    fn series(&self, py: Python<'_>) -> PyResult<Series> {
        self.ask(py, |weighted| Ok(Series(weighted.generating_function()?)))
    }

    fn multi_series(&self, py: Python<'_>) -> PyResult<Texts> {
        self.ask(py, |weighted| {
            Ok(weighted.multi_series().map(|series| texts(|notation| series.to_text(notation)))?)
        })
    }

    fn stats(
        &self,
        py: Python<'_>,
        variable: Option<String>,
        lengths: Option<(BigUint, BigUint)>,
    ) -> PyResult<Stats> {
        let lengths = lengths.map_or(Lengths::from(..), |(first, last)| (first..=last).into());
        self.ask(py, move |weighted| {
            Ok(stats(&match variable {
                Some(variable) => weighted.variable_moments(&variable, lengths),
                None => weighted.length_moments(lengths),
            }?))
        })
    }

    fn sample(
        &self,
        py: Python<'_>,
        lengths: (usize, usize),
        count: usize,
        seed: Option<u64>,
    ) -> PyResult<Vec<String>> {
        let sampler = self.ask(py, move |weighted| {
            Ok(weighted.sampler(lengths.0..=lengths.1, Sampling::new())?)
        })?;
        draws(py, false, count, seed, move |random| Ok(String::from_iter(sampler.draw(random))))
    }
}
