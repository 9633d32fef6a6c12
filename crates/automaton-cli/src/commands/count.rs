use std::io::Write;
use std::ops::RangeInclusive;

use anyhow::{Result, anyhow, bail, ensure};
use automaton::input::read_range;
use automaton::series::{self, BigRational, Decimal, WeightedWalks};
use automaton::{BigUint, Error, Lengths, Resource};
use terminal::{Output, big_number, busy, busy_if, remark};

use super::formulas::{fraction, significant_digits};
use crate::lengths::LengthArgs;
use crate::subject::{Source, Subject};
use crate::weights::{MARK, MarkArgs, check_numbers};

#[derive(Clone, Copy, Default, PartialEq, clap::ValueEnum)]
enum CountFormat {
    /// A count on each line
    #[default]
    Text,
    /// The length and its count on each line, as in the b-files of the OEIS
    Bfile,
}

/// Print the number of words, for each length or in total
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  automaton count '[0-9]{4}'
  automaton count '(a|ab)*' -n 0..10
  automaton count '(a|bb)*' -n 1e18 --mod 1_000_000_007
  automaton count '[01]*' --avoid 11 -n 10 --mark 1
  automaton count '[HT]*' --avoid HH --weight HT=1/2 -n 10
  automaton count '[ACGT]*' --uniform --mark-word GCTGGTGG -n 1e6 --marks 0..20 --digits 4

With -n N or -n A..B, there is one count for each length. Without -n, or with -n A.., the output is
the total, or `infinite`. With weights, each word counts as its weight. With --mark or --mark-word,
each line has a number k and the count of words with k marks; for a range, the length comes first.
If a weight has a variable, each count is a polynomial instead, in which u counts the marks.")]
pub struct Args {
    #[command(flatten)]
    lengths: LengthArgs,

    /// Reduce each count modulo this number. The length may then be huge, unless you ask for a whole table of marks, or a weight has a variable
    #[arg(long = "mod", value_name = "M", value_parser = big_number)]
    modulus: Option<BigUint>,

    /// Print this many significant digits, as in 3.274e-31. They are truncated, not rounded, so every
    /// digit is correct. The length may then be huge
    #[arg(long, value_name = "D", value_parser = significant_digits, conflicts_with = "modulus")]
    digits: Option<usize>,

    /// Print only the rows for these numbers of marks: K, an inclusive range A..B, or A..
    #[arg(long = "marks", value_name = "K", value_parser = read_range)]
    rows: Option<Lengths>,

    /// The output format
    #[arg(long, value_enum, default_value_t)]
    format: CountFormat,

    #[command(flatten)]
    marks: MarkArgs,

    #[command(flatten)]
    subject: Subject,
}

/// What is printed for one length.
enum Value {
    One(String),
    /// From the first row that was asked for. The rows after these are 0.
    Table(Vec<String>),
}

type Values<'a> = Box<dyn Iterator<Item = Result<Value, Error>> + 'a>;

impl Args {
    pub fn run(self, out: &mut Output) -> Result<()> {
        ensure!(self.modulus != Some(BigUint::ZERO), "--mod must be at least 1");
        let is_b_file = self.format == CountFormat::Bfile;
        ensure!(
            !is_b_file || self.lengths.bounded().is_some(),
            "a b-file needs a length or a finite range of lengths, as in -n 0..100"
        );
        ensure!(
            !is_b_file || !self.marks.is_given(),
            "a b-file has one number for each length, so it takes no mark"
        );
        ensure!(
            !is_b_file || self.digits.is_none(),
            "a b-file has exact terms, so it takes no --digits"
        );
        ensure!(
            self.rows.is_none() || self.marks.is_given(),
            "--marks needs --mark or --mark-word"
        );
        let source = self.subject.load(&self.marks)?;
        let mut variables = source.variables();
        variables.retain(|&name| !self.marks.is_given() || name != MARK);
        if self.digits.is_some() || self.rows.is_some() {
            check_numbers(&variables)?;
        }
        let Some(lengths) = self.lengths.bounded() else {
            let total = self.total(&source)?.map(|total| self.number(&total)).transpose()?;
            return Ok(writeln!(out, "{}", total.as_deref().unwrap_or("infinite"))?);
        };
        let mut values =
            busy(|| self.values(&source, lengths, self.marks.is_given() && variables.is_empty()))?;
        let progress = out
            .progress(lengths.count().and_then(|count| count.try_into().ok()).unwrap_or(u128::MAX));
        let mut has_warned = false;
        for length in lengths.iter() {
            let next = || {
                values
                    .next()
                    .expect("each length has a value")
                    .map_err(|error| self.with_hint(error))
            };
            match busy_if(length == *lengths.start(), next)? {
                Value::Table(rows) => {
                    self.print_table(lengths.only().is_none().then_some(&length), &rows, out)?
                }
                Value::One(value) if is_b_file => {
                    let is_integer =
                        value.trim_start_matches('-').bytes().all(|byte| byte.is_ascii_digit());
                    if !is_integer && !std::mem::replace(&mut has_warned, true) {
                        remark(
                            "warning: a b-file may hold only integers, and these terms are not all integers",
                        );
                    }
                    writeln!(out, "{length} {value}")?;
                }
                Value::One(value) => writeln!(out, "{value}")?,
            }
            progress.advance(1);
        }
        Ok(())
    }

    fn with_hint(&self, error: Error) -> anyhow::Error {
        let is_whole_table =
            self.marks.is_given() && self.rows.as_ref().is_none_or(|rows| rows.end().is_none());
        match error {
            Error::Limit { resource: Resource::Memory | Resource::Arithmetic, .. }
                if is_whole_table =>
            {
                anyhow!(error)
                    .context("cannot compute the whole table (--marks A..B computes some rows)")
            }
            _ => error.into(),
        }
    }

    fn number(&self, value: &BigRational) -> Result<String> {
        self.digits.map_or_else(
            || Ok(fraction(value)),
            |digits| Ok(Decimal::new(value, digits)?.to_string()),
        )
    }

    fn values<'a>(
        &'a self,
        source: &'a Source,
        lengths: &Lengths,
        is_table: bool,
    ) -> Result<Values<'a>> {
        let (range, modulus) = (inclusive(lengths), self.modulus.clone());
        Ok(match (source, self.digits) {
            (Source::Series(series), Some(digits)) => {
                each(lengths.iter().map(move |n| series.decimal_term(&n, digits)), |term| {
                    Value::One(term.to_string())
                })
            }
            (Source::Series(series), None) => {
                each(series.terms_in(range, modulus)?, |term| Value::One(fraction(&term)))
            }
            (Source::Language(weighted, _), None) if self.subject.is_plain(&self.marks) => {
                each(weighted.language().counts_in(range, modulus)?, |count| {
                    Value::One(bignum::decimal(&count))
                })
            }
            _ => Box::new(source.walks_in(lengths)?.flat_map(move |part| {
                let values = part
                    .and_then(|(lengths, walks)| self.values_of_walks(&walks, &lengths, is_table));
                values.unwrap_or_else(|error| Box::new(std::iter::once(Err(error))))
            })),
        })
    }

    fn values_of_walks(
        &self,
        walks: &WeightedWalks,
        lengths: &Lengths,
        is_table: bool,
    ) -> Result<Values<'static>, Error> {
        let (range, modulus) = (inclusive(lengths), self.modulus.clone());
        let rows = self.rows.clone().unwrap_or((..).into());
        Ok(match (is_table, self.digits) {
            (true, Some(digits)) => {
                each(walks.decimal_tables(MARK, rows, range, digits)?, |table| {
                    Value::Table(table.iter().map(Decimal::to_string).collect())
                })
            }
            (true, None) => each(walks.tables(MARK, rows, range, modulus)?, |table| {
                Value::Table(table.iter().map(fraction).collect())
            }),
            (false, Some(digits)) => {
                each(walks.decimal_totals(range, digits)?, |total| Value::One(total.to_string()))
            }
            (false, None) => each(walks.totals(range, modulus)?, |total| {
                Value::One(total.to_number().as_ref().map_or_else(|| total.to_string(), fraction))
            }),
        })
    }

    /// A line for each number of marks, after the length if that is given.
    fn print_table(
        &self,
        length: Option<&BigUint>,
        rows: &[String],
        out: &mut Output,
    ) -> Result<()> {
        let label = length.map(|length| format!("{length}\t")).unwrap_or_default();
        let wanted = self.rows.clone().unwrap_or((..).into());
        let lines = if wanted.end().is_some() { usize::MAX } else { rows.len().max(1) };
        let counts = rows.iter().map(String::as_str).chain(std::iter::repeat("0"));
        for (marks, count) in wanted.iter().zip(counts).take(lines) {
            writeln!(out, "{label}{marks}\t{count}")?;
        }
        Ok(())
    }

    /// The total over lengths without end, or `None` if it is infinite.
    fn total(&self, source: &Source) -> Result<Option<BigRational>> {
        const NEEDS_LENGTHS: &str = "with a variable, a negative weight or --mod, there is no total over all lengths; give -n";
        ensure!(!self.marks.is_given(), "--mark needs a length, as in -n 10");
        let lengths = self.lengths.or_all();
        let moments = match source {
            Source::Series(_) => bail!(
                "a series needs a length or a finite range, as in -n 0..10; for its sum, use `stats`"
            ),
            Source::Language(weighted, _) if self.subject.is_plain(&self.marks) => {
                let reduced = |total: BigUint| {
                    self.modulus.iter().fold(total, |total, modulus| total % modulus)
                };
                let total = busy(|| weighted.language().count_in(lengths))?;
                return Ok(total.map(|total| BigRational::from_integer(reduced(total).into())));
            }
            _ if self.modulus.is_some() || !source.variables().is_empty() => bail!(NEEDS_LENGTHS),
            Source::Matrix(walks) => busy(|| walks.length_moments(lengths)).map_err(Error::from),
            Source::Language(weighted, _) => busy(|| weighted.length_moments(lengths)),
        };
        match moments {
            Err(Error::Series(series::Error::Diverges)) => Ok(None),
            Err(Error::Series(series::Error::NegativeWeight)) => bail!(NEEDS_LENGTHS),
            moments => Ok(Some(moments?.total().clone())),
        }
    }
}

fn inclusive(lengths: &Lengths) -> RangeInclusive<BigUint> {
    lengths.inclusive().expect("-n has an end")
}

fn each<'a, T, E: Into<Error>>(
    results: impl Iterator<Item = Result<T, E>> + 'a,
    value: impl Fn(T) -> Value + 'a,
) -> Values<'a> {
    Box::new(results.map(move |result| result.map(&value).map_err(E::into)))
}
