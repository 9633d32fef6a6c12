use std::io::Write;

use anyhow::Result;
use automaton::input::{Comparison, Languages};
use terminal::{Output, answer, busy, remark};

use crate::language::LanguageArgs;
use crate::words::WordFormat;

/// The arguments of a command that compares two languages.
#[derive(clap::Args)]
pub struct TwoLanguages {
    /// A regex for each language that is not given by --file or --regex-file
    #[arg(value_name = "REGEX")]
    regexes: Vec<String>,

    /// The output format
    #[arg(long, value_enum, default_value_t)]
    format: WordFormat,

    #[command(flatten)]
    language: LanguageArgs,
}

/// Test whether two languages are equal: print `equal`, or print a shortest counterexample and exit 1
#[derive(clap::Args)]
#[command(
    override_usage = "automaton equiv [OPTIONS] <REGEX|--file PATH> <REGEX|--file PATH>",
    after_help = "\
Examples:
  automaton equiv '(a|b)*' '(a*b*)*'
  automaton equiv '[01]*' '(0|10)*1?' --avoid 11
  automaton equiv --file answer.jff --file solution.jff

If one language is a file and the other a regex, the file is the first language. Changes such as
--avoid apply only to the first language."
)]
pub struct EquivArgs {
    #[command(flatten)]
    both: TwoLanguages,
}

/// Test whether the first language is a subset of the second: print `yes`, or print a shortest
/// counterexample and exit 1
#[derive(clap::Args)]
#[command(
    override_usage = "automaton subset [OPTIONS] <REGEX|--file PATH> <REGEX|--file PATH>",
    after_help = "\
Examples:
  automaton subset '[1-9][0-9]*' '[0-9]+'
  automaton subset '[01]*' '0*(10+)*1?' --avoid 11

If one language is a file and the other a regex, the file is the first language. Changes such as
--avoid apply only to the first language."
)]
pub struct SubsetArgs {
    #[command(flatten)]
    both: TwoLanguages,
}

/// Test whether two languages share a word: print `yes` and the first such word, or print `no` and
/// exit 1
#[derive(clap::Args)]
#[command(
    override_usage = "automaton overlap [OPTIONS] <REGEX|--file PATH> <REGEX|--file PATH>",
    after_help = "\
Examples:
  automaton overlap '[a-z]+' '[0-9a-f]{4}'
  automaton overlap '/users/[^/]+' '/[a-z]+/new'

If one language is a file and the other a regex, the file is the first language. Changes such as
--avoid apply only to the first language."
)]
pub struct OverlapArgs {
    #[command(flatten)]
    both: TwoLanguages,
}

impl OverlapArgs {
    pub fn run(self, out: &mut Output) -> Result<bool> {
        let loaded = self.both.language.load(&self.both.regexes, 2)?;
        let Some(word) = counterexample(Comparison::Disjoint, &loaded)? else {
            return answer(false, writeln!(out, "no").map_err(Into::into));
        };
        let mut lines = b"yes\n".to_vec();
        self.both.format.append(&word, &loaded.spelling, &mut lines)?;
        if word.is_empty() {
            remark(format_args!("both have the empty word"));
        }
        answer(true, out.write_all(&lines).map_err(Into::into))
    }
}

impl EquivArgs {
    pub fn run(self, out: &mut Output) -> Result<bool> {
        self.both.ask(Comparison::Equal, ["equal", "not equal"], out)
    }
}

impl SubsetArgs {
    pub fn run(self, out: &mut Output) -> Result<bool> {
        self.both.ask(Comparison::Subset, ["yes", "not a subset"], out)
    }
}

/// Prints any note on the alphabet.
fn counterexample(comparison: Comparison, loaded: &Languages) -> Result<Option<Vec<char>>> {
    let (first, second) = (&loaded.languages[0], &loaded.languages[1]);
    let (word, note) = busy(|| comparison.decide(first, second, loaded.guesses_alphabet))?;
    if let Some(note) = note {
        remark(format_args!("note: {note}; --unicode compares them over all characters"));
    }
    Ok(word)
}

impl TwoLanguages {
    fn ask(&self, comparison: Comparison, [yes, no]: [&str; 2], out: &mut Output) -> Result<bool> {
        let loaded = self.language.load(&self.regexes, 2)?;
        let Some(word) = counterexample(comparison, &loaded)? else {
            writeln!(out, "{yes}")?;
            return Ok(true);
        };
        let is_in_first = loaded.languages[0].contains(&word)?;
        let which = &self.language.names(&self.regexes)[usize::from(!is_in_first)];
        let word_name = if word.is_empty() { "the empty word" } else { "this word" };
        remark(format_args!("{no}: only {which} has {word_name}"));
        answer(false, self.format.write(&word, &loaded.spelling, out))
    }
}
