//! The Python package, built for release, beside the Rust library and its Python peers.

use std::hint::black_box;

use coprime::Pairs;
use end_to_end::{python, root, run, shell};

use crate::measure::{best, present, seconds};

pub fn run_all() {
    let install = "out=$(mktemp -d) && .venv/bin/maturin build --release -m crates/python/Cargo.toml --out $out \
                   && .venv/bin/pip install --force-reinstall $out/*.whl && rm -r $out";
    if !present(shell(install).current_dir(root()), "maturin") {
        return;
    }
    let pairs = Pairs::new(16).expect("the degree is small");
    let list = || {
        let mut batches = pairs.batches::<u32>().expect("the degree fits");
        std::iter::from_fn(|| batches.advance().map(|batch| black_box(batch).len())).sum::<usize>()
    };
    let each = best(|| {
        let (time, listed) = seconds(list);
        time * 1e9 / listed as f64
    });
    println!("batches of degree 16 in Rust: {each:.2} ns");
    print!("{}", run(&mut python("from_python.py", ""), b"").text());
}
