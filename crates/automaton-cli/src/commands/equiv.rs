use std::io::Write;

use anyhow::Result;
use automaton::Note;
use terminal::{Output, answer, busy, remark};

use crate::language::LanguageArgs;
use crate::spelling::WordFormat;

/// Print `equal`, or the shortest word that is in just one of two languages and exit 1
#[derive(clap::Args)]
#[command(
    override_usage = "automaton equiv [OPTIONS] <REGEX|--file PATH> <REGEX|--file PATH>",
    after_help = "\
Examples:
  automaton equiv '(a|b)*' '(a*b*)*'
  automaton equiv '[01]*' '(0|10)*1?' --avoid 11
  automaton equiv --file answer.jff --file solution.jff

Files count as coming before regexes. Changes such as --avoid apply to the first language."
)]
pub struct Args {
    /// The languages that do not come from files
    #[arg(value_name = "REGEX")]
    regexes: Vec<String>,

    /// How the word is written
    #[arg(long, value_enum, default_value_t)]
    format: WordFormat,

    #[command(flatten)]
    language: LanguageArgs,
}

impl Args {
    pub fn run(self, out: &mut Output) -> Result<bool> {
        let ([first, second], spelling) = self.language.load(&self.regexes)?;
        let Some(word) = busy(|| first.distinguishing_word(&second))? else {
            writeln!(out, "equal")?;
            if self.language.guesses_alphabet(&self.regexes, &spelling)
                && let Some(note) = busy(|| Note::unicode_difference(&first, &second))
            {
                remark(format_args!("note: {note}; --unicode compares them over all characters"));
            }
            return Ok(true);
        };
        let which = &self.language.names(&self.regexes)[usize::from(!first.accepts(&word)?)];
        remark(format_args!(
            "not equal: only {which} has {} word",
            if word.is_empty() { "the empty" } else { "this" }
        ));
        answer(false, spelling.write(&word, self.format, out))
    }
}
