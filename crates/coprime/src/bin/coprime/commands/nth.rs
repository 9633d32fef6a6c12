use anyhow::{Context, Result};
use coprime::Ring;
use terminal::{Input, Output, STANDARD_STREAM, busy, excerpt};

use super::{List, at_line};
use crate::format::FormatName;

/// Print the pair at an index
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  coprime nth 10 35222
  coprime nth 1000 1e600 --format hex
  seq 0 100 900 | coprime nth 8 -")]
pub struct Args {
    #[command(flatten)]
    list: List,

    /// The index, counted from 0, or - to read one from each line of standard input
    #[arg(value_name = "I", allow_negative_numbers = true)]
    index: String,

    /// The output format
    #[arg(long, value_enum, default_value_t)]
    format: FormatName,
}

impl Args {
    pub fn run(self, ring: impl Ring, out: &mut Output) -> Result<()> {
        let pairs = self.list.pairs(&ring)?;
        let find = |text: &str| {
            let index = notation::natural(text)
                .with_context(|| format!("cannot read the index `{}`", excerpt(text)))?;
            anyhow::Ok(pairs.unrank(&index)?)
        };
        if self.index != STANDARD_STREAM {
            let (f, g) = busy(|| find(&self.index))?;
            return Ok(self.format.begin(ring, pairs.degree(), out)?.write(&f, &g, out)?);
        }
        let writer = self.format.begin(ring, pairs.degree(), out)?;
        let mut input = Input::open(STANDARD_STREAM.as_ref())?;
        while let Some((number, line)) = input.next_line()? {
            if !line.trim().is_empty() {
                let (f, g) = at_line(find(&line), number)?;
                writer.write(&f, &g, out)?;
            }
        }
        Ok(())
    }
}
