//! `dilcue._core`: the crates' types as they are, for the package's Python half to dress.
//!
//! Words are strings, polynomials are their integers, and a fraction is a pair of integers.

mod calls;
mod compositions;
mod formulas;
mod language;
mod pairs;
mod polynomials;
mod words;

#[pyo3::pymodule]
mod _core {
    #[pymodule_export]
    use crate::calls::LimitError;
    #[pymodule_export]
    use crate::compositions::Compositions;
    #[pymodule_export]
    use crate::formulas::{Series, Weighted};
    #[pymodule_export]
    use crate::language::Language;
    #[pymodule_export]
    use crate::pairs::{Batches, Pairs};
    #[pymodule_export]
    use crate::polynomials::{
        Partners, Square, factors, order, parse_polynomial, period, polynomial_text,
    };
    #[pymodule_export]
    use crate::words::{Chunks, Words};
}
