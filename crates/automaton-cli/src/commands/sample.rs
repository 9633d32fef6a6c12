use anyhow::Result;
use automaton::{Error, Random};
use terminal::{Output, busy_if, number};

use crate::language::OneLanguage;
use crate::lengths::Lengths;
use crate::spelling::WordFormat;

/// Print words drawn uniformly and independently, so a word may repeat
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  automaton sample '\\w{16}' --and '.*\\d.*'
  automaton sample '(a|ab)*' -n 20 --count 5 --seed 1")]
pub struct Args {
    #[command(flatten)]
    lengths: Lengths,

    /// How many words
    #[arg(long, value_name = "K", default_value_t = 1, value_parser = number::<u64>)]
    count: u64,

    /// Gives the same words on every machine and in every release [default: the system's randomness]
    #[arg(long, value_name = "S", value_parser = number::<u64>)]
    seed: Option<u64>,

    /// How a word is written
    #[arg(long, value_enum, default_value_t)]
    format: WordFormat,

    #[command(flatten)]
    language: OneLanguage,
}

impl Args {
    pub fn run(self, out: &mut Output) -> Result<()> {
        let (dfa, spelling) = self.language.load()?;
        let words = self.lengths.words(&dfa);
        let mut random =
            self.seed.map_or_else(Random::from_os, |seed| Ok(Random::from_seed(seed)))?;
        if self.lengths.range.is_none() && !dfa.is_finite() {
            return Err(Error::Infinite.into());
        }
        let progress = out.progress(self.count.into());
        for drawn in 0..self.count {
            let word = busy_if(drawn == 0, || words.sample(&mut random))?;
            spelling.write(&word, self.format, out)?;
            progress.advance(1);
        }
        Ok(())
    }
}
