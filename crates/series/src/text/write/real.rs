//! Writes a closed form with tables by residue, floors, cosines and sines.

use std::fmt;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::piece::Piece;
use super::{Notation, closed, roots};
use crate::algebra::division::{common_divisor, common_multiple};
use crate::{RealClosedForm, ResidueTable, RootSum};

impl RealClosedForm {
    /// The formula in a variable. In text, `[2, 0, 1][n mod 3]` is the entry at that residue, counted from 0.
    /// PARI/GP keeps a pair of complex roots as a trace, since its cosines are not exact.
    pub fn to_text(&self, notation: Notation, variable: &str) -> String {
        let writer = Writer { notation, n: Piece::variable(variable) };
        let mut others = self.rest.form.clone();
        let is_wave = |sum: &mut RootSum| notation != Notation::Pari && sum.is_complex_pair();
        let waves: Vec<_> = others.sums.extract_if(.., is_wave).collect();
        let corrections =
            closed::corrections(&std::mem::take(&mut others.corrections), notation, &writer.n);
        let (periodic, geometric): (Vec<_>, Vec<_>) =
            self.tables.iter().partition(|table| table.ratio.is_one());
        let parts = [closed::write(&others, &self.rest.stretch, notation, &writer.n)]
            .into_iter()
            .chain(waves.iter().map(|sum| writer.wave(sum, &self.rest.stretch)))
            .chain(geometric.into_iter().map(|table| writer.over_one_denominator(&[], &[table])))
            .chain([writer.quasi_polynomial(self, periodic)])
            .chain(corrections);
        notation.finish(notation.sum(parts))
            + &closed::condition(&self.rest.form, notation, &writer.n)
    }
}

impl fmt::Display for RealClosedForm {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.to_text(Notation::Text, "n"))
    }
}

struct Writer {
    notation: Notation,
    n: Piece,
}

impl Writer {
    fn quasi_polynomial(&self, form: &RealClosedForm, mut tables: Vec<&ResidueTable>) -> Piece {
        let mut coefficients = form.polynomial.0.clone();
        let Some(constant) = &form.floor_constant else {
            return self.over_one_denominator(&coefficients, &tables);
        };
        coefficients[0] = constant.clone();
        tables.retain(|table| table.power > 0);
        self.floor(self.over_one_denominator(&coefficients, &tables))
    }

    fn over_one_denominator(
        &self,
        coefficients: &[BigRational],
        tables: &[&ResidueTable],
    ) -> Piece {
        let notation = self.notation;
        let numbers = coefficients.iter().chain(tables.iter().flat_map(|table| &table.values));
        let below = common_multiple(numbers.map(BigRational::denom));
        let cleared = |number: &BigRational| &below / number.denom() * number.numer();
        let monomials = coefficients.iter().enumerate().rev().map(|(power, c)| {
            notation.product([Piece::integer(&cleared(c)), notation.raised(&self.n, power)])
        });
        let tables = tables
            .iter()
            .map(|table| self.table(table, table.values.iter().map(cleared).collect()));
        notation.quotient(notation.sum(monomials.chain(tables)), Piece::integer(&below))
    }

    fn table(&self, table: &ResidueTable, values: Vec<BigInt>) -> Piece {
        let notation = self.notation;
        let period = values.len();
        let rounds = self.floor(notation.quotient(self.n.clone(), Piece::integer(&period.into())));
        let growth = notation.power(notation.scaled(&table.ratio, []), rounds);
        let (common, by_residue) = match &values[..] {
            [even, odd] if *even == -odd => {
                (even.clone(), notation.power(Piece::integer(&(-1).into()), self.n.clone()))
            }
            _ => {
                // A common factor is taken out where that shortens the entries.
                let common = Some(common_divisor(BigInt::ZERO, &values))
                    .filter(|common| *common >= 10.into());
                let common = common.unwrap_or_else(BigInt::one);
                let entries =
                    Vec::from_iter(values.iter().map(|value| (value / &common).to_string()))
                        .join(", ");
                let n = notation.finish(self.n.clone());
                let bracketed = if n.contains(' ') { format!("({n})") } else { n.clone() };
                let text = match notation {
                    Notation::Text => format!("[{entries}][{bracketed} mod {period}]"),
                    Notation::Latex => format!("[{entries}]_{{{bracketed} \\bmod {period}}}"),
                    Notation::Sympy => format!("Array([{entries}])[Mod({n}, {period})]"),
                    Notation::Pari => format!("[{entries}][{bracketed} % {period} + 1]"),
                };
                (common, Piece::atom(text))
            }
        };
        notation.product([
            Piece::integer(&common),
            notation.raised(&self.n, table.power),
            growth,
            by_residue,
        ])
    }

    fn floor(&self, inside: Piece) -> Piece {
        let inside = self.notation.finish(inside);
        Piece::atom(match self.notation {
            Notation::Latex => format!("\\left\\lfloor {inside} \\right\\rfloor"),
            _ => format!("floor({inside})"),
        })
    }

    fn call(&self, function: &str, argument: Piece) -> Piece {
        let argument = self.notation.finish(argument);
        Piece::atom(match (self.notation, function) {
            (Notation::Latex, _) => format!("\\{function}\\left({argument}\\right)"),
            (Notation::Sympy, "arccos") => format!("acos({argument})"),
            _ => format!("{function}({argument})"),
        })
    }

    /// A fraction times the square root of a positive number.
    fn root(&self, factor: BigRational, square: BigInt) -> Piece {
        let (outside, radicand) = closed::without_squares(square);
        let radical = closed::surd(&BigInt::ZERO, &BigInt::one(), &radicand, self.notation);
        self.notation.scaled(&(factor * outside), [radical])
    }

    /// n times the angle of the roots of r² + b·r + c, whose cosine is −b/(2√c).
    fn angle(&self, b: &BigInt, c: &BigInt) -> Piece {
        let notation = self.notation;
        let (four_squared_cosines, rest) = (b * b).div_rem(c);
        // By Niven's theorem, only these cosines belong to rational multiples of π.
        let Some(below) =
            four_squared_cosines.to_usize().filter(|_| rest.is_zero()).map(|at| [2, 3, 4, 6][at])
        else {
            let cosine = self.root(BigRational::new(-b, c * 2u32), c.clone());
            return notation.product([self.n.clone(), self.call("arccos", cosine)]);
        };
        let above = if b.is_positive() { below - 1 } else { 1 };
        let pi = Piece::atom(if notation == Notation::Latex { "\\pi" } else { "pi" });
        notation.scaled(&BigRational::new(above.into(), below.into()), [pi, self.n.clone()])
    }

    /// With the roots ρ·e^(±iθ), the sum of (u + v·r)·rⁿ is ρⁿ·((2u − v·b)·cos nθ − v·√(4c − b²)·sin nθ).
    fn wave(&self, sum: &RootSum, stretch: &BigInt) -> Piece {
        let notation = self.notation;
        let [c, b, _] = &sum.polynomial().0[..] else {
            unreachable!("a pair of roots has a quadratic")
        };
        let (coefficients, below) =
            roots::cleared(sum.coefficients.as_ref().expect("the degree is small"));
        let (outside, radicand) = closed::without_squares(c * 4u32 - b * b);
        let of_cosine =
            coefficients.iter().map(|poly| poly.coefficient(0) * 2u32 - poly.coefficient(1) * b);
        let of_sine = coefficients.iter().map(|poly| -poly.coefficient(1) * &outside);
        let factors = [Vec::from_iter(of_cosine), Vec::from_iter(of_sine)];
        let common = common_divisor(below.clone(), factors.iter().flatten());
        let [of_cosine, of_sine] = factors.map(|by_power| {
            let monomial = |(power, c): (usize, &BigInt)| {
                notation.product([Piece::integer(&(c / &common)), notation.raised(&self.n, power)])
            };
            notation.sum(by_power.iter().enumerate().rev().map(monomial))
        });
        let both = notation.sum([
            notation.product([of_cosine, self.call("cos", self.angle(b, c))]),
            notation.product([
                of_sine,
                self.root(BigRational::one(), radicand),
                self.call("sin", self.angle(b, c)),
            ]),
        ]);
        let modulus = self.root(BigRational::new(BigInt::one(), stretch.clone()), c.clone());
        let above = notation.product([notation.power(modulus, self.n.clone()), both]);
        notation.quotient(above, Piece::integer(&(below / common)))
    }
}
