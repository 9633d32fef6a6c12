//! The words of one length, against trying every string on a plain table.

use automaton::{Alphabet, BigUint, Dfa, Error, Limits, Random, Resource};

struct Table {
    rows: Vec<Vec<Option<usize>>>,
    accepting: Vec<usize>,
}

impl Table {
    fn random(random: &mut Random, letters: usize) -> Self {
        let states = 1 + random.index(6);
        let mut target = || Some(random.index(states + 1)).filter(|&target| target < states);
        let rows = (0..states).map(|_| (0..letters).map(|_| target()).collect()).collect();
        Self { rows, accepting: (0..states).filter(|_| random.index(2) == 0).collect() }
    }

    fn dfa(&self) -> Dfa<usize> {
        let alphabet = Alphabet::new(0..self.rows[0].len()).unwrap();
        Dfa::from_table(alphabet, self.rows.clone(), 0, self.accepting.clone()).unwrap()
    }

    fn accepts(&self, word: &[usize]) -> bool {
        let end = word.iter().try_fold(0, |state, &letter| self.rows[state][letter]);
        end.is_some_and(|state| self.accepting.contains(&state))
    }
}

fn strings(letters: usize, length: u32) -> impl Iterator<Item = Vec<usize>> {
    let digits =
        move |n: usize| (0..length).rev().map(|at| n / letters.pow(at) % letters).collect();
    (0..letters.pow(length)).map(digits)
}

#[test]
fn random_automata_match_brute_force() {
    let mut random = Random::from_seed(2);
    for round in 0..240 {
        let (letters, longest) = [(1, 9), (2, 7), (3, 5), (7, 3)][round % 4];
        let table = Table::random(&mut random, letters);
        let (dfa, reversed) = (table.dfa(), table.dfa().reverse().unwrap());
        for (length, count) in (0..=longest).zip(dfa.counts()) {
            let words = dfa.words(length as usize).unwrap();
            let mut expected = Vec::new();
            for string in strings(letters, length) {
                let accepted = table.accepts(&string);
                assert_eq!(reversed.accepts(string.iter().rev().copied()), accepted);
                assert_eq!(words.rank(&string).ok(), accepted.then(|| expected.len().into()));
                expected.extend(accepted.then_some(string));
            }
            assert_eq!(words.iter().collect::<Vec<_>>(), expected);
            assert_eq!((words.count(), count), (expected.len().into(), expected.len().into()));
            for index in 0..expected.len() {
                let from_here = words.cursor_at(&index.into()).unwrap().into_iter();
                assert!(from_here.take(2).eq(expected[index..].iter().take(2).cloned()));
            }
            assert!(matches!(words.unrank(&words.count()), Err(Error::IndexOutOfRange { .. })));
        }
    }
}

#[test]
fn recomputed_rows_give_what_the_table_gives() {
    let mut random = Random::from_seed(3);
    let mut compared = 0;
    for round in 0..60 {
        let dfa = Table::random(&mut random, [2, 9][round % 2]).dfa();
        let roomy = dfa.words(500).unwrap();
        let tight =
            dfa.with_limits(Limits::default().with(Resource::Memory, 40_000)).words(500).unwrap();
        assert_eq!(tight.count(), roomy.count());
        assert_eq!(tight.unrank(&roomy.count()), roomy.unrank(&roomy.count()));
        for bound in [roomy.count(), roomy.count().min(1000u32.into())] {
            let Some(index) = random.below(&bound) else { continue };
            let word = roomy.unrank(&index).unwrap();
            assert_eq!(tight.unrank(&index).unwrap(), word);
            assert_eq!((tight.rank(&word), roomy.rank(&word)), (Ok(index.clone()), Ok(index)));
            compared += 1;
        }
    }
    assert!(compared > 40);
}

#[test]
fn with_every_digit_free_a_word_is_its_index() {
    let all = Dfa::from_table(Alphabet::new('0'..='9').unwrap(), [[0; 10]], 0, [0]).unwrap();
    let words = all.words(60).unwrap();
    let power = BigUint::from(10u32).pow(59);
    for index in [&power * 7u32 - 1u32, &power * 7u32, &power * 10u32 - 1u32, 5u32.into()] {
        assert_eq!(String::from_iter(words.unrank(&index).unwrap()), format!("{index:060}"));
    }
}

#[test]
fn the_alphabet_sets_the_order() {
    let dfa = Dfa::from_table(Alphabet::new(["z", "a"]).unwrap(), [[0, 0]], 0, [0]).unwrap();
    let words: Vec<_> = dfa.words(2).unwrap().iter().map(|word| word.concat()).collect();
    assert_eq!(words, ["zz", "za", "az", "aa"]);
    assert!(Alphabet::new("aba".chars()).is_err());
}

#[test]
fn unicode_skips_the_surrogates() {
    assert!(Alphabet::unicode().iter().eq('\0'..=char::MAX));
    assert_eq!(Alphabet::unicode().position(&'\u{e000}'), Some(0xd800));
}

#[test]
fn limits_stop_endless_searches() {
    let limits = Limits::default().with(Resource::States, 1000);
    let endless = Dfa::explore_within(
        limits,
        Alphabet::new([1]).unwrap(),
        0,
        |n, one| Some(n + one),
        |_| true,
    );
    assert!(matches!(endless, Err(Error::Limit { resource: Resource::States, .. })));
    let all = Dfa::from_table(Alphabet::new([0]).unwrap(), [[0]], 0, [0]).unwrap();
    assert!(matches!(all.words(usize::MAX), Err(Error::Limit { resource: Resource::Length, .. })));
}

#[test]
fn bad_tables_are_refused() {
    let bits = || Alphabet::new([0, 1]).unwrap();
    let message = |result: Result<Dfa<i32>, Error>| result.unwrap_err().to_string();
    assert!(message(Dfa::from_table(bits(), [[0]], 0, [0])).contains("row 0 has 1 entries"));
    assert!(message(Dfa::from_table(bits(), [[0, 1]], 0, [0])).contains("a target is 1"));
    assert!(message(Dfa::from_table(bits(), [[0, 0]], 3, [0])).contains("the start is 3"));
    assert!(message(Dfa::from_table(bits(), [[0, 0]], 0, [2])).contains("an accepting state is 2"));
}

const VERSION_1: &str = r#"{"version":1,"alphabet":["b","a"],"start":1,"states":[{"accepting":true,"moves":[[0,1,0]]},{"accepting":false,"moves":[[0,0,1],[1,1,0]]}]}"#;

#[test]
fn the_stored_form_is_stable() {
    let dfa =
        Dfa::from_table(Alphabet::new(['b', 'a']).unwrap(), [[0, 0], [1, 0]], 1, [0]).unwrap();
    assert_eq!(serde_json::to_string(&dfa).unwrap(), VERSION_1);
    assert_eq!(serde_json::from_str::<Dfa<char>>(VERSION_1).unwrap(), dfa);
}

#[test]
fn loading_validates() {
    for (good, bad, cause) in [
        ("\"version\":1", "\"version\":2", "version is 2"),
        ("\"b\"", "\"a\"", "the same"),
        ("\"start\":1", "\"start\":2", "the start is 2"),
        ("[0,1,0]", "[0,2,0]", "inside the alphabet"),
        ("[0,1,0]", "[1,0,0]", "must ascend"),
        ("[1,1,0]", "[0,1,0]", "overlap"),
        ("[1,1,0]", "[1,1,7]", "a target is 7"),
    ] {
        let error = serde_json::from_str::<Dfa<char>>(&VERSION_1.replace(good, bad)).unwrap_err();
        assert!(error.to_string().contains(cause), "{error}");
    }
}

#[test]
fn long_words_agree_with_the_full_table() {
    let mut random = Random::from_seed(5);
    for (regex, length) in [("[ab]*", 20_000), ("(0|10)*1?", 24_000), ("[0-9a-z]*0[01]*", 6000)] {
        let dfa = Dfa::from_regex(regex).unwrap();
        let [plain, sparing] = [1 << 31, 8 << 20].map(|bytes| {
            dfa.clone()
                .with_limits(Limits::default().with(Resource::Memory, bytes))
                .words(length)
                .unwrap()
        });
        let count = plain.count();
        assert_eq!(sparing.count(), count);
        // A word that ends in the least letters is where leading bits mislead.
        let mut tie = plain.sample(&mut random).unwrap();
        tie[length / 3..].fill(dfa.alphabet().get(0).unwrap());
        let tie = plain.rank(&tie).unwrap();
        for index in [random.below(&count).unwrap(), &count - 1u32, &tie - 1u32, tie] {
            let word = plain.unrank(&index).unwrap();
            assert!(
                sparing.unrank(&index).unwrap() == word && sparing.rank(&word).unwrap() == index,
                "{regex}"
            );
        }
    }
}

#[test]
fn a_cursor_starts_from_any_word() {
    let bounds = Dfa::from_regex("[abc]{0,5}").unwrap().words_in(..);
    for pattern in ["(b|ac)*a?", "[abc]*bb", "c*|ab"] {
        let words = Dfa::from_regex(pattern).unwrap().words(4).unwrap();
        for bound in bounds.iter().map(Result::unwrap) {
            let expected = words.iter().filter(|word| *word >= bound);
            assert!(words.cursor_from(&bound).unwrap().into_iter().eq(expected), "{bound:?}");
        }
    }
}
