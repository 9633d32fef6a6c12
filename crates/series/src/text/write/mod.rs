//! Series, closed forms and recurrences as text.

mod asymptotic;
mod closed;
mod growth;
mod multi;
mod piece;
mod real;
mod recurrence;
mod roots;

use std::fmt;

use num_rational::BigRational;
use num_traits::Zero;
use piece::Piece;

use crate::{
    ClosedForm, Decimal, FactoredSeries, MarkedSeries, Polynomial, RationalClosedForm,
    RationalSeries, Series,
};

/// A way to write a formula. `Display` uses [`Notation::Text`].
///
/// ```
/// use series::{Notation, RationalSeries};
///
/// let geometric: RationalSeries = "1/(1 - x/2)".parse()?;
/// assert_eq!(geometric.to_text(Notation::Latex, "z"), r"\frac{2}{2 - z}");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notation {
    /// For people: `(1 - x)/(1 - x - 2*x^2)`. `[n = 0]` is 1 at that n, and otherwise 0.
    #[default]
    Text,
    /// For LaTeX's math mode. It needs no package.
    Latex,
    /// One expression for SymPy's `sympify`.
    Sympy,
    /// One line for PARI/GP, in exact arithmetic.
    Pari,
}

impl Series {
    /// The quotient in a variable, with ascending powers.
    pub fn to_text(&self, notation: Notation, variable: &str) -> String {
        quotient(notation, [&self.numerator, &self.denominator], variable)
    }
}

impl MarkedSeries {
    /// The quotient in a variable for the length and one for the marks.
    pub fn to_text(&self, notation: Notation, length: &str, marks: &str) -> String {
        let [x, u] = [length, marks].map(Piece::variable);
        let [above, below] = [self.numerator(), self.denominator()].map(|poly| {
            let with_x =
                |(power, in_u)| notation.monomials(in_u, &u).map(move |term| (term, power));
            let terms = poly.0.iter().enumerate().flat_map(with_x);
            notation.sum(
                terms.map(|(term, power)| notation.product([term, notation.raised(&x, power)])),
            )
        });
        notation.finish(notation.quotient(above, below))
    }
}

impl ClosedForm {
    /// Writes the formula. `variable` is the name of n, or an expression such as `n - 1`. It must not be r, x or i,
    /// which the formula itself may use.
    pub fn to_text(&self, notation: Notation, variable: &str) -> String {
        notation.finish(closed::write(self, &1.into(), notation, &Piece::variable(variable)))
    }
}

impl RationalSeries {
    /// Writes the quotient in the given variable, with ascending powers and integer coefficients.
    pub fn to_text(&self, notation: Notation, variable: &str) -> String {
        quotient(notation, [&self.quotient.above, &self.quotient.below], variable)
    }
}

impl RationalClosedForm {
    /// Writes the formula. `variable` is the name of n, or an expression such as `n - 1`. It must not be r, x or i,
    /// which the formula itself may use.
    pub fn to_text(&self, notation: Notation, variable: &str) -> String {
        let n = Piece::variable(variable);
        notation.finish(closed::write(&self.form, &self.stretch, notation, &n))
            + &closed::condition(&self.form, notation, &n)
    }
}

impl Decimal {
    /// The number. Only LaTeX writes its power of ten differently from `Display`.
    pub fn to_text(&self, notation: Notation) -> String {
        match (self.parts(), notation) {
            ((digits, Some(exponent)), Notation::Latex) => {
                format!("{digits} \\cdot 10^{{{exponent}}}")
            }
            _ => self.to_string(),
        }
    }
}

impl FactoredSeries {
    /// The quotient in a variable. Each factor has ascending powers.
    pub fn to_text(&self, notation: Notation, variable: &str) -> String {
        let x = Piece::variable(variable);
        let product = |constant, factors: &[(Polynomial, usize)]| {
            let power = |(factor, power): &(Polynomial, usize)| {
                notation.raised(&notation.sum(notation.monomials(factor, &x)), *power)
            };
            notation
                .product([Piece::integer(constant)].into_iter().chain(factors.iter().map(power)))
        };
        let above = product(self.constant().numer(), self.numerator());
        notation
            .finish(notation.quotient(above, product(self.constant().denom(), self.denominator())))
    }
}

impl fmt::Display for FactoredSeries {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.to_text(Notation::Text, "x"))
    }
}

fn quotient(notation: Notation, parts: [&Polynomial; 2], variable: &str) -> String {
    let x = Piece::variable(variable);
    let [above, below] = parts.map(|poly| notation.sum(notation.monomials(poly, &x)));
    notation.finish(notation.quotient(above, below))
}

impl fmt::Display for Polynomial {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        Series::from(self.clone()).fmt(out)
    }
}

/// ```
/// use series::{BigRational, Polynomial};
///
/// let ratio = |above: i32, below: i32| BigRational::new(above.into(), below.into());
/// let p = Polynomial::<BigRational>::new([ratio(-1, 2), ratio(0, 1), ratio(-3, 4), ratio(1, 3), ratio(2, 1)]);
/// assert_eq!(p.to_string(), "-1/2 - 3*x^2/4 + x^3/3 + 2*x^4");
/// assert_eq!(Polynomial::<BigRational>::default().to_string(), "0");
/// ```
impl fmt::Display for Polynomial<BigRational> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = Notation::Text;
        let term = |(exponent, c): (usize, &BigRational)| {
            text.scaled(c, [text.raised(&Piece::variable("x"), exponent)])
        };
        let terms = self.0.iter().enumerate().filter(|(_, c)| !c.is_zero());
        out.write_str(&text.finish(text.sum(terms.map(term))))
    }
}

impl fmt::Display for Series {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.to_text(Notation::Text, "x"))
    }
}

impl fmt::Display for MarkedSeries {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.to_text(Notation::Text, "x", "u"))
    }
}

impl fmt::Display for ClosedForm {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.to_text(Notation::Text, "n"))
    }
}

impl fmt::Display for RationalSeries {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.to_text(Notation::Text, "x"))
    }
}

impl fmt::Display for RationalClosedForm {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.to_text(Notation::Text, "n"))
    }
}
