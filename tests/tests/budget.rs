//! All work heeds its limits, and can be cancelled without harm.

use std::cell::Cell;
use std::rc::Rc;

use automaton::cancel::{Cancelled, run_until};
use end_to_end::jobs::{self, Question};
use end_to_end::{automaton, automaton_with, run, shell};

/// Asks, and cancels at one checkpoint. Also gives the number of checkpoints passed.
fn ask_until(question: &Question, last: u64) -> (Result<String, Cancelled>, u64) {
    let passed = Rc::new(Cell::new(0));
    let counter = passed.clone();
    let answer = run_until(move || counter.replace(counter.get() + 1) == last, question);
    (answer.map(|answer| format!("{answer:?}")), passed.get())
}

#[test]
fn a_cancelled_question_can_be_asked_again() {
    for job in jobs::all() {
        let prepare = || (job.prepare)(job.sizes[0]);
        let (expected, checkpoints) = ask_until(&prepare(), u64::MAX);
        assert!(checkpoints >= 8 && !expected.as_ref().unwrap().starts_with("Err"), "{}", job.name);
        // Tables that are built once for the process make later runs a little shorter.
        for eighths in 0..7 {
            let question = prepare();
            assert_eq!(
                ask_until(&question, checkpoints * eighths / 8).0,
                Err(Cancelled),
                "{}",
                job.name
            );
            assert_eq!(ask_until(&question, u64::MAX).0, expected, "{}", job.name);
        }
    }
}

const COMMANDS: [&str; 18] = [
    "count",
    "list",
    "nth",
    "rank",
    "sample",
    "match",
    "regex",
    "equiv",
    "subset",
    "overlap",
    "unambiguous",
    "show",
    "gf",
    "closed-form",
    "recurrence",
    "growth",
    "asymptotic",
    "stats",
];

#[test]
fn every_command_is_walked() {
    let help = automaton("--help").text();
    let listed = help.split("Commands:\n").nth(1).unwrap().split("\n\n").next().unwrap().lines();
    let names = listed.filter_map(|line| line.strip_prefix("  ")?.split(' ').next());
    assert!(names.filter(|name| !["", "help", "completions", "man"].contains(name)).eq(COMMANDS));
}

/// What a command needs after its language.
fn operands(command: &str) -> String {
    match command {
        "nth" => " 1e100".to_owned(),
        "list" => " --from 1e100".to_owned(),
        "rank" | "match" => format!(" {}", "ab".repeat(100)),
        "equiv" | "subset" => " b".to_owned(),
        "overlap" => " [ab]{70}".to_owned(),
        _ => String::new(),
    }
}

#[test]
fn every_change_of_a_huge_language_meets_a_tiny_limit() {
    let changes = [
        "",
        " --and [ab]*",
        " --or b",
        " --minus b",
        " --avoid bbb",
        " --not",
        " --first",
        " --search",
        " --substrings",
        " --shuffle b",
    ];
    // A regex as written has no changes.
    for command in COMMANDS.into_iter().filter(|&command| command != "unambiguous") {
        for change in changes {
            for limit in ["--max-states", "--max-steps"] {
                let arguments = format!(
                    "{command} (?=[ab]*b[ab]{{60}})[ab]*a[ab]{{60}}{}{change} {limit} 10",
                    operands(command)
                );
                automaton(&arguments).refused(limit);
            }
        }
    }
    automaton("show [ab]{60}a[ab]* --reverse --max-states 1000").refused("--max-states");
    for limit in ["--max-states", "--max-steps", "--max-memory"] {
        automaton(&format!("unambiguous [ab]*a[ab]{{600}} {limit} 10")).refused(limit);
    }
    automaton("unambiguous a{4000000000}").refused("--max-states");
    automaton("show [ab]*a[ab]{60} --max-memory 1").refused("--max-memory");
    automaton("regex [ab]*a[ab]{9}b[ab]*c --max-regex-size 3").refused("--max-regex-size");
    automaton("show ((((((a)))))) --max-nesting 3").refused("--max-nesting");
}

#[test]
fn every_kind_of_arithmetic_meets_a_tiny_limit() {
    let weights = ["", " --weight a=0.3", " --weight a=1e-1000"];
    let mut commands = Vec::new();
    for weight in weights {
        for lengths in ["1e6", "1e17..2e17"] {
            for marks in ["", " --mark a", " --mark-word aa"] {
                commands.push(format!("count (a|bb)* -n {lengths}{weight}{marks}"));
                commands.push(format!("count (a|bb)* -n {lengths}{weight}{marks} --mod 7"));
            }
        }
        for lengths in ["1e6", "0..1e6"] {
            commands.push(format!("sample (a|bb)* -n {lengths}{weight}"));
            commands.push(format!("sample (a|bb)* -n {lengths}{weight} --length-first --seed 1"));
        }
        for command in ["gf", "closed-form", "recurrence", "growth", "asymptotic"] {
            commands.push(format!("{command} (a|b{{300}})*{weight}"));
        }
        commands.push(format!("gf (a|b{{300}})*{weight} --mark a"));
        commands.push(format!("gf (a|b{{300}})*{weight} --steps"));
        commands.push(format!("gf (a|b{{300}})*{weight} --as-written"));
        commands.push(format!("stats (a|bb)* -n 0..1e4{weight} --mark-word aa"));
    }
    for subject in ["--series 1/(1-x-x^2)^300", "--recurrence a(n)=a(n-1)+n^100;a(0)=1"] {
        for command in
            ["count -n 1e6", "gf", "closed-form", "recurrence", "growth", "asymptotic", "stats"]
        {
            commands.push(format!("{command} {subject}"));
        }
    }
    commands.extend(
        [
            "count --series 1/(1-x) -n 1e17..2e17",
            "count (a|bb)* -n 1e6 --weight a=p",
            "sample a -n 0..1000000 --weight a=0.3",
            "sample (a|bb)* -n 1e6 --distinct",
            "list (a|bb)* -n 1e6 --from 1e1000",
            "nth (a|bb)* -n 1e6 1e1000",
            "stats (a|b{300})* --weight ab=1/3",
        ]
        .map(String::from),
    );
    for command in commands {
        let run = automaton(&format!("{command} --max-arithmetic 1000"));
        let is_refused = run.err.contains("--max-arithmetic") || run.err.contains("too large");
        assert!(run.code == Some(2) && is_refused, "{command}: {run:?}");
    }
    automaton_with("rank (a|bb)* - --max-arithmetic 1000", &"b".repeat(100_000))
        .refused("--max-arithmetic");
}

#[test]
fn long_weighted_words_are_drawn_at_the_default_limits() {
    assert_eq!(automaton("sample a -n 0..1000000 --weight a=0.3").text(), "a\n");
    let dna = automaton("sample [ACGT]* -n 50000 --weight AT=0.3 --weight CG=0.2 --seed 1").text();
    // 30,000 are expected, with a standard deviation of 110.
    assert!(dna.len() == 50_001 && dna.matches(['A', 'T']).count().abs_diff(30_000) < 500);
}

#[test]
fn weights_and_marks_need_no_dfa() {
    let late = "[ab]*a[ab]{40} -n 50..51";
    let weights = [49, 50].map(|free| format!("{}\n", 2 * 3u128.pow(free)));
    assert_eq!(automaton(&format!("count {late} --weight a=2")).text(), weights.concat());
    assert!(
        automaton(&format!("count {late} --mark a"))
            .text()
            .starts_with("50\t0\t0\n50\t1\t1\n50\t2\t49\n")
    );
    assert!(automaton(&format!("stats {late}")).text().ends_with("mean: 152/3\nvariance: 2/9\n"));
    let word = automaton(&format!("sample {late} --weight a=0.001 --max-states 50000")).text();
    assert!([51, 52].contains(&word.len()) && word.as_bytes()[word.len() - 42] == b'a', "{word}");
}

#[test]
fn every_length_of_a_far_range_is_printed() {
    let lengths = (u128::from(u64::MAX) - 1..).take(4);
    let expected: String = lengths.map(|length| format!("{length}\t0\t0\n")).collect();
    assert_eq!(
        automaton("count a{3} -n 18446744073709551614..18446744073709551617 --mark a").text(),
        expected
    );
    for subject in ["--series '1/(1-x)'", "'a*'", "'a*' --weight a=1"] {
        let first =
            run(&mut shell(&format!("automaton count {subject} -n 1e17..2e17 | head -n 3")), b"");
        assert_eq!(first.text(), "1\n1\n1\n");
    }
}

#[test]
fn an_empty_export_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    let count = |name: &str| {
        std::fs::write(folder.path().join(name), "\n").unwrap();
        automaton(&format!("count --file {}", folder.path().join(name).display()))
    };
    ["a.json", "a.JFF", "a.dot"]
        .map(count)
        .into_iter()
        .for_each(|run| run.refused("the file is empty"));
    assert_eq!(count("a.att").text(), "0\n");
}

#[test]
#[cfg(target_os = "linux")]
fn only_a_whole_list_widens_its_pipe() {
    use std::io::Read;
    let pipe_bytes = |arguments: &str| {
        let mut command = end_to_end::program("coprime", arguments.split(' '));
        let mut child = command.stdout(std::process::Stdio::piped()).spawn().unwrap();
        let mut pipe = child.stdout.take().unwrap();
        pipe.read_to_end(&mut Vec::new()).unwrap();
        assert!(child.wait().unwrap().success());
        rustix::pipe::fcntl_getpipe_size(&pipe).unwrap()
    };
    let usual = pipe_bytes("count 5");
    assert!(pipe_bytes("list 5") > usual);
    assert_eq!(["list 5 --shard 0/2", "list 5 --sorted --shard 0/2"].map(pipe_bytes), [usual; 2]);
}
