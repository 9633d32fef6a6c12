//! The `coprime` program.

mod commands;
mod domain;
mod format;
mod listing;
mod pair_file;

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;
use clap::{Parser, Subcommand};
use commands::{check, count, flip, list, nth, rank, sample, trace};
use coprime::Binary;
use domain::Domain;
use terminal::Output;

/// Lists, counts, indexes and samples the coprime pairs of binary polynomials that have one degree
/// and constant term 1.
#[derive(Parser)]
#[command(
    version,
    max_term_width = 100,
    after_help = "\
Examples:
  coprime list 12                      all 2,796,202 pairs of degree 12
  coprime count 1000                   how many there are at degree 1000
  coprime sample 256 --format hex      one of degree 256, uniformly at random
  coprime rank 'x^3+x+1' 'x^3+1'       the index of a pair

A polynomial is written as x^4+x+1, or as its integer: 19, 0x13 or 0b10011.
The exit code is 0 for success, 1 for a \"no\" from `check`, and 2 for an error."
)]
struct Cli {
    #[command(subcommand)]
    command: Command,

    /// Write to this file, which appears only when it is whole
    #[arg(short, long, global = true, value_name = "FILE", display_order = 100)]
    output: Option<PathBuf>,
}

#[derive(Subcommand)]
enum Command {
    List(list::Args),
    Count(count::Args),
    Nth(nth::Args),
    Rank(rank::Args),
    Sample(sample::Args),
    Trace(trace::Args),
    Flip(flip::Args),
    Check(check::Args),
}

impl Command {
    fn run(self, ring: impl Domain, out: &mut Output) -> Result<bool> {
        match self {
            Self::List(args) => args.run(ring, out)?,
            Self::Count(args) => args.run(ring, out)?,
            Self::Nth(args) => args.run(ring, out)?,
            Self::Rank(args) => args.run(ring, out)?,
            Self::Sample(args) => args.run(ring, out)?,
            Self::Trace(args) => args.run(ring, out)?,
            Self::Flip(args) => args.run(out)?,
            Self::Check(args) => return args.run(ring, out),
        }
        Ok(true)
    }
}

fn main() -> ExitCode {
    let cli = Cli::parse();
    terminal::run(cli.output.as_deref(), |out| cli.command.run(Binary, out))
}
