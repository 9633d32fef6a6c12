use anyhow::{Result, anyhow};
use terminal::{Output, STANDARD_STREAM, big_number, excerpt};

use super::each_input;
use crate::language::LanguageArgs;
use crate::lengths::LengthArgs;
use crate::words::WordFormat;

/// Print the word at an index
#[derive(clap::Args)]
#[command(
    override_usage = "automaton nth [OPTIONS] <REGEX|--file PATH> <I>",
    after_help = "\
Examples:
  automaton nth '[A-Z]{2}[0-9]{4}' 123456
  seq 0 9 | automaton nth --file machine.json -n 20 -"
)]
pub struct Args {
    /// The regex and the index, counted from 0. With --file, give only the index. Give `-` as
    /// the index to read one index from each line of standard input
    #[arg(value_name = "REGEX I", allow_negative_numbers = true)]
    arguments: Vec<String>,

    #[command(flatten)]
    lengths: LengthArgs,

    /// The output format
    #[arg(long, value_enum, default_value_t)]
    format: WordFormat,

    #[command(flatten)]
    language: LanguageArgs,
}

impl Args {
    pub fn run(self, out: &mut Output) -> Result<()> {
        let (language, spelling, argument) =
            self.language.load_before(&self.arguments, "an index")?;
        let words = self.lengths.words(&language)?;
        each_input(argument, |text| {
            if argument == STANDARD_STREAM && text.trim().is_empty() {
                return Ok(());
            }
            let index = big_number(text)
                .map_err(|reason| anyhow!("cannot read the index `{}`: {reason}", excerpt(text)))?;
            let word =
                words.unrank(&index).map_err(|error| self.lengths.explain(error, &language))?;
            self.format.write(&word, &spelling, out)
        })
    }
}
