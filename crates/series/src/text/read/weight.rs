//! Weights that are polynomials in named variables.

use std::collections::HashSet;
use std::str::FromStr;

use num_traits::ToPrimitive;

use super::tokens::{Kind, Mode, Token, tokens};
use super::tree::{Names, Node, Tree, tree};
use crate::budget::Meter;
use crate::{Error, Limits, Monomial, MultiPolynomial};

/// A weight is short, so its expansion gets about a second.
const MOST_WORK: u64 = 1_000_000_000;
const MOST_POWER: u32 = 1000;
/// Functions that people also write without brackets, as in `log p`.
const FUNCTIONS: [&str; 7] = ["sqrt", "exp", "log", "ln", "sin", "cos", "tan"];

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
        let tokens = tokens(text, Mode::Weight, 1)?;
        refuse_functions(&tokens)?;
        polynomial(&tree(&tokens, 0, names)?, &meter)
    }
}

/// A name before a bracket is a factor only if the text shows that it is a variable: the name also stands alone, as
/// in `rho(1 - rho)`, or it has one letter and the bracket holds a sum, as in `p(1 - q)`.
fn refuse_functions(tokens: &[Token]) -> Result<(), Error> {
    let opens = |at: usize| tokens.get(at).is_some_and(|token| token.is_any("([{"));
    let names = tokens.iter().enumerate().filter_map(|(at, token)| match &token.kind {
        Kind::Name(name) => Some((at, name.as_str())),
        _ => None,
    });
    let alone = names.clone().filter(|&(at, _)| !opens(at + 1));
    let variables = HashSet::<&str>::from_iter(alone.map(|(_, name)| name));
    for (at, name) in names {
        let has_one_letter = name.chars().filter(char::is_ascii_alphabetic).count() == 1;
        let holds_sum = || {
            let inside = tokens[at + 2..].iter().take_while(|token| !token.is_any(")]}"));
            inside.skip(1).any(|token| token.is_any("+-"))
        };
        let is_factor = variables.contains(name) || has_one_letter && holds_sum();
        let is_known = FUNCTIONS.iter().any(|known| known.eq_ignore_ascii_case(name));
        let has_argument = matches!(tokens.get(at + 1), Some(Token { kind: Kind::Name(_), .. }));
        if !is_factor || is_known && (has_argument || opens(at + 1)) {
            let name = &name[..name.len().min(20)];
            let reason = format!(
                "`{name}` looks like a function, but a weight is a polynomial with rational coefficients; use a variable for the function's value, or write * for a product"
            );
            return Err(Error::syntax(tokens[at].column, reason));
        }
    }
    Ok(())
}

fn polynomial(tree: &Tree, meter: &Meter) -> Result<MultiPolynomial, Error> {
    let one = || MultiPolynomial::from(Monomial::one());
    match &tree.node {
        Node::Number(number) => Ok(Monomial::from(number.clone()).into()),
        Node::Variable(name) => Monomial::variable(name).map(Into::into),
        Node::Sum(parts) => {
            parts.iter().try_fold(MultiPolynomial::default(), |sum, (part, is_subtracted)| {
                let part = polynomial(part, meter)?;
                Ok(if *is_subtracted { &sum - &part } else { &sum + &part })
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
