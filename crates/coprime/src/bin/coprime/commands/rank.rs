use std::io::Write;

use anyhow::{Result, anyhow, ensure};
use coprime::{BigUint, Pairs, Ring};
use terminal::{Output, STANDARD_STREAM, busy};

use super::at_line;
use crate::reading::{NotationArgs, with_remedy};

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

    /// Print the index among the pairs with f < g. The polynomials may be given in either order
    #[arg(long)]
    unordered: bool,

    #[command(flatten)]
    notation: NotationArgs,
}

impl Args {
    pub fn run<R: Ring>(self, ring: R, out: &mut Output) -> Result<()> {
        let mut ranker = Ranker { ring: ring.clone(), unordered: self.unordered, last: None };
        if let Some(g) = &self.g {
            let polys = [self.notation.read(&ring, &self.f)?, self.notation.read(&ring, g)?];
            return Ok(writeln!(
                out,
                "{}",
                busy(|| ranker.rank(polys, [&self.f, g], self.notation))?
            )?);
        }
        ensure!(
            self.f == STANDARD_STREAM,
            "give two polynomials as two separate arguments, or - for standard input"
        );
        let mut rows = self.notation.rows(&ring, STANDARD_STREAM.as_ref(), out)?;
        let mut text = String::new();
        loop {
            text.clear();
            let row = rows.next(|f, g| ranker.append_quickly(f, g, &mut text).is_some());
            out.write_all(text.as_bytes())?;
            let Some((row, notation)) = row? else { return Ok(()) };
            let texts = row.cells.each_ref().map(String::as_str);
            let index =
                row.pair.map_err(with_remedy).and_then(|polys| ranker.rank(polys, texts, notation));
            writeln!(out, "{}", at_line(index, row.line)?)?;
        }
    }
}

struct Ranker<R: Ring> {
    ring: R,
    unordered: bool,
    /// The list of the last pair's degree.
    last: Option<Pairs<R>>,
}

impl<R: Ring> Ranker<R> {
    fn rank(
        &mut self,
        polys: [R::Poly; 2],
        texts: [&str; 2],
        notation: NotationArgs,
    ) -> Result<BigUint> {
        let degree = coprime::check(&self.ring, &polys[0], &polys[1]).map_err(|error| {
            anyhow!("the pair is not in the set: {}", notation.explain(error, &texts, &polys))
        })?;
        let pairs = match self.last.take().filter(|pairs| pairs.degree() == degree) {
            Some(pairs) => pairs,
            None => super::pairs(&self.ring, degree, self.unordered)?,
        };
        Ok(self.last.insert(pairs).rank(&polys[0], &polys[1])?)
    }

    /// Adds the line of an index, if the pair is valid and of the last degree.
    fn append_quickly(&self, f: &R::Poly, g: &R::Poly, text: &mut String) -> Option<()> {
        let index = u128::try_from(self.last.as_ref()?.rank(f, g).ok()?).ok()?;
        text.push_str(itoa::Buffer::new().format(index));
        text.push('\n');
        Some(())
    }
}
