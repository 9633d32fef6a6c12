use std::fmt::Display;
use std::io::Write;

use anyhow::Result;
use coprime::{Quotients, Ring};
use terminal::Output;

use super::Pair;

/// Show Euclid's steps on two polynomials, and the parts of a pair's index
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  coprime trace 'x^4 + x + 1' 'x^4 + x^3 + 1'
  coprime trace 15 9")]
pub struct Args {
    #[command(flatten)]
    pair: Pair,
}

impl Args {
    pub fn run(self, ring: impl Ring, out: &mut Output) -> Result<()> {
        let polys = self.pair.read(&ring)?;
        let [f, g] = &polys;
        writeln!(out, "{}", rings::Trace::new(ring.clone(), f.clone(), g.clone()))?;
        let quotients = match Quotients::of(&ring, f, g) {
            Ok(quotients) => quotients,
            Err(error) => {
                return Ok(writeln!(out, "not in the set: {}", self.pair.explain(error, &polys))?);
            }
        };
        let middle = |terms: &[u8]| format!("[{}]", join(terms, " "));
        writeln!(
            out,
            "quotients for dilcuE: {}",
            join(quotients.iter().map(|quotient| ring.polynomial(quotient)), ", ")
        )?;
        writeln!(out, "degrees: {}", join(quotients.degrees(), " "))?;
        if ring.order() > 2 {
            writeln!(out, "leading terms: {}", join(quotients.leading_terms(), " "))?;
        }
        writeln!(
            out,
            "middle terms, from x up: {}",
            join(quotients.middle_terms().map(middle), " ")
        )?;
        writeln!(out, "constant terms: {}", join(quotients.constant_terms(), " "))?;
        Ok(writeln!(
            out,
            "index: {}",
            super::pairs(&ring, quotients.degrees().sum(), false)?.rank(f, g)?
        )?)
    }
}

fn join(items: impl IntoIterator<Item: Display>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}
