//! Writes polynomials and series in named variables.

use std::fmt;

use super::Notation;
use super::piece::Piece;
use crate::algebra::division::common_multiple;
use crate::{Monomial, MultiFraction, MultiPolynomial, MultiSeries};

impl Notation {
    /// A letter and digits are free in every system, but for a few capitals. Any other name may be
    /// that of a function or a constant there.
    fn name(self, name: &str) -> Piece {
        let is_short = name[1..].bytes().all(|byte| byte.is_ascii_digit());
        let is_free = is_short && name.starts_with(|c: char| c.is_ascii_lowercase());
        Piece::atom(match self {
            Self::Latex if name.len() > 1 => format!("\\mathit{{{name}}}"),
            Self::Sympy if !is_free => format!("Symbol('{name}')"),
            Self::Pari if !is_short || ["I", "O"].contains(&name) => format!("{name}_"),
            _ => name.to_owned(),
        })
    }

    fn powers(self, term: &Monomial) -> impl Iterator<Item = Piece> {
        term.powers
            .iter()
            .map(move |(name, power)| self.power(self.name(name), Piece::atom(power.to_string())))
    }
}

impl Monomial {
    /// Writes the monomial. Variables are written as by [`MultiPolynomial::to_text`].
    pub fn to_text(&self, notation: Notation) -> String {
        notation.finish(notation.scaled(&self.coefficient, notation.powers(self)))
    }
}

impl MultiPolynomial {
    /// Writes the polynomial. For SymPy, a variable is wrapped in `Symbol` unless its name is one lowercase letter
    /// and optional digits. For PARI/GP, `_` is appended to `I`, `O` and names of several letters.
    pub fn to_text(&self, notation: Notation) -> String {
        notation.finish(self.piece(notation))
    }

    fn piece(&self, notation: Notation) -> Piece {
        notation.sum(
            self.0.iter().map(|term| notation.scaled(&term.coefficient, notation.powers(term))),
        )
    }
}

impl MultiFraction {
    /// The quotient. Names are written as by [`MultiPolynomial::to_text`].
    pub fn to_text(&self, notation: Notation) -> String {
        notation.finish(
            notation.quotient(self.numerator().piece(notation), self.denominator().piece(notation)),
        )
    }
}

impl fmt::Display for MultiFraction {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.to_text(Notation::Text))
    }
}

impl MultiSeries {
    /// Writes the quotient, with ascending powers of x and integer coefficients. Variables are written as by
    /// [`MultiPolynomial::to_text`].
    pub fn to_text(&self, notation: Notation) -> String {
        let all = self.numerator.iter().chain(&self.denominator).flat_map(|poly| &poly.0);
        let lcm = common_multiple(all.map(|term| term.coefficient.denom()));
        let x = Piece::atom("x");
        let [above, below] = [&self.numerator, &self.denominator].map(|by_length| {
            let terms = by_length
                .iter()
                .enumerate()
                .flat_map(|(length, poly)| poly.0.iter().map(move |term| (length, term)));
            notation.sum(terms.map(|(length, term)| {
                let whole =
                    Piece::integer(&(&lcm / term.coefficient.denom() * term.coefficient.numer()));
                notation.product(
                    [whole]
                        .into_iter()
                        .chain(notation.powers(term))
                        .chain([notation.raised(&x, length)]),
                )
            }))
        });
        notation.finish(notation.quotient(above, below))
    }
}

impl fmt::Display for Monomial {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.to_text(Notation::Text))
    }
}

impl fmt::Display for MultiPolynomial {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.to_text(Notation::Text))
    }
}

impl fmt::Display for MultiSeries {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.to_text(Notation::Text))
    }
}
