//! Writes how a sequence grows.

use super::Notation;
use crate::{Error, Growth};

impl Growth {
    /// The kind of growth, its degree or rate, and its entropy, to `places` decimal places.
    ///
    /// For SymPy this is a dictionary. For PARI/GP it is the list [kind, degree or rate, entropy].
    ///
    /// ```
    /// use series::{Notation, RationalSeries};
    ///
    /// let growth = "1/(1 - x - x^2)".parse::<RationalSeries>()?.growth()?;
    /// let text = growth.to_text(Notation::Text, 3)?;
    /// assert_eq!(text, "exponential\nrate: 1.618\nentropy: 0.694 bits per symbol");
    /// # Ok::<(), series::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooManyPlaces`], or the error of a [limit](crate::Limits).
    pub fn to_text(&self, notation: Notation, places: usize) -> Result<String, Error> {
        let no_entropy = ("entropy", "0".to_owned());
        let (kind, facts) = match self {
            Self::Finite => ("finite", vec![no_entropy]),
            Self::Polynomial(degree) => {
                ("polynomial", vec![("degree", degree.to_string()), no_entropy])
            }
            Self::Exponential(rate) => (
                "exponential",
                vec![("rate", rate.to_decimal(places)?), ("entropy", rate.entropy(places)?)],
            ),
        };
        let fact = |(name, value): &(&str, String)| match notation {
            Notation::Text => format!("\n{name}: {value}"),
            Notation::Latex => format!(",\\quad \\mbox{{{name}}} = {value}"),
            Notation::Sympy => format!(", '{name}': {value}"),
            Notation::Pari => format!(", {value}"),
        };
        let facts = String::from_iter(facts.iter().map(fact));
        Ok(match notation {
            Notation::Text => format!("{kind}{facts} bits per symbol"),
            Notation::Latex => format!("\\mbox{{{kind}}}{facts}"),
            Notation::Sympy => format!("{{'kind': '{kind}'{facts}}}"),
            Notation::Pari => format!("[\"{kind}\"{facts}]"),
        })
    }
}
