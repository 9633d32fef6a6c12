use std::io::Write;
use std::ops::RangeInclusive;

use anyhow::{Context, Result, anyhow, bail};
use automaton::{Error, Language, Random, Shortlex};
use terminal::{Output, busy, busy_if, number};

use crate::language::OneLanguage;
use crate::lengths::Lengths;
use crate::spelling::{Spelling, WordFormat};
use crate::weights::{MarkArgs, WeightArgs};

/// Without -n, --length-first goes this far past the shortest word. Seeded samples depend on it.
const LENGTHS_PAST_THE_SHORTEST: usize = 32;

/// Print words drawn independently, uniformly or in proportion to their weights, or without repeats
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
    #[arg(long, conflicts_with = "weights")]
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
    weights: WeightArgs,

    #[command(flatten)]
    language: OneLanguage,
}

impl Args {
    pub fn run(self, out: &mut Output) -> Result<()> {
        let (language, spelling) = self.language.load()?;
        if self.weights.is_given() {
            return self.by_weight(&language, &spelling, out);
        }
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
        self.print(&spelling, out, |random, word| sampler.draw_into(random, word).map_err(explain))
    }

    fn by_weight(
        &self,
        language: &Language<char>,
        spelling: &Spelling,
        out: &mut Output,
    ) -> Result<()> {
        self.weights.check_numbers()?;
        let dfa = self.lengths.dfa(language)?;
        let lengths = match self.lengths.small() {
            Some(lengths) => lengths,
            None if self.length_first => first_lengths(language)?,
            None if dfa.is_finite() => {
                0..=dfa.shortlex(..).lengths().last().ok_or(Error::Empty)??
            }
            None => {
                bail!("the language is infinite; choose lengths with -n, as in -n 8 or -n 1..8")
            }
        };
        let weighted = self.weights.weigh(&dfa, &MarkArgs::default(), spelling)?;
        let mut sampler = busy(|| weighted.sampler(lengths)).map_err(|error| match error {
            Error::Empty => anyhow!("no word of these lengths has a weight above 0"),
            _ => error.into(),
        })?;
        if self.length_first {
            sampler = sampler.length_first();
        }
        self.print(spelling, out, |random, word| {
            *word = sampler.draw(random);
            Ok(())
        })
    }

    fn print(
        &self,
        spelling: &Spelling,
        out: &mut Output,
        mut draw: impl FnMut(&mut Random, &mut Vec<char>) -> Result<()>,
    ) -> Result<()> {
        let mut random =
            self.seed.map_or_else(Random::from_os, |seed| Ok(Random::from_seed(seed)))?;
        let progress = out.progress(self.count.into());
        let mut word = Vec::new();
        let mut line = Vec::new();
        for drawn in 1..=self.count {
            busy_if(drawn == 1, || draw(&mut random, &mut word))?;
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
                return Ok(language.shortlex(first_lengths(language)?)?);
            }
            let dfa = language
                .to_dfa()
                .context("without -n or --length-first the whole DFA is needed")?;
            if dfa.is_finite() { Ok(dfa.shortlex(..)) } else { Err(Error::Infinite.into()) }
        })
    }
}

/// The lengths of --length-first without -n.
fn first_lengths(language: &Language<char>) -> Result<RangeInclusive<usize>, Error> {
    let shortest = language.shortest_length()?.ok_or(Error::Empty)?;
    Ok(shortest..=shortest + LENGTHS_PAST_THE_SHORTEST)
}
