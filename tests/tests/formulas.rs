//! Generating functions and their formats, read back by the programs that they are for.

use std::process::Command;

use end_to_end::{automaton, automaton_with, coprime, python, run, shell};

/// Between them these have every kind of root.
const LANGUAGES: [&str; 22] = [
    "[a&&b]",
    "()",
    "a|[ab]{3}",
    "(a|bb)*",
    "(aaa)*",
    "(aaaa)*b?",
    "(a{5})*|(b{7})*",
    "a*b*c*",
    "[ab]*c[ab]*",
    "[01]*1[01]{2}",
    "(0[01]|10*1[01])*",
    "(a|bb)*c(a|bb)*",
    "([ab][cde])*|abc",
    "[01]* --avoid 111",
    "(a|bb|ccc)*d(a|bb|ccc)*",
    "[01]* --avoid 111111",
    "(a|b{5})*c(a|b{5})*|[ab]*",
    "[ab]+",
    "(a|bbbb)*",
    "[HT]*HTH --first --weight H=1/3 --weight T=2/3",
    "(a|bb)*c? --weight a=0.5 --weight b=-1/4",
    "(a|b{5})* --weight a=1/2",
];

fn formula(command: &str, language: &str, format: &str) -> String {
    automaton(&format!("{command} {language} --format {format}")).text().trim().to_owned()
}

fn counts(language: &str) -> String {
    automaton(&format!("count {language} -n 0..11")).text().lines().collect::<Vec<_>>().join(" ")
        + "\n"
}

#[test]
fn answers_are_in_their_usual_forms() {
    const PAPER: &str = "(0(0+1)+(10*1(0+1)))* --syntax textbook";
    let answers = [
        (format!("gf {PAPER}"), "(1 - x)/(1 - x - 2*x^2)"),
        (
            format!("gf {PAPER} --format json"),
            r#"{"numerator": ["1", "-1"], "denominator": ["1", "-1", "-2"]}"#,
        ),
        (format!("closed-form {PAPER}"), "(2^n + 2*(-1)^n)/3"),
        ("gf a*a*".into(), "1/(1 - x)"),
        ("gf (a*)*".into(), "1/(1 - x)"),
        ("gf [01]* --avoid 11 --mark 1".into(), "(1 + u*x)/(1 - x - u*x^2)"),
        ("count [01]* --avoid 11 --mark 1 -n 4".into(), "0\t1\n1\t4\n2\t3"),
        (
            "growth a*b*c* --format json".into(),
            r#"{"kind": "polynomial", "degree": 2, "entropy": "0"}"#,
        ),
        (
            "growth (a|bb)* --digits 20".into(),
            "exponential\nrate: 1.61803398874989484820\nentropy: 0.69424191363061730173 bits per symbol",
        ),
        // The Fibonacci number F(10^18) is 209783453 modulo 10^9 + 7.
        ("count (a|bb)* -n 999999999999999999 --mod 1_000_000_007".into(), "209783453"),
    ];
    answers
        .into_iter()
        .for_each(|(arguments, answer)| assert_eq!(automaton(&arguments).text().trim(), answer));
    for language in LANGUAGES {
        assert_eq!(
            automaton(&format!("gf {language} --steps")).text().lines().last(),
            Some(&*formula("gf", language, "text"))
        );
        for format in ["text", "latex", "sympy", "pari", "json"] {
            for (command, flag) in [("gf", "--series"), ("recurrence", "--recurrence")] {
                let printed = formula(command, language, format);
                assert_eq!(
                    automaton_with(&format!("count {flag} - -n 0..11"), &printed)
                        .text()
                        .trim()
                        .replace('\n', " "),
                    counts(language).trim()
                );
            }
        }
        let commands = ["gf", "closed-form", "recurrence", "growth", "asymptotic", "stats"];
        for command in
            commands.into_iter().filter(|&command| command != "stats" || !language.contains("=-"))
        {
            assert!(
                serde_json::from_str::<serde_json::Value>(&formula(command, language, "json"))
                    .unwrap()
                    .is_object()
            );
        }
    }
}

#[test]
fn the_derivation_reaches_the_counts() {
    let text = coprime("derive").text();
    for step in
        ["G(X) = (1 - X)/(1 - X - 2*X^2)", "l_k = (2^k + 2*(-1)^k)/3", "a_n = 2*(4^(n - 1) - 1)/3"]
    {
        assert!(text.contains(step), "{text}");
    }
    assert!(coprime("derive --field 3").text().ends_with("a_n = 3*9^(n - 1) - 1\n"));
}

#[test]
#[ignore = "needs SymPy"]
fn sympy_reads_its_format() {
    let (mut formulas, mut expected) = (String::new(), String::new());
    for language in LANGUAGES {
        for command in ["gf", "closed-form", "recurrence"] {
            formulas += &format!("{command}\t{}\n", formula(command, language, "sympy"));
            expected += &counts(language);
        }
    }
    // A mark that weighs 3 is three letters.
    formulas += &format!("gf\t{}\n", formula("gf", "(a|bc)* --mark b", "sympy"));
    expected += &counts("(a|[bde]c)*");
    for language in ["[01]* --avoid 111", "(a|bbbb)*", "[01]* --avoid 111111"] {
        formulas += &format!("far\t{}\n", formula("closed-form", language, "sympy"));
        expected += &format!("{}\n", &automaton(&format!("count {language} -n 1000")).text()[..10]);
    }
    assert_eq!(run(&mut python("read_formulas.py", ""), formulas.as_bytes()).text(), expected);
}

#[test]
#[ignore = "needs PARI/GP"]
fn pari_reads_its_format() {
    let (mut script, mut expected) =
        ("show(f) = print(strjoin([f(n) | n <- [0..11]], \" \"));\n".to_owned(), String::new());
    for language in LANGUAGES {
        let [series, closed, recurrence] =
            ["gf", "closed-form", "recurrence"].map(|command| formula(command, language, "pari"));
        script += &format!(
            "show(n -> polcoef(({series}) + O(x^20), n));\nshow(n -> {closed});\n{recurrence}\nshow(a);\n"
        );
        expected += &counts(language).repeat(3);
    }
    script +=
        &format!("print({}[2] - (1 + sqrt(5))/2 < 0);\n", formula("growth", "(a|bb)*", "pari"));
    expected += "1\n";
    for q in [2, 3, 4, 5, 7, 9, 16, 251, 256] {
        let text = coprime(&format!("derive --field {q}")).text();
        let derived = text.rsplit("a_n = ").next().unwrap().trim();
        script += &format!(
            "q = {q}; print([{derived} == q*(q-1)^3*(q^(2*n-2) - 1)/(q^2 - 1) + (q-1)*(q-2) | n <- [1..3]]);\n"
        );
        expected += "[1, 1, 1]\n";
    }
    assert_eq!(run(Command::new("gp").arg("-q"), script.as_bytes()).text(), expected);
}

#[test]
#[ignore = "needs LaTeX"]
fn latex_compiles() {
    let each = |language| {
        ["gf", "closed-form", "recurrence", "growth"]
            .map(|command| format!("\\[ {} \\]\n", formula(command, language, "latex")))
    };
    let body = LANGUAGES.map(each).concat().concat()
        + &format!("${}$", formula("gf", "(a|bb)* --mark b", "latex"));
    let derivations =
        [2, 4, 11].map(|q| coprime(&format!("derive --field {q} --format latex")).text());
    for document in derivations
        .into_iter()
        .chain([format!("\\documentclass{{article}}\\begin{{document}}\n{body}\\end{{document}}")])
    {
        let folder = tempfile::tempdir().unwrap();
        run(
            shell("cat > a.tex && pdflatex -halt-on-error a.tex").current_dir(&folder),
            document.as_bytes(),
        )
        .text();
        assert!(folder.path().join("a.pdf").exists());
    }
}

#[test]
fn weights_are_taken_or_refused_by_name() {
    for (arguments, answer) in [
        (
            "stats [HT]*(THH|HHH) --first --and [HT]*THH --weight HT=1/2 --format json",
            r#""total": "7/8""#,
        ),
        ("stats [ab]*", "total: diverges"),
        ("stats a* --weight a=0 -n 3", "mean: undefined"),
        ("stats --series x/(2-x)", "mean: 2\nvariance: 2"),
        ("count [ab]* --weight a=1/4 --weight b=1/2", "4\n"),
        ("count [ab]* --weight a=1/2 --weight b=1/2", "infinite"),
        ("count [ab]* --weight a=-1 --weight b=3 -n 5", "32\n"),
        ("count a* --weight a=1/2 -n 1e18 --mod 7", "4\n"),
        ("count [ab]* --mark-word aa -n 3", "0\t5\n1\t2\n2\t1\n"),
        ("count [ab]* --mark-word aa --weight a=p -n 2", "1 + 2*p + p^2*u"),
        ("count [ab]* --weight a=p -n 2", "1 + 2*p + p^2"),
        (
            "gf a|b --weight a=gamma --weight b=I --format sympy",
            "Symbol('gamma')*x + Symbol('I')*x",
        ),
        (
            "gf a|bb --weight a=p --mark b --format json",
            r#"{"variables": ["p", "u"], "numerator": [[["0"]], [["0"], ["1"]], [["0", "0", "1"]]]"#,
        ),
        (
            "gf [%_]* --weight %=p --steps --format latex",
            r"\texttt{[\symbol{37}\symbol{95}]*} & \mapsto \frac{1}{1 - x - p x}",
        ),
        ("growth a* --weight a=1/8", "rate: 0.125\nentropy: -3 bits"),
        ("sample [ab]{3} --weight a=0", "bbb"),
    ] {
        let printed = automaton(arguments).text();
        assert!(printed.contains(answer), "{arguments}: {printed}");
    }
    for (arguments, cause) in [
        ("stats a* --weight a=-1/2", "negative"),
        ("sample a* -n 2 --weight a=-1/2", "negative"),
        ("sample a* -n 2 --weight a=0", "no word of these lengths has a weight"),
        ("closed-form a* --weight a=p", "p is a variable"),
        ("gf a* --weight a=x", "x stands for the length"),
        ("gf a* --weight a=u --mark a", "another name"),
        ("gf a* --weight b=2", "not in the alphabet"),
        ("gf a* --weight a=2 --weight a=3", "two weights"),
        ("gf [ab]* --weight a=2,b=3", "a weight of its own"),
        ("gf a* --weight a=1,5", "expected an integer"),
        (
            "gf abcde --weight a=a --weight b=b --weight c=c --weight d=d --weight e=e",
            "4 variables",
        ),
        ("count a* --weight a=1/2 -n 3 --mod 4", "no inverse"),
        ("count a* --weight a=1/2 -n 1e12", "too large"),
        ("gf a* --series x", "in place of a language"),
    ] {
        automaton(arguments).refused(cause);
    }
    let hinted = run(&mut shell("automaton closed-form '1/(1-x-x^2)' 2>&1"), b"").text();
    assert!(hinted.contains("use --series"), "{hinted}");
}

#[test]
#[ignore = "needs PARI/GP"]
fn pari_solves_the_same_linear_systems() {
    let mut random = automaton::Random::from_seed(1);
    let mut script = String::new();
    for states in 1..=12 {
        let json = end_to_end::random_automaton(states, &mut random);
        let ask = |arguments: &str| {
            automaton_with(&format!("{arguments} --file - --format pari"), &json).text()
        };
        script += &end_to_end::pari_system(&json);
        let function = ask("gf --weight 0=p --weight 1=q");
        script += &format!("print(walks(p*x, q*x) == {});\n", function.trim());
        script += "f = walks(x/3, x/2); t = subst(f, x, 1); if (t, m = subst(f', x, 1)/t);\n";
        let stats = ask("stats --weight 0=1/3 --weight 1=1/2");
        script += &format!(
            "s = {}; print(s[1] == t && (!t || s[2..3] == [m, subst(f'', x, 1)/t + m - m^2]));\n",
            stats.trim()
        );
    }
    assert_eq!(run(Command::new("gp").arg("-q"), script.as_bytes()).text(), "1\n".repeat(24));
}

#[test]
fn a_weight_has_no_function() {
    let weigh = |value: &str| automaton_with(&format!("count a -n 1 --weight a={value}"), "");
    for value in ["sqrt(2)/2", "exp(-t)", "f(t)", "Sqrt[2]/2", "1-log\tp", "p*gamma(1-p)"] {
        weigh(value).refused("looks like a function");
    }
    for (value, expanded) in
        [("p(1-p)", "p - p^2\n"), ("p(1-q)", "p - p*q\n"), ("rho(1-rho)", "rho - rho^2\n")]
    {
        assert_eq!(weigh(value).text(), expanded);
    }
}

#[test]
fn weights_that_may_be_mistakes_get_a_remark() {
    assert!(automaton("gf [01]* --weight 11=u").err.contains("not as a substring"));
    assert!(automaton("stats [HT]* --weight H=1/2").err.contains("'T' has no weight"));
    assert_eq!(automaton("stats [HT]* --weight HT=1/2").err, "");
}

#[test]
fn a_faulty_markov_table_is_refused_by_its_context() {
    let count = |table: &str| end_to_end::automaton_with("count aab --markov - -n 3", table);
    for table in [
        "a b\n1/2 1/2\na 1/3 2/3\nb 1 0",
        "c,a,b\nstart,1/2,1/2\na,1/3,2/3\nb,1,0",
        ",b,a\n,0.5,0.5\na,2/3,1/3\nb,0,1",
        "context;a;b\r\nstart;1/2;1/2\r\na;1/3;2/3\r\nb;1;0",
        "a b\nε 1/3 2/3\naa 0 1\nab 0 1\nba 0 1\nbb 0 1",
    ] {
        assert_eq!(count(table).text(), "1/9\n", "{table}");
    }
    for (table, cause) in [
        ("a b\na 1 0\nb 1 0", "the empty context, which starts a word, has no row"),
        ("a b\n1 0\naa 0 1\nbb 1 0", "`ab` has no row"),
        ("a b\n1 0\na 0.3 0.6\nb 1 0", "`a` has probabilities that sum to 9/10"),
        ("a b\n1 0\na p q\nb 1 0", "`a` has probabilities that sum to"),
        ("a b\n1 0\na 2 -1\nb 1 0", "`a` has the negative"),
        ("a b\n1 0\na 1\nb 1 0", "`a` needs 2 probabilities"),
        ("a b\n1 0\n0 1", "has two rows"),
        ("a b\n1 0\nc 1 0", "line 3: the context `c`"),
        ("0.5 0.5\n0.5 0.5", "line 1: the first row must list the letters"),
    ] {
        count(table).refused(cause);
    }
}

#[test]
fn uniform_letters_share_what_is_left_before_any_mark() {
    assert_eq!(
        automaton("count [abc]* --weight a=1/2 --uniform --mark b -n 1").text(),
        "0\t3/4\n1\t1/4\n"
    );
    assert_eq!(automaton("count a --unicode --uniform").text(), "1/1112064\n");
    assert_eq!(automaton("sample a|b* --weight a=1 --uniform --minus b{0}").text(), "a\n");
    automaton("count [abc]* --weight ab=2/3 --uniform").refused("sum to 4/3");
    automaton("count [ab]* --weight-word ab=2 --weight-word ab=3 -n 2").refused("two weights");
}
