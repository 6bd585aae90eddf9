//! Batches of one degree. Arrays cross as their bytes, as the stable ABI of 3.10 has no buffers.

use encircle::rug::Rational;
use encircle::{Complex64, Number, Options, Rows, Stop, Verdict};
use num_complex::Complex;
use pyo3::exceptions::PyMemoryError;
use pyo3::prelude::*;
use pyo3::types::PyByteArray;

use crate::convert::{self, Coefficients, Exact, Place, Refusal};
use crate::run::Limits;

/// A batch of up to this many coefficients is first tried in the caller's thread.
const QUICK_COEFFICIENTS: usize = 2048;

/// The `Numbers` of `_tables.py`: a kind of dtype with the bytes of an array, or a list.
pub struct Numbers(Coefficients);

fn decoded<T, const N: usize>(bytes: &[u8], decode: impl Fn([u8; N]) -> T) -> PyResult<Vec<T>> {
    let (items, mut values) = (bytes.as_chunks().0, Vec::new());
    values
        .try_reserve_exact(items.len())
        .map_err(|_| PyMemoryError::new_err("there is no memory for a copy of the array"))?;
    values.extend(items.iter().copied().map(decode));
    Ok(values)
}

impl<'py> FromPyObject<'_, 'py> for Numbers {
    type Error = PyErr;

    fn extract(value: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        let (kind, data): (char, Bound<'_, PyAny>) = value.extract()?;
        let complex = |bytes: [u8; 16]| {
            let parts = bytes.as_chunks().0;
            Complex64::new(f64::from_ne_bytes(parts[0]), f64::from_ne_bytes(parts[1]))
        };
        Ok(Self(match kind {
            'i' => Coefficients::Integers(decoded(data.extract()?, i64::from_ne_bytes)?),
            'f' => Coefficients::Doubles(decoded(data.extract()?, f64::from_ne_bytes)?),
            'c' => Coefficients::ComplexDoubles(decoded(data.extract()?, complex)?),
            _ => data.extract()?,
        }))
    }
}

/// The numbers of a table, each of which the library takes at its exact value.
enum Values {
    Integers(Vec<i64>),
    Doubles(Vec<f64>),
    ComplexDoubles(Vec<Complex64>),
    /// Fractions have no NaN. So a row that has one is all 0 here, and its index is listed.
    Fractions(Vec<Complex<Rational>>, Vec<usize>),
}

/// `$body`, with `$slice` bound to the numbers in their own type.
macro_rules! with_slice {
    ($values:expr, |$slice:ident| $body:expr) => {
        match $values {
            Values::Integers($slice) => $body,
            Values::Doubles($slice) => $body,
            Values::ComplexDoubles($slice) => $body,
            Values::Fractions($slice, _) => $body,
        }
    };
}

impl Values {
    fn new(Numbers(numbers): Numbers, width: usize) -> Self {
        match numbers {
            Coefficients::Integers(values) => Self::Integers(values),
            Coefficients::Doubles(values) => Self::Doubles(values),
            Coefficients::ComplexDoubles(values) => Self::ComplexDoubles(values),
            Coefficients::Mixed(values) => {
                let (mut spoilt, mut exact) = (Vec::new(), Vec::with_capacity(values.len()));
                let zero = Complex::new(Rational::new(), Rational::new());
                for (index, value) in values.into_iter().enumerate() {
                    exact.push(value.finite("it").unwrap_or_else(|_| {
                        spoilt.push(index / width.max(1));
                        zero.clone()
                    }));
                }
                spoilt.dedup();
                for &row in &spoilt {
                    exact
                        .iter_mut()
                        .skip(row * width)
                        .take(width)
                        .for_each(|x| x.clone_from(&zero));
                }
                Self::Fractions(exact, spoilt)
            }
        }
    }
}

/// The tuple (numbers, degree, whether the leading coefficient is first).
pub struct Table {
    values: Values,
    degree: usize,
    is_descending: bool,
}

impl<'py> FromPyObject<'_, 'py> for Table {
    type Error = PyErr;

    fn extract(value: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        let (numbers, degree, is_descending): (Numbers, usize, bool) = value.extract()?;
        Ok(Self { values: Values::new(numbers, degree.saturating_add(1)), degree, is_descending })
    }
}

impl Table {
    fn rows_of<'a>(&self, values: &'a [impl Number + Sync]) -> encircle::Result<Rows<'a>> {
        match self.is_descending {
            true => Rows::from_descending(values, self.degree),
            false => Rows::from_ascending(values, self.degree),
        }
    }

    /// The answer of `job` on the rows, and why it was stopped if it was.
    fn ask<T: Send + 'static>(
        self,
        py: Python<'_>,
        limits: Limits,
        job: impl Fn(&Rows, &Options) -> encircle::Result<T> + Send + Sync + 'static,
        stop: fn(&T) -> Option<&Stop>,
    ) -> PyResult<(T, Option<String>)> {
        let is_short = with_slice!(&self.values, |values| values.len() <= QUICK_COEFFICIENTS);
        let degree = if is_short { self.degree as u64 } else { u64::MAX };
        let answer = limits.run_if_quick(py, degree, move |options| {
            let answer = job(&with_slice!(&self.values, |values| self.rows_of(values))?, options)?;
            let stop = stop(&answer).cloned();
            Ok((answer, stop))
        })?;
        let reason = stop(&answer).map(Stop::to_string);
        Ok((answer, reason))
    }
}

/// The bytes of each array of an answer, and why the batch was stopped if it was.
type Arrays<'py> = (Vec<Bound<'py, PyByteArray>>, Option<String>);

fn encoded<'py, T: Copy, const N: usize>(
    py: Python<'py>,
    values: &[T],
    encode: impl Fn(T) -> [u8; N],
) -> PyResult<Bound<'py, PyByteArray>> {
    PyByteArray::new_with(py, values.len() * N, |bytes| {
        bytes.as_chunks_mut().0.iter_mut().zip(values).for_each(|(to, &from)| *to = encode(from));
        Ok(())
    })
}

fn flags<'py>(py: Python<'py>, values: &[bool]) -> PyResult<Bound<'py, PyByteArray>> {
    encoded(py, values, |flag| [u8::from(flag)])
}

#[pyfunction]
pub fn roots_array(py: Python<'_>, table: Table, limits: Limits) -> PyResult<Arrays<'_>> {
    let (roots, reason) =
        table.ask(py, limits, encircle::roots_array, encircle::RootArray::stop)?;
    let complex = |z: Complex64| {
        let mut bytes = [0; 16];
        bytes.copy_from_slice([z.re.to_ne_bytes(), z.im.to_ne_bytes()].as_flattened());
        bytes
    };
    let centres = encoded(py, roots.centres(), complex)?;
    let radii = encoded(py, roots.radii(), f64::to_ne_bytes)?;
    Ok((vec![centres, radii, flags(py, roots.complete())?], reason))
}

#[pyfunction]
pub fn count_array(
    py: Python<'_>,
    table: Table,
    region: Place,
    limits: Limits,
) -> PyResult<Arrays<'_>> {
    let count =
        move |rows: &Rows, options: &Options| encircle::count_array(rows, &region.0, options);
    let (counts, reason) = table.ask(py, limits, count, encircle::CountArray::stop)?;
    let numbers = [counts.inside(), counts.boundary(), counts.undecided()];
    let arrays = numbers.into_iter().map(|numbers| encoded(py, numbers, u64::to_ne_bytes));
    Ok((arrays.chain([flags(py, counts.complete())]).collect::<PyResult<_>>()?, reason))
}

#[pyfunction]
pub fn check_array(
    py: Python<'_>,
    table: Table,
    candidates: Numbers,
    goal: (bool, Option<Exact>),
    limits: Limits,
) -> PyResult<Arrays<'_>> {
    let (is_relative, distance) = goal;
    let distance = distance.map(|distance| distance.finite("the tolerance")).transpose()?;
    let tolerance =
        convert::tolerance(limits.digits, is_relative, distance).map_err(Refusal::from)?;
    let candidates = Values::new(candidates, table.degree);
    let spoilt =
        if let Values::Fractions(_, rows) = &candidates { rows.clone() } else { Vec::new() };
    let check = move |rows: &Rows, options: &Options| {
        with_slice!(&candidates, |values| encircle::check_array(rows, values, &tolerance, options))
    };
    let (checked, reason) = table.ask(py, limits, check, encircle::CheckArray::stop)?;
    let mut passed = Vec::from_iter(checked.verdicts().iter().map(|&one| one == Verdict::Pass));
    spoilt.into_iter().for_each(|row| passed[row] = false);
    let complete = encoded(py, checked.verdicts(), |one| [u8::from(one != Verdict::Undecided)])?;
    Ok((vec![flags(py, &passed)?, complete], reason))
}
