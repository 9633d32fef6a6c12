//! The coefficient of a term: an integer, or an element as algebra systems write it.

use crate::scanner::Scanner;
use crate::terms::{MINUS, exponent};
use crate::{ParseError, Reader};

const TIMES: [&str; 3] = ["*", "·", "\\cdot"];
/// The words of the wrappers, whose letters are not names.
const KEYWORDS: [&str; 6] = ["Poly(", "Mod(", "GF(", "Z(", "modulus", "\\cdot"];

/// The name that a text starts with: a letter, GAP's `x_1`, or Sage's `z2`.
pub(crate) fn name_at(text: &str) -> Option<&str> {
    let letter = text.chars().next().filter(|c| c.is_alphabetic())?;
    let after = &text[letter.len_utf8()..];
    let index = after.strip_prefix('_').or((letter == 'z').then_some(after)).unwrap_or("");
    let digits = index.bytes().take_while(u8::is_ascii_digit).count();
    let end = if digits > 0 { text.len() - index.len() + digits } else { letter.len_utf8() };
    Some(&text[..end])
}

impl Reader {
    fn knows_powers(&self) -> bool {
        self.powers.len() == self.order - 1
    }

    /// The name that stands for the generator in a polynomial. A single name is the variable.
    pub(crate) fn generator_name<'a>(&self, mut text: &'a str) -> Option<&'a str> {
        if self.prime == self.order || !self.knows_powers() {
            return None;
        }
        let mut names = Vec::new();
        while let Some(c) = text.chars().next().filter(|_| names.len() < 2) {
            let keyword = KEYWORDS.into_iter().find(|keyword| text.starts_with(keyword));
            let name = name_at(text).filter(|_| keyword.is_none());
            names.extend(name.filter(|name| !names.contains(name)));
            text = &text[keyword.or(name).map_or(c.len_utf8(), str::len)..];
        }
        match names[..] {
            ["x" | "X", other] | [other, "x" | "X"] => Some(other),
            ["a", _] | [_, "a"] => Some("a"),
            _ => None,
        }
    }

    /// The product of the factors before a term's variable, if there are any, and whether a sign of
    /// multiplication came last.
    pub(crate) fn coefficient(
        &self,
        scanner: &mut Scanner,
        generator: Option<&str>,
        may_bracket: bool,
    ) -> Result<(Option<u8>, bool), ParseError> {
        let mut product = self.integer_factor(scanner, generator)?;
        loop {
            let needs_more = product.is_some() && scanner.eat_any(&TIMES);
            let place = *scanner;
            let factor = if scanner.eat("Z(") {
                self.gap_element(scanner)?
            } else if let Some(name) = generator.filter(|&name| name_at(scanner.rest) == Some(name))
            {
                scanner.take(name.len());
                self.power(1, scanner)?
            } else if may_bracket && generator.is_some() && scanner.eat("(") {
                self.bracketed_sum(scanner, generator)?
            } else {
                return Ok((product, needs_more));
            };
            product = Some(self.multiply(product.unwrap_or(1), factor, &place)?);
        }
    }

    fn integer_factor(
        &self,
        scanner: &mut Scanner,
        generator: Option<&str>,
    ) -> Result<Option<u8>, ParseError> {
        let place = *scanner;
        if scanner.eat("Mod(") {
            let element = self.element(scanner)?;
            scanner.expect(",")?;
            if self.prime != self.order {
                return Err(scanner
                    .error(format!("integers modulo n are not the field GF({})", self.order)));
            }
            self.field_order(scanner)?;
            return scanner.expect(")").map(|()| Some(element));
        }
        if !scanner.peek().is_some_and(|c| c.is_ascii_digit()) {
            return Ok(None);
        }
        let element = self.element(scanner)?;
        if generator.is_some() && usize::from(element) >= self.prime {
            return Err(place.error(format!(
                "next to a generator, an integer must be below {}, since a larger one could be either reduced or read as an element's number",
                self.prime
            )));
        }
        Ok(Some(element))
    }

    /// What follows the `(` of `(2*a + 1)`.
    fn bracketed_sum(
        &self,
        scanner: &mut Scanner,
        generator: Option<&str>,
    ) -> Result<u8, ParseError> {
        let mut sum = 0;
        let mut negative = scanner.eat_any(&MINUS);
        loop {
            let (Some(term), false) = self.coefficient(scanner, generator, false)? else {
                return Err(scanner.expected("a power of the generator, or an integer"));
            };
            sum = self.add(sum, term, negative);
            negative = scanner.eat_any(&MINUS);
            if !negative && !scanner.eat("+") {
                return scanner.expect(")").map(|()| sum);
            }
        }
    }

    /// What follows the `Z(` of `Z(2^2)^2`. It is a power of a subfield's generator, which Conway's
    /// polynomials make the norm of this field's.
    fn gap_element(&self, scanner: &mut Scanner) -> Result<u8, ParseError> {
        let place = *scanner;
        let size = scanner.number("the order of a field")?;
        let size = size.saturating_pow(exponent(scanner)?.min(64) as u32);
        scanner.expect(")")?;
        let is_power_of_size =
            size > 1 && size <= self.order && size.pow(self.order.ilog(size)) == self.order;
        if !is_power_of_size {
            return Err(place.error(format!("GF({size}) is not within GF({})", self.order)));
        }
        self.power((self.order - 1) / (size - 1), scanner)
    }

    /// The generator to the power of `step` times the exponent that follows.
    fn power(&self, step: usize, scanner: &mut Scanner) -> Result<u8, ParseError> {
        let place = *scanner;
        let exponent = exponent(scanner)?;
        if exponent == usize::MAX {
            return Err(place.error("the exponent is too large"));
        }
        let units = self.order - 1;
        self.known_power(exponent % units * step % units, &place)
    }

    fn known_power(&self, exponent: usize, place: &Scanner) -> Result<u8, ParseError> {
        self.powers
            .get(exponent)
            .copied()
            .ok_or_else(|| place.error("this reader was not given the field's generator"))
    }

    fn multiply(&self, a: u8, b: u8, place: &Scanner) -> Result<u8, ParseError> {
        if a <= 1 || b <= 1 {
            return Ok(a * b);
        }
        let logarithm = |element| self.powers.iter().take_while(|&&power| power != element).count();
        self.known_power((logarithm(a) + logarithm(b)) % (self.order - 1), place)
    }
}
