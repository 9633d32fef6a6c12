use std::io::Write;

use anyhow::{Result, bail, ensure};
use automaton::series::{
    self, BigRational, Decimal, Moments, Monomial, MultiFraction, Notation, SymbolicMoments,
};
use automaton::{Error, Lengths, Note};
use terminal::{Output, busy, remark};

use super::formulas::{FormulaFormat, fraction, list, significant_digits};
use crate::lengths::LengthArgs;
use crate::subject::{Source, Subject};
use crate::weights::{MARK, MarkArgs, check_numbers};

/// Print the total weight of the words, and the mean and variance of their length or of their marks
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  automaton stats '[HT]*HTH' --first --weight H=1/3 --weight T=2/3
  automaton stats '[A-Z]*ABRACADABRA' --first --uniform
  automaton stats '[ACGT]*' --mark-word TATA -n 1000
  automaton stats '[HT]*HH' --first --weight H=p --weight T=1-p

A word's probability is its weight divided by the total weight. If a weight has a variable, the
results are formulas, which hold wherever all weights are positive and the sums converge.")]
pub struct Args {
    #[command(flatten)]
    lengths: LengthArgs,

    /// Print this many significant digits, as in 3.274e-31. They are truncated, not rounded, so every
    /// digit is correct. The lengths may then be huge
    #[arg(long, value_name = "D", value_parser = significant_digits)]
    digits: Option<usize>,

    /// The output format
    #[arg(long, value_enum, default_value_t)]
    format: FormulaFormat,

    #[command(flatten)]
    marks: MarkArgs,

    #[command(flatten)]
    subject: Subject,
}

enum Value {
    Number(BigRational),
    Digits(Decimal),
    Formula(MultiFraction),
    Diverges,
    Undefined,
}

impl Args {
    pub fn run(self, out: &mut Output) -> Result<()> {
        let values = match self.values()? {
            Err(Error::Series(series::Error::Diverges)) => {
                [Value::Diverges, Value::Undefined, Value::Undefined]
            }
            // The usual remedy, --mod, is not this command's.
            Err(error @ Error::Series(series::Error::TooLarge { .. })) => {
                bail!("{error}; --digits D prints its leading digits")
            }
            values => values?,
        };
        let entry = |(name, value): (&str, &Value)| {
            let value = spell(value, self.format);
            match self.format {
                FormulaFormat::Text => format!("{name}: {value}"),
                FormulaFormat::Latex => format!("\\mbox{{{name}}} = {value}"),
                FormulaFormat::Sympy => format!("'{name}': {value}"),
                FormulaFormat::Pari => value,
                FormulaFormat::Json => format!("\"{name}\": {value}"),
            }
        };
        let entries: Vec<String> =
            ["total", "mean", "variance"].into_iter().zip(&values).map(entry).collect();
        let text = match self.format {
            FormulaFormat::Text => entries.join("\n"),
            FormulaFormat::Latex => entries.join(",\\quad "),
            FormulaFormat::Pari => list(entries),
            FormulaFormat::Sympy | FormulaFormat::Json => format!("{{{}}}", entries.join(", ")),
        };
        Ok(writeln!(out, "{text}")?)
    }

    /// The total, the mean and the variance.
    fn values(&self) -> Result<Result<[Value; 3], Error>> {
        let source = self.subject.load(&self.marks)?;
        let lengths = self.lengths.or_all();
        let mark = self.marks.is_given().then_some(MARK);
        let mut variables = source.variables();
        variables.retain(|&name| Some(name) != mark);
        let has_variables = !variables.is_empty();
        if self.digits.is_some() {
            check_numbers(&variables)?;
        }
        ensure!(
            self.lengths.given.is_none() || !matches!(source, Source::Series(_)),
            "`stats` takes a series whole, without -n"
        );
        let values = busy(|| match (&source, mark) {
            _ if let Some(digits) = self.digits => decimals(&source, mark, lengths, digits),
            (Source::Series(series), _) => Ok(numbers(series.moments()?)),
            (Source::Matrix(walks), _) if has_variables => {
                Ok(formulas(walks.symbolic_moments(None, lengths)?))
            }
            (Source::Matrix(walks), _) => Ok(numbers(walks.length_moments(lengths)?)),
            (Source::Language(language, _), _) if has_variables => {
                language.symbolic_moments(mark, lengths).map(formulas)
            }
            (Source::Language(language, _), Some(mark)) => {
                language.variable_moments(mark, lengths).map(numbers)
            }
            (Source::Language(language, _), None) => language.length_moments(lengths).map(numbers),
        });
        if let Err(Error::Series(series::Error::Diverges)) = values
            && let Source::Language(language, spelling) = &source
            && let Some(note) = Note::unweighted(language)
        {
            let note = spelling.write_note(&note);
            remark(format_args!(
                "note: {note}; for probabilities, give every letter a --weight, or add --uniform"
            ));
        }
        Ok(values)
    }
}

fn numbers(moments: Moments) -> [Value; 3] {
    let values = [Some(moments.total()), moments.mean(), moments.variance()];
    values.map(|value| value.cloned().map_or(Value::Undefined, Value::Number))
}

fn decimals(
    source: &Source,
    mark: Option<&str>,
    lengths: Lengths,
    digits: usize,
) -> Result<[Value; 3], Error> {
    let (total, others) = match source {
        Source::Series(series) => series.moments()?.to_decimals(digits),
        Source::Matrix(walks) => walks.decimal_moments(mark, lengths, digits),
        Source::Language(language, _) => {
            language.walks_for(lengths.clone())?.decimal_moments(mark, lengths, digits)
        }
    }?;
    let [mean, variance] =
        others.map_or([Value::Undefined, Value::Undefined], |both| both.map(Value::Digits));
    Ok([Value::Digits(total), mean, variance])
}

fn formulas(moments: SymbolicMoments) -> [Value; 3] {
    let values = [Some(moments.total()), moments.mean(), moments.variance()];
    values.map(|value| value.cloned().map_or(Value::Undefined, Value::Formula))
}

fn spell(value: &Value, format: FormulaFormat) -> String {
    let word = match (value, format) {
        (Value::Formula(formula), _) => {
            return format
                .notation()
                .map_or_else(|| format!("\"{formula}\""), |notation| formula.to_text(notation));
        }
        (Value::Digits(number), _) => {
            return format
                .notation()
                .map_or_else(|| format!("\"{number}\""), |notation| number.to_text(notation));
        }
        (Value::Number(number), FormulaFormat::Json) => return format!("\"{}\"", fraction(number)),
        (Value::Number(number), FormulaFormat::Latex) => {
            return Monomial::from(number.clone()).to_text(Notation::Latex);
        }
        (Value::Number(number), _) => return fraction(number),
        (Value::Undefined, FormulaFormat::Json) => return "null".to_owned(),
        (Value::Undefined, _) => "undefined",
        (Value::Diverges, _) => "diverges",
    };
    match format {
        FormulaFormat::Text => word.to_owned(),
        FormulaFormat::Latex => format!("\\mbox{{{word}}}"),
        _ => format!("\"{word}\""),
    }
}
