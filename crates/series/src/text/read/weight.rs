//! Weights that are polynomials in named variables.

use std::str::FromStr;

use num_traits::ToPrimitive;

use super::tokens::{Mode, tokens};
use super::tree::{Names, Node, Tree, tree};
use crate::budget::Meter;
use crate::{Error, Limits, Monomial, MultiPolynomial};

/// A weight is short, so its expansion gets about a second.
const MOST_WORK: u64 = 1_000_000_000;
const MOST_POWER: u32 = 1000;

/// ```
/// let weight: series::MultiPolynomial = "(1 - p)/2".parse()?;
/// assert_eq!(weight.to_string(), "1/2 - p/2");
/// # Ok::<(), series::Error>(())
/// ```
impl FromStr for MultiPolynomial {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let monomial = text.parse::<Monomial>();
        if monomial.is_ok() || !text.contains(['+', '-', '−', '*', '/', '^', '(']) {
            return monomial.map(Into::into);
        }
        let names = Names { sequence: None, has_any_variables: true };
        let meter = Limits::default().with_arithmetic(MOST_WORK).meter();
        polynomial(&tree(&tokens(text, Mode::Weight, 1)?, 0, names)?, &meter)
    }
}

fn polynomial(tree: &Tree, meter: &Meter) -> Result<MultiPolynomial, Error> {
    let one = || MultiPolynomial::from(Monomial::one());
    match &tree.node {
        Node::Number(number) => Ok(Monomial::from(number.clone()).into()),
        Node::Variable(name) => Monomial::variable(name).map(Into::into),
        Node::Sum(parts) => {
            parts.iter().try_fold(MultiPolynomial::default(), |sum, (part, is_subtracted)| {
                let part = polynomial(part, meter)?;
                Ok(if *is_subtracted { sum.minus(&part) } else { sum.plus(&part) })
            })
        }
        Node::Product(parts) => parts.iter().try_fold(one(), |product, (part, divides)| {
            let mut factor = polynomial(part, meter)?;
            if *divides {
                let divisor =
                    factor.to_number().ok_or_else(|| part.error("a divisor must be a number"))?;
                factor.0.first().ok_or(Error::DivisionByZero)?;
                factor = Monomial::from(divisor.recip()).into();
            }
            product.times(&factor, meter)
        }),
        Node::Power(base, exponent) => {
            let count = polynomial(exponent, meter)?.to_number().filter(|count| count.is_integer());
            let count = count.and_then(|count| count.to_u32()).filter(|&count| count <= MOST_POWER);
            let count = count.ok_or_else(|| {
                exponent.error(format!("an exponent is an integer from 0 to {MOST_POWER}"))
            })?;
            let base = polynomial(base, meter)?;
            if base
                .0
                .iter()
                .flat_map(|term| term.powers.values())
                .any(|&power| power > MOST_POWER.into())
            {
                return Err(exponent.error(format!("a variable's power is at most {MOST_POWER}")));
            }
            (0..count).try_fold(one(), |power, _| power.times(&base, meter))
        }
        Node::Bracketed(inside) => polynomial(inside, meter),
        Node::Term(_) | Node::Rounded(..) => Err(tree.error("a weight is a polynomial")),
    }
}
