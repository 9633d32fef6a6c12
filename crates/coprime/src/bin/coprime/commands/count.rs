use std::io::Write;

use anyhow::{Result, ensure};
use coprime::Ring;
use coprime::oca::Partners;
use terminal::{Output, busy};

use super::{Division, Filter, Selected, Selection};
use crate::{partners, search};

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
    selection: Selection,

    /// Print a table by the number k of Euclid quotients: the choices for their degrees, middle
    /// terms and constant terms, and the resulting number of pairs (halved by --unordered)
    #[arg(long, conflicts_with_all = ["max_period", "shard", "with"])]
    by_length: bool,

    #[command(flatten)]
    filter: Filter,

    #[command(flatten)]
    division: Division,
}

impl Args {
    fn partners<R: Ring>(&self, ring: R, partners: Partners<R>) -> Result<String> {
        let search = self.filter.search(&ring, partners.degree())?;
        if search.is_none() {
            ensure!(
                self.division.shard.is_none(),
                "`count --with` uses a formula, so --shard applies to it only together with --max-period"
            );
            return Ok(busy(|| partners.count())?.to_string());
        }
        let numbers = self.division.range(&partners.candidates());
        Ok(partners::Job { ring, partners, search, numbers, threads: self.division.threads() }
            .count()?
            .to_string())
    }

    pub fn run(self, ring: impl Ring, out: &mut Output) -> Result<()> {
        let list = match self.selection.read(&ring)? {
            Selected::List(list) => list,
            Selected::Partners(partners) => {
                return Ok(writeln!(out, "{}", self.partners(ring, partners)?)?);
            }
        };
        let (degree, halve) = (list.degree, u8::from(list.unordered));
        if let Some(search) = self.filter.search(&ring, degree)? {
            let pairs = self.division.part(&list.pairs(&coprime::Binary)?);
            return Ok(writeln!(
                out,
                "{}",
                search::count(&pairs, &search, self.division.threads())?
            )?);
        }
        if !self.by_length {
            let part = self.division.range(&(coprime::count(&ring, degree)? >> halve));
            return Ok(writeln!(out, "{}", part.end - part.start)?);
        }
        let rows = list.pairs(&ring)?.counts_by_length();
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
