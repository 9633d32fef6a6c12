//! The `-n` flag.

use std::ops::RangeInclusive;

use automaton::{BigUint, Dfa, Shortlex};
use terminal::big_number;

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

    pub fn words(&self, dfa: &Dfa<char>) -> Shortlex<char> {
        self.small().map_or_else(|| dfa.shortlex(..), |lengths| dfa.shortlex(lengths))
    }
}
