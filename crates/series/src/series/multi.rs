//! Polynomials and series in named variables.

use num_rational::BigRational;
use num_traits::Zero;

use crate::{Error, Limits, Monomial, Polynomial, RationalSeries};

/// A polynomial in named variables, with fractions as coefficients. It parses from text such as `1 - p`.
///
/// ```
/// use series::MultiPolynomial;
///
/// let polynomial: MultiPolynomial = "(1 - p)^2".parse()?;
/// assert_eq!(polynomial.to_string(), "1 - 2*p + p^2");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct MultiPolynomial(pub(crate) Vec<Monomial>);

impl MultiPolynomial {
    /// The terms, ascending by the power of the first variable in ASCII order, then of the second.
    pub fn terms(&self) -> &[Monomial] {
        &self.0
    }

    /// The coefficients of a polynomial in one variable, from the constant up to the last that is not 0.
    /// `None` if another variable occurs.
    pub fn coefficients_of(&self, variable: &str) -> Option<Vec<BigRational>> {
        let mut coefficients = Vec::new();
        for term in &self.0 {
            term.variables().all(|name| name == variable).then_some(())?;
            coefficients.resize(term.power(variable) as usize, BigRational::zero());
            coefficients.push(term.coefficient.clone());
        }
        Some(coefficients)
    }

    /// The value, if no variable occurs.
    pub fn to_number(&self) -> Option<BigRational> {
        match &self.0[..] {
            [] => Some(BigRational::zero()),
            [term] if term.powers.is_empty() => Some(term.coefficient.clone()),
            _ => None,
        }
    }
}

/// A series in x whose coefficients are polynomials in named variables: a quotient in lowest terms,
/// with a denominator whose constant term is 1.
///
/// ```
/// use series::{Monomial, WeightedWalks};
///
/// let mut walks = WeightedWalks::new(1, 0);
/// walks.add_edge(0, 0, &Monomial::variable("p")?);
/// walks.add_end(0);
/// assert_eq!(walks.multi_series()?.to_string(), "1/(1 - p*x)");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct MultiSeries {
    pub(crate) numerator: Vec<MultiPolynomial>,
    pub(crate) denominator: Vec<MultiPolynomial>,
    pub(crate) limits: Limits,
}

impl PartialEq for MultiSeries {
    fn eq(&self, other: &Self) -> bool {
        (&self.numerator, &self.denominator) == (&other.numerator, &other.denominator)
    }
}

impl Eq for MultiSeries {}

impl MultiSeries {
    /// The polynomial with these coefficients of 1, x, x² and so on.
    pub fn polynomial(coefficients: impl IntoIterator<Item = MultiPolynomial>) -> Self {
        let mut numerator = Vec::from_iter(coefficients);
        while numerator.pop_if(|top| top.0.is_empty()).is_some() {}
        Self { numerator, denominator: vec![Monomial::one().into()], limits: Limits::default() }
    }

    /// Returns this series with other limits.
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// The same series, if it has no variable but x.
    ///
    /// # Errors
    /// [`Error::Variable`] if it has one. [`Error::Work`] if the computation would exceed a [limit](crate::Limits).
    pub fn to_rational(&self) -> Result<RationalSeries, Error> {
        let number = |coefficient: &MultiPolynomial| match coefficient.variables().next() {
            Some(name) => Err(Error::Variable { name: name.to_owned() }),
            None => Ok(coefficient.to_number().unwrap_or_default()),
        };
        let [above, below] = [&self.numerator, &self.denominator]
            .map(|poly| poly.iter().map(number).collect::<Result<_, _>>().map(Polynomial::trimmed));
        Ok(RationalSeries::new(&above?, &below?)?.with_limits(self.limits))
    }

    /// The numerator's coefficients of 1, x, x² and so on, up to the last that is not 0.
    pub fn numerator(&self) -> &[MultiPolynomial] {
        &self.numerator
    }

    /// The denominator's coefficients of 1, x, x² and so on, up to the last that is not 0.
    pub fn denominator(&self) -> &[MultiPolynomial] {
        &self.denominator
    }
}

/// A series in x whose coefficients are polynomials in u: a quotient in lowest terms, with a
/// denominator whose constant term is 1.
///
/// ```
/// use series::Walks;
///
/// let mut walks = Walks::new(1, 0);
/// walks.add_edges(0, 0, 1);
/// walks.add_marked_edges(0, 0, 1);
/// walks.add_end(0);
/// assert_eq!(walks.marked_series()?.to_string(), "1/(1 - x - u*x)");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MarkedSeries {
    pub(crate) numerator: Polynomial<Polynomial>,
    pub(crate) denominator: Polynomial<Polynomial>,
}

impl MarkedSeries {
    /// The numerator: a polynomial in x, over the polynomials in u.
    pub fn numerator(&self) -> &Polynomial<Polynomial> {
        &self.numerator
    }

    /// The denominator: a polynomial in x, whose coefficients are polynomials in u.
    pub fn denominator(&self) -> &Polynomial<Polynomial> {
        &self.denominator
    }
}
