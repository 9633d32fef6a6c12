use std::io::Write;

use anyhow::{Result, bail};
use terminal::Output;

use super::{each_input, foreign_symbol};
use crate::language::LanguageArgs;
use crate::lengths::LengthArgs;
use crate::words::WordFormat;

/// Print the index of a word
#[derive(clap::Args)]
#[command(
    override_usage = "automaton rank [OPTIONS] <REGEX|--file PATH> <WORD>",
    after_help = "\
Examples:
  automaton rank '[A-Z]{2}[0-9]{4}' AM3456
  automaton sample '[ab]*' -n 50 --count 3 | automaton rank '[ab]*' -n 50 -"
)]
pub struct Args {
    /// The regex and the word. With --file, give only the word. Give `-` as the word to read one
    /// word from each line of standard input
    #[arg(value_name = "REGEX WORD", allow_negative_numbers = true)]
    arguments: Vec<String>,

    #[command(flatten)]
    lengths: LengthArgs,

    /// The format of the input words
    #[arg(long, value_enum, default_value_t)]
    format: WordFormat,

    #[command(flatten)]
    language: LanguageArgs,
}

impl Args {
    pub fn run(self, out: &mut Output) -> Result<()> {
        let (language, spelling, argument) =
            self.language.load_before(&self.arguments, "a word")?;
        let words = self.lengths.words(&language)?;
        each_input(argument, |text| {
            let word = self.format.read(text, &spelling)?;
            if let Some(reason) = foreign_symbol(&word, language.alphabet(), &spelling) {
                bail!(reason);
            }
            let index =
                words.rank(&word).map_err(|error| self.lengths.explain(error, &language))?;
            Ok(writeln!(out, "{index}")?)
        })
    }
}
