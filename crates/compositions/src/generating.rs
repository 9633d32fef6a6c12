//! The generating function over all totals.

use series::{Polynomial, Series};

use crate::Compositions;

impl Compositions {
    /// The generating function of this kind of set: the coefficient of xⁿ is the number of compositions of n with
    /// the same constraints. If P is the sum of x^size over the allowed sizes, this is P^k for k parts, and 1/(1 −
    /// P) for any number of parts.
    ///
    /// ```
    /// use compositions::Compositions;
    ///
    /// assert_eq!(Compositions::of(9)?.with_sizes([1, 2])?.generating_function()?.to_string(), "1/(1 - x - x^2)");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the computation would exceed the default [limits](series::Limits).
    pub fn generating_function(&self) -> Result<Series, series::Error> {
        let x = Series::from(Polynomial::new([0, 1]));
        let nothing = Series::from(Polynomial::default());
        let part = match (&self.listed, self.bounds) {
            (Some(list), _) => {
                // The limits refuse a size that is too large before it is allocated here.
                x.pow(list.sizes.last().copied().unwrap_or(0))?;
                let sizes = 0..=list.sizes.last().copied().unwrap_or(0);
                Polynomial::new(sizes.map(|size| u8::from(list.has(size)))).into()
            }
            (None, (least, Some(greatest))) if greatest < least => nothing,
            (None, (least, greatest)) => {
                let beyond =
                    greatest.map_or(Ok(nothing), |greatest| x.pow(greatest.saturating_add(1)))?;
                x.pow(least)?.minus(&beyond)?.times(&x.star()?)?
            }
        };
        self.parts.map_or_else(|| part.star(), |parts| part.pow(parts))
    }
}
