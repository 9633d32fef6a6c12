//! Which lengths a sampler draws from, and how.

use series::Lengths;

use super::Language;
use crate::Error;
use crate::words::shortlex::Sampler;

/// Options for [`Language::sampler`]. By default the draws are independent, and each word is equally likely. For a
/// weighted language, a word's probability is proportional to its weight.
///
/// ```
/// use automaton::{Language, Random, Sampling};
///
/// let sampling = Sampling::new().with_distinct(true);
/// let mut sampler = Language::from_regex("a|b")?.sampler(.., sampling)?;
/// let mut random = Random::from_seed(1);
/// assert_ne!(sampler.draw(&mut random)?, sampler.draw(&mut random)?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Sampling {
    pub(super) is_distinct: bool,
    pub(super) is_length_first: bool,
}

impl Sampling {
    /// With [`with_length_first`](Self::with_length_first), an unbounded range of lengths stops this far past
    /// its shortest word. Seeds depend on this number.
    pub const SPAN: usize = 32;

    /// Independent draws.
    pub fn new() -> Self {
        Self::default()
    }

    /// If true, no word is drawn twice.
    #[must_use]
    pub fn with_distinct(self, is_distinct: bool) -> Self {
        Self { is_distinct, ..self }
    }

    /// If true, each draw picks uniformly among the lengths that have words, and then a word.
    #[must_use]
    pub fn with_length_first(self, is_length_first: bool) -> Self {
        Self { is_length_first, ..self }
    }
}

impl<S: Clone + Ord> Language<S> {
    /// A sampler of the words of some lengths.
    ///
    /// ```
    /// use automaton::{Language, Random, Sampling};
    ///
    /// let addresses = Language::from_regex(r"[a-z]+@[a-z]+\.org")?;
    /// let mut sampler = addresses.sampler(.., Sampling::new().with_length_first(true))?;
    /// assert_eq!(String::from_iter(sampler.draw(&mut Random::from_seed(4))?), "jkcyzhznkkqxdhi@kwo.org");
    /// # Ok::<(), automaton::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Infinite`] if there are infinitely many such words, unless the sampling is [length
    /// first](Sampling::with_length_first). [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn sampler(
        &self,
        lengths: impl Into<Lengths>,
        sampling: Sampling,
    ) -> Result<Sampler<S>, Error> {
        let mut sampler = self.words_in(self.sampled_lengths(lengths.into(), sampling)?)?.sampler();
        if sampling.is_distinct {
            sampler = sampler.distinct();
        }
        Ok(if sampling.is_length_first { sampler.length_first() } else { sampler })
    }

    /// The lengths with an end, unless the language has one of its own.
    pub(super) fn sampled_lengths(
        &self,
        lengths: Lengths,
        sampling: Sampling,
    ) -> Result<Lengths, Error> {
        match lengths.end() {
            Some(_) => Ok(lengths),
            None if sampling.is_length_first => {
                let first =
                    self.first_length_from(lengths.saturated().start)?.ok_or(Error::Empty)?;
                Ok((first..=first + Sampling::SPAN).into())
            }
            None if self.is_finite()? => Ok(lengths),
            None => Err(Error::Infinite),
        }
    }
}
