use crate::ParseError;
use crate::integer::{digits, refuse_rounded};
use crate::scanner::Scanner;

/// Which end of a coefficient list comes first.
///
/// ```
/// use notation::{Direction, Reader};
///
/// let reader = Reader::new(2).with_direction(Direction::Descending);
/// assert_eq!(reader.polynomial("[1, 0, 1, 1]")?, [1, 1, 0, 1]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// The constant term first, as in Sage and NTL.
    Ascending,
    /// The leading coefficient first, as in galois.
    Descending,
}

/// Reads polynomials over one finite field, in the forms that the [crate] lists.
///
/// ```
/// use notation::Reader;
///
/// assert_eq!(Reader::new(5).polynomial("3x^2 - 1")?, [4, 0, 3]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Reader {
    pub(crate) order: usize,
    pub(crate) prime: usize,
    /// The generator's powers from the zeroth, as far as they are known.
    pub(crate) powers: &'static [u8],
    max_degree: usize,
    direction: Option<Direction>,
}

impl Reader {
    /// The greatest degree that is read unless [`Reader::with_max_degree`] says otherwise.
    pub const MAX_DEGREE: usize = 1_000_000;

    /// A reader for the field of `order` elements, each the integer of its base-p digits.
    ///
    /// # Panics
    /// If the order is not a prime power from 2 to 256.
    pub fn new(order: usize) -> Self {
        let prime = (2..=order.min(256)).find(|&divisor| order.is_multiple_of(divisor));
        let prime = prime.filter(|&prime| order <= 256 && prime.pow(order.ilog(prime)) == order);
        let prime = prime.expect("the order is a prime power from 2 to 256");
        Self { order, prime, powers: &[1], max_degree: Self::MAX_DEGREE, direction: None }
    }

    /// Refuses degrees above `max_degree`.
    #[must_use]
    pub fn with_max_degree(self, max_degree: usize) -> Self {
        Self { max_degree: max_degree.min(u32::MAX as usize - 1), ..self }
    }

    /// Also reads field elements that are written in terms of the generator. `powers` lists the generator's powers,
    /// starting with 1.
    ///
    /// If the variable is `x`, any one other letter is taken as the generator. With any other variable, the
    /// generator is `a`.
    ///
    /// # Panics
    /// Unless there is a power for each element but 0.
    #[must_use]
    pub fn with_powers(self, powers: &'static [u8]) -> Self {
        assert_eq!(powers.len(), self.order - 1, "there is a power for each element but 0");
        Self { powers, ..self }
    }

    /// Reads every coefficient list in this direction, those with commas too.
    #[must_use]
    pub fn with_direction(self, direction: Direction) -> Self {
        Self { direction: Some(direction), ..self }
    }

    /// Parses a polynomial, and returns its coefficients from the constant term up, without trailing zeros.
    ///
    /// # Errors
    /// If the text is not a polynomial over this field, or if its degree is too large.
    pub fn polynomial(&self, text: &str) -> Result<Vec<u8>, ParseError> {
        let mut scanner = Scanner::new(text);
        refuse_rounded(&scanner)?;
        let start = scanner;
        let only =
            |extra: &str| start.rest.chars().all(|c| c.is_ascii_digit() || extra.contains(c));
        let prefixed = matches!(start.rest.as_bytes(), [b'0', b'x' | b'X' | b'b' | b'B', digit, ..] if digit.is_ascii_alphanumeric());
        let mut coefficients =
            if start.rest.starts_with('[') || (start.rest.contains(',') && only(", \t()")) {
                self.list(&mut scanner)?
            } else if prefixed || (!start.rest.is_empty() && only("_")) {
                digits(&mut scanner)?.0.to_radix_le(self.order as u32)
            } else {
                self.expression(&mut scanner)?
            };
        if !scanner.rest.is_empty() {
            return Err(scanner.expected("the end of the polynomial"));
        }
        coefficients.truncate(coefficients.iter().rposition(|&c| c != 0).map_or(0, |top| top + 1));
        self.check_degree(coefficients.len().saturating_sub(1), &start)?;
        Ok(coefficients)
    }

    fn list(&self, scanner: &mut Scanner) -> Result<Vec<u8>, ParseError> {
        let commas = scanner.rest.contains(',');
        if commas && self.direction.is_none() {
            let reason = "a comma-separated list of coefficients is ascending in Sage but descending in galois, \
                          so its direction must be given";
            return Err(ParseError { needs_direction: true, ..scanner.error(reason) });
        }
        let close = [("[", "]"), ("(", ")")].into_iter().find(|(open, _)| scanner.eat(open));
        let mut coefficients = Vec::new();
        while scanner.peek().is_some_and(|c| c != ']' && c != ')') {
            if commas && !coefficients.is_empty() {
                scanner.expect(",")?;
            }
            self.check_degree(coefficients.len(), scanner)?;
            coefficients.push(self.element(scanner)?);
        }
        if let Some((_, close)) = close {
            scanner.expect(close)?;
        }
        if self.direction == Some(Direction::Descending) {
            coefficients.reverse();
        }
        Ok(coefficients)
    }

    pub(crate) fn element(&self, scanner: &mut Scanner) -> Result<u8, ParseError> {
        let (place, order) = (*scanner, self.order);
        match scanner.number("a coefficient")? {
            element if element < order => Ok(element as u8),
            _ => {
                Err(place
                    .error(format!("a coefficient over GF({order}) is from 0 to {}", order - 1)))
            }
        }
    }

    pub(crate) fn check_degree(&self, degree: usize, place: &Scanner) -> Result<(), ParseError> {
        if degree > self.max_degree {
            return Err(place.error(format!("the degree exceeds the limit of {}", self.max_degree)));
        }
        Ok(())
    }
}
