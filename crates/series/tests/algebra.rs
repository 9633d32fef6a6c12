//! Series against their own terms, which come from the plain recurrence.

use series::{BigInt, BigRational, BigUint, Error, Growth, Limits, Polynomial, Series, Walks};
use uniform::Random;

fn poly(coefficients: &[i64]) -> Polynomial {
    Polynomial::new(coefficients.to_vec())
}

fn series(numerator: &[i64], denominator: &[i64]) -> Series {
    Series::new(poly(numerator), poly(denominator)).unwrap()
}

fn random_poly(random: &mut Random, constant: i64, degree: usize) -> Polynomial {
    Polynomial::new([constant].into_iter().chain((0..degree).map(|_| random.index(9) as i64 - 4)))
}

fn product(factors: impl IntoIterator<Item = Polynomial>) -> Polynomial {
    factors.into_iter().fold(poly(&[1]), |product, factor| &product * &factor)
}

/// Its denominator has repeated factors of degrees up to 6.
fn random_series(random: &mut Random) -> Series {
    let factors: Vec<_> =
        (0..random.index(4)).map(|_| (1 + random.index(6), 1 + random.index(5) / 3)).collect();
    let denominator = product(
        factors.into_iter().flat_map(|(degree, times)| vec![random_poly(random, 1, degree); times]),
    );
    let degree = random.index(12);
    Series::new(random_poly(random, 2, degree), denominator).unwrap()
}

#[test]
fn long_products_agree_with_evaluation() {
    let mut random = Random::from_seed(1);
    for bits in [1, 31, 32, 64, 200] {
        let mut draw = |_| {
            BigInt::from(random.below(&(BigUint::from(2u32) << bits)).unwrap())
                - (BigInt::from(1) << bits)
        };
        let [a, b]: [Polynomial; 2] =
            [150, 90].map(|length| Polynomial::new((0..length).map(&mut draw)));
        let point = BigInt::from(3).pow(300);
        assert_eq!((&a * &b).evaluate(&point), a.evaluate(&point) * b.evaluate(&point));
    }
    let [a, b] = [&[1, 0, 0, 1][..], &[1, 2]]
        .map(|c| Polynomial::<BigRational>::new(c.iter().map(|&c| BigInt::from(c))));
    let (quotient, rest) = a.div_rem(&b).unwrap();
    assert_eq!((rest.coefficient(0).to_string(), &quotient * &b + rest), ("7/8".to_owned(), a));
}

#[test]
fn quotients_are_put_in_lowest_terms_or_refused() {
    let mut random = Random::from_seed(2);
    for _ in 0..100 {
        let (plain, common) = (random_series(&mut random), random_poly(&mut random, -6, 4));
        assert_eq!(
            Series::new(plain.numerator() * &common, plain.denominator() * &common),
            Ok(plain)
        );
    }
    assert_eq!(series(&[0, 2], &[0, 2, -2]), series(&[1], &[1, -1]));
    for denominator in [&[2, -1][..], &[0, 1], &[]] {
        assert_eq!(Series::new(poly(&[1]), poly(denominator)), Err(Error::NotIntegral));
    }
    assert_eq!(series(&[1], &[1]).star(), Err(Error::ConstantTerm));
}

#[test]
fn far_terms_closed_forms_and_recurrences_give_the_terms() {
    let mut random = Random::from_seed(3);
    for _ in 0..150 {
        let series = random_series(&mut random);
        let (terms, form, recurrence): (Vec<_>, _, _) = (
            series.terms().take(150).collect(),
            series.closed_form().unwrap(),
            series.recurrence().unwrap(),
        );
        assert!(form.sums().iter().all(|sum| sum.is_irreducible()));
        for n in (0..14).chain([64, 149]) {
            assert_eq!(
                [series.term(&n.into()).unwrap(), form.evaluate(&n.into()).unwrap()],
                [(); 2].map(|()| terms[n].clone()),
                "{series}"
            );
            let reduced = series.term_modulo(&n.into(), &360u32.into()).unwrap();
            assert_eq!(BigInt::from(reduced), (&terms[n] % 360 + 360) % 360);
        }
        let holds = |n: usize| {
            let earlier = terms[..n].iter().rev().zip(recurrence.coefficients());
            n >= recurrence.coefficients().len()
                && terms[n] == earlier.map(|(term, c)| term * c).sum()
        };
        assert!((recurrence.start()..150).all(holds) && !holds(recurrence.start() - 1));
        assert_eq!(recurrence.first_terms(), &terms[..recurrence.start()]);
    }
}

#[test]
fn denominators_are_fully_factored() {
    let degrees = |denominator| {
        let form = Series::new(poly(&[1]), denominator).unwrap().closed_form().unwrap();
        let mut degrees: Vec<_> = form
            .sums()
            .iter()
            .filter(|sum| sum.is_irreducible())
            .map(|sum| sum.polynomial().degree().unwrap())
            .collect();
        degrees.sort_unstable();
        degrees
    };
    // The totients of the divisors of 60.
    assert_eq!(
        degrees(poly(&[&[1][..], &[0; 59], &[-1]].concat())),
        [1, 1, 2, 2, 2, 4, 4, 4, 8, 8, 8, 16]
    );
    assert_eq!(degrees(product((1..=20).map(|root| poly(&[1, -root])))), [1; 20]);
    // The minimal polynomials of √2 + √3 and √2 + √3 + √5 split modulo every prime.
    assert_eq!(
        degrees(product([
            poly(&[1, 0, -10, 0, 1]),
            poly(&[1, 0, -40, 0, 352, 0, -960, 0, 576]),
            poly(&[1, -1, -1])
        ])),
        [2, 4, 8]
    );
    // Eisenstein's criterion at 2 and at 3.
    assert_eq!(degrees(product([2, 3].map(|p| poly(&[&[1][..], &[p; 30]].concat())))), [30, 30]);
}

#[test]
fn a_factor_past_the_work_limit_stays_whole_and_exact() {
    let denominator = product([2, 3].map(|p| poly(&[&[1][..], &[p; 40]].concat())));
    let series = Series::new(poly(&[1]), denominator)
        .unwrap()
        .with_limits(Limits::default().with_arithmetic(20_000_000));
    let form = series.closed_form().unwrap();
    assert!(matches!(form.sums(), [whole] if !whole.is_irreducible()));
    assert_eq!(form.evaluate(&20u32.into()).ok(), series.terms().nth(20));
}

#[test]
fn formulas_read_as_people_write_them() {
    let cases: [(&[i64], &[i64], &str); 8] = [
        (&[], &[1], "0"),
        (&[1, 0, 3], &[1], "[n = 0] + 3*[n = 2]"),
        (&[1], &[1, -3, 3, -1], "(n^2 + 3*n + 2)/2"),
        (&[1], &[1, -4, 4], "(n + 1)*2^n"),
        (&[0, 1], &[1, -2], "2^n/2 - [n = 0]/2"),
        (&[0, 1], &[1, -1, -1], "(sqrt(5)*((1 + sqrt(5))/2)^n - sqrt(5)*((1 - sqrt(5))/2)^n)/5"),
        (&[1], &[1, 0, 1], "(i^n + (-i)^n)/2"),
        (&[3, -2, -1], &[1, -1, -1, -1], "sum(r^n over the roots r of r^3 - r^2 - r - 1)"),
    ];
    for (numerator, denominator, text) in cases {
        assert_eq!(series(numerator, denominator).closed_form().unwrap().to_string(), text);
    }
}

#[test]
fn huge_terms_are_refused_unless_they_are_small() {
    let far = BigUint::from(10u32).pow(18);
    assert!(matches!(series(&[1], &[1, -1, -1]).term(&far), Err(Error::TooLarge { .. })));
    assert_eq!(series(&[1], &[1, -2, 1]).term(&far), Ok((&far + 1u32).into()));
    // 2^n at even n, and 1 at odd n.
    let mixed = series(&[1], &[1, 0, -4]).plus(&series(&[0, 1], &[1, 0, -1])).unwrap();
    assert_eq!(mixed.term(&(far + 1u32)), Ok(1.into()));
}

/// A cycle with these numbers of parallel edges.
fn cycle(edges: &[u32]) -> Walks {
    let mut walks = Walks::new(edges.len(), 0);
    edges
        .iter()
        .enumerate()
        .for_each(|(node, &count)| walks.add_edges(node, (node + 1) % edges.len(), count));
    walks.add_end(0);
    walks
}

#[test]
fn misleading_early_terms_do_not_fool_the_search() {
    assert_eq!(
        cycle(&[1; 500]).series(),
        Series::new(poly(&[1]), poly(&[&[1][..], &[0; 499], &[-1]].concat()))
    );
    // The counts alternate for 250 terms, and only then break the pattern.
    let mut walks = Walks::new(301, 0);
    let mut expected = vec![BigInt::ZERO; 301];
    for node in 0..300 {
        walks.add_edges(node, node + 1, 1);
    }
    walks.add_edges(300, 0, 1);
    for node in (0..=250).step_by(2) {
        walks.add_end(node);
        expected[node] = 1.into();
    }
    assert!(walks.series().unwrap().terms().take(903).eq(expected.into_iter().cycle().take(903)));
}

#[test]
fn rates_and_entropies_have_their_known_digits() {
    let digits = |walks: Walks, places| match walks.growth().unwrap() {
        Growth::Exponential(rate) => {
            [rate.to_decimal(places).unwrap(), rate.entropy(places).unwrap()]
        }
        other => panic!("{other:?}"),
    };
    assert_eq!(digits(cycle(&[2]), 9), ["2", "1"]);
    assert_eq!(digits(cycle(&[3]), 30), ["3", "1.584962500721156181453738943947"]);
    assert_eq!(digits(cycle(&[2, 1]), 30), ["1.414213562373095048801688724209", "0.5"]);
    assert_eq!(digits(cycle(&[2, 1, 1]), 5), ["1.25992", "0.33333"]);
    let [root, _] = digits(cycle(&[7, 1]), 3000);
    assert_eq!(root.replace('.', ""), (BigUint::from(10u32).pow(6000) * 7u32).sqrt().to_string());
}

#[test]
fn far_terms_by_powering_are_those_of_the_recurrence() {
    let mut random = uniform::Random::from_seed(5);
    for (order, irregular, far) in
        [(1, 0, 700), (2, 9, 999), (7, 0, 2000), (30, 3, 3001), (230, 0, 4001)]
    {
        let mut draw =
            |terms: usize| Vec::from_iter((0..terms).map(|_| [-3, -1, 1, 2][random.index(4)]));
        let denominator = [vec![1, -3], draw(order - 1)].concat();
        let series =
            Series::new(Polynomial::new(draw(order + irregular)), Polynomial::new(denominator))
                .unwrap();
        for (n, term) in series.terms().enumerate().skip(far).take(2) {
            assert!(series.term(&n.into()).unwrap() == term, "{order} {n}");
        }
    }
}
