//! The output formats.

#[path = "fast_text.rs"]
mod words;

use std::io::Write;

use anyhow::{Result, ensure};
use clap::ValueEnum;
use coprime::{BigUint, Poly, oca};
use terminal::Output;
pub use words::WordEncoder;

use crate::domain::Domain;

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
pub enum Format {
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
    /// 39270 21930: the numbers of the two cellular automaton rules
    Rule,
    /// f then g, little-endian: 4 bytes each up to degree 31, else the fewest 8-byte words
    Raw,
}

impl Format {
    /// What comes before f, between f and g, and after g.
    pub fn frame(self) -> [&'static str; 3] {
        match self {
            Self::Poly => ["", ", ", "\n"],
            Self::Int | Self::Rule => ["", " ", "\n"],
            Self::Hex => ["0x", " 0x", "\n"],
            Self::Bits => ["0b", " 0b", "\n"],
            Self::Csv => ["", ",", "\n"],
            Self::Jsonl => ["{\"f\":\"", "\",\"g\":\"", "\"}\n"],
            Self::Raw => ["", "", ""],
        }
    }
}

/// Writes pairs of one degree in one format. This is the plain twin of [`WordEncoder`].
pub struct Encoder<D> {
    pub ring: D,
    pub format: Format,
    pub degree: usize,
    /// The bytes of a polynomial in the raw format.
    pub raw_width: usize,
}

impl<D: Domain> Encoder<D> {
    /// [`Encoder::new`], and the header.
    pub fn begin(ring: D, format: Format, degree: usize, out: &mut Output) -> Result<Self> {
        let encoder = Self::new(ring, format, degree, out)?;
        if format == Format::Csv {
            out.write_all(b"f,g\n")?;
        }
        Ok(encoder)
    }

    /// Checks that the format suits the ring, the degree and the output.
    pub fn new(ring: D, format: Format, degree: usize, out: &Output) -> Result<Self> {
        match format {
            Format::Bits => ring.binary_only("the bits format")?,
            Format::Rule => {
                ring.binary_only("the rule format")?;
                oca::rule_number(&Poly::monomial(degree))?;
            }
            _ => {}
        }
        ensure!(
            format != Format::Raw || !out.is_terminal(),
            "the raw format is binary and is not sent to a terminal; use -o FILE or a pipe"
        );
        let greatest = BigUint::from(ring.size()).pow(degree as u32) * 2u32 - 1u32;
        let raw_width = match greatest.bits() as usize {
            ..=32 => 4,
            bits => 8 * bits.div_ceil(64),
        };
        Ok(Self { ring, format, degree, raw_width })
    }

    pub fn write(&self, f: &D::Poly, g: &D::Poly, out: &mut impl Write) -> std::io::Result<()> {
        let [before, between, after] = self.format.frame();
        for (lead, poly) in [(before, f), (between, g)] {
            out.write_all(lead.as_bytes())?;
            self.write_one(poly, out)?;
        }
        out.write_all(after.as_bytes())
    }

    /// One polynomial, without its frame.
    pub fn write_one(&self, poly: &D::Poly, out: &mut impl Write) -> std::io::Result<()> {
        let integer = || self.ring.integer(poly);
        match self.format {
            Format::Poly => write!(out, "{poly}"),
            Format::Int | Format::Csv | Format::Jsonl => match self.ring.small_integer(poly) {
                Some(small) => write!(out, "{small}"),
                None => write!(out, "{}", integer()),
            },
            Format::Hex => write!(out, "{:x}", integer()),
            Format::Bits => write!(out, "{:b}", integer()),
            Format::Rule => write!(
                out,
                "{}",
                oca::rule_number(&Poly::from(&integer())).map_err(std::io::Error::other)?
            ),
            Format::Raw => {
                let mut bytes = integer().to_bytes_le();
                bytes.resize(self.raw_width, 0);
                out.write_all(&bytes)
            }
        }
    }

    /// A bound on the bytes of a pair, for sizing buffers.
    pub fn longest_line(&self) -> usize {
        let digits = |number: usize| number.max(1).ilog10() as usize + 1;
        let coefficient = if self.ring.size() > 2 { digits(self.ring.size()) + 1 } else { 0 };
        let poly = match self.format {
            Format::Poly => (self.degree + 1) * (coefficient + "x^ + ".len() + digits(self.degree)),
            Format::Bits => self.degree + 1,
            Format::Raw => self.raw_width,
            Format::Rule => 1 + (2 << self.degree) / 3,
            _ => self.raw_width * 5 / 2,
        };
        2 * poly + self.format.frame().concat().len()
    }
}
