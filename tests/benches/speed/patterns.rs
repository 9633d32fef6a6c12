//! Comparisons of languages against Z3 and Mata, and the search patterns of ua-parser.

use std::process::{Command, Stdio};

use automaton::file::Reader;
use automaton::input::{Options, Request};
use end_to_end::engines::{Engine, Verdict};
use end_to_end::{peer, program, programs, python, run, sample};

use crate::measure::{best, interleaved, peer_time, present, seconds};

/// What Z3 gets for one comparison, and we for one command on a search pattern.
const SECONDS: &str = "10";

pub fn comparisons() {
    let has_z3 = present(python("z3_equiv.py", SECONDS).args(["a", "a"]), "Z3");
    for (first, second, verdict) in [
        ("[ab]*a[ab]{10}", "[ab]*a[ab]{10}|[ab]*aa[ab]{9}", "equal"),
        ("[ab]*a[ab]{25}", "[ab]*a[ab]{25}|[ab]*aa[ab]{24}", "equal"),
        ("[ab]*a[ab]{25}", "[ab]*aa[ab]{24}", "different"),
        ("[a-z]*foo[a-z]{0,100}bar[a-z]*", "[a-z]*foo[a-z]{0,99}bar[a-z]*", "different"),
    ] {
        let ours = best(|| {
            let (time, answer) =
                seconds(|| run(&mut program("automaton", ["equiv", first, second]), b""));
            assert_eq!(answer.code, Some(i32::from(verdict != "equal")));
            time
        });
        println!("equiv {first} {second}: {ours:.3} s");
        if has_z3 {
            let printed = run(python("z3_equiv.py", SECONDS).args([first, second]), b"").text();
            let (time, answer) = printed.trim().split_once(' ').expect("a time and an answer");
            assert!([verdict, "unknown"].contains(&answer));
            println!("  Z3: {:.3} s, {answer}", time.parse::<f64>().expect("a time"));
        }
    }
}

/// Both sides leave out the reading of the files.
pub fn inclusions() {
    let Some(mata) = std::env::var_os("MATA_PYTHON").filter(|_| sample("inclusion").is_dir())
    else {
        return println!(
            "MISSING: the inclusion samples, or MATA_PYTHON, a Python that has libmata"
        );
    };
    let mut totals = [0.0; 2];
    for name in ["bakery", "lopsided", "medium", "small"] {
        for sides in [["left", "right"], ["right", "left"]] {
            let paths = sides.map(|side| sample(&format!("inclusion/{name}-{side}.json")));
            let files = paths.each_ref().map(|path| {
                let text = std::fs::read_to_string(path).expect("the sample is there");
                Reader::new().read(&text).expect("it is an automaton").nfa
            });
            let decide = || {
                let request =
                    Request::new(files.to_vec(), Options::default()).and_then(Request::build);
                let languages = request.expect("the files suit each other").languages;
                seconds(|| {
                    languages[0].word_not_in(&languages[1]).expect("it is within the limits")
                })
            };
            let answer = if decide().1.is_none() { "yes" } else { "no" };
            let theirs = || {
                peer_time(Command::new(&mata).arg(peer("mata_subset.py")).args(&paths), b"", answer)
            };
            let times = interleaved([&|| decide().0, &theirs]);
            println!(
                "{name}, {} in {}: {answer}, {:.4} s; Mata {:.4} s",
                sides[0], sides[1], times[0], times[1]
            );
            totals = [totals[0] + times[0], totals[1] + times[1]];
        }
    }
    println!(
        "total: {:.3} s; Mata {:.3} s; ratio {:.2}",
        totals[0],
        totals[1],
        totals[1] / totals[0]
    );
}

/// The seconds of a command on a search pattern, and its output unless it failed or ran out of time.
fn search(arguments: &[&str], pattern: &str) -> (f64, Option<String>) {
    let mut command = Command::new("timeout");
    command.arg(SECONDS).arg(programs().join("automaton")).args(arguments);
    command.args(["--search", "--syntax", "python", "--", pattern]);
    command.stdout(if arguments[0] == "show" { Stdio::null() } else { Stdio::piped() });
    let (time, output) = seconds(|| command.stderr(Stdio::piped()).output().expect("it starts"));
    // A pattern that is anchored at both ends may rightly have no word of the length.
    let is_answer =
        output.status.success() || output.stderr.starts_with(b"error: there is no word");
    (time, is_answer.then(|| String::from_utf8_lossy(&output.stdout).into_owned()))
}

pub fn gaps() {
    let lines = run(&mut python("corpora.py", "ua-parser"), b"").text();
    let patterns: Vec<String> =
        lines.lines().map(|line| serde_json::from_str(line).expect("it is JSON")).collect();
    let one =
        |pattern: &String| [search(&["show"], pattern), search(&["sample", "-n", "200"], pattern)];
    // One half on each of two cores.
    let (early, late) = patterns.split_at(patterns.len() / 2);
    let results: Vec<_> = std::thread::scope(|scope| {
        let halves =
            [early, late].map(|half| scope.spawn(move || Vec::from_iter(half.iter().map(one))));
        halves.into_iter().flat_map(|half| half.join().expect("it does not panic")).collect()
    });
    let words = |[_, (_, sample)]: &[(f64, Option<String>); 2]| {
        sample.iter().flat_map(|text| text.lines()).map(String::from).collect()
    };
    let words: Vec<Vec<String>> = results.iter().map(words).collect();
    for answer in Engine::Python.ask(patterns.iter().zip(&words)) {
        assert!(!answer.expect("Python takes the pattern").contains(&Verdict::Nothing));
    }
    let share = |commands: &[usize]| {
        let answered =
            results.iter().filter(|result| commands.iter().all(|&at| result[at].1.is_some()));
        100.0 * answered.count() as f64 / results.len() as f64
    };
    for (at, name) in ["show", "sample -n 200"].into_iter().enumerate() {
        let mut times: Vec<f64> = results.iter().map(|result| result[at].0).collect();
        times.sort_by(f64::total_cmp);
        println!("{name}: {:.1}% answered, median {:.3} s", share(&[at]), times[times.len() / 2]);
    }
    println!("both: {:.1}% of {} patterns", share(&[0, 1]), patterns.len());
}
