//! The `-n` flag.

use std::ops::RangeInclusive;

use anyhow::{Result, anyhow};
use automaton::{BigUint, Dfa, Error, Language, Shortlex};
use terminal::{big_number, busy};

/// An error names this many lengths on each side of those asked for, and looks this far for them.
const NAMED_LENGTHS: usize = 3;
const SEARCHED_LENGTHS: usize = 64;

#[derive(clap::Args)]
pub struct Lengths {
    /// One length, or a range A..B with both its ends [default: the whole language]
    #[arg(short = 'n', long = "length", value_name = "N", value_parser = range, allow_negative_numbers = true)]
    pub range: Option<RangeInclusive<BigUint>>,
}

fn range(text: &str) -> Result<RangeInclusive<BigUint>, String> {
    let (first, last) =
        text.split_once("..=").or_else(|| text.split_once("..")).unwrap_or((text, text));
    if text.contains("..") && (first.is_empty() || last.is_empty()) {
        return Err("a range needs both its ends, as in 0..10".to_owned());
    }
    let range = big_number(first)?..=big_number(last)?;
    if range.is_empty() {
        Err("the range runs backwards; put the lesser length first".to_owned())
    } else {
        Ok(range)
    }
}

impl Lengths {
    /// In machine integers. A length that does not fit is far past every limit, as is its stand-in.
    pub fn small(&self) -> Option<RangeInclusive<usize>> {
        let range = self.range.as_ref()?;
        let small = |length: &BigUint| usize::try_from(length).unwrap_or(usize::MAX);
        // A range stays a range, however far it starts.
        let is_range = range.start() < range.end();
        Some(small(range.start()).min(usize::MAX - usize::from(is_range))..=small(range.end()))
    }

    pub fn words(&self, language: &Language<char>) -> Result<Shortlex<char>> {
        Ok(busy(|| match self.small() {
            Some(lengths) => language.shortlex(lengths),
            None => language.shortlex(..),
        })?)
    }

    /// A DFA that is right for these lengths.
    pub fn dfa(&self, language: &Language<char>) -> Result<Dfa<char>> {
        Ok(busy(|| match self.small() {
            Some(lengths) if lengths.start() == lengths.end() => {
                language.dfa_for_length(*lengths.end())
            }
            _ => language.to_dfa(),
        })?)
    }

    /// Adds to an error that comes of a length without words some lengths that have them.
    pub fn explain(&self, error: Error, language: &Language<char>) -> anyhow::Error {
        let missing = match &error {
            Error::Empty => self.small(),
            Error::IndexOutOfRange { count, .. } if *count == BigUint::ZERO => self.small(),
            &Error::NoSuchLength { length, .. } => Some(length..=length),
            _ => None,
        };
        // The search is a courtesy, so one that passes a limit adds nothing.
        match missing.and_then(|missing| lengths_near(missing, language).ok()).as_deref() {
            None => error.into(),
            Some([]) => anyhow!(
                "{error}; the language is empty over this alphabet, which --alphabet or --unicode sets"
            ),
            Some(lengths) => {
                let lengths: Vec<_> = lengths.iter().map(usize::to_string).collect();
                anyhow!("{error}; some lengths that have words: {}", lengths.join(", "))
            }
        }
    }
}

/// Some lengths with words, near a range that has none if they can be found there.
fn lengths_near(
    missing: RangeInclusive<usize>,
    language: &Language<char>,
) -> Result<Vec<usize>, Error> {
    let Some(shortest) = language.shortest_length()? else { return Ok(Vec::new()) };
    let from = |first: usize| {
        let window = language.shortlex(first..first.saturating_add(SEARCHED_LENGTHS));
        window.into_iter().flat_map(|words| words.lengths()).map_while(Result::ok)
    };
    let (first, last) = missing.into_inner();
    let mut near = Vec::new();
    if shortest < first {
        near.extend(
            from(first.saturating_sub(SEARCHED_LENGTHS)).take_while(|&length| length < first),
        );
        if near.is_empty() {
            near.extend(from(shortest));
        }
        near.drain(..near.len().saturating_sub(NAMED_LENGTHS));
    }
    near.extend(from(shortest.max(last.saturating_add(1))).take(NAMED_LENGTHS));
    Ok(if near.is_empty() { vec![shortest] } else { near })
}
