use std::io::Write;

use anyhow::{Result, anyhow};
use coprime::{Binary, oca};
use terminal::Output;

use super::Pair;

/// Print the period of a pair's map on the cells of its Latin squares
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  coprime period 'x^3 + 1' 'x^3 + x + 1'
  coprime period --rules 90 150

The map sends (row, column) to (entry in the square of F, entry in the square of G). At degree N its
period is at most 4^N - 1. Swapping F and G may change the period.")]
pub struct Args {
    #[command(flatten)]
    pair: Pair,
}

impl Args {
    pub fn run(self, out: &mut Output) -> Result<()> {
        let polys = self.pair.read(&Binary)?;
        let period = oca::period(&polys[0], &polys[1])
            .map_err(|error| anyhow!(self.pair.explain(error, &polys)))?;
        Ok(writeln!(out, "{period}")?)
    }
}
