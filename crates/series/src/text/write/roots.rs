//! Writes a sum over the roots of a polynomial, for which each notation has its own device.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use super::Notation;
use super::piece::Piece;
use crate::algebra::division::{Fraction, common_multiple};
use crate::algebra::factor::Kind;
use crate::analysis::closed::POLYNOMIAL_DEGREE;
use crate::{Polynomial, RootSum};

/// For some degrees, the n below which SymPy 1.14 expands a sum over roots in under a second.
const SYMPY_EXPANDS_BELOW: [(usize, usize); 2] = [(3, 24), (4, 10)];

/// The powers are those of the roots over `stretch`.
pub(super) fn write(sum: &RootSum, stretch: &BigInt, notation: Notation, n: &Piece) -> Piece {
    let writer = Writer { sum, stretch, notation, n };
    let text = match notation {
        Notation::Text => {
            format!("sum({} over the roots r of {})", writer.term(), writer.polynomial("r"))
        }
        Notation::Latex => format!("\\sum_{{{} = 0}} {}", writer.polynomial("r"), writer.term()),
        Notation::Pari => writer.trace(),
        Notation::Sympy => match sum.kind {
            Kind::Cyclotomic(order) if writer.degree() > POLYNOMIAL_DEGREE => {
                writer.sum_over_roots_of_unity(order)
            }
            _ => writer.root_sum(),
        },
    };
    Piece::atom(text).loose()
}

/// Some fractions as integer polynomials over one denominator.
pub(super) fn cleared(fractions: &[Fraction]) -> (Vec<Polynomial>, BigInt) {
    let below = common_multiple(fractions.iter().map(|fraction| &fraction.denominator));
    (
        fractions
            .iter()
            .map(|fraction| fraction.numerator.scaled(&(&below / &fraction.denominator)))
            .collect(),
        below,
    )
}

struct Writer<'a> {
    sum: &'a RootSum,
    stretch: &'a BigInt,
    notation: Notation,
    n: &'a Piece,
}

impl Writer<'_> {
    fn degree(&self) -> usize {
        self.sum.polynomial().0.len() - 1
    }

    fn descending(&self, poly: &Polynomial, root: &Piece) -> Piece {
        self.notation.sum(self.notation.monomials(poly, root).rev())
    }

    fn polynomial(&self, letter: &str) -> String {
        self.notation.finish(self.descending(self.sum.polynomial(), &Piece::atom(letter)))
    }

    /// P′ at a root.
    fn slope(&self, root: &Piece) -> Piece {
        self.descending(&self.sum.polynomial().derivative(), root)
    }

    fn nth_power(&self, base: Piece) -> Piece {
        let base = self.notation.quotient(base, Piece::integer(self.stretch));
        self.notation.power(base, self.n.clone())
    }

    /// (A₀ + A₁·n + …)·`power`/`slope` at a root. The slope is left out if the coefficients include it.
    fn term_at(&self, root: &Piece, power: Piece, slope: Piece) -> String {
        let Self { sum, notation, n, .. } = *self;
        let (numerators, denominator) =
            cleared(sum.coefficients.as_ref().unwrap_or(&sum.numerators));
        let nonzero = numerators.iter().enumerate().rev().filter(|(_, poly)| !poly.is_zero());
        let in_n = nonzero.map(|(exponent, poly)| {
            notation.product([self.descending(poly, root), notation.raised(n, exponent)])
        });
        let above = notation.product([notation.sum(in_n), power]);
        let slope = sum.coefficients.is_none().then_some(slope);
        let below = notation.product([Piece::integer(&denominator)].into_iter().chain(slope));
        notation.finish(notation.quotient(above, below))
    }

    /// The term at a root r.
    fn term(&self) -> String {
        let r = Piece::atom("r");
        self.term_at(&r, self.nth_power(r.clone()), self.slope(&r))
    }

    /// In PARI/GP, x modulo P stands for all the roots, and a trace is the sum over them.
    fn trace(&self) -> String {
        let x = Piece::atom("x");
        let modulo_p = |piece: Piece| {
            Piece::atom(format!("Mod({}, {})", self.notation.finish(piece), self.polynomial("x")))
        };
        let power = self.nth_power(modulo_p(x.clone()));
        format!("trace({})", self.term_at(&x, power, modulo_p(self.slope(&x))))
    }

    /// SymPy takes these one by one, as exponentials.
    fn sum_over_roots_of_unity(&self, order: usize) -> String {
        let turns = (1..order).filter(|k| k.gcd(&order) == 1);
        let roots: Vec<_> = turns.map(|k| format!("exp({}*pi*I/{order})", 2 * k)).collect();
        format!("sum(Matrix([{}]).applyfunc(Lambda(r, {})))", roots.join(", "), self.term())
    }

    /// SymPy expands the `RootSum` of a rational function as soon as n is known, in time exponential in
    /// the degree and steep in n. It leaves the [polar form](Self::polar_term) to `N`.
    fn root_sum(&self) -> String {
        let mut body = self.polar_term();
        if let Some((_, below)) = SYMPY_EXPANDS_BELOW.iter().find(|entry| entry.0 == self.degree())
        {
            let n = self.notation.finish(self.n.clone());
            body = format!("Piecewise(({}, {n} < {below}), ({body}, True))", self.term());
        }
        format!("RootSum({}, Lambda(r, {body}))", self.polynomial("r"))
    }

    /// The term at the conjugate of r, which has the same sum over all roots.
    fn polar_term(&self) -> String {
        let notation = self.notation;
        let angle = notation.finish(notation.product([self.n.clone(), Piece::atom("arg(r)")]));
        let turn = Piece::atom(format!("exp(-I*{angle})"));
        let power = notation.product([self.nth_power(Piece::atom("Abs(r)")), turn]);
        let conjugate = Piece::atom("conjugate(r)");
        self.term_at(&conjugate, power, self.slope(&conjugate))
    }
}
