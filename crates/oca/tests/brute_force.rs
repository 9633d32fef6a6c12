//! Squares, periods and families, against their definitions and published tables.

use std::collections::{BTreeSet, HashSet};

use oca::gfqx::{self, Field};
use oca::{
    BigUint, Error, Families, MaxPeriod, Poly, Square, period, rule_number, rule_polynomial,
};
use uniform::Random;

fn polynomials(degree: usize) -> impl Iterator<Item = u64> + Clone {
    ((1 << degree) + 1..2 << degree).step_by(2)
}

fn pairs(degree: usize) -> Vec<[u64; 2]> {
    polynomials(degree).flat_map(|f| polynomials(degree).map(move |g| [f, g])).collect()
}

fn coprime(f: u64, g: u64) -> bool {
    Poly::from(f).gcd(&g.into()).is_one()
}

/// The definition: bit i is the parity of (cells >> i) & rule.
fn apply(rule: u128, cells: u128) -> u128 {
    (0..rule.ilog2()).map(|at| u128::from((cells >> at & rule).count_ones() & 1) << at).sum()
}

fn random_pair(random: &mut Random, degree: usize) -> [Poly; 2] {
    [(); 2].map(|()| {
        Poly::from(&(random.below(&(BigUint::from(1u32) << degree)).unwrap() | BigUint::from(1u32)))
            + Poly::monomial(degree)
    })
}

fn cells(square: &Square) -> Vec<u32> {
    square.rows().unwrap().flatten().collect()
}

fn all_differ(cells: impl Iterator<Item = (u32, u32)>) -> bool {
    let mut seen = HashSet::new();
    cells.into_iter().all(|cell| seen.insert(cell))
}

#[test]
fn squares_are_latin_and_orthogonal_exactly_when_coprime() {
    for (q, degree) in [(2, 1), (2, 2), (2, 3), (2, 4), (2, 5), (3, 2), (4, 2), (5, 2), (9, 1)] {
        let (field, order) = (Field::new(q as usize).unwrap(), u32::pow(q, degree));
        let polys = (order..2 * order)
            .filter(|poly| poly % q > 0)
            .map(|poly| gfqx::Poly::from_integer(field, &poly.into()));
        let squares: Vec<_> = polys.map(|poly| (Square::over(&poly).unwrap(), poly)).collect();
        for (a, f) in &squares {
            assert!(
                all_differ((0..).map(|at| at / order).zip(cells(a)))
                    && all_differ((0..).map(|at| at % order).zip(cells(a)))
            );
            assert!(
                (0..)
                    .zip(cells(a))
                    .all(|(at, entry)| a.entry(&(at / order).into(), &(at % order).into())
                        == Ok(entry.into()))
            );
            for (b, g) in &squares {
                let orthogonal = all_differ(cells(a).into_iter().zip(cells(b)));
                assert_eq!(
                    (f.gcd(g).is_one(), a.is_orthogonal_to(b)),
                    (orthogonal, Ok(orthogonal))
                );
            }
        }
    }
}

#[test]
fn entries_and_rules_follow_the_definitions() {
    let mut random = Random::from_seed(1);
    for degree in 1..=60 {
        let [poly, _] = random_pair(&mut random, degree);
        let (square, mask) = (Square::new(&poly).unwrap(), poly.to_u128().unwrap());
        let [row, column] =
            [(); 2].map(|()| u128::try_from(random.below(&square.order()).unwrap()).unwrap());
        assert_eq!(
            square.entry(&row.into(), &column.into()),
            Ok(apply(mask, row | column << degree).into())
        );
        assert_eq!(square.entry(&square.order(), &column.into()), Err(Error::OutsideSquare));
        if degree <= 10 {
            let rule = rule_number(&poly).unwrap();
            assert!((0..4 << degree).all(|v| rule.bit(v)
                == (v < 2 << degree && (u128::from(v) & mask).count_ones() % 2 == 1)));
            assert_eq!(
                (rule_polynomial(&rule), rule_polynomial(&(rule + 1u32))),
                (Some(poly), None)
            );
        }
    }
    assert_eq!(rule_number(&0b1011u32.into()), Ok(39270u32.into()));
    // Over GF(3), x^2 + 2x + 1 on the cells 1, 2, 0, 1 gives 2 and 0.
    let square =
        Square::over(&gfqx::Poly::new(Field::new(3).unwrap(), &[1, 2, 1]).unwrap()).unwrap();
    assert_eq!(square.entry(&7u32.into(), &3u32.into()), Ok(2u32.into()));
}

#[test]
fn periods_are_found_by_iterating_the_map() {
    for degree in 1..=6 {
        for [f, g] in pairs(degree).into_iter().filter(|&[f, g]| coprime(f, g)) {
            let map = |cells: &u128| apply(f.into(), *cells) | apply(g.into(), *cells) << degree;
            let basis: Vec<u128> = (0..2 * degree).map(|at| 1 << at).collect();
            let orbit = std::iter::successors(Some(basis.clone()), |images| {
                Some(images.iter().map(map).collect())
            });
            assert_eq!(
                period(&f.into(), &g.into()),
                Ok(1 + orbit.skip(1).position(|images| images == basis).unwrap() as u128)
            );
        }
    }
    assert!(matches!(period(&9u32.into(), &15u32.into()), Err(Error::CommonFactor { .. })));
}

#[test]
fn maximal_periods_are_those_of_oeis_a346142() {
    let published = [
        (1, 1),
        (1, 1),
        (3, 3),
        (15, 17),
        (42, 34),
        (181, 191),
        (572, 500),
        (1872, 1886),
        (5899, 5981),
    ];
    for (degree, counts) in (2..).zip(published) {
        let found = MaxPeriod::new(degree).unwrap().select(&pairs(degree));
        let ascending = found.iter().filter(|[f, g]| f < g).count();
        assert_eq!((ascending, found.len() - ascending), counts);
    }
}

#[test]
fn the_fast_search_the_plain_one_and_the_period_agree() {
    let mut random = Random::from_seed(2);
    for degree in (1..=33).chain([48]) {
        let search = MaxPeriod::new(degree).unwrap();
        let mut words = vec![[0, 1], [1 << degree, (1 << degree) + 1]];
        words.extend(
            (0..400).map(|_| random_pair(&mut random, degree).map(|poly| poly.to_u64().unwrap())),
        );
        let maximal = |&[f, g]: &[u64; 2]| search.accepts(&f.into(), &g.into());
        let by_period =
            |&[f, g]: &[u64; 2]| period(&f.into(), &g.into()) == Ok((1 << (2 * degree)) - 1);
        assert!(words.iter().take(60).all(|pair| maximal(pair) == by_period(pair)));
        let found = search.select(&words);
        assert!(
            found.iter().copied().eq(words.into_iter().filter(maximal))
                && found.iter().all(by_period),
            "{degree}"
        );
    }
}

fn extend(family: &mut Vec<u64>, candidates: &[u64], found: &mut Vec<BTreeSet<Vec<u64>>>) {
    found.resize(found.len().max(family.len() + 2), BTreeSet::new());
    found[family.len()].insert(family.clone());
    for (at, &member) in candidates.iter().enumerate() {
        family.push(member);
        extend(
            family,
            &candidates[at + 1..]
                .iter()
                .copied()
                .filter(|&other| coprime(member, other))
                .collect::<Vec<_>>(),
            found,
        );
        family.pop();
    }
}

#[test]
fn families_of_every_size_are_the_cliques() {
    for degree in 1..=6 {
        let mut found = Vec::new();
        extend(&mut Vec::new(), &polynomials(degree).collect::<Vec<_>>(), &mut found);
        for (size, expected) in found.iter().enumerate().skip(1) {
            let families = Families::new(degree, size).unwrap();
            let mut listed: Vec<_> = families.iter().unwrap().collect();
            listed.sort();
            assert!(
                listed.iter().eq(expected) && families.count() == Ok(expected.len().into()),
                "{degree} {size}"
            );
        }
        assert_eq!(Families::largest(degree).unwrap().size(), found.len() - 2);
    }
}

#[test]
fn families_have_their_known_numbers() {
    let count = |families: Result<Families, Error>| {
        u64::try_from(families.unwrap().count().unwrap()).unwrap()
    };
    assert!(
        (3..=8).map(|degree| count(Families::new(degree, 3))).eq([2, 25, 230, 1929, 15720, 126386])
    );
    assert!(
        (1..=7).map(|degree| Families::largest(degree).unwrap().size()).eq([1, 2, 3, 5, 8, 13, 22])
    );
    assert!((1..=6).map(|degree| count(Families::largest(degree))).eq([1, 1, 2, 3, 10, 37]));
    assert_eq!(count(Families::new(30, 2)), (4u64.pow(29) - 1) / 3);
    for families in
        [Families::largest(7), Families::largest(8), Families::new(7, 21), Families::new(9, 3)]
    {
        assert_eq!(families.as_ref().unwrap().iter().unwrap().count() as u64, count(families));
    }
    let large = Families::largest(13).unwrap().iter().unwrap().next().unwrap();
    assert!(
        large.len() == 652
            && large.iter().enumerate().all(|(at, &f)| large[..at].iter().all(|&g| coprime(f, g)))
    );
}

#[test]
fn every_elementary_rule_is_told_apart() {
    let is_linear = |rule: u32| {
        let value = |cells: u32| rule >> cells & 1;
        (0..8).all(|a| (0..8).all(|b| value(a ^ b) == value(a) ^ value(b)))
    };
    // Below 16 a number stands for a rule on two cells.
    for rule in 16..256u32 {
        let verdict = oca::linear_rule(&rule.into());
        match verdict {
            Ok(poly) => assert_eq!(oca::rule_number(&poly), Ok(rule.into())),
            Err(oca::Error::RuleIgnoresCell { last_cell, .. }) => {
                assert!(is_linear(rule) && rule >> 4 == rule & 15 && last_cell == 2);
            }
            Err(oca::Error::RuleComplemented) => assert!(is_linear(255 - rule)),
            Err(_) => assert!(!is_linear(rule) && !is_linear(255 - rule), "{rule}"),
        }
    }
}
