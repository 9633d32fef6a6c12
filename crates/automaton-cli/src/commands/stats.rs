use std::io::Write;

use anyhow::{Result, bail, ensure};
use automaton::series::{BigRational, Error, Moments, Monomial, Notation};
use terminal::{Output, busy};

use super::formulas::{FormulaFormat, fraction, list};
use crate::lengths::Lengths;
use crate::subject::Subject;
use crate::weights::{MARK, MarkArgs};

/// Print the total weight of the words, and the mean and variance of their length or of their marks
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  automaton stats '[HT]*HTH' --first --weight H=1/3 --weight T=2/3
  automaton stats '[ACGT]*' --mark-word TATA -n 1000

The mean and the variance take the weights over their total as probabilities.")]
pub struct Args {
    #[command(flatten)]
    lengths: Lengths,

    /// How the answer is written
    #[arg(long, value_enum, default_value_t)]
    format: FormulaFormat,

    #[command(flatten)]
    marks: MarkArgs,

    #[command(flatten)]
    subject: Subject,
}

enum Value {
    Number(BigRational),
    Diverges,
    Undefined,
}

impl Args {
    pub fn run(self, out: &mut Output) -> Result<()> {
        let number =
            |value: Option<&BigRational>| value.cloned().map_or(Value::Undefined, Value::Number);
        let values = match self.moments()? {
            Err(Error::Diverges) => [Value::Diverges, Value::Undefined, Value::Undefined],
            // The usual mend, --mod, is not this command's.
            Err(error @ Error::TooLarge { .. }) => bail!("{error}"),
            moments => {
                let moments = moments?;
                [Some(moments.total()), moments.mean(), moments.variance()].map(number)
            }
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

    fn moments(&self) -> Result<Result<Moments, Error>> {
        if let Some(series) = self.subject.typed_series(&self.marks)? {
            ensure!(self.lengths.range.is_none(), "`stats` takes a series whole, without -n");
            return Ok(busy(|| series.moments()));
        }
        self.subject.weights.check_numbers()?;
        let (language, spelling) = self.subject.load()?;
        let walks = self
            .subject
            .weights
            .weigh(&self.lengths.dfa(&language)?, &self.marks, &spelling)?
            .walks();
        Ok(busy(|| {
            walks.moments(self.marks.is_given().then_some(MARK), self.lengths.range.clone())
        }))
    }
}

fn spell(value: &Value, format: FormulaFormat) -> String {
    let word = match (value, format) {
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
