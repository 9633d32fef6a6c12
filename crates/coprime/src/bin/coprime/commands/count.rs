use std::io::Write;

use anyhow::Result;
use coprime::Ring;
use terminal::Output;

use super::{Division, Filter, List};
use crate::search;

/// Print the number of pairs of a degree
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  coprime count 12
  coprime count 1e6 --unordered
  coprime count 6 --by-length
  coprime count 12 --max-period --unordered")]
pub struct Args {
    #[command(flatten)]
    list: List,

    /// A table instead: for each number k of quotients, the choices of their degrees, middle
    /// terms and constant terms, and the pairs that these make (half as many with --unordered)
    #[arg(long, conflicts_with_all = ["max_period", "shard"])]
    by_length: bool,

    #[command(flatten)]
    filter: Filter,

    #[command(flatten)]
    division: Division,
}

impl Args {
    pub fn run(self, ring: impl Ring, out: &mut Output) -> Result<()> {
        let (degree, halve) = (self.list.degree, u8::from(self.list.unordered));
        if let Some(search) = self.filter.search(&ring, degree)? {
            let pairs = self.division.part(&self.list.pairs(&coprime::Binary)?)?;
            return Ok(writeln!(
                out,
                "{}",
                search::count(&pairs, &search, self.division.threads())?
            )?);
        }
        if !self.by_length {
            return Ok(writeln!(
                out,
                "{}",
                self.division.share(coprime::count(&ring, degree)? >> halve)
            )?);
        }
        let rows = self.list.pairs(&ring)?.counts_by_length();
        let progress = out.progress(degree as u128);
        // Over GF(2) there is no choice of leading terms.
        let leading = |text: String| if ring.order() > 2 { text + "\t" } else { String::new() };
        writeln!(out, "k\tdegrees\t{}middle\tconstant\tpairs", leading("leading".to_owned()))?;
        for row in rows {
            write!(
                out,
                "{}\t{}\t{}",
                row.length,
                row.degrees,
                leading(row.leading_terms.to_string())
            )?;
            writeln!(
                out,
                "{}\t{}\t{}",
                row.middle_terms,
                row.constant_terms,
                row.pairs() >> halve
            )?;
            progress.advance(1);
        }
        Ok(())
    }
}
