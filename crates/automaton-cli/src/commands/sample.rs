use std::io::Write;

use anyhow::{Result, anyhow};
use automaton::input::{Languages, Spelling};
use automaton::{Error, Random, Sampling};
use terminal::{Output, busy, busy_if, number};

use crate::language::OneLanguage;
use crate::lengths::LengthArgs;
use crate::weights::{MarkArgs, WeightArgs, check_numbers};
use crate::words::WordFormat;

/// Print random words: uniformly, or in proportion to their weights
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  automaton sample '\\w{16}' --and '.*\\d.*'
  automaton sample '(a|ab)*' -n 20 --count 5 --seed 1
  automaton sample '[a-z]+@[a-z]+\\.org' --length-first --distinct --count 100")]
pub struct Args {
    #[command(flatten)]
    lengths: LengthArgs,

    /// How many words
    #[arg(long, value_name = "K", default_value_t = 1, value_parser = number::<u64>)]
    count: u64,

    /// Never repeat a word. If --count is the number of words, the output is a shuffle
    #[arg(long, conflicts_with_all = ["weights", "word_weights", "uniform", "markov"])]
    distinct: bool,

    /// Choose a length uniformly, and then a word of that length. If -n sets no upper bound, the
    /// lengths go up to 32 more than the shortest
    #[arg(long)]
    length_first: bool,

    /// A seed, which gives the same words on every machine and in every release [default: random]
    #[arg(long, value_name = "S", value_parser = number::<u64>)]
    seed: Option<u64>,

    /// The output format
    #[arg(long, value_enum, default_value_t)]
    format: WordFormat,

    #[command(flatten)]
    weights: WeightArgs,

    #[command(flatten)]
    language: OneLanguage,
}

impl Args {
    pub fn run(self, out: &mut Output) -> Result<()> {
        let mut loaded = self.language.load_all()?;
        let sampling =
            Sampling::new().with_distinct(self.distinct).with_length_first(self.length_first);
        if self.weights.is_given() {
            return self.by_weight(&mut loaded, sampling, out);
        }
        let (language, spelling) = (&loaded.languages[0], &loaded.spelling);
        let explain = |error| self.lengths.explain(error, language);
        let needs_the_dfa = self.lengths.bounded().is_none() && !self.length_first;
        let mut sampler = busy(|| language.sampler(self.lengths.or_all(), sampling)).map_err(
            |error| match error {
                Error::Limit { .. } if needs_the_dfa => {
                    anyhow!(error).context("without -n or --length-first the whole DFA is needed")
                }
                _ => explain(error),
            },
        )?;
        busy(|| sampler.check(self.count)).map_err(|error| match error {
            Error::Invalid { .. } if self.length_first && self.lengths.bounded().is_none() => {
                anyhow!(
                    "{error} within {} of the shortest length; -n chooses other lengths",
                    Sampling::SPAN
                )
            }
            _ => explain(error),
        })?;
        self.print(spelling, out, |random, word| sampler.draw_into(random, word).map_err(explain))
    }

    fn by_weight(
        &self,
        loaded: &mut Languages,
        sampling: Sampling,
        out: &mut Output,
    ) -> Result<()> {
        let weighted = self.weights.weigh(loaded, &MarkArgs::default())?;
        check_numbers(&weighted.variables())?;
        let sampler = busy(|| weighted.sampler(self.lengths.or_all(), sampling)).map_err(
            |error| match error {
                Error::Empty => anyhow!("no word of these lengths has a weight above 0"),
                _ => error.into(),
            },
        )?;
        self.print(&loaded.spelling, out, |random, word| {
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
            self.format.append(&word, spelling, &mut line)?;
            out.write_all(&line)?;
            progress.advance(1);
        }
        Ok(())
    }
}
