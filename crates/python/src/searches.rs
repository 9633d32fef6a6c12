//! Lists that have no index: pairs of maximal period, the sorted list, families and rules.

use std::ops::ControlFlow;

use coprime::oca::{self, MaxPeriod, RulePairs, Sorted};
use coprime::{BigUint, Field, Ring};
use pyo3::prelude::*;

use crate::calls::{Depth, call};
use crate::failures::Outcome;
use crate::polynomials::over;
use crate::streams::{BATCH_BYTES, Batches};

/// The pairs of a list that have the maximal period.
pub fn max_period(pairs: &coprime::Pairs) -> Outcome<Batches> {
    let stretches = pairs.search(MaxPeriod::new(pairs.degree())?);
    Ok(Batches::of(pairs.degree() + 1, stretches.map(|(found, _)| found.into_flattened())))
}

#[pyfunction]
pub fn sorted_pairs(py: Python<'_>, degree: usize, unordered: bool) -> PyResult<Batches> {
    call(py, || {
        let sorted = if unordered { Sorted::unordered(degree) } else { Sorted::new(degree) }?;
        let mut batches = sorted.among(0..sorted.candidates());
        let run =
            move || Some(batches.advance()?.as_flattened().iter().map(|&f| f.into()).collect());
        Ok(Batches::of(degree + 1, std::iter::from_fn(run)))
    })
}

#[pyclass(frozen, module = "dilcue._core")]
pub struct Families {
    all: oca::Families,
    field: Field,
    degree: usize,
}

#[pymethods]
impl Families {
    /// Without a size, the largest.
    #[staticmethod]
    fn of(py: Python<'_>, degree: usize, size: Option<usize>, field: usize) -> PyResult<Self> {
        call(py, || {
            let field = Field::new(field)?;
            let all = match size {
                Some(size) => oca::Families::over(field, degree, size),
                None => oca::Families::largest_over(field, degree),
            }?;
            Ok(Self { all, field, degree })
        })
    }

    #[getter]
    fn size(&self) -> usize {
        self.all.size()
    }

    fn count(&self, py: Python<'_>) -> PyResult<BigUint> {
        call(py, || Ok(self.all.count()?))
    }

    fn batches(&self, py: Python<'_>) -> PyResult<Batches> {
        let bits = BigUint::from(self.field.order()).pow(self.degree as u32).bits() + 1;
        let mut cursor = call(py, || Ok(self.all.cursor()?))?;
        let run = move || {
            let mut members = Vec::new();
            while size_of_val(&members[..]) < BATCH_BYTES
                && let Some(family) = cursor.advance()
            {
                members.extend(family.iter().map(|&member| u128::from(member)));
            }
            (!members.is_empty()).then_some(members)
        };
        Ok(Batches::of(bits as usize, std::iter::from_fn(run)))
    }
}

/// Drawing a family needs no list, so it reaches far higher degrees than [`Families`] does.
#[pyfunction]
pub fn sample_families(
    py: Python<'_>,
    degree: usize,
    size: usize,
    field: usize,
    count: usize,
    seed: Option<u64>,
) -> PyResult<Vec<Vec<BigUint>>> {
    fn sample<R: Ring>(
        py: Python<'_>,
        ring: R,
        [degree, size, count]: [usize; 3],
        seed: Option<u64>,
    ) -> PyResult<Vec<Vec<BigUint>>> {
        let sampler = call(py, || Ok(oca::families::Sampler::new(ring.clone(), degree, size)?))?;
        Depth::FLAT.draws(py, count, seed, |random| {
            Ok(sampler.draw(random)?.iter().map(|member| ring.integer_of(member)).collect())
        })
    }
    over!(field, |ring| sample(py, ring, [degree, size, count], seed))
}

#[pyclass(frozen, module = "dilcue._core")]
pub struct Rules {
    pairs: std::sync::Arc<RulePairs>,
    degree: usize,
}

#[pymethods]
impl Rules {
    #[staticmethod]
    fn of(py: Python<'_>, degree: usize, nonlinear: bool) -> PyResult<Self> {
        call(py, || {
            let all = RulePairs::new(degree)?;
            Ok(Self { pairs: if nonlinear { all.nonlinear() } else { all }.into(), degree })
        })
    }

    fn count(&self, py: Python<'_>) -> PyResult<u64> {
        call(py, || Ok(self.pairs.count()))
    }

    fn batches(&self) -> Batches {
        let pairs = self.pairs.clone();
        let runs = (0..pairs.parts()).map(move |part| {
            let mut rules = Vec::new();
            let _: ControlFlow<()> = pairs.visit_in(part..part + 1, |pair| {
                rules.extend(pair);
                ControlFlow::Continue(())
            });
            rules
        });
        // A rule's number has a bit for each state of its cells.
        Batches::of(2 << self.degree, runs)
    }
}
