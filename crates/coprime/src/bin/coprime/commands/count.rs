use std::io::Write;

use anyhow::Result;
use terminal::Output;

use super::List;
use crate::domain::Domain;

/// Print the number of pairs of a degree
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  coprime count 12
  coprime count 1e6 --unordered
  coprime count 6 --by-length")]
pub struct Args {
    #[command(flatten)]
    list: List,

    /// A table instead: for each number k of quotients, the choices of their degrees, middle
    /// terms and constant terms, and the pairs that these make
    #[arg(long)]
    by_length: bool,
}

impl Args {
    pub fn run(self, ring: impl Domain, out: &mut Output) -> Result<()> {
        let halve = u8::from(self.list.unordered);
        if !self.by_length {
            return Ok(writeln!(out, "{}", coprime::count(&ring, self.list.degree)? >> halve)?);
        }
        let rows = self.list.pairs(&ring)?.counts_by_length();
        let progress = out.progress(self.list.degree as u128);
        writeln!(out, "k\tdegrees\tmiddle\tconstant\tpairs")?;
        for row in rows {
            write!(out, "{}\t{}\t", row.length, row.degrees)?;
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
