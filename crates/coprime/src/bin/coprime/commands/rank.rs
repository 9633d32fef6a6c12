use std::io::Write;

use anyhow::{Result, anyhow, ensure};
use coprime::{Pairs, Ring};
use terminal::{Output, STANDARD_STREAM, busy};

use super::at_line;
use crate::reading::{NotationArgs, with_mend};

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
    notation: NotationArgs,
}

impl Args {
    pub fn run<R: Ring>(self, ring: R, out: &mut Output) -> Result<()> {
        let mut last: Option<Pairs<R>> = None;
        let mut rank = |polys: [R::Poly; 2], texts: [&str; 2], notation: NotationArgs| {
            let degree = coprime::check(&ring, &polys[0], &polys[1]).map_err(|error| {
                anyhow!("the pair is not in the set: {}", notation.explain(error, &texts, &polys))
            })?;
            let pairs = match last.take().filter(|pairs| pairs.degree() == degree) {
                Some(pairs) => pairs,
                None => super::pairs(&ring, degree, self.unordered)?,
            };
            anyhow::Ok(last.insert(pairs).rank(&polys[0], &polys[1])?)
        };
        if let Some(g) = &self.g {
            let polys = [self.notation.read(&ring, &self.f)?, self.notation.read(&ring, g)?];
            return Ok(writeln!(out, "{}", busy(|| rank(polys, [&self.f, g], self.notation))?)?);
        }
        ensure!(
            self.f == STANDARD_STREAM,
            "give two polynomials, each in quotes of its own, or - for standard input"
        );
        for row in self.notation.rows(&ring, STANDARD_STREAM.as_ref(), out)? {
            let (row, notation) = row?;
            let texts = row.cells.each_ref().map(String::as_str);
            let index = row.pair.map_err(with_mend).and_then(|polys| rank(polys, texts, notation));
            writeln!(out, "{}", at_line(index, row.line)?)?;
        }
        Ok(())
    }
}
