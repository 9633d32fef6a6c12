//! State elimination, and the two routes to a generating function.

use crate::common::{compile, regex, strings, table};
use automaton::series::{BigInt, Growth};
use automaton::{Alphabet, BigUint, Dfa, Pattern, Random, Syntax};

fn random_languages(seed: u64, alphabet: &'static str) -> impl Iterator<Item = Dfa<char>> {
    let mut random = Random::from_seed(seed);
    (0..240).map(move |round| {
        let states = 1 + random.index(7);
        match round % 2 {
            0 => {
                table(&mut random, Alphabet::new(alphabet.chars()).unwrap(), states, 2 + round % 3)
                    .minimize()
            }
            _ => compile(&regex(&mut random, &["a", "b", "a", ".", "[^b]", ""], 3), alphabet),
        }
    })
}

#[test]
fn regexes_read_back_to_the_same_language() {
    for alphabet in ["ab", "ba+\\", "a]-^b", "ε( \n∅", "a\u{301}\u{d7ff}\u{e000}#"] {
        for dfa in random_languages(1, alphabet).take(80) {
            let regex = dfa.to_regex().unwrap();
            for syntax in [Syntax::Rust, Syntax::Textbook] {
                let text = regex.to_text(syntax).unwrap();
                assert_eq!(
                    Pattern::new(&text, syntax).unwrap().to_dfa(dfa.alphabet()).unwrap(),
                    dfa,
                    "{text}"
                );
            }
        }
    }
}

#[test]
fn simple_languages_get_their_usual_regexes() {
    for text in [
        "a*",
        "a+",
        "a*b",
        "(ab)*",
        "[a-z]{2,5}",
        "a{1000}",
        "[01]*1[01]{15}",
        "colou?r",
        "(a|bb)*",
        "()",
        r"[^\s\S]",
        "a{0,300}",
    ] {
        assert_eq!(
            Dfa::from_regex(text).unwrap().to_regex().unwrap().to_text(Syntax::Rust).unwrap(),
            text
        );
    }
}

#[test]
fn the_search_finds_short_regexes() {
    let letters = |dfa: &Dfa<char>| {
        dfa.to_regex().unwrap().to_text(Syntax::Textbook).unwrap().matches(['0', '1']).count()
    };
    assert!(letters(&compile("(0(0|1)|10*1(0|1))*", "01")) <= 8);
    for (modulus, most) in [(3, 6), (5, 19), (7, 47), (11, 270), (13, 400)] {
        let step = |rest: &u32, bit: &char| Some((2 * rest + bit.to_digit(2)?) % modulus);
        let multiples =
            Dfa::explore(Alphabet::new("01".chars()).unwrap(), 0, step, |&rest| rest == 0).unwrap();
        assert!(letters(&multiples) <= most, "{modulus}: {}", letters(&multiples));
        assert_eq!(letters(&multiples) as u64, multiples.to_regex().unwrap().letters());
    }
}

#[test]
fn both_routes_and_every_formula_give_the_counts() {
    for dfa in random_languages(2, "abc") {
        let series = dfa.generating_function().unwrap();
        assert_eq!(dfa.to_regex().unwrap().generating_function().unwrap(), series);
        let (form, counts): (_, Vec<BigUint>) =
            (series.closed_form().unwrap(), dfa.counts().take(40).collect());
        for ((n, count), term) in (0u32..).zip(&counts).zip(series.terms()) {
            assert_eq!(
                [term, form.evaluate(&n.into()).unwrap()],
                [(); 2].map(|()| BigInt::from(count.clone())),
                "{series} at {n}"
            );
        }
        let far = dfa.counts().nth(3000).unwrap();
        assert_eq!(
            (dfa.count(3000u32).unwrap(), dfa.count_modulo(3000u32, 1000u32).unwrap()),
            (far.clone(), far % 1000u32)
        );
        let reduced =
            dfa.counts_in(7u32.into()..=39u32.into(), Some(6u32.into())).map(Result::unwrap);
        assert!(reduced.eq(counts[7..].iter().map(|count| count % 6u32)));
    }
}

#[test]
fn growth_agrees_with_far_counts() {
    for dfa in random_languages(3, "ab") {
        // Every period here divides the window, so these sums grow smoothly.
        let size = |from: u32| {
            let sum: BigUint =
                dfa.counts_in(from.into()..=(from + 419).into(), None).map(Result::unwrap).sum();
            let spare = sum.bits().saturating_sub(60);
            (u64::try_from(sum >> spare).unwrap() as f64).log2() + spare as f64
        };
        let gain = size(8400) - size(4200);
        match dfa.growth().unwrap() {
            Growth::Polynomial(degree) => assert_eq!(gain.round() as usize, degree),
            Growth::Exponential(rate) => {
                let [rate, entropy] = [rate.to_decimal(12), rate.entropy(12)]
                    .map(|text| text.unwrap().parse::<f64>().unwrap());
                assert!(
                    (rate.log2() - entropy).abs() < 1e-11 && (gain / 4200.0 - entropy).abs() < 1e-3,
                    "{rate} {gain}"
                );
            }
            _ => assert!(gain.is_nan()),
        }
    }
}

#[test]
fn marked_letters_are_counted_as_brute_force_does() {
    let all = strings("abc", 6);
    for dfa in random_languages(4, "abc") {
        let marks = ['a', 'c'];
        let rows: Vec<Vec<BigUint>> =
            dfa.distributions(&marks, 0..=20, None).map(Result::unwrap).collect();
        let mut expected = vec![Vec::new(); 7];
        for word in all.iter().filter(|word| dfa.accepts(word.chars())) {
            let (row, marked): (&mut Vec<BigUint>, _) =
                (&mut expected[word.len()], word.matches(marks).count());
            row.resize(row.len().max(marked + 1), BigUint::ZERO);
            row[marked] += 1u32;
        }
        assert_eq!(rows[..7], expected);

        let series = dfa.marked_generating_function(&marks).unwrap();
        let table = automaton::series::Polynomial::new(
            rows.into_iter().map(automaton::series::Polynomial::<BigInt>::new),
        );
        let product = &table * series.denominator();
        assert!(
            (0..=20).all(|n| product.coefficient(n) == series.numerator().coefficient(n)),
            "{series}"
        );
    }
}

/// Each stage, read as an NFA whose edges are whole languages, accepts the words of the first.
#[test]
fn every_step_of_an_elimination_keeps_the_language() {
    let mut random = Random::from_seed(7);
    for round in 0..60 {
        // These are not minimal, and start anywhere.
        let dfa = table(&mut random, Alphabet::new("ab".chars()).unwrap(), 1 + round % 5, 3);
        let dfa = dfa.with_start(dfa.states().last().unwrap());
        let steps = dfa.elimination_steps().unwrap();
        assert_eq!(steps.len(), dfa.states().len() + 1);
        for (done, step) in steps.iter().enumerate() {
            let mut nfa = automaton::Nfa::new(dfa.alphabet().clone());
            let old = Vec::from_iter(dfa.states().map(|_| nfa.add_state()));
            let (start, end) = (nfa.add_state(), nfa.add_state());
            nfa.add_start(start);
            nfa.add_accepting(end);
            for (from, regex, to) in &step.edges {
                let removed = steps[..=done].iter().filter_map(|step| step.removed);
                assert!(removed.into_iter().all(|gone| ![*from, *to].contains(&Some(gone))));
                let part = compile(&regex.to_string(), "ab");
                let inner = Vec::from_iter(part.states().map(|_| nfa.add_state()));
                nfa.add_empty_move(
                    from.map_or(start, |q| old[q.index()]),
                    inner[part.start().index()],
                );
                for (p, symbol, q) in part.transitions() {
                    nfa.add_move(inner[p.index()], &symbol, inner[q.index()]).unwrap();
                }
                for state in part.states().filter(|&state| part.is_accepting(state)) {
                    nfa.add_empty_move(inner[state.index()], to.map_or(end, |q| old[q.index()]));
                }
            }
            assert_eq!(nfa.to_dfa().unwrap(), dfa.minimize(), "round {round}, step {done}");
        }
    }
}

#[test]
fn a_counted_repetition_keeps_its_count() {
    for count in (3..40).chain([63, 126, 199, 200, 201, 500, 1000]) {
        for text in [format!("[x-z][w-z]{{0,{count}}}[x-z]"), format!("[a-c]{{1,{count}}}[ab]d")] {
            let written = Dfa::from_regex(&text).unwrap().to_regex().unwrap().to_string();
            assert!(written.len() < 3 * text.len(), "{text} became {written}");
        }
    }
}
