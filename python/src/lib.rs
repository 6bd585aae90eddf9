//! The native part of the Python package. Each question is answered in the command's JSON.

mod algebraic;
mod arrays;
mod certificate;
mod convert;
mod json;
mod listed;
mod matrix;
mod run;

use std::time::Duration;

use encircle::{Cancel, Candidate, Claim, ComplexBall, ErrorKind, Input, Order, Plot, Reader};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple};

use convert::{Coefficients, Exact, Place, Refusal};
use json::Json;
use listed::Found;
use run::Limits;

/// Text up to this length first gets this long in the caller's thread, with no look at Ctrl-C.
const SHORT_TEXT: (usize, Duration) = (4096, Duration::from_millis(50));

/// A candidate such as `sqrt(2)` is rounded to this many digits more than the tolerance looks at.
const GUARD_DIGITS: u32 = 40;

#[pyclass(frozen, module = "encircle._native")]
struct Polynomial(encircle::Polynomial, Meaning);

#[derive(Clone, Copy, PartialEq)]
enum Meaning {
    Itself,
    /// It has the zeros of the quotient that was read, and other values.
    Zeros,
}

/// The polynomial that was read, and the warnings.
fn unpacked(input: Input) -> (Polynomial, Vec<String>) {
    let meaning = if input.is_quotient { Meaning::Zeros } else { Meaning::Itself };
    (Polynomial(input.polynomial, meaning), input.warnings)
}

#[pymethods]
impl Polynomial {
    #[getter]
    fn degree(&self) -> u64 {
        self.0.degree()
    }

    fn is_real(&self) -> bool {
        self.0.is_real()
    }

    fn with_relative_error(&self, error: Exact) -> Result<Self, Refusal> {
        Ok(Self(self.0.with_relative_error(error.finite("the relative error")?)?, self.1))
    }

    /// A ball around the value on the disc (centre, radius), as text.
    fn evaluate(&self, py: Python<'_>, disc: (Exact, Exact), bits: u32) -> PyResult<String> {
        if self.1 == Meaning::Zeros {
            let cause =
                "a quotient is kept only for its zeros: evaluate its numerator and its divisor";
            return Err(Refusal::invalid(cause.into()).into());
        }
        let (centre, radius) = (disc.0.finite("the point")?, disc.1.finite("the radius")?);
        let x = ComplexBall::with_radius(centre, radius, bits).map_err(Refusal::from)?;
        let p = self.0.clone();
        let value = run::interruptibly(py, move || p.try_evaluate(x).map(|x| x.to_string()))?;
        Ok(value.map_err(Refusal::from)?)
    }
}

fn reader(order: Option<&str>) -> Reader {
    match order {
        Some("ascending") => Reader::new().order(Order::Ascending),
        Some("descending") => Reader::new().order(Order::Descending),
        _ => Reader::new(),
    }
}

/// [`reading`], for a text.
fn read_with(
    py: Python<'_>,
    reader: Reader,
    seconds: f64,
    job: impl FnOnce(Reader) -> Result<Input, Refusal> + Send + 'static,
) -> PyResult<(Polynomial, Vec<String>)> {
    reading(py, reader, seconds, job).map(unpacked)
}

/// Reads for at most `seconds`, in a way that Ctrl-C can stop.
fn reading<T: Send + 'static>(
    py: Python<'_>,
    reader: Reader,
    seconds: f64,
    job: impl FnOnce(Reader) -> Result<T, Refusal> + Send + 'static,
) -> PyResult<T> {
    let (cancel, time) =
        (Cancel::new(), Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX));
    let reader = reader.timeout(time).cancel(&cancel);
    let input = run::interruptibly(py, move || run::in_a_live_pool(|| job(reader)));
    cancel.cancel();
    Ok(input??)
}

#[pyfunction]
fn read(
    py: Python<'_>,
    text: &[u8],
    order: Option<&str>,
    seconds: f64,
) -> PyResult<(Polynomial, Vec<String>)> {
    let (longest, trial) = SHORT_TEXT;
    if text.len() <= longest {
        match py.detach(|| run::reading(text, || reader(order).timeout(trial).polynomial(text))) {
            Err(error) if error.kind() == ErrorKind::Stopped => {}
            input => return Ok(unpacked(input.map_err(|error| Refusal::within(error, text))?)),
        }
    }
    let text = text.to_vec();
    read_with(py, reader(order), seconds, move |reader| {
        reader.polynomial(&text).map_err(|error| Refusal::within(error, &text))
    })
}

#[pyfunction]
fn read_file(
    py: Python<'_>,
    path: std::path::PathBuf,
    order: Option<&str>,
    seconds: f64,
) -> PyResult<(Polynomial, Vec<String>)> {
    read_with(py, reader(order), seconds, move |reader| Ok(reader.polynomial_file(path)?))
}

#[pyfunction]
fn from_terms(values: Coefficients, powers: Option<Vec<usize>>) -> Result<Polynomial, Refusal> {
    Ok(Polynomial(values.polynomial(powers)?, Meaning::Itself))
}

#[pyfunction]
fn from_bernstein(py: Python<'_>, values: Vec<Exact>, ends: [Exact; 2]) -> PyResult<Polynomial> {
    let finite = |(k, value): (usize, Exact)| value.finite(&format!("coefficient {k}"));
    let values = values.into_iter().enumerate().map(finite).collect::<Result<Vec<_>, _>>()?;
    let [a, b] = ends.map(|end| end.finite("an end of the interval"));
    let (a, b) = (a?, b?);
    let made = run::interruptibly(py, move || encircle::Polynomial::from_bernstein(values, a, b))?;
    Ok(Polynomial(made.map_err(Refusal::from)?, Meaning::Itself))
}

#[pyfunction]
fn roots(
    py: Python<'_>,
    polynomial: &Polynomial,
    region: Option<Place>,
    cluster_radius: Option<Exact>,
    limits: Limits,
) -> PyResult<Found> {
    let p = polynomial.0.clone();
    limits.with_clusters(cluster_radius)?.run_if_quick(py, p.degree(), move |options| {
        let roots = match &region {
            Some(Place(region)) => encircle::roots_in(&p, region, options),
            None => encircle::roots(&p, options),
        }?;
        let stop = roots.stop().cloned();
        Ok((roots.into(), stop))
    })
}

#[pyfunction]
fn roots_batch(
    py: Python<'_>,
    polynomials: Vec<PyRef<'_, Polynomial>>,
    region: Option<Place>,
    limits: Limits,
) -> PyResult<Vec<Found>> {
    let batch: Vec<_> = polynomials.iter().map(|p| p.0.clone()).collect();
    limits.run(py, move |options| {
        let answers = match &region {
            Some(Place(region)) => encircle::roots_batch_in(&batch, region, options),
            None => encircle::roots_batch(&batch, options),
        }?;
        Ok(answers.into_iter().map(Found::from).collect())
    })
}

#[pyfunction]
fn count(py: Python<'_>, polynomial: &Polynomial, region: Place, limits: Limits) -> PyResult<Json> {
    let p = polynomial.0.clone();
    limits.run_if_quick(py, p.degree(), move |options| {
        encircle::count(&p, &region.0, options).map(|count| (Json::of(&count), count.stop))
    })
}

#[pyfunction]
fn refine(py: Python<'_>, polynomial: &Polynomial, discs: &[u8], limits: Limits) -> PyResult<Json> {
    let given = convert::entries(py, Reader::new().discs(discs), discs)?;
    let (p, (discs, stated)): (_, (Vec<_>, Vec<_>)) =
        (polynomial.0.clone(), given.into_iter().unzip());
    limits.run(py, move |options| {
        let mut refinement = encircle::refine(&p, &discs, options)?;
        refinement.stated = stated;
        Ok(Json::of(&refinement))
    })
}

#[pyfunction]
fn factor(
    py: Python<'_>,
    polynomial: &Polynomial,
    regions: Vec<Place>,
    cofactor: bool,
    limits: Limits,
) -> PyResult<Json> {
    let (p, regions): (_, Vec<_>) =
        (polynomial.0.clone(), regions.into_iter().map(|place| place.0).collect());
    let solve = if cofactor { encircle::factor_with_cofactor } else { encircle::factor };
    limits.run(py, move |options| Ok(Json::of(&solve(&p, &regions, options)?)))
}

/// `candidates` is the contents of a file, or a list of numbers.
#[pyfunction]
fn check(
    py: Python<'_>,
    polynomial: &Polynomial,
    candidates: &Bound<'_, PyAny>,
    region: Option<Place>,
    goal: (bool, Option<Exact>),
    limits: Limits,
) -> PyResult<Json> {
    let (is_relative, distance) = goal;
    let distance = distance.map(|distance| distance.finite("the tolerance")).transpose()?;
    let candidates: Vec<Candidate> = match candidates.extract::<&[u8]>() {
        Ok(text) => {
            // A decimal digit is more than three bits.
            let places = distance.as_ref().map_or(0, |z| z.re.denom().significant_bits() / 3);
            let digits = limits.digits.max(places).saturating_add(GUARD_DIGITS);
            convert::entries(py, Reader::new().constant_digits(digits).candidates(text), text)?
        }
        Err(_) => candidates.extract::<Vec<Exact>>()?.into_iter().map(Exact::candidate).collect(),
    };
    let tolerance = convert::tolerance(limits.digits, is_relative, distance);
    let (p, region) = (polynomial.0.clone(), region.map(|place| place.0));
    limits.run(py, move |options| {
        Ok(Json::of(&encircle::check(&p, &candidates, region.as_ref(), &tolerance?, options)?))
    })
}

#[pyfunction]
fn verify(
    py: Python<'_>,
    polynomial: &Polynomial,
    answer: &[u8],
    limits: Limits,
) -> PyResult<Json> {
    let claim = py.detach(|| run::reading(answer, || Claim::from_json(answer)));
    let (p, claim) = (polynomial.0.clone(), claim.map_err(|error| Refusal::within(error, answer))?);
    limits.run(py, move |options| Ok(Json::of(&encircle::verify(&p, &claim, options)?)))
}

#[pyfunction]
fn plot(py: Python<'_>, answer: &str, title: &str) -> Result<String, Refusal> {
    let claim = || run::reading(answer.as_bytes(), || Claim::from_json(answer));
    py.detach(|| Ok(Plot::new(claim()?).title(title).to_string()))
}

/// The real and the imaginary part as text, whatever their length.
#[pyfunction]
fn spell(value: Exact) -> Result<(String, String), Refusal> {
    let value = value.finite("a number")?;
    Ok((convert::spelled(&value.re), convert::spelled(&value.im)))
}

/// The numerator and the denominator of a decimal or a fraction, whatever its length.
#[pyfunction]
fn ratio<'py>(py: Python<'py>, text: &str) -> PyResult<Bound<'py, PyTuple>> {
    let (numerator, denominator) =
        encircle::parse_number(text).map_err(Refusal::from)?.into_numer_denom();
    PyTuple::new(py, [convert::to_int(py, &numerator)?, convert::to_int(py, &denominator)?])
}

/// `function(*arguments, **keywords)`, with rounding to nearest and gradual underflow.
#[pyfunction]
#[pyo3(signature = (function, /, *arguments, **keywords))]
fn call_in_default_float_mode<'py>(
    function: &Bound<'py, PyAny>,
    arguments: &Bound<'py, PyTuple>,
    keywords: Option<&Bound<'py, PyDict>>,
) -> PyResult<Bound<'py, PyAny>> {
    encircle::with_default_float_mode(|| function.call(arguments, keywords))
}

#[pymodule]
mod _native {
    #[pymodule_export]
    use super::algebraic::{Algebraic, exact_roots, isolate};
    #[pymodule_export]
    use super::arrays::{check_array, count_array, roots_array};
    #[pymodule_export]
    use super::certificate::CertificateFile;
    #[pymodule_export]
    use super::listed::Listed;
    #[pymodule_export]
    use super::matrix::{characteristic, read_matrix};
    #[pymodule_export]
    use super::{
        Polynomial, call_in_default_float_mode, check, count, factor, from_bernstein, from_terms,
        plot, ratio, read, read_file, refine, roots, roots_batch, spell, verify,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pymodule_init]
    fn init(_module: &pyo3::Bound<'_, pyo3::types::PyModule>) -> pyo3::PyResult<()> {
        super::run::note_process();
        Ok(())
    }
}
