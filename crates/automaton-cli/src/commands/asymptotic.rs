use std::io::Write;

use anyhow::Result;
use automaton::series::LeadingTerm;
use terminal::{Output, busy, number};

use super::formulas::{FormulaFormat, list};
use crate::subject::Subject;

/// Print the leading term C * n^k * r^n of the number of words, with one term for each residue of n if needed
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  automaton asymptotic '[01]*' --avoid 11
  automaton asymptotic '(0[01]|10*1[01])*|(aaa)*' --format json
  automaton asymptotic --series '1/((1-x)(1-x^2)(1-x^5))'")]
pub struct Args {
    /// Decimal places after any leading zeros, up to 100000. Numbers are truncated, not rounded, so
    /// every digit is correct
    #[arg(long, value_name = "D", default_value_t = 15, value_parser = number::<usize>)]
    digits: usize,

    /// The output format
    #[arg(long, value_enum, default_value_t)]
    format: FormulaFormat,

    #[command(flatten)]
    subject: Subject,
}

impl Args {
    pub fn run(self, out: &mut Output) -> Result<()> {
        let series = self.subject.series()?;
        let asymptotic = busy(|| series.asymptotic(self.digits))?;
        if let Some(notation) = self.format.notation() {
            return Ok(writeln!(out, "{}", asymptotic.to_text(notation))?);
        }
        let class = |(residue, term): (usize, &Option<LeadingTerm>)| {
            let (constant, power, rate) = match term {
                Some(term) => (term.constant.to_string(), term.power, term.rate.to_string()),
                None => ("0".to_owned(), 0, "0".to_owned()),
            };
            format!(
                r#"{{"residue": {residue}, "constant": "{constant}", "power": {power}, "rate": "{rate}"}}"#
            )
        };
        let classes = asymptotic.classes();
        let json = list(classes.iter().enumerate().map(class));
        Ok(writeln!(out, r#"{{"period": {}, "classes": {json}}}"#, classes.len())?)
    }
}
