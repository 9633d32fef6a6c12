use std::io::Write;

use anyhow::Result;
use automaton::Note;
use terminal::{Output, answer, busy, remark};

use crate::language::OneLanguage;
use crate::words::WordFormat;

/// Test whether each word matches a regex in only one way: print `yes`, or print the first word that
/// matches in two ways, with both ways, and exit 1
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  automaton unambiguous '(a|ab)*'
  automaton unambiguous --syntax textbook '(0(0+1)+10*1(0+1))*'

In a way, (2: ...) is the second alternative, and [..., ...] lists the copies of a repetition. The
regex is taken as written, so it cannot have look-around or changes.")]
pub struct Args {
    /// The format of the word
    #[arg(long, value_enum, default_value_t)]
    format: WordFormat,

    #[command(flatten)]
    language: OneLanguage,
}

impl Args {
    pub fn run(self, out: &mut Output) -> Result<bool> {
        let loaded = self.language.load_all()?;
        let (language, spelling) = (&loaded.languages[0], &loaded.spelling);
        let Some(ambiguity) = busy(|| language.as_written()?.ambiguity())? else {
            if loaded.guesses_alphabet
                && let Some(note) = busy(|| Note::unicode_ambiguity(language))
            {
                remark(format_args!("note: {note}; --unicode tests all characters"));
            }
            return answer(true, writeln!(out, "yes").map_err(Into::into));
        };
        let word = if ambiguity.word().is_empty() { "the empty word" } else { "this word" };
        remark(format_args!(
            "ambiguous: {word} matches in two ways; (k: ...) is alternative k, and [...] lists the copies of a repetition"
        ));
        let mut lines = Vec::new();
        self.format.append(ambiguity.word(), spelling, &mut lines)?;
        for way in spelling.write_ways(&ambiguity) {
            writeln!(lines, "{way}")?;
        }
        answer(false, out.write_all(&lines).map_err(Into::into))
    }
}
