//! Questions about one polynomial or one pair.

use coprime::{BigUint, Binary, Field, Poly, Random, Ring, gfqx, oca};
use pyo3::prelude::*;

use crate::calls::{Depth, call};
use crate::failures::{Failure, Outcome};
use crate::streams::Chunks;

/// Evaluates `$body` with `$ring` bound to the ring of the given number of elements.
macro_rules! over {
    ($order:expr, |$ring:ident| $body:expr) => {
        match coprime::Field::new($order).map_err($crate::failures::Failure::from)? {
            field if field.order() == 2 => {
                let $ring = coprime::Binary;
                $body
            }
            $ring => $body,
        }
    };
}
pub(crate) use over;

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
    call(py, || over!(field, |ring| parse(ring, &text)))
}

#[pyfunction]
pub fn polynomial_text(py: Python<'_>, integer: BigUint, field: usize) -> PyResult<String> {
    call(py, || over!(field, |ring| Ok(unpack(&ring, &integer)?.to_string())))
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
    call(py, || over!(field, |ring| factors(ring, &integer)))
}

#[pyfunction]
pub fn order(py: Python<'_>, integer: BigUint, field: usize) -> PyResult<BigUint> {
    call(py, || match field {
        _ if integer == BigUint::ZERO => Err(Failure::Value("0 has no order".to_owned())),
        2 => Ok(to_factor(&Binary, &integer)?.order()?),
        _ => to_factor(&Field::new(field)?, &integer)?
            .order()
            .ok_or(Failure::Limit("a factor's field has more than 2^64 elements".to_owned())),
    })
}

#[pyfunction]
pub fn period(py: Python<'_>, f: BigUint, g: BigUint) -> PyResult<u128> {
    call(py, || Ok(oca::period(&Poly::from(&f), &Poly::from(&g))?))
}

#[pyfunction]
pub fn rule_number(py: Python<'_>, integer: BigUint) -> PyResult<BigUint> {
    call(py, || Ok(oca::rule_number(&Poly::from(&integer))?))
}

#[pyfunction]
pub fn linear_rule(py: Python<'_>, rule: BigUint) -> PyResult<BigUint> {
    call(py, || Ok(BigUint::from(&oca::linear_rule(&rule)?)))
}

/// The coefficients of the field's Conway polynomial, from the constant term up.
#[pyfunction]
pub fn field_modulus(field: usize) -> Outcome<&'static [u8]> {
    Ok(Field::new(field)?.modulus())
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
        Chunks::of(Depth::FLAT, self.1.iter().map(move |g| Ok(ring.integer_of(&g))))
    }
}

#[pyclass(frozen, module = "dilcue._core")]
pub struct Partners(Box<dyn Set>);

#[pymethods]
impl Partners {
    #[staticmethod]
    fn of(py: Python<'_>, integer: BigUint, field: usize) -> PyResult<Self> {
        call(py, || {
            over!(field, |ring| Ok(Self(Box::new((
                ring,
                oca::Partners::new(ring, unpack(&ring, &integer)?)?
            )))))
        })
    }

    fn count(&self, py: Python<'_>) -> PyResult<BigUint> {
        call(py, || self.0.count())
    }

    fn sample(&self, py: Python<'_>, count: usize, seed: Option<u64>) -> PyResult<Vec<BigUint>> {
        Depth::FLAT.draws(py, count, seed, |random| self.0.sample(random))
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
        call(py, || {
            let poly: gfqx::Poly = unpack(&Field::new(field)?, &integer)?;
            Ok(Self(oca::Square::over(&poly)?))
        })
    }

    #[getter]
    fn order(&self) -> BigUint {
        self.0.order()
    }

    fn entry(&self, py: Python<'_>, row: BigUint, column: BigUint) -> PyResult<BigUint> {
        call(py, || Ok(self.0.entry(&row, &column)?))
    }

    fn rows(&self, py: Python<'_>) -> PyResult<Vec<Vec<u32>>> {
        call(py, || Ok(self.0.rows()?.collect()))
    }

    fn svg(&self, py: Python<'_>, second: Option<&Self>) -> PyResult<String> {
        call(py, || Ok(self.0.to_svg(second.map(|second| &second.0))?))
    }
}
