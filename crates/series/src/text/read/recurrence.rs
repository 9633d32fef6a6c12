//! From a recurrence and its first terms to their series.

use num_rational::BigRational;
use num_traits::{One, Zero};

use super::clauses::{clauses, is_word};
use super::linear::{DOUBTFUL_BRACKETS, Index, Linear, MOST_INDEX, charge};
use super::statements::{Condition, Equation, Statements};
use super::tokens::{Kind, Mode, Token, tokens};
use super::tree::{Names, is_function};
use super::{Reading, check_one_letter, printed, prose};
use crate::algebra::quotient::Quotient;
use crate::budget::Meter;
use crate::{Error, Limits, Polynomial, RationalSeries};

/// A known part that adds k to the order takes k² operations on fractions of about k words.
const ADDED_ORDER_COST: f64 = 4000.0;

const SYSTEM: &str = "this is a system of recurrences, and only one sequence can be defined; give the system's coefficients as a matrix";

impl RationalSeries {
    /// Reads a linear recurrence with its first terms, as [`Reading::of_recurrence`] does. Returns
    /// its series, and the index at which the sequence starts: terms before that are 0.
    ///
    /// ```
    /// use series::{Limits, RationalSeries};
    ///
    /// let text = "a(n) = 3a(n-2) - 2a(n-3); a(0) = 1, a(1) = 0, a(2) = 8";
    /// let (series, _) = RationalSeries::from_recurrence(Limits::default(), text)?;
    /// assert_eq!(series.closed_form()?.to_string(), "(-2)^n + 2*n");
    /// # Ok::<(), series::Error>(())
    /// ```
    ///
    /// # Errors
    /// The errors of [`Reading::of_recurrence`].
    pub fn from_recurrence(limits: Limits, text: &str) -> Result<(Self, usize), Error> {
        Reading::of_recurrence(limits, text).map(|reading| (reading.series, reading.first_index))
    }
}

impl Reading {
    /// Reads a linear recurrence with its first terms: in any [`Notation`](crate::Notation), as JSON, in the
    /// prose of the OEIS, or as Mathematica's `LinearRecurrence`.
    ///
    /// The coefficients are constant. Multiples of nᵏ·bⁿ may be added, and floors and ceilings of
    /// polynomials. The rule holds after the last term given, or as in `for n >= 2`.
    ///
    /// ```
    /// use series::{Limits, Reading};
    ///
    /// let reading = Reading::of_recurrence(Limits::default(), "a(n) = a(n-1) + a(n-2), starting 2, 1.")?;
    /// assert_eq!(reading.series().to_string(), "(2 - x)/(1 - x - x^2)");
    /// assert_eq!(reading.warnings().len(), 1); // The first term is taken to be a(0).
    /// # Ok::<(), series::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Syntax`] if the text is not such a recurrence, or if an initial term is missing or contradicts the
    /// recurrence. [`Error::Work`] or [`Error::Memory`] if the computation would exceed a [limit](crate::Limits).
    pub fn of_recurrence(limits: Limits, text: &str) -> Result<Self, Error> {
        let meter = limits.meter();
        let tokens = match printed::equations(text)? {
            Some(tokens) => tokens,
            None => prose::formula(text)
                .and_then(|(formula, column)| tokens(formula, Mode::Recurrence, column))?,
        };
        let is_call = |pair: &[Token]| match &pair[0].kind {
            Kind::Name(name)
                if pair[1].is_any("([_") && name != "n" && !is_word(name) && !is_function(name) =>
            {
                Some(name.clone())
            }
            _ => None,
        };
        let sequence = tokens.windows(2).find_map(is_call).ok_or_else(no_rule)?;
        let is_defined = |at: usize| {
            let after_index = tokens[at..].iter().skip_while(|token| !token.is_any(")]}=")).nth(1);
            after_index.is_some_and(|token| token.is_any("="))
        };
        let mut calls =
            tokens.windows(2).enumerate().filter_map(|(at, pair)| Some((at, is_call(pair)?)));
        let second = calls.find(|(at, name)| *name != sequence && is_defined(*at));
        let system = second.map(|(at, _)| Error::syntax(tokens[at].column, SYSTEM));
        let has_decimal_base = tokens.windows(2).any(|pair| {
            matches!(&pair[0].kind, Kind::Number(number) if !number.is_integer())
                && pair[1].is_any("^")
        });
        let clauses = clauses(tokens);
        let names = Names { sequence: Some(&sequence), has_any_variables: false };
        let letter = check_one_letter(clauses.iter().flat_map(|clause| &clause.tokens), names)
            .map_err(|error| system.unwrap_or(error))?;
        let mut statements = Statements::read(&clauses, names, &meter)?;
        if has_decimal_base {
            statements.warnings.push(
                "the base of a power is read as a decimal; for a product, write *".to_owned(),
            );
        }
        let rule = Rule::take(&mut statements)?;
        let is_named_as_series =
            sequence.starts_with(char::is_uppercase) || prose::has_series_heading(text);
        if rule.order() == 0 && matches!(letter, Some("x" | "z" | "t")) && is_named_as_series {
            let reason = "this is a generating function; a formula for the terms is written in n, as in a(n) = n^2";
            return Err(Error::syntax(rule.column, reason));
        }
        let start = rule.place_first_terms(&mut statements, &sequence, &meter)?;
        let (quotient, first_index) = rule.solve(&statements, start, &sequence, &meter)?;
        let series = RationalSeries::reduced(&quotient, limits)?;
        // By Fatou's lemma, the terms are integers just if the reduced quotient has integer coefficients.
        let has_integers = [series.numerator(), series.denominator()]
            .iter()
            .all(|part| part.0.iter().all(BigRational::is_integer))
            && statements.values.values().all(|(value, _)| value.is_integer());
        if let Some(column) = statements.bracket_around_term.get().filter(|_| !has_integers) {
            return Err(Error::syntax(column, DOUBTFUL_BRACKETS));
        }
        let reading =
            Self { series, first_index, spare_terms: None, warnings: statements.warnings };
        Ok(reading.with_note_on_start())
    }
}

fn no_rule() -> Error {
    Error::syntax(1, "expected a recurrence, as in a(n) = a(n-1) + a(n-2); a(0) = 0, a(1) = 1")
}

/// An equation in n, solved for its highest term.
struct Rule {
    /// The highest term is that of index n + `top`.
    top: i64,
    lead: BigRational,
    /// The other terms' shifts, ascending, with their coefficients.
    earlier: Vec<(i64, BigRational)>,
    expression: Linear,
    condition: Condition,
    column: usize,
}

impl Rule {
    fn new(Equation { expression, condition, column, .. }: Equation) -> Self {
        let shift = |(index, c): (&Index, &BigRational)| match *index {
            Index::Shifted(shift) | Index::Fixed(shift) => (shift, c.clone()),
        };
        let mut earlier: Vec<_> = expression.terms.iter().map(shift).collect();
        let (top, lead) = earlier.pop().expect("an equation has a term");
        Self { top, lead, earlier, expression, condition: condition.unwrap_or_default(), column }
    }

    /// Removes the one equation that holds for all large n.
    fn take(statements: &mut Statements) -> Result<Self, Error> {
        let equations = &mut statements.equations;
        let has_least = equations.iter().any(|equation| {
            equation
                .condition
                .is_some_and(|range| range.least.is_some() && range.greatest.is_none())
        });
        let is_endless = |equation: &Equation| match equation.condition {
            Some(condition) => condition.greatest.is_none(),
            None => !(equation.is_otherwise && has_least),
        };
        let rule = equations.remove(equations.iter().position(is_endless).ok_or_else(no_rule)?);
        match equations.iter().find(|other| is_endless(other) || other.expression.terms.len() > 1) {
            Some(second) => Err(Error::syntax(second.column, "there may be only one recurrence")),
            None => Ok(Self::new(rule)),
        }
    }

    fn order(&self) -> i64 {
        self.earlier.first().map_or(0, |(lowest, _)| self.top - lowest)
    }

    /// The term of an index, given those before it.
    fn term<'a>(
        &self,
        index: i64,
        known: impl Fn(i64) -> &'a BigRational,
        meter: &Meter,
    ) -> Result<BigRational, Error> {
        let n = index - self.top;
        let from_terms: BigRational =
            self.earlier.iter().map(|(shift, c)| c * known(n + shift)).sum();
        let sum = from_terms + self.expression.known_at(n, meter)?;
        charge(meter, self.earlier.len() + 1, (sum.numer().bits() + sum.denom().bits()) as f64)?;
        Ok(-sum / &self.lead)
    }

    /// Turns the list and the formulas of first terms into values. Returns the index from which this
    /// rule gives the terms.
    fn place_first_terms(
        &self,
        statements: &mut Statements,
        sequence: &str,
        meter: &Meter,
    ) -> Result<i64, Error> {
        let stated_start = self.condition.least.map(|least| least + self.top);
        if let Some((list, column)) = statements.list.take() {
            let first = stated_start.map_or(0, |start| (start - list.len() as i64).max(0));
            if stated_start.is_none() {
                statements.warnings.push(format!("the first term is taken to be {sequence}(0); to choose, write {sequence}(1) = …"));
            }
            (first..)
                .zip(list)
                .try_for_each(|(index, value)| statements.set(index, value, column))?;
        }
        let formulas: Vec<Self> =
            std::mem::take(&mut statements.equations).into_iter().map(Self::new).collect();
        // `otherwise` takes the indices that nothing else has.
        let end = |formula: &Self| {
            formula
                .condition
                .greatest
                .map_or(stated_start.unwrap_or(0), |greatest| greatest + formula.top + 1)
        };
        let after_values = statements.values.keys().next_back().map(|last| last + 1);
        let after_given = formulas.iter().map(end).chain(after_values).max();
        for formula in &formulas {
            let needed = stated_start.or(after_given).unwrap_or(0) - self.order();
            let first = formula.condition.least.map_or(needed.min(0), |least| least + formula.top);
            for index in first..end(formula) {
                if formula.condition.greatest.is_some() || !statements.values.contains_key(&index) {
                    let value =
                        formula.term(index, |_| unreachable!("a formula has one term"), meter)?;
                    statements.set(index, value, formula.column)?;
                }
            }
        }
        let least_given = statements.values.keys().next().copied().unwrap_or(0);
        Ok(stated_start.unwrap_or(after_given.unwrap_or(0).max(least_given + self.order())))
    }

    /// The series and its first index.
    fn solve(
        &self,
        statements: &Statements,
        start: i64,
        sequence: &str,
        meter: &Meter,
    ) -> Result<(Quotient, usize), Error> {
        let (values, order) = (&statements.values, self.order());
        let first = values.keys().next().map_or(start - order, |&least| least.min(start - order));
        if let Some(missing) = (first..start).find(|index| !values.contains_key(index)) {
            let reason = match missing {
                ..0 => format!(
                    "from that n on, the recurrence needs {sequence}({missing}), which is not given"
                ),
                _ => format!("the value of {sequence}({missing}) is missing"),
            };
            return Err(Error::syntax(self.column, reason));
        }

        // The known part obeys a recurrence too, and the product of the two holds for the sequence.
        let mut own = vec![BigRational::zero(); order as usize + 1];
        own[0] = self.lead.clone();
        self.earlier.iter().for_each(|(shift, c)| own[(self.top - shift) as usize] = c.clone());
        let of_known = self.expression.known_denominator(meter)?;
        let added = of_known.0.len() as i64 - 1;
        let has_powers = self.expression.known.keys().any(|wave| !wave.base.is_one());
        let growing = if has_powers { added } else { self.expression.known_degree() as i64 };
        meter.check_estimate(ADDED_ORDER_COST * added as f64 * (growing as f64).powi(2))?;
        let denominator =
            Quotient::cleared(&Polynomial::trimmed(own)).above.product(&of_known, meter)?;
        let length = (start + added).max(order + added);

        let mut terms: Vec<BigRational> =
            values.range(..start).map(|(_, (value, _))| value.clone()).collect();
        let after_given = values.keys().next_back().map_or(0, |last| last + 1);
        for index in start..after_given.max(length) {
            let term = self.term(index, |earlier| &terms[(earlier - first) as usize], meter)?;
            if let Some((_, column)) = values.get(&index).filter(|(given, _)| *given != term) {
                let reason = format!(
                    "the recurrence makes {sequence}({index}) = {term}, which is not the value given"
                );
                return Err(Error::syntax(*column, reason));
            }
            terms.push(term);
        }
        // A series starts at index 0.
        terms.splice(
            ..(-first).max(0) as usize,
            vec![BigRational::zero(); first.clamp(0, 2 * MOST_INDEX) as usize],
        );
        let Quotient { above, below } = Quotient::cleared(&Polynomial::trimmed(terms));
        let above = Polynomial::new(
            above.product(&denominator, meter)?.0.into_iter().take(length as usize),
        );
        Ok((Quotient { above, below: below.product(&denominator, meter)? }, first.max(0) as usize))
    }
}
