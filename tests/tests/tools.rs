//! Languages pass through the real tools, and come back equal.

use std::fs;
use std::path::Path;

use automaton::file::{self, Format, Reader};
use automaton::{Alphabet, Dfa, Node, Random, Regex};
use end_to_end::{coprime, peer, program, python, root, run, shell};
use serde_json::Value;

const LANGUAGES: usize = 24;
const AWKWARD: &str = "ab0 ,[](){}<λεμ:/-\"'&.";

/// The empty language, the empty word, and seeded random languages over some of these letters.
fn languages(letters: &str) -> Vec<Dfa<char>> {
    let letters: Vec<char> = letters.chars().collect();
    let mut random = Random::from_seed(1);
    let language = |round: usize| {
        let chosen = (0..4).map(|at| {
            letters[if at == 0 { round % letters.len() } else { random.index(letters.len()) }]
        });
        let alphabet = Alphabet::new(chosen.collect::<std::collections::BTreeSet<_>>()).unwrap();
        let mut target = |_| random.index(5).checked_sub(1).filter(|_| round > 1);
        let table: Vec<Vec<_>> =
            (0..4).map(|_| (0..alphabet.len()).map(&mut target).collect()).collect();
        let finals = (0..4).filter(|&state| round > 0 && (state + round) % 3 == 1);
        Dfa::from_table(alphabet, table, 0, finals).unwrap().minimize()
    };
    (0..LANGUAGES).map(language).collect()
}

type Write<'a> = &'a dyn Fn(&Dfa<char>) -> String;

/// Writes the files N.`extension`, runs `convert` in their folder, and reads each N.out.
fn come_back(letters: &str, inputs: &[(&str, Write)], convert: impl Fn(&Path)) {
    let folder = tempfile::tempdir().unwrap();
    let languages = languages(letters);
    for (number, dfa) in languages.iter().enumerate() {
        for (extension, write) in inputs {
            fs::write(folder.path().join(format!("{number}.{extension}")), write(dfa)).unwrap();
        }
    }
    convert(folder.path());
    for (number, dfa) in languages.iter().enumerate() {
        let text = fs::read_to_string(folder.path().join(format!("{number}.out"))).unwrap();
        let back = Reader::new().read(&text).and_then(|loaded| loaded.nfa.to_dfa());
        let back = back.unwrap_or_else(|error| panic!("{error}\n{text}"));
        let names = Alphabet::new(dfa.alphabet().iter().map(String::from)).unwrap();
        let (ours, back) = dfa.map_symbols(names, String::from).unwrap().align(&back).unwrap();
        assert_eq!(ours.distinguishing_word(&back), Ok(None), "{text}");
    }
}

/// Runs a script for each language, with its number as `$n`.
fn for_each(script: &str) -> impl Fn(&Path) {
    let script = format!("set -e; for n in $(seq 0 {}); do {script}; done", LANGUAGES - 1);
    move |folder| drop(run(shell(&script).current_dir(folder), b"").text())
}

fn as_format(format: Format) -> impl Fn(&Dfa<char>) -> String {
    move |dfa| file::write(dfa, format).unwrap()
}

/// A regex in a tool's syntax, so that the tool builds the automaton without seeing ours.
struct Spelling {
    letter: fn(char) -> String,
    brackets: [&'static str; 2],
    empty_word: &'static str,
    nothing: &'static str,
}

impl Spelling {
    fn of(&self, dfa: &Dfa<char>) -> String {
        self.write(&dfa.to_regex().unwrap(), dfa.alphabet())
    }

    fn write(&self, regex: &Regex<char>, alphabet: &Alphabet<char>) -> String {
        let [open, close] = self.brackets;
        let joined = |parts: Vec<String>, sign: &str, none: &str| {
            format!(
                "{open}{}{close}",
                if parts.is_empty() { none.to_owned() } else { parts.join(sign) }
            )
        };
        let each =
            |parts: Vec<Regex<char>>| parts.iter().map(|part| self.write(part, alphabet)).collect();
        match regex.node() {
            Node::Symbols(ranges) => {
                let is_in =
                    |c: &char| ranges.iter().any(|&(first, last)| (first..=last).contains(c));
                joined(alphabet.iter().filter(is_in).map(self.letter).collect(), "|", self.nothing)
            }
            Node::Union(parts) => joined(each(parts), "|", self.nothing),
            Node::Concatenation(parts) => joined(each(parts), "", self.empty_word),
            Node::Repetition { body, min, max, .. } => {
                let body = self.write(&body, alphabet);
                let option = joined(vec![body.clone(), self.empty_word.into()], "|", "");
                let more = max.map_or(format!("{body}*"), |max| option.repeat(max - min));
                joined(vec![body.repeat(min), more], "", "")
            }
            other => panic!("{other:?}"),
        }
    }
}

const XEROX: Spelling = Spelling {
    letter: |c| format!("{{{c}}}").replace("{{}", "%{ ").replace("{}}", "%} "),
    brackets: ["[", "]"],
    empty_word: "0",
    nothing: "a & b",
};

#[test]
#[ignore = "needs foma"]
fn foma() {
    let ours = as_format(Format::Foma);
    for output in ["write att", "print dot >"] {
        let script =
            format!("foma -q -e \"read att $n.att\" -e 'minimize net' -e \"{output} $n.out\" -s");
        come_back(AWKWARD, &[("att", &ours)], for_each(&script));
        // Its regexes take ε for the empty word.
        let source = |dfa: &Dfa<char>| format!("regex {};\n", XEROX.of(dfa));
        let script = format!("foma -q -e \"source $n.foma\" -e \"{output} $n.out\" -s");
        come_back(&AWKWARD.replace('ε', ""), &[("foma", &source)], for_each(&script));
    }
}

#[test]
#[ignore = "needs HFST"]
fn hfst() {
    let script = "hfst-txt2fst $n.att | hfst-reverse | hfst-determinize | hfst-reverse | hfst-fst2txt > $n.out";
    come_back(&format!("{AWKWARD}\t"), &[("att", &as_format(Format::Foma))], for_each(script));
    let script = "hfst-regexp2fst $n.regex | hfst-fst2txt > $n.out";
    come_back("ab0 ,[]()λμ:", &[("regex", &|dfa| XEROX.of(dfa))], for_each(script));
}

#[test]
#[ignore = "needs OpenFst"]
fn openfst() {
    let [moves, symbols] = [Format::Att, Format::AttSymbols].map(as_format);
    let compile =
        "fstcompile --acceptor --isymbols=$n.symbols $n.att | fstmap --map_type=times --weight=0.5";
    for output in [
        "fstprint --acceptor",
        "fstprint --osymbols=$n.symbols",
        "fstdraw --acceptor",
        "fstdraw --osymbols=$n.symbols",
    ] {
        // Reversing twice adds empty moves, and moves the start.
        let script = format!(
            "{compile} | fstreverse | fstreverse | {output} --isymbols=$n.symbols > $n.out"
        );
        come_back(AWKWARD, &[("att", &moves), ("symbols", &symbols)], for_each(&script));
    }
}

#[test]
#[ignore = "needs Ragel"]
fn ragel() {
    let spelling = Spelling {
        letter: |c| format!("({})", u32::from(c)),
        brackets: ["(", ")"],
        empty_word: "zlen",
        nothing: "empty",
    };
    let source = |dfa: &Dfa<char>| format!("%%{{ machine m; main := {}; }}%%\n", spelling.of(dfa));
    for flags in ["-V", "-Vp"] {
        let script = format!("ragel {flags} $n.rl > $n.out");
        come_back("abc0 ,[]()/-\"'&.\\\t\n", &[("rl", &source)], for_each(&script));
    }
}

#[test]
#[ignore = "needs Java and dk.brics.automaton"]
fn brics() {
    let spelling = Spelling {
        letter: |c| format!("\\{c}"),
        brackets: ["(", ")"],
        empty_word: "()",
        nothing: "#",
    };
    let script = format!(
        "java -cp /usr/share/java/automaton.jar {} *.regex",
        peer("BricsDot.java").display()
    );
    let convert = |folder: &Path| drop(run(shell(&script).current_dir(folder), b"").text());
    come_back(&format!("{AWKWARD}\\\n"), &[("regex", &|dfa| spelling.of(dfa))], convert);
}

#[test]
#[ignore = "needs pyformlang and automata-lib"]
fn python_libraries() {
    for library in ["pyformlang", "automata-lib"] {
        let convert =
            |folder: &Path| drop(run(python("redraw.py", library).arg(folder), b"").text());
        come_back(AWKWARD, &[("json", &as_format(Format::Json))], convert);
    }
    let page = fs::read_to_string(root().join("docs/files.md")).unwrap();
    let lines = page.split("```").find_map(|block| block.strip_prefix("python\n")).unwrap();
    let folder = tempfile::tempdir().unwrap();
    let script = format!(
        "automaton show '(a|bb)*' --format json -o machine.json && {}/.venv/bin/python -",
        root().display()
    );
    assert_eq!(run(shell(&script).current_dir(&folder), lines.as_bytes()).text(), "89\n");
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz() {
    let script = "dot -Tcanon $n.dot > $n.out";
    come_back(&format!("{AWKWARD}ɛ\\\n"), &[("dot", &as_format(Format::Dot))], for_each(script));
}

fn statements(depth: usize, random: &mut Random) -> String {
    let statement = |_| {
        let mut pick = |choices: &str| {
            choices.split('|').nth(random.index(choices.split('|').count())).unwrap().to_owned()
        };
        let node_style = pick(
            "shape=doublecircle|shape=circle|Shape=doublecircle|peripheries=2|peripheries=1|root=true",
        );
        let edge_style = pick(
            r#"label=a|label=b|label="c,d"|xlabel=e|Label=f|label=""|style=invis|style=solid|dir=back|key=k,label=g"#,
        );
        let opener = pick("subgraph F|subgraph G|subgraph|");
        let [from, to] = [pick("0|1|2|3|\"4\""), pick("0|1|2|3|4:n")];
        match random.index(if depth > 0 { 9 } else { 6 }) {
            0 => format!("node [{node_style}]"),
            1 => format!("edge [{}]", edge_style.replace("key=k,", "")),
            2 => format!("{from} [{node_style}]"),
            3 => format!("{from} -> {to}"),
            4 | 5 => format!("{from} -> {to} [{edge_style}]"),
            6 => {
                format!("{from} -> {opener} {{ {} }} [{edge_style}]", statements(depth - 1, random))
            }
            _ => format!("{opener} {{ {} }}", statements(depth - 1, random)),
        }
    };
    (0..2 + 3 * depth).map(statement).collect::<Vec<_>>().join("; ")
}

/// A graph's DOT text with every attribute as Graphviz resolved it, and nothing left to interpret.
fn flattened(graph: &Value) -> String {
    let all = |key: &str| graph[key].as_array().cloned().unwrap_or_default();
    let text = |item: &Value, key: &str| item[key].as_str().unwrap_or_default().to_owned();
    let mut lines = Vec::new();
    for node in all("objects").iter().skip(graph["_subgraph_cnt"].as_u64().unwrap() as usize) {
        let rings = text(node, "peripheries")
            .parse()
            .unwrap_or(1 + u8::from(text(node, "shape") == "doublecircle"));
        lines.push(format!(
            "{} [peripheries={rings}, root={}]",
            node["_gvid"],
            text(node, "root") == "true"
        ));
    }
    for edge in all("edges").iter().filter(|edge| edge["style"] != "invis") {
        let label =
            [text(edge, "label"), text(edge, "xlabel")].into_iter().find(|label| !label.is_empty());
        let [from, to] = if edge["dir"] == "back" { ["head", "tail"] } else { ["tail", "head"] };
        lines.push(format!(
            "{} -> {} [label={:?}]",
            edge[from],
            edge[to],
            label.unwrap_or_default()
        ));
    }
    format!("digraph {{ {} }}", lines.join("; "))
}

#[test]
#[ignore = "needs Graphviz"]
fn random_graphs_are_read_as_graphviz_reads_them() {
    let mut random = Random::from_seed(1);
    let mut graph = |round: usize| {
        format!(
            "{}digraph {{ 0 [root=true]; {} }}\n",
            ["", "", "strict "][round % 3],
            statements(2, &mut random)
        )
    };
    // In a strict graph, what a key does is not documented.
    let graphs: Vec<String> = (0..300)
        .map(&mut graph)
        .map(|text| if text.starts_with("strict") { text.replace("key=k,", "") } else { text })
        .collect();
    let resolved = run(&mut shell("dot -Tdot_json"), graphs.concat().as_bytes()).text();
    let resolved: Vec<Value> =
        serde_json::Deserializer::from_str(&resolved).into_iter().map(Result::unwrap).collect();
    let language = |text: &str| Reader::new().read(text).unwrap().nfa.to_dfa().unwrap();
    let mut with_words = 0;
    for (text, theirs) in graphs.iter().zip(&resolved) {
        assert_eq!(language(text), language(&flattened(theirs)), "{text}");
        with_words += usize::from(language(text).states().len() > 1);
    }
    assert!(resolved.len() == graphs.len() && with_words > 30, "{with_words}");
}

#[test]
#[ignore = "needs ../shared"]
fn the_small_cases_hold() {
    let cases = root().join("../shared/cases");
    for line in fs::read_to_string(cases.join("files.jsonl")).unwrap().lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let ask = |arguments: &[&str]| {
            run(
                program("automaton", arguments.iter().copied())
                    .arg("--file")
                    .arg(cases.join(case["file"].as_str().unwrap())),
                b"",
            )
        };
        let counted = ask(&["count", "-n", "0..3"]);
        let Some(counts) = case["counts"].as_array() else {
            counted.refused("line ");
            continue;
        };
        assert!(counted.text().lines().eq(counts.iter().map(Value::to_string)), "{line}");
        if let Some(word) = case["has"].as_str() {
            assert_eq!(ask(&["match", word]).text(), "yes\n", "{line}");
        }
    }
}

#[test]
#[ignore = "needs PARI/GP"]
fn pari_takes_the_generator_format_and_we_take_its_output() {
    for (order, prime, modulus) in
        [(4, 2, "a^2 + a + 1"), (8, 2, "a^3 + a + 1"), (9, 3, "a^2 + 2*a + 2")]
    {
        let pairs =
            coprime(&format!("sample 3 --field {order} --count 200 --seed 1 --format generator"))
                .text();
        let line = |pair: &str| {
            format!("[f, g] = [{pair}] * a^0; if(poldegree(gcd(f, g)) == 0, print(f, \", \", g))\n")
        };
        let script = format!(
            "a = ffgen(Mod(1, {prime}) * ({modulus}));\n{}",
            pairs.lines().map(line).collect::<String>()
        );
        let printed = run(&mut shell("gp -qf"), script.as_bytes()).text();
        let ranks = |text: &str| {
            run(&mut shell(&format!("coprime rank - --field {order}")), text.as_bytes()).text()
        };
        let plain = coprime(&format!("sample 3 --field {order} --count 200 --seed 1")).text();
        assert_eq!([ranks(&printed), ranks(&pairs)], [ranks(&plain), ranks(&plain)]);
    }
}
