use std::io::Write;

use anyhow::{Result, anyhow, ensure};
use coprime::Pairs;
use terminal::{Output, STANDARD_STREAM, busy};

use super::at_line;
use crate::domain::{Domain, Notation};
use crate::pair_file::PairFile;

/// Print the index of a pair
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  coprime rank 'x^3 + x + 1' 'x^3 + 1'
  coprime rank 1327 1533 --unordered
  coprime sample 500 --count 3 | coprime rank -")]
pub struct Args {
    /// The first polynomial, or - to read a pair from each line of standard input
    f: String,
    /// The second polynomial
    g: Option<String>,

    /// The index among the pairs with f < g; either order is taken
    #[arg(long)]
    unordered: bool,

    #[command(flatten)]
    notation: Notation,
}

impl Args {
    pub fn run<D: Domain>(self, ring: D, out: &mut Output) -> Result<()> {
        let mut last: Option<Pairs<D>> = None;
        let mut rank = |texts: [&str; 2], notation: Notation| {
            let polys = notation.read_pair(&ring, texts)?;
            let degree = coprime::check(&ring, &polys[0], &polys[1]).map_err(|error| {
                anyhow!("the pair is not in the set: {}", notation.explain(error, &texts, &polys))
            })?;
            let pairs = match last.take().filter(|pairs| pairs.degree() == degree) {
                Some(pairs) => pairs,
                None => ring.pairs(degree, self.unordered)?,
            };
            anyhow::Ok(last.insert(pairs).rank(&polys[0], &polys[1])?)
        };
        if let Some(g) = &self.g {
            return Ok(writeln!(out, "{}", busy(|| rank([&self.f, g], self.notation))?)?);
        }
        ensure!(
            self.f == STANDARD_STREAM,
            "give two polynomials, each in quotes of its own, or - for standard input"
        );
        let mut file = PairFile::open(STANDARD_STREAM.as_ref(), out)?;
        let (mut notation, mut is_first) = (self.notation, true);
        while let Some((number, texts)) = file.next()? {
            if let (true, Ok([f, g])) = (std::mem::take(&mut is_first), &texts) {
                notation.detect_rules(&ring, [f, g]);
            }
            let index =
                texts.map_err(anyhow::Error::msg).and_then(|[f, g]| rank([&f, &g], notation));
            writeln!(out, "{}", at_line(index, file.name(), number)?)?;
        }
        Ok(())
    }
}
