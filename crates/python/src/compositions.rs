//! Compositions of an integer.

use coprime::{BigUint, compositions};
use pyo3::prelude::*;

use crate::calls::{Depth, call};
use crate::formulas::Series;
use crate::streams::Chunks;

#[pyclass(frozen, module = "dilcue._core")]
pub struct Compositions {
    set: compositions::Compositions,
    #[pyo3(get)]
    count: BigUint,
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
        call(py, || {
            let mut set = match parts {
                Some(parts) => compositions::Compositions::with_parts(total, parts)?,
                None => compositions::Compositions::of(total)?,
            };
            if let Some(sizes) = sizes {
                set = set.with_sizes(sizes)?;
            }
            Ok(Self { count: set.count(), set })
        })
    }

    fn unrank(&self, py: Python<'_>, index: BigUint) -> PyResult<Vec<usize>> {
        call(py, || Ok(self.set.unrank(&index)?))
    }

    fn rank(&self, py: Python<'_>, parts: Vec<usize>) -> PyResult<BigUint> {
        call(py, || Ok(self.set.rank(&parts)?))
    }

    fn sample(&self, py: Python<'_>, count: usize, seed: Option<u64>) -> PyResult<Vec<Vec<usize>>> {
        Depth::FLAT.draws(py, count, seed, |random| Ok(self.set.sample(random)?))
    }

    fn chunks(&self) -> Chunks {
        Chunks::of(Depth::FLAT, self.set.iter().map(Ok))
    }

    fn series(&self, py: Python<'_>) -> PyResult<Series> {
        call(py, || Ok(Series(self.set.generating_function()?.into())))
    }
}
