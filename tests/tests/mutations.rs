//! Seeded damage to valid input, for each parser.

use automaton::file::{self, Format};
use automaton::{Dfa, Random};
use end_to_end::parsers;

fn survives(check: fn(&str) -> bool, seeds: &[impl AsRef<str>]) {
    const ROUNDS: usize = 3000;
    let seeds: Vec<Vec<char>> = seeds.iter().map(|seed| seed.as_ref().chars().collect()).collect();
    let (mut random, mut accepted) = (Random::from_seed(1), 0);
    assert!(seeds.iter().all(|seed| check(&String::from_iter(seed))));
    for _ in 0..ROUNDS {
        let [mut text, donor] = [(); 2].map(|()| seeds[random.index(seeds.len())].clone());
        for _ in 0..=random.index(3) {
            let (at, from) = (random.index(text.len() + 1), random.index(donor.len()));
            let graft = donor[from..].iter().copied().take(random.index(4));
            text.splice(at..text.len().min(at + random.index(3)), graft);
        }
        accepted += usize::from(check(&String::from_iter(text)));
    }
    assert!(accepted > ROUNDS / 50 && accepted < ROUNDS, "{accepted}");
}

#[test]
fn automaton_files() {
    let dfa = Dfa::from_regex(r#"(a|[,"λ]é)*[0-2\n]"#).unwrap();
    survives(
        parsers::automaton_file,
        &[Format::Json, Format::Jflap, Format::Dot, Format::Att]
            .map(|format| file::write(&dfa, format).unwrap()),
    );
}

#[test]
fn patterns() {
    survives(
        parsers::pattern,
        &[
            "(0(0+1)+10^*1(ε+∅))*",
            r"\+\x{e9} λ",
            r"(?i)[a-c&&[^b]]{1,3}\b|é*?$",
            r"(?<!a)(?>\Q]\E|[[:^word:]-]++)\141",
            r"/(?=\u{61})[\w\cJ]\p{Zl}?/iu",
        ],
    );
}

#[test]
fn polynomials() {
    survives(
        parsers::polynomial,
        &[
            "x⁴+x^{3}+x**2+1",
            "Mod(1, 2)*x^4 + Mod(1, 2)",
            "Poly(x^4 + x + 1, GF(2))",
            "[1 1 0 1]",
            "[1, 0, 1]",
            "0x1_3",
            "x^2 + (2*a + 1)*x + a^3",
            "x_1+Z(3^2)^5",
        ],
    );
}

#[test]
fn the_files_of_tools() {
    let seeds = [
        r#"digraph A { node [shape=doublecircle,style=filled] 0 0 -> 0 [label="a \"0\"   0\n"] }"#,
        r#"digraph FST { 0 [style=bold] 0 -> 0 [label="a:a/0.5"] }"#,
        r#"digraph Automaton { initial -> 0 0 -> 0 [label="\u0020-#"] }"#,
        r#"digraph { ENTRY [shape=point] ENTRY -> 1 [label=IN] 1 -> 1 [label="-2..SP, '\\t' / A"] }"#,
        r#"digraph { root=0 subgraph F { 1 [shape=doublecircle] } 0 -> subgraph F {} [xlabel="(0,1)"] }"#,
        "1\t0\t \t \t0.5\n0\t1\tλ@_TAB_@\tλ@_TAB_@\n1\n",
    ];
    survives(parsers::automaton_file, &seeds);
}

#[test]
fn pair_files() {
    let seeds = ["A title\nn;f;g\n1;19.0;\"x^2 + a\"", "sep=,\n(0x13, 21)", r#"{"f":"19","g":21}"#];
    survives(parsers::pair_file, &seeds);
}

#[test]
fn formulas() {
    let seeds = [
        "(1 - 0.5x)^-2/(1 - x - 3x²)",
        r"\frac{z}{2 - z^{3}}",
        "a(n) = 2a(n-1) - a(n-2)/3 + n*2^n for n >= 2; a(0) = a(1) = 1",
        "(Eq(a(n), 2*a(n - 1)), 2, {a(1): 2})  # a(0) = 0",
        "-1/3",
        "x^2/(4 - 2x - x^2)",
        "(1 + x)/((1 - x)(1 - 2x^2))",
    ];
    survives(parsers::formula, &seeds);
}
