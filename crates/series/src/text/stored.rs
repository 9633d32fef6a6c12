//! The serde form.

use num_rational::BigRational;
use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Monomial, Polynomial, RationalSeries, Series};

const VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Stored {
    version: Option<u32>,
    numerator: Vec<String>,
    denominator: Vec<String>,
}

impl Serialize for RationalSeries {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let [numerator, denominator] = [self.numerator(), self.denominator()]
            .map(|poly| poly.0.iter().map(BigRational::to_string).collect());
        Stored { version: Some(VERSION), numerator, denominator }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for RationalSeries {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let stored = Stored::deserialize(deserializer)?;
        if let Some(version) = stored.version.filter(|&version| version != VERSION) {
            return Err(D::Error::custom(format!(
                "version {version} is not known; this reads {VERSION}"
            )));
        }
        let number = |text: &String| match text.parse::<Monomial>() {
            Ok(number) if number.powers.is_empty() => Ok(number.coefficient),
            _ => Err(D::Error::custom("a coefficient is not an integer or a fraction")),
        };
        let [numerator, denominator] = [stored.numerator, stored.denominator].map(|texts| {
            texts.iter().map(number).collect::<Result<_, _>>().map(Polynomial::trimmed)
        });
        Self::new(&numerator?, &denominator?).map_err(D::Error::custom)
    }
}

/// The stored form is that of a [`RationalSeries`].
impl Serialize for Series {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        RationalSeries::from(self.clone()).serialize(serializer)
    }
}

/// Loading fails unless every term is an integer.
impl<'de> Deserialize<'de> for Series {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let quotient = RationalSeries::deserialize(deserializer)?.quotient;
        Self::new(quotient.above, quotient.below).map_err(D::Error::custom)
    }
}
