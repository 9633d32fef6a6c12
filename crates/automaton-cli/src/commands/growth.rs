use std::io::Write;

use anyhow::{Result, bail};
use automaton::series::Growth;
use terminal::{Output, busy, number};

use super::formulas::FormulaFormat;
use crate::subject::{Source, Subject};
use crate::weights::MarkArgs;

/// Print how the number of words grows with their length: finite, polynomial or exponential
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  automaton growth 'a*b*c*'
  automaton growth '[01]*' --avoid 11 --digits 50

Degree d means about n^d words of length n; rate r means about r^n. The entropy is log2(r).")]
pub struct Args {
    /// Decimal places, up to 100000. Numbers are truncated, not rounded, so every digit is correct
    #[arg(long, value_name = "D", default_value_t = 15, value_parser = number::<usize>)]
    digits: usize,

    /// The output format
    #[arg(long, value_enum, default_value_t)]
    format: FormulaFormat,

    #[command(flatten)]
    subject: Subject,
}

impl Args {
    fn growth(&self) -> Result<Growth> {
        match self.subject.load(&MarkArgs::default())? {
            Source::Language(weighted, _) if weighted.variables().is_empty() => {
                Ok(busy(|| weighted.growth())?)
            }
            source => {
                let series = source.series()?;
                Ok(busy(|| series.growth())?)
            }
        }
    }

    pub fn run(self, out: &mut Output) -> Result<()> {
        let growth = self.growth()?;
        let text = match self.format.notation() {
            Some(notation) => busy(|| growth.to_text(notation, self.digits))?,
            None => self.json(growth)?,
        };
        Ok(writeln!(out, "{text}")?)
    }

    fn json(&self, growth: Growth) -> Result<String> {
        Ok(match growth {
            Growth::Finite => r#"{"kind": "finite", "entropy": "0"}"#.to_owned(),
            Growth::Polynomial(degree) => {
                format!(r#"{{"kind": "polynomial", "degree": {degree}, "entropy": "0"}}"#)
            }
            Growth::Exponential(rate) => format!(
                r#"{{"kind": "exponential", "rate": "{}", "entropy": "{}"}}"#,
                rate.to_decimal(self.digits)?,
                busy(|| rate.entropy(self.digits))?
            ),
            other => bail!("this program cannot describe the growth {other:?}"),
        })
    }
}
