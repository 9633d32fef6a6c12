//! From a cell to a polynomial.

use gf2x::Poly;
use notation::Direction;
use rings::{BigUint, Ring};

use crate::Error;

/// How polynomials are read: in any form of [`notation::Reader`], or as rule numbers.
///
/// ```
/// use pairfile::Notation;
/// use pairfile::rings::Binary;
///
/// assert_eq!(Notation::new(Binary).read("x^2 + 1")?, Notation::new(Binary).with_rules()?.read("90")?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Notation<R> {
    ring: R,
    reader: notation::Reader,
    reads_rules: bool,
    /// Whether every machine integer is within the limit on the degree.
    takes_any_word: bool,
}

impl<R: Ring> Notation<R> {
    /// Reads the usual forms over a ring.
    pub fn new(ring: R) -> Self {
        let powers = ring.coefficient_field().generator_powers();
        Self {
            reader: notation::Reader::new(ring.order()).with_powers(powers),
            ring,
            reads_rules: false,
            takes_any_word: true,
        }
    }

    /// Refuses degrees above `max_degree`, which is a million by default.
    #[must_use]
    pub fn with_max_degree(self, max_degree: usize) -> Self {
        let takes_any_word = max_degree >= u64::BITS as usize;
        Self { reader: self.reader.with_max_degree(max_degree), takes_any_word, ..self }
    }

    /// Reads every coefficient list in this direction, those with commas too.
    #[must_use]
    pub fn with_direction(self, direction: Direction) -> Self {
        Self { reader: self.reader.with_direction(direction), ..self }
    }

    /// Reads [rule numbers](oca::rule_number) instead of polynomials.
    ///
    /// # Errors
    /// [`Error::BinaryOnly`] unless the field is GF(2).
    pub fn with_rules(self) -> Result<Self, Error> {
        match self.ring.order() {
            2 => Ok(Self { reads_rules: true, ..self }),
            _ => Err(Error::BinaryOnly { what: "reading rule numbers" }),
        }
    }

    /// Whether numbers are read as rule numbers.
    pub fn reads_rules(&self) -> bool {
        self.reads_rules
    }

    /// Reads one polynomial.
    ///
    /// # Errors
    /// [`Error::Polynomial`] if the text cannot be read, and [`Error::Rule`] if it is the number of a rule that has
    /// no polynomial.
    pub fn read(&self, text: &str) -> Result<R::Poly, Error> {
        let unreadable = |cause| Error::Polynomial { text: text.to_owned(), cause };
        let coefficients = if self.reads_rules {
            let rule = notation::natural(text).map_err(unreadable)?;
            let poly = oca::linear_rule(&rule);
            let poly = poly.map_err(|cause| Error::Rule { text: text.to_owned(), cause })?;
            BigUint::from(&poly).to_radix_le(2)
        } else {
            self.reader.polynomial(text).map_err(unreadable)?
        };
        Ok(self.ring.polynomial(&coefficients))
    }

    /// The ring, if a machine integer is simply its polynomial's.
    pub(crate) fn ring_of_plain_integers(&self) -> Option<&R> {
        (self.takes_any_word && !self.reads_rules).then_some(&self.ring)
    }

    /// Turns to rule numbers if both texts are those of polynomials with constant terms. Such
    /// numbers are even, so as integers they would have none.
    pub(crate) fn detect_rules(&mut self, texts: &[String; 2]) {
        let is_rule = |text: &String| {
            text.bytes().all(|byte| byte.is_ascii_digit())
                && rule(text).is_some_and(|poly| poly.coefficient(0))
        };
        self.reads_rules |= self.ring.order() == 2 && texts.iter().all(is_rule);
    }
}

/// The polynomial of a linear rule's number.
fn rule(text: &str) -> Option<Poly> {
    oca::rule_polynomial(&notation::natural(text).ok()?)
}
