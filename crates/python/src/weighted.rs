//! Languages whose words have weights.

use std::sync::Arc;

use coprime::automaton::series::{self, BigUint, Decimal, MultiFraction};
use coprime::automaton::{
    self, Alphabet, Lengths, Limits, Markov, Note, Sampling, WeightedLanguage,
};
use pyo3::prelude::*;

use crate::calls::Depth;
use crate::failures::{Failure, Outcome};
use crate::formulas::{Fraction, Series, Stats, Texts, fraction, fractions, stats, texts};
use crate::language::Language;
use crate::limits::{self, Limited};

const ONE_LENGTH: &str = "the range has a length";

#[pyclass(frozen, module = "dilcue._core")]
pub struct Weighted {
    language: Limited<automaton::Language<char>>,
    /// Each factor with the text of its weight.
    weights: Vec<(String, String)>,
    is_uniform: bool,
    markov: Option<Markov<char>>,
}

/// The symbols, their names, and each context with the texts of its probabilities.
type MarkovTable = (String, Vec<String>, Vec<(String, Vec<String>)>);

fn markov((symbols, names, rows): MarkovTable) -> Outcome<Markov<char>> {
    let symbols = Alphabet::new(symbols.chars())?;
    let row = |(context, chances): &(String, Vec<String>)| {
        let chances = chances.iter().map(|chance| chance.parse()).collect::<Result<Vec<_>, _>>()?;
        Ok((context.chars().collect(), chances))
    };
    let name = |context: &[char]| {
        context.iter().filter_map(|symbol| names.get(symbols.position(symbol)?).cloned()).collect()
    };
    Ok(Markov::with_names(
        symbols.clone(),
        rows.iter().map(row).collect::<Outcome<Vec<_>>>()?,
        name,
    )?)
}

/// The first and the last length, or `None` for all.
type Ends = Option<(BigUint, BigUint)>;

fn lengths(ends: Ends) -> Lengths {
    ends.map_or(Lengths::from(..), |(first, last)| (first..=last).into())
}

impl Weighted {
    fn under(&self, limits: Limits) -> Outcome<WeightedLanguage<char>> {
        let language = self.language.under(limits, |language| language.clone().with_limits(limits));
        let weight = |(factor, weight): &(String, String)| {
            Ok((Vec::from_iter(factor.chars()), weight.parse()?))
        };
        let weights = self.weights.iter().map(weight).collect::<Outcome<Vec<_>>>()?;
        let mut weighted = language.weighted().with_factors(weights)?;
        if self.is_uniform {
            weighted = weighted.with_uniform_rest()?;
        }
        Ok(self.markov.iter().try_fold(weighted, WeightedLanguage::with_markov)?)
    }

    fn ask<T: Send>(
        &self,
        py: Python<'_>,
        question: impl FnOnce(WeightedLanguage<char>) -> Outcome<T> + Send,
    ) -> PyResult<T> {
        let limits = limits::current(py)?;
        Depth::allowed_by(limits).call(py, || question(self.under(limits)?))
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
        is_uniform: bool,
        table: Option<MarkovTable>,
    ) -> PyResult<(Self, Vec<String>)> {
        let limits = limits::current(py)?;
        Depth::allowed_by(limits).call(py, || {
            let language = Limited::new(Arc::unwrap_or_clone(language.under(limits)), limits);
            let weighted =
                Self { language, weights, is_uniform, markov: table.map(markov).transpose()? };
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

    /// As a series if it has no variables, as a formula, and with a warning if it counts ways and not words.
    fn as_written(&self, py: Python<'_>) -> PyResult<(Option<Series>, Texts, Option<String>)> {
        self.ask(py, |weighted| {
            let (regex, series) =
                weighted.derivation_as_written()?.pop().expect("the whole regex is the last step");
            let plain =
                weighted.variables().is_empty().then(|| series.to_rational()).transpose()?;
            let note = Note::ways_counted(&regex).map(|note| note.to_string());
            Ok((plain.map(Series), texts(|notation| series.to_text(notation)), note))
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

    fn decimal_count(&self, py: Python<'_>, length: BigUint, digits: usize) -> PyResult<String> {
        self.ask(py, |weighted| {
            let mut totals = weighted
                .walks_for(length.clone())?
                .decimal_totals(length.clone()..=length, digits)?;
            Ok(totals.next().expect(ONE_LENGTH)?.to_string())
        })
    }

    fn table(
        &self,
        py: Python<'_>,
        length: BigUint,
        variable: &str,
        powers: Ends,
    ) -> PyResult<Vec<Fraction>> {
        self.ask(py, |weighted| {
            let walks = weighted.walks_for(length.clone())?;
            let mut tables =
                walks.tables(variable, lengths(powers), length.clone()..=length, None)?;
            Ok(fractions(&tables.next().expect(ONE_LENGTH)?))
        })
    }

    fn decimal_table(
        &self,
        py: Python<'_>,
        length: BigUint,
        variable: &str,
        powers: Ends,
        digits: usize,
    ) -> PyResult<Vec<String>> {
        self.ask(py, |weighted| {
            let walks = weighted.walks_for(length.clone())?;
            let mut tables =
                walks.decimal_tables(variable, lengths(powers), length.clone()..=length, digits)?;
            Ok(tables.next().expect(ONE_LENGTH)?.iter().map(Decimal::to_string).collect())
        })
    }

    fn decimal_stats(
        &self,
        py: Python<'_>,
        variable: Option<&str>,
        ends: Ends,
        digits: usize,
    ) -> PyResult<Vec<String>> {
        self.ask(py, |weighted| {
            let lengths = lengths(ends);
            let (total, others) =
                weighted.walks_for(lengths.clone())?.decimal_moments(variable, lengths, digits)?;
            Ok([total].iter().chain(others.iter().flatten()).map(Decimal::to_string).collect())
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
        Depth::FLAT.draws(py, count, seed, |random| Ok(String::from_iter(sampler.draw(random))))
    }
}
