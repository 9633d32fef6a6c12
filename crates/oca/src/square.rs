//! The Latin square of a rule.

use gfqx::Field;
use num_bigint::BigUint;

use crate::Error;
use crate::error::check_degree;

/// The Latin square of order qⁿ that a polynomial p of degree n over GF(q) gives.
///
/// Let s be the base-q digits of the row, then those of the column, lowest first. Digit i of the
/// entry is p₀·sᵢ + … + pₙ·sᵢ₊ₙ. Rows, columns and entries start at 0.
///
/// ```
/// use oca::{Poly, Square};
///
/// let (f, g) = (Square::new(&Poly::from(0b101u32))?, Square::new(&Poly::from(0b111u32))?);
/// assert_eq!(f.order(), 4u32.into());
/// assert!(f.is_orthogonal_to(&g)?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Square {
    field: Field,
    degree: usize,
    order: BigUint,
    rule: Rule,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Rule {
    /// p with its coefficients in the opposite order. The entry is the middle of its product with s.
    Binary(gf2x::Poly),
    Other(gfqx::Poly),
    /// The number of a rule that is not linear.
    Table(BigUint),
}

impl Square {
    /// The greatest order of a square whose [rows](Square::rows) are listed.
    pub const MAX_ORDER: usize = 4096;

    /// The square of a binary polynomial.
    ///
    /// # Errors
    /// [`Error::DegreeZero`] for a constant, and [`Error::ZeroConstantTerm`] if the constant term is 0.
    pub fn new(poly: &gf2x::Poly) -> Result<Self, Error> {
        let exponents = 0..=poly.degree().unwrap_or(0);
        let terms = exponents.rev().map(|exponent| poly.coefficient(exponent).into());
        Self::from_descending(Field::new(2).expect("2 is prime"), terms.collect())
    }

    /// The square of a polynomial over any field.
    ///
    /// # Errors
    /// [`Error::DegreeZero`] for a constant, and [`Error::ZeroConstantTerm`] if the constant term is 0.
    pub fn over(poly: &gfqx::Poly) -> Result<Self, Error> {
        Self::from_descending(poly.field(), poly.coefficients().iter().rev().copied().collect())
    }

    /// The square of a bipermutive binary rule, linear or not, given by its [number](crate::rule_number). The rule
    /// is taken to have the smallest possible number of cells.
    ///
    /// # Errors
    /// [`Error::RuleNotBipermutive`] if the rule's square is not Latin, and [`Error::DegreeTooLarge`] if the number
    /// is too large.
    pub fn of_rule(number: &BigUint) -> Result<Self, Error> {
        let inputs = match crate::linear_rule(number) {
            Ok(poly) => return Self::new(&poly),
            Err(error @ Error::DegreeTooLarge { .. }) => return Err(error),
            Err(_) => number.bits().next_power_of_two().max(4),
        };
        let degree = inputs.ilog2() as usize - 1;
        let changes_with =
            |cell: u64| (0..inputs).all(|cells| number.bit(cells) != number.bit(cells ^ cell));
        if !(changes_with(1) && changes_with(inputs / 2)) {
            return Err(Error::RuleNotBipermutive { last_cell: degree });
        }
        let field = Field::new(2).expect("2 is prime");
        Ok(Self { field, degree, order: (inputs / 2).into(), rule: Rule::Table(number.clone()) })
    }

    fn from_descending(field: Field, terms: Vec<u8>) -> Result<Self, Error> {
        let degree = terms.len().saturating_sub(1);
        check_degree(degree, usize::MAX, "a square")?;
        if terms[degree] == 0 {
            return Err(Error::ZeroConstantTerm);
        }
        let rule = match field.order() {
            2 => Rule::Binary(gf2x::Poly::from_coefficients(&terms)),
            _ => Rule::Other(gfqx::Poly::new(field, &terms).expect("they are elements")),
        };
        Ok(Self { field, degree, order: BigUint::from(field.order()).pow(degree as u32), rule })
    }

    /// The polynomial p, or the rule's number.
    pub(crate) fn name(&self) -> String {
        let terms: Vec<u8> = match &self.rule {
            Rule::Binary(reversed) => {
                (0..=self.degree).rev().map(|at| reversed.coefficient(at).into()).collect()
            }
            Rule::Other(reversed) => {
                (0..=self.degree).rev().map(|at| reversed.coefficient(at)).collect()
            }
            Rule::Table(number) => return format!("rule {number}"),
        };
        gfqx::Poly::new(self.field, &terms).expect("they are elements").to_string()
    }

    /// The number of rows.
    pub fn order(&self) -> BigUint {
        self.order.clone()
    }

    /// The order, if it is within a limit.
    pub(crate) fn small_order(&self, limit: usize, task: &'static str) -> Result<usize, Error> {
        let q = self.field.order();
        check_degree(self.degree, limit.ilog(q) as usize, task)?;
        Ok(q.pow(self.degree as u32))
    }

    /// Whether the two squares, superposed, show every pair of entries exactly once.
    ///
    /// # Errors
    /// [`Error::Mismatch`] if their degrees or fields differ. [`Error::DegreeTooLarge`] if one is not linear and
    /// their order exceeds [`Square::MAX_ORDER`].
    pub fn is_orthogonal_to(&self, other: &Self) -> Result<bool, Error> {
        // Reversing polynomials that have constant terms reverses their common factors.
        match (&self.rule, &other.rule) {
            _ if (self.degree, self.field) != (other.degree, other.field) => Err(Error::Mismatch),
            (Rule::Binary(f), Rule::Binary(g)) => Ok(f.gcd(g).is_one()),
            (Rule::Other(f), Rule::Other(g)) => Ok(f.gcd(g).is_one()),
            _ => {
                let order = self.small_order(Self::MAX_ORDER, "comparing nonlinear squares")?;
                let mut is_seen = vec![false; order * order];
                let mut cells = self.rows()?.flatten().zip(other.rows()?.flatten());
                Ok(cells.all(|(a, b)| {
                    !std::mem::replace(&mut is_seen[a as usize * order + b as usize], true)
                }))
            }
        }
    }

    /// One entry of the square. This takes one product of polynomials, so it works at any degree.
    ///
    /// ```
    /// use oca::{Poly, Square};
    ///
    /// let square = Square::new(&Poly::from(0b111u32))?;
    /// assert_eq!(square.entry(&0u32.into(), &1u32.into())?, 3u32.into());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::OutsideSquare`] unless the row and the column are below the order.
    pub fn entry(&self, row: &BigUint, column: &BigUint) -> Result<BigUint, Error> {
        if *row.max(column) >= self.order {
            return Err(Error::OutsideSquare);
        }
        Ok(match &self.rule {
            Rule::Binary(reversed) => {
                let cells = (gf2x::Poly::from(column) << self.degree) + gf2x::Poly::from(row);
                BigUint::from(&((reversed * cells) >> self.degree)) & (&self.order - 1u32)
            }
            Rule::Other(reversed) => {
                let cells = gfqx::Poly::from_integer(self.field, &(column * &self.order + row));
                (reversed * &cells).to_integer() / &self.order % &self.order
            }
            Rule::Table(number) => {
                let cells = u64::try_from(column * &self.order + row).expect("the degree is small");
                apply(number, self.degree, cells).into()
            }
        })
    }

    /// The rows of the square, from the top.
    ///
    /// ```
    /// use oca::{Poly, Square};
    ///
    /// assert_eq!(Square::new(&Poly::from(0b101u32))?.rows()?.nth(1), Some(vec![1, 0, 3, 2]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::DegreeTooLarge`] if the order exceeds [`Square::MAX_ORDER`].
    pub fn rows(&self) -> Result<impl ExactSizeIterator<Item = Vec<u32>> + use<>, Error> {
        let order = self.small_order(Self::MAX_ORDER, "a whole square")?;
        let Self { field, degree, rule, .. } = self.clone();
        let entry = |row: usize, column: usize| {
            u32::try_from(self.entry(&row.into(), &column.into())?)
                .map_err(|_| Error::OutsideSquare)
        };
        let first_row = (0..order).map(|column| entry(0, column)).collect::<Result<Vec<_>, _>>()?;
        let first_column = (0..order).map(|row| entry(row, 0)).collect::<Result<Vec<_>, _>>()?;
        Ok(first_column.into_iter().enumerate().inspect(|_| cancel::checkpoint()).map(
            move |(row, head)| match &rule {
                Rule::Table(number) => (0..order)
                    .map(|column| apply(number, degree, (column * order + row) as u64))
                    .collect(),
                // Under a linear rule, each entry is the sum of those that head its row and its column.
                _ => first_row.iter().map(|&top| add(field, head, top)).collect(),
            },
        ))
    }
}

/// The entry that a rule leaves of some cells.
fn apply(rule: &BigUint, degree: usize, cells: u64) -> u32 {
    (0..degree).map(|at| u32::from(rule.bit(cells >> at & ((2 << degree) - 1))) << at).sum()
}

/// The sum of two vectors that are written as integers.
fn add(field: Field, a: u32, b: u32) -> u32 {
    let q = field.order() as u32;
    match field.characteristic() {
        2 => a ^ b,
        _ if a == 0 || b == 0 => a + b,
        _ => u32::from(field.add((a % q) as u8, (b % q) as u8)) + q * add(field, a / q, b / q),
    }
}
