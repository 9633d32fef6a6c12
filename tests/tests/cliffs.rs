//! Questions for which most methods are hopeless. Each runs under limits that only a good method meets.

use std::collections::BTreeSet;

use automaton::{BigUint, Language, Limits, Random, Resource};
use end_to_end::{automaton, automaton_with, sample};

fn random_words(count: usize, random: &mut Random) -> Vec<String> {
    let word =
        |_| (0..4 + random.index(4)).map(|_| char::from(b'a' + random.index(26) as u8)).collect();
    (0..count).map(word).collect()
}

#[test]
fn a_finite_language_is_counted_in_one_pass() {
    let labels: BigUint = (1..=63).map(|length| BigUint::from(36u32).pow(length)).sum();
    let names: BigUint = (1..=127).map(|count| labels.pow(count)).sum();
    let count = |more: &str| {
        automaton(&format!(r"count ([a-z0-9]{{1,63}}\.){{1,127}} --max-arithmetic 1e8{more}"))
            .text()
    };
    assert_eq!(count(""), format!("{names}\n"));
    assert_eq!(count(" -n 3.."), format!("{}\n", names - 36u32));

    let words = random_words(900, &mut Random::from_seed(1));
    let run = automaton(&format!("count {} --max-length 10", words.join("|")));
    assert_eq!(run.text(), format!("{}\n", BTreeSet::from_iter(words).len()));
}

#[test]
fn the_first_words_come_although_later_lengths_are_out_of_reach() {
    let choices = Vec::from_iter(('a'..='l').map(|c| format!(".*{c}1.*{c}2.*{c}3"))).join("|");
    for lengths in ["", " -n 0..500", " -n 3.."] {
        let ask =
            |question: &str| automaton(&format!("{question}{lengths} --max-states 1e5")).text();
        assert_eq!(ask(&format!("list {choices} --limit 2")), "a1a2a3\nb1b2b3\n");
        assert_eq!(ask(&format!("nth {choices} 12")), " a1a2a3\n");
        assert_eq!(ask(&format!("rank {choices} l1l2l3")), "11\n");
    }
}

/// Its DFA is not quickly built, so only the listing finds out that the language is finite.
#[test]
fn deferred_words_end_where_the_language_does() {
    let few = || {
        let late = Language::from_regex("[ab]*a[ab]{15}").unwrap();
        late.intersection(&Language::from_regex("a{16,18}").unwrap()).unwrap().words_in(..).unwrap()
    };
    assert!(few().iter().map(|word| word.unwrap().len()).eq(16..=18));
    assert!(few().lengths().map(Result::unwrap).eq(16..=18));
    assert_eq!(few().count(), Ok(Some(3u32.into())));
    assert_eq!(few().unrank(&2u32.into()), Ok(vec!['a'; 18]));
    assert!(matches!(few().unrank(&3u32.into()), Err(automaton::Error::IndexOutOfRange { .. })));
    assert_eq!(few().count_below("a".repeat(40)), Ok(3u32.into()));
    assert!(few().sampler().length_first().draw(&mut Random::from_seed(1)).is_ok());
}

#[test]
fn a_search_for_many_words_is_a_trie() {
    let words = random_words(300, &mut Random::from_seed(2));
    let avoided = Vec::from_iter(words.iter().map(|word| format!("--avoid {word}"))).join(" ");
    let searched = automaton(&format!("count --search -n 12 {} --max-steps 2e6", words.join("|")));
    assert_eq!(searched.text(), automaton(&format!("count .* -n 12 {avoided} --not")).text());
}

#[test]
fn neighbouring_and_nested_options_are_one_count() {
    for regex in ["a?".repeat(10_000), "(a?){10000}".to_owned(), "(a{0,100}){0,100}".to_owned()] {
        assert_eq!(
            automaton_with("count --regex-file - --max-steps 1e6", &regex).text(),
            "10001\n"
        );
    }
}

#[test]
fn a_run_of_unions_and_differences_gives_the_set() {
    let mut random = Random::from_seed(3);
    let pool = random_words(400, &mut random);
    let mut expected = BTreeSet::from_iter(&pool[..200]);
    let mut language = Language::<char>::from_words(expected.iter().map(|word| word.as_str()));
    for _ in 0..600 {
        let word = &pool[random.index(pool.len())];
        let operand = Language::from_word(word.as_str());
        language = match random.index(2) {
            0 => language.union(&operand).inspect(|_| _ = expected.insert(word)),
            _ => language.difference(&operand).inspect(|_| _ = expected.remove(word)),
        }
        .unwrap();
    }
    let found = BTreeSet::from_iter(
        language.words_in(..).unwrap().iter().map(|word| String::from_iter(word.unwrap())),
    );
    assert!(found.iter().eq(expected));
}

#[test]
fn pumping_finds_the_lengths_that_the_dfa_has() {
    let late = Language::from_regex("[ab]*a[ab]{14}").unwrap();
    let language = late
        .intersection(&Language::from_regex("a{15,20}|(ab){12,}b{0,1}|a{23}").unwrap())
        .unwrap();
    let lengths =
        |words: automaton::Shortlex<char>| Vec::from_iter(words.lengths().map(Result::unwrap));
    let narrow = Limits::default().with(Resource::States, 30_000);
    let deferred = lengths(language.clone().with_limits(narrow).words_in(..=40).unwrap());
    assert_eq!(deferred, lengths(language.to_dfa().unwrap().words_in(..=40)));
}

#[test]
fn a_mark_beside_a_variable_needs_no_table() {
    let run =
        automaton("stats [HT]* --mark H --weight H=p --weight T=1-p -n 1000 --max-arithmetic 1e7");
    assert_eq!(run.text(), "total: 1\nmean: 1000*p\nvariance: 1000*p - 1000*p^2\n");
}

#[test]
fn long_texts_are_read_or_refused_cheaply() {
    let mut random = Random::from_seed(4);
    let digits = Vec::from_iter((0..20_000).map(|_| 1 + random.index(9)));
    let terms = digits.iter().enumerate().map(|(power, digit)| format!("{digit}*x^{power}"));
    let run = automaton_with(
        "count --series - -n 19999 --max-arithmetic 1e8",
        &Vec::from_iter(terms).join(" + "),
    );
    assert_eq!(run.text(), format!("{}\n", digits[19_999]));
    let column = Vec::from_iter(digits.iter().map(usize::to_string)).join("\n");
    automaton_with("gf --terms-file - --max-arithmetic 2e8", &column)
        .refused("no linear recurrence");
}

#[test]
#[ignore = "needs ../shared"]
fn inclusions_from_model_checking_have_matas_answers() {
    for (name, left_is_part) in
        [("bakery", true), ("lopsided", true), ("medium", true), ("small", false)]
    {
        let [left, right] =
            ["left", "right"].map(|side| sample(&format!("inclusion/{name}-{side}.json")));
        for (part, whole, is_part) in
            [(&left, &right, left_is_part), (&right, &left, !left_is_part)]
        {
            let run = automaton(&format!(
                "subset --file {} --file {} --max-steps 1e8",
                part.display(),
                whole.display()
            ));
            assert_eq!(run.code, Some(i32::from(!is_part)), "{name}: {run:?}");
        }
    }
}
