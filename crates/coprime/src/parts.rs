//! An index as the three choices of the paper.

use num_bigint::BigUint;
use num_integer::Integer;

use crate::{Error, LengthCount, Pairs};

/// The index of an ordered binary pair, split into the paper's three independent choices.
///
/// With the numbers of choices from [`choices`](Self::choices), the index is
/// `earlier + (degrees × middle choices + middle_terms) × constant choices + constant_terms`.
///
/// ```
/// let parts = coprime::IndexParts::new(10, &35_222u32.into())?;
/// assert_eq!(parts.choices.length, 4);
/// assert_eq!([parts.degrees, parts.middle_terms], [55u32.into(), 46u32.into()]);
/// # Ok::<(), coprime::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct IndexParts {
    /// The pair's number of quotients, and how many choices each part has.
    pub choices: LengthCount,
    /// The number of pairs with fewer quotients.
    pub earlier: BigUint,
    /// The index of the quotients' degrees among the compositions.
    pub degrees: BigUint,
    /// The middle terms, as one binary number.
    pub middle_terms: BigUint,
    /// The index of the constant terms among the words of the [automaton](crate::constant_term_automaton).
    pub constant_terms: BigUint,
}

impl IndexParts {
    /// The parts of an index among the ordered pairs of a degree.
    ///
    /// # Errors
    /// If the degree is 0 or too large, or the index is out of range.
    pub fn new(degree: usize, index: &BigUint) -> Result<Self, Error> {
        let pairs = Pairs::new(degree)?;
        let mut earlier = BigUint::ZERO;
        for choices in pairs.counts_by_length() {
            let rest = index - &earlier;
            if rest < choices.pairs() {
                let (rest, constant_terms) = rest.div_rem(&choices.constant_terms);
                let (degrees, middle_terms) = rest.div_rem(&choices.middle_terms);
                return Ok(Self { choices, earlier, degrees, middle_terms, constant_terms });
            }
            earlier += choices.pairs();
        }
        Err(Error::IndexOutOfRange { count: pairs.count() })
    }
}
