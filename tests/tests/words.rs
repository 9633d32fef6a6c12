//! The `automaton` program's commands on words.

use std::collections::BTreeMap;

use automaton::Random;
use end_to_end::{automaton, automaton_with, program, random_automaton, run, shell};

/// The lines of the output, joined by spaces.
#[track_caller]
fn says(arguments: &str) -> String {
    automaton(arguments).text().lines().collect::<Vec<_>>().join(" ")
}

#[test]
fn a_language_is_a_set_however_it_is_written() {
    let counts = [
        ("[0-9]{2}[0-9]{2}", "10000"),
        ("a|ab", "2"),
        ("a{3,6}", "4"),
        ("[0-9]{20}", "100000000000000000000"),
        ("a|a", "1"),
        ("(a|ab)* -n 0..4", "1 1 2 3 5"),
        (r"\d{3}", "1000"),
        (r"é\b", "1"),
        ("(?i)k", "2"),
        ("a*?", "infinite"),
        (".{0,2} --unicode", "1236685228033"),
        ("[ab]{9} --mod 100", "12"),
    ];
    counts.into_iter().for_each(|(language, count)| {
        assert_eq!(says(&format!("count {language}")), count, "{language}")
    });
}

#[test]
fn the_empty_word_and_the_empty_language_go_through_every_command() {
    let answers = [
        ("count", "1\n", Some("0\n")),
        ("count -n 0..1", "1\n0\n", Some("0\n0\n")),
        ("count -n 1e18 --mod 7", "0\n", Some("0\n")),
        ("list", "\n", Some("")),
        ("list --format jsonl", "\"\"\n", Some("")),
        ("nth 0", "\n", None),
        ("rank ", "0\n", None),
        ("sample", "\n", None),
        ("regex", "()\n", Some("[^\\s\\S]\n")),
        ("regex --to textbook", "ε\n", Some("∅\n")),
        ("show --format att", "0\n", Some("0\tInfinity\n")),
        ("gf", "1\n", Some("0\n")),
        ("closed-form", "[n = 0]\n", Some("0\n")),
        ("recurrence", "a(n) = 0 for n >= 1\na(0) = 1\n", Some("a(n) = 0 for n >= 0\n")),
        (
            "growth",
            "finite\nentropy: 0 bits per symbol\n",
            Some("finite\nentropy: 0 bits per symbol\n"),
        ),
    ];
    for (command, of_one, of_none) in answers {
        let with = |language: &str| {
            automaton(
                &command.split_once(' ').map_or(format!("{command} {language}"), |(name, rest)| {
                    format!("{name} {language} {rest}")
                }),
            )
        };
        assert_eq!([with("").text(), with("a{0}").text()], [of_one; 2], "{command}");
        match of_none {
            Some(answer) => assert_eq!(with("[a&&b]").text(), answer, "{command}"),
            None => with("[a&&b]").refused("error"),
        }
    }
    assert_eq!(
        [
            automaton("match () ").text(),
            automaton("match [a&&b] ").no(),
            automaton("equiv () [a&&b]").no()
        ],
        ["yes\n", "no\n", "\n"]
    );
}

#[test]
fn words_are_listed_indexed_and_matched() {
    assert_eq!(says("list a*b --limit 3"), "b ab aab");
    assert_eq!(says("list [ab]* --alphabet ba -n 1..2 --from 1 --limit 3"), "a bb ba");
    assert_eq!(says("list .{0,2} --unicode --format jsonl --limit 2"), r#""" "\u0000""#);
    assert_eq!(
        [says("nth [A-Z]{2}[0-9]{4} 123456"), says("rank [A-Z]{2}[0-9]{4} AM3456")],
        ["AM3456", "123456"]
    );
    assert_eq!(automaton_with("rank a*b -", "b\r\naab\n").text(), "0\n2\n");
    assert_eq!(automaton_with("match a* -", "aa\nb\n\n").no(), "yes\nno\nyes\n");
    assert_eq!(
        [says("equiv (a|b)* (a*b*)*"), automaton("equiv (a|b)* a*b*").no()],
        ["equal", "ba\n"]
    );
    assert_eq!(says("regex a*"), "a*");
    automaton("nth a|b 2").refused("the number of words is 2");
    automaton("rank a*b aa").refused("not in the language");
    automaton("sample a*").refused("-n");
    automaton(r"list a\n").refused("--format jsonl");
    automaton("count").refused("give one language");
}

#[test]
fn changes_apply_in_the_order_typed() {
    assert_eq!(says("list a --not --and [ab]"), "b");
    assert_eq!(says("list a --and [ab] --not -n 0..1"), " b");
    assert_eq!(says("list ab --reverse --or ac --reverse --minus b"), "ab ca");
    assert_eq!(says("count [01]* --avoid 11 --avoid 000 -n 5..6"), "7 9");
}

#[test]
fn samples_are_uniform_and_seeds_are_fixed() {
    let mut seen = BTreeMap::new();
    says(r"sample \w{1000} --count 63 --seed 1")
        .replace(' ', "")
        .chars()
        .for_each(|c| *seen.entry(c).or_insert(0.0) += 1.0);
    let chi_squared: f64 = seen.values().map(|count: &f64| (count - 1000.0).powi(2) / 1000.0).sum();
    assert!(seen.len() == 63 && chi_squared < 103.0, "{chi_squared}");
    let long = says("sample [ab]{1,3} --count 14000 --seed 2")
        .split(' ')
        .filter(|word| word.len() == 3)
        .count();
    assert!(long.abs_diff(8000) < 200, "{long}");
    // The key stream of seed 0 starts 76 b8 e0 ad.
    assert_eq!(says("sample [0-9a-f]{8} --seed 0"), "ade0b876");
}

#[test]
fn patterns_get_marked_errors_and_hints() {
    automaton(r"count é(a|b)\1").refused("back-references are not supported, since their languages need not be regular\n  é(a|b)\\1\n        ^^");
    [r"(?<x>a)\k<x>", "(?P<x>a)(?P=x)"]
        .into_iter()
        .for_each(|regex| automaton(&format!("count {regex}")).refused("back-references"));
    let hints = |arguments| automaton(arguments).err.matches("--syntax textbook").count();
    assert_eq!(
        ["count (0+1)*", "count a+b", "count (a+|b)", "count (0+1)* --syntax rust"].map(hints),
        [1, 0, 0, 0]
    );
    assert_eq!(says("count (0+1)* --syntax textbook -n 3"), "8");
    assert!(automaton("count [ACGT]* --avoid tata").err.contains("cannot occur"));
    assert!(
        automaton_with(
            "count --file -",
            "digraph { a [root=true, shape=doublecircle]; a -> a [label=\"[a-zA-Z]\"] }"
        )
        .err
        .contains("one symbol")
    );
    automaton("match a -").refused("no word");
}

#[test]
fn a_list_of_symbols_in_set_notation_earns_a_warning() {
    let run = automaton("count . --alphabet {0,1}");
    assert!(run.out == b"5\n" && run.err.contains("',' is a symbol"), "{}", run.err);
    assert_eq!(automaton("count . --alphabet 01,").err, "");
    automaton("count . --alphabet a,b,c").refused("',' is a symbol");
    automaton("count [ab] --weight a,b=2").refused("',' is a symbol");
}

#[test]
fn a_hint_names_only_the_textbook_signs_that_occur() {
    assert!(automaton("count (a∪b)*").err.contains("here ∪ is a letter"));
    assert!(automaton("count (a+ε)").err.contains("here + means one or more, and ε is a letter"));
}

#[test]
fn powers_and_spaces_from_a_textbook_get_a_hint() {
    let hint = |regex| automaton_with("count --regex-file -", regex).err;
    for regex in ["a^3b*", "a^n b^n", "(a|b)^3", "[ab]^+", "[ab]^*"] {
        assert!(hint(regex).contains("not a power"), "{regex}");
    }
    for regex in ["(0|1)^*", "(a | b)*", "a* b*", "a·b"] {
        assert!(hint(regex).contains("--syntax textbook"), "{regex}");
    }
    for regex in ["^3a", "(?i)^n", r"(?m)a\n^3", "[a^3]", r"a\^3", "a b", "[a-z]* [a-z]*"] {
        assert_eq!(hint(regex), "", "{regex}");
    }
}

#[test]
fn named_symbols_work_in_every_command() {
    let machine = r#"digraph { a [root=true, shape=doublecircle]; a -> b [label="5c, 10c"]; b -> a [label=gum]; b -> b [label=x] }"#;
    let with = |arguments: &str| automaton_with(&format!("{arguments} --file -"), machine).text();
    assert_eq!(with("list -n 2"), "10c gum\n5c gum\n");
    assert_eq!(with("list -n 2 --format jsonl --avoid <10c>"), "[\"5c\",\"gum\"]\n");
    assert_eq!(with(r#"rank ["5c","gum"] --format jsonl"#), "2\n");
    assert_eq!(with("gf --mark gum"), "(1 - x)/(1 - x - 2*u*x^2)\n");
    assert_eq!(with(&format!("equiv {}", with("regex").trim())), "equal\n");
    assert_eq!(automaton_with("count -n 4 --file -", &with("show --format json")).text(), "6\n");
}

#[test]
fn files_are_read_as_people_save_them() {
    for format in ["json", "jff", "dot", "att"] {
        let clean = automaton(&format!("show (é|ab)* --format {format}")).text();
        let texts = [
            format!("\u{feff}{}", clean.replace('\n', "  \r\n\r\n")),
            format!("My machine\n\n{clean}"),
            clean.replace('\n', "\r"),
        ];
        for text in texts {
            for bytes in [
                text.clone().into_bytes(),
                text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            ] {
                assert_eq!(
                    run(&mut program("automaton", ["equiv", "--file", "-", "(é|ab)*"]), &bytes)
                        .text(),
                    "equal\n",
                    "{text}"
                );
            }
        }
    }
}

#[test]
#[cfg(target_os = "linux")]
fn explosions_are_refused_under_a_gibibyte() {
    let capped = |arguments: &str, input: &str| {
        run(&mut shell(&format!("ulimit -v 1048576; automaton {arguments}")), input.as_bytes())
    };
    capped("count '[ab]*a[ab]{40}|[ab]{40}a[ab]*'", "").refused("--max-states");
    capped("count 'a{1000}{1000}{1000}'", "").refused("--max-states");
    for syntax in ["rust", "textbook"] {
        capped(
            &format!("count --syntax {syntax} --regex-file -"),
            &("(".repeat(100_000) + &")".repeat(100_000)),
        )
        .refused("--max-nesting");
    }
    capped("regex --file -", &random_automaton(400, &mut Random::from_seed(1)))
        .refused("--max-regex-size");
    capped("count '(a|bb)*' -n 1e18", "").refused("--mod");
    capped("list 'a*' -n 1e9", "").refused("--max-length");
    capped("count 'a{50}' --max-states 40", "").refused("limit of 40 states");
    assert_eq!(capped("list 'a{1000}{1000}'", "").text().len(), 1_000_001);
}

#[test]
fn both_programs_print_completions() {
    for (name, flag) in [("automaton", "avoid"), ("coprime", "max-period")] {
        for shell in ["bash", "zsh", "fish"] {
            assert!(run(&mut program(name, ["completions", shell]), b"").text().contains(flag));
        }
    }
}

#[test]
fn other_dialects_get_one_hint_or_are_named_in_the_error() {
    for (regex, syntax) in [
        (r"\<b\>", "python"),
        (r"\d{2}+", "pcre"),
        (r"[^[/]|\[[^\]]*]", "python"),
        ("[a&&b]", "python"),
        ("/ab/i", "javascript"),
    ] {
        let hinted = automaton(&format!("count {regex}"));
        assert!(
            hinted.err.lines().count() == 1 && hinted.err.contains(&format!("--syntax {syntax}")),
            "{hinted:?}"
        );
        assert_eq!(automaton(&format!("count {regex} --syntax {syntax}")).err, "");
        assert_eq!(automaton(&format!("count {regex} --syntax rust")).err, "");
    }
    automaton(r"count a\Z").refused("--syntax python or java or pcre accepts");
    automaton("count a{,3}").refused("--syntax python or posix accepts");
    automaton(r"count [\w-.]").refused("--syntax javascript or java accepts");
    automaton(r"count \Qa").refused("--syntax java or pcre accepts");
    assert!(automaton(r"equiv \s \x20").err.contains("over the default alphabet only"));
    assert_eq!(automaton(r"equiv a*a a+").err, "");
}

#[test]
fn look_around_and_search_need_only_the_lengths_asked_for() {
    assert_eq!(says("count (?=.*a)(?!.*bb)[ab]{3}"), "5");
    assert_eq!(says("count ab --search --alphabet ab -n 4"), "11");
    let huge = "[ab]*a[ab]{40}";
    assert_eq!(says(&format!("count {huge} -n 50")), (1u64 << 49).to_string());
    assert_eq!(says(&format!("count {huge} --not --avoid bbb -n 2")), "4");
    let word = says(&format!("nth {huge} -n 40..50 1e13"));
    assert_eq!(says(&format!("rank {huge} -n 40..50 {word}")), "10000000000000");
    assert_eq!(says(&format!("list {huge} -n 40..50 --from 1e13 --limit 1")), word);
    assert_eq!(says(&format!("match {huge} {word}")), "yes");
    // These are the same words of length 50, from a DFA of 51 states.
    assert_eq!(
        says(&format!("sample {huge} -n 50 --seed 1")),
        says("sample [ab]{9}a[ab]{40} --seed 1")
    );
}

#[test]
fn samples_serve_as_test_data() {
    let lines =
        |arguments: &str| automaton(arguments).text().lines().map(String::from).collect::<Vec<_>>();
    for flags in ["--distinct", "--distinct --length-first"] {
        let mut shuffled = lines(&format!("sample [ab]{{1,4}} --count 30 --seed 1 {flags}"));
        assert_ne!(shuffled, lines("list [ab]{1,4}"));
        shuffled.sort_by_key(|word| (word.len(), word.clone()));
        assert_eq!(shuffled, lines("list [ab]{1,4}"));
    }
    automaton("sample [ab]{1,4} --count 31 --distinct").refused("only 30");
    let lengths: Vec<usize> = lines("sample x([a-z][a-z])* --length-first --count 3400 --seed 1")
        .iter()
        .map(String::len)
        .collect();
    for length in (1..=33).step_by(2) {
        assert!(lengths.iter().filter(|&&other| other == length).count().abs_diff(200) < 60);
    }
    // Seed 0 draws ade0b876, 903df1a0, e56a5d40 and 28bd8653, whose low bits choose here.
    assert_eq!(lines("sample [0-7] --distinct --count 3 --seed 0"), ["6", "1", "2"]);
    assert_eq!(lines("sample [0-7]{1,4} --length-first --seed 0"), ["640"]);
    automaton("sample (abc)+ -n 7").refused("lengths that have words: 3, 6, 9, 12, 15");
    automaton("nth a{500} -n 7 0").refused("lengths that have words: 500");
    automaton("rank a{3} aaaa").refused("lengths that have words: 3");
    automaton("sample a(?=b) -n 1").refused("the language is empty");
}

#[test]
fn labels_that_may_mean_a_regex_or_the_empty_move_earn_a_warning() {
    let jflap = "<structure><type>fa</type><state id='0'><initial/><final/></state>\
                 <transition><from>0</from><to>0</to><read>a+b</read></transition></structure>";
    let dot = "digraph { s [shape=point] s -> 0 0 [shape=doublecircle] 0 -> 0 [label=\"a*\"] }";
    for file in [jflap, dot, "0 0 eps\n0\n"] {
        let warnings = automaton::file::Reader::new().read(file).unwrap().warnings;
        assert!(warnings.iter().any(|warning| warning.contains("label")), "{file}: {warnings:?}");
    }
}

#[test]
fn gaps_and_late_letters_do_not_blow_up() {
    assert_eq!(automaton("show .*foo.{0,1000}bar.*").text().lines().count(), 1 + 5005);
    let content = automaton(r#"sample "content":"[^"]*coder[^"]{0,300} -n 400"#).text();
    assert_eq!((content.len(), content.contains("coder")), (401, true));
    // A word may have 1,016 slashes and no more.
    let slashes =
        |count: usize| automaton(&format!("subset (a/){{{count}}} ([a-z]+/?){{3,1016}}")).code;
    assert_eq!([1016, 1017].map(slashes), [Some(0), Some(1)]);
    assert_eq!(automaton("gf [ab]*a[ab]{25}").text(), "33554432*x^26/(1 - 2*x)\n");
}

#[test]
fn languages_are_compared_without_their_dfas() {
    assert_eq!(automaton("equiv [ab]*a[ab]{25} [ab]*a[ab]{25}|[ab]*aa[ab]{24}").text(), "equal\n");
    assert_eq!(automaton("subset [ab]*aa[ab]{24} [ab]*a[ab]{25}").text(), "yes\n");
    let witness = automaton("subset [ab]*a[ab]{25} [ab]*aa[ab]{24}").no();
    assert_eq!(witness, format!("ab{}\n", "a".repeat(24)));
    assert!(automaton(r"subset \w+ [!-~]+").err.contains("over Unicode they differ"));
}

#[test]
fn a_tester_gets_open_ranges_near_misses_and_schema_patterns() {
    assert_eq!(automaton("count [ab]{0,5} -n 3..").text(), "56\n");
    assert_eq!(automaton("list a* -n 3.. --limit 2").text(), "aaa\naaaa\n");
    assert_eq!(automaton("list ab --near-miss -n 0..2").text(), "a\nb\naa\nbb\n");
    assert_eq!(automaton(r"list --syntax json-schema ^\p{L}+$ --limit 2").text(), "A\nB\n");
    assert_eq!(automaton("match --syntax json-schema /a/ x/a/y").text(), "yes\n");
    assert_eq!(automaton("regex --syntax json-schema ^a/b+$").text(), "^(?:a\\/b+)$\n");
    automaton("sample [a-z]{3} --not -n 3").refused("--alphabet");
    assert!(automaton("count --syntax javascript /^a+/b+$/u").err.contains("inner slash"));
    assert_eq!(automaton("list --syntax posix abc)").text(), "abc)\n");
    assert_eq!(automaton(r"list --syntax javascript (?<\u{61}\u0062>x)").text(), "x\n");
}

#[test]
fn a_word_of_weight_zero_is_no_word() {
    assert_eq!(automaton("sample a*b --weight a=0").text(), "b\n");
    assert_eq!(automaton("sample a|b{80} --weight a=0 --length-first").text().len(), 81);
}

#[test]
fn ranges_shuffles_and_overlaps_refuse_what_they_cannot_read() {
    automaton("list [0-9] --between 1-3").refused("`1-3` is not a range");
    automaton("list a --shuffle --not").refused("a value is required");
    let file = r#"printf '0 1 12\n0 1 3\n1\n' | automaton list --file - --between 1..20"#;
    run(&mut shell(file), b"").refused("single characters");
    automaton(r"overlap \n \s").refused("--format jsonl");
    assert!(automaton(r"overlap \d [^0-9]").err.contains("over Unicode both have `٠`"));
}
