//! The ways to answer a question agree with each other, and with a matcher that follows the
//! definition of look-around.

use super::*;
use crate::Random;
use crate::machine::inclusion::Pruning;
use crate::recipe::built::Automaton;
use crate::recipe::plan::Direction;

const LONGEST: usize = 6;

enum Expression {
    Letters(&'static str),
    Both(Box<Self>, Box<Self>),
    Either(Box<Self>, Box<Self>),
    Repeat(Box<Self>, usize, usize),
    Look(&'static str, Box<Self>),
}

impl Expression {
    fn random(depth: usize, random: &mut Random) -> Self {
        let kind = if depth == 0 { 0 } else { random.index(9) };
        let choice = random.index(12);
        let mut part = || Box::new(Self::random(depth - 1, random));
        match kind {
            0 => Self::Letters(["a", "b", "ab"][choice % 3]),
            1..=3 => Self::Both(part(), part()),
            4 => Self::Either(part(), part()),
            5 | 6 => Self::Repeat(part(), choice % 3, [2, 3, 5, 9][choice / 3]),
            _ => Self::Look(["=", "!", "<=", "<!"][choice % 4], part()),
        }
    }

    fn text(&self) -> String {
        match self {
            Self::Letters(letters) => format!("[{letters}]"),
            Self::Both(a, b) => a.text() + &b.text(),
            Self::Either(a, b) => format!("({}|{})", a.text(), b.text()),
            Self::Repeat(body, min, 9) => format!("({}){{{min},}}", body.text()),
            Self::Repeat(body, min, max) => format!("({}){{{min},{max}}}", body.text()),
            Self::Look(kind, body) => format!("(?{kind}{})", body.text()),
        }
    }

    /// For each position, a bit for each position at which a match from there can end.
    fn ends(&self, word: &[char]) -> Vec<u8> {
        let each = |ends: &dyn Fn(usize) -> u8| (0..=word.len()).map(ends).collect::<Vec<u8>>();
        let then = |a: &[u8], b: &[u8]| {
            each(&|at| {
                (0..b.len()).filter(|mid| a[at] >> mid & 1 == 1).fold(0, |all, mid| all | b[mid])
            })
        };
        match self {
            Self::Letters(letters) => {
                each(&|at| u8::from(word.get(at).is_some_and(|&c| letters.contains(c))) << (at + 1))
            }
            Self::Both(a, b) => then(&a.ends(word), &b.ends(word)),
            Self::Either(a, b) => {
                a.ends(word).iter().zip(b.ends(word)).map(|(a, b)| a | b).collect()
            }
            Self::Repeat(body, min, max) => {
                let body = body.ends(word);
                let powers = std::iter::successors(Some(each(&|at| 1 << at)), |power| {
                    Some(then(power, &body))
                });
                let allowed: Vec<_> = powers.take(max + 1).skip(*min).collect();
                each(&|at| allowed.iter().fold(0, |all, power| all | power[at]))
            }
            Self::Look(kind, body) => {
                let body = body.ends(word);
                let is_found = |at: usize| match kind.starts_with('<') {
                    true => body.iter().any(|ends| ends >> at & 1 == 1),
                    false => body[at] != 0,
                };
                each(&|at| u8::from(is_found(at) != kind.ends_with('!')) << at)
            }
        }
    }
}

fn alphabet() -> Alphabet<char> {
    Alphabet::new(['a', 'b']).unwrap()
}

fn language(text: &str) -> Language<char> {
    Pattern::new(text, Syntax::Rust).unwrap().to_language(&alphabet()).unwrap()
}

/// Returns the number of words.
fn check(language: &Language<char>, is_in: impl Fn(&[char]) -> bool, text: &str) -> usize {
    let limits = Limits::default();
    let all = Dfa::universal(alphabet()).words_in(..=LONGEST);
    let mut expected = Vec::new();
    for word in all.iter().map(Result::unwrap) {
        assert_eq!(language.0.simulate(&word, &limits), Ok(is_in(&word)), "{text} {word:?}");
        expected.extend(is_in(&word).then_some(word));
    }
    let near = language.0.automaton(Automaton::UpTo(LONGEST), &limits);
    for words in [
        language.to_dfa().unwrap().words_in(..=LONGEST),
        near.unwrap().words_in(..=LONGEST),
        crate::Shortlex::deferred(language.0.clone().with_limits(limits), (..=LONGEST).into()),
    ] {
        assert_eq!(words.iter().collect::<Result<Vec<_>, _>>().as_ref(), Ok(&expected), "{text}");
        assert_eq!(words.count(), Ok(Some(expected.len().into())), "{text}");
        for (index, word) in expected.iter().enumerate().step_by(7) {
            assert_eq!(words.unrank(&index.into()).as_ref(), Ok(word), "{text}");
            assert_eq!(words.rank(word), Ok(index.into()), "{text}");
        }
    }
    let by_position = (0..=LONGEST).flat_map(|length| {
        Vec::from_iter(
            language
                .0
                .automaton(Automaton::OfLength(length), &limits)
                .unwrap()
                .words(length)
                .unwrap()
                .iter(),
        )
    });
    assert_eq!(Vec::from_iter(by_position), expected, "{text}");
    let first = language.to_dfa().unwrap().first_word();
    for found in [
        language.0.search_by_length(Pruning::BySimulation, &limits),
        language.0.prove_empty(&limits),
    ] {
        assert_eq!(found.unwrap().as_ref().unwrap_or(&first), &first, "{text}");
    }
    expected.len()
}

#[test]
fn look_around_follows_its_definition() {
    let mut random = Random::from_seed(1);
    let mut with_words = 0;
    for round in 0..1000 {
        let anything = || Box::new(Expression::Repeat(Box::new(Expression::Letters("ab")), 0, 9));
        let core = Box::new(Expression::random(4, &mut random));
        let expression = match round % 3 {
            0 => Expression::Both(anything(), Box::new(Expression::Both(core, anything()))),
            1 => Expression::Repeat(
                Box::new(Expression::Both(core, Box::new(Expression::Letters("ab")))),
                0,
                9,
            ),
            _ => *core,
        };
        let text = expression.text();
        let is_in = |word: &[char]| expression.ends(word)[0] >> word.len() & 1 == 1;
        with_words += usize::from(check(&language(&text), is_in, &text) > 1);
    }
    assert!(with_words > 500, "{with_words}");
}

#[test]
fn changes_agree_with_those_on_dfas() {
    let mut random = Random::from_seed(2);
    for _ in 0..200 {
        let mut lazy = language(&Expression::random(3, &mut random).text());
        let mut dfa = lazy.to_dfa().unwrap();
        for _ in 0..4 {
            let other = language(&Expression::random(3, &mut random).text()).complement();
            let other_dfa = other.to_dfa().unwrap();
            let (next_lazy, next_dfa) = match random.index(8) {
                6 => (lazy.concatenation(&other), dfa.concatenation(&other_dfa)),
                7 => (lazy.star(), dfa.star()),
                0 => (lazy.union(&other), dfa.union(&other_dfa)),
                1 => (lazy.intersection(&other), dfa.intersection(&other_dfa)),
                2 => (lazy.difference(&other), dfa.difference(&other_dfa)),
                3 => (Ok(lazy.avoiding(["aab".chars()])), dfa.avoiding(["aab".chars()])),
                4 => (Ok(lazy.complement()), dfa.complement()),
                _ => (Ok(lazy.reverse()), dfa.reverse()),
            };
            lazy = next_lazy.unwrap();
            dfa = next_dfa.unwrap();
        }
        check(&lazy, |word| dfa.accepts(word.iter().copied()), "a chain of changes");
    }
}

#[test]
fn an_operand_that_occurs_many_times_is_worked_out_once() {
    let mut doubled = language("ab*");
    for _ in 0..40 {
        doubled = doubled.union(&doubled.reverse()).unwrap();
    }
    let expected = language("ab*|b*a").to_dfa().unwrap();
    assert_eq!(doubled.to_dfa().as_ref(), Ok(&expected));
    assert_eq!(doubled.0.least_length(), 1);
    for word in ["abb", "bba", "bab"] {
        let answer = doubled.0.simulate(&Vec::from_iter(word.chars()), &Limits::default());
        assert_eq!(answer, Ok(word != "bab"));
    }
}

#[test]
fn the_search_finds_the_witness_that_the_dfas_give() {
    let mut random = Random::from_seed(3);
    let mut lengths = std::collections::BTreeSet::new();
    for round in 0..1500 {
        let [x, y, z] = [(); 3].map(|()| Expression::random(3, &mut random).text());
        let first = language(&format!("[ab]*{x}{y}"));
        let second = language(&format!("[ab]*{x}{z}|[ab]{{0,{}}}", round % 9));
        let third = language(&format!("{z}[ab]*"));
        let words = match round % 5 {
            0 => first.difference(&second),
            1 => first.symmetric_difference(&second),
            2 => first.intersection(&third).unwrap().reverse().difference(&second),
            3 => first
                .avoiding(["bab".chars()])
                .difference(&second.complement().union(&third).unwrap()),
            _ => third.first_matches().near_misses().unwrap().difference(&second),
        };
        let words = words.unwrap();
        let expected = words.to_dfa().unwrap().first_word();
        lengths.insert(expected.as_ref().map(Vec::len));
        let (limits, case) = (Limits::default(), format!("{round}: {x} {y} {z}"));
        assert_eq!(words.0.prove_empty(&limits), Ok(expected.is_none().then_some(None)), "{case}");
        for pruning in [Pruning::None, Pruning::BySimulation] {
            assert_eq!(
                words.0.search_by_length(pruning, &limits),
                Ok(Some(expected.clone())),
                "{case}"
            );
        }
    }
    assert!(lengths.contains(&None) && lengths.len() > 12, "{lengths:?}");
}

#[test]
fn near_misses_are_one_edit_away() {
    let mut random = Random::from_seed(4);
    let mut with_words = 0;
    for _ in 0..150 {
        let text = Expression::random(3, &mut random).text();
        let dfa = language(&text).to_dfa().unwrap();
        let is_near = |word: &[char]| {
            let replaced = |at: usize, removed: usize, new: &str| {
                let edited = word[..at].iter().copied().chain(new.chars());
                word.get(at + removed..)
                    .is_some_and(|rest| dfa.accepts(edited.chain(rest.iter().copied())))
            };
            let edits = [(0, "a"), (0, "b"), (1, ""), (1, "a"), (1, "b")];
            !dfa.accepts(word.iter().copied())
                && (0..=word.len())
                    .any(|at| edits.iter().any(|&(removed, new)| replaced(at, removed, new)))
        };
        with_words +=
            usize::from(check(&language(&text).near_misses().unwrap(), is_near, &text) > 0);
    }
    assert!(with_words > 100, "{with_words}");
}

#[test]
fn counts_from_the_reversed_words_are_the_same() {
    let wide = language("[ab]*a[ab]{10}").avoiding(["aabbb".chars()]);
    assert!(wide.0.counter(Direction::Either).unwrap().is_backward);
    let forward = wide.to_dfa().unwrap();
    assert_eq!(wide.generating_function(), forward.generating_function());
    let half = series::Monomial::ratio(1, 2);
    let weighted = wide.weighted().with_factor(&['a', 'a', 'b'], half.clone()).unwrap();
    let plain = crate::Weighted::from(&forward).with_factor(&['a', 'a', 'b'], half).unwrap();
    assert_eq!(weighted.generating_function().unwrap(), plain.walks().series().unwrap());
}
