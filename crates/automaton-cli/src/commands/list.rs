use std::cell::Cell;
use std::io::{IsTerminal, Write};

use anyhow::Result;
use automaton::{BigUint, Language, Resource};
use terminal::{Output, Progress, big_number};

use crate::language::OneLanguage;
use crate::lengths::LengthArgs;
use crate::words::WordFormat;

/// A count for the progress bar may take some tens of milliseconds.
const QUICK_ARITHMETIC: usize = 30_000_000;
const QUICK_STATES: usize = 20_000;

/// Print the words: shorter words first, and words of equal length in alphabetical order
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  automaton list 'a*b' --limit 5
  automaton list '[ACGT]*' --avoid TATA -n 8
  automaton list '[a-z]{30}' --from 1e40 --limit 3")]
pub struct Args {
    #[command(flatten)]
    lengths: LengthArgs,

    /// Start at this index, counted from 0
    #[arg(long, value_name = "I", value_parser = big_number)]
    from: Option<BigUint>,

    /// Stop after this many words
    #[arg(long, value_name = "K", value_parser = big_number)]
    limit: Option<BigUint>,

    /// The output format
    #[arg(long, value_enum, default_value_t)]
    format: WordFormat,

    #[command(flatten)]
    language: OneLanguage,
}

impl Args {
    pub fn run(self, out: &mut Output) -> Result<()> {
        let (language, spelling) = self.language.load()?;
        let words = self.lengths.words(&language)?;
        let from = self.from.clone().unwrap_or_default();
        let cursor_at = |index: &BigUint| match *index == BigUint::ZERO {
            true => Ok(words.cursor()),
            false => words.cursor_at(index).map_err(|error| self.lengths.explain(error, &language)),
        };
        // Saturated, since no run lists 2^128 words.
        let mut left =
            self.limit.as_ref().and_then(|limit| limit.try_into().ok()).unwrap_or(u128::MAX);
        let progress = self.total(&language, &from).unwrap_or(u128::MAX).min(left);
        let progress =
            if progress < u128::MAX { out.progress(progress) } else { Progress::hidden() };

        out.widen_pipe();
        let met_unclear = Cell::new(false);
        let mut lines = cursor_at(&from)?.lines(self.format.frame(&spelling), |&symbol, out| {
            met_unclear.set(met_unclear.get() || self.format.is_unclear(symbol, &spelling));
            self.format.spell(symbol, &spelling, out)
        });
        let mut next = from;
        while let Some((text, count)) = lines.advance(left.try_into().unwrap_or(usize::MAX))? {
            if met_unclear.get() {
                // Only the plain way stops at the very word that the format cannot show.
                for word in
                    cursor_at(&next)?.into_iter().take(left.try_into().unwrap_or(usize::MAX))
                {
                    self.format.write(&word?, &spelling, out)?;
                }
                break;
            }
            out.write_all(text)?;
            next += count;
            left -= count as u128;
            progress.advance(count as u128);
        }
        Ok(())
    }

    /// The words from `from` on, if someone is watching and they are quickly counted. Listing itself needs no count.
    fn total(&self, language: &Language<char>, from: &BigUint) -> Option<u128> {
        std::io::stderr().is_terminal().then_some(())?;
        let quick = language
            .limits()
            .with(Resource::Arithmetic, QUICK_ARITHMETIC)
            .with(Resource::States, QUICK_STATES);
        let count =
            self.lengths.words(&language.clone().with_limits(quick)).ok()?.count().ok()??;
        (count >= *from).then(|| (count - from).try_into().ok())?
    }
}
