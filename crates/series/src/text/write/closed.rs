//! Writes a closed form: powers and radicals over one denominator, then the sums over roots, then
//! the corrections.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::Notation;
use super::piece::Piece;
use crate::algebra::division::{Fraction, common_divisor, common_multiple};
use crate::algebra::factor::Kind;
use crate::analysis::closed::POLYNOMIAL_DEGREE;
use crate::{ClosedForm, Polynomial, RootSum};

/// For some degrees, the n below which SymPy 1.14 expands a sum over roots in under a second.
const SYMPY_EXPANDS_BELOW: [(usize, usize); 2] = [(3, 24), (4, 10)];

/// (Σⱼ (rational[j] + radical[j]·√radicand)·nʲ)·baseⁿ, over a denominator.
struct Explicit {
    rational: Polynomial,
    radical: Polynomial,
    radicand: BigInt,
    denominator: BigInt,
    base: Piece,
}

/// The powers are those of the roots over `stretch`.
pub(super) fn write(form: &ClosedForm, stretch: &BigInt, notation: Notation, n: &Piece) -> Piece {
    // PARI's square roots are floats, and its traces exact.
    let most = if notation == Notation::Pari { 1 } else { 2 };
    let (small, large): (Vec<_>, Vec<_>) =
        form.sums().iter().partition(|sum| sum.polynomial().0.len() <= most + 1);
    let explicit: Vec<Explicit> =
        small.into_iter().flat_map(|sum| explicit(sum, stretch, notation)).collect();

    let below = common_multiple(explicit.iter().map(|term| &term.denominator));
    let whole = |term: &Explicit| {
        [&term.rational, &term.radical].map(|poly| poly.scaled(&(&below / &term.denominator)))
    };
    let coefficients: Vec<BigInt> =
        explicit.iter().flat_map(whole).flat_map(|poly| poly.0).collect();
    let content = common_divisor(BigInt::ZERO, &coefficients).max(BigInt::one());
    let terms = explicit.iter().map(|term| {
        let [rational, radical] = whole(term).map(|poly| poly.map(|c| c / &content));
        let in_n = (0..rational.0.len().max(radical.0.len())).rev().map(|power| {
            let coefficient = surd(
                &rational.coefficient(power),
                &radical.coefficient(power),
                &term.radicand,
                notation,
            );
            notation.product([coefficient, notation.raised(n, power)])
        });
        notation.product([notation.sum(in_n), notation.power(term.base.clone(), n.clone())])
    });
    let common = content.gcd(&below);
    let above = notation.product([Piece::integer(&(&content / &common)), notation.sum(terms)]);
    let main = notation.quotient(above, Piece::integer(&(&below / common)));

    let corrections = form.corrections().iter().enumerate().map(|(at, amount)| {
        let n = notation.finish(n.clone());
        let only_there = Piece::atom(match notation {
            Notation::Text => format!("[{n} = {at}]"),
            Notation::Latex => format!("\\delta_{{{n},{at}}}"),
            Notation::Sympy => format!("KroneckerDelta({n}, {at})"),
            Notation::Pari => format!("({n} == {at})"),
        });
        notation.scaled(amount, [only_there])
    });
    notation.sum(
        [main]
            .into_iter()
            .chain(large.into_iter().map(|sum| over_roots(sum, stretch, notation, n)))
            .chain(corrections),
    )
}

/// Some fractions as integer polynomials over one denominator.
fn cleared(fractions: &[Fraction]) -> (Vec<Polynomial>, BigInt) {
    let below = common_multiple(fractions.iter().map(|fraction| &fraction.denominator));
    (
        fractions
            .iter()
            .map(|fraction| fraction.numerator.scaled(&(&below / &fraction.denominator)))
            .collect(),
        below,
    )
}

/// One term for each root of a linear or quadratic polynomial.
fn explicit(sum: &RootSum, stretch: &BigInt, notation: Notation) -> Vec<Explicit> {
    let (coefficients, denominator) =
        cleared(sum.coefficients.as_ref().expect("the degree is small"));
    let [constant, linear] =
        [0, 1].map(|at| Polynomial::new(coefficients.iter().map(|poly| poly.coefficient(at))));
    let [c, b, _] = &sum.polynomial().0[..] else {
        let base = notation.scaled(&BigRational::new(-&sum.polynomial().0[0], stretch.clone()), []);
        return vec![Explicit {
            rational: constant,
            radical: linear,
            radicand: BigInt::one(),
            denominator,
            base,
        }];
    };
    // The roots are (−b ± outside·√radicand)/2.
    let (mut outside, mut radicand) = (BigInt::one(), b * b - c * 4u32);
    for factor in
        (2..2000).map(BigInt::from).chain([radicand.abs().sqrt()]).filter(|factor| !factor.is_one())
    {
        while radicand.is_multiple_of(&(&factor * &factor)) {
            radicand /= &factor * &factor;
            outside *= &factor;
        }
    }
    let root = |outside: BigInt| {
        let common = b.gcd(&outside).gcd(&(stretch * 2u32));
        let above = surd(&(-b / &common), &(&outside / &common), &radicand, notation);
        Explicit {
            rational: &constant.scaled(&2.into()) - &linear.scaled(b),
            radical: linear.scaled(&outside),
            radicand: radicand.clone(),
            denominator: &denominator * 2u32,
            base: notation.quotient(above, Piece::integer(&(stretch * 2u32 / common))),
        }
    };
    vec![root(outside.clone()), root(-outside)]
}

/// a + b√radicand.
fn surd(a: &BigInt, b: &BigInt, radicand: &BigInt, notation: Notation) -> Piece {
    let root = Piece::atom(match radicand.magnitude() {
        one if one.is_one() => "1".to_owned(),
        size if notation == Notation::Latex => format!("\\sqrt{{{size}}}"),
        size => format!("sqrt({size})"),
    });
    let unit = radicand
        .is_negative()
        .then(|| Piece::atom(if notation == Notation::Sympy { "I" } else { "i" }));
    notation.sum([
        Piece::integer(a),
        notation.product([Piece::integer(b), root].into_iter().chain(unit)),
    ])
}

fn over_roots(sum: &RootSum, stretch: &BigInt, notation: Notation, n: &Piece) -> Piece {
    let letter = Piece::atom(if notation == Notation::Pari { "x" } else { "r" });
    let descending =
        |poly: &Polynomial, root: &Piece| notation.sum(notation.monomials(poly, root).rev());
    let p = notation.finish(descending(sum.polynomial(), &letter));
    let at_root = |piece: Piece| match notation {
        Notation::Pari => Piece::atom(format!("Mod({}, {p})", notation.finish(piece))),
        _ => piece,
    };
    let power_of =
        |base: Piece| notation.power(notation.quotient(base, Piece::integer(stretch)), n.clone());
    let (numerators, denominator) = cleared(sum.coefficients.as_ref().unwrap_or(&sum.numerators));
    let term_at = |root: &Piece, power: Piece| {
        let in_n = numerators.iter().enumerate().rev().filter(|(_, poly)| !poly.is_zero());
        let in_n = in_n
            .map(|(at, poly)| notation.product([descending(poly, root), notation.raised(n, at)]));
        let slope = sum
            .coefficients
            .is_none()
            .then(|| at_root(descending(&sum.polynomial().derivative(), root)));
        let below = notation.product([Piece::integer(&denominator)].into_iter().chain(slope));
        notation.finish(notation.quotient(notation.product([notation.sum(in_n), power]), below))
    };
    let term = term_at(&letter, power_of(at_root(letter.clone())));
    let text = match (notation, sum.kind) {
        (Notation::Text, _) => format!("sum({term} over the roots r of {p})"),
        (Notation::Latex, _) => format!("\\sum_{{{p} = 0}} {term}"),
        (Notation::Pari, _) => format!("trace({term})"),
        (Notation::Sympy, Kind::Cyclotomic(order))
            if sum.polynomial().0.len() > POLYNOMIAL_DEGREE + 1 =>
        {
            let turns = (1..order).filter(|k| k.gcd(&order) == 1);
            let roots: Vec<_> = turns.map(|k| format!("exp({}*pi*I/{order})", 2 * k)).collect();
            format!("sum(Matrix([{}]).applyfunc(Lambda(r, {term})))", roots.join(", "))
        }
        // SymPy expands the RootSum of a rational function as soon as n is known, in time exponential
        // in the degree and steep in n. The same sum over the conjugates, in polar form, is left to `N`.
        (Notation::Sympy, _) => {
            let n_text = notation.finish(n.clone());
            let angle = notation.finish(notation.product([n.clone(), Piece::atom("arg(r)")]));
            let power = notation.product([
                power_of(Piece::atom("Abs(r)")),
                Piece::atom(format!("exp(-I*{angle})")),
            ]);
            let polar = term_at(&Piece::atom("conjugate(r)"), power);
            let degree = sum.polynomial().0.len() - 1;
            let body = match SYMPY_EXPANDS_BELOW.iter().find(|(low, _)| *low == degree) {
                Some((_, below)) => {
                    format!("Piecewise(({term}, {n_text} < {below}), ({polar}, True))")
                }
                None => polar,
            };
            format!("RootSum({p}, Lambda(r, {body}))")
        }
    };
    Piece::atom(text).loose()
}
