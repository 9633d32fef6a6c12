//! Leading digits, against the exact numbers and against formulas.

use series::{
    BigInt, BigRational, BigUint, Decimal, Limits, Monomial, RationalSeries, WeightedWalks,
};
use uniform::Random;

/// By long division, one digit at a time.
fn plain_digits(value: &BigRational, digits: usize) -> (String, i64) {
    let (ten, one) = (BigRational::from(BigInt::from(10)), BigRational::from(BigInt::from(1)));
    let (mut rest, mut exponent) = (value.clone(), 0);
    while rest >= ten || rest < one {
        let step = if rest >= ten { 1 } else { -1 };
        (rest, exponent) = (rest / ten.pow(step), exponent + i64::from(step));
    }
    let next = |_| {
        let digit = rest.to_integer().to_string();
        rest = rest.fract() * &ten;
        digit
    };
    ((0..digits).map(next).collect(), exponent)
}

#[test]
fn a_fraction_is_truncated() {
    let mut random = Random::from_seed(1);
    for _ in 0..2000 {
        let mut part =
            || BigInt::from(1 + random.index(200)) * BigInt::from(10).pow(random.index(12) as u32);
        let (value, digits) = (BigRational::new(part(), part()), 1 + random.index(7));
        let (expected, exponent) = plain_digits(&value, digits);
        let text = Decimal::new(&value, digits).unwrap().to_string();
        let shown = text.split('e').next().unwrap().replace('.', "");
        assert_eq!(shown.trim_start_matches('0'), expected, "{value}");
        assert_eq!(
            text.parse(),
            format!("0.{expected}e{}", exponent + 1).parse::<f64>(),
            "{value}"
        );
    }
}

fn random_walks(random: &mut Random) -> WeightedWalks {
    let nodes = 1 + random.index(4);
    let mut walks = WeightedWalks::new(nodes, 0);
    for _ in 0..2 * nodes + 1 {
        let weight = ["1/2", "1/3", "0.1", "1", "u/4", "u/7", "u^2/3"][random.index(7)];
        walks.add_polynomial_edge(
            random.index(nodes),
            random.index(nodes),
            &weight.parse().unwrap(),
        );
    }
    walks.add_end(random.index(nodes));
    walks
}

#[test]
fn some_rows_are_those_of_the_whole_table() {
    let mut random = Random::from_seed(3);
    for _ in 0..60 {
        let walks = random_walks(&mut random);
        let (first, rows) = (random.index(4), 1 + random.index(4));
        let modulus = (random.index(2) == 0).then(|| BigUint::from(101u32));
        let lengths = BigUint::ZERO..=30u32.into();
        let tables =
            walks.tables("u", first..first + rows, lengths.clone(), modulus.clone()).unwrap();
        for (table, total) in tables.zip(walks.totals(lengths, modulus).unwrap()) {
            let [mut table, mut all] =
                [table.unwrap(), total.unwrap().coefficients_of("u").unwrap()];
            table.resize(rows, BigRational::default());
            all.resize(first + rows, BigRational::default());
            assert_eq!(table, all[first..]);
        }
    }
}

#[test]
fn a_term_beside_a_short_decimal_is_settled_at_any_distance() {
    let far = BigUint::from(10u32).pow(12);
    for (series, even, odd) in [
        ("1/(4 - 4x) + 1/(1 + x/2)", "0.2500", "0.2499"),
        ("1/(1 - 10x) - 1/(1 - 9x)", "9.999e999999999999", "9.999e1000000000000"),
        ("3/(1 - x/10)", "3.000e-1000000000000", "3.000e-1000000000001"),
        ("1/(1 - x^2) - 1/(1 - x^2/3)", "0.9999", "0"),
        ("-x/(1 - x)^2", "-1.000e12", "-1.000e12"),
        ("1 + x^5", "0", "0"),
    ] {
        let parsed = series
            .parse::<RationalSeries>()
            .unwrap()
            .with_limits(Limits::default().with_arithmetic(1 << 26));
        let terms = [&far, &(&far + 1u32)].map(|n| parsed.decimal_term(n, 4).unwrap().to_string());
        assert_eq!(terms, [even, odd], "{series}");
    }
}

/// The number of successes is nearly Poisson's with mean 1, so the chances are near 1/(e·k!).
#[test]
fn rare_events_in_a_long_text_have_their_chances() {
    let trials = 1_000_000_000_000;
    let mut walks = WeightedWalks::new(1, 0);
    walks.add_edge(0, 0, &Monomial::ratio(trials - 1, trials));
    walks.add_edge(0, 0, &(&Monomial::ratio(1, trials) * &"u".parse().unwrap()));
    walks.add_end(0);
    let length = BigUint::from(trials as u64);
    let table = walks
        .decimal_tables("u", 0..=3, length.clone()..=length.clone(), 8)
        .unwrap()
        .next()
        .unwrap();
    assert!(table.unwrap().iter().map(Decimal::to_string).eq([
        "0.36787944",
        "0.36787944",
        "0.18393972",
        "0.061313240"
    ]));
    let (total, both) = walks.decimal_moments(Some("u"), length, 5).unwrap();
    assert_eq!(
        format!("{total} {}", both.unwrap().map(|value| value.to_string()).join(" ")),
        "1.0000 1.0000 0.99999"
    );
}

/// Among all strings of n bits, the number of ones has the mean n/2 and the variance n/4.
#[test]
fn moments_that_are_short_decimals_are_settled_at_any_distance() {
    let walks = "1 + u".parse::<series::Matrix>().unwrap().closed_walks().unwrap();
    let (_, both) = walks.decimal_moments(Some("u"), 1_000_000_000, 3).unwrap();
    assert_eq!(both.unwrap().map(|value| value.to_string()), ["5.00e8", "2.50e8"]);
}

/// A wait for a success of chance 2/3 has no memory: past any length, 1/2 more is expected, with the variance 3/4.
#[test]
fn a_far_tail_has_its_moments() {
    let walks = "1/3 2/3\n0 0".parse::<series::Matrix>().unwrap().walks([0], [1]).unwrap();
    let (total, both) = walks.decimal_moments(None, 1_000_000_001.., 11).unwrap();
    assert!(total.to_string().ends_with("e-477121255"), "{total}");
    assert_eq!(both.unwrap().map(|value| value.to_string()), ["1000000001.5", "0.75000000000"]);
}
