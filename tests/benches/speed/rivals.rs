//! Large automata against foma and OpenFst, and far counts against FLINT and GMP.

use std::fmt::Write;

use automaton::Random;
use end_to_end::{automaton, program, python, random_automaton, run, shell};

use crate::measure::{interleaved, peer_time, present, process, scratch, seconds};

/// A move in the four columns that all three programs read.
fn arc(text: &mut String, from: usize, to: usize, letter: char) {
    writeln!(text, "{from}\t{to}\t{letter}\t{letter}").expect("a string takes any text");
}

fn random_dfa(states: usize) -> String {
    let mut random = Random::from_seed(1);
    let mut text = String::new();
    for state in 0..states {
        "ab".chars().for_each(|letter| arc(&mut text, state, random.index(states), letter));
        text.extend((random.index(2) == 0).then(|| format!("{state}\n")));
    }
    text
}

/// The words whose letter so far from the end is a.
fn exploding_nfa(distance: usize) -> String {
    let mut text = String::new();
    [(0, 'a'), (0, 'b'), (1, 'a')]
        .into_iter()
        .for_each(|(to, letter)| arc(&mut text, 0, to, letter));
    (1..distance)
        .for_each(|state| "ab".chars().for_each(|letter| arc(&mut text, state, state + 1, letter)));
    text + &format!("{distance}\n")
}

pub fn files() {
    let has_foma = present(&mut shell("foma -v"), "foma");
    let symbols = scratch("symbols", "<eps> 0\na 1\nb 2\n");
    let timed = |script: &str| process(&mut shell(script));
    let arcs = |script: &str| run(&mut shell(&format!("{script} | grep -c '[ab]$'")), b"").text();
    for (name, text) in
        [("a random DFA", random_dfa(1_000_000)), ("an NFA of 2^20 subsets", exploding_nfa(20))]
    {
        let file = scratch("machine.att", text);
        let ours = format!("automaton show --file {file} --format foma");
        let foma = format!("foma -q -e 'read att {file}' -e 'minimize net' -e 'write att' -s");
        let our_arcs = arcs(&ours);
        let [ours, foma] =
            interleaved([&|| timed(&ours), &|| if has_foma { timed(&foma) } else { f64::NAN }]);
        println!(
            "read, minimise and write {name}: {ours:.2} s; foma {foma:.2} s, {:.2} times",
            foma / ours
        );
        if present(&mut shell("command -v fstcompile"), "OpenFst") {
            let compile = format!("cut -f1-3 {file} | fstcompile --acceptor --isymbols={symbols}");
            let determinize = if name.contains("NFA") { "fstdeterminize" } else { "fstconnect" };
            // foma keeps the states that cannot be reached, so OpenFst checks the answer.
            let minimize = format!("fstminimize | fstprint --acceptor --isymbols={symbols}");
            let (theirs, their_arcs) =
                seconds(|| arcs(&format!("{compile} | {determinize} | {minimize}")));
            assert_eq!(our_arcs, their_arcs);
            println!("  OpenFst, one run: {theirs:.1} s, {:.1} times", theirs / ours);
        }
    }
}

pub fn far_terms() {
    if !present(&mut python("python_flint.py", "products"), "python-flint and gmpy2") {
        return;
    }
    let file = scratch("machine.json", random_automaton(100, &mut Random::from_seed(1)));
    let series = automaton(&format!("gf --file {file} --format json")).bytes();
    for (ours, rival, job) in [
        (format!("count --file {file} -n 1e6"), "FLINT", "far_term 1000000"),
        ("count (a|bb)* -n 1e8".to_owned(), "GMP", "fibonacci 100000001"),
    ] {
        let count = automaton(&ours).text();
        let [time, theirs] =
            interleaved([&|| process(&mut program("automaton", ours.split(' '))), &|| {
                peer_time(&mut python("python_flint.py", job), &series, count.trim())
            }]);
        println!("{job}: {time:.2} s; {rival} {theirs:.2} s, {:.2} times", theirs / time);
    }
}
