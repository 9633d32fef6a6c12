//! Work past a limit is refused, and work within it is not, however far the length.

use automaton::series::{self, Polynomial, Series};
use automaton::{Alphabet, BigUint, Dfa, Error, Lengths, Limits, Random, Resource};

fn dfa(regex: &str) -> Dfa<char> {
    Dfa::from_regex(regex).unwrap()
}

#[track_caller]
fn passes<T>(result: Result<T, Error>, expected: Resource) {
    assert!(matches!(result, Err(Error::Limit { resource, .. }) if resource == expected));
}

#[test]
fn a_small_count_among_huge_ones_is_given() {
    const FAR: u64 = 1_000_000_000;
    for (regex, length, count) in [
        ("([ACGT]{3})*", FAR, 0),
        ("([ACGT]{3})*|a*", FAR, 1),
        ("([ab]{3})*c|([ab]{7})*|x*y*", FAR + 2, FAR + 3),
        ("([ab]{64})*|([cd]{997})*|e*", FAR + 32, 1),
        ("x([ab]{6})*([ab]{9})*|(zz)*", FAR + 2, 1),
    ] {
        assert_eq!(dfa(regex).count(length), Ok(count.into()), "{regex}");
    }
    let huge = dfa("([ACGT]{3})*|a*").count(FAR + 2);
    assert!(matches!(huge, Err(Error::Series(series::Error::TooLarge { .. }))));
    let codons = Series::new(Polynomial::new([1]), Polynomial::new([1, 0, 0, -64])).unwrap();
    assert_eq!(codons.term(&FAR.into()), Ok(0.into()));
}

#[test]
fn a_moderate_count_among_huge_ones_is_exact() {
    // With this little memory the words of [a-z] are too many, and those of [01] are not.
    let limits = Limits::default().with(Resource::Memory, 2_000_000);
    let mixed = dfa("([a-z]{3})*|[01]*").with_limits(limits);
    assert_eq!(mixed.count(300_001u32), Ok(BigUint::from(1u32) << 300_001));
    assert!(mixed.count(300_000u32).is_err());
}

/// Unless their cost is estimated in advance, these run for minutes.
#[test]
fn hopeless_work_is_refused_early() {
    let bits = Alphabet::new([0, 1]).unwrap();
    let random = crate::common::table(&mut Random::from_seed(1), bits, 100_000, 1_000_000);
    passes(random.generating_function(), Resource::Arithmetic);
    let random =
        crate::common::table(&mut Random::from_seed(1), random.alphabet().clone(), 5000, 1_000_000);
    passes(random.to_regex(), Resource::RegexSize);

    let words = dfa("[01]*1[01]{9}").words_in(..=1_000_000);
    passes(words.count(), Resource::Arithmetic);
    passes(words.unrank(&(BigUint::from(1u32) << 900_000)), Resource::Arithmetic);
}

#[test]
fn a_large_automaton_with_a_short_recurrence_is_solved() {
    let series = dfa("[01]*1[01]{15}").generating_function().unwrap();
    assert_eq!(series.to_string(), "32768*x^16/(1 - 2*x)");
}

#[test]
fn indices_and_samples_heed_the_limit_on_arithmetic() {
    let random = &mut Random::from_seed(1);
    let language = dfa("[01]*1[01]{9}");
    passes(language.words(1_000_000).unwrap().sample(random), Resource::Arithmetic);
    let words = language.with_limits(Limits::default().with(Resource::Arithmetic, 1000));
    for words in [words.words_in(100..=100), words.words_in(99..=100)] {
        passes(words.count(), Resource::Arithmetic);
        passes(words.sample(random), Resource::Arithmetic);
        passes(words.unrank(&5u32.into()), Resource::Arithmetic);
        passes(words.rank(&['1'; 100]), Resource::Arithmetic);
        assert!(words.iter().next().unwrap().is_ok());
    }
}

#[test]
fn long_words_with_short_numbers_are_within_that_limit() {
    const LENGTH: usize = 100_000;
    let limits = Limits::default().with(Resource::Arithmetic, 30_000_000);
    let words = |regex| dfa(regex).with_limits(limits).words_in(LENGTH..=LENGTH);
    assert_eq!(words("a*b*").count(), Ok(Some((LENGTH + 1).into())));
    let bits = words("[01]*1[01]");
    passes(bits.count(), Resource::Arithmetic);
    let early = bits.unrank(&5u32.into()).unwrap();
    assert_eq!(bits.rank(&early), Ok(5u32.into()));
}

#[test]
fn the_greatest_length_is_a_length() {
    use std::ops::Bound::{Excluded, Included, Unbounded};
    const MAX: usize = usize::MAX;
    let all = dfa("a*");
    assert_eq!(all.words_in(MAX..=MAX).count(), Ok(Some(1u32.into())));
    assert_eq!(dfa("(aa)*").words_in(MAX..=MAX).count(), Ok(Some(0u32.into())));
    passes(all.words_in(MAX - 1..=MAX).count(), Resource::Length);
    for lengths in
        [(Included(MAX), Included(MAX)), (Included(MAX), Unbounded), (Excluded(MAX), Unbounded)]
    {
        passes(
            all.words_in(Lengths::new::<usize>(lengths)).iter().next().unwrap(),
            Resource::Length,
        );
        passes(
            all.words_in(Lengths::new::<usize>(lengths)).unrank(&BigUint::ZERO),
            Resource::Length,
        );
        assert!(dfa("a").words_in(Lengths::new::<usize>(lengths)).iter().next().is_none());
    }
    for lengths in [(Included(MAX), Excluded(MAX)), (Excluded(MAX), Included(MAX))] {
        assert_eq!(all.words_in(Lengths::new::<usize>(lengths)).count(), Ok(Some(BigUint::ZERO)));
    }
}
