//! Writes a recurrence.

use std::fmt;

use num_rational::BigRational;
use num_traits::Zero;

use super::Notation;
use super::piece::Piece;
use crate::Recurrence;

impl<T: Clone + Into<BigRational>> Recurrence<T> {
    /// The coefficients as the OEIS's index of linear recurrences has them, such as `(1,1)`.
    pub fn signature(&self) -> String {
        let coefficients = self.coefficients.iter().map(|c| c.clone().into().to_string());
        format!("({})", Vec::from_iter(coefficients).join(","))
    }

    /// The recurrence for a(n). For PARI/GP it defines the function `a`.
    ///
    /// For SymPy it is the tuple of the equation, the n where it starts, and the terms that `rsolve`
    /// needs. Earlier terms, which would contradict its solution, follow in a comment.
    pub fn to_text(&self, notation: Notation) -> String {
        let start = self.start();
        let term = |index: &str| match notation {
            Notation::Latex => format!("a_{{{index}}}"),
            Notation::Pari => format!("v[{}]", index.replace('n', "k")),
            _ => format!("a({index})"),
        };
        let earlier = (1..).zip(self.coefficients.iter().cloned().map(T::into));
        let right = earlier
            .filter(|(_, c)| !c.is_zero())
            .map(|(back, c)| notation.scaled(&c, [Piece::atom(term(&format!("n - {back}")))]));
        let right = notation.finish(notation.sum(right));
        let value = |value: &T| notation.finish(notation.scaled(&value.clone().into(), []));
        let values: Vec<String> = self.first_terms.iter().map(value).collect();
        let entries = |places: std::ops::Range<usize>, sign: &str| -> Vec<String> {
            places.map(|n| format!("{}{sign}{}", term(&n.to_string()), values[n])).collect()
        };
        let equations = entries(0..start, " = ");
        match notation {
            Notation::Text => format!("a(n) = {right} for n >= {start}\n{}", equations.join(", "))
                .trim_end()
                .to_owned(),
            Notation::Latex => {
                format!(
                    "a_{{n}} = {right} \\quad (n \\ge {start}) \\qquad {}",
                    equations.join(",\\ ")
                )
            }
            Notation::Sympy => {
                let order = self.coefficients.len();
                let early = if order == 0 { 0 } else { start - order };
                let needed = entries(early..start, ": ").join(", ");
                let comment = if early == 0 { "" } else { "  # " };
                format!(
                    "(Eq(a(n), {right}), {start}, {{{needed}}}){comment}{}",
                    equations[..early].join(", ")
                )
            }
            Notation::Pari => format!(
                "a(n) = my(v = concat([{}], vector(n + 1))); for(k = {}, n + 1, v[k] = {right}); v[n + 1];",
                values.join(", "),
                start + 1
            ),
        }
    }
}

impl<T: Clone + Into<BigRational>> fmt::Display for Recurrence<T> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.to_text(Notation::Text))
    }
}
