use std::io::Write;
use std::ops::RangeInclusive;

use anyhow::{Result, bail, ensure};
use automaton::series::{self, MultiPolynomial};
use automaton::{BigUint, Error, Lengths};
use terminal::{Output, big_number, busy, busy_if, remark};

use super::formulas::fraction;
use crate::lengths::LengthArgs;
use crate::subject::{Source, Subject};
use crate::weights::{MARK, MarkArgs};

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

With -n N or -n A..B, there is one count for each length. Without -n, or with -n A.., the output is
the total, or `infinite`. With weights, each word counts as its weight. With --mark or --mark-word,
each line has a number k and the count of words with k marks; for a range, the length comes first.
If a weight has a variable, each count is a polynomial instead, in which u counts the marks.")]
pub struct Args {
    #[command(flatten)]
    lengths: LengthArgs,

    /// Reduce each count modulo this number. The length may then be huge, unless you use --mark, --mark-word or a variable in --weight
    #[arg(long = "mod", value_name = "M", value_parser = big_number)]
    modulus: Option<BigUint>,

    /// The output format
    #[arg(long, value_enum, default_value_t)]
    format: CountFormat,

    #[command(flatten)]
    marks: MarkArgs,

    #[command(flatten)]
    subject: Subject,
}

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
        let source = self.subject.load(&self.marks)?;
        let Some(lengths) = self.lengths.bounded() else {
            return Ok(writeln!(out, "{}", self.total(&source)?.as_deref().unwrap_or("infinite"))?);
        };
        let modulus = self.modulus.clone();
        let is_table = self.marks.is_given() && source.variables().iter().all(|&name| name == MARK);
        let text = |length: &BigUint, total: MultiPolynomial| match is_table {
            true => table(lengths.only().is_none().then_some(length), &total),
            false => total.to_number().as_ref().map_or_else(|| total.to_string(), fraction),
        };
        match &source {
            Source::Series(series) => {
                let terms = || series.terms_in(inclusive(lengths), modulus);
                self.print(lengths, out, terms, |_, term| fraction(&term))
            }
            Source::Matrix(walks) => {
                self.print(lengths, out, || walks.totals(inclusive(lengths), modulus), text)
            }
            Source::Language(weighted, _) if self.is_plain() => {
                let counts = || weighted.language().counts_in(inclusive(lengths), modulus);
                self.print(lengths, out, counts, |_, count| bignum::decimal(&count))
            }
            Source::Language(weighted, _) => {
                self.print(lengths, out, || weighted.counts_in(lengths.clone(), modulus), text)
            }
        }
    }

    fn is_plain(&self) -> bool {
        !self.marks.is_given() && !self.subject.weights.is_given()
    }

    /// Prints the text of each length's value, and shows that work is under way.
    fn print<T, E: Into<Error>, I: Iterator<Item = Result<T, E>>>(
        &self,
        lengths: &Lengths,
        out: &mut Output,
        values: impl FnOnce() -> Result<I, E>,
        text: impl Fn(&BigUint, T) -> String,
    ) -> Result<()> {
        let mut values = busy(values).map_err(E::into)?;
        let progress = out
            .progress(lengths.count().and_then(|count| count.try_into().ok()).unwrap_or(u128::MAX));
        let mut has_warned = false;
        for length in lengths.iter() {
            let next = || {
                values.next().expect("each length has a value").map(|value| text(&length, value))
            };
            let value = busy_if(length == *lengths.start(), next).map_err(E::into)?;
            if self.format == CountFormat::Bfile {
                let is_integer =
                    value.trim_start_matches('-').bytes().all(|byte| byte.is_ascii_digit());
                if !is_integer && !std::mem::replace(&mut has_warned, true) {
                    remark(
                        "warning: a b-file may hold only integers, and these terms are not all integers",
                    );
                }
                write!(out, "{length} ")?;
            }
            writeln!(out, "{value}")?;
            progress.advance(1);
        }
        Ok(())
    }

    /// The total over lengths without end, or `None` if it is infinite.
    fn total(&self, source: &Source) -> Result<Option<String>> {
        const NEEDS_LENGTHS: &str = "with a variable, a negative weight or --mod, there is no total over all lengths; give -n";
        ensure!(!self.marks.is_given(), "--mark needs a length, as in -n 10");
        let lengths = self.lengths.or_all();
        let moments = match source {
            Source::Series(_) => bail!(
                "a series needs a length or a finite range, as in -n 0..10; for its sum, use `stats`"
            ),
            Source::Language(weighted, _) if self.is_plain() => {
                let reduced = |total: BigUint| {
                    self.modulus.iter().fold(total, |total, modulus| total % modulus)
                };
                let total = busy(|| weighted.language().count_in(lengths))?;
                return Ok(total.map(|total| bignum::decimal(&reduced(total))));
            }
            _ if self.modulus.is_some() || !source.variables().is_empty() => bail!(NEEDS_LENGTHS),
            Source::Matrix(walks) => busy(|| walks.length_moments(lengths)).map_err(Error::from),
            Source::Language(weighted, _) => busy(|| weighted.length_moments(lengths)),
        };
        match moments {
            Err(Error::Series(series::Error::Diverges)) => Ok(None),
            Err(Error::Series(series::Error::NegativeWeight)) => bail!(NEEDS_LENGTHS),
            moments => Ok(Some(fraction(moments?.total()))),
        }
    }
}

fn inclusive(lengths: &Lengths) -> RangeInclusive<BigUint> {
    lengths.inclusive().expect("-n has an end")
}

/// A line for each number of marks, after the length if that is given.
fn table(length: Option<&BigUint>, total: &MultiPolynomial) -> String {
    let label = length.map(|length| format!("{length}\t")).unwrap_or_default();
    let mut counts = total.coefficients_of(MARK).expect("the mark is the only variable");
    counts.resize(counts.len().max(1), Default::default());
    let line = |(marks, count)| format!("{label}{marks}\t{}", fraction(count));
    Vec::from_iter(counts.iter().enumerate().map(line)).join("\n")
}
