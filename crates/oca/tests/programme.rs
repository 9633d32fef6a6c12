//! Factors, partners, the sorted list, families over any field and nonlinear rules, against brute force.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::ControlFlow;

use oca::families::Sampler;
use oca::gf2x::OrderError;
use oca::gfqx::{self, Field};
use oca::rings::Binary;
use oca::{BigUint, Error, Families, Partners, Poly, Random, RulePairs, Sorted, Square};

fn monic(field: Field, degree: u32) -> Vec<gfqx::Poly> {
    let lead = field.order().pow(degree);
    (lead..2 * lead).map(|integer| gfqx::Poly::from_integer(field, &integer.into())).collect()
}

fn candidates(field: Field, degree: u32) -> Vec<gfqx::Poly> {
    monic(field, degree).into_iter().filter(|poly| poly.coefficient(0) != 0).collect()
}

#[test]
fn factors_orders_and_partners_are_those_of_trial() {
    for (q, most) in [(2, 8), (3, 5), (4, 4), (9, 2), (256, 1)] {
        let field = Field::new(q).unwrap();
        let all: Vec<_> = (1..=most).flat_map(|degree| monic(field, degree)).collect();
        for poly in &all {
            let mut rest = poly.clone();
            let mut factors = BTreeMap::new();
            for divisor in &all {
                while (&rest % divisor).is_zero() {
                    rest = &rest / divisor;
                    *factors.entry(divisor.clone()).or_insert(0) += 1;
                }
            }
            assert_eq!(poly.factors(), Vec::from_iter(factors.clone()));
            if q == 2 {
                let binary = |poly: &gfqx::Poly| Poly::from(&poly.to_integer());
                assert!(
                    binary(poly)
                        .factors()
                        .into_iter()
                        .eq(factors.iter().map(|(factor, &times)| (binary(factor), times)))
                );
                assert_eq!(binary(poly).order().ok(), poly.order());
            }
            if poly.coefficient(0) == 0 {
                continue;
            }
            let powers = std::iter::successors(Some(&all[0] % poly), |power| {
                Some(&(power * &all[0]) % poly)
            });
            assert_eq!(
                poly.order(),
                Some((1 + { powers }.position(|power| power.is_one()).unwrap()).into())
            );

            let mut expected = candidates(field, poly.degree().unwrap() as u32);
            expected.retain(|other| other.gcd(poly).is_one());
            let partners = Partners::new(field, poly.clone()).unwrap();
            assert_eq!(partners.count(), Ok(expected.len().into()));
            assert_eq!(
                partners.sample(&mut Random::from_seed(1)).is_ok_and(|g| expected.contains(&g)),
                !expected.is_empty()
            );
            assert!(partners.iter().eq(expected));
        }
    }
}

#[test]
fn long_polynomials_are_the_products_of_their_irreducible_factors() {
    let mut random = Random::from_seed(1);
    for bits in [63, 64, 65, 130, 300, 700] {
        let mut draw = |bits: usize| {
            Poly::from(&random.below(&(BigUint::from(1u32) << bits)).unwrap())
                + Poly::monomial(bits)
        };
        let repeated = draw(bits / 8);
        for poly in [
            draw(bits),
            draw(bits) * repeated.square().square() * &repeated * draw(9).square(),
            Poly::monomial(bits) + Poly::one(),
        ] {
            let factors = poly.factors();
            assert!(
                factors.iter().all(|(factor, _)| factor.is_irreducible())
                    && factors.is_sorted_by(|a, b| a.0 < b.0)
            );
            let all =
                factors.iter().flat_map(|(factor, times)| std::iter::repeat_n(factor, *times));
            assert_eq!(all.fold(Poly::one(), |product, factor| product * factor), poly);
        }
    }
    // Published primitive trinomials, and an irreducible one whose field has two large primes.
    let poly = |text: &str| text.parse::<Poly>().unwrap();
    assert_eq!(poly("x^521 + x^32 + 1").is_primitive(), Ok(true));
    assert_eq!(poly("x^132 + x^29 + 1").is_primitive(), Ok(true));
    assert!(matches!(
        poly("x^137 + x^21 + 1").order(),
        Err(OrderError::Unfactored { degree: 137, .. })
    ));
    assert_eq!(poly("x^1019 + 1").order(), Ok(1019u32.into()));
}

#[test]
fn the_sorted_list_is_the_gcd_filter_on_any_range() {
    let mut random = Random::from_seed(2);
    for degree in (1..=8).chain([13, 16, 17, 24, 31]) {
        for is_unordered in [false, true] {
            let sorted =
                if is_unordered { Sorted::unordered } else { Sorted::new }(degree).unwrap();
            let side = 1u64 << (degree - 1);
            for first_row in [0, random.index(side as usize) as u64, side.saturating_sub(3)] {
                let first_column = |row: u64| if is_unordered { row + 1 } else { 0 };
                let before = if is_unordered {
                    first_row * side - first_row * (first_row + 1) / 2
                } else {
                    first_row * side
                };
                let skipped = random.index((side - first_column(first_row)) as usize + 1) as u64;
                let later_rows = (first_row + 1..side)
                    .flat_map(|row| (first_column(row)..side).map(move |column| [row, column]));
                let tried = (first_column(first_row) + skipped..side)
                    .map(|column| [first_row, column])
                    .chain(later_rows);
                let expected = tried
                    .take(40_000)
                    .map(|pair| pair.map(|middle| (2 * (side + middle) + 1) as u32));
                let mut batches = sorted.among(before + skipped..before + skipped + 40_000);
                let listed = std::iter::from_fn(|| batches.advance().map(<[_]>::to_vec)).flatten();
                assert!(
                    listed.eq(expected.filter(|&[f, g]| Poly::from(f).gcd(&g.into()).is_one())),
                    "degree {degree}"
                );
            }
        }
    }
}

fn extend(family: &mut Vec<u64>, rest: &[gfqx::Poly], size: usize, found: &mut BTreeSet<Vec<u64>>) {
    if family.len() == size {
        found.insert(family.clone());
        return;
    }
    for (at, member) in
        rest.iter().enumerate().take((rest.len() + family.len() + 1).saturating_sub(size))
    {
        let coprime: Vec<_> =
            rest[at + 1..].iter().filter(|other| other.gcd(member).is_one()).cloned().collect();
        family.push(member.to_integer().try_into().unwrap());
        extend(family, &coprime, size, found);
        family.pop();
    }
}

#[test]
fn families_over_other_fields_are_the_cliques() {
    for (q, degree, sizes) in [
        (3, 1, 1..4),
        (3, 2, 1..7),
        (3, 3, 1..12),
        (3, 4, 2..4),
        (4, 2, 1..11),
        (4, 3, 2..4),
        (5, 2, 1..16),
        (5, 3, 2..3),
    ] {
        let field = Field::new(q).unwrap();
        let greatest = Families::largest_over(field, degree).unwrap().size();
        for size in sizes {
            let mut cliques = BTreeSet::new();
            extend(&mut Vec::new(), &candidates(field, degree as u32), size, &mut cliques);
            let families = Families::over(field, degree, size).unwrap();
            let mut listed: Vec<_> = families.iter().unwrap().collect();
            listed.sort();
            assert!(listed.iter().eq(&cliques), "GF({q}), degree {degree}, size {size}");
            assert_eq!(families.count(), Ok(cliques.len().into()));
            assert_eq!(cliques.is_empty(), size > greatest);
        }
    }
}

#[test]
fn sampled_families_are_uniform() {
    const DRAWS: usize = 10_000;
    let mut random = Random::from_seed(3);
    let sampler = Sampler::new(Binary, 4, 3).unwrap();
    let mut seen = BTreeMap::<_, f64>::new();
    (0..DRAWS).for_each(|_| *seen.entry(sampler.draw(&mut random).unwrap()).or_default() += 1.0);
    assert_eq!(seen.len(), 25);
    // With 24 degrees of freedom, chi-squared passes 51.2 once in a thousand.
    assert!(seen.values().map(|seen| (seen - 400.0).powi(2) / 400.0).sum::<f64>() < 51.2);

    // x + 1 divides one of three members or none, and each of those four cases is as likely. Taking
    // members one by one and never starting again would leave it out of only one family in eight.
    let sampler = Sampler::new(Binary, 40, 3).unwrap();
    let lacks_it =
        |family: &Vec<Poly>| family.iter().all(|member| member.exponents().count() % 2 == 1);
    let lacking = (0..DRAWS).map(|_| sampler.draw(&mut random).unwrap()).filter(lacks_it).count();
    assert!(lacking.abs_diff(DRAWS / 4) < 150, "{lacking}");

    assert_eq!(Sampler::new(Binary, 256, 40).err(), Some(Error::TooRare));
    assert_eq!(Sampler::new(Binary, 3, 4).err(), Some(Error::Empty));
}

#[test]
fn rule_pairs_are_those_whose_squares_are_orthogonal() {
    let listed = |pairs: RulePairs, parts| {
        let mut listed = Vec::new();
        let _ = pairs.visit_in(parts, |pair| {
            listed.push(pair);
            ControlFlow::<()>::Continue(())
        });
        listed.sort_unstable();
        listed
    };
    let square = |rule: u128| Square::of_rule(&rule.into());
    for degree in 1..=3 {
        let is_of_degree = |square: &Square| square.order() == (1u32 << degree).into();
        let rules: Vec<_> = (0..1 << (2 << degree))
            .filter_map(|rule| Some((rule, square(rule).ok().filter(is_of_degree)?)))
            .collect();
        assert_eq!(rules.len(), 1 << (1 << (degree - 1)));
        let pairs = rules.iter().flat_map(|a| rules.iter().map(move |b| (a, b)));
        let orthogonal =
            pairs.filter(|(a, b)| a.1.is_orthogonal_to(&b.1).unwrap()).map(|(a, b)| [a.0, b.0]);
        assert!(orthogonal.eq(listed(RulePairs::new(degree).unwrap(), 0..u64::MAX)));
    }
    // Mariot's published counts, of which four times the coprime pairs are affine.
    for (degree, count, coprime) in [(2, 8, 2), (3, 72, 10), (4, 1704, 42), (5, 533_480, 170)] {
        let pairs = RulePairs::new(degree).unwrap();
        let all = listed(pairs, 0..pairs.parts());
        assert!(all.len() == count && all.is_sorted_by(|a, b| a < b));
        assert_eq!(pairs.nonlinear().count_in(0..pairs.parts()), count as u64 - 4 * coprime);
        for &[f, g] in all.iter().step_by(1 + count / 500) {
            assert_eq!(square(f).unwrap().is_orthogonal_to(&square(g).unwrap()), Ok(true));
        }
    }
    let mut checked = 0;
    let _ = RulePairs::new(6).unwrap().visit_in(1..u64::MAX, |[f, g]| {
        assert_eq!(square(f).unwrap().is_orthogonal_to(&square(g).unwrap()), Ok(true));
        checked += 1;
        if checked == 200 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
    assert_eq!(checked, 200);
}
