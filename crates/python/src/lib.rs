//! `dilcue._core`: the crates' types as they are, for the package's Python half to dress.
//!
//! Words are strings, polynomials are their integers, and a fraction is a pair of integers.

mod calls;
mod compositions;
mod failures;
mod files;
mod formulas;
mod language;
mod limits;
mod pairs;
mod polynomials;
mod searches;
mod streams;
mod weighted;
mod words;

#[pyo3::pymodule]
mod _core {
    #[pymodule_export]
    use crate::calls::after_fork;
    #[pymodule_export]
    use crate::compositions::Compositions;
    #[pymodule_export]
    use crate::failures::{AlphabetWarning, LimitError};
    #[pymodule_export]
    use crate::files::File;
    #[pymodule_export]
    use crate::formulas::Series;
    #[pymodule_export]
    use crate::language::Language;
    #[pymodule_export]
    use crate::limits::Limits;
    #[pymodule_export]
    use crate::pairs::Pairs;
    #[pymodule_export]
    use crate::polynomials::{
        Partners, Square, factors, field_modulus, linear_rule, order, parse_polynomial, period,
        polynomial_text, rule_number,
    };
    #[pymodule_export]
    use crate::searches::{Families, Rules, sample_families, sorted_pairs};
    #[pymodule_export]
    use crate::streams::{Batches, Chunks};
    #[pymodule_export]
    use crate::weighted::Weighted;
    #[pymodule_export]
    use crate::words::Words;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
