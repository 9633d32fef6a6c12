//! Every small set against a recursive listing, and large ones against known numbers.

use compositions::{BigUint, Compositions, Error, Random, from_boxes, to_boxes};

fn listing(total: usize, parts: Option<usize>, least: usize, greatest: usize) -> Vec<Vec<usize>> {
    if parts == Some(0) || (parts.is_none() && total == 0) {
        return if total == 0 { vec![vec![]] } else { vec![] };
    }
    let starting_with = |first| {
        let tails = listing(total - first, parts.map(|parts| parts - 1), least, greatest);
        tails.into_iter().map(move |tail| [vec![first], tail].concat())
    };
    (least..=greatest.min(total)).flat_map(starting_with).collect()
}

fn assert_lists(set: &Compositions, expected: &[Vec<usize>]) {
    assert_eq!(set.iter().collect::<Vec<_>>(), expected, "{set:?}");
    assert_eq!(set.count(), expected.len().into(), "{set:?}");
    for (index, parts) in expected.iter().enumerate() {
        assert_eq!(set.rank(parts), Ok(index.into()), "{set:?}");
        let from_here = set.cursor_at(&index.into()).unwrap().into_iter();
        assert!(from_here.take(2).eq(expected[index..].iter().take(2).cloned()), "{set:?}");
    }
    assert!(matches!(set.unrank(&set.count()), Err(Error::IndexOutOfRange { .. })));
}

#[test]
fn every_small_set_matches_the_listing() {
    for total in 0..=9 {
        for parts in (0..=6).map(Some).chain([None]) {
            let set = match parts {
                Some(parts) => Compositions::with_parts(total, parts).unwrap(),
                None => Compositions::of(total).unwrap(),
            };
            assert_lists(&set, &listing(total, parts, 1, total));
            for least in usize::from(parts.is_none())..=total + 2 {
                for greatest in 0..=total + 1 {
                    let set = set.clone().bounded(least..=greatest).unwrap();
                    assert_lists(&set, &listing(total, parts, least, greatest));
                }
            }
        }
    }
}

#[test]
fn known_counts() {
    let ones_and_twos = Compositions::of(99).unwrap().bounded(..=2).unwrap();
    assert_eq!(ones_and_twos.count().to_string(), "354224848179261915075"); // Fibonacci(100)
    let halves = Compositions::with_parts(101, 51).unwrap();
    assert_eq!(halves.count().to_string(), "100891344545564193334812497256"); // C(100, 50)
    let dice = Compositions::with_parts(35, 10).unwrap().bounded(1..7).unwrap();
    assert_eq!(dice.count(), BigUint::from(4_395_456u32));
}

#[test]
fn rank_inverts_unrank_on_large_sets() {
    let mut random = Random::from_seed(1);
    let (free, fixed) =
        (Compositions::of(700).unwrap(), Compositions::with_parts(700, 200).unwrap());
    for set in
        [free.clone().bounded(2..9).unwrap(), fixed.clone().bounded(..6).unwrap(), free, fixed]
    {
        let index = random.below(&(set.count() - 1u32)).unwrap();
        let mut cursor = set.cursor_at(&index).unwrap();
        assert_eq!(set.rank(cursor.advance().unwrap()).unwrap(), index);
        assert_eq!(set.rank(cursor.advance().unwrap()).unwrap(), index + 1u32);
    }
}

#[test]
fn a_sample_is_the_composition_at_the_drawn_index() {
    let set = Compositions::with_parts(60, 20).unwrap();
    let index = Random::from_seed(5).below(&set.count()).unwrap();
    assert_eq!(set.sample(&mut Random::from_seed(5)), set.unrank(&index));
    let empty = Compositions::with_parts(2, 3).unwrap();
    assert_eq!(empty.sample(&mut Random::from_seed(5)), Err(Error::Empty));
}

#[test]
fn boxes_round_trip_and_keep_the_order() {
    let all: Vec<_> = Compositions::of(8).unwrap().iter().collect();
    let boxes: Vec<_> = all.iter().map(|parts| to_boxes(parts).unwrap()).collect();
    assert!(boxes.is_sorted() && boxes.iter().all(|boxes| boxes.len() == 7));
    assert!(boxes.iter().map(|boxes| from_boxes(boxes)).eq(all));
    assert_eq!(to_boxes(&[]), Err(Error::Empty));
    assert_eq!(to_boxes(&[1, 0]), Err(Error::ZeroPart));
    assert!(matches!(to_boxes(&[usize::MAX, 2]), Err(Error::TooLarge { .. })));
}

#[test]
fn strangers_and_limits_are_refused() {
    let set = Compositions::with_parts(6, 3).unwrap().bounded(..=3).unwrap();
    assert!(matches!(set.rank(&[1, 2, 2]), Err(Error::WrongTotal { found: 5, .. })));
    assert!(matches!(set.rank(&[3, 3]), Err(Error::WrongLength { found: 2, .. })));
    assert!(matches!(set.rank(&[1, 4, 1]), Err(Error::PartOutOfBounds { position: 1, .. })));
    assert!(matches!(Compositions::of(usize::MAX), Err(Error::TooLarge { .. })));
    assert!(matches!(Compositions::of(3).unwrap().bounded(0..), Err(Error::ZeroPart)));
}

#[test]
fn a_word_of_ends_has_the_same_index() {
    let mut random = compositions::Random::from_seed(1);
    for total in 1..=64 {
        let parts = 1 + random.index(total);
        let set = compositions::Compositions::with_parts(total, parts).unwrap();
        let index = random.below(&set.count()).unwrap();
        let ends = set
            .unrank(&index)
            .unwrap()
            .iter()
            .rev()
            .fold(0u64, |later, part| (later << 1 | 1) << (part - 1));
        let [index, count] = [index, set.count()].map(|number| u64::try_from(number).unwrap());
        assert_eq!(compositions::ends::unrank(total, parts, index), Some(ends));
        assert_eq!(compositions::ends::unrank(total, parts, count), None);
        assert_eq!(compositions::ends::rank(ends), index);
    }
}

#[test]
fn listed_sizes_pick_out_the_right_compositions() {
    let lists: [&[usize]; 7] = [&[1, 2, 5], &[3, 2, 2], &[4], &[], &[2, 30], &[0, 3, 4], &[0]];
    for (sizes, parts) in
        lists.iter().flat_map(|sizes| [None, Some(0), Some(1), Some(4)].map(|parts| (sizes, parts)))
    {
        for total in 0..12 {
            let all = parts
                .map_or(Compositions::of(total), |parts| Compositions::with_parts(total, parts))
                .unwrap();
            let Ok(set) = all.clone().with_sizes(sizes.iter().copied()) else {
                assert!(sizes.contains(&0) && parts.is_none());
                continue;
            };
            let all = all.bounded(usize::from(parts.is_none())..).unwrap();
            let (inside, outside): (Vec<_>, Vec<_>) =
                all.iter().partition(|each| each.iter().all(|part| sizes.contains(part)));
            assert_eq!(set.iter().collect::<Vec<_>>(), inside);
            assert_eq!(set.count(), inside.len().into());
            assert!(outside.iter().all(|each| set.rank(each).is_err()));
            for (index, each) in inside.iter().enumerate() {
                assert_eq!(set.rank(each), Ok(index.into()));
                assert_eq!(set.unrank(&index.into()).as_ref(), Ok(each));
            }
            for set in [set, all.clone().bounded(2..=3).unwrap(), all] {
                assert_eq!(
                    set.generating_function().unwrap().term(&total.into()),
                    Ok(set.count().into())
                );
            }
        }
    }
    assert!(Compositions::with_parts(50_000, 1000).unwrap().with_sizes([1, 60]).is_err());
}
