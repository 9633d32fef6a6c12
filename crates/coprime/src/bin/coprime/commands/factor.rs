use std::io::Write;

use anyhow::{Result, anyhow};
use coprime::{Poly, Ring, gfqx, oca};
use terminal::{Output, busy};

use crate::reading::NotationArgs;

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum FactorFormat {
    /// x^2 + 2*x + 3
    #[default]
    Poly,
    /// x^2 + a*x + (a + 1): for GF(p^e), with coefficients written in the generator a, as algebra systems expect
    Generator,
}

/// Print the irreducible factors of a polynomial, and its order
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  coprime factor 'x^15 + 1'
  coprime factor 'x^4 + 2' --field 3

The order is the smallest e for which the polynomial divides x^e - 1. Factors x are removed first.")]
pub struct Args {
    /// The polynomial, such as 'x^4+x+1', 19, 0x13 or 0b10011
    f: String,

    /// The output format
    #[arg(long, value_enum, default_value_t)]
    format: FactorFormat,

    #[command(flatten)]
    notation: NotationArgs,
}

impl Args {
    pub fn run(self, ring: impl Ring, out: &mut Output) -> Result<()> {
        let poly = self.notation.read(&ring, &self.f)?;
        let degree = ring.degree(&poly).unwrap_or(0);
        oca::check_factoring(&ring, degree)
            .map_err(|error| anyhow!(self.notation.explain(error, &[&self.f], &[&poly])))?;
        let factors = busy(|| ring.factors(&poly));
        let field = ring.coefficient_field();
        let bracketed = |integer| {
            let poly = gfqx::Poly::from_integer(field, &integer);
            match self.format {
                FactorFormat::Poly => format!("({poly})"),
                FactorFormat::Generator => format!("({})", poly.in_generator()),
            }
        };
        let lead = Some(ring.coefficient(&poly, degree))
            .filter(|&lead| lead != 1)
            .map(|lead| bracketed(lead.into()));
        let power = |(factor, multiplicity): &(_, usize)| match multiplicity {
            1 => bracketed(ring.integer_of(factor)),
            _ => format!("{}^{multiplicity}", bracketed(ring.integer_of(factor))),
        };
        writeln!(
            out,
            "{}",
            Vec::from_iter(lead.into_iter().chain(factors.iter().map(power))).join(" * ")
        )?;

        let integer = ring.integer_of(&poly);
        let order = busy(|| match ring.order() {
            2 => Poly::from(&integer).order().map_err(|error| error.to_string()),
            _ => gfqx::Poly::from_integer(field, &integer).order().ok_or(
                "a factor's field has more than 2^64 elements, which is the limit".to_owned(),
            ),
        });
        let units = coprime::BigUint::from(ring.order()).pow(degree as u32) - 1u32;
        Ok(match order {
            Ok(order) if order == units && ring.coefficient(&poly, 0) != 0 => {
                writeln!(out, "order: {order} (primitive)")
            }
            Ok(order) => writeln!(out, "order: {order}"),
            Err(reason) => writeln!(out, "order: unknown; {reason}"),
        }?)
    }
}
