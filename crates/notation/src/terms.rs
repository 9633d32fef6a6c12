//! Sums of terms, bare or in the wrappers that algebra systems print.

use crate::elements::name_at;
use crate::scanner::Scanner;
use crate::{ParseError, Reader};

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
pub(crate) const MINUS: [&str; 2] = ["-", "−"];

fn superscript(c: char) -> Option<usize> {
    SUPERSCRIPTS.iter().position(|&digit| digit == c)
}

impl Reader {
    pub(crate) fn expression(&self, scanner: &mut Scanner) -> Result<Vec<u8>, ParseError> {
        if !scanner.eat("Poly(") {
            return self.sum(scanner);
        }
        let coefficients = self.sum(scanner)?;
        while scanner.eat(",") {
            if scanner.eat("GF(") {
                self.field_order(scanner)?;
                scanner.expect(")")?;
            } else if scanner.eat("modulus") {
                scanner.expect("=")?;
                self.field_order(scanner)?;
            } else {
                let place = *scanner;
                if scanner.take_while(char::is_alphabetic).chars().count() != 1 {
                    return Err(place.expected("a field such as `GF(2)`"));
                }
            }
        }
        scanner.expect(")")?;
        Ok(coefficients)
    }

    /// Reads `9` or `3^2`, which must be this field's order.
    pub(crate) fn field_order(&self, scanner: &mut Scanner) -> Result<(), ParseError> {
        let place = *scanner;
        let base = scanner.number("the order of the field")?;
        let order = base.saturating_pow(exponent(scanner)?.min(64) as u32);
        if order != self.order {
            let reason =
                format!("this is written over GF({order}), but is read over GF({})", self.order);
            return Err(place.error(reason));
        }
        Ok(())
    }

    fn sum(&self, scanner: &mut Scanner) -> Result<Vec<u8>, ParseError> {
        let generator = self.generator_name(scanner.rest);
        let mut coefficients = Vec::new();
        let mut variable = None;
        let mut negative = scanner.eat_any(&MINUS);
        loop {
            let place = *scanner;
            let (coefficient, degree) = self.term(scanner, &mut variable, generator)?;
            self.check_degree(degree, &place)?;
            coefficients.resize(coefficients.len().max(degree + 1), 0);
            coefficients[degree] = self.add(coefficients[degree], coefficient, negative);
            negative = scanner.eat_any(&MINUS);
            if !negative && !scanner.eat("+") {
                break;
            }
        }
        match scanner.peek() {
            None | Some(',' | ')') => Ok(coefficients),
            Some(_) => Err(scanner.expected("`+` between terms")),
        }
    }

    fn term<'a>(
        &self,
        scanner: &mut Scanner<'a>,
        variable: &mut Option<&'a str>,
        generator: Option<&str>,
    ) -> Result<(u8, usize), ParseError> {
        let (coefficient, needs_more) = self.coefficient(scanner, generator, true)?;
        let Some(name) = name_at(scanner.rest) else {
            let constant = coefficient.filter(|_| !needs_more).map(|constant| (constant, 0));
            return constant.ok_or_else(|| scanner.expected("a term such as `x^4`, `x` or `1`"));
        };
        let first = *variable.get_or_insert(name);
        if first != name {
            return Err(scanner
                .error(format!("`{name}` is a second variable after `{first}`; use one letter")));
        }
        scanner.take(name.len());
        Ok((coefficient.unwrap_or(1), exponent(scanner)?))
    }

    /// Adds or subtracts two elements, base-p digit by digit.
    pub(crate) fn add(&self, a: u8, b: u8, subtract: bool) -> u8 {
        let p = self.prime;
        let factor = if subtract { p - 1 } else { 1 };
        let places = (0..self.order.ilog(p)).map(|digit| p.pow(digit));
        let digit =
            |place| (usize::from(a) / place + factor * (usize::from(b) / place)) % p * place;
        places.map(digit).sum::<usize>() as u8
    }
}

/// `^4`, `**4`, `^{4}`, `^(4)` or `⁴`; with none of them, 1.
pub(crate) fn exponent(scanner: &mut Scanner) -> Result<usize, ParseError> {
    let raised = scanner.take_while(|c| superscript(c).is_some());
    if !raised.is_empty() {
        let append = |value: usize, digit| value.saturating_mul(10).saturating_add(digit);
        return Ok(raised.chars().filter_map(superscript).fold(0, append));
    }
    if !scanner.eat_any(&["^", "**"]) {
        return Ok(1);
    }
    let brackets = [("{", "}"), ("(", ")")].into_iter().find(|(open, _)| scanner.eat(open));
    let exponent = scanner.number("an exponent, 0 or more")?;
    brackets.map_or(Ok(()), |(_, close)| scanner.expect(close))?;
    Ok(exponent)
}
