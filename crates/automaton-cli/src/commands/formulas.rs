//! `closed-form` and `recurrence`, and the formats that all formulas share.

use std::io::Write;

use anyhow::Result;
use automaton::series::{
    BigRational, Notation, Rate, RationalClosedForm, RationalSeries, RealClosedForm,
};
use clap::ValueEnum;
use clap::builder::PossibleValue;
use terminal::{Output, busy, remark};

use crate::subject::Subject;

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
pub enum FormulaFormat {
    /// For people
    #[default]
    Text,
    /// For LaTeX's math mode
    Latex,
    /// For SymPy's sympify
    Sympy,
    /// For PARI/GP
    Pari,
    /// Coefficients in ascending order, as strings
    Json,
}

impl FormulaFormat {
    /// `None` for JSON.
    pub fn notation(self) -> Option<Notation> {
        match self {
            Self::Text => Some(Notation::Text),
            Self::Latex => Some(Notation::Latex),
            Self::Sympy => Some(Notation::Sympy),
            Self::Pari => Some(Notation::Pari),
            Self::Json => None,
        }
    }
}

/// As `Display` writes it, but faster for a long one.
pub fn fraction(value: &BigRational) -> String {
    let sign = if *value.numer() < 0.into() { "-" } else { "" };
    let above = bignum::decimal(value.numer().magnitude());
    match value.is_integer() {
        true => format!("{sign}{above}"),
        false => format!("{sign}{above}/{}", bignum::decimal(value.denom().magnitude())),
    }
}

/// Parses the number of significant digits.
pub fn significant_digits(text: &str) -> Result<usize, String> {
    let digits = terminal::number(text)?;
    let is_allowed = (1..=Rate::MAX_PLACES).contains(&digits);
    is_allowed.then_some(digits).ok_or(format!("it must be from 1 to {}", Rate::MAX_PLACES))
}

pub fn list(items: impl IntoIterator<Item = String>) -> String {
    format!("[{}]", items.into_iter().collect::<Vec<_>>().join(", "))
}

/// A JSON list of strings, so that no reader rounds them.
pub fn numbers(numbers: &[impl std::fmt::Display]) -> String {
    list(numbers.iter().map(|number| format!("\"{number}\"")))
}

/// The coefficients of a polynomial, where 0 has one.
pub fn coefficients(coefficients: &[impl std::fmt::Display]) -> String {
    if coefficients.is_empty() { numbers(&[0]) } else { numbers(coefficients) }
}

/// Print a formula for the number of words of length n, exact for every n
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  automaton closed-form '(a|bb)*'
  automaton closed-form '[01]*' --avoid 111 --format sympy
  automaton closed-form --recurrence 'a(n) = 2a(n-1) + 1; a(0) = 0'
  automaton closed-form --series '1/((1-x)(1-x^2)(1-x^3))' --real
  automaton closed-form '[01]*011' --eventually
  automaton closed-form --terms 0,1,3,7,15,31,63

In the text format, [n = 0] is 1 if n is 0, and otherwise 0. The table [2, 0, 1][n mod 3] is 2, 0 or
1 when n mod 3 is 0, 1 or 2.")]
pub struct ClosedFormArgs {
    /// The output format
    #[arg(long, value_enum, default_value_t)]
    format: FormulaFormat,

    /// Replace complex numbers by floors, periodic tables, cosines and sines where possible
    #[arg(long)]
    real: bool,

    /// Leave out the corrections for small n, and say from which n the formula holds
    #[arg(long)]
    eventually: bool,

    #[command(flatten)]
    subject: Subject,
}

impl ClosedFormArgs {
    pub fn run(self, out: &mut Output) -> Result<()> {
        let series = self.subject.series()?;
        let text = if self.real { self.real_text(&series) } else { self.text(&series, out) }?;
        Ok(writeln!(out, "{text}")?)
    }

    fn text(&self, series: &RationalSeries, out: &Output) -> Result<String> {
        let form = busy(|| {
            if self.eventually { series.eventual_closed_form() } else { series.closed_form() }
        })?;
        if form.has_real_form() && out.is_terminal() {
            remark("note: --real writes this without complex numbers");
        }
        Ok(match self.format.notation() {
            Some(notation) => form.to_text(notation, "n"),
            None => format!("{{{}}}", self.json_fields(&form)),
        })
    }

    fn real_text(&self, series: &RationalSeries) -> Result<String> {
        let form = busy(|| match self.eventually {
            true => series.eventual_real_closed_form(),
            false => series.real_closed_form(),
        })?;
        Ok(match self.format.notation() {
            Some(notation) => form.to_text(notation, "n"),
            None => format!("{{{}, {}}}", real_fields(&form), self.json_fields(form.rest())),
        })
    }

    fn json_fields(&self, form: &RationalClosedForm) -> String {
        match self.eventually {
            true => format!(r#""sums": {}, "start": {}"#, sums(form), form.start()),
            false => {
                format!(r#""sums": {}, "corrections": {}"#, sums(form), numbers(form.corrections()))
            }
        }
    }
}

fn sums(form: &RationalClosedForm) -> String {
    list(form.sums().into_iter().map(|sum| {
        let polynomial = numbers(sum.polynomial.coefficients());
        let irreducible = sum.is_irreducible;
        let numerators = list(sum.numerators.iter().map(|poly| coefficients(poly.coefficients())));
        format!(r#"{{"polynomial": {polynomial}, "irreducible": {irreducible}, "numerators": {numerators}}}"#)
    }))
}

fn real_fields(form: &RealClosedForm) -> String {
    let tables = list(form.tables().iter().map(|table| {
        format!(
            r#"{{"power": {}, "ratio": "{}", "values": {}}}"#,
            table.power,
            table.ratio,
            numbers(&table.values)
        )
    }));
    let polynomial = coefficients(form.polynomial().coefficients());
    format!(r#""polynomial": {polynomial}, "tables": {tables}"#)
}

/// A format of formulas, or with `None` a recurrence's signature.
#[derive(Clone, Copy)]
struct RecurrenceFormat(Option<FormulaFormat>);

impl ValueEnum for RecurrenceFormat {
    fn value_variants<'a>() -> &'a [Self] {
        use FormulaFormat::*;
        &[
            Self(Some(Text)),
            Self(Some(Latex)),
            Self(Some(Sympy)),
            Self(Some(Pari)),
            Self(Some(Json)),
            Self(None),
        ]
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        let signature = PossibleValue::new("signature").help("The coefficients, as in (1,1)");
        self.0.map_or(Some(signature), |format| format.to_possible_value())
    }
}

/// Print the shortest linear recurrence for the counts, with its initial terms
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  automaton recurrence '[01]*' --avoid 111
  automaton recurrence '(a|bb)*' --format pari")]
pub struct RecurrenceArgs {
    /// The output format
    #[arg(long, value_enum, default_value = "text")]
    format: RecurrenceFormat,

    #[command(flatten)]
    subject: Subject,
}

impl RecurrenceArgs {
    pub fn run(self, out: &mut Output) -> Result<()> {
        let series = self.subject.series()?;
        let recurrence = busy(|| series.recurrence())?;
        let RecurrenceFormat(Some(format)) = self.format else {
            return Ok(writeln!(out, "{}", recurrence.signature())?);
        };
        if let Some(notation) = format.notation() {
            return Ok(writeln!(out, "{}", recurrence.to_text(notation))?);
        }
        let [coefficients, first] =
            [recurrence.coefficients(), recurrence.first_terms()].map(numbers);
        Ok(writeln!(
            out,
            r#"{{"coefficients": {coefficients}, "start": {}, "first_terms": {first}}}"#,
            recurrence.start()
        )?)
    }
}
