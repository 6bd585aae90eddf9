//! The text of an answer, which can be larger than all that its search held.

use std::io;

use encircle::{Answer, Format};
use pyo3::exceptions::PyMemoryError;
use pyo3::prelude::*;
use pyo3::types::PyString;

/// An answer on its way to a `str`, or to a `MemoryError` with the length of the text.
pub struct Json {
    /// `None` once there is no memory for it.
    text: Option<Vec<u8>>,
    length: usize,
}

impl Json {
    pub fn of(answer: &impl Answer) -> Self {
        let mut json = Self { text: Some(Vec::new()), length: 0 };
        answer.write(Format::Json, &mut json).expect("this writer never fails");
        json
    }
}

impl io::Write for Json {
    fn write(&mut self, piece: &[u8]) -> io::Result<usize> {
        self.length += piece.len();
        self.text.take_if(|text| {
            text.try_reserve(piece.len()).or_else(|_| text.try_reserve_exact(piece.len())).is_err()
        });
        if let Some(text) = &mut self.text {
            text.extend_from_slice(piece);
        }
        Ok(piece.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl<'py> IntoPyObject<'py> for Json {
    type Target = PyString;
    type Output = Bound<'py, PyString>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        let text = self.text.and_then(|mut text| {
            text.shrink_to_fit();
            PyString::from_bytes(py, &text).ok()
        });
        text.ok_or_else(|| {
            let megabytes = (2 * self.length).div_ceil(1_000_000);
            PyMemoryError::new_err(format!(
                "the text of the answer needs about {megabytes} MB of memory, and there is less"
            ))
        })
    }
}
