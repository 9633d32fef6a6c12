//! Listing against a sieve and a gcd filter, reading and writing lines, and indexing at great degrees.

use std::hint::black_box;
use std::path::{Path, PathBuf};
use std::process::Command;

use coprime::{BigUint, Field, Pairs};
use end_to_end::{coprime, program, run, shell};

use crate::measure::{best, compiled, interleaved, peak_memory, process, scratch, seconds, stream};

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

/// Compiles a rival for the instructions that our back end uses.
fn rival(source: &str) -> PathBuf {
    let flags: &[&str] = match std::env::var("GF2X_BACKEND").as_deref() {
        Ok("avx2") => &["-march=haswell", "-mpclmul"],
        _ => &["-march=native"],
    };
    compiled(source, "cc", flags).expect("the rivals need a C compiler and AVX2")
}

/// Nanoseconds a pair for a rival's whole process.
fn rival_nanoseconds(program: &Path, degree: usize, arguments: &[&str]) -> f64 {
    process(Command::new(program).arg(degree.to_string()).args(arguments)) * 1e9
        / count(degree) as f64
}

/// Nanoseconds a pair for the sieve when it leaves the pairs in its buffer.
fn sieve_in_memory(program: &Path, degree: usize) -> f64 {
    let printed = run(Command::new(program).args([&degree.to_string(), "1"]), b"").text();
    let (pairs, time) = printed.trim().split_once(' ').expect("a count and a time");
    assert_eq!(pairs, count(degree).to_string());
    time.parse().expect("a time")
}

/// Nanoseconds a pair for the library's batches.
fn batches(degree: usize) -> f64 {
    let pairs = Pairs::new(degree).expect("the degree is small");
    let (time, found) = seconds(|| {
        let mut batches = pairs.batches::<u32>().expect("the degree is small");
        std::iter::from_fn(|| Some(black_box(batches.advance()?).len() as u64)).sum::<u64>()
    });
    assert_eq!(found, count(degree));
    time * 1e9 / found as f64
}

fn nanoseconds(arguments: &str, pairs: u64) -> f64 {
    process(&mut list(arguments)) * 1e9 / pairs as f64
}

/// Checks that a rival's script prints the bytes of one of our lists.
fn assert_same(script: &str, arguments: &str) {
    run(&mut shell(&format!("cmp <({script}) <(coprime list {arguments})")), b"").text();
}

/// The arguments for a list from an even index near its middle.
fn middle(order: usize, degree: usize) -> String {
    let field = Field::new(order).expect("it is a prime power");
    let count = Pairs::over(field, degree).expect("the degree is small").count();
    format!("{degree} --field {order} --from {}", count * 5u32 / 22u32 * 2u32)
}

pub fn listing() {
    const DEGREE: usize = 17;
    // The whole of degree 18 is 92 GB, too much for a pipe.
    for (list, pairs) in [("15", count(15)), ("18 --shard 50/101", count(18) / 101)] {
        let [one, two] =
            [1, 2].map(|threads| digest(&format!("{list} --format raw --threads {threads}")));
        assert!(one == two && one.0.abs_diff(pairs) <= u64::from(list != "15"));
    }
    let sieve = rival("sieve.c");
    assert_same(&format!("{} 13 1 write", sieve.display()), "13 --sorted --format raw");
    let raw =
        |options: &str| nanoseconds(&format!("{DEGREE} --format raw {options}"), count(DEGREE));
    let [one, two, sorted, unordered, writing, library, in_memory, gcd, floor] = interleaved([
        &|| raw("--threads 1"),
        &|| raw("--threads 2"),
        &|| raw("--threads 1 --sorted"),
        &|| raw("--threads 1 --unordered"),
        &|| rival_nanoseconds(&sieve, DEGREE, &["1", "write"]),
        &|| batches(DEGREE),
        &|| sieve_in_memory(&sieve, DEGREE),
        &|| baseline(DEGREE),
        &filling,
    ]);
    for (job, ours, rival, theirs) in [
        ("list as raw", one, "the sieve, writing", writing),
        ("list as raw", one, "the gcd filter", gcd),
        ("list as raw, sorted", sorted, "the sieve, writing", writing),
        ("batches", library, "the sieve, in memory", in_memory),
    ] {
        println!(
            "degree {DEGREE}, {job}: {ours:.3} ns a pair; {rival} {theirs:.3} ns, {:.2} times",
            theirs / ours
        );
    }
    println!(
        "  two threads {:.2} times one; unordered {:.2} of the time in all; filling a buffer {floor:.3} ns",
        one / two,
        unordered / one
    );
    let memory = peak_memory(&list("31 --sorted --shard 5000000000/10000000000"));
    println!("sorted at degree 31: {memory}");

    let into_cat = |script: &str| process(&mut shell(&format!("{script} | cat")));
    let zeros = |block: u64| {
        into_cat(&format!("dd if=/dev/zero bs={block} count={} status=none", 8 * count(16) / block))
    };
    let [ours, small, large] = interleaved([
        &|| into_cat("coprime list 16 --format raw --threads 1"),
        &|| zeros(64 << 10),
        &|| zeros(1 << 20),
    ]);
    println!(
        "list 16 as raw into cat: {ours:.2} s; dd {:.2} s, {:.2} times",
        small.min(large),
        small.min(large) / ours
    );

    for (order, degree, pairs) in [
        (2, 30, 1e9),
        (2, 63, 3e8),
        (2, 64, 1e8),
        (2, 256, 3e7),
        (4, 12, 3e8),
        (16, 6, 3e8),
        (256, 3, 3e8),
        (7, 9, 3e8),
        (3, 12, 3e8),
        (3, 19, 1e8),
        (3, 39, 5e7),
        (3, 40, 1e7),
        (3, 256, 2e6),
    ] {
        let window = format!("{} --format raw --limit {pairs}", middle(order, degree));
        let time = best(|| nanoseconds(&format!("{window} --threads 1"), pairs as u64));
        let two = best(|| nanoseconds(&format!("{window} --threads 2"), pairs as u64));
        println!(
            "GF({order}), degree {degree}, middle: {time:.2} ns a pair; two threads {two:.2} ns, {}",
            peak_memory(&list(&window))
        );
    }
}

/// Text at the degrees that the rivals reach.
fn lines_against_rivals() {
    let [rows, couples] = ["rows.c", "couples.c"].map(rival);
    for (degree, format) in [(14, "poly"), (15, "int"), (15, "hex")] {
        let arguments = format!("{degree} --format {format}");
        assert_same(
            &format!("{} 11 {format}", rows.display()),
            &format!("11 --sorted --format {format}"),
        );
        // couples.c rewrites the first 2²⁰ pairs of our raw list, and times only that step.
        let raw = scratch(
            "pairs",
            coprime(&format!("list {degree} --format raw --limit 1048576")).bytes(),
        );
        let rewrite = format!("{} {degree} {format} < {raw}", couples.display());
        assert_same(&rewrite, &format!("{arguments} --limit 1048576"));
        let rewriting = || {
            let printed = run(&mut shell(&format!("{rewrite} > /dev/null")), b"").err;
            printed.split(' ').next().and_then(|time| time.parse::<f64>().ok()).expect("a time")
        };
        let ours = |options: &str| nanoseconds(&format!("{degree} {options}"), count(degree));
        let into_cat = |script: String| process(&mut shell(&format!("{script} | cat")));
        let [usual, two, sorted, by_rows, by_couples, gcd, our_pipe, their_pipe] = interleaved([
            &|| ours(&format!("--format {format} --threads 1")),
            &|| ours(&format!("--format {format} --threads 2")),
            &|| ours(&format!("--format {format} --threads 1 --sorted")),
            &|| rival_nanoseconds(&rows, degree, &[format]),
            &|| rewriting() + ours("--format raw --threads 1"),
            &|| baseline(degree),
            &|| into_cat(format!("coprime list {arguments} --threads 1")),
            &|| into_cat(format!("{} {degree} {format}", rows.display())),
        ]);
        println!(
            "list {arguments}: rows.c {by_rows:.2} ns a pair; sorted {sorted:.2} ns, {:.2} times",
            by_rows / sorted
        );
        println!(
            "  usual order {usual:.2} ns, {:.2} times; two threads {two:.2} ns; couples.c {by_couples:.2} ns, {:.2} times; \
             the gcd filter {gcd:.0} ns, {:.0} times",
            by_rows / usual,
            by_couples / usual,
            gcd / usual
        );
        println!(
            "  usual order into cat {our_pipe:.2} s; rows.c {their_pipe:.2} s, {:.2} times",
            their_pipe / our_pipe
        );
    }
}

pub fn lines() {
    lines_against_rivals();
    for format in ["poly", "int", "hex", "jsonl", "bits"] {
        for degree in [24, 40, 63, 64, 256] {
            let window = format!("{} --format {format} --threads 1", middle(2, degree));
            let line = coprime(&format!("list {window} --limit 1e4")).bytes().len() as f64 / 1e4;
            let pairs = (2e9 / line) as u64;
            let time = best(|| nanoseconds(&format!("{window} --limit {pairs}"), pairs));
            println!("degree {degree} as {format}: {time:.1} ns a pair, {:.1} GB/s", line / time);
        }
    }
    let timed = |script: &str| process(&mut shell(script));
    let file = scratch("pairs", coprime("list 12 --format int").bytes());
    assert_eq!(
        coprime(&format!("check {file}")).err,
        format!("{} valid, 0 not valid\n", count(12))
    );
    let [ours, words] = interleaved([&|| timed(&format!("coprime check {file} 2>&1")), &|| {
        timed(&format!("wc -w {file}"))
    }]);
    println!("check degree 12 as int: {ours:.2} s; wc -w {words:.2} s, {:.2} times", words / ours);

    let sample = "sample 30 --count 1e6 --seed 1";
    let file = scratch("pairs", coprime(&format!("{sample} --format int")).bytes());
    run(
        &mut shell(&format!(
            "coprime rank - < {file} | coprime nth 30 - --format int | cmp - {file}"
        )),
        b"",
    )
    .text();
    for script in [
        format!("coprime {sample}"),
        format!("coprime rank - < {file}"),
        "automaton sample '[A-Z]{3}-[0-9]{4}' --count 1e6".to_owned(),
    ] {
        println!("{script:.40}: {:.0} ns each", 1e3 * best(|| timed(&script)));
    }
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
