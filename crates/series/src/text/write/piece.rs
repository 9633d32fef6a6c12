//! Formulas built from the inside out, with only the brackets that they need.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::Notation;
use crate::Polynomial;

#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Binding {
    Sum,
    Product,
    Power,
    Atom,
}

/// The sign is kept apart, so that a sum can write `a - b`.
#[derive(Clone)]
pub(super) struct Piece {
    negative: bool,
    text: String,
    binding: Binding,
}

impl Piece {
    pub(super) fn atom(text: impl Into<String>) -> Self {
        Self { negative: false, text: text.into(), binding: Binding::Atom }
    }

    /// A name, or an expression such as `n - 1` in its place.
    pub(super) fn variable(text: &str) -> Self {
        let is_name = text.chars().all(char::is_alphanumeric);
        Self { binding: if is_name { Binding::Atom } else { Binding::Sum }, ..Self::atom(text) }
    }

    pub(super) fn integer(value: &BigInt) -> Self {
        cancel::checkpoint();
        Self { negative: value.is_negative(), ..Self::atom(bignum::decimal(value.magnitude())) }
    }

    pub(super) fn loose(self) -> Self {
        Self { binding: Binding::Product, ..self }
    }

    fn is(&self, text: &str) -> bool {
        self.text == text
    }
}

impl Notation {
    pub(super) fn finish(self, piece: Piece) -> String {
        if piece.negative {
            format!("-{}", self.bound(piece, Binding::Product))
        } else {
            piece.text
        }
    }

    fn bracketed(self, text: &str) -> String {
        if self == Self::Latex { format!("\\left({text}\\right)") } else { format!("({text})") }
    }

    /// The text without its sign, in brackets unless it binds this tightly.
    fn bound(self, piece: Piece, needed: Binding) -> String {
        if piece.binding < needed { self.bracketed(&piece.text) } else { piece.text }
    }

    /// The text of a piece as an operand, with its sign.
    fn operand(self, piece: Piece, needed: Binding) -> String {
        if piece.negative { self.bracketed(&self.finish(piece)) } else { self.bound(piece, needed) }
    }

    pub(super) fn sum(self, terms: impl IntoIterator<Item = Piece>) -> Piece {
        let mut terms: Vec<Piece> = terms.into_iter().filter(|term| !term.is("0")).collect();
        if terms.len() <= 1 {
            return terms.pop().unwrap_or(Piece::atom("0"));
        }
        let mut text = String::new();
        for term in terms.into_iter().map(|term| self.finish(term)) {
            text += &match term.strip_prefix('-') {
                _ if text.is_empty() => term,
                Some(rest) => format!(" - {rest}"),
                None => format!(" + {term}"),
            };
        }
        Piece { binding: Binding::Sum, ..Piece::atom(text) }
    }

    pub(super) fn product(self, factors: impl IntoIterator<Item = Piece>) -> Piece {
        let mut factors: Vec<Piece> = factors.into_iter().collect();
        let negative = factors.iter().filter(|factor| factor.negative).count() % 2 == 1;
        if factors.iter().any(|factor| factor.is("0")) {
            return Piece::atom("0");
        }
        factors.retain(|factor| !factor.is("1"));
        if factors.len() <= 1 {
            return Piece { negative, ..factors.pop().unwrap_or(Piece::atom("1")) };
        }
        let mut text = String::new();
        for factor in factors.into_iter().map(|factor| self.bound(factor, Binding::Product)) {
            text += match self {
                _ if text.is_empty() => "",
                Self::Latex
                    if factor.starts_with(|c: char| c.is_ascii_digit())
                        || factor.starts_with("\\frac") =>
                {
                    " \\cdot "
                }
                Self::Latex => " ",
                _ => "*",
            };
            text += &factor;
        }
        Piece { negative, text, binding: Binding::Product }
    }

    pub(super) fn quotient(self, above: Piece, below: Piece) -> Piece {
        if above.is("0") || (below.is("1") && !below.negative) {
            return above;
        }
        let negative = above.negative;
        let text = match self {
            Self::Latex => format!("\\frac{{{}}}{{{}}}", above.text, self.finish(below)),
            _ => format!(
                "{}/{}",
                self.bound(above, Binding::Product),
                self.operand(below, Binding::Power)
            ),
        };
        Piece { negative, text, binding: Binding::Product }
    }

    pub(super) fn power(self, base: Piece, exponent: Piece) -> Piece {
        if exponent.is("0") || (base.is("1") && !base.negative) {
            return Piece::atom("1");
        }
        if exponent.is("1") {
            return base;
        }
        let base = self.operand(base, Binding::Atom);
        let text = match self {
            Self::Latex => format!("{base}^{{{}}}", self.finish(exponent)),
            Self::Sympy => format!("{base}**{}", self.operand(exponent, Binding::Atom)),
            _ => format!("{base}^{}", self.operand(exponent, Binding::Atom)),
        };
        Piece { binding: Binding::Power, ..Piece::atom(text) }
    }

    /// A fraction times some factors, over its denominator.
    pub(super) fn scaled(
        self,
        by: &BigRational,
        factors: impl IntoIterator<Item = Piece>,
    ) -> Piece {
        let above = self.product([Piece::integer(by.numer())].into_iter().chain(factors));
        self.quotient(above, Piece::integer(by.denom()))
    }

    pub(super) fn raised(self, base: &Piece, exponent: usize) -> Piece {
        self.power(base.clone(), Piece::atom(exponent.to_string()))
    }

    /// The terms of a polynomial, ascending.
    pub(super) fn monomials(
        self,
        poly: &Polynomial,
        variable: &Piece,
    ) -> impl DoubleEndedIterator<Item = Piece> {
        let terms = poly.0.iter().enumerate().filter(|(_, c)| !c.is_zero());
        terms.map(move |(exponent, c)| {
            self.product([Piece::integer(c), self.raised(variable, exponent)])
        })
    }
}
