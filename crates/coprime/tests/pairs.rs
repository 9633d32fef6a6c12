//! The set, its order and its counts, against brute force, Algorithm 1 and an outside table.

use std::collections::BTreeSet;

use coprime::compositions::Compositions;
use coprime::{
    BigUint, Binary, Error, Pairs, Poly, Random, algorithm_1, check, constant_term_automaton, count,
};
use rayon::prelude::*;

fn coprime_by_subtraction(mut a: u32, mut b: u32) -> bool {
    while b != 0 {
        while a != 0 && a.ilog2() >= b.ilog2() {
            a ^= b << (a.ilog2() - b.ilog2());
        }
        (a, b) = (b, a);
    }
    a == 1
}

fn plain(degree: usize, most: usize) -> Vec<(Poly, Poly)> {
    let mut pairs = Vec::new();
    let keep = |f, g| {
        pairs.push((f, g));
        pairs.len() < most
    };
    algorithm_1(degree, keep).unwrap();
    pairs
}

/// The list by each route that its degree allows, which must agree.
fn listed(pairs: &Pairs) -> Vec<(Poly, Poly)> {
    let list: Vec<_> = pairs.iter().collect();
    assert_eq!(pairs.count(), list.len().into());
    if let Ok(batches) = pairs.batches::<u32>() {
        assert!(batches.into_iter().map(|[f, g]| (f.into(), g.into())).eq(list.iter().cloned()));
    }
    list
}

#[test]
fn the_set_is_that_of_brute_force() {
    for degree in 1..=10 {
        let odd = || ((1 << degree) + 1..2 << degree).step_by(2);
        let all = odd().flat_map(|f| odd().map(move |g| [f, g]));
        let expected: Vec<[u32; 2]> = all.filter(|&[f, g]| coprime_by_subtraction(f, g)).collect();
        let mut found: Vec<[u32; 2]> =
            Pairs::new(degree).unwrap().batches().unwrap().into_iter().collect();
        found.sort_unstable();
        assert_eq!(found, expected, "degree {degree}");
    }
}

#[test]
fn the_fast_order_is_algorithm_1() {
    for degree in 1..=11 {
        let expected = plain(degree, usize::MAX);
        assert!(listed(&Pairs::new(degree).unwrap()) == expected, "degree {degree}");
        let sorted =
            expected.into_iter().step_by(2).map(|(f, g)| (f.clone().min(g.clone()), f.max(g)));
        assert!(
            listed(&Pairs::unordered(degree).unwrap()).into_iter().eq(sorted),
            "degree {degree}"
        );
    }
    for degree in [23, 24, 31, 32, 63, 64, 65, 200] {
        let first = Pairs::new(degree).unwrap().slice(0u32.into()..20_000u32.into());
        assert!(listed(&first) == plain(degree, 20_000), "degree {degree}");
    }
}

/// Windows at random, across each change in the number of quotients, and across the changes of
/// composition and middle terms next to them. `unrank` runs plain dilcuE for each pair.
#[test]
fn windows_agree_with_plain_dilcue() {
    let mut random = Random::from_seed(1);
    for degree in [13, 18, 23, 24, 31, 32, 63, 64, 65] {
        let (ordered, unordered) = (Pairs::new(degree).unwrap(), Pairs::unordered(degree).unwrap());
        let (mut centres, mut start) = (Vec::new(), BigUint::ZERO);
        for row in ordered.counts_by_length() {
            let inside = random.below(&row.pairs()).unwrap();
            for unit in
                [1u32.into(), row.constant_terms.clone(), &row.constant_terms * &row.middle_terms]
            {
                centres.push(&start + &inside / &unit * &unit);
            }
            start += row.pairs();
            centres.push(start.clone());
        }
        for (round, centre) in centres.into_iter().enumerate() {
            let (pairs, centre) =
                if round % 5 == 0 { (&unordered, centre >> 1) } else { (&ordered, centre) };
            let reach = if round % 7 == 0 { 20_001u32 } else { 301 };
            let window = pairs.slice(centre.clone().max(reach.into()) - reach..centre + reach);
            let list = listed(&window);
            for index in (0..list.len()).step_by(reach as usize / 20).chain([list.len() - 1]) {
                assert_eq!(window.unrank(&index.into()).unwrap(), list[index], "degree {degree}");
                assert_eq!(window.rank(&list[index].0, &list[index].1), Ok(index.into()));
            }
        }
    }
}

#[test]
fn the_independent_table_holds() {
    for line in include_str!("order.tsv").lines().skip(1) {
        let fields: Vec<&str> = line.split('\t').collect();
        let pairs = Pairs::new(fields[0].parse().unwrap()).unwrap();
        let index: BigUint = fields[1].parse().unwrap();
        let (f, g): (Poly, Poly) = (fields[2].parse().unwrap(), fields[3].parse().unwrap());
        assert_eq!(pairs.cursor_at(&index).unwrap().advance(), Some((&f, &g)), "{line}");
        assert_eq!(pairs.rank(&f, &g), Ok(index.clone()), "{line}");
        assert_eq!(pairs.unrank(&index), Ok((f, g)), "{line}");
    }
}

#[test]
fn rank_inverts_unrank() {
    for pairs in [Pairs::new(7).unwrap(), Pairs::unordered(7).unwrap()] {
        for (index, (f, g)) in pairs.iter().enumerate() {
            assert_eq!(pairs.rank(&f, &g), Ok(index.into()));
            assert_eq!(pairs.unrank(&index.into()), Ok((f, g)));
        }
    }
    let mut random = Random::from_seed(2);
    for degree in [128, 129, 1000, 5000] {
        let pairs = Pairs::new(degree).unwrap();
        for index in [random.below(&pairs.count()).unwrap(), pairs.count() - 1u32] {
            let (f, g) = pairs.unrank(&index).unwrap();
            assert_eq!(check(&Binary, &f, &g), Ok(degree));
            assert_eq!(pairs.rank(&f, &g), Ok(index));
        }
    }
}

#[test]
fn shards_and_threads_tile_the_list() {
    for pairs in [Pairs::new(3).unwrap(), Pairs::new(10).unwrap(), Pairs::unordered(9).unwrap()] {
        let whole = listed(&pairs);
        for shards in [1, 3, 17] {
            let tiles = (0..shards).flat_map(|shard| listed(&pairs.shard(shard, shards).unwrap()));
            assert!(tiles.eq(whole.iter().cloned()));
        }
        assert!(pairs.par_iter().collect::<Vec<_>>() == whole);
        let batches: Vec<Vec<[u32; 2]>> = pairs.par_batches(<[_]>::to_vec).unwrap().collect();
        assert!(batches.concat().into_iter().map(|[f, g]| (f.into(), g.into())).eq(whole));
    }
}

#[test]
fn batches_can_be_reused_anywhere() {
    let pairs = Pairs::new(11).unwrap().slice(5u32.into()..600_000u32.into());
    let whole: Vec<[u32; 2]> = pairs.batches().unwrap().into_iter().collect();
    let (mut batches, mut random) =
        (pairs.batches::<u32>().unwrap().with_size(700), Random::from_seed(3));
    for _ in 0..300 {
        let start = random.index(whole.len());
        let end = start + random.index(9000);
        batches.seek(start as u128..end as u128);
        let mut found = Vec::new();
        while let Some(batch) = batches.advance() {
            found.extend_from_slice(batch);
        }
        assert!(found == whole[start..end.min(whole.len())]);
    }
}

#[test]
fn samples_are_uniform() {
    let (pairs, mut random) = (Pairs::new(4).unwrap(), Random::from_seed(4));
    let samples: Vec<_> = (0..21_000).map(|_| pairs.sample(&mut random).unwrap()).collect();
    assert_eq!(samples.iter().collect::<BTreeSet<_>>().len(), 42);
    let deviation = |pair| samples.iter().filter(|&sample| *sample == pair).count() as f64 - 500.0;
    let chi_squared: f64 = pairs.iter().map(|pair| deviation(pair).powi(2) / 500.0).sum();
    // The 0.1% and 99.9% points for 41 degrees of freedom.
    assert!((18.6..74.7).contains(&chi_squared), "{chi_squared}");
}

#[test]
fn the_papers_lemmas_hold() {
    let n = 40;
    let rows: Vec<_> = Pairs::new(n).unwrap().counts_by_length().collect();
    assert!(rows.iter().map(|row| row.length).eq(2..=n));
    for row in &rows {
        let k = row.length as u32;
        let words = (2i64.pow(k) + 2 * (-1i64).pow(k)) as u64 / 3;
        assert_eq!(row.constant_terms, words.into());
        assert_eq!(
            constant_term_automaton(&Binary).words(row.length).unwrap().count(),
            words.into()
        );
        assert_eq!(row.degrees, Compositions::with_parts(n, row.length).unwrap().count());
        assert_eq!(row.middle_terms, (1u64 << (n - row.length)).into());
    }
    let total = BigUint::from(2 * (4u128.pow(n as u32 - 1) - 1) / 3);
    assert_eq!(rows.iter().map(|row| row.pairs()).sum::<BigUint>(), total);
    assert_eq!(count(&Binary, n), Ok(total));
}

#[test]
fn what_is_not_in_the_set_is_refused() {
    let pairs = Pairs::new(3).unwrap();
    let reason = |f: u32, g: u32| pairs.rank(&f.into(), &g.into()).unwrap_err().to_string();
    assert_eq!(reason(15, 9), "they have the common factor x + 1");
    assert_eq!(reason(11, 10), "the second has constant term 0");
    assert_eq!(reason(11, 7), "the degrees differ: the first has 3 and the second 2");
    assert_eq!(reason(7, 5), Error::NotInList.to_string());
    assert_eq!(reason(1, 0), Error::DegreeZero.to_string());
    assert!(matches!(pairs.unrank(&10u32.into()), Err(Error::IndexOutOfRange { .. })));
    assert!(matches!(pairs.shard(2, 2), Err(Error::NoSuchShard { .. })));
    assert!(matches!(Pairs::new(0), Err(Error::DegreeZero)));
    assert!(matches!(Pairs::new(usize::MAX), Err(Error::DegreeTooLarge { .. })));
    assert!(Pairs::new(32).unwrap().batches::<u32>().is_err());
    assert_eq!(Pairs::new(1).unwrap().sample(&mut Random::from_seed(0)), Err(Error::Empty));
}

#[test]
fn a_cloned_cursor_goes_on_alone() {
    fn fork<I: Iterator<Item: PartialEq> + Clone + std::fmt::Debug>(mut items: I) {
        items.nth(2);
        let copy = items.clone();
        assert!(!format!("{copy:?}").is_empty());
        let later: Vec<_> = items.take(5000).collect();
        assert!(later.len() == 5000 && copy.take(5000).eq(later));
    }
    fork(Pairs::new(9).unwrap().iter());
    fork(Pairs::new(70).unwrap().cursor().clone().into_iter());
    fork(Pairs::new(9).unwrap().batches::<u32>().unwrap().clone().into_iter());
    fork(Pairs::over(coprime::Field::new(9).unwrap(), 3).unwrap().iter());
}

#[test]
fn the_parts_of_an_index_are_the_ranks_of_the_quotients_parts() {
    use coprime::compositions::Compositions;
    use coprime::{Binary, IndexParts, Quotients, constant_term_automaton};

    const DEGREE: usize = 6;
    let (pairs, automaton) = (Pairs::new(DEGREE).unwrap(), constant_term_automaton(&Binary));
    for (index, (f, g)) in pairs.iter().enumerate() {
        let parts = IndexParts::new(DEGREE, &index.into()).unwrap();
        let quotients = Quotients::of(&Binary, &f, &g).unwrap();
        let degrees = Vec::from_iter(quotients.degrees());
        let compositions = Compositions::with_parts(DEGREE, degrees.len()).unwrap();
        assert_eq!(parts.degrees, compositions.rank(&degrees).unwrap());
        let bits = quotients.middle_terms().flatten().enumerate();
        assert_eq!(
            parts.middle_terms,
            bits.map(|(at, &bit)| u32::from(bit) << at).sum::<u32>().into()
        );
        let word = Vec::from_iter(quotients.constant_terms());
        assert_eq!(parts.constant_terms, automaton.words(word.len()).unwrap().rank(&word).unwrap());
    }
    assert!(IndexParts::new(DEGREE, &pairs.count()).is_err());
}

#[test]
fn a_cancellation_stops_the_parallel_iterators() {
    use coprime::cancel::{Cancellation, Cancelled};

    let pairs = Pairs::new(30).unwrap();
    let flag = Cancellation::new();
    assert_eq!(flag.run(|| pairs.par_iter().for_each(|_| flag.cancel())), Err(Cancelled));
    let flag = Cancellation::new();
    let batches = || pairs.par_batches(|_: &[[u32; 2]]| flag.cancel()).unwrap().count();
    assert_eq!(flag.run(batches), Err(Cancelled));

    let (flag, few) = (Cancellation::new(), Pairs::new(5).unwrap());
    let outlives_its_scope = flag.run(|| few.par_iter()).unwrap();
    flag.cancel();
    assert_eq!(outlives_its_scope.count(), 170);
}
