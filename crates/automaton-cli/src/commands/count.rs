use std::io::Write;
use std::ops::RangeInclusive;

use anyhow::{Context, Result, ensure};
use automaton::BigUint;
use terminal::{Output, big_number, busy};

use super::marks;
use crate::language::OneLanguage;
use crate::lengths::Lengths;

/// Print the number of words of each length, or without -n the total or `infinite`
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  automaton count '[0-9]{4}'
  automaton count '(a|ab)*' -n 0..10
  automaton count '(a|bb)*' -n 1e18 --mod 1_000_000_007
  automaton count '[01]*' --avoid 11 -n 10 --mark 1")]
pub struct Args {
    #[command(flatten)]
    lengths: Lengths,

    /// Reduce each count modulo this number; without --mark, a length may then be of any size
    #[arg(long = "mod", value_name = "M", value_parser = big_number)]
    modulus: Option<BigUint>,

    /// Count by the number k of these letters: lines of k and the count, after the length if -n
    /// is a range
    #[arg(long, value_name = "CHARS", allow_hyphen_values = true)]
    mark: Option<String>,

    #[command(flatten)]
    language: OneLanguage,
}

impl Args {
    pub fn run(self, out: &mut Output) -> Result<()> {
        ensure!(self.modulus != Some(BigUint::ZERO), "--mod must be at least 1");
        let (language, spelling) = self.language.load()?;
        if let Some(mark) = &self.mark {
            let lengths = self.lengths.small().context("--mark needs a length, as in -n 10")?;
            let is_exact =
                |range: &RangeInclusive<BigUint>| *range.start() == (*lengths.start()).into();
            ensure!(
                lengths.start() == lengths.end()
                    || self.lengths.range.as_ref().is_some_and(is_exact),
                "with --mark, a range of lengths must start below {}",
                usize::MAX
            );
            let dfa = busy(|| match lengths.start() == lengths.end() {
                true => language.dfa_for_length(*lengths.end()),
                false => language.to_dfa(),
            })?;
            let rows = dfa.distributions(
                &marks(mark, dfa.alphabet(), &spelling)?,
                lengths.clone(),
                self.modulus,
            );
            for (length, counts) in lengths.clone().zip(rows) {
                let label = if lengths.start() < lengths.end() {
                    format!("{length}\t")
                } else {
                    String::new()
                };
                let mut counts = counts?;
                counts.resize(counts.len().max(1), BigUint::ZERO);
                counts
                    .iter()
                    .enumerate()
                    .try_for_each(|(marked, count)| writeln!(out, "{label}{marked}\t{count}"))?;
            }
            return Ok(());
        }
        let Some(lengths) = self.lengths.range else {
            return Ok(match (busy(|| language.shortlex(..)?.count())?, self.modulus) {
                (None, _) => writeln!(out, "infinite"),
                (Some(total), None) => writeln!(out, "{total}"),
                (Some(total), Some(modulus)) => writeln!(out, "{}", total % modulus),
            }?);
        };
        if lengths.start() == lengths.end() {
            let count = || {
                language
                    .counts_in(lengths, self.modulus)?
                    .next()
                    .expect("there is one length")
                    .map(|count| bignum::decimal(&count))
            };
            return Ok(writeln!(out, "{}", busy(count)?)?);
        }
        let progress =
            out.progress((lengths.end() - lengths.start() + 1u32).try_into().unwrap_or(u128::MAX));
        for count in language.counts_in(lengths, self.modulus)? {
            writeln!(out, "{}", bignum::decimal(&count?))?;
            progress.advance(1);
        }
        Ok(())
    }
}
