//! The `automaton` program.

mod changes;
mod commands;
mod files;
mod kinds;
mod language;
mod lengths;
mod limits;
mod patterns;
mod subject;
mod weights;
mod words;

use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;
use clap::{CommandFactory, Parser, Subcommand};
use commands::{
    asymptotic, compare, count, formulas, gf, growth, list, matching, nth, rank, regex, sample,
    show, stats, unambiguous,
};
use terminal::Output;

/// Count, list, index and sample the words of a regular language
///
/// The language is a regex or an automaton file. The program also compares languages, converts them,
/// and finds exact formulas for their counts.
#[derive(Parser)]
#[command(
    name = "automaton",
    version,
    max_term_width = 100,
    after_help = "\
Examples:
  automaton count '(a|ab)*' -n 0..10             # the number of words of each length
  automaton list '[01]*' --avoid 11 -n 4         # the words of length 4 without 11
  automaton sample '[A-Z]{3}-[0-9]{4}'           # a uniformly random word
  automaton closed-form '(a|bb)*'                # a formula for the counts
  automaton regex --file machine.jff             # a regex for an automaton

A regex must match the whole word. If a regex starts with -, put -- before it.
The exit code is 0 for success, 1 for a \"no\" from `match`, `equiv`, `subset`, `overlap` or
`unambiguous`, and 2 for an error."
)]
struct Cli {
    #[command(subcommand)]
    command: Command,

    /// Write to this file, which is created only once the output is complete
    #[arg(short, long, global = true, value_name = "FILE", display_order = 100)]
    output: Option<PathBuf>,
}

#[derive(Subcommand)]
enum Command {
    Count(count::Args),
    List(list::Args),
    Nth(nth::Args),
    Rank(rank::Args),
    Sample(sample::Args),
    Match(matching::Args),
    Regex(regex::Args),
    Equiv(compare::EquivArgs),
    Subset(compare::SubsetArgs),
    Overlap(compare::OverlapArgs),
    Unambiguous(unambiguous::Args),
    Show(show::Args),
    Gf(gf::Args),
    ClosedForm(formulas::ClosedFormArgs),
    Recurrence(formulas::RecurrenceArgs),
    Growth(growth::Args),
    Asymptotic(asymptotic::Args),
    Stats(stats::Args),
    /// Print a tab-completion script for a shell
    #[command(after_help = "Example:\n  source <(automaton completions bash)")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Print the man page
    #[command(after_help = "Example:\n  automaton man -o automaton.1")]
    Man,
}

impl Command {
    fn run(self, out: &mut Output) -> Result<bool> {
        match self {
            Self::Count(args) => args.run(out)?,
            Self::List(args) => args.run(out)?,
            Self::Nth(args) => args.run(out)?,
            Self::Rank(args) => args.run(out)?,
            Self::Sample(args) => args.run(out)?,
            Self::Match(args) => return args.run(out),
            Self::Regex(args) => args.run(out)?,
            Self::Equiv(args) => return args.run(out),
            Self::Subset(args) => return args.run(out),
            Self::Overlap(args) => return args.run(out),
            Self::Unambiguous(args) => return args.run(out),
            Self::Show(args) => args.run(out)?,
            Self::Gf(args) => args.run(out)?,
            Self::ClosedForm(args) => args.run(out)?,
            Self::Recurrence(args) => args.run(out)?,
            Self::Growth(args) => args.run(out)?,
            Self::Asymptotic(args) => args.run(out)?,
            Self::Stats(args) => args.run(out)?,
            Self::Man => terminal::write_man_page(Cli::command(), out)?,
            Self::Completions { shell } => {
                let mut script = Vec::new();
                clap_complete::generate(shell, &mut Cli::command(), "automaton", &mut script);
                out.write_all(&script)?;
            }
        }
        Ok(true)
    }
}

fn main() -> ExitCode {
    let cli = Cli::parse();
    terminal::run(cli.output.as_deref(), |out| cli.command.run(out).map_err(limits::with_remedy))
}
