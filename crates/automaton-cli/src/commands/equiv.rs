use std::io::Write;

use anyhow::Result;
use automaton::{Alphabet, Resource};
use terminal::{Output, answer, busy, excerpt, remark};

use crate::language::{Inputs, LanguageArgs};
use crate::spelling::WordFormat;

/// The second look at two equal languages, over all of Unicode, may take about a second.
const UNICODE_STEPS: usize = 30_000_000;
const UNICODE_BYTES: usize = 64 << 20;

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
        let inputs = self.language.read_inputs(&self.regexes, 2)?;
        let [first, second] = self.language.languages(&inputs, &inputs.alphabet)?;
        let (first, second) = busy(|| anyhow::Ok((first.to_dfa()?, second.to_dfa()?)))?;
        let Some(word) = first.distinguishing_word(&second)? else {
            writeln!(out, "equal")?;
            if self.language.guesses_alphabet(&inputs) {
                self.remark_on_alphabet(&inputs);
            }
            return Ok(true);
        };
        let which =
            &self.language.names(&self.regexes)[usize::from(!first.accepts(word.iter().copied()))];
        remark(format_args!(
            "not equal: only {which} has {} word",
            if word.is_empty() { "the empty" } else { "this" }
        ));
        answer(false, inputs.spelling.write(&word, self.format, out))
    }

    /// Says so if the languages may differ on characters that the default alphabet lacks.
    fn remark_on_alphabet(&self, inputs: &Inputs) {
        let limits = self
            .language
            .limits()
            .with(Resource::Steps, UNICODE_STEPS)
            .with(Resource::Memory, UNICODE_BYTES);
        let difference = || -> Result<_> {
            let both = self.language.languages::<2>(inputs, &Alphabet::unicode())?;
            let [first, second] = both.map(|language| language.with_limits(limits).to_dfa());
            Ok(first?.distinguishing_word(&second?)?)
        };
        let beyond = match busy(difference) {
            Ok(None) => return,
            Ok(Some(word)) => {
                format!("with --unicode they differ on `{}`", excerpt(&String::from_iter(word)))
            }
            Err(_) => "--unicode compares them over all characters".to_owned(),
        };
        remark(format_args!("note: this holds over the default alphabet only; {beyond}"));
    }
}
