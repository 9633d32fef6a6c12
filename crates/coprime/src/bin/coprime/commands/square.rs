use std::fmt;
use std::io::Write;

use anyhow::{Result, anyhow, ensure};
use clap::ValueEnum;
use coprime::oca::{self, Square};
use coprime::{BigUint, Ring, gfqx};
use terminal::{Output, big_number, remark};

use crate::reading::{NotationArgs, binary_only};

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
enum SquareFormat {
    /// Aligned columns; a cell of a pair is a,b
    #[default]
    Text,
    /// A line for each row, without a header; a cell of a pair is "a,b"
    Csv,
    /// A list of rows; a cell of a pair is [a, b]
    Json,
    /// A coloured picture, up to order 256
    Svg,
    /// The rule numbers of the cellular automata, with inputs in the mirror image of Wolfram's order
    Rule,
}

/// Print the Latin square of a polynomial, or the two squares of a pair superposed
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  coprime square 'x^2 + 1' 'x^2 + x + 1'
  coprime square --rules 22185 22950
  coprime square 11 13 --format svg -o pair.svg
  coprime square 'x^100 + x + 1' --row 1e20 --column 7

Rows, columns and entries start at 0. A printed square may have up to 4096 rows.")]
pub struct Args {
    /// The polynomial, such as 'x^4+x+1', 19, 0x13 or 0b10011
    f: String,
    /// A second polynomial of the same degree
    g: Option<String>,

    /// Print only the entry in this row, at any degree
    #[arg(long, value_name = "R", value_parser = big_number, requires = "column", conflicts_with = "format")]
    row: Option<BigUint>,

    /// The column of that entry
    #[arg(long, value_name = "C", value_parser = big_number, requires = "row")]
    column: Option<BigUint>,

    /// The output format
    #[arg(long, value_enum, default_value_t)]
    format: SquareFormat,

    #[command(flatten)]
    notation: NotationArgs,
}

enum Rule {
    Linear(gfqx::Poly),
    /// The number of any other.
    Other(BigUint),
}

impl Rule {
    fn square(&self) -> Result<Square, oca::Error> {
        match self {
            Self::Linear(poly) => Square::over(poly),
            Self::Other(number) => Square::of_rule(number),
        }
    }

    fn number(&self) -> Result<BigUint, oca::Error> {
        match self {
            Self::Linear(poly) => oca::rule_number(&(&poly.to_integer()).into()),
            Self::Other(number) => Ok(number.clone()),
        }
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Linear(poly) => poly.fmt(out),
            Self::Other(_) => out.write_str("a rule with no polynomial"),
        }
    }
}

impl Args {
    fn read(&self, ring: &impl Ring, text: &str) -> Result<Rule> {
        match (self.notation.read(ring, text), big_number(text.trim())) {
            (Ok(poly), _) => Ok(Rule::Linear(gfqx::Poly::from_integer(
                ring.coefficient_field(),
                &ring.integer_of(&poly),
            ))),
            (Err(_), Ok(number)) if self.notation.rules && ring.order() == 2 => {
                Ok(Rule::Other(number))
            }
            (Err(error), _) => Err(error),
        }
    }

    pub fn run(self, ring: impl Ring, out: &mut Output) -> Result<()> {
        let texts: Vec<&str> = [&self.f].into_iter().chain(&self.g).map(String::as_str).collect();
        let rules = texts.iter().map(|text| self.read(&ring, text)).collect::<Result<Vec<_>>>()?;
        let explain = |error| anyhow!(self.notation.explain(error, &texts, &rules));
        let squares =
            rules.iter().map(|rule| rule.square().map_err(explain)).collect::<Result<Vec<_>>>()?;
        if let [first, second] = &squares[..] {
            let is_linear = rules.iter().all(|rule| matches!(rule, Rule::Linear(_)));
            match first.is_orthogonal_to(second) {
                Ok(true) | Err(oca::Error::DegreeTooLarge { .. }) => {}
                Ok(false) if is_linear => remark(
                    "warning: the polynomials have a common factor, so the squares are not orthogonal",
                ),
                Ok(false) => remark("warning: the squares are not orthogonal"),
                Err(error) => return Err(explain(error)),
            }
        }
        let line = |numbers: Result<Vec<BigUint>, oca::Error>, separator| {
            anyhow::Ok(numbers?.iter().map(BigUint::to_string).collect::<Vec<_>>().join(separator))
        };
        if let Some((row, column)) = self.row.as_ref().zip(self.column.as_ref()) {
            return Ok(writeln!(
                out,
                "{}",
                line(squares.iter().map(|square| square.entry(row, column)).collect(), ",")?
            )?);
        }
        if self.format == SquareFormat::Rule {
            binary_only(&ring, "the rule format")?;
            return Ok(writeln!(out, "{}", line(rules.iter().map(Rule::number).collect(), " ")?)?);
        }
        let limit = if self.format == SquareFormat::Svg {
            Square::MAX_DRAWN_ORDER
        } else {
            Square::MAX_ORDER
        };
        ensure!(
            squares[0].order() <= limit.into(),
            "the square exceeds the limit of {limit} rows for this format; --row and --column give one entry"
        );
        if self.format == SquareFormat::Svg {
            return Ok(out.write_all(squares[0].to_svg(squares.get(1))?.as_bytes())?);
        }
        self.write_rows(&squares, out)
    }

    fn write_rows(&self, squares: &[Square], out: &mut Output) -> Result<()> {
        let (rows, mut others) =
            (squares[0].rows()?, squares.get(1).map(Square::rows).transpose()?);
        let (order, width) = (rows.len(), (rows.len() - 1).to_string().len());
        for (at, row) in rows.enumerate() {
            let other = others.as_mut().and_then(Iterator::next);
            let cell = |(column, a): (usize, u32)| match (
                self.format,
                other.as_ref().map(|other| other[column]),
            ) {
                (SquareFormat::Text, None) => format!("{a:width$}"),
                (SquareFormat::Text, Some(b)) => format!("{a:width$},{b:<width$}"),
                (_, None) => a.to_string(),
                (SquareFormat::Csv, Some(b)) => format!("\"{a},{b}\""),
                (_, Some(b)) => format!("[{a}, {b}]"),
            };
            let cells: Vec<String> = row.into_iter().enumerate().map(cell).collect();
            let (open, close) =
                (if at == 0 { '[' } else { ' ' }, if at + 1 == order { ']' } else { ',' });
            match self.format {
                SquareFormat::Text => writeln!(out, "{}", cells.join(" ").trim_end()),
                SquareFormat::Csv => writeln!(out, "{}", cells.join(",")),
                _ => writeln!(out, "{open}[{}]{close}", cells.join(", ")),
            }?;
        }
        Ok(())
    }
}
