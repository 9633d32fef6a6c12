//! Reads weights, series and recurrences, as people type them and as this crate prints them.

mod clauses;
mod linear;
mod matrix;
mod printed;
mod prose;
mod reading;
mod recurrence;
mod statements;
mod terms;
mod tokens;
mod tree;
mod weight;

use std::str::FromStr;

use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};
pub use reading::Reading;
use tokens::{Kind, Mode, Token};
use tree::{Names, Node, Tree, index_letters, is_function};

use crate::algebra::quotient::Quotient;
use crate::budget::{Meter, integer_bytes};
use crate::{Error, Limits, Monomial, Polynomial, RationalSeries};

/// The letters that number a sequence's terms, so that `a(n) = …` is no generating function.
const INDEX_LETTERS: [&str; 5] = ["n", "k", "m", "i", "j"];

impl FromStr for Monomial {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let text = text.trim();
        if text.starts_with(|c: char| c.is_ascii_alphabetic()) {
            return Self::variable(text);
        }
        let whole_number = |part: &str| {
            let part = part.trim();
            let is_number = part.starts_with(|c: char| c.is_ascii_digit() || c == '.');
            match is_number.then(|| tokens::number(part)).transpose() {
                Ok(Some((number, length))) if length == part.len() => Ok(number),
                Err(reason) => Err(Error::syntax(1, reason)),
                _ => Err(Error::syntax(1, "expected an integer, a fraction, a decimal or a name")),
            }
        };
        let size = text.strip_prefix(['-', '−', '+']).unwrap_or(text);
        let number = match size.split_once('/') {
            None => whole_number(size)?,
            Some((above, below)) => {
                let below = Some(whole_number(below)?).filter(|below| !below.is_zero());
                whole_number(above)? / below.ok_or(Error::DivisionByZero)?
            }
        };
        Ok(if text.starts_with(['-', '−']) { -number } else { number }.into())
    }
}

impl FromStr for RationalSeries {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse_within(Limits::default(), text)
    }
}

impl RationalSeries {
    /// Parses a rational function in one variable, which may be any letter. The text may be in any
    /// [`Notation`](crate::Notation), or JSON.
    ///
    /// A `*` may be left out, except after a divisor. A finite `Product_{k=1..5}` or `Sum_` is expanded. A heading
    /// such as `G(x) =`, `G.f.:` or `Expansion of` is skipped, and so is an OEIS signature. A formula for the n-th
    /// term, such as `a(n) = n^2` or `2n + 1`, is refused.
    ///
    /// ```
    /// use series::{Limits, RationalSeries};
    ///
    /// let series = RationalSeries::parse_within(Limits::default(), "G.f.: z/(1 - 2z).")?;
    /// assert_eq!(series.to_string(), "x/(1 - 2*x)");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Syntax`], with the column, if the text cannot be read. [`Error::DivisionByZero`] or
    /// [`Error::NotPowerSeries`] if it is not a power series. [`Error::Work`] or [`Error::Memory`] if the
    /// computation would exceed a [limit](crate::Limits).
    pub fn parse_within(limits: Limits, text: &str) -> Result<Self, Error> {
        if printed::is_json(text) {
            return printed::from_json_text::<Self>(text).map(|series| series.with_limits(limits));
        }
        let (formula, column) = prose::formula(text)?;
        let mut tokens = tokens::tokens(formula, Mode::Series, column)?;
        let kinds: Vec<&Kind> = tokens.iter().take(5).map(|token| &token.kind).collect();
        let argument = match kinds[..] {
            [
                Kind::Name(_),
                Kind::Sign('('),
                Kind::Name(name),
                Kind::Sign(')'),
                Kind::Sign('='),
            ] => Some(name.clone()),
            _ => None,
        };
        tokens.drain(..if argument.is_some() { 5 } else { 0 });
        tokens.pop_if(|token| token.is_any(";,"));
        let names = Names { sequence: None, has_any_variables: false };
        let nth_term = || {
            let reason = "this is a formula for the n-th term, not a generating function in x; read it as a recurrence, as in a(n) = n^2";
            Err(Error::syntax(column, reason))
        };
        let letter = check_one_letter(tokens.iter(), names);
        let is_argument = |name: &str| {
            letter.clone().is_ok_and(|letter| letter.is_none_or(|letter| letter == name))
        };
        if argument.is_some_and(|name| INDEX_LETTERS.contains(&&*name) && is_argument(&name)) {
            return nth_term();
        }
        let is_in_index = letter?.is_some_and(|letter| INDEX_LETTERS.contains(&letter));
        let quotient = quotient(&tree::tree(&tokens, column - 1, names)?, &limits.meter())?;
        if is_in_index && quotient.below.degree() == Some(0) {
            return nth_term();
        }
        Self::reduced(&quotient, limits)
    }
}

/// A way to describe a sequence in text.
///
/// ```
/// use series::Description;
///
/// assert_eq!(Description::of("1, 2, 4, 8, 16"), Some(Description::Terms));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Description {
    /// A rational function, for [`RationalSeries::parse_within`].
    Series,
    /// A recurrence, for [`RationalSeries::from_recurrence`].
    Recurrence,
    /// A list of numbers, for [`Reading::of_terms`].
    Terms,
}

impl Description {
    /// Recognises a text that clearly describes a sequence. A front end can then give a hint if the user entered
    /// that text as something else, such as a regex.
    ///
    /// ```
    /// use series::Description;
    ///
    /// assert_eq!(Description::of("1/(1-x)"), Some(Description::Series));
    /// assert_eq!(Description::of("(a+b)*c"), None);
    /// ```
    pub fn of(text: &str) -> Option<Self> {
        /// Some milliseconds.
        const WORK: u64 = 10_000_000;
        let limits = Limits::default().with_arithmetic(WORK);
        /// Fewer numbers may well be a pattern, and are too few for a guess.
        const FEWEST_TERMS: usize = 4;
        if terms::List::read(text).is_ok_and(|list| list.terms.len() >= FEWEST_TERMS) {
            return Some(Self::Terms);
        }
        let is_formula =
            text.contains(|c: char| c.is_ascii_alphabetic()) && text.contains(['/', '^']);
        if is_formula && RationalSeries::parse_within(limits, text).is_ok() {
            return Some(Self::Series);
        }
        (text.contains('=') && RationalSeries::from_recurrence(limits, text).is_ok())
            .then_some(Self::Recurrence)
    }
}

/// Apart from those of a sequence, a function or an index, all names must be the same letter, which this returns.
fn check_one_letter<'a>(
    tokens: impl Iterator<Item = &'a Token> + Clone,
    names: Names,
) -> Result<Option<&'a str>, Error> {
    let index_letters = index_letters(tokens.clone());
    let mut letter = None;
    for token in tokens {
        let Kind::Name(name) = &token.kind else { continue };
        if names.is_sequence(token) || is_function(name) || index_letters.contains(&name.as_str()) {
            continue;
        }
        let reason = match *letter.get_or_insert(name.as_str()) {
            _ if name.len() > 1 => {
                let name = &name[..name.len().min(20)];
                format!(
                    "`{name}` is not known; a formula may contain only + - * / ^, numbers and one variable"
                )
            }
            first if first != name => {
                format!("only one variable is allowed, but the formula has {first} and {name}")
            }
            _ => continue,
        };
        return Err(Error::syntax(token.column, reason));
    }
    Ok(letter)
}

/// The coefficient and the power of a tree such as `3*x^7/2`.
fn monomial(tree: &Tree) -> Option<(BigRational, usize)> {
    /// A higher power is left to the general way, which holds less for each coefficient.
    const MOST_POWER: usize = 1 << 21;
    let (coefficient, power) = match &tree.node {
        Node::Number(value) => (value.clone(), 0),
        Node::Variable(_) => (BigRational::one(), 1),
        Node::Bracketed(inside) => monomial(inside)?,
        Node::Power(base, exponent) if matches!(base.node, Node::Variable(_)) => {
            let (exponent, 0) = monomial(exponent)? else { return None };
            (
                BigRational::one(),
                exponent.to_usize().filter(|_| exponent.is_integer() && !exponent.is_negative())?,
            )
        }
        // With more factors, the numbers could grow past the limits.
        Node::Product(parts) if parts.len() <= 3 => {
            parts.iter().try_fold((BigRational::one(), 0), |(product, sum), (part, divides)| {
                match monomial(part)? {
                    (factor, power) if !divides => Some((product * factor, sum + power)),
                    (divisor, 0) if !divisor.is_zero() => Some((product / divisor, sum)),
                    _ => None,
                }
            })?
        }
        _ => return None,
    };
    (power <= MOST_POWER).then_some((coefficient, power))
}

fn quotient(tree: &Tree, meter: &Meter) -> Result<Quotient, Error> {
    let number = |number: BigRational| Quotient::cleared(&Polynomial::new([number]));
    match &tree.node {
        Node::Number(value) => Ok(number(value.clone())),
        Node::Bracketed(inside) => quotient(inside, meter),
        Node::Rounded(..) => Err(tree.error("a rational function has no floor or ceiling")),
        Node::Variable(_) | Node::Term(_) => {
            Ok(Quotient { above: Polynomial::new([0, 1]), below: Polynomial::one() })
        }
        Node::Sum(parts) => {
            // A quotient for each power of a long polynomial would take quadratic time.
            let (mut coefficients, mut others) = (Vec::<BigRational>::new(), number(Zero::zero()));
            for (part, is_subtracted) in parts {
                if let Some((coefficient, power)) = monomial(part) {
                    meter.hold(2.0 * power as f64 * integer_bytes(0.0))?;
                    coefficients.resize(coefficients.len().max(power + 1), Zero::zero());
                    coefficients[power] += if *is_subtracted { -coefficient } else { coefficient };
                } else {
                    let part = quotient(part, meter)?;
                    others =
                        others.plus(&if *is_subtracted { part.negated() } else { part }, meter)?;
                }
            }
            others.plus(&Quotient::of_coefficients(&coefficients), meter)
        }
        Node::Product(parts) => {
            parts.iter().try_fold(number(num_traits::one()), |product, (part, divides)| {
                let part = quotient(part, meter)?;
                product.times(&if *divides { part.inverse()? } else { part }, meter)
            })
        }
        Node::Power(base, exponent) => {
            let Quotient { above, below } = quotient(exponent, meter)?;
            let whole = above.try_quotient(&below, meter)?.filter(|whole| whole.0.len() <= 1);
            let whole = whole.ok_or_else(|| exponent.error("an exponent must be an integer"))?;
            let whole = whole
                .coefficient(0)
                .to_i32()
                .ok_or_else(|| exponent.error("the exponent is too large"))?;
            let base = quotient(base, meter)?;
            let exponent = whole.unsigned_abs() as usize;
            for part in [&base.above, &base.below] {
                part.check_power(exponent, meter)?;
            }
            if whole < 0 { base.inverse()? } else { base }.pow(exponent, meter)
        }
    }
}
