//! Arithmetic on series, against the same arithmetic on their terms.

use series::{BigInt, BigRational, Error, Polynomial, RationalSeries, Series};
use uniform::Random;

/// More than determine any of the results.
const TERMS: usize = 90;

fn terms(series: &RationalSeries, count: usize) -> Vec<BigRational> {
    series.terms().unwrap().take(count).collect()
}

/// Many coefficients are 0, so that early terms mislead.
fn random_series(random: &mut Random) -> RationalSeries {
    let mut poly = |constant: &[i64], most| {
        let rest = (0..random.index(most)).map(|_| [0, 0, 0, 1, -1, 2][random.index(6)]);
        Polynomial::new(constant.iter().copied().chain(rest).map(BigInt::from))
    };
    let numerator = poly(&[], 9);
    RationalSeries::new(&numerator, &poly(&[1 + numerator.coefficients().len() as i64 % 2], 5))
        .unwrap()
}

#[test]
fn each_operation_gives_its_terms() {
    let mut random = Random::from_seed(1);
    for _ in 0..150 {
        let (s, t) = (random_series(&mut random), random_series(&mut random));
        let (a, b) = (terms(&s, 4 * TERMS), terms(&t, TERMS));
        let check = |result: Result<RationalSeries, Error>, term: &dyn Fn(usize) -> BigRational| {
            assert_eq!(
                terms(&result.unwrap(), TERMS),
                Vec::from_iter((0..TERMS).map(term)),
                "{s}; {t}"
            );
        };
        check(&s + &t, &|n| &a[n] + &b[n]);
        check(&s - &t, &|n| &a[n] - &b[n]);
        check(s.hadamard(&t), &|n| &a[n] * &b[n]);
        let (step, first) = (random.index(4), random.index(12));
        check(s.every(step, first), &|n| a[step * n + first].clone());
        check(s.shift(first as isize), &|n| a[n + first].clone());
        check(s.shift(-(first as isize)), &|n| {
            n.checked_sub(first).map(|n| a[n].clone()).unwrap_or_default()
        });
        check(s.compose(&"x^2".parse().unwrap()), &|n| &a[n / 2] * BigInt::from(1 - n % 2));

        let (product, sums) = ((&s * &t).unwrap(), s.partial_sums().unwrap());
        assert_eq!(terms(&product, 21)[20], (0..=20).map(|k| &a[k] * &b[20 - k]).sum());
        assert_eq!(terms(&sums, 21)[20], a[..=20].iter().sum());
        assert_eq!(
            &product / &t,
            if t.numerator().degree().is_some() { Ok(s) } else { Err(Error::DivisionByZero) }
        );
    }
}

#[test]
fn results_outside_the_type_or_the_limits_are_refused() {
    let [one, two] = [1, 2].map(|constant| Series::from(Polynomial::new([constant])));
    assert_eq!(&one / &two, Err(Error::NotIntegral));
    assert!(matches!(one.shift(isize::MIN), Err(Error::Memory { .. })));
    let [s, t] =
        ["1/(1 - x^5000)", "1/(1 - x^4999)"].map(|text| text.parse::<RationalSeries>().unwrap());
    assert!(matches!(s.hadamard(&t), Err(Error::Work { .. })));
    assert_eq!(s.compose(&t), Err(Error::ConstantTerm));
}
