//! Writes a closed form: powers and radicals over one denominator, then the sums over roots, then
//! the corrections.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed};

use super::Notation;
use super::piece::Piece;
use super::roots::{self, cleared};
use crate::algebra::division::{common_divisor, common_multiple};
use crate::{ClosedForm, Polynomial, RootSum};

/// Square factors of a radicand are sought below this, and at its square root. Any that is missed only
/// leaves a radical unsimplified.
const TRIAL_DIVISORS_BELOW: u32 = 2000;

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

    notation.sum(
        [main]
            .into_iter()
            .chain(large.into_iter().map(|sum| roots::write(sum, stretch, notation, n)))
            .chain(corrections(form.corrections(), notation, n)),
    )
}

/// What follows a formula whose corrections were left out. For a program it is a comment.
pub(super) fn condition(form: &ClosedForm, notation: Notation, n: &Piece) -> String {
    let Some(start) = form.holds_from else { return String::new() };
    let n = notation.finish(n.clone());
    match notation {
        Notation::Text => format!(" for {n} >= {start}"),
        Notation::Latex => format!(" \\quad ({n} \\ge {start})"),
        Notation::Sympy => format!("  # for {n} >= {start}"),
        Notation::Pari => format!("  \\\\ for {n} >= {start}"),
    }
}

/// The amounts that are added at n = 0, 1 and so on.
pub(super) fn corrections(amounts: &[BigRational], notation: Notation, n: &Piece) -> Vec<Piece> {
    let corrections = amounts.iter().enumerate().map(|(at, amount)| {
        let n = notation.finish(n.clone());
        let only_there = Piece::atom(match notation {
            Notation::Text => format!("[{n} = {at}]"),
            Notation::Latex => format!("\\delta_{{{n},{at}}}"),
            Notation::Sympy => format!("KroneckerDelta({n}, {at})"),
            Notation::Pari => format!("({n} == {at})"),
        });
        notation.scaled(amount, [only_there])
    });
    corrections.collect()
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
    let (outside, radicand) = without_squares(b * b - c * 4u32);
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

/// a and b for which a²·b is the number.
pub(super) fn without_squares(mut radicand: BigInt) -> (BigInt, BigInt) {
    let mut outside = BigInt::one();
    let candidates = (2..TRIAL_DIVISORS_BELOW).map(BigInt::from).chain([radicand.abs().sqrt()]);
    for factor in candidates.filter(|factor| !factor.is_one()) {
        let square = &factor * &factor;
        while radicand.is_multiple_of(&square) {
            radicand /= &square;
            outside *= &factor;
        }
    }
    (outside, radicand)
}

/// a + b√radicand.
pub(super) fn surd(a: &BigInt, b: &BigInt, radicand: &BigInt, notation: Notation) -> Piece {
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
