//! Samples for test data: without repeats, or with all lengths equally likely.

use hashbrown::HashMap;
use num_bigint::BigUint;
use uniform::{Random, Shuffle};

use super::Shortlex;
use crate::{Error, Resource, Words};

/// Up to this many lengths, and this share of the memory, a sampler keeps their words at hand.
const MOST_KEPT_LENGTHS: usize = 256;
const KEPT_SHARE: usize = 16;
/// It does so after this many draws, by which it is worth the time.
const DRAWS_BEFORE_KEEPING: u64 = 64;

/// Draws words from a [`Shortlex`]. By default it draws as [`Shortlex::sample`] does.
///
/// The following steps define what a seed means, in every release. A length-first draw begins by taking [a uniform
/// index](Random::index) into the ascending list of the lengths that have words left. Every draw then takes the
/// word at [a uniform index](Random::below) or, if the words are distinct, at the next index of a [`Shuffle`].
///
/// ```
/// use automaton::{Dfa, Random};
///
/// let words = Dfa::from_regex("[a-z]{1,20}")?.words_in(..);
/// let mut sampler = words.sampler().length_first().distinct();
/// let mut random = Random::from_seed(1);
/// let drawn = (0..200).map(|_| sampler.draw(&mut random)).collect::<Result<Vec<_>, _>>()?;
/// assert!(drawn.iter().any(|word| word.len() == 1));
/// # Ok::<(), automaton::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Sampler<S> {
    words: Shortlex<S>,
    is_distinct: bool,
    is_length_first: bool,
    /// The lengths that have words left, once the first draw has found them.
    lengths: Option<Vec<usize>>,
    /// For each length, or for all words together.
    shuffles: HashMap<Option<usize>, Shuffle>,
    /// What the shuffles hold.
    bytes: usize,
    draws: u64,
    kept: Option<Kept<S>>,
}

/// Words that are few enough to count in a machine word.
#[derive(Clone, Debug)]
struct Kept<S> {
    /// Each length that has words, with the index of its first.
    lengths: Vec<(u64, Words<S>)>,
    count: BigUint,
}

impl<S: Clone + Ord> Shortlex<S> {
    /// A sampler of these words.
    pub fn sampler(&self) -> Sampler<S> {
        Sampler {
            words: self.clone(),
            is_distinct: false,
            is_length_first: false,
            lengths: None,
            shuffles: HashMap::new(),
            bytes: 0,
            draws: 0,
            kept: None,
        }
    }
}

impl<S: Clone + Ord> Sampler<S> {
    /// No word is drawn twice. Once all are drawn, a draw gives [`Error::Empty`].
    #[must_use]
    pub fn distinct(self) -> Self {
        Self { is_distinct: true, kept: None, ..self }
    }

    /// Each draw picks uniformly among the lengths that have words, and then a uniform word.
    #[must_use]
    pub fn length_first(self) -> Self {
        Self { is_length_first: true, kept: None, ..self }
    }

    /// If the sampler draws distinct words, checks in advance that there are enough for this many draws. For any
    /// other sampler, it does nothing.
    ///
    /// # Errors
    /// [`Error::Invalid`], [`Error::Empty`] or [`Error::Infinite`] if there are too few words or infinitely many.
    /// [`Error::Limit`] if the draws would need too much memory.
    pub fn check(&self, draws: u64) -> Result<(), Error> {
        if !self.is_distinct || draws == 0 {
            return Ok(());
        }
        match self.words.count()?.ok_or(Error::Infinite)? {
            count if count == BigUint::ZERO => Err(Error::Empty),
            count if count < draws.into() => Err(Error::invalid(format!(
                "{draws} distinct words were requested, but there are only {count}"
            ))),
            count => {
                let bytes = Shuffle::new(count).bytes_after(draws);
                self.words.automata.limits().check(Resource::Memory, bytes)
            }
        }
    }

    /// Draws a word.
    ///
    /// # Errors
    /// [`Error::Empty`] if no word is left, and [`Error::Infinite`] if there are infinitely many. [`Error::Limit`]
    /// if the work would exceed a [limit](crate::Limits).
    pub fn draw(&mut self, random: &mut Random) -> Result<Vec<S>, Error> {
        let mut word = Vec::new();
        self.draw_into(random, &mut word).map(|()| word)
    }

    /// Like [`Sampler::draw`], but overwrites `word`. With fewer than 2^64 words, repeated draws do not allocate,
    /// unless they are distinct or length first.
    ///
    /// # Errors
    /// The errors of [`Sampler::draw`].
    #[inline]
    pub fn draw_into(&mut self, random: &mut Random, word: &mut Vec<S>) -> Result<(), Error> {
        if let Some(Kept { lengths, count }) = &self.kept {
            let index = random
                .below(count)
                .and_then(|index| u64::try_from(index).ok())
                .ok_or(Error::Empty)?;
            let (first, words) =
                &lengths[lengths[1..].partition_point(|&(first, _)| first <= index)];
            return words.unrank_into(&(index - first).into(), word);
        }
        *word = self.draw_in_general(random)?;
        self.draws += 1;
        if self.draws == DRAWS_BEFORE_KEEPING && !self.is_distinct && !self.is_length_first {
            self.kept = self.keep();
        }
        Ok(())
    }

    fn keep(&self) -> Option<Kept<S>> {
        let count = self.words.count().ok()?.filter(|count| count.bits() <= 64)?;
        let mut bytes_left = self.words.automata.limits().get(Resource::Memory) / KEPT_SHARE;
        let mut lengths = Vec::new();
        let mut first = 0;
        for length in self.words.lengths() {
            let words = self
                .words
                .words(length.ok()?)
                .ok()
                .filter(|_| lengths.len() < MOST_KEPT_LENGTHS)?;
            bytes_left = bytes_left.checked_sub(words.index.most_bytes())?;
            let next = first + words.index.small()?.count;
            lengths.push((std::mem::replace(&mut first, next), words));
        }
        Some(Kept { lengths, count })
    }

    fn draw_in_general(&mut self, random: &mut Random) -> Result<Vec<S>, Error> {
        let length = self.is_length_first.then(|| self.draw_length(random)).transpose()?;
        let of_length = length.map(|length| self.words.words(length)).transpose()?;
        if !self.is_distinct {
            return match of_length {
                Some(words) => words.sample(random),
                None => self.words.sample(random),
            };
        }
        if !self.shuffles.contains_key(&length) {
            let count = match &of_length {
                Some(words) => words.try_count()?,
                None => self.words.count()?.ok_or(Error::Infinite)?,
            };
            self.shuffles.insert(length, Shuffle::new(count));
        }
        let index = self.draw_new_index(length, random)?;
        of_length.map_or_else(|| self.words.unrank(&index), |words| words.unrank(&index))
    }

    fn draw_length(&mut self, random: &mut Random) -> Result<usize, Error> {
        let lengths = match &mut self.lengths {
            Some(lengths) => lengths,
            unknown => {
                if self.words.end.is_none()
                    && let Some(settled) = self.words.settled()?
                {
                    self.words = settled;
                }
                let end = self.words.end.ok_or(Error::Infinite)?;
                self.words.automata.limits().check(Resource::Length, end.saturating_sub(1))?;
                unknown.insert(self.words.lengths().collect::<Result<_, _>>()?)
            }
        };
        if lengths.is_empty() {
            Err(Error::Empty)
        } else {
            Ok(lengths[random.index(lengths.len())])
        }
    }

    fn draw_new_index(
        &mut self,
        length: Option<usize>,
        random: &mut Random,
    ) -> Result<BigUint, Error> {
        self.words.automata.limits().check(Resource::Memory, self.bytes)?;
        let shuffle = self.shuffles.get_mut(&length).expect("the caller has made it");
        self.bytes -= shuffle.bytes_after(0);
        let index = shuffle.draw(random);
        self.bytes += shuffle.bytes_after(0);
        if let (true, Some(lengths)) = (shuffle.is_done(), &mut self.lengths) {
            lengths.retain(|&other| Some(other) != length);
        }
        index.ok_or(Error::Empty)
    }
}
