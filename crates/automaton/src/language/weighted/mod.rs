//! A language whose words have weights or marks.

mod sampler;

use std::collections::BTreeSet;

use num_bigint::BigUint;
use series::{
    BigRational, Growth, Lengths, Moments, Monomial, MultiPolynomial, MultiSeries, RationalSeries,
    SymbolicMoments, WeightedWalks,
};

use super::Language;
use super::questions::{flatten_until_error, inclusive};
use crate::counting::counts::natural;
use crate::counting::markov::is_negative;
use crate::counting::symbols::SymbolWeights;
use crate::recipe::plan::{Counter, Direction};
use crate::{Error, Markov, Regex, Weighted};

/// A [`Language`] in which a word weighs the product of its symbols' and its factors' weights.
///
/// A weight is a number or a polynomial in some variables. Like a language, this builds only the automata that a question
/// needs. For weights that depend on the state of a DFA, see [`Weighted`].
///
/// ```
/// use automaton::Language;
/// use automaton::series::Monomial;
///
/// // Throws of a biased coin until heads, tails, heads.
/// let coin = [('H', Monomial::ratio(1, 3)), ('T', Monomial::ratio(2, 3))];
/// let games = Language::from_regex("[HT]*HTH")?.first_matches().weighted().with_symbols(coin);
/// assert_eq!(games.length_moments(..)?.mean().unwrap().to_string(), "33/2");
/// assert_eq!(games.count(3)?.to_string(), "2/27");
/// # Ok::<(), automaton::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct WeightedLanguage<S> {
    language: Language<S>,
    symbols: SymbolWeights<S>,
    factors: Vec<(Vec<S>, MultiPolynomial)>,
    /// The product of any Markov sources.
    source: Option<Weighted<S>>,
}

impl<S: Clone + Ord> Language<S> {
    /// The language in which every word weighs 1, ready for weights and marks.
    ///
    /// ```
    /// use automaton::Language;
    /// use automaton::series::Monomial;
    ///
    /// let coin = [('H', Monomial::ratio(1, 2)), ('T', Monomial::ratio(1, 2))];
    /// let games = Language::from_regex("T*H")?.weighted().with_symbols(coin);
    /// assert_eq!(games.count(3)?.to_string(), "1/8");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn weighted(&self) -> WeightedLanguage<S> {
        WeightedLanguage {
            language: self.clone(),
            symbols: SymbolWeights::new([]),
            factors: Vec::new(),
            source: None,
        }
    }
}

impl<S: Clone + Ord> WeightedLanguage<S> {
    /// Gives weights to symbols. Each occurrence of a symbol multiplies the word's weight by the symbol's weight.
    ///
    /// ```
    /// use automaton::Language;
    /// use automaton::series::Monomial;
    ///
    /// let words = Language::from_regex("[ab]*")?.weighted().with_symbols([('a', Monomial::variable("u")?)]);
    /// assert_eq!(words.count(2)?.to_string(), "1 + 2*u + u^2");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn with_symbols(self, weights: impl IntoIterator<Item = (S, Monomial)>) -> Self {
        self.with_polynomials(weights.into_iter().map(|(symbol, weight)| (symbol, weight.into())))
    }

    /// [`WeightedLanguage::with_symbols`] for weights that are polynomials, such as 1 − p.
    #[must_use]
    pub fn with_polynomials(
        mut self,
        weights: impl IntoIterator<Item = (S, MultiPolynomial)>,
    ) -> Self {
        self.symbols.multiply(weights);
        self
    }

    /// Gives a weight to a factor, that is, a substring. Each occurrence multiplies the word's weight, including
    /// overlapping occurrences.
    ///
    /// ```
    /// use automaton::Language;
    /// use automaton::series::Monomial;
    ///
    /// let words = Language::from_regex("a*")?.weighted().with_factor(&['a', 'a'], Monomial::variable("u")?)?;
    /// assert_eq!(words.count(4)?.to_string(), "u^3");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Invalid`] if the factor is empty.
    pub fn with_factor(self, factor: &[S], weight: Monomial) -> Result<Self, Error> {
        self.with_factors([(factor.to_vec(), weight.into())])
    }

    /// [`WeightedLanguage::with_factor`] for several factors, and for weights that are polynomials.
    ///
    /// # Errors
    /// [`Error::Invalid`] if a factor is empty.
    pub fn with_factors(
        mut self,
        weights: impl IntoIterator<Item = (Vec<S>, MultiPolynomial)>,
    ) -> Result<Self, Error> {
        for (factor, weight) in weights {
            match &factor[..] {
                [] => return Err(Error::invalid("the factor to be counted is empty")),
                [symbol] => self.symbols.multiply([(symbol.clone(), weight)]),
                _ => self.factors.push((factor, weight)),
            }
        }
        Ok(self)
    }

    /// Lets the symbols that have no weight yet share equally what the others leave of 1. So give marks afterwards.
    ///
    /// ```
    /// let die = automaton::Language::from_regex("[1-6]*")?.weighted().with_polynomials([('6', "p".parse()?)]);
    /// assert_eq!(die.with_uniform_rest()?.count(7)?.to_string(), "1");
    /// # Ok::<(), automaton::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Invalid`] if the weights so far sum to more than 1.
    pub fn with_uniform_rest(mut self) -> Result<Self, Error> {
        let alphabet = self.language.alphabet();
        let listed =
            self.symbols.listed.iter().filter(|(symbol, _)| alphabet.position(symbol).is_some());
        let others = alphabet.len() - listed.clone().count();
        let taken: MultiPolynomial = listed.map(|(_, weight)| weight.clone()).sum();
        let left = &MultiPolynomial::from(Monomial::one()) - &taken;
        if is_negative(&left) {
            return Err(Error::invalid(format!(
                "the weights that are given sum to {taken}, which is more than 1"
            )));
        }
        self.symbols.others = &left * &Monomial::ratio(1, others.max(1) as i64).into();
        Ok(self)
    }

    /// Multiplies each word's weight by its chance under a [`Markov`] source. A symbol that the source lacks has the
    /// chance 0.
    ///
    /// # Errors
    /// [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn with_markov(mut self, markov: &Markov<S>) -> Result<Self, Error> {
        let source = markov.over(self.language.alphabet(), self.language.limits());
        self.source = Some(match self.source {
            Some(earlier) => earlier.times(&source)?,
            None => source,
        });
        Ok(self)
    }

    /// The language without its weights.
    pub fn language(&self) -> &Language<S> {
        &self.language
    }

    /// The variables in the weights, ascending.
    pub fn variables(&self) -> Vec<&str> {
        let of_factors = self.factors.iter().map(|entry| &entry.1);
        let of_source = self.source.iter().flat_map(Weighted::used_weights);
        let weights = self.symbols.listed.values().chain(of_factors).chain(of_source);
        BTreeSet::from_iter(weights.flat_map(MultiPolynomial::variables)).into_iter().collect()
    }

    pub(super) fn unweighted_symbols(&self) -> impl Iterator<Item = S> {
        let weigh_one = self.symbols.others_weigh_one() && self.source.is_none();
        self.language
            .alphabet()
            .iter()
            .filter(move |symbol| weigh_one && !self.symbols.listed.contains_key(symbol))
    }

    fn weigh(&self, Counter { dfa, is_backward }: &Counter<S>) -> Result<Weighted<S>, Error> {
        let by_symbols = Weighted::from(dfa).with_symbol_weights(&self.symbols)?;
        let with_factor = |weighted: Weighted<S>, (factor, weight): &(Vec<S>, MultiPolynomial)| {
            let mut factor = factor.clone();
            if *is_backward {
                factor.reverse();
            }
            weighted.with_factor_weight(&factor, weight.clone())
        };
        let by_factors = self.factors.iter().try_fold(by_symbols, with_factor)?;
        self.source.iter().try_fold(by_factors, |weighted, source| weighted.times(source))
    }

    /// A source reads only forwards.
    fn direction(&self) -> Direction {
        if self.source.is_some() { Direction::Forward } else { Direction::Either }
    }

    /// The walks of all the words.
    fn walks(&self) -> Result<WeightedWalks, Error> {
        Ok(self.weigh(&self.language.0.counter(self.direction())?)?.walks())
    }

    /// The lengths in ascending parts, each with a graph whose walks of those lengths weigh as the words do.
    ///
    /// Usually there is one part. If no automaton for all the lengths is within reach, each length has its own.
    ///
    /// # Errors
    /// [`Error::Limit`] if the work would exceed a [limit](crate::Limits). That may also come as an item.
    pub fn walks_in<L: Into<Lengths>>(
        &self,
        lengths: L,
    ) -> Result<impl Iterator<Item = Result<(Lengths, WeightedWalks), Error>> + use<S, L>, Error>
    {
        let own = self.clone();
        let parts = self.language.0.counters(lengths.into(), self.direction())?;
        Ok(parts.map(move |part| {
            part.and_then(|(lengths, counter)| Ok((lengths, own.weigh(&counter)?.walks())))
        }))
    }

    /// One graph whose walks of some lengths weigh as the words do.
    ///
    /// # Errors
    /// [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn walks_for(&self, lengths: impl Into<Lengths>) -> Result<WeightedWalks, Error> {
        let lengths = lengths.into();
        match self.walks_in(lengths.clone())?.next().transpose()? {
            Some((part, walks)) if part == lengths => Ok(walks),
            _ => self.walks(),
        }
    }

    /// The total weight of the words of one length. This is a number, or a polynomial if the weights have
    /// variables.
    ///
    /// ```
    /// use automaton::Language;
    /// use automaton::series::Monomial;
    ///
    /// let coin = [('H', Monomial::ratio(1, 2)), ('T', Monomial::ratio(1, 2))];
    /// let games = Language::from_regex("T*H")?.weighted().with_symbols(coin);
    /// assert_eq!(games.count(2)?.to_string(), "1/4");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Invalid`] if a number is negative.
    /// [`Error::Series`] if the exact answer has too many digits. [`Error::Limit`] if the work would exceed a
    /// [limit](crate::Limits).
    pub fn count(&self, length: impl TryInto<BigUint>) -> Result<MultiPolynomial, Error> {
        self.counts_in(natural(length, "a length")?, None)?.next().expect("the range has a length")
    }

    /// The weight of the words of each length of a range, as from [`WeightedWalks::totals`].
    ///
    /// ```
    /// // The words of length 4 without 11, by their number of ones.
    /// let words = automaton::Language::from_regex("(0|10)*1?")?.weighted().with_factor(&['1'], "u".parse()?)?;
    /// assert_eq!(words.counts_in(4..=4, None)?.next().unwrap()?.to_string(), "1 + 4*u + 3*u^2");
    /// # Ok::<(), automaton::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Invalid`] if the range has no upper bound. [`Error::Series`] if the modulus is 0 or shares a factor
    /// with a weight's denominator. [`Error::Limit`] if the work would exceed a [limit](crate::Limits). These
    /// errors may also come as an item, and the iterator then ends.
    pub fn counts_in<L: Into<Lengths>>(
        &self,
        lengths: L,
        modulus: Option<BigUint>,
    ) -> Result<impl Iterator<Item = Result<MultiPolynomial, Error>> + use<S, L>, Error> {
        Ok(flatten_until_error(self.walks_in::<Lengths>(lengths.into())?.map(move |part| {
            let (lengths, walks) = part?;
            Ok(walks.totals(inclusive(&lengths)?, modulus.clone())?.map(|total| Ok(total?)))
        })))
    }

    /// The weight of all words, or `None` if it is infinite.
    ///
    /// # Errors
    /// [`Error::Series`] if a weight is negative or has a variable. [`Error::Limit`] if the work would exceed a
    /// [limit](crate::Limits).
    pub fn count_all(&self) -> Result<Option<BigRational>, Error> {
        match self.length_moments(..) {
            Err(Error::Series(series::Error::Diverges)) => Ok(None),
            moments => Ok(Some(moments?.total().clone())),
        }
    }

    /// The total weight of the words of some lengths, with the mean and variance of their length.
    ///
    /// ```
    /// use automaton::Language;
    /// use automaton::series::Monomial;
    ///
    /// let coin = [('H', Monomial::ratio(1, 2)), ('T', Monomial::ratio(1, 2))];
    /// let games = Language::from_regex("T*H")?.weighted().with_symbols(coin);
    /// assert_eq!(games.length_moments(..)?.mean().unwrap().to_string(), "2");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Series`] if a weight is negative or has a variable, or if the sum diverges. [`Error::Limit`] if the
    /// work would exceed a [limit](crate::Limits).
    pub fn length_moments(&self, lengths: impl Into<Lengths>) -> Result<Moments, Error> {
        self.moments(lengths.into(), |walks, lengths| walks.length_moments(lengths))
    }

    /// The total weight of the words of some lengths, with the mean and variance of a variable's exponent. If the
    /// variable marks a symbol or a factor, that exponent is the number of its occurrences. A variable
    /// that is in no weight has the exponent 0.
    ///
    /// ```
    /// use automaton::Language;
    /// use automaton::series::Monomial;
    ///
    /// let words = Language::from_regex("[ab]*")?.weighted().with_symbols([('a', Monomial::variable("u")?)]);
    /// assert_eq!(words.variable_moments("u", 10)?.mean().unwrap().to_string(), "5");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Series`] if a weight is negative or has another variable, or if the sum diverges. [`Error::Limit`]
    /// if the work would exceed a [limit](crate::Limits).
    pub fn variable_moments(
        &self,
        variable: &str,
        lengths: impl Into<Lengths>,
    ) -> Result<Moments, Error> {
        self.moments(lengths.into(), |walks, lengths| walks.variable_moments(variable, lengths))
    }

    /// The total weight, mean and variance as formulas in the weights' variables. The mean and variance are those
    /// of the given variable's exponent, or of the length if `variable` is `None`.
    ///
    /// ```
    /// // Throws until two heads in a row, where heads has the chance p.
    /// let coin = [('H', "p".parse()?), ('T', "1 - p".parse()?)];
    /// let games = automaton::Language::from_regex("[HT]*HH")?.first_matches().weighted().with_polynomials(coin);
    /// assert_eq!(games.symbolic_moments(None, ..)?.mean().unwrap().to_string(), "(1 + p)/p^2");
    /// # Ok::<(), automaton::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Series`] if the sum diverges for all values of the variables. [`Error::Limit`] if the work would
    /// exceed a [limit](crate::Limits).
    pub fn symbolic_moments(
        &self,
        variable: Option<&str>,
        lengths: impl Into<Lengths>,
    ) -> Result<SymbolicMoments, Error> {
        let lengths = lengths.into();
        Ok(self.walks_for(lengths.clone())?.symbolic_moments(variable, lengths)?)
    }

    fn is_plain(&self) -> bool {
        let has_letter_weights =
            !self.symbols.listed.is_empty() || !self.symbols.others_weigh_one();
        !has_letter_weights && self.factors.is_empty() && self.source.is_none()
    }

    fn moments(
        &self,
        lengths: Lengths,
        of_part: impl Fn(WeightedWalks, Lengths) -> Result<Moments, series::Error>,
    ) -> Result<Moments, Error> {
        self.walks_in(lengths)?.try_fold(Moments::default(), |all, part| {
            let (lengths, walks) = part?;
            Ok(all.merge(&of_part(walks, lengths)?))
        })
    }

    /// The series whose coefficient of xⁿ is the weight of the words of length n.
    ///
    /// ```
    /// use automaton::Language;
    /// use automaton::series::Monomial;
    ///
    /// let coin = [('H', Monomial::ratio(1, 2)), ('T', Monomial::ratio(1, 2))];
    /// let games = Language::from_regex("T*H")?.weighted().with_symbols(coin);
    /// assert_eq!(games.generating_function()?.to_string(), "x/(2 - x)");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Series`] if a weight has a variable; use [`WeightedLanguage::multi_series`] then. [`Error::Limit`]
    /// if the work would exceed a [limit](crate::Limits).
    pub fn generating_function(&self) -> Result<RationalSeries, Error> {
        match self.is_plain() {
            true => Ok(self.language.generating_function()?.into()),
            false => Ok(self.walks()?.series()?),
        }
    }

    /// The generating function where the weights have up to [four](Monomial::MAX_VARIABLES) variables.
    ///
    /// ```
    /// use automaton::Language;
    /// use automaton::series::Monomial;
    ///
    /// let words = Language::from_regex("a*")?.weighted().with_symbols([('a', Monomial::variable("p")?)]);
    /// assert_eq!(words.multi_series()?.to_string(), "1/(1 - p*x)");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Series`] if there are too many variables. [`Error::Limit`] if the work would exceed a
    /// [limit](crate::Limits).
    pub fn multi_series(&self) -> Result<MultiSeries, Error> {
        Ok(self.walks()?.multi_series()?)
    }

    /// Each part of an unambiguous regex with its function, as from [`Regex::weighted_derivation`].
    ///
    /// # Errors
    /// [`Error::Invalid`] if a factor of several symbols has a weight, or there is a Markov source. [`Error::Limit`] if the work would exceed a
    /// [limit](crate::Limits).
    pub fn derivation(&self) -> Result<Vec<(Regex<S>, MultiSeries)>, Error> {
        self.derive(Language::to_regex)
    }

    /// Like [`WeightedLanguage::derivation`], but for the language's regex [as written](Language::as_written). If that
    /// is ambiguous, each word counts once for each way to match.
    ///
    /// # Errors
    /// Those of [`WeightedLanguage::derivation`], [`Language::as_written`] and [`Regex::generating_function`].
    pub fn derivation_as_written(&self) -> Result<Vec<(Regex<S>, MultiSeries)>, Error> {
        self.derive(Language::as_written)
    }

    fn derive(
        &self,
        regex: fn(&Language<S>) -> Result<Regex<S>, Error>,
    ) -> Result<Vec<(Regex<S>, MultiSeries)>, Error> {
        if !self.factors.is_empty() || self.source.is_some() {
            return Err(Error::invalid(
                "a derivation supports weights on single symbols only, not on longer words or contexts",
            ));
        }
        regex(&self.language)?.derivation_with(&self.symbols)
    }

    /// How the weight of the words of length n grows.
    ///
    /// # Errors
    /// [`Error::Series`] if a weight has a variable. [`Error::Limit`] if the work would exceed a
    /// [limit](crate::Limits).
    pub fn growth(&self) -> Result<Growth, Error> {
        match self.is_plain() {
            true => self.language.growth(),
            false => Ok(self.generating_function()?.growth()?),
        }
    }
}
