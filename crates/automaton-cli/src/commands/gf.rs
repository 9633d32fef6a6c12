use std::io::Write;

use anyhow::{Result, ensure};
use automaton::series::Polynomial;
use automaton::{Dfa, Node, Regex};
use terminal::{Output, busy};

use super::formulas::{FormulaFormat, coefficients, list};
use super::{marks, regex};
use crate::language::OneLanguage;
use crate::spelling::Spelling;

/// Print the generating function: its coefficient of x^n is the number of words of length n
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  automaton gf '(a|bb)*'
  automaton gf --syntax textbook '(0(0+1)+10*1(0+1))*' --steps
  automaton gf '[01]*' --avoid 11 --mark 1 --format latex")]
pub struct Args {
    /// How the function is written
    #[arg(long, value_enum, default_value_t)]
    format: FormulaFormat,

    /// Also count these letters, by the power of u
    #[arg(long, value_name = "CHARS", allow_hyphen_values = true)]
    mark: Option<String>,

    /// Derive it by the rules of Chomsky and Schützenberger from an unambiguous regex (text only, and
    /// without --mark)
    #[arg(long, conflicts_with = "mark")]
    steps: bool,

    #[command(flatten)]
    language: OneLanguage,
}

impl Args {
    pub fn run(self, out: &mut Output) -> Result<()> {
        let (dfa, spelling) = self.language.load_dfa()?;
        if self.steps {
            return self.derive(&dfa, &spelling, out);
        }
        let json = |[above, below]: [String; 2]| {
            format!(r#"{{"numerator": {above}, "denominator": {below}}}"#)
        };
        let notation = self.format.notation();
        let text = if let Some(mark) = &self.mark {
            let marks = marks(mark, dfa.alphabet(), &spelling)?;
            let series = busy(|| dfa.marked_generating_function(&marks))?;
            let rows = |poly: &Polynomial<Polynomial>| {
                let powers = 0..=poly.degree().unwrap_or(0);
                list(powers.map(|power| coefficients(poly.coefficient(power).coefficients())))
            };
            match notation {
                Some(notation) => series.to_text(notation, "x", "u"),
                None => json([series.numerator(), series.denominator()].map(rows)),
            }
        } else {
            let series = busy(|| dfa.generating_function())?;
            let row = |poly: &Polynomial| coefficients(poly.coefficients());
            match notation {
                Some(notation) => series.to_text(notation, "x"),
                None => json([series.numerator(), series.denominator()].map(row)),
            }
        };
        Ok(writeln!(out, "{text}")?)
    }

    /// A line for each subexpression. The last line is the function alone.
    fn derive(&self, dfa: &Dfa<char>, spelling: &Spelling, out: &mut Output) -> Result<()> {
        ensure!(
            self.format == FormulaFormat::Text,
            "--steps is for reading, and has only the text format"
        );
        let (whole, syntax) = (dfa.to_regex()?, self.language.language.syntax());
        let steps = whole.derivation()?;
        writeln!(out, "unambiguous regex: {}", regex::text(&whole, syntax, spelling)?)?;
        for (part, series) in &steps {
            writeln!(
                out,
                "  {}  ->  {series}  ({})",
                regex::text(part, syntax, spelling)?,
                rule(part)
            )?;
        }
        Ok(writeln!(out, "{}", steps[steps.len() - 1].1)?)
    }
}

fn rule(part: &Regex<char>) -> String {
    match part.node() {
        Node::Union(_) => "sum".to_owned(),
        Node::Concatenation(_) => "product".to_owned(),
        Node::Repetition { min: 0, max: None, .. } => "star: 1/(1 - A)".to_owned(),
        Node::Repetition { min: 1, max: None, .. } => "A/(1 - A)".to_owned(),
        Node::Repetition { min, max: None, .. } => format!("A^{min}/(1 - A)"),
        Node::Repetition { min: 0, max: Some(1), .. } => "1 + A".to_owned(),
        Node::Repetition { min, max: Some(max), .. } if min == max => format!("A^{min}"),
        Node::Repetition { min, max: Some(max), .. } => format!("A^{min} + ... + A^{max}"),
        _ => "x for each letter".to_owned(),
    }
}
