//! Weights as people type them.

use std::collections::{BTreeMap, BTreeSet};
use std::str::FromStr;

use series::{Description, MultiPolynomial};

use super::Languages;
use super::request::{doubt_about, with_doubt};
use crate::budget::error::brief;
use crate::{Error, WeightedLanguage};

/// The weight of some letters, which parses from `LETTERS=VALUE`. The value is an integer, a fraction, an exact
/// decimal, or a polynomial in variables.
///
/// ```
/// use automaton::input::{Options, Request};
///
/// let mut request = Request::new(Vec::new(), Options::default())?;
/// request.add_pattern("T*H")?;
/// let games = request.build()?.weigh(&["H=1/3".parse()?, "T=2/3".parse()?])?;
/// assert_eq!(games.count(2)?.to_string(), "2/9");
/// # Ok::<(), automaton::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Weight {
    letters: String,
    value: MultiPolynomial,
}

impl Weight {
    /// What each of the letters weighs.
    pub fn value(&self) -> &MultiPolynomial {
        &self.value
    }
}

impl FromStr for Weight {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        // With a wide alphabet, the `a(n) ` of an equation could pass for a list of letters.
        if text.contains('(') && Description::of(text).is_some() {
            return Err(Error::invalid("expected letters before the =, as in H=1/3"));
        }
        let (letters, value) =
            (text.rsplit_once('=').filter(|(letters, _)| !letters.is_empty()))
                .ok_or_else(|| Error::invalid("expected letters, = and a value, as in H=1/3"))?;
        Ok(Self { letters: letters.to_owned(), value: read_value(value)? })
    }
}

pub(super) fn read_value(text: &str) -> Result<MultiPolynomial, Error> {
    text.parse().map_err(|error| match error {
        series::Error::Syntax { reason, .. } => Error::invalid(reason),
        other => other.into(),
    })
}

impl Languages {
    /// The first language with these weights. Other letters weigh 1. This may add to the warnings.
    ///
    /// # Errors
    /// If a letter is not in the alphabet, or has two weights.
    pub fn weigh(&mut self, weights: &[Weight]) -> Result<WeightedLanguage<char>, Error> {
        let mut values = Vec::new();
        let mut weighed = BTreeSet::new();
        for Weight { letters, value } in weights {
            let named = self.read_letters(letters).map_err(|error| match letters.contains('=') {
                true => Error::invalid(format!("{error}; give each value as a weight of its own")),
                false => error,
            });
            for letter in named? {
                if !weighed.insert(letter) {
                    let name = self.spelling.name(letter);
                    return Err(Error::invalid(format!("{name:?} has two weights")));
                }
                values.push((letter, value.clone()));
            }
        }
        Ok(self.languages[0].weighted().with_polynomials(values))
    }

    /// Weights whose letters are each read as one word, for [`WeightedLanguage::with_factors`].
    ///
    /// # Errors
    /// If a text is not a word over the alphabet, or a word has two weights.
    pub fn read_factors(
        &self,
        weights: &[Weight],
    ) -> Result<Vec<(Vec<char>, MultiPolynomial)>, Error> {
        let mut factors = BTreeMap::new();
        for Weight { letters, value } in weights {
            if factors.insert(self.read_factor(letters)?, value.clone()).is_some() {
                return Err(Error::invalid(format!("`{}` has two weights", brief(letters))));
            }
        }
        Ok(factors.into_iter().collect())
    }

    /// The distinct symbols of a list such as `abc`. This may add to the warnings.
    ///
    /// # Errors
    /// If a symbol is not in the alphabet.
    pub fn read_letters(&mut self, text: &str) -> Result<Vec<char>, Error> {
        let mut letters = self.spelling.read_list(text);
        let doubt = doubt_about(&letters, "a list of letters");
        self.check_known(&letters).map_err(|error| with_doubt(error, &doubt))?;
        self.warnings.extend(doubt);
        letters.sort_unstable();
        if let Some([twice, _]) = letters.array_windows().find(|[first, next]| first == next) {
            self.warnings.push(format!(
                "`{}` is read as a list of single letters, not as a substring, so {:?} counts once",
                brief(text),
                self.spelling.name(*twice)
            ));
        }
        letters.dedup();
        Ok(letters)
    }

    /// The symbols of a word that is to be counted as a factor.
    ///
    /// # Errors
    /// If the text is not a word over the alphabet.
    pub fn read_factor(&self, text: &str) -> Result<Vec<char>, Error> {
        let factor = self.spelling.read_word(text)?;
        self.check_known(&factor).map(|()| factor)
    }

    fn check_known(&self, symbols: &[char]) -> Result<(), Error> {
        let alphabet = self.languages[0].alphabet();
        match symbols.iter().find(|symbol| alphabet.position(symbol).is_none()) {
            Some(&unknown) => Err(Error::invalid(format!(
                "{:?} is not in the alphabet",
                self.spelling.name(unknown)
            ))),
            None => Ok(()),
        }
    }
}
