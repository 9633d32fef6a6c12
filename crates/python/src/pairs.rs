//! The list of coprime pairs.

use std::any::Any;
use std::sync::{Arc, Mutex};

use coprime::{BigUint, Binary, Field, Random, Ring, Shard, Word};
use pyo3::prelude::*;
use pyo3::types::PyByteArray;

use crate::calls::{Depth, call};
use crate::failures::{Failure, Outcome};
use crate::searches::max_period;
use crate::streams::{BATCH_BYTES, Batches, Chunks};

type Pair = (BigUint, BigUint);

/// [`coprime::Pairs`] of either ring, with integers for polynomials.
trait List: Any + Send + Sync {
    fn count(&self) -> BigUint;
    fn slice(&self, start: BigUint, end: BigUint) -> Arc<dyn List>;
    fn unrank(&self, index: &BigUint) -> Outcome<Pair>;
    fn rank(&self, pair: &Pair) -> Outcome<BigUint>;
    fn sample(&self, random: &mut Random) -> Outcome<Pair>;
    fn chunks(&self) -> Chunks;
    fn batches(&self) -> Option<Batches>;
}

struct Over<R>(R, coprime::Pairs<R>);

fn integers<R: Ring>(ring: &R, (f, g): (R::Poly, R::Poly)) -> Pair {
    (ring.integer_of(&f), ring.integer_of(&g))
}

impl<R: Ring> Over<R> {
    fn list(ring: R, degree: usize, unordered: bool) -> Outcome<Arc<dyn List>> {
        let make = if unordered { coprime::Pairs::unordered_over } else { coprime::Pairs::over };
        Ok(Arc::new(Self(ring.clone(), make(ring, degree)?)))
    }

    fn batches_of<W: Word>(&self) -> Option<Batches> {
        let batches = self.1.batches::<W>().ok()?.with_size(BATCH_BYTES / size_of::<[W; 2]>());
        let batches = Mutex::new(batches);
        // A batch takes microseconds, so the GIL is kept and the batch is copied only once.
        let next = move |py: Python<'_>| {
            let mut batches = batches.lock().expect("no batch panics");
            let bytes = batches.advance().map(|batch| bytemuck::cast_slice(batch.as_flattened()));
            Ok(bytes.map(|bytes| PyByteArray::new(py, bytes).unbind()))
        };
        Some(Batches { width: size_of::<W>(), next: Box::new(next) })
    }
}

impl<R: Ring> List for Over<R> {
    fn count(&self) -> BigUint {
        self.1.count()
    }

    fn slice(&self, start: BigUint, end: BigUint) -> Arc<dyn List> {
        Arc::new(Self(self.0.clone(), self.1.slice(start..end)))
    }

    fn unrank(&self, index: &BigUint) -> Outcome<Pair> {
        Ok(integers(&self.0, self.1.unrank(index)?))
    }

    fn rank(&self, (f, g): &Pair) -> Outcome<BigUint> {
        // Euclid's algorithm on a polynomial of any size could take very long.
        let bound = BigUint::from(self.0.order()).pow(self.1.degree() as u32 + 1);
        if *f.max(g) >= bound {
            return Err(Failure::Value("a degree is above that of the list".to_owned()));
        }
        Ok(self.1.rank(&self.0.unpack_big(f), &self.0.unpack_big(g))?)
    }

    fn sample(&self, random: &mut Random) -> Outcome<Pair> {
        Ok(integers(&self.0, self.1.sample(random)?))
    }

    fn chunks(&self) -> Chunks {
        let ring = self.0.clone();
        Chunks::of(Depth::FLAT, self.1.iter().map(move |pair| Ok(integers(&ring, pair))))
    }

    fn batches(&self) -> Option<Batches> {
        self.batches_of::<u32>().or_else(|| self.batches_of::<u64>())
    }
}

#[pyclass(frozen, module = "dilcue._core")]
pub struct Pairs {
    list: Arc<dyn List>,
}

#[pymethods]
impl Pairs {
    #[staticmethod]
    fn of(py: Python<'_>, degree: usize, field: usize, unordered: bool) -> PyResult<Self> {
        let list = call(py, || match field {
            2 => Over::list(Binary, degree, unordered),
            _ => Over::list(Field::new(field).map_err(Failure::from)?, degree, unordered),
        })?;
        Ok(Self { list })
    }

    #[getter]
    fn count(&self) -> BigUint {
        self.list.count()
    }

    fn slice(&self, start: BigUint, end: BigUint) -> Self {
        Self { list: self.list.slice(start, end) }
    }

    /// The first index of a shard, and the one after its last.
    fn shard(&self, shard: BigUint, shards: BigUint) -> Outcome<(BigUint, BigUint)> {
        let indices = Shard::new(shard, shards)?.of(&self.list.count());
        Ok((indices.start, indices.end))
    }

    fn unrank(&self, py: Python<'_>, index: BigUint) -> PyResult<Pair> {
        call(py, || self.list.unrank(&index))
    }

    fn rank(&self, py: Python<'_>, pair: Pair) -> PyResult<BigUint> {
        call(py, || self.list.rank(&pair))
    }

    fn sample(&self, py: Python<'_>, count: usize, seed: Option<u64>) -> PyResult<Vec<Pair>> {
        Depth::FLAT.draws(py, count, seed, |random| self.list.sample(random))
    }

    fn chunks(&self, py: Python<'_>) -> PyResult<Chunks> {
        call(py, || Ok(self.list.chunks()))
    }

    fn max_period(&self, py: Python<'_>) -> PyResult<Batches> {
        call(py, || match (&*self.list as &dyn Any).downcast_ref::<Over<Binary>>() {
            Some(Over(_, pairs)) => max_period(pairs),
            None => Err(Failure::Value("periods are for pairs over GF(2)".to_owned())),
        })
    }

    /// `None` if a polynomial passes 64 bits.
    fn batches(&self) -> Option<Batches> {
        self.list.batches()
    }
}
