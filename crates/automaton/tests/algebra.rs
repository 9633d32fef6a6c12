//! The operations on languages, against the same operations on sets of strings.

use std::collections::{BTreeSet, HashSet};

use automaton::{Alphabet, BigUint, Dfa, Error, Language, Limits, Nfa, Random, Resource};

type Strings = BTreeSet<String>;

fn alphabet() -> Alphabet<char> {
    Alphabet::new("abc".chars()).unwrap()
}

fn listed(language: &Language<char>, longest: usize) -> Strings {
    language
        .words_in(..=longest)
        .unwrap()
        .iter()
        .map(|word| String::from_iter(word.unwrap()))
        .collect()
}

fn all(longest: usize) -> Strings {
    listed(&Language::universal(alphabet()), longest)
}

fn random_word(longest: usize, random: &mut Random) -> String {
    (0..random.index(longest + 1)).map(|_| ['a', 'b', 'c'][random.index(3)]).collect()
}

/// A finite language, from its words or from a regex, whose NFA has empty moves.
fn random_set(random: &mut Random) -> (Strings, Language<char>) {
    let words: Vec<String> = (0..random.index(5)).map(|_| random_word(3, random)).collect();
    let language = match random.index(2) == 0 || words.is_empty() {
        true => Language::from_words(&words),
        false => Language::from_regex(&words.join("|")).unwrap(),
    };
    (words.into_iter().collect(), language)
}

fn interleavings(a: &str, b: &str) -> Strings {
    if a.is_empty() || b.is_empty() {
        return [[a, b].concat()].into();
    }
    let after = |a: &str, b: &str| {
        Vec::from_iter(interleavings(&a[1..], b).iter().map(|rest| a[..1].to_owned() + rest))
    };
    [after(a, b), after(b, a)].concat().into_iter().collect()
}

fn for_each_pair<I: IntoIterator<Item = String>>(
    a: &Strings,
    b: &Strings,
    make: impl Fn(&str, &str) -> I,
) -> Strings {
    a.iter().flat_map(|a| b.iter().flat_map(|b| make(a, b))).collect()
}

fn prefixes(words: &Strings) -> Strings {
    words.iter().flat_map(|word| (0..=word.len()).map(|end| word[..end].to_owned())).collect()
}

fn suffixes(words: &Strings) -> Strings {
    words.iter().flat_map(|word| (0..=word.len()).map(|start| word[start..].to_owned())).collect()
}

#[test]
fn operations_agree_with_sets_of_strings() {
    const LONGEST: usize = 12;
    let mut random = Random::from_seed(1);
    for _ in 0..400 {
        let ((a, first), (b, second)) = (random_set(&mut random), random_set(&mut random));
        let check = |language: Result<Language<char>, Error>, expected: Strings| {
            assert_eq!(listed(&language.unwrap(), LONGEST), expected, "{a:?} {b:?}");
        };
        check(Ok(first.clone()), a.clone());
        check(first.prefixes(), prefixes(&a));
        check(first.suffixes(), suffixes(&a));
        check(first.substrings(), prefixes(&suffixes(&a)));
        check(first.shuffle(&second), for_each_pair(&a, &b, interleavings));
        check(
            first.left_quotient(&second),
            for_each_pair(&a, &b, |a, b| a.strip_prefix(b).map(String::from)),
        );
        check(
            first.right_quotient(&second),
            for_each_pair(&a, &b, |a, b| a.strip_suffix(b).map(String::from)),
        );
        check(&first | &second, &a | &b);
        check(
            &first & !&second,
            &(&a - &b) & &listed(&Language::universal(second.alphabet().clone()), 3),
        );
        check(first.clone() - second.clone(), &a - &b);

        let (least, most) = (random.index(4), random.index(4));
        let next = |power: &Strings| Some(for_each_pair(power, &a, |a, b| [[a, b].concat()]));
        let powers = std::iter::successors(Some(Strings::from([String::new()])), next);
        check(first.repeat(least..=most), powers.take(most + 1).skip(least).flatten().collect());

        let common = (&a & &b).into_iter().min_by_key(|word| (word.len(), word.clone()));
        assert_eq!(first.common_word(&second).unwrap().map(String::from_iter), common);
    }
}

#[test]
fn morphisms_agree_with_rewriting_strings() {
    let mut random = Random::from_seed(2);
    for _ in 0..1000 {
        let (words, language) = random_set(&mut random);
        let longest = 1 + random.index(2);
        let images = [(); 3].map(|()| random_word(longest, &mut random));
        let morphism = |symbol: &char| &images[*symbol as usize - 'a' as usize];
        let rewrite =
            |word: &String| String::from_iter(word.chars().map(|symbol| &morphism(&symbol)[..]));
        let image = language.image(alphabet(), morphism).unwrap();
        assert_eq!(listed(&image, 6), words.iter().map(rewrite).collect(), "{words:?} {images:?}");

        let starred = language.star().unwrap();
        let expected = all(4).into_iter().filter(|word| starred.contains(rewrite(word)).unwrap());
        let preimage = starred.preimage(alphabet(), morphism).unwrap();
        assert_eq!(listed(&preimage, 4), expected.collect(), "{words:?} {images:?}");
    }
    let stray = Language::from_regex("a").unwrap().image(alphabet(), |_| "z");
    assert!(matches!(stray, Err(Error::Invalid { .. })));
}

#[test]
fn the_operations_need_no_dfa() {
    let huge = Language::from_regex("[ab]*a[ab]{40}").unwrap();
    let word = "a".repeat(41);
    assert_eq!(huge.common_word(&Language::from_regex("a*").unwrap()), Ok(Some(vec!['a'; 41])));
    assert_eq!(huge.common_word(&Language::from_regex("[ab]*b[ab]{40}").unwrap()), Ok(None));
    assert_eq!(huge.prefixes().unwrap().count(50), Ok((1u64 << 50).into()));
    assert_eq!(
        huge.shuffle(&Language::from_word("c")).unwrap().contains(format!("c{word}")),
        Ok(true)
    );

    // Short words need only a few of the copies.
    let many = Language::from_regex("a|bb").unwrap().repeat(2..1_000_000_000).unwrap();
    assert_eq!([2, 10].map(|length| many.count(length)), [1u32, 89].map(|count| Ok(count.into())));
    assert!(matches!(many.to_dfa(), Err(Error::Limit { resource: Resource::States, .. })));
    let padded = Language::from_regex("a?").unwrap().repeat(1_000_000_000..).unwrap();
    assert_eq!(padded.count(3), Ok(1u32.into()));
}

#[test]
fn numerals_are_those_of_their_range() {
    let mut random = Random::from_seed(3);
    for round in 0..300 {
        let (base, start, end) = (2 + round % 3, random.index(40), random.index(90));
        let digits = Alphabet::new(0..base).unwrap();
        let [bounded, unbounded] = [
            Language::numerals(digits.clone(), start..end),
            Language::numerals(digits.clone(), start..),
        ]
        .map(Result::unwrap);
        for word in Language::universal(digits).words_in(0..=5).unwrap().iter().map(Result::unwrap)
        {
            let value = word.iter().fold(0, |value, digit| base * value + digit);
            let is_large = !word.is_empty() && value >= start;
            assert_eq!(unbounded.contains(&word), Ok(is_large), "{word:?} {start}");
            assert_eq!(
                bounded.contains(&word),
                Ok(is_large && value < end),
                "{word:?} {start}..{end}"
            );
        }
    }
    let odd = Language::from_regex("[13]+").unwrap().between(10u32..=31).unwrap();
    assert_eq!(Vec::from_iter(listed(&odd, 5)), ["11", "13", "31"]);
    assert_eq!(odd.alphabet().len(), 2);
}

#[test]
fn an_nfa_can_be_explored_read_and_projected() {
    let pairs = Alphabet::new([(0u8, 0u8), (0, 1), (1, 1)]).unwrap();
    let step = |&sum: &u8, &(_, second): &(u8, u8)| Some(sum + second).filter(|&sum| sum <= 1);
    let (nfa, sums) =
        Nfa::explore_states(Limits::default(), pairs, [0], step, |&sum| sum == 1).unwrap();
    assert!(nfa.starts().map(|state| sums[state.index()]).eq([0]));
    assert!(nfa.states().map(|state| nfa.is_accepting(state)).eq([false, true]));
    assert_eq!(nfa.transitions().count(), 4);

    let firsts = nfa.map_symbols(Alphabet::new([0, 1]).unwrap(), |(first, _)| first).unwrap();
    assert!(Language::from(firsts).words(2).unwrap().iter().eq([[0, 0], [0, 1], [1, 0]]));
}

#[test]
fn folds_and_counts_below_agree_with_the_list() {
    let mut random = Random::from_seed(4);
    for _ in 0..200 {
        let language =
            (Language::empty(alphabet()) | random_set(&mut random).1.star().unwrap()).unwrap();
        let length = random.index(5);
        let words = language.words(length).unwrap();
        let extend = |prefixes: &Vec<Vec<char>>, &symbol: &char| {
            Vec::from_iter(prefixes.iter().map(|prefix| [&prefix[..], &[symbol]].concat()))
        };
        let mut folded =
            words.fold(vec![vec![]], extend, |a, b| [a, b].concat()).unwrap().unwrap_or_default();
        folded.sort();
        assert!(words.iter().eq(folded));

        let some = language.words_in(1..=length).unwrap();
        // The foreign symbols sort before and after all others.
        let foreign = Vec::from_iter(
            all(4).iter().map(|word| word.replacen('a', "A", 1).replacen('b', "z", 1)),
        );
        for word in
            all(4).iter().chain(&foreign).step_by(5).map(|word| Vec::from_iter(word.chars()))
        {
            let is_below = |other: &Vec<char>| (other.len(), other) < (word.len(), &word);
            assert_eq!(words.count_below(&word), Ok(words.iter().filter(is_below).count().into()));
            let below = some.iter().map(Result::unwrap).filter(is_below).count();
            assert_eq!(some.count_below(&word), Ok(below.into()));
        }
    }
}

#[test]
fn values_can_be_compared_hashed_and_stored() {
    let dfas = ["a|b", "[ab]", "ab", "ba"].map(|regex| Dfa::from_regex(regex).unwrap());
    assert_eq!(HashSet::from(dfas.clone()).len(), 3);
    let regexes = dfas.each_ref().map(|dfa| dfa.to_regex().unwrap());
    assert!(regexes[0] == regexes[1] && regexes[1] != regexes[2] && regexes[2] != regexes[3]);
    assert!(matches!(dfas[0].count(-1), Err(Error::Invalid { .. })));
    assert_eq!(dfas[0].count(BigUint::from(1u32)), dfas[0].count(1));

    let series = Dfa::from_regex("(a|bb)*").unwrap().generating_function().unwrap();
    let stored = serde_json::to_string(&series).unwrap();
    assert_eq!(stored, r#"{"version":1,"numerator":["1"],"denominator":["1","-1","-1"]}"#);
    let load = serde_json::from_str::<automaton::series::Series>;
    assert_eq!(load(&stored).unwrap(), series);
    assert!(load(r#"{"numerator":["1/2"],"denominator":["1"]}"#).is_err());

    for (text, expected) in
        [("1/(1-x-x^2)", (1.0 + 5f64.sqrt()) / 2.0), ("1/(1-x/(3*10^30))", 1e-30 / 3.0)]
    {
        let growth = text.parse::<automaton::series::RationalSeries>().unwrap().growth().unwrap();
        let automaton::series::Growth::Exponential(rate) = growth else { panic!("{text}") };
        assert!((rate.to_f64().unwrap() / expected - 1.0).abs() < 1e-15, "{text}");
    }
}

#[cfg(feature = "proptest")]
#[test]
fn the_strategy_shrinks_to_the_first_word() {
    use proptest::test_runner::{TestCaseError, TestError, TestRunner};

    let language = Language::from_regex("(?=.*[0-9])[a-z0-9]+").unwrap();
    let outcome = TestRunner::deterministic().run(&language.strategy(30..=60).unwrap(), |word| {
        assert!(language.contains(&word).unwrap() && (30..=60).contains(&word.len()));
        Err(TestCaseError::fail("always"))
    });
    assert!(matches!(outcome, Err(TestError::Fail(_, word)) if word == ['0'; 30]));
    assert!(matches!(language.strategy(0), Err(Error::Empty)));
}
