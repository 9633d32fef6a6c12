//! The flags that say how polynomials are read, and what to tell when that may have gone wrong.

use std::fmt::Display;
use std::path::Path;

use anyhow::{Result, anyhow};
use clap::ValueEnum;
use coprime::{Binary, Ring};
use pairfile::{Direction, Notation, PeekLines, Reader, Row};
use terminal::{Input, Output, Progress, excerpt, remark};

#[derive(Clone, Copy, ValueEnum)]
enum Coefficients {
    /// The constant term first, as in Sage
    Ascending,
    /// The leading coefficient first, as in galois
    Descending,
}

/// How polynomials are read.
#[derive(Clone, Copy, Default, clap::Args)]
pub struct NotationArgs {
    /// The direction of coefficient lists such as "[1, 1, 0, 0, 1]"
    #[arg(long, value_name = "DIRECTION")]
    coefficients: Option<Coefficients>,

    /// Read numbers as rule numbers, so that 90 is x^2 + 1
    #[arg(long)]
    pub rules: bool,
}

impl NotationArgs {
    fn notation<R: Ring>(&self, ring: &R) -> Result<Notation<R>> {
        let limit = coprime::MAX_DEGREE / ring.order().next_power_of_two().ilog2() as usize;
        let notation = Notation::new(ring.clone()).with_max_degree(limit);
        let notation = match self.coefficients {
            Some(Coefficients::Ascending) => notation.with_direction(Direction::Ascending),
            Some(Coefficients::Descending) => notation.with_direction(Direction::Descending),
            None => notation,
        };
        if !self.rules {
            return Ok(notation);
        }
        binary_only(ring, "--rules")?;
        Ok(notation.with_rules()?)
    }

    /// A polynomial from the command line.
    pub fn read<R: Ring>(&self, ring: &R, text: &str) -> Result<R::Poly> {
        let poly = self.notation(ring)?.read(text).map_err(with_remedy)?;
        if ring.order() == 2 && !self.rules && notation::looks_like_bits(text.trim()) {
            let text = excerpt(text.trim());
            remark(format_args!(
                "note: {text} is read as a decimal number; bits need the prefix 0b"
            ));
        }
        Ok(poly)
    }

    /// The rows of a file. Progress is shown meanwhile.
    pub fn rows<R: Ring>(self, ring: &R, path: &Path, out: &Output) -> Result<Rows<R>> {
        let input = Input::open(path)?;
        let progress = input.size().map_or(Progress::hidden(), |size| out.progress(size.into()));
        Ok(Rows {
            reader: Reader::new(self.notation(ring)?, Lines { input, progress }),
            flags: self,
        })
    }

    /// Why polynomials were refused, and how any bare digits were read: they may have been meant as bits.
    pub fn explain(&self, error: impl Display, texts: &[&str], polys: &[impl Display]) -> String {
        let is_bare =
            |text: &str| text.trim().bytes().all(|byte| byte.is_ascii_digit() || byte == b'_');
        let reading = |(text, poly): (&&str, _)| {
            format!("{} is {}", excerpt(text.trim()), excerpt(&ToString::to_string(poly)))
        };
        let readings: Vec<_> =
            texts.iter().zip(polys).filter(|(text, _)| is_bare(text)).map(reading).collect();
        if readings.is_empty() {
            return error.to_string();
        }
        let reading = if self.rules { "rule numbers" } else { "decimal" };
        let readings = format!("read as {reading}, {}", readings.join(" and "));
        if self.rules {
            format!("{error} ({readings})")
        } else if texts.iter().any(|text| notation::looks_like_bits(text)) {
            format!("{error} ({readings}; bits need the prefix 0b)")
        } else if texts.iter().all(|text| looks_like_rule(text)) {
            // Rule numbers are long, so the remedy comes first.
            format!("{error}; binary rule numbers need --rules ({readings})")
        } else {
            format!("{error} ({readings})")
        }
    }
}

struct Lines {
    input: Input,
    progress: Progress,
}

impl Iterator for Lines {
    type Item = Result<String>;

    fn next(&mut self) -> Option<Self::Item> {
        let line = self.input.next_line().transpose()?.map(|(_, line)| line);
        Some(line.inspect(|line| self.progress.advance(line.len() as u128 + 1)))
    }
}

impl PeekLines for Lines {
    fn skip_lines_while(&mut self, take: impl FnMut(&[u8]) -> bool) -> usize {
        let (lines, bytes) = self.input.skip_lines_while(take);
        self.progress.advance(bytes as u128);
        lines
    }
}

pub struct Rows<R: Ring> {
    reader: Reader<R, Lines>,
    flags: NotationArgs,
}

impl<R: Ring> Rows<R> {
    /// The next row that `quickly` has not dealt with, and the flags as they stand for it.
    pub fn next(
        &mut self,
        quickly: impl FnMut(&R::Poly, &R::Poly) -> bool,
    ) -> Result<Option<(Row<R>, NotationArgs)>> {
        self.reader.take_quickly(quickly);
        let row = self.reader.next().transpose()?;
        if self.reader.notation().reads_rules() && !self.flags.rules {
            remark("note: the first pair is two rule numbers, so all are read as such");
            self.flags.rules = true;
        }
        Ok(row.map(|row| (row, self.flags)))
    }
}

fn looks_like_rule(text: &str) -> bool {
    let poly = Notation::new(Binary).with_rules().and_then(|rules| rules.read(text));
    poly.is_ok_and(|poly| poly.degree() > Some(1))
}

/// Refuses a flag, a format or a command that only GF(2) has.
pub fn binary_only(ring: &impl Ring, what: &str) -> Result<()> {
    anyhow::ensure!(ring.order() == 2, "{what} is binary only; leave out --field");
    Ok(())
}

/// Adds to the library's error the flag that fixes it.
pub fn with_remedy(error: pairfile::Error) -> anyhow::Error {
    let remedy = match &error {
        pairfile::Error::BinaryOnly { .. } => "; leave out --field",
        pairfile::Error::Polynomial { cause, .. } if cause.needs_direction() => {
            " with --coefficients ascending or descending"
        }
        _ => "",
    };
    anyhow!("{error}{remedy}")
}
