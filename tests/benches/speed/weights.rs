//! Functions in two variables, and moments, against PARI/GP and FLINT on the linear system.

use std::process::Command;

use automaton::Random;
use end_to_end::{automaton, pari_system, program, python, random_automaton, run};

use crate::measure::{best, peer_time, present, process, scratch};

/// The seconds after which PARI is stopped.
const PATIENCE: f64 = 20.0;

pub fn run_all() {
    let has_pari = present(Command::new("gp").arg("--version"), "PARI/GP");
    let has_flint = present(&mut python("python_flint.py", "products"), "python-flint");
    // PARI is timed on the statements, and then prints whether the check holds.
    let pari = |json: &str, statements: &str, check: &str| {
        let script = format!(
            "{}start = getwalltime(); done = type(alarm({PATIENCE:.0}, {statements})) != \"t_ERROR\"; \
             print((getwalltime() - start)/1000., \" \", !done || {check});",
            pari_system(json)
        );
        peer_time(Command::new("gp").args(["-q", "-s", "2G"]), script.as_bytes(), 1)
    };
    for (states, command, weights) in [(50, "gf", ["p", "q"]), (1000, "stats", ["1/3", "1/2"])] {
        let json = random_automaton(states, &mut Random::from_seed(1));
        let file = scratch("weighted.json", &json);
        let arguments =
            format!("{command} --file {file} --weight 0={} --weight 1={}", weights[0], weights[1]);
        let ours = best(|| process(&mut program("automaton", arguments.split(' '))));
        println!("{command} of {states} random states with the weights {weights:?}: {ours:.3} s");
        let answer = automaton(&format!("{arguments} --format pari")).text();
        if has_pari {
            let theirs = match command {
                // The system needs only two variables, since x goes with each letter.
                "gf" => {
                    // It is checked at a point: PARI takes minutes to read our fraction with its variables.
                    let ours = format!("((p, q, x) -> {})(101, 1009, 1)", answer.trim());
                    let check = format!("substvec(f, [p, q], [101, 1009]) == {ours}");
                    pari(&json, "f = walks(p, q)", &check)
                }
                _ => pari(
                    &json,
                    "m = 6*equations(1/3, 1/2); a = 6*matid(n) - m; v = matsolve(m, 6*accepts); \
                     w = matsolve(m, a*v); z = matsolve(m, a*w); mean = w[1]/v[1]",
                    &format!("[v[1], mean, 2*z[1]/v[1] + mean - mean^2] == {}", answer.trim()),
                ),
            };
            let stopped = if theirs >= PATIENCE { ", stopped" } else { "" };
            println!("  PARI/GP{stopped}: {theirs:.2} s, {:.1} times", theirs / ours);
        }
        if has_flint {
            let job = if command == "gf" { "two_variables" } else { "moments" };
            let answer = run(
                &mut program("automaton", arguments.split(' ').chain(["--format", "json"])),
                b"",
            )
            .text();
            let theirs = peer_time(
                &mut python("python_flint.py", job),
                format!("{json}\n{answer}").as_bytes(),
                "True",
            );
            println!("  python-flint: {theirs:.2} s, {:.1} times", theirs / ours);
        }
    }
}
