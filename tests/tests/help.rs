//! Runs the examples in both programs' help, and reads their man pages.

use end_to_end::{program, run, shell};

const PROGRAMS: [&str; 2] = ["coprime", "automaton"];

/// The files that the examples read.
const SET_UP: &str = "
    automaton show '(a|bb)*' --format json -o machine.json
    for name in machine answer solution; do automaton show '(a|bb)*' --format jff -o $name.jff; done
    automaton list '(a|bb)*' -n 3 -o words.txt
    coprime list 3 --format csv -o pairs.csv";

fn output(name: &str, arguments: &str) -> String {
    run(&mut program(name, arguments.split_whitespace()), b"").text()
}

/// The help of a program, and then of each of its commands.
fn helps(name: &str) -> Vec<String> {
    let overview = output(name, "--help");
    let listing = overview.split("Commands:\n").nth(1).unwrap().split("\n\n").next().unwrap();
    let commands = listing.lines().filter_map(|line| line.strip_prefix("  ")?.split(' ').next());
    let commands = commands.filter(|command| !["", "help"].contains(command));
    let helps = commands.map(|command| output(name, &format!("{command} --help")));
    [overview.clone()].into_iter().chain(helps).collect()
}

fn examples(help: &str) -> Vec<&str> {
    let lines = help.lines().skip_while(|line| !line.starts_with("Example")).skip(1);
    lines.take_while(|line| !line.trim().is_empty()).map(str::trim).collect()
}

#[test]
fn every_command_has_examples_that_succeed() {
    let folder = tempfile::tempdir().unwrap();
    run(shell(SET_UP).current_dir(&folder), b"").text();
    for help in PROGRAMS.into_iter().flat_map(helps) {
        assert!(!examples(&help).is_empty(), "{help}");
        for example in examples(&help) {
            let script = r#"bash -o pipefail -c "$EXAMPLE" >/dev/null || echo "$EXAMPLE""#;
            let done = run(shell(script).env("EXAMPLE", example).current_dir(&folder), b"");
            assert_eq!(done.text(), "", "this example fails");
        }
    }
}

#[test]
#[ignore = "needs groff"]
fn the_man_pages_have_every_example_and_every_flag() {
    for name in PROGRAMS {
        let page = run(
            &mut shell(&format!("{name} man | groff -k -man -ww -Tutf8 -P-cbou -rHY=0 2>&1")),
            b"",
        )
        .text();
        assert!(!page.contains("troff:"), "{page}");
        for help in helps(name) {
            let flags = help.split_whitespace().filter(|word| word.starts_with("--"));
            let flags = flags.map(|flag| flag.trim_end_matches(|c: char| !c.is_alphabetic()));
            for expected in examples(&help).into_iter().chain(flags) {
                assert!(page.contains(expected), "{name} lacks {expected}");
            }
        }
    }
}
