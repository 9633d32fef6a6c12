use std::io::Write;

use anyhow::{Result, ensure};
use terminal::{Output, answer, remark};

use super::{each_input, foreign_symbol};
use crate::language::LanguageArgs;
use crate::words::WordFormat;

/// Test whether a word is in the language: print `yes`, or print `no` and exit 1
#[derive(clap::Args)]
#[command(
    override_usage = "automaton match [OPTIONS] <REGEX|--file PATH> <WORD>",
    after_help = "\
Examples:
  automaton match '(a|ab)*' aab
  automaton match --file machine.jff - < words.txt"
)]
pub struct Args {
    /// The regex and the word. With --file, give only the word. Give `-` as the word to read one
    /// word from each line of standard input
    #[arg(value_name = "REGEX WORD", allow_negative_numbers = true)]
    arguments: Vec<String>,

    /// The format of the input words
    #[arg(long, value_enum, default_value_t)]
    format: WordFormat,

    #[command(flatten)]
    language: LanguageArgs,
}

impl Args {
    pub fn run(self, out: &mut Output) -> Result<bool> {
        let (language, spelling, argument) =
            self.language.load_before(&self.arguments, "a word")?;
        let (mut all, mut explained) = (None, false);
        let written = each_input(argument, |text| {
            let word = self.format.read(text, &spelling)?;
            if !explained
                && let Some(reason) = foreign_symbol(&word, language.alphabet(), &spelling)
            {
                remark(format_args!("note: {reason}"));
                explained = true;
            }
            let accepted = language.contains(&word)?;
            *all.get_or_insert(true) &= accepted;
            Ok(writeln!(out, "{}", if accepted { "yes" } else { "no" })?)
        });
        let yes = answer(all == Some(true), written)?;
        ensure!(
            all.is_some(),
            r#"standard input has no word; the word - is written '"-"' with --format jsonl"#
        );
        Ok(yes)
    }
}
