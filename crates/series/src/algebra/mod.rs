//! Polynomials over the integers and over prime fields: products, division, lifting and factoring.

pub(crate) mod berlekamp;
pub(crate) mod division;
pub(crate) mod factor;
pub(crate) mod field;
pub(crate) mod interpolation;
pub(crate) mod kronecker;
pub(crate) mod lift;
pub(crate) mod monomial;
pub(crate) mod multivariate;
pub(crate) mod polynomial;
mod product;
pub(crate) mod quotient;
pub(crate) mod residues;
pub(crate) mod sparse;
