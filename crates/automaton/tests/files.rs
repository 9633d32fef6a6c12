//! Every format, both ways.

use crate::common::{pick, table};
use automaton::file::{self, Format, Labels, Marks, Reader};
use automaton::{Alphabet, Dfa, Error, Pattern, Random, Syntax};

const READ_BACK: [Format; 4] = [Format::Json, Format::Jflap, Format::Dot, Format::Att];

fn words_with(labels: Labels, text: &str) -> Vec<String> {
    let dfa = Reader::new().with_labels(labels).read(text).unwrap().nfa.to_dfa().unwrap();
    dfa.words_in(..=3).iter().map(|word| word.unwrap().join(".")).collect()
}

fn words(text: &str) -> Vec<String> {
    words_with(Labels::Intended, text)
}

fn jflap(moves: &str) -> String {
    format!(
        "<structure><type>fa</type>\n<state id='0'><initial/></state><state id='1'><final/></state>\n{moves}</structure>"
    )
}

fn one_move(label: &str) -> String {
    jflap(&format!("<transition><from>0</from><to>1</to><read>{label}</read></transition>"))
}

#[test]
fn awkward_symbols_read_back() {
    let parts = [
        "a", "0", "\"", "\\", ",", " ", "<", ">", "\n", "\r", "\t", "'", "&", "&amp;", "λ", "ε",
        "eps", "<eps>", "[", "-", "]", "[a-z]", "->", ";", "#", "<U+0041>", "@0@", "\\n", "😀",
        "\u{a0}", "\u{feff}", "]]>", "Infinity", "/", "|", "(", ")", "{", "}", ":", "ɛ", "@_TAB_@",
        "\\u0020",
    ];
    let mut random = Random::from_seed(1);
    for round in 0..600 {
        let mut symbols: Vec<String> = (0..3)
            .map(|_| (0..=random.index(1 + round % 3)).map(|_| pick(&mut random, &parts)).collect())
            .collect();
        symbols.sort();
        symbols.dedup();
        let dfa = table(&mut random, Alphabet::new(symbols).unwrap(), 1 + round % 3, 4);
        let foma = file::write(&dfa, Format::Foma).ok().map(|text| (Format::Att, text));
        for (format, text) in READ_BACK
            .map(|format| (format, file::write(&dfa, format).unwrap()))
            .into_iter()
            .chain(foma)
        {
            let loaded =
                Reader::new().read(&text).unwrap_or_else(|error| panic!("{error}\n{text}"));
            let back = loaded.nfa.to_dfa().unwrap().with_alphabet(dfa.alphabet().clone()).unwrap();
            assert_eq!((loaded.format, back.minimize()), (format, dfa.minimize()), "{text}");
        }
    }
}

#[test]
fn unicode_is_drawn_as_ranges() {
    let dfa = Pattern::new(r"(?s).\w", Syntax::Rust).unwrap().to_dfa(&Alphabet::unicode()).unwrap();
    let text = file::write(&dfa, Format::Dot).unwrap();
    assert!(text.len() < 30_000);
    assert_eq!(
        Reader::new().read(&text).unwrap().nfa.to_dfa().unwrap().count(2u32),
        dfa.count(2u32)
    );
    let control = Dfa::from_regex(r"\x01").unwrap();
    assert!(file::write(&control, Format::Jflap).unwrap_err().to_string().contains("U+0001"));
}

#[test]
fn json_takes_lists_empty_moves_numbers_and_its_own_order() {
    let text = r#"{"version": 1, "States": [0, "b", "c"], "input_symbols": ["z", "go", "a"], "allow_partial": true,
        "transitions": {"0": {"z": ["b", "c"], "": "b"}, "b": {"a": "c", "go": ["c"]}}, "initial_state": 0, "final_states": ["c"]}"#;
    assert_eq!(words(text), ["z", "go", "a", "z.go", "z.a"]);
}

#[test]
fn jflap_labels_are_read_as_meant_or_as_they_stand() {
    let cases: [(&str, &[&str], &[&str]); 7] = [
        ("", &[""], &[""]),
        ("ab", &["a.b"], &["a.b"]),
        ("[0-2]", &["0", "1", "2"], &["0", "1", "2"]),
        ("a,b", &["a", "b"], &["a.,.b"]),
        ("λ", &[""], &["λ"]),
        (",", &[","], &[","]),
        (" a", &["a"], &[" .a"]),
    ];
    for (label, meant, literal) in cases {
        assert_eq!(
            [words(&one_move(label)), words_with(Labels::Literal, &one_move(label))],
            [meant, literal]
        );
        assert_eq!(
            Reader::new().read(&one_move(label)).unwrap().warnings.len(),
            usize::from(meant != literal)
        );
    }
}

#[test]
fn jflap_8_has_sets_of_states() {
    let state = |id| format!("<name>q{id}</name><id>{id}</id>");
    let set = |kind, content: String| format!("<structure type='{kind}'>{content}</structure>");
    let step = |input, from, to| {
        format!(
            "<fsa_trans><input>{input}</input><from>{}</from><to>{}</to></fsa_trans>",
            state(from),
            state(to)
        )
    };
    let states =
        |ids: &[u32]| ids.iter().map(|&id| format!("<state>{}</state>", state(id))).collect();
    let machine = [
        set("transition_set", step("go", 0, 1) + &step("", 1, 2) + &step("a", 2, 2)),
        set("start_state", states(&[0])),
        set("final_states", states(&[2])),
        set("state_set", states(&[0, 1, 2])),
        set("input_alph", "<symbol>go</symbol><symbol>a</symbol>".to_owned()),
    ];
    let layout = "<state_point_map><state_point><state>0</state></state_point></state_point_map>";
    assert_eq!(
        words(&set("editor_panel", set("transition_graph", set("fsa", machine.concat()) + layout))),
        ["go", "go.a", "go.a.a"]
    );
}

#[test]
fn dot_is_read_as_graphviz_draws_it() {
    let drawings = [
        r#"digraph { node [shape=doublecircle]; y; node [shape=circle]; "" [shape=none]; "" -> x; x -> y [label="a, b"] }"#,
        r#"DiGraph G { /* c */ x [root=true] end [shape=point] x -> y [label="a\nb"]; y -> end // c
           }"#,
        r#"digraph { s [style=invis]; s -> x [label=start]; edge [label=a]; x:e -> y; x -> z [label=<<i>b</i>>]; y, z [peripheries=2] }"#,
        r#"strict digraph { x [root=true]; x -> y [label=c]; x -> y [label="a," + "b"]; subgraph { node [shape=doublecircle] x w } y -> w [label="&epsilon;"] }"#,
        r#"digraph { rankdir=LR; x [root=true]; x -> {y z} [label="[a-b]"]; y [shape=doublecircle]; y -> x [style=invis] }"#,
        r#"digraph { x [root=true]; y [shape=doublecircle]; y -> x [label="a,b", dir=back] }"#,
    ];
    drawings.into_iter().for_each(|text| assert_eq!(words(text), ["a", "b"], "{text}"));
}

#[test]
fn att_text_may_have_weights_copies_and_numbers() {
    for text in [
        "5 1 a\n1 2 <eps>\n2\n",
        "0\t1\ta\ta\n0 2 b 0.5\n1 1.5\n2 Infinity",
        "Machine 2\n0;1;a\n1;;\n",
        "\"0\"\t\"1\"\t\"a\"\n\"1\"",
        "0 1 a a 0\n1 2 @0@ @0@\n2 0",
    ] {
        assert_eq!(words(text), ["a"], "{text}");
    }
    assert_eq!(words("\"0\",1,\"a\"\n1,2,\",\"\n2,3,\"\"\"\"\n3,,"), ["a.,.\""]);
    let numbers = "0 1 0\n1 2 7\n2";
    assert_eq!([words(numbers), words_with(Labels::Numeric, numbers)], [["0.7"], ["7"]]);
}

#[test]
fn faults_are_named_with_their_line() {
    let json = |rest: &str| {
        format!(
            "{{\"states\": [\"a\"], \"input_symbols\": [\"x\"], \"final_states\": [],\n{rest}}}"
        )
    };
    let moves =
        |row: &str| json(&format!("\"initial_state\": \"a\",\n\"transitions\": {{\"a\": {row}}}"));
    let cases = [
        (moves(r#"{"x": "b"}"#), 3, "unknown state `b`"),
        (moves(r#"{"y": "a"}"#), 3, "not in \"input_symbols\""),
        (moves(r#"{"x": "a", "x": "a"}"#), 3, "repeated"),
        (moves("[1,]"), 3, "not JSON"),
        (json(r#""transitions": {}"#), 1, "no start state"),
        (json(r#""version": 2"#), 2, "version is 2"),
        (json(r#""stack_symbols": []"#), 2, "pushdown automaton"),
        (json(r#""tape_symbols": []"#), 2, "Turing machine"),
        (jflap("<transition><from>0</from>\n<to>7</to></transition>"), 4, "unknown state `7`"),
        (jflap("<state id='1'/>"), 3, "defined twice"),
        (jflap("").replace("<initial/>", ""), 1, "no initial state"),
        (jflap("<a>"), 3, "not well-formed"),
        (one_move("[z-a]"), 3, "runs backwards"),
        ("\n<structure>\n<type>pda</type></structure>".to_owned(), 3, "pushdown automaton"),
        ("<structure type='turing'/>".to_owned(), 1, "Turing machine"),
        ("digraph {\na -> b [label=x]\n}".to_owned(), 1, "no start state"),
        (
            "digraph { a [root=true]\r\na -> b [label=\"a, Z -> AZ\"] }".to_owned(),
            2,
            "pushdown automaton",
        ),
        (
            "digraph { a [root=true]\na -> a [label=\"a,Z/AZ\"] }".to_owned(),
            2,
            "pushdown automaton",
        ),
        ("q0 1 a\n1 2 b\n2".to_owned(), 1, "not a move"),
        (one_move("a</read><read>b"), 3, "one <read>"),
        ("graph { a -- b }".to_owned(), 1, "digraph"),
        ("digraph {\n a [label=\"x] }".to_owned(), 2, "not closed"),
        (format!("digraph {}", "{".repeat(100_000)), 1, "limit of 100 levels"),
        ("0 1 a\n1 2 a b\n".to_owned(), 2, "transducer"),
        ("0 1 a\n1.84E+19 2 a\n".to_owned(), 2, "plain digits"),
        ("hello".to_owned(), 1, "not an automaton"),
        ("0\t1\t \tb\n1".to_owned(), 1, "transducer"),
        ("0\t1\ta\ta\n1\n--\n0".to_owned(), 3, "several automata"),
        ("0 1 @U.case.nom@ @U.case.nom@\n1".to_owned(), 1, "flag diacritics"),
        ("0\t1\t@_UNKNOWN_SYMBOL_@\t@_UNKNOWN_SYMBOL_@".to_owned(), 1, "unknown symbols"),
        (drawn(r#"label="a:b""#), 1, "transducer"),
        ("digraph re2c { 1 -> 2 }".to_owned(), 1, "re2c"),
    ];
    for (text, place, cause) in cases {
        let error = Reader::new().read(&text).unwrap_err();
        assert!(
            matches!(&error, Error::File { line, reason, .. } if *line == place && reason.contains(cause)),
            "{cause}: {error}"
        );
    }
}

fn drawn(attributes: &str) -> String {
    format!("digraph {{ s [shape=point]; s -> 0; 1 [shape=doublecircle]; 0 -> 1 [{attributes}] }}")
}

#[test]
fn a_guess_comes_with_a_warning() {
    let cases: [(String, &[&str], &str); 16] = [
        (drawn(r#"label="(0, 1), f(a,b)""#), &["(0,1)", "f(a,b)"], "one symbol"),
        (drawn(r#"label="a..z""#), &["a..z"], "one symbol"),
        (drawn(r#"label="\u0020""#), &["u0020"], "escape"),
        (drawn("label=ɛ"), &["ɛ"], "as a letter"),
        (drawn("Label=a"), &[""], "capital letter"),
        (drawn("label=a, xlabel=b"), &["a"], "second label"),
        ("0 1 a 2\n1".into(), &["a"], "read as a weight"),
        ("0 1 a:b\n1".into(), &["a:b"], "one plain symbol"),
        ("0\t1\tλ\n1".into(), &[""], "empty move"),
        ("0\t1\tλ\tλ\n1".into(), &["λ"], "as letters"),
        ("0\t1\t@x@\t@x@\n1".into(), &["@x@"], "plain symbol"),
        ("1\t2\tb\tb\n0\t1\ta\ta\n2".into(), &["a.b"], "start is state 0"),
        ("2\t1\tb\tb\n0\n1\t0\ta\ta".into(), &["b.a"], "first line's state"),
        (String::new(), &[], "empty language"),
        (one_move("x[0-2]"), &[], "JFLAP 7 reads"),
        (one_move("a-c"), &["a.-.c"], "character by character"),
    ];
    for (text, expected, warning) in cases {
        assert_eq!(words(&text), expected, "{text}");
        let warnings = Reader::new().read(&text).unwrap().warnings;
        assert!(warnings.iter().any(|found| found.contains(warning)), "{text}: {warnings:?}");
    }
}

#[test]
fn a_tools_own_conventions_need_no_warning() {
    let walnut = r#"digraph G { label = "(x,y): x<y"; node [shape=doublecircle] 1; node [shape=point]; qi
        node [shape=circle]; qi -> 0; 0 -> 1 [label="(0,1), (-1,1)"] }"#;
    let ours = file::write(&Dfa::from_regex("a").unwrap(), Format::Dot).unwrap();
    let cases: [(String, &[&str]); 9] = [
        (walnut.into(), &["(-1,1)", "(0,1)"]),
        (walnut.replace("(0,1), (-1,1)", "(0), (-1)"), &["(-1)", "(0)"]),
        (walnut.replace("(0,1), (-1,1)", "[0,1], [-1,1]"), &["[-1,1]", "[0,1]"]),
        ("# A comment\n".repeat(20) + "0 1 a\n1", &["a"]),
        (ours.replace("\"a\"", "\"ɛ\"").replace('\n', "\r\n"), &["ɛ"]),
        (drawn(r#"label="(,),{,}""#), &["(", ")", "{", "}"]),
        ("0\t1\ta@_SPACE_@b\ta@_SPACE_@b\t0.0\n1\t2\t\t\t\t\n2".into(), &["a b.\t"]),
        ("digraph { root=x; y [shape=doublecircle]; x -> y [label=\"&eacute;\"] }".into(), &["é"]),
        (one_move("[[-[]"), &["["]),
    ];
    for (text, expected) in cases {
        assert_eq!(words(&text), expected, "{text}");
        assert_eq!(Reader::new().read(&text).unwrap().warnings, [""; 0], "{text}");
    }
    assert_eq!(words_with(Labels::Literal, &one_move("x[0-2]")), ["0", "1", "2"]);
    let declared = one_move("ifthen")
        .replace("</structure>", "<symbol>if</symbol><symbol>then</symbol></structure>");
    assert_eq!(words(&declared), ["if.then"]);
}

#[test]
fn marks_and_latin_1_are_read_from_bytes() {
    let marks = Marks::new().with_starts(["1"]).with_finals(["end"]);
    let read = |bytes: &[u8]| {
        Reader::new().read_bytes(bytes, &marks)?.nfa.to_dfa().map(|dfa| dfa.first_word())
    };
    let word = Ok(Some(vec!["é".to_owned()]));
    assert_eq!(read(b"digraph { charset=latin1; 2 [label=end]; 1 -> 2 [label=\"\xE9\"] }"), word);
    let json =
        r#"{"states": [1, "end"], "input_symbols": ["é"], "transitions": {"1": {"é": "end"}}}"#;
    assert_eq!(read(json.as_bytes()), word);
    let refusal = |bytes| read(bytes).unwrap_err().to_string();
    assert!(refusal(b"digraph { 1 -> end [label=\"\xE9\"] }").contains("not UTF-8"));
    assert!(refusal(b"1 2 a").contains("no state is called `end`"));
}

#[test]
fn writers_warn_of_what_the_tool_will_not_take() {
    let warnings = |text: &str, format| {
        file::write_with_warnings(&Dfa::from_regex(text).unwrap(), format).unwrap().warnings
    };
    assert_eq!(
        [499, 500].map(|edges| warnings(&format!("a{{{edges}}}"), Format::Mermaid).len()),
        [0, 1]
    );
    assert_eq!([" ", r"\t"].map(|text| warnings(text, Format::Foma).len()), [0, 1]);
    let jflap = file::write(&Dfa::from_regex("a.").unwrap(), Format::Jflap).unwrap();
    assert!(jflap.contains("<read>[[-[]</read>") && !jflap.contains(">[<"));
    assert!(file::write(&Dfa::from_regex(r"\n").unwrap(), Format::Foma).is_err());
}

#[test]
fn an_error_in_a_pattern_with_names_has_the_column_as_typed() {
    use automaton::input::{Options, Request};

    let file = Reader::new().read("0 1 coin\n1 0 push\n0\n").unwrap().nfa;
    let mut request = Request::new(vec![file], Options::default()).unwrap();
    let error = request.add_pattern("<coin><push>)").unwrap_err();
    assert!(matches!(error, automaton::Error::Pattern { column: 13, width: 1, .. }), "{error}");
}

#[test]
fn utf16_is_read_in_either_order_with_or_without_a_mark() {
    let read = |bytes: &[u8]| Reader::new().read_bytes(bytes, &Default::default());
    let text = "0 1 é\n1 0 𝔞\n0\n";
    let expected = read(text.as_bytes()).unwrap().nfa.to_dfa().unwrap();
    for marked in [text.to_owned(), format!("\u{feff}{text}")] {
        for order in [u16::to_le_bytes, u16::to_be_bytes] {
            let bytes = Vec::from_iter(marked.encode_utf16().flat_map(order));
            assert_eq!(read(&bytes).unwrap().nfa.to_dfa().unwrap(), expected);
            assert!(read(&bytes[..bytes.len() - 1]).is_err());
        }
    }
    assert!(read(&Vec::from_iter(text.chars().flat_map(|c| u32::from(c).to_le_bytes()))).is_err());
}

#[test]
fn mata_text_follows_its_format_document() {
    let cases: [(&str, &[&str]); 9] = [
        ("%Alphabet-auto\n%Initial 0\n%Final 2\n0 97 1\n1 98 2", &["97.98"]),
        ("%Initial p q # both\n%Final r\n%Final q\np a r#last", &["", "a"]),
        ("%Initial p | q\n%Final !p & !q\np a r\nq b p", &["a", "b.a"]),
        ("%Initial p\n%Final \\true\np a r", &["", "a"]),
        ("%Initial p\n%Final \\false\np a r", &[]),
        ("p e q\nq a \\\r\n r\n%Epsilon e\n%Initial p\n%Final r", &["a"]),
        ("%Initial \"(p, q)\"\n%Final r\n\"(p, q)\" \"# \\\"\" r", &["# \""]),
        ("%Initial p\n%Final r\np 4294967295 r", &[""]),
        ("%Alphabet-auto", &[]),
    ];
    for (section, expected) in cases {
        assert_eq!(words(&format!("# A comment\n@NFA-explicit\n{section}")), expected, "{section}");
    }
    let unused =
        Reader::new().read("@NFA-explicit\n%Alphabet-enum a b\n%Initial p\np a p").unwrap();
    assert_eq!((unused.format, unused.nfa.alphabet().len()), (Format::Mata, 2));

    for (section, cause) in [
        ("%Initial p & q", "a list of names"),
        ("%Initial \\true", "a list of names"),
        ("%Final !p | q", "a list of names"),
        ("%Final p\n%Final !q", "the only %Final"),
        ("%Final !q\n%Final p", "the only %Final"),
        ("%Initial p\n%Final p, q\np a q", "only spaces"),
        ("%Alias a b", "`%Alias` is not supported"),
        ("p a & b q", "source symbol target"),
        ("p q", "source symbol target"),
        ("p \\true q", "needs one symbol"),
        ("p \"a q", "not closed"),
        ("%Alphabet-enum a\np b p", "not in %Alphabet-enum"),
        ("%States-enum p\np a q", "unknown state `q`"),
        ("p a q", "no start state"),
        ("%Initial p\n@NFA-explicit", "several sections"),
    ] {
        let error = Reader::new().read(&format!("@NFA-explicit\n{section}")).unwrap_err();
        assert!(error.to_string().contains(cause), "{section}: {error}");
    }
}

#[test]
fn att_text_is_no_fallback() {
    for (text, cause) in [
        ("@NFA-bits\n%Initial 0\n0 1 1\n1", "Mata's format"),
        ("@NFA\n%Initial 0\n0 1 1\n1", "Mata's format"),
        ("@DFA 1\n0 0 1\n1", "FAdo's text"),
        ("msd_2\n\n0 1\n0 -> 0", "Walnut's text"),
        ("# digits\n{0, 1} lsd_3\n\n0 1\n0 0 -> 0", "Walnut's text"),
        ("true", "Walnut's text"),
        ("Ops x:0\nAutomaton A\nStates 0", "Timbuk's text"),
        ("@other\n0 1 a\n1", "header"),
        ("Start: 1\n0 1 a\n1 2 b\n2", "header"),
        ("accepting = two\n0 1 a\n1 2 b", "no state is final"),
        ("0 1\n1 1\n2 2", "no line is a move"),
        ("1\n2\n4", "no line is a move"),
        ("3\n0 1 1\n1 0 1\n1 1 1", "is a count"),
        ("Terms\n1", "no line is a move"),
        ("1\t1\t0\n0\t1\t1\n1\t0\t1", "no state is final"),
        ("0,1,1\n1,2,4", "no state is final"),
    ] {
        let error = Reader::new().read(text).unwrap_err();
        assert!(error.to_string().contains(cause), "{text}: {error}");
    }
    for (text, expected) in
        [("0", &[""][..]), ("0\t0.0", &[""]), ("0\tInfinity\n1", &[]), ("0\t0\t1", &[])]
    {
        assert_eq!(words(text), expected, "{text}");
    }
}
