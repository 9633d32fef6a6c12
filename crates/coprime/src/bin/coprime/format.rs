//! The `--format` flag of the commands that write pairs.

use std::io::Write;

use anyhow::{Result, ensure};
use clap::ValueEnum;
use coprime::Ring;
use pairfile::{Format, Writer};
use terminal::Output;

use crate::reading::with_remedy;

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
pub enum FormatName {
    /// x^3 + x + 1, x^3 + 1
    #[default]
    Poly,
    /// 11 9
    Int,
    /// 0xb 0x9
    Hex,
    /// 0b1011 0b1001
    Bits,
    /// 11,9 under the header f,g
    Csv,
    /// {"f":"11","g":"9"}
    Jsonl,
    /// 39270 21930: the numbers of the two cellular automaton rules, with inputs in the mirror image of Wolfram's order
    Rule,
    /// Binary: f and then g as little-endian integers, of 4 bytes up to degree 31 and of as many 8-byte words as needed above
    Raw,
    /// x^2 + a*x + (a + 1), x^2 + 1: for GF(p^e), with coefficients written in the generator a, as algebra systems expect
    Generator,
}

impl FormatName {
    /// A writer, if the format suits the ring, the degree and the output.
    pub fn writer<R: Ring>(self, ring: R, degree: usize, out: &Output) -> Result<Writer<R>> {
        let format = match self {
            Self::Poly => Format::Poly,
            Self::Int => Format::Int,
            Self::Hex => Format::Hex,
            Self::Bits => Format::Bits,
            Self::Csv => Format::Csv,
            Self::Jsonl => Format::Jsonl,
            Self::Rule => Format::Rule,
            Self::Raw => Format::Raw,
            Self::Generator => Format::Generator,
        };
        let writer = Writer::new(ring, format, degree).map_err(with_remedy)?;
        ensure!(
            format != Format::Raw || !out.is_terminal(),
            "the raw format is binary and is not sent to a terminal; use -o FILE or a pipe"
        );
        Ok(writer)
    }

    /// Writes the format's header, and returns a writer for the pairs.
    pub fn begin<R: Ring>(self, ring: R, degree: usize, out: &mut Output) -> Result<Writer<R>> {
        let writer = self.writer(ring, degree, out)?;
        out.write_all(writer.format().header().as_bytes())?;
        Ok(writer)
    }
}
