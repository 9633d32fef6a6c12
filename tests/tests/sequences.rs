//! Sequences as people paste them, guesses from terms, and the readable forms of an answer.

use std::process::Command;

use automaton::Random;
use automaton::series::{BigInt, BigRational, Limits, RationalSeries, Reading};
use end_to_end::{Run, automaton, automaton_with, program, python, run, sample, shell};

/// Between them these have a floor, tables, a ratio that is not 1, cosines, and roots that stay.
const SERIES: [&str; 9] = [
    "x^3/((1-x)(1-x^3))",
    "1/((1-x)(1-x^2)(1-x^5))",
    "1/((1-x^3)^2(1-x^4)(1-x^7))",
    "(1+x^9)/(1+x^2)^2",
    "1/(1-8x^3)",
    "1/(1-x+3x^2)",
    "(2-x)/(1-2x+2x^2)^2",
    "1/((1-x-x^2-x^3)(1+x+x^2))",
    "(1+x)/(3+x^2)",
];

fn with_text(command: &str, text: &str) -> Run {
    run(program("automaton", command.split(' ')).arg(text), b"")
}

fn terms(command: &str, text: &str) -> String {
    with_text(command, text).text().trim().replace('\n', " ")
}

#[test]
fn pasted_recurrences_give_their_terms() {
    for (text, expected) in [
        ("a(n) = a(n-1) + 10*a(n-2) with a(1)=2 a(2)=1", "0 2 1 21 31 241"),
        ("a(n) = 2*a(n-1) - floor((n+1)/3) for n>0 with a(0) = 1.", "1 2 3 5 9 16"),
        ("a(n) = a(n-1) + ceiling(n/2), given a(0) = 0", "0 1 2 4 6 9"),
        ("a(n) = a(n-1) + a(n-2), starting 1,2,...", "1 2 3 5 8 13"),
        ("a(n) = 3*a(n-1) - a(n-2), with initial terms 0, -1.", "0 -1 -3 -8 -21 -55"),
        ("a(0) = ... = a(2) = 1. For n > 2: a(n) = a(n-1) + a(n-3).", "1 1 1 2 3 4"),
        ("a(0..3) = (0,1,2,7); thereafter a(n) = a(n-1) + a(n-4)", "0 1 2 7 7 8"),
        ("a(n) = 1 for n <= 3; thereafter a(n) = 2*a(n-1)", "1 1 1 1 2 4"),
        ("a(n) = a(n-1) + a(n-2), a(-1) = 1, a(0) = 0", "0 1 1 2 3 5"),
        ("LinearRecurrence[{2,1},{0,1},40]", "0 1 2 5 12 29"),
    ] {
        assert_eq!(terms("count -n 0..5 --recurrence", text), expected, "{text}");
    }
}

#[test]
fn pasted_series_give_their_terms() {
    for (text, expected) in [
        ("G.f.: x/(1-x-x^2). - _A Name_, Jan 01 2020", "0 1 1 2 3 5"),
        ("Expansion of 1/Product_{k=1..5} (1-x^k).", "1 1 2 3 5 7"),
        // The Gaussian binomial coefficient for 2 out of 4.
        ("Product_{k=3..4} (1-x^k) / Product_{k=1..2} (1-x^k)", "1 1 2 1 1 0"),
        ("1/Product_{k=1..1} (1-x^k)/Product_{k=1..2} (1-x^k)", "1 2 4 6 9 12"),
    ] {
        assert_eq!(terms("count -n 0..5 --series", text), expected, "{text}");
    }
}

#[test]
fn doubtful_text_is_refused_at_its_column() {
    for (flag, text, cause) in [
        ("recurrence", "a(n) = 2*a(n-1) - [(n+1)/3], a(0) = 1", "column 19: these brackets"),
        ("recurrence", "a(n) = a(n-1)*a(n-2), a(0) = a(1) = 2", "linear"),
        ("series", "x**2/(1 - x**2 - ?)", "column 18"),
        ("recurrence", "a(0) = 1/2, a(n) = [3*a(n-1)]", "column 20: these brackets"),
        ("recurrence", "a(0) = 1, a(n) = [3*a(n-1)]/2", "column 18: these brackets"),
        ("recurrence", "a(n) = 2*a(n-1) + 1 starting 1 -2", "column 32: write a comma"),
        (
            "series",
            "Product_{k=1..2} (1+x^k)/(Product_{k=1..2} (1-x^k))",
            "inside the product or after",
        ),
        ("series", r#"{"numerator": [1]}"#, "column 16"),
    ] {
        with_text(&format!("gf --{flag}"), text).refused(cause);
    }
}

#[test]
fn a_guess_says_how_far_it_is_confirmed() {
    let guess = automaton("gf --terms 1,1,2,3,5,8,13");
    assert!(guess.err.contains("4 spare terms"), "{}", guess.err);
    assert_eq!(guess.text(), "1/(1 - x - x^2)\n");
    assert_eq!(automaton("count --terms 7,9,1,2,4,8,16,32 -n 8").text(), "64\n");
    assert_eq!(automaton("gf --terms 1,2,4,8,16 --offset 2").text(), "x^2/(1 - 2*x)\n");
    automaton("gf --terms 2,3,5,7,11,13,17,19,23,29").refused("give at least 12 terms");
    let roots = Vec::from_iter((0..1000u32).map(|n| (n.pow(3).isqrt()).to_string()));
    automaton(&format!("gf --terms {}", roots.join(",")))
        .refused("check the terms; many sequences");
    assert!(automaton("gf 1,1,2,3,5,8,13").err.contains("--terms"));

    let bfile = automaton("count (a|bb)* -n 3..12 --format bfile").text();
    assert!(bfile.starts_with("3 3\n4 5\n"), "{bfile}");
    assert_eq!(automaton_with("count --terms-file - -n 20", &bfile).text(), "10946\n");
    automaton_with("gf --terms-file -", "0 1\n1 1\n3 2\n4 3\n").refused("line 3");
    for irregular in ["0 1,\n1 2,\n2 4,\n3 8,\n4 16,\n", "4\n0 1\n1 2\n2 4\n3 8\n"] {
        automaton_with("gf --terms-file -", irregular).refused("start with indices");
    }
}

#[test]
fn a_random_series_is_guessed_from_enough_terms() {
    let mut random = Random::from_seed(1);
    for _ in 0..200 {
        let (above, below) = (1 + random.index(9), random.index(7));
        let mut powers = |powers: std::ops::Range<usize>| -> String {
            powers.map(|power| format!("+({})*x^{power}", random.index(19) as i32 - 9)).collect()
        };
        let text = format!("(0{})/(2{})", powers(0..above), powers(1..below + 1));
        let series: RationalSeries = text.parse().unwrap();
        let known: Vec<BigRational> =
            series.terms().unwrap().take(2 * (above + below) + 4).collect();
        let guess = Reading::guess(Limits::default(), &known, 0).unwrap();
        assert_eq!(guess.series(), &series, "{text}");
    }
}

#[test]
fn readable_forms_are_the_usual_ones() {
    for (arguments, answer) in [
        ("closed-form --real --series x^3/((1-x)(1-x^3))", "floor(n/3)"),
        ("closed-form --real --series 1/((1-x)(1-x^2)(1-x^5))", "floor((n^2 + 8*n + 20)/20)"),
        ("gf --factored --series 1/((1-x)(1-x^2)(1-x^5))", "1/((1 - x)*(1 - x^2)*(1 - x^5))"),
        ("recurrence (a|bbb)* --format signature", "(1,0,1)"),
        // The leading term for parts of sizes sᵢ is n^(k−1)/((k−1)!·Π sᵢ), by Schur's theorem.
        ("asymptotic --series 1/((1-x^5)(1-x^6)(1-x^7)(1-x^11))", "a(n) ~ 1/13860 * n^3"),
        ("asymptotic --series 1/Product_{k=1..10}(1-x^k)", "a(n) ~ 1/1316818944000 * n^9"),
    ] {
        assert_eq!(automaton(arguments).text().trim(), answer);
    }
    assert!(automaton("growth --series 1/(1-x+3*x^2)").text().contains("rate: 1.732050807568877"));
    for series in SERIES {
        let factored = with_text("gf --factored --series", series).text();
        assert_eq!(terms("gf --series", &factored), terms("gf --series", series));
    }
}

#[test]
fn symbolic_moments_agree_with_numeric_ones() {
    let at_a_third = |formula: &str| -> RationalSeries {
        formula.replace('p', "(1/3)").parse().expect("a number is a series")
    };
    for game in ["[HT]*HH --first", "[HT]*HTH --first", "[HT]* --mark-word HT -n 9"] {
        let symbolic = automaton(&format!("stats {game} --weight H=p --weight T=1-p")).text();
        let numeric = automaton(&format!("stats {game} --weight H=1/3 --weight T=2/3")).text();
        let values = |answer: &str| -> Vec<_> {
            answer.lines().map(|line| at_a_third(line.split_once(": ").unwrap().1)).collect()
        };
        assert_eq!(values(&symbolic), values(&numeric), "{game}");
    }
    let waiting = automaton("stats [HT]*HH --first --weight H=p --weight T=1-p").text();
    assert!(waiting.contains("mean: (1 + p)/p^2\n"), "{waiting}");
}

fn real_form(series: &str, format: &str) -> String {
    terms(&format!("closed-form --real --format {format} --series"), series)
}

#[test]
#[ignore = "needs SymPy, PARI/GP and LaTeX"]
fn peers_read_the_real_forms() {
    let (mut for_sympy, mut for_pari, mut for_latex) =
        (String::new(), String::new(), String::new());
    let mut expected = String::new();
    for series in SERIES {
        for_sympy += &format!("closed-form\t{}\n", real_form(series, "sympy"));
        for_pari += &format!(
            "print(strjoin([bestappr({}, 10^15) | n <- [0..11]], \" \"));\n",
            real_form(series, "pari")
        );
        for_latex += &format!("\\[ {} \\]\n", real_form(series, "latex"));
        expected += &(terms("count -n 0..11 --series", series) + "\n");
    }
    assert_eq!(run(&mut python("read_formulas.py", ""), for_sympy.as_bytes()).text(), expected);
    assert_eq!(run(Command::new("gp").arg("-q"), for_pari.as_bytes()).text(), expected);
    let folder = tempfile::tempdir().unwrap();
    let document =
        format!("\\documentclass{{article}}\\begin{{document}}\n{for_latex}\\end{{document}}");
    let mut compile = shell("cat > a.tex && pdflatex -halt-on-error a.tex");
    run(compile.current_dir(&folder), document.as_bytes()).text();
}

#[test]
#[ignore = "needs the shared OEIS sample"]
fn formulas_of_the_oeis_give_its_terms() {
    /// How far an entry's terms may lie from where its formula puts them. Some formulas name no index,
    /// and some disagree with their entry's offset.
    const MOST_SHIFT: usize = 12;
    let (mut recurrences, mut recurrences_read) = (0, 0);
    for line in std::fs::read_to_string(sample("oeis.jsonl")).unwrap().lines() {
        let entry: serde_json::Value = serde_json::from_str(line).unwrap();
        let text = entry["text"].as_str().unwrap();
        let series = if entry["kind"] == "gf" {
            let series: RationalSeries = text.parse().unwrap();
            assert!(series.growth().is_ok(), "{text}");
            series
        } else {
            recurrences += 1;
            let Ok(reading) = Reading::of_recurrence(Limits::default(), text) else { continue };
            recurrences_read += 1;
            reading.series().clone()
        };
        let offset = entry["offset"].as_i64().unwrap();
        let number = |term: &serde_json::Value| term.as_str().unwrap().parse::<BigInt>().unwrap();
        let listed = entry["terms"].as_array().unwrap().iter().map(number).map(BigRational::from);
        let listed: Vec<_> = listed.skip((-offset).max(0) as usize).collect();
        let reach = offset.max(0) as usize + MOST_SHIFT + listed.len();
        let ours: Vec<_> = series.terms().unwrap().take(reach).collect();
        // A recurrence may start after its entry does, and the terms before its start are 0.
        let agrees = |window: &[BigRational]| {
            let zeros = window.iter().take_while(|&term| *term == BigRational::default()).count();
            let start = zeros.min(listed.len() / 2);
            window[start..] == listed[start..]
        };
        assert!(ours.windows(listed.len()).any(agrees), "{text}");
    }
    assert!(100 * recurrences_read >= 74 * recurrences, "{recurrences_read} of {recurrences}");
}

#[test]
fn a_formula_for_the_terms_is_no_series() {
    for text in ["a(n) = 2*n + 1", "b(k) = 1/(k+1)", "a(n) = 5", "n*(n+1)/2", "2k+1"] {
        with_text("gf --series", text).refused("n-th term");
    }
    for text in ["G.f.: f(x) = (1+x)^3", "A(x) = 1 + 2x + x^2"] {
        with_text("gf --recurrence", text).refused("--series");
    }
    for text in ["a(n) = 1/(1-x)", "G(t) = 1/(1-t)", "1/(1-n)"] {
        assert_eq!(terms("count -n 0..2 --series", text), "1 1 1");
    }
}

#[test]
fn terms_are_not_split_or_joined_in_silence() {
    for (text, cause) in [
        ("1/2, 1, 1 1/2, 2, 2 1/2, 3, …", "`1 1/2` has a space"),
        ("1/2,\n1,\n1 1/2,\n2", "`1 1/2` has a space"),
        ("1/2\n1\n1 1/2\n2", "one term on each line"),
        ("1\n1,5\n2\n2,5", "one term on each line"),
        ("1 0 0\n0 1 0\n0 0 1", "square"),
    ] {
        with_text("gf --terms", text).refused(cause);
    }
    for (text, warning) in [
        ("0,5\n1,5\n2,5\n3,5", "decimal commas"),
        ("1 1/2 2 1/2 3 1/2 4 1/2 5 1/2 6 1/2", "mixed number"),
        ("1 1 2 3\n5 8 13", "one after another"),
        ("0,1,1,2,3,6,8,13,21,34,55,89,144,233", "a(5) were 5 and not 6"),
        ("1/2,1,2,3,8,16,32,64,128", "a(3) were 4 and not 3"),
    ] {
        let run = with_text("gf --terms", text);
        assert!(run.code == Some(0) && run.err.contains(warning), "{text}: {run:?}");
    }
    for text in ["7,9,1,2,4,8,16,32", "0,0,0,1,1,1,1,1", "0 5\n1 5\n2 5", "1, 1, 2,\n3, 5, 8"] {
        assert!(!with_text("gf --terms", text).err.contains("warning"), "{text}");
    }
}

#[test]
fn an_offset_is_a_number_like_any_other() {
    assert_eq!(automaton("count --terms 1,2,4,8 --offset 1e3 -n 1004").text(), "16\n");
    assert_eq!(automaton("count --terms 1,2,4,8 --offset -1e1 -n 0").text(), "1024\n");
}

#[test]
fn a_b_file_of_other_values_than_integers_gets_one_warning() {
    let warnings = |flag| {
        let run = automaton(&format!("count a* --weight a={flag} -n 0..3 --format bfile"));
        run.err.matches("only integers").count()
    };
    assert_eq!(["-2", "1/2", "p"].map(warnings), [0, 1, 1]);
}

#[test]
#[ignore = "needs NumPy, SymPy and PARI/GP"]
fn matrices_are_read_as_peers_print_them() {
    let script = r#"m = matrix(24, 24, i, j, ((24*(i-1) + j-1) % 7 - 2)/4);
        for(n = 0, 5, print(trace(m^n)));
        print("---"); print(m); print("---"); printp(m);
        "#;
    let from_pari = run(Command::new("gp").arg("-q"), script.as_bytes()).text();
    let (traces, from_pari) = from_pari.split_once("---\n").unwrap();
    let from_python = run(&mut python("print_matrices.py", ""), b"").text();
    for text in from_pari.split("---\n").chain(from_python.split("---\n")) {
        let read = end_to_end::automaton_with("count --matrix - --closed -n 0..5", text);
        assert!(read.err.is_empty() && read.text() == traces, "{text}");
    }
}

#[test]
fn a_system_of_recurrences_points_to_a_matrix() {
    automaton("gf --recurrence a(n)=a(n-1)+b(n-1);b(n)=a(n-1);a(0)=1;b(0)=1").refused("--matrix");
    assert!(!automaton("gf --recurrence a(n)=a(n-1)+b(n-1);a(0)=1").err.contains("--matrix"));
}

#[test]
#[ignore = "needs SymPy and PARI/GP"]
fn peers_read_a_formula_without_corrections() {
    let formula = |format: &str| {
        automaton(&format!("closed-form [01]*011 --eventually --format {format}")).text()
    };
    let for_sympy = format!("closed-form\t{}", formula("sympy"));
    let values = run(&mut python("read_formulas.py", ""), for_sympy.as_bytes()).text();
    assert!(values.ends_with(" 1 2 4 8 16 32 64 128 256\n"), "{values}");
    let for_pari = format!("n = 10;\n{}", formula("pari"));
    assert_eq!(run(Command::new("gp").args(["-q", "-f"]), for_pari.as_bytes()).text(), "128\n");
}
