//! The benchmark: `cargo bench -p end-to-end`, or with `-- SECTION` for a part.
//!
//! Each figure is the best of a few runs, beside a baseline or peer from the same run, and each
//! answer is checked. A peer that is not installed is reported as missing.

mod arithmetic;
mod cancelling;
mod guessing;
mod languages;
mod measure;
mod package;
mod pairs;
mod patterns;
mod programme;
mod rivals;
mod searches;
mod weights;

fn main() {
    let sections: [(&str, fn()); _] = [
        ("pairs", pairs::listing),
        ("lines", pairs::lines),
        ("files", rivals::files),
        ("far", rivals::far_terms),
        ("indices", pairs::indices),
        ("gf2x", arithmetic::run),
        ("words", languages::words),
        ("comparisons", patterns::comparisons),
        ("inclusions", patterns::inclusions),
        ("gaps", patterns::gaps),
        ("series", languages::series),
        ("guessing", guessing::run_all),
        ("weights", weights::run_all),
        ("periods", searches::periods),
        ("factors", programme::factoring),
        ("rules", programme::rules),
        ("fields", searches::fields),
        ("cancel", cancelling::run_all),
        ("python", package::run_all),
    ];
    let wanted: Vec<String> =
        std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    if let Some(unknown) = wanted.iter().find(|word| sections.iter().all(|(name, _)| name != word))
    {
        eprintln!("no section is called {unknown}; there are {:?}", sections.map(|(name, _)| name));
        std::process::exit(2);
    }
    end_to_end::programs();
    println!("back end: {}", coprime::gf2x::Backend::current().name());
    for (name, section) in sections {
        if wanted.is_empty() || wanted.iter().any(|word| word == name) {
            println!("\n## {name}");
            section();
        }
    }
}
