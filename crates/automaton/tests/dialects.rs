//! What each syntax means, refuses and prints. The end-to-end tests ask the real engines.

use automaton::{Alphabet, BigUint, Dfa, Language, Pattern, Syntax};

const WITH_CLASSES: [Syntax; 6] =
    [Syntax::Rust, Syntax::Python, Syntax::JavaScript, Syntax::Java, Syntax::Pcre, Syntax::Posix];

fn dfa(text: &str, syntax: Syntax) -> Dfa<char> {
    let pattern = Pattern::new(text, syntax).unwrap();
    pattern.to_dfa(&Pattern::alphabet([&pattern])).unwrap()
}

#[test]
fn counts_are_those_that_the_engines_gave() {
    for line in include_str!("patterns.jsonl").lines() {
        let case: serde_json::Value = serde_json::from_str(line).unwrap();
        let text = |key: &str| case[key].as_str().unwrap();
        let named = |syntax: &Syntax| format!("{syntax:?}").eq_ignore_ascii_case(text("syntax"));
        let pattern =
            Pattern::new(text("pattern"), WITH_CLASSES.into_iter().find(named).unwrap()).unwrap();
        let dfa = pattern.to_dfa(&Alphabet::new(text("alphabet").chars()).unwrap()).unwrap();
        let counts: Vec<u64> = serde_json::from_value(case["counts"].clone()).unwrap();
        assert!(dfa.counts().take(6).eq(counts.into_iter().map(BigUint::from)), "{line}");
    }
}

#[test]
fn what_cannot_be_exact_is_refused_by_name() {
    for (syntax, text, cause) in [
        (Syntax::Python, r"(a)\1", "back-references"),
        (Syntax::Python, r"(?P<n>a)(?P=n)", "back-references"),
        (Syntax::Python, r"(a)?(?(1)b)", "conditional groups"),
        (Syntax::Python, r"(?>(a*)*)", "atomic group"),
        (Syntax::Python, r"a(?i)", "at its start"),
        (Syntax::JavaScript, r"\1(a)", "back-references"),
        (Syntax::JavaScript, r"\k<n>(?<n>a)", "back-references"),
        (Syntax::JavaScript, r"[😀]", "u flag"),
        (Syntax::JavaScript, r"😀+", "u flag"),
        (Syntax::JavaScript, r"😀.", "u flag"),
        (Syntax::JavaScript, r"/a/v", "v flag"),
        (Syntax::Java, r"(^|a){2}", "only at some positions"),
        (Syntax::Java, r"\p{InGreek}", "block"),
        (Syntax::Java, r"[a&&]", "&&"),
        (Syntax::Pcre, r"(a(?1)?)", "recursive"),
        (Syntax::Pcre, r"a(*SKIP)b", "verbs"),
        (Syntax::Pcre, r"(a?)++", "possessive"),
        (Syntax::Posix, r"\d", "[0-9]"),
        (Syntax::Posix, r"[:alpha:]", "[[:alpha:]]"),
    ] {
        let pattern = Pattern::new(text, syntax);
        let error =
            pattern.and_then(|pattern| pattern.to_dfa(&Pattern::alphabet([&pattern]))).unwrap_err();
        assert!(error.to_string().contains(cause), "{text}: {error}");
    }
}

#[test]
fn counted_repeats_and_classes_come_back() {
    for text in [
        "[a-z][a-z-]{0,126}[a-z]",
        "[a-z]([a-z-]{0,61}[a-z])?",
        "([0-9a-f]{2}:){5}[0-9a-f]{2}",
        "(ab){0,50}",
        "[.0-9]+",
        "a-b#c&d~e]",
    ] {
        assert_eq!(dfa(text, Syntax::Rust).to_regex().unwrap().to_string(), text);
    }
    for (syntax, text) in [
        (Syntax::Rust, r"\d+\w\s.\p{Lu}[^a]"),
        (Syntax::Python, r"\d+[\w-]\S\t"),
        (Syntax::JavaScript, r"\d+\w-\/"),
        (Syntax::Java, r"\p{L}[\s,]"),
        (Syntax::Posix, r"[]\^-][^a].\{"),
    ] {
        let wide = Pattern::new(text, syntax).unwrap().to_dfa(&Alphabet::unicode()).unwrap();
        assert_eq!(wide.to_regex().unwrap().to_text(syntax).unwrap(), text);
    }
}

#[test]
fn regexes_that_were_cut_into_parts_are_right_and_unambiguous() {
    let label = "[a-z]([a-z-]{0,5}[a-z])?";
    for text in [
        format!(r"{label}(\.{label})*"),
        format!("({label})?/x{label}"),
        "[ab]{0,9}a(c[ab]{0,7}b)+".into(),
    ] {
        let original = dfa(&text, Syntax::Rust);
        let regex = original.to_regex().unwrap();
        assert!(regex.to_string().len() < 2 * text.len(), "{regex}");
        assert_eq!(regex.generating_function(), original.generating_function());
        for syntax in WITH_CLASSES {
            let back = Pattern::new(&regex.to_text(syntax).unwrap(), syntax).unwrap();
            assert_eq!(back.to_dfa(original.alphabet()).as_ref(), Ok(&original));
        }
    }
}

#[test]
fn every_character_can_be_escaped() {
    for syntax in WITH_CLASSES {
        for c in ('\0'..='\u{FF}').chain(['\u{2028}', '😀']) {
            let escaped = syntax.escape(c);
            let in_a_class =
                (syntax != Syntax::Posix).then(|| format!("[{escaped}{escaped}{escaped}]"));
            for text in in_a_class.into_iter().chain([escaped]) {
                let text = if syntax == Syntax::JavaScript { format!("/{text}/u") } else { text };
                assert!(
                    dfa(&text, syntax).words_in(..).iter().eq([Ok(vec![c])]),
                    "{syntax:?} {text}"
                );
            }
        }
    }
}

#[test]
fn lengths_need_no_whole_dfa() {
    let count = |text: &str, length: usize| {
        Language::from_regex(text).unwrap().words(length).unwrap().count()
    };
    assert_eq!(count(r"\w{0,99}_\w{17}", 20), BigUint::from(63u32).pow(19));
    assert_eq!(count("[ab]*a[ab]{40}", 50), BigUint::from(2u32).pow(49));
    assert_eq!(count(".{1,4000000000}", 3), BigUint::from(95u32).pow(3));
    let near = Dfa::from_regex("[a-z]+(/[a-z]+)*/?").unwrap();
    assert_eq!(count("([a-z]+/?){3,1016}", 30), near.count(30u32).unwrap());
    let near = Dfa::from_regex(".+/case/[a-z/]+").unwrap();
    assert_eq!(count(".{1,500}/case/[a-z/]{1,500}", 30), near.count(30u32).unwrap());

    let language = Language::from_regex("[ab]*a[ab]{40}").unwrap();
    assert_eq!(language.shortest_length(), Ok(Some(41)));
    let words = language.words_in(0..=50).unwrap();
    assert_eq!(words.count(), Ok(Some(((1u64 << 50) - (1 << 40)).into())));
    assert_eq!(words.unrank(&(1u64 << 40).into()), Ok(vec!['a'; 42]));
}

#[test]
fn the_classes_of_the_default_syntax_are_held_to_the_limits() {
    use automaton::{Error, Limits, Resource};
    let refusal = |text: String, resource| match Pattern::new_within(
        Limits::default().with(resource, 1 << 20),
        &text,
        Syntax::Rust,
    ) {
        Err(Error::Limit { resource, .. }) => Some(resource),
        _ => None,
    };
    assert_eq!(refusal(r"\w".repeat(1000), Resource::Memory), Some(Resource::Memory));
    assert_eq!(refusal(r"(?i)[\s\S]".into(), Resource::Steps), Some(Resource::Steps));
    assert_eq!(refusal(r"(?i)\S[^a]".into(), Resource::Steps), None);
}

#[test]
fn brackets_around_a_posix_mark_are_a_class() {
    for syntax in [Syntax::Pcre, Syntax::Posix] {
        for text in ["a[.]b[.]c", "a[:]b[:]c", "a[=]b[=]c"] {
            let pattern = Pattern::new(text, syntax).unwrap();
            let dfa = pattern.to_dfa(&Pattern::alphabet([&pattern])).unwrap();
            assert!(dfa.accepts(text.chars().filter(|c| !"[]".contains(*c))), "{text}");
        }
        assert!(Pattern::new("[:alpha:]", syntax).is_err());
    }
}

#[test]
fn the_u_flag_forbids_what_other_engines_allow() {
    for text in ["^[[:alpha:]]+$", "^]$", "a}", r"\p{Greek}", r"\p{lu}", "(?=a)*"] {
        assert!(Pattern::new(text, Syntax::JsonSchema).is_err(), "{text}");
    }
    assert!(Pattern::new(r"\p{Script=Greek}\p{Lu}\]", Syntax::JsonSchema).is_ok());
}
