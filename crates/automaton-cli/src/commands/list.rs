use std::io::{IsTerminal, Write};

use anyhow::Result;
use automaton::{BigUint, Dfa, Shortlex};
use terminal::{Output, Progress, big_number};

use crate::language::OneLanguage;
use crate::lengths::Lengths;
use crate::spelling::WordFormat;

/// Print the words, shorter ones first and each length in the alphabet's order
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  automaton list 'a*b' --limit 5
  automaton list '[ACGT]*' --avoid TATA -n 8
  automaton list '[a-z]{30}' --from 1e40 --limit 3")]
pub struct Args {
    #[command(flatten)]
    lengths: Lengths,

    /// Start at this index, counted from 0
    #[arg(long, value_name = "I", value_parser = big_number)]
    from: Option<BigUint>,

    /// Stop after this many words
    #[arg(long, value_name = "K", value_parser = big_number)]
    limit: Option<BigUint>,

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
        let from = self.from.clone().unwrap_or_default();
        let mut cursor =
            if from == BigUint::ZERO { words.cursor() } else { words.cursor_at(&from)? };
        // Saturated, since no run lists 2^128 words.
        let mut left =
            self.limit.as_ref().and_then(|limit| limit.try_into().ok()).unwrap_or(u128::MAX);
        let progress = self.total(&dfa, &words, &from).min(left);
        let progress =
            if progress < u128::MAX { out.progress(progress) } else { Progress::hidden() };

        // Only the plain way stops at the very word that the format cannot show.
        let unclear: Vec<_> = dfa
            .alphabet()
            .iter()
            .filter(|&symbol| spelling.is_unclear(symbol, self.format))
            .map(|symbol| [symbol])
            .collect();
        if !unclear.is_empty() && dfa.avoiding(unclear)? != dfa {
            while left > 0
                && let Some(word) = cursor.advance()?
            {
                spelling.write(word, self.format, out)?;
                left -= 1;
            }
            return Ok(());
        }
        let mut lines = cursor.lines(spelling.frame(self.format), |&symbol, out| {
            spelling.spell(symbol, self.format, out)
        });
        while let Some((text, count)) = lines.advance(left.try_into().unwrap_or(usize::MAX))? {
            out.write_all(text)?;
            left -= count as u128;
            progress.advance(count as u128);
        }
        Ok(())
    }

    /// The words from `from` on, if someone is watching and they are quickly counted. Listing itself needs no count.
    fn total(&self, dfa: &Dfa<char>, words: &Shortlex<char>, from: &BigUint) -> u128 {
        let longest = self.lengths.small().map_or(dfa.states().len(), |lengths| *lengths.end());
        let wanted = std::io::stderr().is_terminal()
            && longest.saturating_mul(dfa.states().len()) <= 100_000;
        let count = wanted.then(|| words.count().ok().flatten()).flatten();
        count.and_then(|count| (count - from).try_into().ok()).unwrap_or(u128::MAX)
    }
}
