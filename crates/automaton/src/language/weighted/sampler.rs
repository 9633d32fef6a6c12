//! Drawing the words of a weighted language, from the automata that its seeds depend on.

use num_bigint::BigUint;
use series::Lengths;

use super::WeightedLanguage;
use crate::recipe::plan::{Counter, Direction};
use crate::words::weighted::common_denominator;
use crate::{Dfa, Error, Language, Sampling, Weighted, WeightedSampler};

impl<S: Clone + Ord> WeightedLanguage<S> {
    /// A sampler that draws the words of some lengths in proportion to their weights.
    ///
    /// ```
    /// use automaton::{Language, Random, Sampling};
    /// use automaton::series::Monomial;
    ///
    /// let coin = [('H', Monomial::ratio(1, 2)), ('T', Monomial::ratio(1, 2))];
    /// let games = Language::from_regex("T*H")?.weighted().with_symbols(coin);
    /// let word = games.sampler(1..=10, Sampling::new())?.draw(&mut Random::from_seed(1));
    /// assert_eq!(word.last(), Some(&'H'));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Empty`] if no such word has a positive weight, and [`Error::Infinite`] as for
    /// [`Language::sampler`]. It is also an error if a weight is negative or has a variable, or if the sampling is
    /// distinct. [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn sampler(
        &self,
        lengths: impl Into<Lengths>,
        sampling: Sampling,
    ) -> Result<WeightedSampler<S>, Error> {
        if sampling.is_distinct {
            return Err(Error::invalid(
                "weighted words are drawn independently and may repeat, so distinct samples are not supported",
            ));
        }
        // The whole language sets the lengths where it can, since seeds depend on them.
        let lengths = lengths.into();
        match self.sampler_of(&self.language, lengths.clone(), sampling) {
            Err(Error::Empty | Error::Infinite) => {
                let all_words = Counter::forward(
                    Dfa::universal(self.language.alphabet().clone())
                        .with_limits(self.language.limits()),
                );
                let support =
                    self.language.intersection(&self.weigh(&all_words)?.support().into())?;
                self.sampler_of(&support, lengths, sampling)
            }
            sampler => sampler,
        }
    }

    /// If the range of lengths has no end, `bounding` sets it.
    fn sampler_of(
        &self,
        bounding: &Language<S>,
        lengths: Lengths,
        sampling: Sampling,
    ) -> Result<WeightedSampler<S>, Error> {
        let lengths = bounding.sampled_lengths(lengths, sampling)?;
        let (first, mut last) = (lengths.saturated().start, lengths.saturated().end.checked_sub(1));
        if lengths.end().is_none() {
            last = bounding.words_in(..)?.lengths().last().transpose()?;
        }
        let last = last.ok_or(Error::Empty)?;
        // A seed depends on which weights the automaton uses, so for a range the whole DFA is preferred.
        let dfa = if lengths.only().is_some() {
            self.language.0.automaton_of_seeds(last)
        } else {
            self.language.to_dfa()
        };
        let sampler = match dfa {
            Err(Error::Limit { .. }) if lengths.only().is_none() => {
                self.sampler_by_parts(lengths, last)
            }
            dfa => self.weigh(&Counter::forward(dfa?))?.sampler(first..=last),
        }?;
        Ok(if sampling.is_length_first { sampler.length_first() } else { sampler })
    }

    fn sampler_by_parts(
        &self,
        lengths: Lengths,
        greatest: usize,
    ) -> Result<WeightedSampler<S>, Error> {
        // A move may end a factor with any symbol, and the factors may overlap.
        let mut denominator = BigUint::from(1u32);
        for weight in self.factors.iter().map(|entry| &entry.1) {
            denominator *= common_denominator([weight])?;
        }
        denominator *= common_denominator(self.source.iter().flat_map(Weighted::used_weights))?;
        let by_symbols = Weighted::from(&Dfa::universal(self.language.alphabet().clone()));
        denominator *=
            common_denominator(by_symbols.with_symbol_weights(&self.symbols)?.used_weights())?;
        let parts = self.language.0.counters(lengths, Direction::Forward)?.map(|part| {
            let (lengths, counter) = part?;
            let lengths = lengths.saturated();
            Ok((lengths.start..=lengths.end - 1, self.weigh(&counter)?))
        });
        WeightedSampler::new(
            self.language.alphabet(),
            parts,
            denominator,
            greatest,
            self.language.limits(),
        )
    }
}
