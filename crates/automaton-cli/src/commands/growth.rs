use std::io::Write;

use anyhow::{Result, bail};
use automaton::series::Growth;
use terminal::{Output, busy, number};

use super::formulas::{FormulaFormat, list};
use crate::subject::Subject;
use crate::weights::MarkArgs;

/// Print how the number of words grows with their length: finite, polynomial or exponential
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  automaton growth 'a*b*c*'
  automaton growth '[01]*' --avoid 11 --digits 50

Degree d means about n^d words of length n; rate r means about r^n. The entropy is log2(r).")]
pub struct Args {
    /// Decimal places, up to 100000. Numbers are cut off, not rounded, so every digit is true
    #[arg(long, value_name = "D", default_value_t = 15, value_parser = number::<usize>)]
    digits: usize,

    /// How the answer is written
    #[arg(long, value_enum, default_value_t)]
    format: FormulaFormat,

    #[command(flatten)]
    subject: Subject,
}

impl Args {
    fn growth(&self) -> Result<Growth> {
        if let Some(series) = self.subject.typed_series(&MarkArgs::default())? {
            return Ok(busy(|| series.growth())?);
        }
        let language = self.subject.load_numbers(&MarkArgs::default())?;
        Ok(busy(|| language.growth())?)
    }

    pub fn run(self, out: &mut Output) -> Result<()> {
        let no_entropy = ("entropy", "0".to_owned());
        let (kind, facts) = match self.growth()? {
            Growth::Finite => ("finite", vec![no_entropy]),
            Growth::Polynomial(degree) => {
                ("polynomial", vec![("degree", degree.to_string()), no_entropy])
            }
            Growth::Exponential(rate) => (
                "exponential",
                vec![
                    ("rate", rate.to_decimal(self.digits)?),
                    ("entropy", busy(|| rate.entropy(self.digits))?),
                ],
            ),
            other => bail!("this program cannot describe the growth {other:?}"),
        };
        let each = |write: &dyn Fn(&str, &str) -> String| {
            facts.iter().map(|(name, value)| write(name, value)).collect::<String>()
        };
        let text = match self.format {
            FormulaFormat::Text => format!(
                "{kind}{} bits per symbol",
                each(&|name, value| format!("\n{name}: {value}"))
            ),
            FormulaFormat::Latex => format!(
                "\\mbox{{{kind}}}{}",
                each(&|name, value| format!(",\\quad \\mbox{{{name}}} = {value}"))
            ),
            FormulaFormat::Sympy => format!(
                "{{'kind': '{kind}'{}}}",
                each(&|name, value| format!(", '{name}': {value}"))
            ),
            FormulaFormat::Pari => list(
                [format!("\"{kind}\"")]
                    .into_iter()
                    .chain(facts.iter().map(|(_, value)| value.clone())),
            ),
            FormulaFormat::Json => {
                let field = |name: &str, value: &str| {
                    if name == "degree" {
                        format!(", \"{name}\": {value}")
                    } else {
                        format!(", \"{name}\": \"{value}\"")
                    }
                };
                format!("{{\"kind\": \"{kind}\"{}}}", each(&field))
            }
        };
        Ok(writeln!(out, "{text}")?)
    }
}
