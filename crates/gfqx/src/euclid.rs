//! Euclid's quotients, and the way back from them.

use std::borrow::Borrow;
use std::iter::FusedIterator;

use crate::Poly;

/// Yields the quotient of each of Euclid's divisions, until the divisor is 0.
///
/// ```
/// use gfqx::{Euclid, Field, Poly};
///
/// let field = Field::new(3)?;
/// let euclid = Euclid::new(Poly::parse(field, "x^2 + 2")?, Poly::parse(field, "x + 1")?);
/// assert!(euclid.map(|quotient| quotient.to_string()).eq(["x + 2"]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Euclid([Poly; 2]);

impl Euclid {
    /// Starts by dividing a by b.
    pub fn new(a: Poly, b: Poly) -> Self {
        Self([a, b])
    }

    /// The next dividend and divisor. At the end they are a multiple of the gcd, and 0.
    pub fn remainders(&self) -> (&Poly, &Poly) {
        (&self.0[0], &self.0[1])
    }
}

impl Iterator for Euclid {
    type Item = Poly;

    fn next(&mut self) -> Option<Poly> {
        self.0[1].degree()?;
        let quotient;
        (quotient, self.0[0]) = self.0[0].div_rem(&self.0[1]);
        self.0.reverse();
        Some(quotient)
    }
}

impl FusedIterator for Euclid {}

/// dilcuE's algorithm, (a, b) ← (q·a + b, a), which undoes [`Euclid`] given its quotients last first.
///
/// ```
/// use gfqx::{Euclid, Field, Poly, dilcue};
///
/// let field = Field::new(3)?;
/// let (f, g) = (Poly::parse(field, "x^3 + 2")?, Poly::parse(field, "2*x^2 + x")?);
/// let mut euclid = Euclid::new(f.clone(), g.clone());
/// let quotients: Vec<Poly> = euclid.by_ref().collect();
/// let end = (euclid.remainders().0.clone(), Poly::zero(field));
/// assert_eq!(dilcue(end, quotients.iter().rev()), (f, g));
/// # Ok::<(), gfqx::Error>(())
/// ```
pub fn dilcue(
    (mut a, mut b): (Poly, Poly),
    quotients: impl IntoIterator<Item = impl Borrow<Poly>>,
) -> (Poly, Poly) {
    for quotient in quotients {
        b.add_product(quotient.borrow(), &a);
        std::mem::swap(&mut a, &mut b);
    }
    (a, b)
}
