use std::io::Write;
use std::path::PathBuf;

use anyhow::Result;
use coprime::Ring;
use pairfile::Row;
use terminal::{Output, STANDARD_STREAM, answer, remark};

use crate::reading::{NotationArgs, with_remedy};

/// Check a file of pairs: print each invalid line with the reason, and exit 1 if there is any
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  coprime check pairs.csv
  coprime list 8 --format hex | coprime check

A valid pair is two coprime monic polynomials of the same degree, with nonzero constant terms. Each
line is checked by itself, so duplicates, missing pairs and mixed degrees are not detected.")]
pub struct Args {
    /// A file in any text format of `list`
    #[arg(default_value = STANDARD_STREAM)]
    file: PathBuf,

    #[command(flatten)]
    notation: NotationArgs,
}

impl Args {
    pub fn run(self, ring: impl Ring, out: &mut Output) -> Result<bool> {
        let mut valid = 0u64;
        let mut invalid = 0u64;
        let mut report = Ok(());
        let mut rows = self.notation.rows(&ring, &self.file, out)?;
        loop {
            let count_if_valid =
                |f: &_, g: &_| coprime::check(&ring, f, g).inspect(|_| valid += 1).is_ok();
            let Some((row, notation)) = rows.next(count_if_valid)? else { break };
            let line = row.line;
            match judge(&ring, row, notation) {
                Ok(()) => valid += 1,
                Err(reason) => {
                    invalid += 1;
                    report = writeln!(out, "line {line}: {reason}");
                }
            }
            if report.is_err() {
                break;
            }
        }
        let written = report.and_then(|()| out.flush());
        if written.is_ok() {
            remark(format_args!("{valid} valid, {invalid} not valid"));
        }
        answer(invalid == 0, written.map_err(Into::into))
    }
}

fn judge<R: Ring>(ring: &R, row: Row<R>, notation: NotationArgs) -> Result<(), String> {
    let polys = row.pair.map_err(|error| with_remedy(error).to_string())?;
    let texts = row.cells.each_ref().map(String::as_str);
    let verdict = coprime::check(ring, &polys[0], &polys[1]);
    verdict.map(drop).map_err(|error| notation.explain(error, &texts, &polys))
}
