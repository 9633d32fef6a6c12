use anyhow::{Context, Result};
use coprime::{Binary, gf2x};
use terminal::Output;

use super::Pair;
use crate::format::FormatName;

/// Map a coprime pair to a pair with a common factor, or back, by Benjamin and Bennett's bijection
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  coprime flip 'x^3 + x^2 + x + 1' 'x^3 + 1'

The result has the same degrees, but one of its constant terms may be 0.")]
pub struct Args {
    #[command(flatten)]
    pair: Pair,

    /// The output format
    #[arg(long, value_enum, default_value_t)]
    format: FormatName,
}

impl Args {
    pub fn run(self, out: &mut Output) -> Result<()> {
        let [f, g] = self.pair.read(&Binary)?;
        let (f, g) = gf2x::flip(&f, &g)
            .context("two constants have no partner; one degree must be at least 1")?;
        let degree = f.degree().max(g.degree()).unwrap_or(0);
        Ok(self.format.begin(Binary, degree, out)?.write(&f, &g, out)?)
    }
}
