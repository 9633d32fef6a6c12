use std::io::Write;
use std::ops::RangeInclusive;

use anyhow::{Context, Result, ensure};
use automaton::series::{self, BigRational, MultiPolynomial, RationalSeries};
use automaton::{BigUint, Language};
use terminal::{Output, big_number, busy};

use super::formulas::fraction;
use crate::lengths::Lengths;
use crate::spelling::Spelling;
use crate::subject::Subject;
use crate::weights::{MARK, MarkArgs, letters};

/// Print the number of words of each length, or without -n the total or `infinite`
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  automaton count '[0-9]{4}'
  automaton count '(a|ab)*' -n 0..10
  automaton count '(a|bb)*' -n 1e18 --mod 1_000_000_007
  automaton count '[01]*' --avoid 11 -n 10 --mark 1
  automaton count '[HT]*' --avoid HH --weight HT=1/2 -n 10

With weights, each word counts as its weight. With a mark, the lines are k and the count of the words
with k marks, after the length if -n is a range.")]
pub struct Args {
    #[command(flatten)]
    lengths: Lengths,

    /// Reduce each count modulo this number; without marks or variables, a length may then be of any size
    #[arg(long = "mod", value_name = "M", value_parser = big_number)]
    modulus: Option<BigUint>,

    #[command(flatten)]
    marks: MarkArgs,

    #[command(flatten)]
    subject: Subject,
}

impl Args {
    pub fn run(self, out: &mut Output) -> Result<()> {
        ensure!(self.modulus != Some(BigUint::ZERO), "--mod must be at least 1");
        if let Some(series) = self.subject.typed_series(&self.marks)? {
            return self.terms(&series, out);
        }
        let (language, spelling) = self.subject.load()?;
        if self.marks.is_given() && self.subject.weights.check_numbers().is_ok() {
            self.by_marks(&language, &spelling, out)
        } else if self.subject.weights.is_given() {
            self.weights(&language, &spelling, out)
        } else {
            self.counts(&language, out)
        }
    }

    fn terms(&self, series: &RationalSeries, out: &mut Output) -> Result<()> {
        let lengths =
            self.lengths.range.clone().context("a series needs -n; `stats` gives its sum")?;
        for term in series.terms_in(lengths, self.modulus.clone())? {
            writeln!(out, "{}", fraction(&term?))?;
        }
        Ok(())
    }

    fn weights(
        &self,
        language: &Language<char>,
        spelling: &Spelling,
        out: &mut Output,
    ) -> Result<()> {
        let weights = &self.subject.weights;
        let walks = weights.weigh(&self.lengths.dfa(language)?, &self.marks, spelling)?.walks();
        let Some(lengths) = self.lengths.range.clone() else {
            ensure!(
                self.modulus.is_none()
                    && !weights.has_negative()
                    && weights.check_numbers().is_ok(),
                "with a variable, a negative weight or --mod, weights are counted by length; give -n"
            );
            return Ok(match busy(|| walks.length_moments(..)) {
                Err(series::Error::Diverges) => writeln!(out, "infinite"),
                moments => writeln!(out, "{}", fraction(moments?.total())),
            }?);
        };
        for total in busy(|| walks.totals(lengths, self.modulus.clone()))? {
            let total = total?;
            writeln!(
                out,
                "{}",
                total.to_number().as_ref().map_or_else(|| total.to_string(), fraction)
            )?;
        }
        Ok(())
    }

    fn by_marks(
        &self,
        language: &Language<char>,
        spelling: &Spelling,
        out: &mut Output,
    ) -> Result<()> {
        let lengths = self.lengths.small().context("--mark needs a length, as in -n 10")?;
        let is_range = lengths.start() < lengths.end();
        let is_exact =
            |range: &RangeInclusive<BigUint>| *range.start() == (*lengths.start()).into();
        ensure!(
            !is_range || self.lengths.range.as_ref().is_some_and(is_exact),
            "with --mark, a range of lengths must start below {}",
            usize::MAX
        );
        let mut write = |length: usize, mut counts: Vec<String>| {
            let label = if is_range { format!("{length}\t") } else { String::new() };
            counts.resize(counts.len().max(1), "0".to_owned());
            counts
                .iter()
                .enumerate()
                .try_for_each(|(marked, count)| writeln!(out, "{label}{marked}\t{count}"))
        };
        let dfa = self.lengths.dfa(language)?;
        let weights = &self.subject.weights;
        if let (Some(mark), false) = (&self.marks.mark, weights.is_given()) {
            let marks = letters("--mark", mark, dfa.alphabet(), spelling)?;
            for (length, counts) in
                lengths.clone().zip(dfa.distributions(&marks, lengths, self.modulus.clone()))
            {
                write(length, counts?.iter().map(BigUint::to_string).collect())?;
            }
            return Ok(());
        }
        let walks = weights.weigh(&dfa, &self.marks, spelling)?.walks();
        let totals = walks
            .totals(self.lengths.range.clone().expect("it was checked"), self.modulus.clone())?;
        for (length, total) in lengths.zip(totals) {
            write(length, by_power(&total?).iter().map(fraction).collect())?;
        }
        Ok(())
    }

    fn counts(self, language: &Language<char>, out: &mut Output) -> Result<()> {
        let Some(lengths) = self.lengths.range else {
            return Ok(match (busy(|| language.shortlex(..)?.count())?, self.modulus) {
                (None, _) => writeln!(out, "infinite"),
                (Some(total), None) => writeln!(out, "{total}"),
                (Some(total), Some(modulus)) => writeln!(out, "{}", total % modulus),
            }?);
        };
        if lengths.start() == lengths.end() {
            let count = || {
                language
                    .counts_in(lengths, self.modulus)?
                    .next()
                    .expect("there is one length")
                    .map(|count| bignum::decimal(&count))
            };
            return Ok(writeln!(out, "{}", busy(count)?)?);
        }
        let progress =
            out.progress((lengths.end() - lengths.start() + 1u32).try_into().unwrap_or(u128::MAX));
        for count in language.counts_in(lengths, self.modulus)? {
            writeln!(out, "{}", bignum::decimal(&count?))?;
            progress.advance(1);
        }
        Ok(())
    }
}

/// The coefficients of a polynomial in the mark alone.
fn by_power(total: &MultiPolynomial) -> Vec<BigRational> {
    let mut coefficients = Vec::new();
    for term in total.terms() {
        coefficients.resize(term.power(MARK) as usize, BigRational::default());
        coefficients.push(term.coefficient().clone());
    }
    coefficients
}
