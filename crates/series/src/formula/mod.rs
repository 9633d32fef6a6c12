//! Series, closed forms and recurrences as text.

mod closed;
mod piece;

use std::fmt;

use num_rational::BigRational;
use num_traits::Zero;
use piece::Piece;

use crate::{ClosedForm, MarkedSeries, Polynomial, Recurrence, Series};

/// A way to write a formula. `Display` uses [`Notation::Text`].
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
        let x = Piece::variable(variable);
        let [above, below] = [&self.numerator, &self.denominator]
            .map(|poly| notation.sum(notation.monomials(poly, &x)));
        notation.finish(notation.quotient(above, below))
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
    /// The formula in a variable, or in an expression such as `n - 1`. The letters r, x and i are
    /// taken.
    pub fn to_text(&self, notation: Notation, variable: &str) -> String {
        notation.finish(closed::write(self, notation, &Piece::variable(variable)))
    }
}

impl Recurrence {
    /// The recurrence for a(n). For SymPy it is the tuple of the equation, the n where it starts,
    /// and the first terms as `rsolve` takes them. For PARI/GP it defines the function `a`.
    pub fn to_text(&self, notation: Notation) -> String {
        let start = self.start();
        let term = |index: &str| match notation {
            Notation::Latex => format!("a_{{{index}}}"),
            Notation::Pari => format!("v[{}]", index.replace('n', "k")),
            _ => format!("a({index})"),
        };
        let earlier = (1..).zip(self.coefficients()).filter(|(_, c)| !c.is_zero());
        let right = earlier.map(|(back, c)| {
            notation.product([Piece::integer(c), Piece::atom(term(&format!("n - {back}")))])
        });
        let right = notation.finish(notation.sum(right));
        let first = |entry: &dyn Fn(String, String) -> String, separator| {
            let entries = self
                .first_terms()
                .iter()
                .enumerate()
                .map(|(n, value)| entry(term(&n.to_string()), value.to_string()));
            entries.collect::<Vec<_>>().join(separator)
        };
        let equation = &|name, value| format!("{name} = {value}");
        match notation {
            Notation::Text => format!("a(n) = {right} for n >= {start}\n{}", first(equation, ", "))
                .trim_end()
                .to_owned(),
            Notation::Latex => format!(
                "a_{{n}} = {right} \\quad (n \\ge {start}) \\qquad {}",
                first(equation, ",\\ ")
            ),
            Notation::Sympy => format!(
                "(Eq(a(n), {right}), {start}, {{{}}})",
                first(&|name, value| format!("{name}: {value}"), ", ")
            ),
            Notation::Pari => {
                let (values, next) = (first(&|_, value| value, ", "), start + 1);
                format!(
                    "a(n) = my(v = concat([{values}], vector(n + 1))); for(k = {next}, n + 1, v[k] = {right}); v[n + 1];"
                )
            }
        }
    }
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
            let power = text.raised(&Piece::variable("x"), exponent);
            text.quotient(
                text.product([Piece::integer(c.numer()), power]),
                Piece::integer(c.denom()),
            )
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

impl fmt::Display for Recurrence {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.to_text(Notation::Text))
    }
}
