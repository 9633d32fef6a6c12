//! Closed forms with rational terms.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::One;

use super::closed::Validity;
use crate::algebra::division::Fraction;
use crate::series::stretched::Stretched;
use crate::{ClosedForm, Error, Polynomial, RationalSeries, RootSum};

/// A formula for the terms of a [`RationalSeries`], in the shape of a [`ClosedForm`].
///
/// ```
/// use series::RationalSeries;
///
/// let geometric: RationalSeries = "1/(1 - x/2)".parse()?;
/// assert_eq!(geometric.closed_form()?.to_string(), "(1/2)^n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct RationalClosedForm {
    /// The formula, but for the powers of the roots, which are those of the roots over the stretch.
    pub(crate) form: ClosedForm,
    pub(crate) stretch: BigInt,
}

/// A [`RootSum`] whose polynomial has rational coefficients.
///
/// ```
/// use series::RationalSeries;
///
/// let geometric: RationalSeries = "1/(1 - x/2)".parse()?;
/// assert_eq!(geometric.closed_form()?.sums()[0].polynomial.to_string(), "-1/2 + x");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RationalRootSum {
    /// P, which is monic and square-free.
    pub polynomial: Polynomial<BigRational>,
    /// A₀, A₁ and so on, each of lower degree than P.
    pub numerators: Vec<Polynomial<BigRational>>,
    /// Whether P was proved irreducible over Q before factoring reached its limit.
    pub is_irreducible: bool,
}

impl RationalSeries {
    /// The closed form of the terms, as by [`Series::closed_form`](crate::Series::closed_form).
    ///
    /// ```
    /// use series::RationalSeries;
    ///
    /// assert_eq!("x/(1 - x)^2".parse::<RationalSeries>()?.closed_form()?.to_string(), "n");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Work`] or [`Error::Memory`] if the computation would exceed a [limit](crate::Limits).
    pub fn closed_form(&self) -> Result<RationalClosedForm, Error> {
        self.closed_form_for(Validity::Always)
    }

    /// The closed form without its corrections, which are not computed. It holds from its
    /// [start](RationalClosedForm::start) on, and its text says so.
    ///
    /// ```
    /// let series: series::RationalSeries = "x^3/(1 - 2x)".parse()?;
    /// assert_eq!(series.eventual_closed_form()?.to_string(), "2^n/8 for n >= 3");
    /// # Ok::<(), series::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Work`] or [`Error::Memory`] if the computation would exceed a [limit](crate::Limits).
    pub fn eventual_closed_form(&self) -> Result<RationalClosedForm, Error> {
        self.closed_form_for(Validity::Eventually)
    }

    fn closed_form_for(&self, validity: Validity) -> Result<RationalClosedForm, Error> {
        let Stretched { series, divisor, stretch } = self.stretched()?;
        let mut form = series.closed_form_for(validity)?;
        for sum in &mut form.sums {
            for fraction in sum.numerators.iter_mut().chain(sum.coefficients.iter_mut().flatten()) {
                *fraction =
                    Fraction::new(fraction.numerator.clone(), &fraction.denominator * &divisor);
            }
        }
        let divisors = std::iter::successors(Some(divisor), |divisor| Some(divisor * &stretch));
        for (correction, divisor) in form.corrections.iter_mut().zip(divisors) {
            if !divisor.is_one() {
                *correction /= divisor;
            }
        }
        Ok(RationalClosedForm { form, stretch })
    }
}

impl RationalClosedForm {
    /// One sum for each factor of the denominator.
    pub fn sums(&self) -> Vec<RationalRootSum> {
        // The polynomial at d·r, over d to a power.
        let shrunk = |poly: &Polynomial<BigRational>, power: usize| {
            let divided =
                |(at, c): (usize, &BigRational)| c / self.stretch.pow((power - at) as u32);
            Polynomial::new(poly.0.iter().enumerate().map(divided))
        };
        let rational = |sum: &RootSum| {
            let degree = sum.polynomial().0.len() - 1;
            RationalRootSum {
                polynomial: shrunk(&sum.polynomial().map(|c| c.clone().into()), degree),
                numerators: sum.numerators().iter().map(|poly| shrunk(poly, degree - 1)).collect(),
                is_irreducible: sum.is_irreducible(),
            }
        };
        self.form.sums.iter().map(rational).collect()
    }

    /// The least n from which the formula holds. It is 0 unless the corrections were left out.
    pub fn start(&self) -> usize {
        self.form.holds_from.unwrap_or(0)
    }

    /// The numbers that are added to the sums at n = 0, 1, and so on. For larger n, nothing is added.
    pub fn corrections(&self) -> &[BigRational] {
        &self.form.corrections
    }
}
