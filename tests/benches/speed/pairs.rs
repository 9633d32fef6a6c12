//! Listing against a gcd filter, and indexing at great degrees.

use std::hint::black_box;
use std::process::Command;

use coprime::{BigUint, Pairs};
use end_to_end::{coprime, program, run, shell};

use crate::measure::{RUNS, best, compiled, peak_memory, peer_time, process, seconds, stream};

/// The binary gcd of two odd words. Its only branch is the loop's.
#[inline]
fn is_coprime(mut a: u64, mut b: u64) -> bool {
    while a != b {
        let sum = a ^ b;
        (a, b) = (a.min(b), sum >> sum.trailing_zeros());
    }
    a == 1
}

/// Nanoseconds for each coprime pair found by trying every g with about 2^23/2^(n−1) evenly spread f.
fn baseline(degree: usize) -> f64 {
    let odd = || ((1u64 << degree) + 1..2 << degree).step_by(2);
    let firsts = odd().step_by((1usize << (2 * degree - 2) >> 23) | 1);
    let (time, found) = seconds(|| {
        firsts.map(|f| odd().filter(|&g| is_coprime(black_box(f), g)).count()).sum::<usize>()
    });
    time * 1e9 / found as f64
}

/// Nanoseconds to store eight bytes in a buffer of the size that the program uses.
fn filling() -> f64 {
    let mut buffer = vec![0u64; 1 << 15];
    let (time, ()) = seconds(|| (1..=1 << 14).for_each(|round| black_box(&mut buffer).fill(round)));
    time * 1e9 / f64::from(1 << 29)
}

fn list(arguments: &str) -> Command {
    program("coprime", ["list"].into_iter().chain(arguments.split(' ')))
}

fn count(degree: usize) -> u64 {
    2 * (4u64.pow(degree as u32 - 1) - 1) / 3
}

/// The length of the raw output, and a hash that depends on its order. Every 997th pair is tested.
fn digest(arguments: &str) -> (u64, u64) {
    let (mut pairs, mut hash) = (0, 0u64);
    stream(&mut list(arguments), |bytes| {
        let words = bytes.as_chunks::<8>().0.iter().map(|&word| u64::from_le_bytes(word));
        assert!(words.clone().step_by(997).all(|word| is_coprime(word >> 32, word & 0xffff_ffff)));
        hash = words.fold(hash, |hash, word| hash.rotate_left(5).wrapping_add(word));
        pairs += bytes.len() as u64 / 8;
    });
    (pairs, hash)
}

pub fn listing() {
    println!("filling a buffer: {:.2} ns a pair", best(filling));
    if let Some(ntl) = compiled("ntl.cpp", "c++", &["-lntl", "-pthread"]) {
        let time = best(|| peer_time(Command::new(&ntl).args(["pairs", "12"]), b"", count(12)));
        println!("NTL's GCD on every pair of degree 12: {time:.0} ns a pair");
    }

    println!("the one-word gcd on the same pairs: {:.1} ns a pair", best(|| baseline(12)));

    // The whole of degree 18 is 92 GB, too much for a pipe.
    for (list, pairs) in [("15", count(15)), ("18 --shard 50/101", count(18) / 101)] {
        let [one, two] =
            [1, 2].map(|threads| digest(&format!("{list} --format raw --threads {threads}")));
        assert!(one == two && one.0.abs_diff(pairs) <= u64::from(list != "15"));
    }
    let mut at_18 = 0.0;
    for (degree, format) in [(18, "raw"), (15, "int"), (14, "poly")] {
        let arguments = |threads| format!("{degree} --format {format} --threads {threads}");
        if format != "raw" {
            let mut lines = 0;
            stream(&mut list(&arguments(1)), |bytes| {
                lines += bytes.iter().filter(|&&byte| byte == b'\n').count()
            });
            assert_eq!(lines as u64, count(degree));
        }
        // Interleaved, so that a busy spell on the machine touches all three alike.
        let ours = |threads| process(&mut list(&arguments(threads))) * 1e9 / count(degree) as f64;
        let rounds: Vec<[f64; 3]> =
            (0..RUNS).map(|_| [baseline(degree), ours(1), ours(2)]).collect();
        let [gcd, one, two] =
            [0, 1, 2].map(|at| rounds.iter().map(|round| round[at]).fold(f64::INFINITY, f64::min));
        println!(
            "list {degree} --format {format}: {one:.2} ns a pair; baseline {gcd:.1} ns, {:.1} times; two threads {:.2} times one",
            gcd / one,
            one / two
        );
        at_18 = if degree == 18 { one } else { at_18 };
    }

    for degree in [24, 30, 31, 40, 63] {
        let middle = Pairs::new(degree).expect("the degree is small").count() / 2u32;
        let window = format!("{degree} --format raw --from {middle} --limit 2e9");
        let time = best(|| process(&mut list(&format!("{window} --threads 1")))) / 2.0;
        let memory = peak_memory(&list(&window));
        println!(
            "degree {degree}, middle: {time:.2} ns a pair, {:.2} times degree 18; {memory} on all cores",
            time / at_18
        );
    }
    println!(
        "list 63 as poly, 32 threads: {}",
        peak_memory(&list("63 --from 1e36 --limit 1e7 --threads 32"))
    );
}

pub fn indices() {
    let report = |name: &str, command: &mut Command| {
        println!("{name}: {:.2} s, {}", best(|| process(command)), peak_memory(command));
    };
    for degree in [10_000, 100_000] {
        let count = Pairs::new(degree).expect("the degree is within limits").count();
        for (place, index) in [("middle", &count * 5u32 / 11u32), ("last", &count - 1u32)] {
            let nth = format!("nth {degree} {index} --format hex");
            let rank = format!("rank {}", coprime(&nth).text().trim());
            assert_eq!(coprime(&rank).text().trim(), index.to_string());
            report(&format!("nth {degree}, {place}"), &mut program("coprime", nth.split(' ')));
            report(&format!("rank {degree}, {place}"), &mut program("coprime", rank.split(' ')));
        }
        let sample = format!("sample {degree} --seed 1");
        run(&mut shell(&format!("coprime {sample} | coprime check")), b"").text();
        report(&sample, &mut program("coprime", sample.split(' ')));
    }
    let expected = ((BigUint::from(1u32) << 1_999_999u32) - 2u32) / 3u32;
    assert!(coprime("count 1000000").text().trim() == expected.to_string());
    report("count 1000000", &mut program("coprime", ["count", "1000000"]));
}
