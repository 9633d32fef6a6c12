//! The Latin square of a rule.

use gfqx::Field;
use num_bigint::BigUint;

use crate::Error;
use crate::error::check_degree;

/// The Latin square of order qⁿ that a polynomial p of degree n over GF(q) gives.
///
/// Let s be the base-q digits of the row, then those of the column, lowest first. Digit i of the
/// entry is p₀·sᵢ + … + pₙ·sᵢ₊ₙ. Rows, columns and entries start at 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Square {
    pub(crate) rule: gfqx::Poly,
}

impl Square {
    /// The greatest order of a square whose [rows](Square::rows) are listed.
    pub const MAX_ORDER: usize = 4096;

    /// The square of a binary polynomial, which needs a positive degree and a constant term.
    pub fn new(poly: &gf2x::Poly) -> Result<Self, Error> {
        Self::over(&gfqx::Poly::from_integer(Field::new(2).expect("2 is prime"), &poly.into()))
    }

    /// The same over any field.
    pub fn over(poly: &gfqx::Poly) -> Result<Self, Error> {
        check_degree(poly.degree().unwrap_or(0), usize::MAX, "a square")?;
        if poly.coefficient(0) == 0 {
            Err(Error::ZeroConstantTerm)
        } else {
            Ok(Self { rule: poly.clone() })
        }
    }

    fn degree(&self) -> usize {
        self.rule.coefficients().len() - 1
    }

    /// The number of rows.
    pub fn order(&self) -> BigUint {
        BigUint::from(self.rule.field().order()).pow(self.degree() as u32)
    }

    /// The order, if it is within a limit.
    pub(crate) fn small_order(&self, limit: usize, task: &'static str) -> Result<usize, Error> {
        let q = self.rule.field().order();
        check_degree(self.degree(), limit.ilog(q) as usize, task)?;
        Ok(q.pow(self.degree() as u32))
    }

    /// Whether the two squares, superposed, show every pair of entries. Fails if their degrees or
    /// fields differ.
    pub fn is_orthogonal_to(&self, other: &Self) -> Result<bool, Error> {
        if (self.degree(), self.rule.field()) != (other.degree(), other.rule.field()) {
            return Err(Error::Mismatch);
        }
        Ok(match self.rule.field().order() {
            2 => binary(&self.rule).gcd(&binary(&other.rule)).is_one(),
            _ => self.rule.gcd(&other.rule).is_one(),
        })
    }

    /// One entry, at any degree, by one product of polynomials.
    pub fn entry(&self, row: &BigUint, column: &BigUint) -> Result<BigUint, Error> {
        let (field, degree, order) = (self.rule.field(), self.degree(), self.order());
        if *row.max(column) >= order {
            return Err(Error::OutsideSquare);
        }
        let backward: Vec<u8> = self.rule.coefficients().iter().rev().copied().collect();
        let (backward, cells) =
            (gfqx::Poly::new(field, &backward).expect("they are elements"), column * &order + row);
        let product = match field.order() {
            2 => (&(binary(&backward) * gf2x::Poly::from(&cells))).into(),
            _ => (&backward * &gfqx::Poly::from_integer(field, &cells)).to_integer(),
        };
        Ok(if field.order() == 2 {
            (product >> degree) & (order - 1u32)
        } else {
            product / &order % order
        })
    }

    /// The rows in order, up to [`Square::MAX_ORDER`].
    pub fn rows(&self) -> Result<impl ExactSizeIterator<Item = Vec<u32>> + use<>, Error> {
        let (order, field) =
            (self.small_order(Self::MAX_ORDER, "a whole square")?, self.rule.field());
        // The rule is linear, so each entry is the sum of those that head its row and its column.
        let entry = |row: usize, column: usize| {
            u32::try_from(self.entry(&row.into(), &column.into())?)
                .map_err(|_| Error::OutsideSquare)
        };
        let first_row = (0..order).map(|column| entry(0, column)).collect::<Result<Vec<_>, _>>()?;
        let first_column = (0..order).map(|row| entry(row, 0)).collect::<Result<Vec<_>, _>>()?;
        Ok(first_column
            .into_iter()
            .map(move |head| first_row.iter().map(|&top| add(field, head, top)).collect()))
    }
}

fn binary(poly: &gfqx::Poly) -> gf2x::Poly {
    gf2x::Poly::from_coefficients(poly.coefficients())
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
