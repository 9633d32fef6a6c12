//! `gf2x` against NTL, on the same inputs.

use std::hint::black_box;
use std::process::Command;
use std::time::Instant;

use coprime::{BigUint, Poly, Random};

use crate::measure::{best, compiled, peer_time};

fn nanoseconds(
    inputs: &[Poly],
    results: &mut [Poly],
    operation: impl Fn(&Poly, &Poly) -> Poly,
) -> f64 {
    let (start, mut done) = (Instant::now(), 0);
    while start.elapsed().as_millis() < 200 {
        for (result, [a, b]) in results.iter_mut().zip(black_box(inputs).as_chunks().0) {
            *result = operation(a, b);
        }
        done += black_box(&mut *results).len();
    }
    start.elapsed().as_nanos() as f64 / done as f64
}

pub fn run() {
    let Some(ntl) = compiled("ntl.cpp", "c++", &["-lntl", "-pthread"]) else { return };
    let mut random = Random::from_seed(1);
    for (degree, pairs) in [(63, 1000), (1000, 100), (10_000, 20)] {
        let mut draw = || {
            Poly::from(
                &random.below(&(BigUint::from(1u32) << degree)).expect("the bound is positive"),
            )
        };
        let inputs: Vec<Poly> = (0..2 * pairs).map(|_| Poly::monomial(degree) + draw()).collect();
        let bits = |poly: &Poly| {
            String::from_iter((0..=degree).map(|at| if poly.coefficient(at) { "1 " } else { "0 " }))
        };
        let text: String = inputs.iter().map(|poly| format!("[{}]\n", bits(poly))).collect();
        let mut results = vec![Poly::zero(); pairs];
        for name in ["mul", "gcd"] {
            let ours = best(|| match name {
                "mul" => nanoseconds(&inputs, &mut results, |a, b| a * b),
                _ => nanoseconds(&inputs, &mut results, Poly::gcd),
            });
            let terms: usize = results.iter().map(|result| result.exponents().count()).sum();
            let theirs = best(|| peer_time(Command::new(&ntl).arg(name), text.as_bytes(), terms));
            println!(
                "{name} at degree {degree}: {ours:.0} ns; NTL {theirs:.0} ns, {:.1} times",
                theirs / ours
            );
        }
    }
}
