//! A rational number times powers of named variables.

use std::collections::BTreeMap;
use std::ops::Mul;

use num_rational::BigRational;
use num_traits::{One, Zero};

use crate::Error;

/// A fraction times a product of variables. It is the weight of an edge, or one term of a
/// [`MultiPolynomial`](crate::MultiPolynomial).
///
/// It parses from an integer, a fraction, an exact decimal or a variable's name.
///
/// ```
/// use series::Monomial;
///
/// let weight = &"0.25".parse::<Monomial>()? * &"u".parse()?;
/// assert_eq!(weight.to_string(), "u/4");
/// # Ok::<(), series::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Monomial {
    pub(crate) coefficient: BigRational,
    /// No power is 0.
    pub(crate) powers: BTreeMap<String, u64>,
}

impl Monomial {
    /// The most variables in one question, beside x.
    pub const MAX_VARIABLES: usize = crate::budget::MAX_VARIABLES;

    /// The memory of one with a variable or two, most of which is the node of its map.
    pub(crate) const BYTES: f64 = 500.0;

    /// 1.
    pub fn one() -> Self {
        BigRational::one().into()
    }

    /// `above`/`below`.
    ///
    /// # Panics
    /// If `below` is 0.
    pub fn ratio(above: i64, below: i64) -> Self {
        BigRational::new(above.into(), below.into()).into()
    }

    /// The variable with this name.
    ///
    /// # Errors
    /// [`Error::Syntax`] unless the name is an ASCII letter followed by letters or digits. The name `x` is reserved
    /// for the length.
    pub fn variable(name: &str) -> Result<Self, Error> {
        let is_name = name.starts_with(|c: char| c.is_ascii_alphabetic())
            && name.chars().all(|c| c.is_ascii_alphanumeric());
        if !is_name {
            return Err(Error::syntax(
                1,
                "a variable's name is an ASCII letter and then letters or digits",
            ));
        }
        if name == "x" {
            return Err(Error::syntax(1, "x stands for the length; choose another name"));
        }
        Ok(Self { powers: [(name.to_owned(), 1)].into(), ..Self::one() })
    }

    /// The number before the variables.
    pub fn coefficient(&self) -> &BigRational {
        &self.coefficient
    }

    /// The power of a variable, which is 0 if it does not occur.
    pub fn power(&self, variable: &str) -> u64 {
        self.powers.get(variable).copied().unwrap_or(0)
    }

    /// The variables that occur, in ASCII order.
    pub fn variables(&self) -> impl Iterator<Item = &str> {
        self.powers.keys().map(String::as_str)
    }

    /// Whether the coefficient is 0.
    pub fn is_zero(&self) -> bool {
        self.coefficient.is_zero()
    }
}

impl From<BigRational> for Monomial {
    fn from(coefficient: BigRational) -> Self {
        Self { coefficient, powers: BTreeMap::new() }
    }
}

/// Panics if a power passes 64 bits.
impl Mul for &Monomial {
    type Output = Monomial;

    fn mul(self, other: Self) -> Monomial {
        let mut powers = self.powers.clone();
        for (name, &power) in &other.powers {
            let sum = powers.entry(name.clone()).or_default();
            *sum = sum.checked_add(power).expect("a power fits 64 bits");
        }
        Monomial { coefficient: &self.coefficient * &other.coefficient, powers }
    }
}
