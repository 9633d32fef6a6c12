//! The `automaton` program against automata-lib, maskprocessor, dk.brics.automaton and FLINT.

use std::process::Command;

use automaton::Random;
use end_to_end::{automaton, peer, program, python, random_automaton, run, shell};

use crate::measure::{
    best, interleaved, peak_memory, peer_time, present, process, seconds, stream,
};

const PAPER: &str = "(0(0|1)|10*1(0|1))*";
const BRICS: &str = "/usr/share/java/automaton.jar";

fn ours(arguments: &str) -> Command {
    program("automaton", arguments.split(' '))
}

fn has_python(package: &str) -> bool {
    present(
        Command::new(python("", "").get_program()).args(["-c", &format!("import {package}")]),
        package,
    )
}

fn paper_as_json() -> Vec<u8> {
    automaton(&format!("show {PAPER} --format json")).bytes()
}

pub fn words() {
    // The paper's Lemma 2, at an even length.
    let count = |length: u32| 2u64.pow(length).div_ceil(3);
    let (list, mut bytes) = (format!("list {PAPER} -n 28"), 0);
    stream(&mut ours(&list), |piece| bytes += piece.len() as u64);
    assert_eq!(bytes, 29 * count(28));
    let time = best(|| process(&mut ours(&list))) * 1e9 / count(28) as f64;
    let memory = [20, 32].map(|length| peak_memory(&ours(&format!("list {PAPER} -n {length}"))));
    println!(
        "list at length 28: {time:.2} ns a word; {} at length 20, {} at 32",
        memory[0], memory[1]
    );
    if has_python("automata") {
        let theirs = best(|| {
            peer_time(&mut python("automata_lib.py", "listing"), &paper_as_json(), count(20))
        });
        println!("automata-lib at length 20: {theirs:.0} ns a word, {:.0} times", theirs / time);
    }

    if present(Command::new("mp64").arg("?d"), "maskprocessor") {
        const MASK: &str = "?l?l?l?l?l?d";
        const WORDS: f64 = 26.0 * 26.0 * 26.0 * 26.0 * 26.0 * 10.0;
        run(&mut shell(&format!("cmp <(mp64 '{MASK}') <(automaton list '[a-z]{{5}}[0-9]')")), b"")
            .text();
        let [time, theirs] = interleaved([&|| process(&mut ours("list [a-z]{5}[0-9]")), &|| {
            process(Command::new("mp64").arg(MASK))
        }]);
        println!(
            "a mask: {:.1} ns a word; maskprocessor {:.1} ns, {:.1} times",
            time * 1e9 / WORDS,
            theirs * 1e9 / WORDS,
            theirs / time
        );
    }

    const WIDE: &str = "[01]*1[01]{15}";
    assert_eq!(automaton(&format!("show {WIDE}")).text().lines().count(), 1 + 65_536);
    let time = best(|| process(&mut ours(&format!("show {WIDE}"))));
    println!("{WIDE} to its minimal DFA, printed: {time:.3} s");
    let brics = |regex| {
        let mut java = Command::new("java");
        java.args(["-cp", BRICS]).arg(peer("Brics.java")).arg(regex);
        java
    };
    if present(&mut brics("a"), "dk.brics.automaton") {
        let theirs = peer_time(&mut brics(WIDE), b"", 65_536);
        println!("dk.brics.automaton: {theirs:.1} s, {:.0} times", theirs / time);
    }
}

pub fn series() {
    for states in [1000, 3000] {
        let dfa = random_automaton(states, &mut Random::from_seed(1));
        let once =
            || seconds(|| run(&mut ours("gf --file - --format json"), dfa.as_bytes()).text());
        let function = once().1;
        let time = best(|| once().0);
        let degree =
            function.split("denominator").nth(1).map_or(0, |list| list.matches(',').count());
        println!("gf of a random DFA of {states} states: {time:.3} s, degree {degree}");
        if has_python("flint") {
            let input = format!("{dfa}\n{function}");
            for (job, what) in
                [("recurrence 0", "the recurrence alone"), ("recurrence 1", "the whole job")]
            {
                let theirs =
                    peer_time(&mut python("python_flint.py", job), input.as_bytes(), "True");
                println!("  python-flint, {what}: {theirs:.2} s, {:.1} times", theirs / time);
            }
        }
    }
    let far = format!("count {PAPER} -n 100000");
    let time = best(|| process(&mut ours(&far)));
    println!("count at length 100,000: {time:.4} s");
    if has_python("automata") {
        let theirs = peer_time(
            &mut python("automata_lib.py", "far_count"),
            &paper_as_json(),
            automaton(&far).text().trim(),
        );
        println!("automata-lib: {theirs:.1} s, {:.0} times", theirs / time);
    }
}
