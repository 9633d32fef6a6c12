use std::io::Write;

use anyhow::{Context, Result, anyhow};
use automaton::{Error, Language, Random, Shortlex};
use terminal::{Output, busy, busy_if, number};

use crate::language::OneLanguage;
use crate::lengths::Lengths;
use crate::spelling::WordFormat;

/// Without -n, --length-first goes this far past the shortest word. Seeded samples depend on it.
const LENGTHS_PAST_THE_SHORTEST: usize = 32;

/// Print words drawn uniformly and independently, or without repeats
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  automaton sample '\\w{16}' --and '.*\\d.*'
  automaton sample '(a|ab)*' -n 20 --count 5 --seed 1
  automaton sample '[a-z]+@[a-z]+\\.org' --length-first --distinct --count 100")]
pub struct Args {
    #[command(flatten)]
    lengths: Lengths,

    /// How many words
    #[arg(long, value_name = "K", default_value_t = 1, value_parser = number::<u64>)]
    count: u64,

    /// Draw no word twice; with --count equal to the total, a shuffle
    #[arg(long)]
    distinct: bool,

    /// Choose uniformly among the lengths that have words, and then a word. Without -n: from the
    /// shortest word's length to 32 more
    #[arg(long)]
    length_first: bool,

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
        let (language, spelling) = self.language.load()?;
        let explain = |error| self.lengths.explain(error, &language);
        let mut sampler = self.words(&language)?.sampler();
        if self.distinct {
            sampler = sampler.distinct();
        }
        if self.length_first {
            sampler = sampler.length_first();
        }
        busy(|| sampler.check(self.count)).map_err(|error| match error {
            Error::Invalid { .. } if self.length_first && self.lengths.range.is_none() => anyhow!(
                "{error} within {LENGTHS_PAST_THE_SHORTEST} of the shortest length; -n chooses other lengths"
            ),
            _ => explain(error),
        })?;
        let mut random =
            self.seed.map_or_else(Random::from_os, |seed| Ok(Random::from_seed(seed)))?;
        let progress = out.progress(self.count.into());
        let mut word = Vec::new();
        let mut line = Vec::new();
        for drawn in 1..=self.count {
            busy_if(drawn == 1, || sampler.draw_into(&mut random, &mut word)).map_err(explain)?;
            line.clear();
            spelling.append(&word, self.format, &mut line)?;
            out.write_all(&line)?;
            progress.advance(1);
        }
        Ok(())
    }

    fn words(&self, language: &Language<char>) -> Result<Shortlex<char>> {
        if self.lengths.range.is_some() {
            return self.lengths.words(language);
        }
        busy(|| {
            if self.length_first {
                let shortest = language.shortest_length()?.ok_or(Error::Empty)?;
                return Ok(language.shortlex(shortest..=shortest + LENGTHS_PAST_THE_SHORTEST)?);
            }
            let dfa = language
                .to_dfa()
                .context("without -n or --length-first the whole DFA is needed")?;
            if dfa.is_finite() { Ok(dfa.shortlex(..)) } else { Err(Error::Infinite.into()) }
        })
    }
}
