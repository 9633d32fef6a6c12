use std::io::Write;
use std::path::PathBuf;

use anyhow::Result;
use terminal::{Output, STANDARD_STREAM, answer, remark};

use crate::domain::{Domain, Notation};
use crate::pair_file::PairFile;

/// Print each line of a file that is not a valid pair, and why; exit 1 if there is one
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  coprime check pairs.csv
  coprime list 8 --format hex | coprime check

A valid pair is coprime, of one degree, monic, and has nonzero constant terms.")]
pub struct Args {
    /// A file in any text format of `list`
    #[arg(default_value = STANDARD_STREAM)]
    file: PathBuf,

    #[command(flatten)]
    notation: Notation,
}

impl Args {
    pub fn run(mut self, ring: impl Domain, out: &mut Output) -> Result<bool> {
        let mut file = PairFile::open(&self.file, out)?;
        let (mut valid, mut invalid) = (0u64, 0u64);
        let mut report = Ok(());
        while report.is_ok()
            && let Some((number, texts)) = file.next()?
        {
            if let (0, Ok([f, g])) = (valid + invalid, &texts) {
                self.notation.detect_rules(&ring, [f, g]);
            }
            match texts.and_then(|[f, g]| self.judge(&ring, [&f, &g])) {
                Ok(()) => valid += 1,
                Err(reason) => {
                    invalid += 1;
                    report = writeln!(out, "line {number}: {reason}");
                }
            }
        }
        drop(file);
        let written = report.and_then(|()| out.flush());
        if written.is_ok() {
            remark(format_args!("{valid} valid, {invalid} not valid"));
        }
        answer(invalid == 0, written.map_err(Into::into))
    }

    fn judge(&self, ring: &impl Domain, texts: [&str; 2]) -> Result<(), String> {
        let polys = self.notation.read_pair(ring, texts).map_err(|error| error.to_string())?;
        coprime::check(ring, &polys[0], &polys[1])
            .map(drop)
            .map_err(|error| self.notation.explain(error, &texts, &polys))
    }
}
