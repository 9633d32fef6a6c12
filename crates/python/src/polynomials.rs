//! Questions about one polynomial or one pair.

use coprime::{BigUint, Binary, Field, Poly, Random, Ring, gfqx, oca};
use pyo3::prelude::*;

use crate::calls::{Failure, Outcome, call, draws, long};
use crate::words::Chunks;

/// A polynomial of so few bits is written in microseconds.
const QUICK_BITS: u64 = 4096;

/// Evaluates `$body` with `$ring` bound to the ring of so many elements.
macro_rules! over {
    ($order:expr, |$ring:ident| $body:expr) => {
        match Field::new($order)? {
            field if field.order() == 2 => {
                let $ring = Binary;
                $body
            }
            $ring => $body,
        }
    };
}

/// As a function, so that the ring's methods are found.
fn unpack<R: Ring>(ring: &R, integer: &BigUint) -> Outcome<R::Poly> {
    if integer.bits() > coprime::MAX_DEGREE as u64 + 8 {
        return Err(Failure::Limit(format!(
            "the limit is {} bits in a polynomial",
            coprime::MAX_DEGREE
        )));
    }
    Ok(ring.unpack_big(integer))
}

#[pyfunction]
pub fn parse_polynomial(py: Python<'_>, text: String, field: usize) -> PyResult<BigUint> {
    fn parse(ring: impl Ring, text: &str) -> Outcome<BigUint> {
        let notation = pairfile::Notation::new(ring.clone()).with_max_degree(coprime::MAX_DEGREE);
        Ok(ring.integer_of(&notation.read(text)?))
    }
    long(py, move || over!(field, |ring| parse(ring, &text)))
}

#[pyfunction]
pub fn polynomial_text(py: Python<'_>, integer: BigUint, field: usize) -> PyResult<String> {
    call(py, integer.bits() < QUICK_BITS, move || {
        over!(field, |ring| Ok(unpack(&ring, &integer)?.to_string()))
    })
}

fn to_factor<R: Ring>(ring: &R, integer: &BigUint) -> Outcome<R::Poly> {
    let poly = unpack(ring, integer)?;
    oca::check_factoring(ring, ring.degree(&poly).unwrap_or(0).max(1))?;
    Ok(poly)
}

#[pyfunction]
pub fn factors(py: Python<'_>, integer: BigUint, field: usize) -> PyResult<Vec<(BigUint, usize)>> {
    fn factors(ring: impl Ring, integer: &BigUint) -> Outcome<Vec<(BigUint, usize)>> {
        Ok(ring
            .factors(&to_factor(&ring, integer)?)
            .iter()
            .map(|(factor, times)| (ring.integer_of(factor), *times))
            .collect())
    }
    long(py, move || over!(field, |ring| factors(ring, &integer)))
}

#[pyfunction]
pub fn order(py: Python<'_>, integer: BigUint, field: usize) -> PyResult<BigUint> {
    long(py, move || match field {
        _ if integer == BigUint::ZERO => Err(Failure::Value("0 has no order".to_owned())),
        2 => Ok(to_factor(&Binary, &integer)?.order()?),
        _ => to_factor(&Field::new(field)?, &integer)?
            .order()
            .ok_or(Failure::Limit("a factor's field has more than 2^64 elements".to_owned())),
    })
}

#[pyfunction]
pub fn period(py: Python<'_>, f: BigUint, g: BigUint) -> PyResult<u128> {
    long(py, move || Ok(oca::period(&Poly::from(&f), &Poly::from(&g))?))
}

/// [`oca::Partners`] of either ring, with integers for polynomials.
trait Set: Send + Sync {
    fn count(&self) -> Outcome<BigUint>;
    fn sample(&self, random: &mut Random) -> Outcome<BigUint>;
    fn chunks(&self) -> Chunks;
}

impl<R: Ring> Set for (R, oca::Partners<R>) {
    fn count(&self) -> Outcome<BigUint> {
        Ok(self.1.count()?)
    }

    fn sample(&self, random: &mut Random) -> Outcome<BigUint> {
        Ok(self.0.integer_of(&self.1.sample(random)?))
    }

    fn chunks(&self) -> Chunks {
        let ring = self.0.clone();
        Chunks::of(self.1.iter().map(move |g| Ok(ring.integer_of(&g))))
    }
}

#[pyclass(frozen, module = "dilcue._core")]
pub struct Partners(std::sync::Arc<dyn Set>);

#[pymethods]
impl Partners {
    #[staticmethod]
    fn of(py: Python<'_>, integer: BigUint, field: usize) -> PyResult<Self> {
        long(py, move || {
            over!(field, |ring| Ok(Self(std::sync::Arc::new((
                ring,
                oca::Partners::new(ring, unpack(&ring, &integer)?)?
            )))))
        })
    }

    fn count(&self, py: Python<'_>) -> PyResult<BigUint> {
        let set = self.0.clone();
        long(py, move || set.count())
    }

    fn sample(&self, py: Python<'_>, count: usize, seed: Option<u64>) -> PyResult<Vec<BigUint>> {
        let set = self.0.clone();
        draws(py, false, count, seed, move |random| set.sample(random))
    }

    fn chunks(&self) -> Chunks {
        self.0.chunks()
    }
}

#[pyclass(frozen, module = "dilcue._core")]
pub struct Square(oca::Square);

#[pymethods]
impl Square {
    #[staticmethod]
    fn of(py: Python<'_>, integer: BigUint, field: usize) -> PyResult<Self> {
        long(py, move || {
            let poly: gfqx::Poly = unpack(&Field::new(field)?, &integer)?;
            Ok(Self(oca::Square::over(&poly)?))
        })
    }

    #[getter]
    fn order(&self) -> BigUint {
        self.0.order()
    }

    fn entry(&self, py: Python<'_>, row: BigUint, column: BigUint) -> PyResult<BigUint> {
        let square = self.0.clone();
        call(py, square.order().bits() < QUICK_BITS / 8, move || Ok(square.entry(&row, &column)?))
    }

    fn rows(&self, py: Python<'_>) -> PyResult<Vec<Vec<u32>>> {
        let square = self.0.clone();
        long(py, move || Ok(square.rows()?.collect()))
    }

    fn svg(&self, py: Python<'_>, second: Option<&Self>) -> PyResult<String> {
        let square = self.0.clone();
        let second = second.map(|second| second.0.clone());
        long(py, move || Ok(square.to_svg(second.as_ref())?))
    }
}
