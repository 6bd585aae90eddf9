//! A short list of roots, whose text is written only if it is wanted.

use encircle::{Complex64, Roots};
use pyo3::prelude::*;
use pyo3::types::PyComplex;

use crate::json::Json;

/// Up to this degree and these digits, writing and parsing the text would take most of the time.
const SHORT: (u64, u32) = (128, 50);

/// A complete answer of `roots`.
#[pyclass(frozen, module = "encircle._native")]
pub struct Listed(Box<Roots>);

#[pymethods]
impl Listed {
    fn json(&self) -> Json {
        Json::of(&*self.0)
    }

    fn centres<'py>(&self, py: Python<'py>) -> Vec<Bound<'py, PyComplex>> {
        let complex = |z: Complex64| PyComplex::from_doubles(py, z.re, z.im);
        self.0.to_complex64().into_iter().map(complex).collect()
    }
}

/// An answer of `roots`, on its way to Python.
#[derive(IntoPyObject)]
pub enum Found {
    Listed(Listed),
    Text(Json),
}

impl From<Roots> for Found {
    fn from(roots: Roots) -> Self {
        match roots.is_complete() && roots.degree() <= SHORT.0 && roots.digits() <= SHORT.1 {
            true => Self::Listed(Listed(Box::new(roots))),
            false => Self::Text(Json::of(&roots)),
        }
    }
}
