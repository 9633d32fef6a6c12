//! Regexes as written, against a count of the ways to match that tries every split of a word.

use automaton::series::{BigInt, BigRational, Monomial, Polynomial, Series};
use automaton::{Alphabet, Language, Pattern, Random, Regex, Syntax};

use crate::common::{pick, strings};

const LONGEST: usize = 5;

enum Tree {
    Class(&'static str),
    Sequence(Vec<Tree>),
    Choice(Vec<Tree>),
    Repeat(Box<Tree>, usize, Option<usize>),
}

impl Tree {
    fn random(random: &mut Random, depth: usize) -> Self {
        let parts = |random: &mut Random| {
            Vec::from_iter((0..2 + random.index(2)).map(|_| Self::random(random, depth - 1)))
        };
        match random.index(if depth == 0 { 1 } else { 8 }) {
            0 if random.index(9) == 0 => Self::Sequence(Vec::new()),
            0 | 1 => Self::Class(pick(random, &["a", "b", "c", "ab", "bc"])),
            2..5 => Self::Sequence(parts(random)),
            5 => Self::Choice(parts(random)),
            _ => {
                let counts =
                    [(0, None), (1, None), (2, None), (0, Some(1)), (1, Some(3)), (2, Some(2))];
                let (least, most) = pick(random, &counts);
                Self::Repeat(Self::random(random, depth - 1).into(), least, most)
            }
        }
    }

    fn text(&self) -> String {
        let texts = |parts: &[Self]| Vec::from_iter(parts.iter().map(Self::text));
        match self {
            Self::Class(letters) if letters.len() == 1 => letters.to_string(),
            Self::Class(letters) => format!("[{letters}]"),
            Self::Sequence(parts) => texts(parts).concat(),
            Self::Choice(parts) => format!("(?:{})", texts(parts).join("|")),
            Self::Repeat(body, least, most) => {
                let most = most.map_or(String::new(), |most| most.to_string());
                format!("(?:{}){{{least},{most}}}", body.text())
            }
        }
    }

    fn built(&self) -> Regex<char> {
        match self {
            Self::Class(letters) => Ok(Regex::from_symbols(letters.chars())),
            Self::Sequence(parts) => Regex::concatenation(parts.iter().map(Self::built)),
            Self::Choice(parts) => Regex::union(parts.iter().map(Self::built)),
            Self::Repeat(body, least, None) => body.built().repeat(least..),
            Self::Repeat(body, least, Some(most)) => body.built().repeat(least..=most),
        }
        .unwrap()
    }

    fn has_endless_ways(&self) -> bool {
        match self {
            Self::Class(_) => false,
            Self::Sequence(parts) | Self::Choice(parts) => parts.iter().any(Self::has_endless_ways),
            Self::Repeat(body, _, most) => {
                body.has_endless_ways() || most.is_none() && body.ways("") > 0
            }
        }
    }

    /// A star takes at most one copy more than it could need, which shows that it has two ways if it has endlessly many.
    fn ways(&self, word: &str) -> u64 {
        match self {
            Self::Class(letters) => (word.len() == 1 && letters.contains(word)).into(),
            Self::Sequence(parts) => Self::in_a_row(&Vec::from_iter(parts), word),
            Self::Choice(parts) => parts.iter().map(|part| part.ways(word)).sum(),
            Self::Repeat(body, least, most) => (*least..=most.unwrap_or(least + word.len() + 1))
                .map(|copies| Self::in_a_row(&vec![&**body; copies], word))
                .fold(0, u64::saturating_add),
        }
    }

    fn in_a_row(parts: &[&Self], word: &str) -> u64 {
        let Some((first, rest)) = parts.split_first() else { return word.is_empty().into() };
        let split = |at: usize| match first.ways(&word[..at]) {
            0 => 0,
            ways => ways.saturating_mul(Self::in_a_row(rest, &word[at..])),
        };
        (0..=word.len()).map(split).fold(0, u64::saturating_add)
    }
}

fn parsed(text: &str, syntax: Syntax) -> Result<Regex<char>, automaton::Error> {
    Pattern::new(text, syntax)?.to_regex(&Alphabet::new("abc".chars())?)
}

#[test]
fn the_first_word_with_two_ways_is_found() {
    let mut random = Random::from_seed(1);
    let (words, mut unambiguous) = (strings("abc", LONGEST - 1), 0);
    for _ in 0..400 {
        let tree = Tree::random(&mut random, 3);
        let text = tree.text();
        let expected = words.iter().find(|word| tree.ways(word) > 1);
        let syntaxes = [Syntax::Rust, Syntax::Python].map(|syntax| parsed(&text, syntax).unwrap());
        for regex in syntaxes.into_iter().chain([tree.built()]) {
            let found = regex.ambiguity().unwrap();
            let word = found.as_ref().map(|found| String::from_iter(found.word()));
            assert_eq!(word.as_ref().filter(|word| word.len() < LONGEST), expected, "{text}");
            unambiguous += usize::from(found.is_none());
            if let Some(ways) = found.map(|found| found.ways()) {
                let letters = ways.each_ref().map(|way| way.replace(|c| !"abc".contains(c), ""));
                assert!(
                    ways[0] != ways[1] && letters.iter().all(|read| Some(read) == word.as_ref()),
                    "{text}"
                );
            }
        }
    }
    assert!((300..1000).contains(&unambiguous), "{unambiguous}");
}

#[test]
fn the_rules_count_the_ways_to_match() {
    let mut random = Random::from_seed(2);
    let words = strings("abc", LONGEST);
    for _ in 0..120 {
        let tree = Tree::random(&mut random, 3);
        let (text, regex) = (tree.text(), tree.built());
        let language = Language::from_regex(&text).unwrap();
        assert_eq!(regex.to_language().unwrap().distinguishing_word(&language), Ok(None), "{text}");
        let series = parsed(&text, Syntax::Rust).unwrap().generating_function();
        if tree.has_endless_ways() {
            assert!(series.unwrap_err().to_string().contains("matches the empty word"), "{text}");
            continue;
        }
        let totals = |weight_of_a: u64| {
            let mut totals = vec![BigInt::ZERO; LONGEST + 1];
            for word in &words {
                totals[word.len()] +=
                    tree.ways(word) * weight_of_a.pow(word.matches('a').count() as u32);
            }
            totals
        };
        assert_eq!(series, regex.generating_function(), "{text}");
        assert_eq!(Vec::from_iter(series.unwrap().terms().take(LONGEST + 1)), totals(1), "{text}");
        let (_, weighted) =
            regex.weighted_derivation(&[('a', Monomial::ratio(3, 1))]).unwrap().pop().unwrap();
        let terms = weighted.to_rational().unwrap().terms().unwrap().take(LONGEST + 1);
        assert!(terms.eq(totals(3).into_iter().map(BigRational::from)), "{text}");
    }
}

#[test]
fn the_rules_agree_with_the_automaton_in_several_variables() {
    let mut random = Random::from_seed(3);
    let weights =
        [('a', "p"), ('b', "1 - p"), ('c', "q/2")].map(|(c, text)| (c, text.parse().unwrap()));
    for _ in 0..40 {
        let language = Language::from_regex(&Tree::random(&mut random, 2).text()).unwrap();
        let weighted = language.weighted().with_polynomials(weights.clone());
        assert_eq!(
            weighted.derivation().unwrap().pop().unwrap().1,
            weighted.multi_series().unwrap()
        );
    }
}

/// Formenti and Mariot derive G(X) = (1 − X)/(1 − X − 2X²) from this regex.
#[test]
fn the_papers_regex_gives_the_papers_equation() {
    let pattern = Pattern::new("(0(0+1)+10*1(0+1))*", Syntax::Textbook).unwrap();
    let regex = pattern.to_regex(&Pattern::alphabet([&pattern])).unwrap();
    assert_eq!(regex.ambiguity(), Ok(None));
    let series = |above: &[i32], below: &[i32]| {
        Series::new(Polynomial::new(above.to_vec()), Polynomial::new(below.to_vec())).unwrap()
    };
    let steps = regex.derivation().unwrap();
    let of = |text: &str| {
        &steps.iter().find(|step| step.0.to_text(Syntax::Textbook).unwrap() == text).unwrap().1
    };
    assert_eq!(*of("0(0+1)"), series(&[0, 0, 2], &[1]));
    assert_eq!(*of("10*1(0+1)"), series(&[0, 0, 0, 2], &[1, -1]));
    assert_eq!(*of("(0(0+1)+10*1(0+1))*"), series(&[1, -1], &[1, -1, -2]));
}

#[test]
fn what_would_lose_ways_is_refused_by_name() {
    let cases = [
        ("a(?=b)b", Syntax::Rust, "look-around"),
        (r"a\bb", Syntax::Rust, "word boundary"),
        ("a$|b", Syntax::Rust, "anchor"),
        ("(?>a|a)", Syntax::Pcre, "atomic group"),
        ("(a|a){2}+", Syntax::Java, "possessive"),
        ("(?:^){2}a", Syntax::Python, "anchor"),
        ("a", Syntax::JsonSchema, "a search"),
    ];
    for (text, syntax, name) in cases {
        assert!(parsed(text, syntax).unwrap_err().to_string().contains(name), "{text}");
    }
    for syntax in [Syntax::Rust, Syntax::Python, Syntax::Pcre] {
        assert_eq!(parsed("^(a|a)$", syntax), parsed("a|a", syntax));
    }
    assert!(parsed("a**", Syntax::Textbook).unwrap().ambiguity().unwrap().is_some());
    assert!(Language::from_regex("a").unwrap().reverse().as_written().is_err());
}

#[test]
fn a_built_regex_may_hold_the_regex_of_a_language() {
    // Its regex is found from the reversed language.
    let late = Language::from_regex("[ab]*a[ab]{4}").unwrap();
    let regex = Regex::concatenation([late.to_regex().unwrap(), Regex::from_word("0")]).unwrap();
    let expected = Language::from_regex("[ab]*a[ab]{4}0").unwrap();
    assert_eq!(regex.to_language().unwrap().distinguishing_word(&expected), Ok(None));
    assert_eq!(late.to_regex().unwrap().ambiguity(), Ok(None));
}

#[test]
fn the_text_keeps_the_structure() {
    for text in ["(a?){3}", "(a{2}){3}", "(a|b)|(c|a)", "abcabcabcabc", "(){2}a"] {
        assert_eq!(text.parse::<Regex<char>>().unwrap().to_string(), text);
    }
}
