//! From a recurrence and its first terms to their series.

use std::collections::BTreeMap;

use num_rational::BigRational;
use num_traits::Zero;

use super::linear::{Index, Linear, charge, power};
use super::tokens::{Kind, Token, tokens};
use super::tree::tree;
use super::{check_one_letter, printed};
use crate::algebra::quotient::Quotient;
use crate::budget::Meter;
use crate::{Error, Limits, Polynomial, RationalSeries};

/// A known part that adds k to the order takes k² operations on fractions of about k words.
const ADDED_ORDER_COST: f64 = 4000.0;

/// What the text says.
#[derive(Default)]
struct Statements {
    /// It is 0.
    rule: Option<Linear>,
    /// The least n for which it is.
    from: Option<i64>,
    values: BTreeMap<i64, BigRational>,
}

impl RationalSeries {
    /// Reads a linear recurrence with its first terms, in any [`Notation`](crate::Notation) or JSON. Returns
    /// its series, and the index at which the sequence starts: terms before that are 0.
    ///
    /// The coefficients are constant, and multiples of nᵏ·bⁿ may be added. The rule holds after the
    /// last term given, or as in `for n >= 2`.
    ///
    /// ```
    /// use series::{Limits, RationalSeries};
    ///
    /// let text = "a(n) = 3a(n-2) - 2a(n-3); a(0) = 1, a(1) = 0, a(2) = 8";
    /// let (series, _) = RationalSeries::from_recurrence(Limits::default(), text)?;
    /// assert_eq!(series.closed_form()?.to_string(), "(-2)^n + 2*n");
    /// # Ok::<(), series::Error>(())
    /// ```
    pub fn from_recurrence(limits: Limits, text: &str) -> Result<(Self, usize), Error> {
        let meter = limits.meter();
        let mut tokens = printed::equations(text)?.map_or_else(|| tokens(text, ';', 1), Ok)?;
        free_condition(&mut tokens);
        let is_call = |pair: &[Token]| match (&pair[0].kind, &pair[1].kind) {
            (Kind::Name(name), Kind::Sign('(' | '[' | '_')) if name != "n" => Some(name.clone()),
            _ => None,
        };
        let sequence = tokens.windows(2).find_map(is_call).ok_or_else(no_rule)?;
        check_one_letter(&tokens, Some(&sequence))?;
        let mut statements = Statements::default();
        for statement in
            tokens.split(|token| token.kind == Kind::Sign(';')).filter(|tokens| !tokens.is_empty())
        {
            statements.add(statement, &sequence, &meter)?;
        }
        let (quotient, first) = statements.solve(&sequence, &meter)?;
        Ok((Self::reduced(&quotient, limits)?, first))
    }
}

fn no_rule() -> Error {
    Error::syntax(1, "expected a recurrence, as in a(n) = a(n-1) + a(n-2); a(0) = 0, a(1) = 1")
}

/// Makes `(n >= 2)` a statement of its own.
fn free_condition(tokens: &mut [Token]) {
    let is_condition = |five: &[Token]| {
        let signs = [0, 2, 4].map(|at| &five[at].kind);
        matches!(signs, [Kind::Sign('('), Kind::Sign('≥' | '>'), Kind::Sign(')')])
    };
    if let Some(at) = tokens.windows(5).position(is_condition) {
        tokens[at].kind = Kind::Sign(';');
        tokens[at + 4].kind = Kind::Sign(';');
    }
}

impl Statements {
    fn add(&mut self, tokens: &[Token], sequence: &str, meter: &Meter) -> Result<(), Error> {
        let column = tokens[0].column;
        let error = |reason: &str| Err(Error::syntax(column, reason));
        let read = |tokens| Linear::read(&tree(tokens, column, Some(sequence))?, meter);
        if let [
            Token { kind: Kind::Name(_), .. },
            Token { kind: Kind::Sign(sign @ ('≥' | '>')), .. },
            bound @ ..,
        ] = tokens
        {
            let (Some([least, 0]), None) = (read(bound)?.affine(), self.from) else {
                return error("there may be one condition, as in n >= 2");
            };
            self.from = Some(least + i64::from(*sign == '>'));
            return Ok(());
        }
        let sides = tokens.split(|token| token.kind == Kind::Sign('=')).map(read);
        let mut sides = sides.collect::<Result<Vec<_>, _>>()?;
        let Some(last) = sides.pop().filter(|_| !sides.is_empty()) else {
            return error("expected an equation, as in a(0) = 1");
        };
        for mut side in sides {
            side.add(last.clone(), true, meter)?;
            let fixed = side.terms.keys().filter(|index| matches!(index, Index::Fixed(_))).count();
            if fixed == 0 && !side.terms.is_empty() {
                if self.rule.replace(side).is_some() {
                    return error("there may be only one recurrence");
                }
                continue;
            }
            let terms = Vec::from_iter(std::mem::take(&mut side.terms));
            let ([(Index::Fixed(index), factor)], Some(rest)) = (&terms[..], side.constant())
            else {
                return error("expected a recurrence in n, or one term's value as in a(0) = 1");
            };
            let value = -rest / factor;
            if self.values.insert(*index, value.clone()).is_some_and(|old| old != value) {
                return error("this term already has another value");
            }
        }
        Ok(())
    }

    /// The series and its first index.
    fn solve(self, sequence: &str, meter: &Meter) -> Result<(Quotient, usize), Error> {
        let rule = self.rule.ok_or_else(no_rule)?;
        let shift = |(index, c): (&Index, &BigRational)| match *index {
            Index::Shifted(shift) | Index::Fixed(shift) => (shift, c.clone()),
        };
        let mut earlier: Vec<(i64, BigRational)> = rule.terms.iter().map(shift).collect();
        let (top, lead) = earlier.pop().expect("a rule has a term");
        let order = earlier.first().map_or(0, |(lowest, _)| top - lowest);

        // The rule gives the terms from `start` on.
        let least_given = self.values.keys().next().copied();
        let after_given = self.values.keys().next_back().map_or(0, |last| last + 1);
        let start =
            self.from.map_or(after_given.max(least_given.unwrap_or(0) + order), |from| from + top);
        let first = least_given.unwrap_or(start).min(start - order);
        if first < 0 {
            return Err(Error::syntax(
                1,
                format!(
                    "from that n on, the recurrence needs {sequence}({first}), and indices start at 0"
                ),
            ));
        }
        if let Some(missing) = (first..start).find(|index| !self.values.contains_key(index)) {
            return Err(Error::syntax(1, format!("the value of {sequence}({missing}) is missing")));
        }

        // The known part obeys a recurrence too, and the product of the two holds for the sequence.
        let mut denominator = vec![BigRational::zero(); order as usize + 1];
        denominator[0] = lead.clone();
        earlier.iter().for_each(|(shift, c)| denominator[(top - shift) as usize] = c.clone());
        let mut denominator = Quotient::cleared(&Polynomial::trimmed(denominator)).above;
        for (base, poly) in &rule.known {
            let factor = Polynomial::new([base.denom().clone(), -base.numer()]);
            denominator = denominator.product(&factor.power(poly.0.len(), meter)?, meter)?;
        }
        let added = denominator.0.len() - 1 - order as usize;
        meter.foresee(ADDED_ORDER_COST * (added as f64).powi(3))?;
        let length = (start - order) as usize + denominator.0.len() - 1;

        let mut terms = vec![BigRational::zero(); first as usize];
        terms.extend(self.values.range(..start).map(|(_, value)| value.clone()));
        for index in start..after_given.max(length as i64) {
            let n = index - top;
            let mut sum = BigRational::zero();
            for (base, poly) in &rule.known {
                sum += poly.evaluate(&BigRational::from_integer(n.into())) * power(base, n, meter)?;
            }
            sum += earlier
                .iter()
                .map(|(shift, c)| c * &terms[(n + shift) as usize])
                .sum::<BigRational>();
            charge(meter, denominator.0.len(), (sum.numer().bits() + sum.denom().bits()) as f64)?;
            let term = -sum / &lead;
            if self.values.get(&index).is_some_and(|given| *given != term) {
                return Err(Error::syntax(
                    1,
                    format!(
                        "the recurrence makes {sequence}({index}) = {term}, which is not the value given"
                    ),
                ));
            }
            terms.push(term);
        }
        let Quotient { above, below } = Quotient::cleared(&Polynomial::trimmed(terms));
        let above = Polynomial::new(above.product(&denominator, meter)?.0.into_iter().take(length));
        Ok((Quotient { above, below: below.product(&denominator, meter)? }, first as usize))
    }
}
