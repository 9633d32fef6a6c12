//! Answers and limits that must be the same on 32 bits. `.ci/wasm` runs them.

use std::process::ExitCode;

use coprime::automaton::series::RationalSeries;
use coprime::automaton::{BigUint, Language, Limits, Random};
use coprime::{Pairs, Poly, oca};

type Outcome = Result<bool, Box<dyn std::error::Error>>;

const CHECKS: [fn() -> Outcome; 7] = [
    || Ok(Pairs::new(10)?.rank(&Poly::from(1327u32), &Poly::from(1533u32))? == 35_222u32.into()),
    || Ok(oca::period(&Poly::from(5u32), &Poly::from(7u32))? == 15),
    || Ok(Language::from_regex("(a|bb)*")?.count_modulo(10u64.pow(18), 1000u32)? == 501u32.into()),
    || {
        let word = Language::from_regex("[A-Z]{3}-[0-9]{4}")?
            .words(8)?
            .sample(&mut Random::from_seed(1))?;
        Ok(String::from_iter(word) == "HQC-6401" && Random::from_os().is_err())
    },
    || Ok("x/(1-x)^2".parse::<RationalSeries>()?.closed_form()?.to_string() == "n"),
    || Ok(Limits::default().arithmetic() == 100_000_000_000),
    || {
        let words = Language::from_regex("[01]*1[01]{9}")?.words(1_000_000)?;
        let refusal =
            words.unrank(&(BigUint::from(1u32) << 900_000)).err().ok_or("it is answered")?;
        Ok(refusal.to_string().contains("limit of 100000000000 arithmetic"))
    },
];

/// Exits with the number of the first check that fails, from 1.
fn main() -> ExitCode {
    let failure = (1..).zip(CHECKS).find(|(_, check)| !check().unwrap_or(false));
    failure.map_or(ExitCode::SUCCESS, |(number, _)| number.into())
}
