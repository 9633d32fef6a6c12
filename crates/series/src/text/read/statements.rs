//! What the clauses of a recurrence say: its rule, where that holds, and the values of its first terms.

use std::cell::Cell;
use std::collections::BTreeMap;

use num_rational::BigRational;

use super::clauses::{Clause, Role, split, with_depths};
use super::linear::{Index, Linear, MOST_INDEX};
use super::tokens::{Kind, RANGE, SKIPPED, Token};
use super::tree::{Names, tree};
use crate::Error;
use crate::budget::Meter;

/// The values of n for which an equation holds, both ends included.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Condition {
    pub(super) least: Option<i64>,
    pub(super) greatest: Option<i64>,
}

/// An equation in n, as an expression that is 0.
pub(super) struct Equation {
    pub(super) expression: Linear,
    pub(super) condition: Option<Condition>,
    pub(super) is_otherwise: bool,
    pub(super) column: usize,
    /// The number of its clause.
    clause: usize,
}

pub(super) struct Statements<'a> {
    names: Names<'a>,
    meter: &'a Meter,
    pub(super) equations: Vec<Equation>,
    /// Each with the column where it is given.
    pub(super) values: BTreeMap<i64, (BigRational, usize)>,
    /// First terms without their indices, and their column.
    pub(super) list: Option<(Vec<BigRational>, usize)>,
    pub(super) warnings: Vec<String>,
    /// The column of a square bracket around a term. It only groups if the terms are integers.
    pub(super) bracket_around_term: Cell<Option<usize>>,
}

/// One side of an equation between first terms.
enum Side {
    Terms(Vec<i64>),
    Numbers(Vec<BigRational>),
}

impl<'a> Statements<'a> {
    pub(super) fn read(
        clauses: &[Clause],
        names: Names<'a>,
        meter: &'a Meter,
    ) -> Result<Self, Error> {
        let (equations, values, warnings, bracket_around_term) = Default::default();
        let mut statements =
            Self { names, meter, equations, values, list: None, warnings, bracket_around_term };
        let mut conditions = Vec::new();
        for (number, Clause { role, tokens }) in clauses.iter().enumerate() {
            let has_term = tokens.iter().any(|token| names.is_sequence(token));
            if has_term {
                for tokens in statements.split_at_spaces(tokens) {
                    statements.equation(tokens, *role, number)?;
                }
            } else if tokens.iter().any(|token| matches!(token.kind, Kind::Name(_))) {
                conditions.push((number, statements.condition(tokens)?, tokens[0].column));
            } else if *role == Role::Initial && statements.list.is_none() {
                let listed = match &tokens[..] {
                    [listed @ .., comma, dots]
                        if comma.is_any(",") && dots.kind == Kind::Sign(SKIPPED) =>
                    {
                        listed
                    }
                    listed => listed,
                };
                statements.list = Some((statements.numbers(listed)?, tokens[0].column));
            } else {
                return Err(Error::syntax(
                    tokens[0].column,
                    "expected an equation, as in a(0) = 1",
                ));
            }
        }
        for (clause, condition, column) in conditions {
            statements.attach(condition, clause).ok_or_else(|| {
                Error::syntax(column, "each equation in n may have one condition, as in n >= 2")
            })?;
        }
        Ok(statements)
    }

    fn linear(&self, tokens: &[Token], column: usize) -> Result<Linear, Error> {
        let tree = tree(tokens, column, self.names)?;
        self.bracket_around_term.update(|earlier| earlier.or(tree.bracket_around_term(None)));
        Linear::read(&tree, self.meter)
    }

    /// A condition belongs to the equation before it, else to the one after it, else to the only one
    /// that has none.
    fn attach(&mut self, condition: Condition, clause: usize) -> Option<()> {
        let free =
            |equation: &&mut Equation| equation.condition.is_none() && !equation.is_otherwise;
        let mut free: Vec<_> = self.equations.iter_mut().filter(free).collect();
        let beside = |wanted: Option<usize>| {
            free.iter().position(|equation| Some(equation.clause) == wanted)
        };
        let at = beside(clause.checked_sub(1))
            .or(beside(Some(clause + 1)))
            .or((free.len() == 1).then_some(0))?;
        free[at].condition = Some(condition);
        Some(())
    }

    fn integer(&self, tokens: &[Token], column: usize) -> Result<i64, Error> {
        match self.linear(tokens, column)?.affine() {
            Some([integer, 0]) => Ok(integer),
            _ => Err(Error::syntax(
                tokens[0].column,
                format!("expected an integer of absolute value up to {MOST_INDEX}"),
            )),
        }
    }

    /// `2..5` or `2, 3, 4, 5`.
    fn range(&self, tokens: &[Token], column: usize) -> Result<[i64; 2], Error> {
        let parts = split(tokens, &format!(",{RANGE}{SKIPPED}"));
        let numbers =
            parts.iter().filter(|part| !part.is_empty()).map(|part| self.integer(part, column));
        let numbers = numbers.collect::<Result<Vec<_>, _>>()?;
        let skips = tokens.iter().any(|token| token.is_any(&format!("{RANGE}{SKIPPED}")));
        let is_finished = parts.last().is_some_and(|part| !part.is_empty());
        match &numbers[..] {
            [listed @ .., last] if is_finished && is_run(listed, *last, skips) => {
                Ok([numbers[0], *last])
            }
            _ => Err(Error::syntax(column, "expected consecutive indices, as in 0..3")),
        }
    }

    /// `n >= 2`, `1 <= n < 5` or `n = 0..4`.
    fn condition(&self, tokens: &[Token]) -> Result<Condition, Error> {
        let column = tokens[0].column;
        let expected = || {
            Error::syntax(
                column,
                "expected an equation, as in a(0) = 1, or a condition, as in n >= 2",
            )
        };
        let sides = split(tokens, "=>≥<≤");
        let relations: Vec<&Token> = tokens.iter().filter(|token| token.is_any("=>≥<≤")).collect();
        let is_letter = |side: &&[Token]| matches!(side, [Token { kind: Kind::Name(_), .. }]);
        let letter =
            sides.iter().position(is_letter).filter(|_| sides.len() == relations.len() + 1);
        let letter = letter
            .filter(|&at| at <= 1 && sides.len() <= at + 2 && sides.len() > 1)
            .ok_or_else(expected)?;
        let mut condition = Condition::default();
        for (at, relation) in relations.into_iter().enumerate() {
            let is_before = at < letter;
            let other = sides[if is_before { at } else { at + 1 }];
            if relation.is_any("=") {
                let [least, greatest] = self.range(other, relation.column)?.map(Some);
                return (sides.len() == 2)
                    .then_some(Condition { least, greatest })
                    .ok_or_else(expected);
            }
            let bound = self.integer(other, relation.column)?;
            let strictness = i64::from(relation.is_any("<>"));
            let earlier = match relation.is_any(">≥") != is_before {
                true => condition.least.replace(bound + strictness),
                false => condition.greatest.replace(bound - strictness),
            };
            if earlier.is_some() {
                return Err(expected());
            }
        }
        Ok(condition)
    }

    /// In `a(1)=2 a(2)=1` a space parts two equations. As a product, it would make one chain of them.
    fn split_at_spaces<'t>(&mut self, tokens: &'t [Token]) -> Vec<&'t [Token]> {
        let outer: Vec<usize> = with_depths(tokens)
            .enumerate()
            .filter(|(_, (_, depth))| *depth == 0)
            .map(|(at, _)| at)
            .collect();
        let mut parts = Vec::new();
        let (mut start, mut has_equals) = (0, false);
        for (place, &at) in outer.iter().enumerate() {
            has_equals |= tokens[at].is_any("=");
            let follows_a_value = has_equals
                && tokens[at].follows_space
                && at > 0
                && (tokens[at - 1].is_any(")]}") || !matches!(tokens[at - 1].kind, Kind::Sign(_)));
            if !follows_a_value || !self.names.is_sequence(&tokens[at]) {
                continue;
            }
            // The name is followed by an index in brackets, or after an underscore, and then by `=`.
            let index = outer[place + 1..]
                .iter()
                .take_while(|&&later| !tokens[later].is_any("=+-*/^,"))
                .count();
            let Some(&end) = outer.get(place + 1 + index).filter(|&&end| tokens[end].is_any("="))
            else {
                continue;
            };
            let has_letter = |tokens: &[Token]| {
                tokens.iter().any(|token| {
                    matches!(token.kind, Kind::Name(_)) && !self.names.is_sequence(token)
                })
            };
            if !has_letter(&tokens[at..end]) || !has_letter(&tokens[start..at]) {
                parts.push(&tokens[start..at]);
                (start, has_equals) = (at, false);
                let warning =
                    "a space between two equations is read as a comma; for a product, write *"
                        .to_owned();
                self.warnings.extend((!self.warnings.contains(&warning)).then_some(warning));
            }
        }
        parts.push(&tokens[start..]);
        parts
    }

    fn equation(&mut self, tokens: &[Token], role: Role, clause: usize) -> Result<(), Error> {
        let column = tokens[0].column;
        let error = |reason: &str| Err(Error::syntax(column, reason));
        let sides = split(tokens, "=");
        if sides.len() == 1 {
            // The grammar names the fault better, if it finds one.
            self.linear(tokens, column)?;
            return error("expected an equation, as in a(0) = 1");
        }
        if tokens.iter().any(|token| token.is_any(&format!(",{RANGE}{SKIPPED}"))) {
            return self.several_values(&sides, column);
        }
        let mut sides =
            sides.iter().map(|side| self.linear(side, column)).collect::<Result<Vec<_>, _>>()?;
        let common =
            sides.iter().rposition(|side| side.terms.is_empty()).unwrap_or(sides.len() - 1);
        let common = sides.remove(common);
        for mut side in sides {
            side.add(common.clone(), true, self.meter)?;
            if !side.terms.is_empty()
                && side.terms.keys().all(|index| matches!(index, Index::Shifted(_)))
            {
                let is_otherwise = role == Role::Otherwise;
                self.equations.push(Equation {
                    expression: side,
                    condition: None,
                    is_otherwise,
                    column,
                    clause,
                });
                continue;
            }
            let terms = Vec::from_iter(std::mem::take(&mut side.terms));
            let ([(Index::Fixed(index), factor)], Some(rest)) = (&terms[..], side.constant())
            else {
                return error("expected a recurrence in n, or one term's value as in a(0) = 1");
            };
            self.set(*index, -rest / factor, column)?;
        }
        Ok(())
    }

    pub(super) fn set(
        &mut self,
        index: i64,
        value: BigRational,
        column: usize,
    ) -> Result<(), Error> {
        self.meter.hold(
            self.values.len() as f64 * crate::budget::printed_bytes(value.numer().bits() as f64),
        )?;
        match self.values.insert(index, (value.clone(), column)) {
            Some((old, _)) if old != value => {
                Err(Error::syntax(column, "this term already has another value"))
            }
            _ => Ok(()),
        }
    }

    /// `a(0) = ... = a(4) = 1`, `a(0..3) = (0, 1, 2, 7)` or `a(0), a(1) = 1, 2`.
    fn several_values(&mut self, sides: &[&[Token]], column: usize) -> Result<(), Error> {
        let (last, earlier) = sides.split_last().expect("there are two sides");
        // The earlier sides are one list of terms, whose commas may be written as `=`.
        let comma = Token { kind: Kind::Sign(','), column, follows_space: false };
        let (Side::Terms(indices), Side::Numbers(numbers)) =
            (self.side(&earlier.join(&comma), column)?, self.side(last, column)?)
        else {
            return Err(Error::syntax(
                column,
                "expected terms and their values, as in a(0..2) = 1, 1, 2",
            ));
        };
        if numbers.len() > 1 && (earlier.len() > 1 || numbers.len() != indices.len()) {
            let counts = format!("{} values for {} terms", numbers.len(), indices.len());
            return Err(Error::syntax(last[0].column, format!("here are {counts}")));
        }
        indices
            .into_iter()
            .zip(numbers.iter().cycle())
            .try_for_each(|(index, value)| self.set(index, value.clone(), column))
    }

    fn side(&self, tokens: &[Token], column: usize) -> Result<Side, Error> {
        if !tokens.iter().any(|token| self.names.is_sequence(token)) {
            return self.numbers(tokens).map(Side::Numbers);
        }
        let mut indices = Vec::new();
        for part in
            split(tokens, &format!(",{RANGE}{SKIPPED}")).into_iter().filter(|part| !part.is_empty())
        {
            let [first, last] = match part {
                [_, open, inside @ .., close]
                    if open.is_any("([")
                        && close.is_any(")]")
                        && inside
                            .iter()
                            .any(|token| token.is_any(&format!("{RANGE}{SKIPPED}"))) =>
                {
                    self.range(inside, open.column)?
                }
                _ => [self.linear(part, column)?.fixed_index().ok_or_else(|| {
                    Error::syntax(
                        part[0].column,
                        "a list or `...` may have only first terms, as in a(0) = ... = a(4) = 1",
                    )
                })?; 2],
            };
            indices.extend(first..=last);
            self.meter.hold(size_of_val(&indices[..]) as f64)?;
        }
        let skips = with_depths(tokens)
            .any(|(token, depth)| depth == 0 && token.is_any(&format!("{RANGE}{SKIPPED}")));
        let is_finished = !tokens[tokens.len() - 1].is_any(&format!(",{RANGE}{SKIPPED}"));
        match &indices[..] {
            _ if !skips => Ok(Side::Terms(indices)),
            [listed @ .., last] if is_finished && is_run(listed, *last, true) => {
                Ok(Side::Terms((indices[0]..=*last).collect()))
            }
            _ => Err(Error::syntax(
                column,
                "`...` stands for consecutive terms, as in a(0) = ... = a(4) = 1",
            )),
        }
    }

    /// Numbers with commas between them, perhaps in brackets.
    pub(super) fn numbers(&self, mut tokens: &[Token]) -> Result<Vec<BigRational>, Error> {
        let column = tokens.first().map_or(1, |token| token.column);
        if let [open, inside @ .., _] = tokens
            && open.is_any("([{")
            && with_depths(tokens).filter(|(_, depth)| *depth == 0).count() == 2
        {
            tokens = inside;
        }
        let number = |part: &[Token]| {
            let place = part.first().map_or(column, |token| token.column);
            // In `1 -2` the sign may start the next number.
            let starts_number = |[_, sign, next]: &&[Token; 3]| {
                sign.is_any("+-") && sign.follows_space && !next.follows_space
            };
            if let Some([_, sign, _]) = part.array_windows().find(starts_number) {
                return Err(Error::syntax(sign.column, "write a comma between two values"));
            }
            self.linear(part, place)?
                .constant()
                .ok_or_else(|| Error::syntax(place, "expected a number"))
        };
        split(tokens, ",").into_iter().map(number).collect()
    }
}

/// Whether some indices are consecutive, and the last follows them: at once, or later if there are dots.
fn is_run(listed: &[i64], last: i64, skips: bool) -> bool {
    let follows = |&before: &i64| last == before + 1 || skips && last >= before;
    listed.windows(2).all(|two| two[1] == two[0] + 1) && listed.last().map_or(!skips, follows)
}
