//! Every kind of text, given to every reader.

use end_to_end::{Run, automaton, program, root, run};

const READERS: [&str; 7] =
    ["--file", "--matrix", "--terms", "--recurrence", "--series", "--weight", "regex"];
const FIBONACCI: &str = "1\n1\n2\n3\n5\n8\n";

/// A text, what it is called, and the flag that reads it.
const TEXTS: [(&str, &str, &str); 22] = [
    (
        r#"{"states": [0, 1], "input_symbols": ["a", "b"], "initial_state": 0, "final_states": [0],
            "transitions": {"0": {"a": 0, "b": 1}, "1": {"b": 0}}}"#,
        "an automaton",
        "--file",
    ),
    (
        "<structure><type>fa</type><state id='0'><initial/><final/></state>\
         <transition><from>0</from><to>0</to><read>a</read></transition>\
         <transition><from>0</from><to>0</to><read>bb</read></transition></structure>",
        "an automaton",
        "--file",
    ),
    (
        "digraph { p [root=true, peripheries=2]; p -> p [label=a]; p -> q -> p [label=b] }",
        "an automaton",
        "--file",
    ),
    ("0 0 a\n0 1 b\n1 0 b\n0\n", "an automaton", "--file"),
    ("A title\n0 0 a\n0 1 b\n1 0 b\n0\n", "an automaton", "--file"),
    ("@NFA-explicit\n%Initial 0\n%Final 0\n0 97 0\n0 98 1\n1 98 0\n", "an automaton", "--file"),
    ("@NFA-bits\n%Initial q0\n%Final q1\nq0 (a1 & !a2) q1\n", "Mata's", ""),
    ("msd_2\n\n0 1\n0 -> 0\n1 -> 0\n", "Walnut's", ""),
    ("@DFA 1\n0 0 0\n0 1 1\n", "FAdo's", ""),
    ("Ops x:0 a:1\nAutomaton A\nStates p\nFinal States p\nTransitions\nx -> p\n", "Timbuk's", ""),
    ("1 1\n1 0\n", "a matrix", "--matrix"),
    ("1,1,0\n1,0,0\n1,0,1\n", "a matrix", "--matrix"),
    ("[[1, 1], [1, 0]]", "a matrix", "--matrix"),
    ("0 1\n1 1\n2 2\n3 3\n4 5\n5 8\n", "a b-file", "--terms"),
    ("1, 1, 2, 3, 5, 8, 13", "the terms of a sequence", "--terms"),
    ("1\n1\n2\n3\n5\n8\n13\n", "the terms of a sequence", "--terms"),
    ("a(n) = a(n-1) + a(n-2); a(0) = a(1) = 1", "a recurrence", "--recurrence"),
    ("a(n) = n^2", "a recurrence", "--recurrence"),
    ("1/(1 - x - x^2)", "a generating function", "--series"),
    ("G(x) = 1/(1 - x - x^2)", "a generating function", "--series"),
    ("H=1/3", "a weight", "--weight"),
    ("/^(a|bb)*$/i", "a regex literal", "--syntax javascript"),
];

fn give(reader: &str, text: &str) -> Run {
    let arguments = match reader {
        "--file" => vec![reader, "-"],
        "--matrix" => vec![reader, "-", "--start", "0", "--final", "0"],
        "--weight" => vec![".*", reader, text],
        "regex" => vec!["--", text],
        _ => vec![reader, text],
    };
    run(program("automaton", ["count", "-n", "0..5"]).args(arguments), text.as_bytes())
}

#[test]
fn every_reader_reads_its_own_kind_and_names_the_others() {
    for (text, name, flag) in TEXTS {
        for reader in READERS {
            let run = give(reader, text);
            let case = format!("{reader} on {text:?}: {run:?}");
            if reader == flag {
                assert!(run.code == Some(0) && !run.err.contains("looks like"), "{case}");
                let is_fibonacci = !["a(n) = n^2", "H=1/3"].contains(&text);
                assert_eq!(run.out == FIBONACCI.as_bytes(), is_fibonacci, "{case}");
                continue;
            }
            // Only the reader of files says whose format it is.
            let is_foreign = name.ends_with("'s") && reader != "--file";
            let (name, flag) = if is_foreign { ("an automaton", "--file") } else { (name, flag) };
            assert!(run.err.contains(name) && run.err.contains(flag), "{case}");
            // One line of nearly any kind is a regex too, and may be meant as one.
            let may_be_regex = reader == "regex" && flag != "--file" && !text.contains('\n');
            assert!(may_be_regex || run.code == Some(2) && run.out.is_empty(), "{case}");
        }
    }
}

#[test]
#[ignore = "needs ../shared"]
fn foreign_files_are_read_rightly_or_refused() {
    let count = |name: &str| {
        let path = root().join("../shared/cases/foreign").join(name);
        automaton(&format!("count -n 0..3 --file {}", path.display()))
    };
    assert_eq!(count("ends-ab.mata").text(), "0\n0\n1\n2\n");
    assert_eq!(count("two-starts.mata").text(), "1\n2\n2\n2\n");
    for (name, cause) in [
        ("bits.mata", "Mata's"),
        ("fado.fa", "FAdo's"),
        ("matrix.txt", "a matrix"),
        ("terms.txt", "--terms-file"),
        ("walnut.txt", "Walnut's"),
        ("walnut-set.txt", "Walnut's"),
        ("words.timbuk", "Timbuk's"),
    ] {
        count(name).refused(cause);
    }
}

fn remarks(syntax: &str, regex: &str) -> String {
    let syntax = ["--syntax", syntax].into_iter().filter(|_| !syntax.is_empty());
    run(program("automaton", ["count", "-n", "1"]).args(syntax).args(["--", regex]), b"").err
}

#[test]
fn a_regex_that_is_likely_a_mistake_gets_a_hint() {
    for (syntax, regex, hint) in [
        ("javascript", "/^a+$/i;", "column 8: `;` follows"),
        ("javascript", "/ab/ ", "column 5: a space follows"),
        ("javascript", " /ab/i", "column 1: a space"),
        ("javascript", "/ab/x", "column 5: JavaScript does not take `x`"),
        ("javascript", "/a+/ii", "column 5: JavaScript does not take `ii`"),
        ("javascript", "/a+/.test(s)", "column 5: `.test(s)` follows"),
        ("javascript", "/a+/ i", "column 5: a space"),
        ("pcre", "qr/ab/", "column 1: the delimiters"),
        ("java", "[[:alpha:]]", "not a named class"),
        ("javascript", "/^a+$", "column 6: the closing slash"),
        ("javascript", "^a+$/i", "column 1: the opening slash"),
        ("javascript", "/^a/b$/", "column 5: the slash before"),
        ("pcre", "/ab/i", "column 1: the delimiters"),
        ("pcre", "#^ab$#", "column 1: the delimiters"),
        ("json-schema", "/^ab$/", "column 1: the delimiters"),
        ("", "x^y", "`^` can never match"),
        ("", "(?m)x+(^y)", "`^` can never match"),
        ("python", "$[0-2]", "`$` can never match"),
        ("java", "a|$b", "`$` can never match"),
        ("", "a+ # first\n  b+", "(?x)"),
        ("python", "a+\nb+", "(?x)"),
        ("", "[a-e-[ae]]", "write `[a-e--[ae]]`\n"),
        ("python", "[a-e-[ae]]", "does not subtract"),
        ("python", "[[:alpha:]]", "--syntax pcre"),
        ("pcre", r"\c+", "XML Schema"),
        ("", "(?<=<)[a-c]+(?=>)", "--search"),
    ] {
        let remarks = remarks(syntax, regex);
        assert!(remarks.starts_with("hint") && remarks.contains(hint), "{regex}: {remarks}");
    }
}

#[test]
fn an_ordinary_regex_gets_no_hint() {
    let plain = [
        "/api/v[12]/users",
        "/usr/bin",
        r"\d+ m/s",
        "/[a-z]+/edit",
        "(^|,)a($|,)",
        "a?^b",
        "^$",
        "[^\n]a\n",
        "key=value",
        "graph{2}",
        "<structure>.*",
        "[1,2][3,4]",
        "(?=a)[ab]",
        "true",
    ];
    for regex in plain {
        assert_eq!(remarks("", regex) + &remarks("javascript", regex), "", "{regex}");
    }
    for regex in ["/tmp/a", "[a-e--[ae]]", "(?x)a\n b", r"(?m)a$\n^b"] {
        assert_eq!(remarks("", regex), "", "{regex}");
    }
    assert_eq!(remarks("python", r"a$\n"), "");
}

#[test]
fn no_remark_names_a_syntax_with_a_third_meaning() {
    for (syntax, regex) in [
        ("", r"\c+"),
        ("", "/[a-z]/v"),
        ("javascript", "/[a-z]/v"),
        ("javascript", r"\i"),
        ("pcre", "[:alpha:]"),
    ] {
        let remarks = remarks(syntax, regex);
        assert!(!remarks.is_empty() && !remarks.contains("--syntax"), "{regex}: {remarks}");
    }
}

#[test]
fn an_empty_language_is_blamed_on_its_cause() {
    let outside = automaton("sample (?<=<)[a-c]+(?=>)").err;
    assert!(outside.contains("--search") && !outside.contains("alphabet"), "{outside}");
    assert_eq!(automaton("sample (?<=<)[a-c]+(?=>) --search -n 3").err, "");
    automaton(r"sample [^\x00-\x7F]").refused("--unicode");
}
