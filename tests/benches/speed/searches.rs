//! Maximal periods against PARI/GP, and other fields against FLINT.

use std::process::Command;

use coprime::oca::MaxPeriod;
use coprime::{Field, Pairs, gfqx};
use end_to_end::{coprime, peer, program};

use crate::measure::{RUNS, best, compiled, peak_memory, peer_time, present, process, stream};

fn ours(arguments: &str) -> Command {
    program("coprime", arguments.split(' '))
}

fn number(arguments: &str) -> f64 {
    coprime(arguments).text().trim().parse().expect("a number")
}

pub fn periods() {
    let time =
        best(|| process(&mut ours("count 13 --max-period --threads 1"))) * 1e9 / number("count 13");
    println!("count 13 --max-period: {time:.1} ns a pair");
    if present(Command::new("gp").arg("--version"), "PARI/GP") {
        const STRIDE: usize = 101;
        let odd = || ((1u32 << 13) + 1..2 << 13).step_by(2);
        let tried: Vec<[u32; 2]> =
            odd().step_by(STRIDE).flat_map(|f| odd().map(move |g| [f, g])).collect();
        let found = MaxPeriod::new(13).expect("the degree is small").select(&tried).len();
        let theirs = peer_time(
            Command::new("gp").arg("-q").arg(peer("period.gp")),
            format!("search(13, {STRIDE})\n").as_bytes(),
            found,
        );
        println!("PARI/GP: {:.1} µs a pair, {:.0} times", theirs / 1e3, theirs / time);
    }
    for degree in [20, 22, 24, 26] {
        let shards = 4u64.pow(degree - 13);
        let shard = format!("count {degree} --shard {}/{shards}", shards / 2);
        let time = best(|| process(&mut ours(&format!("{shard} --max-period --threads 1")))) * 1e9
            / number(&shard);
        let share = number(&format!("{shard} --max-period")) / number(&shard);
        println!("degree {degree}, middle: {time:.1} ns a pair, {:.1}% maximal", 100.0 * share);
    }
    println!(
        "families 24 --size 3 --count: {:.2} s",
        best(|| process(&mut ours("families 24 --size 3 --count")))
    );
    println!(
        "families 20 --largest --limit 1: {:.2} s",
        best(|| process(&mut ours("families 20 --largest --limit 1")))
    );
}

pub fn fields() {
    let Some(flint) = compiled("flint.c", "cc", &["-lflint", "-lgmp"]) else { return };
    for (q, degree, stride) in [(3usize, 8, 41), (7, 5, 401)] {
        let field = Field::new(q).expect("it is prime");
        let count = u64::try_from(Pairs::over(field, degree).expect("the degree is small").count())
            .expect("it fits");
        let (list, mut bytes) = (format!("list {degree} --field {q} --format raw --threads 1"), 0);
        stream(&mut ours(&list), |piece| bytes += piece.len() as u64);
        assert_eq!(bytes, 8 * count);

        let lead = q.pow(degree as u32);
        let polys: Vec<_> = (lead..2 * lead)
            .filter(|poly| poly % q > 0)
            .map(|poly| gfqx::Poly::from_integer(field, &poly.into()))
            .collect();
        let found: usize = polys
            .iter()
            .step_by(stride)
            .map(|f| polys.iter().filter(|g| f.gcd(g).is_one()).count())
            .sum();
        let (mut time, mut theirs) = (f64::INFINITY, f64::INFINITY);
        for _ in 0..RUNS {
            time = time.min(process(&mut ours(&list)) * 1e9 / count as f64);
            theirs = theirs.min(peer_time(
                Command::new(&flint).args([q, degree, stride].map(|number| number.to_string())),
                b"",
                found,
            ));
        }
        println!(
            "GF({q}), degree {degree}: {time:.1} ns a pair, {}; FLINT {theirs:.0} ns, {:.0} times",
            peak_memory(&ours(&list)),
            theirs / time
        );
    }
}
