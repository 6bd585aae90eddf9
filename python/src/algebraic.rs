//! Exact algebraic numbers, and the table of signs. A question that is stopped raises an error.

use std::time::Duration;

use encircle::rug::Rational;
use encircle::{Cancel, ErrorKind, Number, Options, Reader, Stop};
use pyo3::prelude::*;

use crate::convert::{Exact, Place, Refusal, to_int};
use crate::run::{self, Limits};
use crate::{Meaning, Polynomial};

#[pyclass(frozen, module = "encircle._native")]
pub struct Algebraic {
    pub number: encircle::Algebraic,
    degree: u64,
}

impl From<encircle::Algebraic> for Algebraic {
    fn from(number: encircle::Algebraic) -> Self {
        Self { degree: number.polynomial().degree(), number }
    }
}

/// A numerator and a denominator.
type Ratio<'py> = (Bound<'py, PyAny>, Bound<'py, PyAny>);

/// The root, the ends of its interval, its multiplicities and the signs at it.
type Row<'py> = (Algebraic, Ratio<'py>, Ratio<'py>, Vec<u64>, Vec<i8>);

fn ratio<'py>(py: Python<'py>, value: &Rational) -> PyResult<Ratio<'py>> {
    Ok((to_int(py, value.numer())?, to_int(py, value.denom())?))
}

/// No width is an infinite one.
fn widest(width: Option<Exact>) -> Result<Box<dyn Number + Send + Sync>, Refusal> {
    Ok(match width {
        Some(width) => Box::new(width.finite("the width")?),
        None => Box::new(f64::INFINITY),
    })
}

/// The polynomial, unless it has only the zeros of what was read.
fn with_signs(polynomial: &Polynomial, name: &str) -> Result<encircle::Polynomial, Refusal> {
    let advice = "give its numerator and its divisor as two polynomials";
    match polynomial.1 {
        Meaning::Itself => Ok(polynomial.0.clone()),
        Meaning::Zeros => Err(Refusal::invalid(format!("{name} is a quotient: {advice}"))),
    }
}

/// Runs a question that fails when it is stopped.
fn ask<T: Send + 'static>(
    py: Python<'_>,
    degree: u64,
    limits: Limits,
    question: impl Fn(&Options) -> encircle::Result<T> + Send + Sync + 'static,
) -> PyResult<T> {
    let answer = limits.run_if_quick(py, degree, move |options| {
        let answer = question(options);
        let is_stopped = answer.as_ref().is_err_and(|error| error.kind() == ErrorKind::Stopped);
        Ok((answer, is_stopped.then_some(Stop::Timeout)))
    })?;
    Ok(answer.map_err(Refusal::from)?)
}

impl Algebraic {
    /// Asks about this number, and something else of the degree `other`.
    fn ask<T: Send + 'static>(
        &self,
        py: Python<'_>,
        other: u64,
        limits: Limits,
        question: impl Fn(&encircle::Algebraic, &Options) -> encircle::Result<T> + Send + Sync + 'static,
    ) -> PyResult<T> {
        let number = self.number.clone();
        ask(py, self.degree.max(other), limits, move |options| question(&number, options))
    }
}

#[pymethods]
impl Algebraic {
    #[new]
    fn new(value: Exact) -> Result<Self, Refusal> {
        Ok(encircle::Algebraic::new(value.finite("the number")?)?.into())
    }

    #[staticmethod]
    fn read(py: Python<'_>, text: &[u8], seconds: f64) -> PyResult<Self> {
        let (cancel, text) = (Cancel::new(), text.to_vec());
        let time = Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX);
        let reader = Reader::new().timeout(time).cancel(&cancel);
        let number = run::interruptibly(py, move || {
            let number = run::in_a_live_pool(|| reader.algebraic(&text));
            number.map_err(|error| Refusal::within(error, &text))
        });
        cancel.cancel();
        Ok(number??.into())
    }

    fn text(&self, py: Python<'_>) -> PyResult<String> {
        use std::fmt::Write;
        let mut text = String::new();
        let written = py.detach(|| write!(text, "{}", self.number));
        written
            .map_err(|_| Refusal::invalid("the number is too large or small to print".into()))?;
        Ok(text)
    }

    fn polynomial(&self) -> Polynomial {
        Polynomial(self.number.polynomial(), Meaning::Itself)
    }

    fn polynomial_text(&self, py: Python<'_>) -> String {
        py.detach(|| self.number.polynomial().to_string())
    }

    #[getter]
    fn is_real(&self) -> bool {
        self.number.is_real()
    }

    fn conjugate(&self) -> Self {
        self.number.conj().into()
    }

    fn equals(&self, py: Python<'_>, other: &Self, limits: Limits) -> PyResult<bool> {
        let b = other.number.clone();
        self.ask(py, other.degree, limits, move |a, options| a.equals(&b, options))
    }

    fn compare(&self, py: Python<'_>, other: &Self, limits: Limits) -> PyResult<i8> {
        let b = other.number.clone();
        self.ask(py, other.degree, limits, move |a, options| Ok(a.compare(&b, options)? as i8))
    }

    fn is_root_of(&self, py: Python<'_>, q: &Polynomial, limits: Limits) -> PyResult<bool> {
        let q = q.0.clone();
        self.ask(py, q.degree(), limits, move |a, options| a.is_root_of(&q, options))
    }

    fn sign_of(&self, py: Python<'_>, q: &Polynomial, limits: Limits) -> PyResult<i8> {
        let q = with_signs(q, "the polynomial")?;
        self.ask(py, q.degree(), limits, move |a, options| Ok(a.sign_of(&q, options)? as i8))
    }

    fn interval<'py>(
        &self,
        py: Python<'py>,
        width: Option<Exact>,
        limits: Limits,
    ) -> PyResult<(Ratio<'py>, Ratio<'py>)> {
        let width = widest(width)?;
        let (lower, upper) =
            self.ask(py, 0, limits, move |a, options| a.interval(&*width as &dyn Number, options))?;
        Ok((ratio(py, &lower)?, ratio(py, &upper)?))
    }

    /// As text.
    fn ball(&self, py: Python<'_>, limits: Limits) -> PyResult<String> {
        self.ask(py, 0, limits, |a, options| Ok(a.ball(options)?.to_string()))
    }

    fn doubles(&self, py: Python<'_>, limits: Limits) -> PyResult<(f64, f64)> {
        self.ask(py, 0, limits, |a, options| a.to_complex64(options).map(|z| (z.re, z.im)))
    }

    fn floor<'py>(&self, py: Python<'py>, limits: Limits) -> PyResult<Bound<'py, PyAny>> {
        to_int(py, &self.ask(py, 0, limits, |a, options| a.floor(options))?)
    }

    fn simplest_between<'py>(
        &self,
        py: Python<'py>,
        other: &Self,
        limits: Limits,
    ) -> PyResult<Ratio<'py>> {
        let b = other.number.clone();
        let fraction =
            self.ask(py, other.degree, limits, move |a, options| a.simplest_between(&b, options))?;
        ratio(py, &fraction)
    }
}

#[pyfunction]
pub fn exact_roots(
    py: Python<'_>,
    polynomial: &Polynomial,
    only_real: bool,
    limits: Limits,
) -> PyResult<Vec<(Algebraic, u64)>> {
    let p = polynomial.0.clone();
    let solve = if only_real { encircle::real_roots } else { encircle::algebraic_roots };
    ask(py, p.degree(), limits, move |options| {
        Ok(solve(&p, options)?.into_iter().map(|(root, count)| (root.into(), count)).collect())
    })
}

#[pyfunction]
pub fn isolate<'py>(
    py: Python<'py>,
    polynomials: Vec<PyRef<'py, Polynomial>>,
    region: Place,
    width: Option<Exact>,
    limits: Limits,
) -> PyResult<Vec<Row<'py>>> {
    let named = |(k, p): (usize, &PyRef<'py, Polynomial>)| {
        with_signs(p, &format!("the polynomial at index {k}"))
    };
    let all = polynomials.iter().enumerate().map(named).collect::<Result<Vec<_>, _>>()?;
    let (degree, width) = (all.iter().map(encircle::Polynomial::degree).sum(), widest(width)?);
    let table = limits.run_if_quick(py, degree, move |options| {
        let table = encircle::isolate(&all, &region.0, &*width as &dyn Number, options)?;
        let stop = table.stop().cloned();
        Ok((table, stop))
    })?;
    if let Some(stop) = table.stop() {
        return Err(Refusal::from(stop).into());
    }
    let row = |row: &encircle::SignRow| {
        let (lower, upper) = (ratio(py, row.lower())?, ratio(py, row.upper())?);
        let signs = row.signs().iter().map(|&sign| sign as i8).collect();
        Ok((row.root().clone().into(), lower, upper, row.multiplicities().to_vec(), signs))
    };
    table.rows().iter().map(row).collect()
}
