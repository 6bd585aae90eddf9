//! Characteristic polynomials.

use encircle::{Number, Reader};
use pyo3::prelude::*;

use crate::convert::{Coefficients, Exact, Refusal};
use crate::run::{thread_count, with_threads};
use crate::{Meaning, Polynomial, read_with, reading};

/// Reads the text of a matrix.
#[pyfunction]
pub fn read_matrix(
    py: Python<'_>,
    text: &[u8],
    threads: Option<i128>,
    seconds: f64,
) -> PyResult<(Polynomial, Vec<String>)> {
    let (text, threads) = (text.to_vec(), thread_count(threads)?);
    read_with(py, Reader::new(), seconds, move |reader| {
        let input = with_threads(threads, |threads| reader.threads(threads).matrix(&text));
        input.map_err(|error| Refusal::within(error, &text))
    })
}

/// Without `places`, the values are all the entries, row by row.
#[pyfunction]
pub fn characteristic(
    py: Python<'_>,
    size: usize,
    values: Coefficients,
    places: Option<Vec<(usize, usize)>>,
    threads: Option<i128>,
    seconds: f64,
) -> PyResult<Polynomial> {
    let (layout, threads) = (Layout { size, places }, thread_count(threads)?);
    let made = reading(py, Reader::new(), seconds, move |reader| {
        with_threads(threads, |threads| layout.polynomial(&reader.threads(threads), values))
    })?;
    Ok(Polynomial(made, Meaning::Itself))
}

struct Layout {
    size: usize,
    places: Option<Vec<(usize, usize)>>,
}

impl Layout {
    fn polynomial(
        &self,
        reader: &Reader,
        values: Coefficients,
    ) -> Result<encircle::Polynomial, Refusal> {
        match values {
            Coefficients::Integers(values) => self.of(reader, values),
            Coefficients::Doubles(values) => self.of(reader, values),
            Coefficients::ComplexDoubles(values) => self.of(reader, values),
            Coefficients::Mixed(values) => {
                let finite = |(index, value): (usize, Exact)| {
                    value.finite(&format!("the entry at index {:?}", self.place(index)))
                };
                self.of(
                    reader,
                    values.into_iter().enumerate().map(finite).collect::<Result<_, _>>()?,
                )
            }
        }
    }

    fn place(&self, index: usize) -> (usize, usize) {
        self.places
            .as_ref()
            .map_or_else(|| (index / self.size, index % self.size), |all| all[index])
    }

    fn of(
        &self,
        reader: &Reader,
        values: Vec<impl Number>,
    ) -> Result<encircle::Polynomial, Refusal> {
        let entries = values.into_iter().enumerate().map(|(index, value)| {
            let (row, column) = self.place(index);
            (row, column, value)
        });
        Ok(reader.matrix_entries(self.size, entries)?)
    }
}
