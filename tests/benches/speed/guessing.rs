//! A recurrence guessed from its terms, against PARI/GP's Padé approximant.

use std::process::Command;

use automaton::Random;
use end_to_end::{automaton, program};

use crate::measure::{best, peer_time, present, process, scratch};

const ORDER: usize = 1000;
const TERMS: usize = 2010;

pub fn run_all() {
    let mut random = Random::from_seed(1);
    let mut term = |power| format!("+({})*x^{power}", random.index(3) as i32 - 1);
    let above: String = (0..ORDER).map(&mut term).collect();
    let below: String = (1..ORDER).map(term).collect();
    let series = format!("(0{above})/(1{below}-x^{ORDER})");
    let terms = automaton(&format!("count --series {series} -n 0..{}", TERMS - 1)).text();
    let arguments = format!("gf --terms-file {}", scratch("terms.txt", &terms));
    assert_eq!(automaton(&arguments).text(), automaton(&format!("gf --series {series}")).text());
    let ours = best(|| process(&mut program("automaton", arguments.split(' '))));
    println!("a recurrence of order {ORDER} from {TERMS} terms: {ours:.3} s");
    if present(Command::new("gp").arg("--version"), "PARI/GP") {
        let script = format!(
            "s = Ser([{}]); start = getwalltime(); f = bestapprPade(s); \
             print((getwalltime() - start)/1000., \" \", f == {series});",
            terms.trim().replace('\n', ",")
        );
        let theirs = peer_time(Command::new("gp").args(["-q", "-s", "2G"]), script.as_bytes(), 1);
        println!("  PARI/GP: {theirs:.2} s, {:.1} times", theirs / ours);
    }
}
