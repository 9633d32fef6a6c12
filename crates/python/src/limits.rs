//! The limits of the current thread or task, which `dilcue.limits` keeps in a context variable.

use std::sync::Arc;

use coprime::automaton::{self, Resource};
use coprime::cancel::Cache;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;

use crate::failures::{Failure, Outcome};

#[pyclass(frozen, module = "dilcue._core")]
pub struct Limits(automaton::Limits);

fn resource(name: &str) -> Outcome<Resource> {
    Ok(match name {
        "states" => Resource::States,
        "memory" => Resource::Memory,
        "length" => Resource::Length,
        "steps" => Resource::Steps,
        "nesting" => Resource::Nesting,
        "regex_size" => Resource::RegexSize,
        "arithmetic" => Resource::Arithmetic,
        _ => return Err(Failure::Value(format!("there is no limit called {name}"))),
    })
}

#[pymethods]
impl Limits {
    /// The context variable, whose default is the default limits.
    #[staticmethod]
    fn variable(py: Python<'_>) -> PyResult<&Bound<'_, PyAny>> {
        static VARIABLE: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
        let make = || {
            let default = pyo3::types::PyDict::new(py);
            default.set_item("default", Self(automaton::Limits::default()))?;
            let contextvars = py.import("contextvars")?;
            contextvars
                .call_method("ContextVar", ("dilcue.limits",), Some(&default))
                .map(Bound::unbind)
        };
        Ok(VARIABLE.get_or_try_init(py, make)?.bind(py))
    }

    /// Memory is in bytes.
    fn get(&self, name: &str) -> Outcome<usize> {
        Ok(self.0.get(resource(name)?))
    }

    fn changed(&self, name: &str, limit: usize) -> Outcome<Self> {
        Ok(Self(self.0.with(resource(name)?, limit)))
    }
}

pub fn current(py: Python<'_>) -> PyResult<automaton::Limits> {
    Ok(Limits::variable(py)?.call_method0(intern!(py, "get"))?.cast::<Limits>()?.get().0)
}

/// A value that carries limits. It is remade when they change, and otherwise keeps what it has built.
pub struct Limited<T> {
    first: (automaton::Limits, Arc<T>),
    remade: Cache<Option<(automaton::Limits, Arc<T>)>>,
}

impl<T> Limited<T> {
    pub fn new(value: T, limits: automaton::Limits) -> Self {
        Self { first: (limits, Arc::new(value)), remade: Cache::default() }
    }

    pub fn first(&self) -> &T {
        &self.first.1
    }

    pub fn under(&self, limits: automaton::Limits, remake: impl FnOnce(&T) -> T) -> Arc<T> {
        if self.first.0 == limits {
            return self.first.1.clone();
        }
        let mut remade = self.remade.lock();
        remade.take_if(|earlier| earlier.0 != limits);
        remade.get_or_insert_with(|| (limits, Arc::new(remake(&self.first.1)))).1.clone()
    }
}
