//! Checks what is said of a series against its terms, which come from plain long division.

use automaton::series::{BigRational, Error, Growth, Limits, Polynomial, RationalSeries, Real};
use num_traits::{Signed, ToPrimitive, Zero};

/// The terms that a closed form is compared with.
const NEAR_TERMS: usize = 12;
/// A limit is compared with terms here and at twice this place, where small roots have faded.
const FAR: usize = 600;
/// Larger series are left to the closed form's check, since their far terms take long.
const MOST_COEFFICIENTS: usize = 12;
const MOST_BITS: u64 = 12;

pub(crate) fn check_against_the_terms(series: &RationalSeries) {
    let (numerator, denominator) = (series.numerator(), series.denominator());
    let near = divide(&numerator, &denominator, NEAR_TERMS);
    check_closed_form(series, &near);

    let all = || numerator.coefficients().iter().chain(denominator.coefficients());
    if all().count() <= MOST_COEFFICIENTS
        && all().all(|c| c.numer().bits() + c.denom().bits() <= MOST_BITS)
    {
        let series = series.clone().with_limits(Limits::default().with_arithmetic(30_000_000));
        let terms: Vec<BigRational> = series.terms().expect("it is small").take(2 * FAR).collect();
        assert_eq!(terms[..NEAR_TERMS], near);
        check_leading_terms(&series, &terms);
        check_growth(&series, &terms);
        check_moments(&series, &terms);
    }
}

fn divide(
    above: &Polynomial<BigRational>,
    below: &Polynomial<BigRational>,
    count: usize,
) -> Vec<BigRational> {
    let mut terms: Vec<BigRational> = Vec::new();
    for n in 0..count {
        let known = below.coefficients()[1..].iter().zip(terms.iter().rev());
        terms.push(known.fold(above.coefficient(n), |term, (c, earlier)| term - c * earlier));
    }
    terms
}

/// `None` at a limit, or if the terms oscillate.
fn answered<T>(result: Result<T, Error>) -> Option<T> {
    match result {
        Err(
            Error::Work { .. } | Error::Memory { .. } | Error::TooLarge { .. } | Error::Oscillates,
        ) => None,
        result => Some(result.expect("no other error is possible")),
    }
}

/// The sum of A(r)·rⁿ/P′(r) over the roots of P is term n of A over P, both read backwards.
fn check_closed_form(series: &RationalSeries, terms: &[BigRational]) {
    let Some(form) = answered(series.closed_form()) else { return };
    let mut values = form.corrections().to_vec();
    values.resize(terms.len(), BigRational::zero());
    for sum in form.sums() {
        let degree = sum.polynomial.degree().expect("it has roots");
        let backward = |poly: &Polynomial<BigRational>, length: usize| {
            Polynomial::new((0..length).rev().map(|at| poly.coefficient(at)))
        };
        for (power, numerator) in (0..).zip(&sum.numerators) {
            let part = divide(
                &backward(numerator, degree),
                &backward(&sum.polynomial, degree + 1),
                terms.len(),
            );
            for (n, (value, part)) in values.iter_mut().zip(part).enumerate() {
                *value += part * BigRational::from_integer(n.into()).pow(power);
            }
        }
    }
    assert_eq!(values, terms, "the closed form of {series}");
}

/// The logarithm of a fraction's size, however large it is.
fn log2(number: &BigRational) -> f64 {
    let [above, below] = [number.numer(), number.denom()].map(|part| {
        let dropped = part.bits().saturating_sub(u64::BITS.into());
        (part.abs() >> dropped).to_f64().expect("it is short").log2() + dropped as f64
    });
    above - below
}

fn float(real: &Real) -> f64 {
    match real {
        Real::Exact(fraction) => fraction.to_f64(),
        digits => digits.to_string().parse().ok(),
    }
    .expect("it is a number")
}

/// Each class is near its leading term, or at least has come nearer.
fn check_leading_terms(series: &RationalSeries, terms: &[BigRational]) {
    let Some(asymptotic) = answered(series.asymptotic(12)) else { return };
    let period = asymptotic.classes().len();
    for (residue, class) in asymptotic.classes().iter().enumerate().filter(|_| period < FAR / 4) {
        let [near, far] = [FAR, 2 * FAR].map(|end| (end / period - 1) * period + residue);
        let Some(leading) = class else {
            assert!(terms[far].is_zero(), "{series} does not end in zeros");
            continue;
        };
        let constant = float(&leading.constant);
        let error = |n: usize| {
            let bits =
                leading.power as f64 * (n as f64).log2() + n as f64 * float(&leading.rate).log2();
            let sign = if terms[n].is_negative() { -1.0 } else { 1.0 };
            (sign * (log2(&terms[n]) - bits).exp2() / constant - 1.0).abs()
        };
        assert!(error(far) < error(near).max(0.01), "the leading term of {series}");
    }
}

/// The largest terms near one place and near twice that place show the rate.
fn check_growth(series: &RationalSeries, terms: &[BigRational]) {
    let [near, far] = [FAR, 2 * FAR]
        .map(|end| terms[end - FAR / 10..end].iter().map(log2).fold(f64::MIN, f64::max));
    match answered(series.growth()) {
        None => {}
        Some(Growth::Polynomial(degree)) => {
            assert!((far - near - degree as f64).abs() < 0.5, "the degree of {series}")
        }
        Some(Growth::Exponential(rate)) => {
            let Some(entropy) = answered(rate.entropy(6)) else { return };
            let bits = entropy.parse::<f64>().expect("it is a number") * FAR as f64;
            // A power of n adds a bit for each degree.
            assert!((far - near - bits).abs() < MOST_COEFFICIENTS as f64, "the rate of {series}");
        }
        Some(_) => assert!(terms[FAR..].iter().all(Zero::is_zero), "{series} is not finite"),
    }
}

fn check_moments(series: &RationalSeries, terms: &[BigRational]) {
    let have_faded = terms[FAR..].iter().all(|term| log2(term) < -100.0);
    let floats = terms.iter().map(|term| term.to_f64().expect("a fraction has a float"));
    let sum = |power: i32| {
        floats.clone().enumerate().map(|(n, term)| term * (n as f64).powi(power)).sum::<f64>()
    };
    match series.moments() {
        Err(Error::Diverges) => assert!(!have_faded, "{series} converges"),
        Err(Error::NegativeWeight) => {
            assert!(terms.iter().any(Signed::is_negative), "{series} has no negative term")
        }
        moments => {
            let Some(moments) = answered(moments).filter(|_| have_faded) else { return };
            let mean = sum(1) / sum(0);
            let found = [Some(moments.total()), moments.mean(), moments.variance()];
            for (found, summed) in
                found.into_iter().zip([sum(0), mean, sum(2) / sum(0) - mean * mean])
            {
                let found = found.and_then(ToPrimitive::to_f64);
                let is_near = |found: f64| (found - summed).abs() < 1e-6 * (1.0 + found.abs());
                assert!(found.map_or(summed.is_nan(), is_near), "the moments of {series}");
            }
        }
    }
}
