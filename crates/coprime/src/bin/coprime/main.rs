//! The `coprime` program.

mod commands;
mod format;
mod listing;
mod partners;
mod reading;
mod search;
mod sink;
mod sorted;

use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;
use clap::{CommandFactory, Parser, Subcommand};
use commands::{
    check, count, derive, factor, families, flip, list, nth, period, rank, rules, sample, square,
    trace,
};
use coprime::{Binary, Field, Ring};
use terminal::Output;

/// List, count, index and sample pairs of coprime polynomials
///
/// A pair is two coprime monic polynomials of the same degree, both with a nonzero constant term.
/// Each pair gives two orthogonal Latin squares.
#[derive(Parser)]
#[command(
    version,
    max_term_width = 100,
    after_help = "\
Examples:
  coprime list 12                      # all 2,796,202 pairs of degree 12
  coprime count 1000                   # how many there are at degree 1000
  coprime sample 256 --format hex      # one of degree 256, uniformly at random
  coprime rank 'x^3+x+1' 'x^3+1'       # the index of a pair
  coprime square 'x^2+1' 'x^2+x+1'     # two orthogonal Latin squares
  coprime list 2 --field 3             # the pairs over GF(3)

A polynomial is written as x^4+x+1, or as its integer: 19, 0x13 or 0b10011.
The exit code is 0 for success, 1 for a \"no\" from `check`, and 2 for an error."
)]
struct Cli {
    #[command(subcommand)]
    command: Command,

    /// Work over the field with Q elements, a prime power up to 256
    #[arg(long, global = true, value_name = "Q", default_value = "2", value_parser = field, display_order = 99, allow_negative_numbers = true)]
    field: Field,

    /// Write to this file, which is created only once the output is complete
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
    Derive(derive::Args),
    Square(square::Args),
    Period(period::Args),
    Families(families::Args),
    Factor(factor::Args),
    Rules(rules::Args),
    /// Print a tab-completion script for a shell
    #[command(after_help = "Example:\n  source <(coprime completions bash)")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Print the man page
    #[command(after_help = "Example:\n  coprime man -o coprime.1")]
    Man,
}

impl Command {
    fn run(self, ring: impl Ring, out: &mut Output) -> Result<bool> {
        let binary_only = || reading::binary_only(&ring, "this command");
        match self {
            Self::List(args) => args.run(ring, out)?,
            Self::Count(args) => args.run(ring, out)?,
            Self::Nth(args) => args.run(ring, out)?,
            Self::Rank(args) => args.run(ring, out)?,
            Self::Sample(args) => args.run(ring, out)?,
            Self::Trace(args) => args.run(ring, out)?,
            Self::Derive(args) => args.run(ring, out)?,
            Self::Square(args) => args.run(ring, out)?,
            Self::Flip(args) => binary_only().and_then(|()| args.run(out))?,
            Self::Period(args) => binary_only().and_then(|()| args.run(out))?,
            Self::Rules(args) => binary_only().and_then(|()| args.run(out))?,
            Self::Families(args) => args.run(ring, out)?,
            Self::Factor(args) => args.run(ring, out)?,
            Self::Man => terminal::write_man_page(Cli::command(), out)?,
            Self::Completions { shell } => {
                let mut script = Vec::new();
                clap_complete::generate(shell, &mut Cli::command(), "coprime", &mut script);
                out.write_all(&script)?;
            }
            Self::Check(args) => return args.run(ring, out),
        }
        Ok(true)
    }
}

fn field(text: &str) -> Result<Field, String> {
    Field::new(terminal::number(text)?).map_err(|error| error.to_string())
}

fn main() -> ExitCode {
    let cli = Cli::parse();
    terminal::run(cli.output.as_deref(), |out| match cli.field.order() {
        2 => cli.command.run(Binary, out),
        _ => cli.command.run(cli.field, out),
    })
}
