//! Compositions of an integer.

use coprime::{BigUint, compositions};
use pyo3::prelude::*;

use crate::calls::{call, draws, long};
use crate::formulas::Series;
use crate::words::Chunks;

/// Up to this total and number of parts, a question takes under a millisecond.
const QUICK_TOTAL: usize = 40;

#[pyclass(frozen, module = "dilcue._core")]
pub struct Compositions {
    set: compositions::Compositions,
    #[pyo3(get)]
    count: BigUint,
    is_quick: bool,
}

#[pymethods]
impl Compositions {
    #[staticmethod]
    fn of(
        py: Python<'_>,
        total: usize,
        parts: Option<usize>,
        sizes: Option<Vec<usize>>,
    ) -> PyResult<Self> {
        long(py, move || {
            let mut set = match parts {
                Some(parts) => compositions::Compositions::with_parts(total, parts)?,
                None => compositions::Compositions::of(total)?,
            };
            if let Some(sizes) = sizes {
                set = set.with_sizes(sizes)?;
            }
            Ok(Self {
                count: set.count(),
                set,
                is_quick: total.max(parts.unwrap_or(0)) <= QUICK_TOTAL,
            })
        })
    }

    fn unrank(&self, py: Python<'_>, index: BigUint) -> PyResult<Vec<usize>> {
        let set = self.set.clone();
        call(py, self.is_quick, move || Ok(set.unrank(&index)?))
    }

    fn rank(&self, py: Python<'_>, parts: Vec<usize>) -> PyResult<BigUint> {
        let set = self.set.clone();
        call(py, self.is_quick, move || Ok(set.rank(&parts)?))
    }

    fn sample(&self, py: Python<'_>, count: usize, seed: Option<u64>) -> PyResult<Vec<Vec<usize>>> {
        let set = self.set.clone();
        draws(py, self.is_quick, count, seed, move |random| Ok(set.sample(random)?))
    }

    fn chunks(&self) -> Chunks {
        Chunks::of(self.set.iter().map(Ok))
    }

    fn series(&self, py: Python<'_>) -> PyResult<Series> {
        let set = self.set.clone();
        long(py, move || Ok(Series(set.generating_function()?.into())))
    }
}
