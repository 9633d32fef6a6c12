//! Patterns and operations, against trying every string on another matcher.

use std::collections::{BTreeSet, HashSet};

use crate::common::{compile, regex, strings, table};
use automaton::{Alphabet, BigUint, Dfa, Error, Limits, Nfa, Pattern, Random, Resource, Syntax};
use regex_automata::nfa::thompson::pikevm::PikeVM;

fn matching(regex: &str, all: &[String]) -> BTreeSet<String> {
    let matcher = PikeVM::new(&format!(r"\A(?:{regex})\z")).unwrap();
    let mut cache = matcher.create_cache();
    all.iter().filter(|word| matcher.is_match(&mut cache, word.as_str())).cloned().collect()
}

#[track_caller]
fn has_just(dfa: &Dfa<char>, all: &[String], wanted: impl Fn(&str) -> bool, case: &str) {
    let longest = all[all.len() - 1].chars().count();
    let listed: Vec<String> =
        dfa.words_in(..=longest).iter().map(|word| String::from_iter(word.unwrap())).collect();
    assert!(listed.iter().eq(all.iter().filter(|word| wanted(word))), "{case}: {listed:?}");
}

#[test]
fn every_operation_matches_brute_force() {
    let (mut random, all) = (Random::from_seed(1), strings("cab", 5));
    let atoms = ["a", "b", "c", "a", "b", "[ab]", "[^a]", ".", "", "[a&&b]"];
    for _ in 0..300 {
        let [r, s] = [(); 2].map(|()| regex(&mut random, &atoms, 3));
        let ([x, y], [a, b]) =
            ([&r, &s].map(|r| matching(r, &all)), [&r, &s].map(|r| compile(r, "cab")));
        let (starred, case) = (matching(&format!("({r})*"), &all), format!("{r} and {s}"));
        let check = |dfa: Result<Dfa<char>, Error>, wanted: &dyn Fn(&str) -> bool| {
            has_just(&dfa.unwrap(), &all, wanted, &case)
        };
        check(Ok(a.clone()), &|w| x.contains(w));
        check(a.union(&b), &|w| x.contains(w) || y.contains(w));
        check(a.intersection(&b), &|w| x.contains(w) && y.contains(w));
        check(a.difference(&b), &|w| x.contains(w) && !y.contains(w));
        check(a.complement(), &|w| !x.contains(w));
        check(a.reverse(), &|w| x.contains(&String::from_iter(w.chars().rev())));
        check(a.concatenation(&b), &|w| {
            (0..=w.len()).any(|at| x.contains(&w[..at]) && y.contains(&w[at..]))
        });
        check(a.star(), &|w| starred.contains(w));
        let factors = [&all[random.index(60)], &all[random.index(60)], "az"];
        check(a.avoiding(factors.map(str::chars)), &|w| {
            x.contains(w) && !factors.iter().any(|factor| w.contains(factor))
        });

        let short =
            |word: Option<Vec<char>>| word.map(String::from_iter).filter(|word| word.len() <= 5);
        let first = |wanted: &dyn Fn(&str) -> bool| all.iter().find(|word| wanted(word)).cloned();
        assert_eq!(short(a.first_word()), first(&|w| x.contains(w)), "{case}");
        assert_eq!(
            short(a.word_not_in(&b).unwrap()),
            first(&|w| x.contains(w) && !y.contains(w)),
            "{case}"
        );
        assert_eq!(
            short(a.distinguishing_word(&b).unwrap()),
            first(&|w| x.contains(w) != y.contains(w)),
            "{case}"
        );
        assert_eq!(a == b, a.distinguishing_word(&b).unwrap().is_none(), "{case}");
        let states = a.states().len();
        assert_eq!(
            a.is_finite(),
            a.counts().skip(states).take(states).all(|count| count == BigUint::ZERO),
            "{case}"
        );
        has_just(
            &a.with_alphabet(Alphabet::new("bza".chars()).unwrap()).unwrap(),
            &strings("bza", 5),
            |w| x.contains(w),
            &case,
        );
    }
}

#[test]
fn assertions_and_wide_characters_match_brute_force() {
    const ALPHABET: &str = "aé \n\r😀";
    let (mut random, all) = (Random::from_seed(2), strings(ALPHABET, 3));
    let atoms = [
        "a",
        "é",
        " ",
        r"\w",
        r"\W",
        "(?s:.)",
        ".",
        "(?i:É)",
        r"\s",
        "^",
        "$",
        r"\b",
        r"\B",
        "(?m:^)",
        "(?m:$)",
        "(?mR:$)",
        "(?mR:^)",
        r"(?-u:\b)",
        r"\<",
        r"\>",
        r"\b{start-half}",
        r"(?-u:\w)",
        "(?s:.*)",
    ];
    for round in 0..600 {
        let r = regex(&mut random, &atoms, 3);
        let wanted = matching(&r, &all);
        has_just(&compile(&r, ALPHABET), &all, |w| wanted.contains(w), &r);
        if round % 10 == 0 {
            let wide =
                Pattern::new(&r, Syntax::Rust).unwrap().to_dfa(&Alphabet::unicode()).unwrap();
            assert!(
                all.iter().all(|word| wide.accepts(word.chars()) == wanted.contains(word)),
                "{r}"
            );
        }
    }
}

#[test]
fn minimal_automata_have_one_state_for_each_residual() {
    let (mut random, all) = (Random::from_seed(3), strings("abc", 6));
    for _ in 0..200 {
        let states = 1 + random.index(7);
        let dfa = table(&mut random, Alphabet::new("abc".chars()).unwrap(), states, 3);
        let reached: HashSet<_> = all
            .iter()
            .filter_map(|word| word.chars().try_fold(dfa.start(), |state, c| dfa.step(state, &c)))
            .collect();
        let residual = |state| {
            let dfa = dfa.with_start(state);
            all.iter().map(|word| dfa.accepts(word.chars())).collect::<Vec<_>>()
        };
        let residuals: HashSet<_> =
            reached.into_iter().map(residual).filter(|words| words.contains(&true)).collect();
        assert_eq!(dfa.minimize().states().len(), residuals.len().max(1));
        assert_eq!(dfa.minimize(), dfa.reverse().unwrap().reverse().unwrap());
        has_just(&dfa.minimize(), &all, |word| dfa.accepts(word.chars()), "minimal");
    }
}

#[test]
fn an_nfa_may_have_several_starts_and_empty_cycles() {
    let mut nfa = Nfa::new(Alphabet::new([10, 20]).unwrap());
    let [a, b, c, d] = [(); 4].map(|()| nfa.add_state());
    [a, d].into_iter().for_each(|start| nfa.add_start(start));
    nfa.add_accepting(c);
    [(a, b), (b, a)].into_iter().for_each(|(from, to)| nfa.add_empty_move(from, to));
    nfa.add_move(b, &10, c).unwrap();
    nfa.add_move(d, &20, a).unwrap();
    assert!(nfa.add_move(d, &30, a).is_err());
    let words: Result<Vec<_>, _> = nfa.to_dfa().unwrap().words_in(..).iter().collect();
    assert_eq!(words.unwrap(), [vec![10], vec![20, 10]]);
}

#[test]
fn shortlex_indices_and_text_agree_with_the_list() {
    let mut random = Random::from_seed(4);
    for round in 0..120 {
        let states = 1 + random.index(5);
        // So little memory makes the totals and the tables be recomputed.
        let limits =
            Limits::default().with(Resource::Memory, if round % 2 == 0 { 4000 } else { 1 << 30 });
        let dfa = table(&mut random, Alphabet::new(["x", "yy", "é"]).unwrap(), states, 3)
            .with_limits(limits);
        let lengths = random.index(4)..random.index(11);
        let words = dfa.words_in(lengths.clone());
        let all: Vec<Vec<&str>> =
            lengths.flat_map(|length| dfa.words(length).unwrap().iter()).collect();
        assert_eq!(words.count(), Ok(Some(all.len().into())));
        assert!(matches!(words.unrank(&all.len().into()), Err(Error::IndexOutOfRange { .. })));
        for _ in 0..all.len().min(6) {
            let (index, taken) = (random.index(all.len()), random.index(3));
            assert_eq!(
                (words.unrank(&index.into()), words.rank(&all[index])),
                (Ok(all[index].clone()), Ok(index.into()))
            );
            let mut cursor = words.cursor_at(&index.into()).unwrap();
            (0..taken).for_each(|at| {
                assert_eq!(cursor.advance().unwrap(), all.get(index + at).map(Vec::as_slice))
            });
            let (mut lines, mut text) = (
                cursor.lines(["<", ", ", ">\n"], |symbol, out| out.extend(symbol.bytes())),
                Vec::new(),
            );
            while let Some((batch, count)) = lines.advance(1 + random.index(500)).unwrap() {
                assert_eq!(batch.iter().filter(|&&byte| byte == b'\n').count(), count);
                text.extend_from_slice(batch);
            }
            let expected: String = all
                .iter()
                .skip(index + taken)
                .map(|word| format!("<{}>\n", word.join(", ")))
                .collect();
            assert!(text == expected.as_bytes());
        }
    }
}

#[test]
fn a_list_that_meets_a_limit_says_so() {
    let words =
        compile("(aa)*", "a").with_limits(Limits::default().with(Resource::Length, 5)).words_in(..);
    let lengths: Vec<_> = words.iter().map(|word| word.map(|word| word.len()).ok()).collect();
    assert_eq!(lengths, [Some(0), Some(2), Some(4), None]);
    let mut lines = words.cursor().lines(["", "", "."], |_, out| out.push(b'a'));
    assert_eq!(lines.advance(9), Ok(Some((&b".aa.aaaa."[..], 3))));
    assert!(lines.advance(9).is_err());
}

#[test]
fn the_default_alphabet_is_what_the_patterns_name() {
    let printable: String = (' '..='~').collect();
    let cases = [
        ("b|a{2}", "ab".to_owned()),
        ("[a-c]é", "abcé".to_owned()),
        ("(?i:k)s", "Kks".to_owned()),
        ("(?i)é(?-i)a", "aÉé".to_owned()),
        ("[[:digit:]]", "0123456789".to_owned()),
        (r"\d", printable.clone()),
        ("[^é]", printable.clone() + "é"),
        (r"\P{Greek}", printable),
    ];
    for (regex, alphabet) in cases {
        assert_eq!(
            String::from_iter(Dfa::from_regex(regex).unwrap().alphabet().iter()),
            alphabet,
            "{regex}"
        );
    }
    assert!(Dfa::from_regex(r"\p{Greek}").unwrap().accepts(['ω']));
}

#[test]
fn the_textbook_syntax_means_what_textbooks_do() {
    let pairs = [
        ("(0+1)*", "[01]*"),
        ("10^*1 (ε+0)", "10*10?"),
        ("0**+λ·1", "0*|1"),
        ("∅*+∅1", ""),
        ("Λ+Ø", ""),
        (r"\+\x{30}", r"\+0"),
        ("", ""),
    ];
    let alphabet = Alphabet::new("01+".chars()).unwrap();
    for (textbook, rust) in pairs {
        assert_eq!(
            Pattern::new(textbook, Syntax::Textbook).unwrap().to_dfa(&alphabet).unwrap(),
            compile(rust, "01+"),
            "{textbook}"
        );
    }
    for (wrong, place) in [
        ("é+", 3),
        ("(+a)", 2),
        ("a(b", 2),
        ("a)", 2),
        ("*a", 1),
        ("a?", 2),
        ("Σ*", 1),
        ("a²", 2),
        (r"a\d", 2),
    ] {
        assert!(
            matches!(Pattern::new(wrong, Syntax::Textbook), Err(Error::Pattern { column, .. }) if column == place),
            "{wrong}"
        );
    }
}

#[test]
fn the_deepest_patterns_need_little_stack() {
    let limits = Limits::default().with(Resource::Nesting, usize::MAX);
    let deep = "(a".repeat(3000) + &")*".repeat(3000);
    for (text, syntax) in
        [(format!("{deep}b|{deep}c"), Syntax::Rust), (format!("{deep}b+{deep}c"), Syntax::Textbook)]
    {
        let pattern = Pattern::new_within(limits, &text, syntax).unwrap();
        assert!(pattern.to_nfa(&Pattern::alphabet([&pattern])).is_ok());
        assert!(matches!(
            Pattern::new(&text, syntax),
            Err(Error::Limit { resource: Resource::Nesting, .. })
        ));
    }
}
