//! Factoring against NTL, and nonlinear rules against a second program.

use std::process::Command;

use coprime::{BigUint, Poly, Random};
use end_to_end::{coprime, program, run};

use crate::measure::{best, compiled, interleaved, peer_time, process, seconds};

fn ours(arguments: &str) -> Command {
    program("coprime", arguments.split(' '))
}

pub fn factoring() {
    let Some(ntl) = compiled("ntl.cpp", "c++", &["-lntl", "-pthread"]) else { return };
    let mut random = Random::from_seed(1);
    for (degree, count) in [(64, 2000), (1000, 20), (10_000, 2)] {
        let mut draw =
            || random.below(&(BigUint::from(1u32) << degree)).expect("the bound is positive");
        let inputs: Vec<Poly> =
            (0..count).map(|_| Poly::monomial(degree) + Poly::from(&draw())).collect();
        let bits = |poly: &Poly| {
            String::from_iter((0..=degree).map(|at| if poly.coefficient(at) { "1 " } else { "0 " }))
        };
        let text: String = inputs.iter().map(|poly| format!("[{}]\n", bits(poly))).collect();
        let factors = || inputs.iter().map(|poly| poly.factors().len()).sum::<usize>();
        let found = factors();
        let [ours, theirs] = interleaved([&|| seconds(factors).0 * 1e9 / count as f64, &|| {
            peer_time(Command::new(&ntl).arg("factor"), text.as_bytes(), found)
        }]);
        println!(
            "factor at degree {degree}: {:.1} µs; NTL {:.1} µs, {:.1} times",
            ours / 1e3,
            theirs / 1e3,
            theirs / ours
        );
    }
}

pub fn rules() {
    const COUNT: u32 = 533_480;
    assert_eq!(coprime("rules 5 --count").text().trim(), COUNT.to_string());
    let [counted, listed] = ["rules 5 --threads 1 --count", "rules 5 --threads 1"]
        .map(|job| best(|| process(&mut ours(job))));
    println!("rules 5: counted in {counted:.3} s, listed in {listed:.3} s");
    if let Some(rival) = compiled("rules.c", "cc", &["-march=native", "-O3", "-DN=6"]) {
        let (time, count) = seconds(|| coprime("rules 6 --threads 1 --count").text());
        let (theirs, report) = seconds(|| run(&mut Command::new(rival), b"").text());
        assert_eq!(report.split(' ').next(), Some(count.trim()));
        println!(
            "rules 6, one run: {time:.0} s; rules.c {theirs:.0} s, {:.2} times",
            theirs / time
        );
    }
    let family = best(|| process(&mut ours("families 256 --size 5 --sample")));
    println!("a family of five at degree 256: {family:.3} s");
}
