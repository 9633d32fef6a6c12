//! The [order](crate::order) again, for binary pairs that fit machine words.

use automaton::{Dfa, Words};
use cancel::Lazy;
use continuants::ShortSequence;
use num_traits::ToPrimitive;

use crate::count::{pairs_by_length, words_of_length};

const MAX_DEGREE: usize = 63;

#[derive(Debug)]
pub(crate) struct ShortOrder {
    automaton: Dfa<u8>,
    /// By the number of quotients from 1.
    lengths: Vec<Length>,
}

#[derive(Debug)]
struct Length {
    first_couple: u128,
    /// The words of constant terms that end in 0, and so begin couples.
    first_words: u128,
    words: Lazy<Words<u8>>,
}

impl ShortOrder {
    /// `None` unless the pairs are binary and fit.
    pub(crate) fn new(order: usize, degree: usize, automaton: &Dfa<u8>) -> Option<Self> {
        if order != 2 || degree > MAX_DEGREE {
            return None;
        }
        let mut lengths = Vec::new();
        let mut first_couple = 0;
        for (k, pairs) in (1..).zip(pairs_by_length(2, degree)) {
            let first_words = words_of_length(2, k).to_u128()? / 2;
            lengths.push(Length { first_couple, first_words, words: Lazy::new() });
            first_couple += pairs.to_u128()? / 2;
        }
        Some(Self { automaton: automaton.clone(), lengths })
    }

    fn words(&self, k: usize) -> &Words<u8> {
        self.lengths[k - 1]
            .words
            .get_or_init(|| self.automaton.words(k).expect("the length is small"))
    }

    /// The first pair of a couple, which must exist.
    pub(crate) fn unrank(&self, couple: u128) -> [u64; 2] {
        let degree = self.lengths.len();
        let k = self.lengths.partition_point(|length| length.first_couple <= couple);
        let Length { first_couple, first_words, .. } = self.lengths[k - 1];
        let rest = (couple - first_couple) / first_words;
        let word = (couple - first_couple - rest * first_words) as u64;
        let ends = compositions::ends::unrank(degree, k, (rest >> (degree - k)) as u64);
        let word = self.words(k).unrank(&(2 * word).into()).expect("the digit is in range");
        ShortSequence {
            ends: ends.expect("the digit is in range"),
            middle: rest as u64 & ((1 << (degree - k)) - 1),
            constants: word.iter().fold(0, |high, &constant| high << 1 | u64::from(constant)),
        }
        .pair()
    }

    /// The index of an ordered pair, unless it is not valid or has another degree.
    pub(crate) fn rank(&self, pair: [u64; 2]) -> Option<u128> {
        let degree = self.lengths.len();
        let sequence =
            ShortSequence::of_pair(pair).filter(|found| found.ends >> (degree - 1) == 1)?;
        let k = sequence.ends.count_ones() as usize;
        let mut word = [0; MAX_DEGREE];
        for (constant, later) in word.iter_mut().zip((0..k).rev()) {
            *constant = (sequence.constants >> later & 1) as u8;
        }
        let Length { first_couple, first_words, .. } = self.lengths[k - 1];
        let rest = u128::from(compositions::ends::rank(sequence.ends)) << (degree - k)
            | u128::from(sequence.middle);
        Some(
            2 * (first_couple + rest * first_words)
                + self.words(k).rank(&word[..k]).ok()?.to_u128()?,
        )
    }
}
