//! Stepping and jumping give the same terms, for a series and for both kinds of graph.

use series::{
    BigInt, BigRational, BigUint, Error, Limits, Monomial, RationalSeries, Walks, WeightedWalks,
};
use uniform::Random;

const PRIME: u32 = 1_000_003;

fn series(text: &str) -> RationalSeries {
    text.parse().unwrap()
}

/// The walks of each length, by the definition.
fn plain_counts(nodes: usize, edges: &[(usize, usize, u32)], lengths: usize) -> Vec<BigUint> {
    let mut walks = vec![BigUint::ZERO; nodes];
    walks[0] = 1u32.into();
    let step = |_| {
        let mut longer = vec![BigUint::ZERO; nodes];
        edges.iter().for_each(|&(from, to, times)| longer[to] += &walks[from] * times);
        std::mem::replace(&mut walks, longer).pop().unwrap()
    };
    (0..lengths).map(step).collect()
}

#[test]
fn every_range_agrees_with_the_definition() {
    let mut random = Random::from_seed(1);
    for round in 0..40 {
        let nodes = 1 + random.index(6);
        let edge = |_| (random.index(nodes), random.index(nodes), 1 + random.index(3) as u32);
        let edges: Vec<_> = (0..2 * nodes).map(edge).collect();
        let mut plain = Walks::new(nodes, 0);
        let mut weighted = WeightedWalks::new(nodes, 0);
        for &(from, to, times) in &edges {
            plain.add_edges(from, to, times);
            weighted.add_edge(from, to, &Monomial::ratio(times.into(), 1));
        }
        plain.add_end(nodes - 1);
        weighted.add_end(nodes - 1);
        let solved = RationalSeries::from(plain.series().unwrap());
        let counts = plain_counts(nodes, &edges, 12_020);

        let modulus = (round % 2 == 0).then(|| BigUint::from(PRIME));
        for first in [0, 3, 200, 12_000] {
            let reduced = |count: &BigUint| modulus.as_ref().map_or(count.clone(), |m| count % m);
            let expected: Vec<BigUint> = counts[first..first + 20].iter().map(reduced).collect();
            let range = || first.into()..=(first + 19).into();
            let natural = |term: BigRational| term.to_integer().to_biguint().unwrap();

            let found = plain.clone().counts_in(range(), modulus.clone());
            assert_eq!(found.collect::<Result<Vec<_>, _>>().as_ref(), Ok(&expected));
            let found = weighted.totals(range(), modulus.clone()).unwrap();
            assert!(
                found
                    .map(|total| natural(total.unwrap().to_number().unwrap()))
                    .eq(expected.clone())
            );
            let found = solved.terms_in(range(), modulus.clone()).unwrap();
            assert!(found.map(|term| natural(term.unwrap())).eq(expected));
        }
    }
}

#[test]
fn a_wide_far_range_starts_at_once_and_heeds_the_limits() {
    let far = BigUint::from(10u32).pow(17);
    let range = || far.clone()..=&far * 2u32;
    let naturals = series("x/(1-x)^2");
    let found = naturals.terms_in(range(), None).unwrap().take(5).map(Result::unwrap);
    assert!(found.eq((0..5u32).map(|gap| BigRational::from(BigInt::from(&far + gap)))));

    let limited = naturals.with_limits(Limits::default().with_arithmetic(1000));
    let items: Vec<_> = limited.terms_in(range(), None).unwrap().collect();
    assert!(matches!(items[..], [Err(Error::Work { .. })]));
}

#[test]
fn a_long_sparse_recurrence_is_stepped_or_refused() {
    let sparse = series("1/(1-x-x^100000)");
    // Up to two long parts fit: none, one in 150,001 places, or two among 50,002 parts.
    let ways = 1 + 150_001 + 50_002 * 50_001 / 2u64;
    assert_eq!(sparse.term(&250_000u32.into()), Ok(BigInt::from(ways).into()));
    assert!(matches!(sparse.term(&10u64.pow(18).into()), Err(Error::TooLarge { .. })));
}

#[test]
fn moments_of_any_range_are_those_of_its_lengths_together() {
    let mut throws = WeightedWalks::new(2, 0);
    throws.add_edge(0, 0, &Monomial::ratio(5, 6));
    throws.add_edge(0, 1, &Monomial::ratio(1, 6));
    throws.add_end(1);
    let each = (3..9usize).map(|length| throws.length_moments(length).unwrap());
    assert_eq!(throws.length_moments(3..9).ok(), each.reduce(|all, next| all.merge(&next)));
    // The die has no memory.
    let late = throws.length_moments(11..).unwrap();
    assert_eq!(*late.total(), BigRational::new(5.into(), 6.into()).pow(10));
    assert_eq!(
        [late.mean(), late.variance()].map(|value| value.unwrap().to_string()),
        ["16", "30"]
    );

    let mut all = WeightedWalks::new(1, 0);
    all.add_edge(0, 0, &Monomial::one());
    all.add_end(0);
    let wide = all.length_moments(BigUint::ZERO..=10u64.pow(18).into()).unwrap();
    assert_eq!(wide.mean().unwrap().to_string(), "500000000000000000");
}
