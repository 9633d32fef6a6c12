//! Series, and the formulas for their terms.

use coprime::automaton::Note;
use coprime::automaton::input::Kind;
use coprime::automaton::series::{
    self, BigInt, BigRational, BigUint, Matrix, Moments, Notation, Polynomial, RationalSeries,
    Reading,
};
use pyo3::prelude::*;

use crate::calls::{Depth, call};
use crate::failures::{Failure, Outcome, with_kind};
use crate::language::Language;
use crate::limits;

pub type Fraction = (BigInt, BigInt);
/// As plain text, for LaTeX and for SymPy.
pub type Texts = (String, String, String);
/// The total, the mean and the variance.
pub type Stats = (Fraction, Option<Fraction>, Option<Fraction>);
/// The kind, with a polynomial's degree or an exponential's rate and entropy.
pub type Growth = (&'static str, Option<usize>, Option<(String, String)>);

pub fn fraction(value: &BigRational) -> Fraction {
    value.clone().into_raw()
}

pub fn fractions(values: &[BigRational]) -> Vec<Fraction> {
    values.iter().map(fraction).collect()
}

pub fn texts(write: impl Fn(Notation) -> String) -> Texts {
    (write(Notation::Text), write(Notation::Latex), write(Notation::Sympy))
}

pub fn growth(growth: series::Growth, digits: usize) -> Outcome<Growth> {
    Ok(match growth {
        series::Growth::Finite => ("finite", None, None),
        series::Growth::Polynomial(degree) => ("polynomial", Some(degree), None),
        series::Growth::Exponential(rate) => {
            ("exponential", None, Some((rate.to_decimal(digits)?, rate.entropy(digits)?)))
        }
        other => return Err(Failure::Value(format!("the growth {other:?} has no description"))),
    })
}

pub fn stats(moments: &Moments) -> Stats {
    (fraction(moments.total()), moments.mean().map(fraction), moments.variance().map(fraction))
}

#[pyclass(frozen, module = "dilcue._core")]
pub struct Series(pub RationalSeries);

impl Series {
    fn ask<T: Send>(
        &self,
        py: Python<'_>,
        question: impl FnOnce(RationalSeries) -> Outcome<T> + Send,
    ) -> PyResult<T> {
        let limits = limits::current(py)?;
        call(py, || question(self.0.clone().with_limits(limits.into())))
    }

    fn of_reading(reading: Reading) -> (Self, Vec<String>, Option<usize>) {
        (Self(reading.series().clone()), reading.warnings().to_vec(), reading.spare_terms())
    }
}

#[pymethods]
impl Series {
    #[staticmethod]
    fn parse(py: Python<'_>, text: &str) -> PyResult<Self> {
        let limits = limits::current(py)?.into();
        let explain = |error| with_kind(error, Kind::Series.instead_of(text));
        Depth::FORMULA
            .call(py, || RationalSeries::parse_within(limits, text).map(Self).map_err(explain))
    }

    /// With its warnings, and no number of spare terms.
    #[staticmethod]
    fn from_recurrence(py: Python<'_>, text: &str) -> PyResult<(Self, Vec<String>, Option<usize>)> {
        let limits = limits::current(py)?.into();
        let explain = |error| with_kind(error, Kind::Recurrence.instead_of(text));
        Depth::FORMULA.call(py, || {
            Reading::of_recurrence(limits, text).map(Self::of_reading).map_err(explain)
        })
    }

    /// With its warnings and its number of spare terms.
    #[staticmethod]
    fn from_terms(
        py: Python<'_>,
        terms: Vec<Fraction>,
        offset: i64,
    ) -> PyResult<(Self, Vec<String>, Option<usize>)> {
        let limits = limits::current(py)?.into();
        // Python's fractions are in lowest terms.
        let terms = Vec::from_iter(terms.into_iter().map(|(a, b)| BigRational::new_raw(a, b)));
        call(py, || Ok(Self::of_reading(Reading::guess(limits, &terms, offset)?)))
    }

    #[staticmethod]
    fn constant(value: Fraction) -> Outcome<Self> {
        let (above, below) = value;
        Ok(Self(RationalSeries::new(&Polynomial::new([above]), &Polynomial::new([below]))?))
    }

    /// The series if the entries are numbers, and otherwise its formula.
    #[staticmethod]
    fn from_matrix(
        py: Python<'_>,
        rows: Vec<Vec<String>>,
        ends: Option<(Vec<usize>, Vec<usize>)>,
    ) -> PyResult<(Option<Self>, Option<Texts>)> {
        let limits = limits::current(py)?.into();
        Depth::FORMULA.call(py, || {
            let row = |row: &Vec<String>| row.iter().map(|entry| entry.parse()).collect();
            let matrix = Matrix::new(rows.iter().map(row).collect::<Result<Vec<Vec<_>>, _>>()?)?
                .with_limits(limits);
            let walks = match ends {
                Some((starts, finals)) => matrix.walks(starts, finals),
                None => matrix.closed_walks(),
            }?;
            if walks.variables().is_empty() {
                return Ok((Some(Self(walks.series()?)), None));
            }
            let series = walks.multi_series()?;
            Ok((None, Some(texts(|notation| series.to_text(notation)))))
        })
    }

    /// With a warning if it counts ways and not words.
    #[staticmethod]
    fn as_written(py: Python<'_>, language: &Language) -> PyResult<(Self, Option<String>)> {
        language.ask(py, |language| {
            let regex = language.as_written()?;
            let series = Self(regex.generating_function()?.into());
            Ok((series, Note::ways_counted(&regex).map(|note| note.to_string())))
        })
    }

    #[staticmethod]
    fn of_language(py: Python<'_>, language: &Language) -> PyResult<Self> {
        language.ask(py, |language| Ok(Self(language.generating_function()?.into())))
    }

    #[staticmethod]
    fn from_json(py: Python<'_>, json: String) -> PyResult<Self> {
        call(py, || Ok(Self(serde_json::from_str(&json)?)))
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

    fn plus(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        self.ask(py, |series| Ok(Self(series.plus(&other.0)?)))
    }

    fn minus(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        self.ask(py, |series| Ok(Self(series.minus(&other.0)?)))
    }

    fn times(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        self.ask(py, |series| Ok(Self(series.times(&other.0)?)))
    }

    fn divided_by(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        self.ask(py, |series| Ok(Self(series.divided_by(&other.0)?)))
    }

    fn compose(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        self.ask(py, |series| Ok(Self(series.compose(&other.0)?)))
    }

    fn hadamard(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        self.ask(py, |series| Ok(Self(series.hadamard(&other.0)?)))
    }

    fn partial_sums(&self, py: Python<'_>) -> PyResult<Self> {
        self.ask(py, |series| Ok(Self(series.partial_sums()?)))
    }

    fn every(&self, py: Python<'_>, step: usize, first: usize) -> PyResult<Self> {
        self.ask(py, |series| Ok(Self(series.every(step, first)?)))
    }

    fn shift(&self, py: Python<'_>, offset: isize) -> PyResult<Self> {
        self.ask(py, |series| Ok(Self(series.shift(offset)?)))
    }

    fn term(&self, py: Python<'_>, n: BigUint) -> PyResult<Fraction> {
        self.ask(py, |series| Ok(series.term(&n)?.into_raw()))
    }

    fn decimal_term(&self, py: Python<'_>, n: BigUint, digits: usize) -> PyResult<String> {
        self.ask(py, |series| Ok(series.decimal_term(&n, digits)?.to_string()))
    }

    fn closed_form(&self, py: Python<'_>, eventually: bool) -> PyResult<Texts> {
        self.ask(py, |series| {
            let form =
                if eventually { series.eventual_closed_form() } else { series.closed_form() }?;
            Ok(texts(|notation| form.to_text(notation, "n")))
        })
    }

    fn real_closed_form(&self, py: Python<'_>, eventually: bool) -> PyResult<Texts> {
        self.ask(py, |series| {
            let form = if eventually {
                series.eventual_real_closed_form()
            } else {
                series.real_closed_form()
            }?;
            Ok(texts(|notation| form.to_text(notation, "n")))
        })
    }

    fn factored(&self, py: Python<'_>) -> PyResult<Texts> {
        self.ask(py, |series| {
            Ok(series.factored().map(|form| texts(|notation| form.to_text(notation, "x")))?)
        })
    }

    fn growth(&self, py: Python<'_>, digits: usize) -> PyResult<Growth> {
        self.ask(py, |series| growth(series.growth()?, digits))
    }

    fn asymptotic(&self, py: Python<'_>, digits: usize) -> PyResult<Texts> {
        self.ask(py, |series| {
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
