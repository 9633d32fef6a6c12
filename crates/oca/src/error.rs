/// An error from making a square, a period or a family.
///
/// ```
/// use oca::{Error, Poly, Square};
///
/// assert_eq!(Square::new(&Poly::from(0b110u32)), Err(Error::ZeroConstantTerm));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The degree is 0, or a polynomial is constant.
    #[error("the degree must be at least 1")]
    DegreeZero,
    /// The degree is past a limit.
    #[error("degree {found} exceeds the limit of {limit} for {task}")]
    #[non_exhaustive]
    DegreeTooLarge {
        /// The degree asked for.
        found: usize,
        /// The greatest degree allowed.
        limit: usize,
        /// What it is too large for.
        task: &'static str,
    },
    /// A polynomial has no constant term, so its rule ignores the first cell.
    #[error("a polynomial has constant term 0, so it has no Latin square and no partners")]
    ZeroConstantTerm,
    /// Two polynomials differ in their degree or their field.
    #[error("the two polynomials must have the same degree, over one field")]
    Mismatch,
    /// The pair's map is not invertible, so it has no period.
    #[error("the map has no period: the polynomials have the common factor {factor}")]
    #[non_exhaustive]
    CommonFactor {
        /// Their gcd, as text.
        factor: String,
    },
    /// A row or a column is not below the order.
    #[error(
        "the row and the column start at 0 and must be below the square's order, which is q^n for degree n over GF(q)"
    )]
    OutsideSquare,
    /// A family must have a member.
    #[error("the size must be at least 1")]
    SizeZero,
    /// Counting would take more than [`Families::MAX_STEPS`](crate::Families::MAX_STEPS).
    #[error(
        "counting these families exceeds the limit of {} steps; try a smaller degree or size",
        crate::Families::MAX_STEPS
    )]
    TooManySteps,
    /// A polynomial's leading coefficient is not 1.
    #[error("the polynomial must be monic")]
    NotMonic,
    /// There is no partner or no family to draw.
    #[error("there is nothing to sample")]
    Empty,
    /// Too few sets of polynomials are families for one to be drawn.
    #[error("families of this size are too rare to sample within the limit; try a smaller size")]
    TooRare,
    /// A rule does not change with its first cell or its last.
    #[error("the rule is not bipermutive on cells 0 to {last_cell}, so its square is not Latin")]
    #[non_exhaustive]
    RuleNotBipermutive {
        /// The last cell, from 0.
        last_cell: usize,
    },
    /// A rule is not a sum of cells, nor the complement of one.
    #[error("the rule is not linear")]
    RuleNotLinear,
    /// A rule is the complement of a linear one.
    #[error("the rule is affine but not linear: it is the complement of a linear rule")]
    RuleComplemented,
    /// A linear rule does not use its last cell, so no polynomial of its width has it.
    #[error(
        "the rule is linear but not bipermutive: it ignores cell {last_cell} of cells 0 to {last_cell}"
    )]
    #[non_exhaustive]
    RuleIgnoresCell {
        /// The last cell, from 0.
        last_cell: usize,
    },
}

pub(crate) fn check_degree(found: usize, limit: usize, task: &'static str) -> Result<(), Error> {
    match found {
        0 => Err(Error::DegreeZero),
        _ if found > limit => Err(Error::DegreeTooLarge { found, limit, task }),
        _ => Ok(()),
    }
}
