//! Python's numbers, regions and errors, to and from those of the library.

use encircle::rug::{Complete, Integer, Rational};
use encircle::{
    Candidate, Complex64, Constant, Error, ErrorKind, HalfPlane, Number, Polynomial, Region, Stop,
    Tolerance,
};
use num_complex::Complex;
use pyo3::prelude::*;
use pyo3::types::{PyComplex, PyFloat, PyInt, PyList, PyString};

use crate::algebraic::Algebraic;
use crate::run;

pyo3::import_exception!(encircle._errors, InputError);

/// Bad input, on its way to an `InputError`.
pub struct Refusal {
    message: String,
    kind: ErrorKind,
    place: Option<(usize, usize)>,
}

impl Refusal {
    pub fn invalid(message: String) -> Self {
        Self { message, kind: ErrorKind::Invalid, place: None }
    }

    /// With the line of `source` that is at fault.
    pub fn within(error: Error, source: &[u8]) -> Self {
        let excerpt = error.excerpt(source).map(|excerpt| format!("\n{excerpt}"));
        Self { message: format!("{error}{}", excerpt.unwrap_or_default()), ..error.into() }
    }
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        Self { message: error.to_string(), kind: error.kind(), place: error.place() }
    }
}

impl From<&Stop> for Refusal {
    fn from(stop: &Stop) -> Self {
        let kind = if *stop == Stop::Timeout { ErrorKind::Stopped } else { ErrorKind::Undecided };
        Self { message: stop.to_string(), kind, place: None }
    }
}

impl From<Refusal> for PyErr {
    fn from(Refusal { message, kind, place }: Refusal) -> Self {
        let kind = match kind {
            ErrorKind::Io => return pyo3::exceptions::PyOSError::new_err(message),
            ErrorKind::Memory => return pyo3::exceptions::PyMemoryError::new_err(message),
            ErrorKind::Stopped => return pyo3::exceptions::PyTimeoutError::new_err(message),
            ErrorKind::Syntax => "syntax",
            ErrorKind::Limit | ErrorKind::Undecided => "limit",
            _ => "invalid",
        };
        let (line, column) = place.unzip();
        InputError::new_err((message, kind, line, column))
    }
}

/// The candidates or discs that were read from `source`, after an `InputWarning` for each warning.
pub fn entries<T>(
    py: Python<'_>,
    listing: encircle::Result<encircle::Listing<T>>,
    source: &[u8],
) -> PyResult<Vec<T>> {
    let listing = listing.map_err(|error| Refusal::within(error, source))?;
    for warning in listing.warnings {
        py.import("encircle._messages")?.call_method1("warn", (warning,))?;
    }
    Ok(listing.entries)
}

// Long integers cross in hexadecimal, which takes linear time and has no limit on its digits.

fn from_int(value: &Bound<'_, PyAny>) -> PyResult<Integer> {
    if let Ok(small) = value.extract::<i64>() {
        return Ok(small.into());
    }
    let digits = value.cast::<PyInt>()?.call_method1("__format__", ("x",))?;
    Integer::from_str_radix(digits.extract()?, 16)
        .map_err(|cause| Refusal::invalid(cause.to_string()).into())
}

pub fn to_int<'py>(py: Python<'py>, value: &Integer) -> PyResult<Bound<'py, PyAny>> {
    py.get_type::<PyInt>().call1((value.to_string_radix(16), 16))
}

/// `value` as an integer, as a decimal if it is one, or else as a fraction.
pub fn spelled(value: &Rational) -> String {
    let twos = value.denom().find_one(0).unwrap_or(0);
    let (rest, fives) = (value.denom() >> twos).complete().remove_factor(&5.into());
    match twos.max(fives) {
        places @ 1.. if rest == 1 => {
            format!("{}e-{places}", Integer::u_pow_u(10, places).complete() * value.clone())
        }
        _ => value.to_string(),
    }
}

/// `None` for NaN and infinities.
fn from_double(value: f64) -> Option<Rational> {
    encircle::with_default_float_mode(|| Rational::from_f64(value))
}

/// `None` for NaN and infinities.
fn real(value: &Bound<'_, PyAny>) -> PyResult<Option<Rational>> {
    if let Ok(double) = value.cast::<PyFloat>() {
        Ok(from_double(double.value()))
    } else if value.is_instance_of::<PyInt>() {
        Ok(Some(from_int(value)?.into()))
    } else if value.is_instance_of::<PyString>() {
        Ok(Some(encircle::parse_number(value.extract()?).map_err(Refusal::from)?))
    } else {
        let (numerator, denominator): (Bound<'_, PyAny>, Bound<'_, PyAny>) = value.extract()?;
        let (numerator, denominator) = (from_int(&numerator)?, from_int(&denominator)?);
        Ok((denominator != 0).then(|| Rational::from((numerator, denominator))))
    }
}

fn double(value: &Bound<'_, PyAny>) -> Option<Complex64> {
    match value.cast::<PyComplex>() {
        Ok(z) => Some(Complex64::new(z.real(), z.imag())),
        Err(_) => value.cast::<PyFloat>().ok().map(|x| x.value().into()),
    }
}

/// What `_numbers.exact` returns: `None` for NaN and infinities.
pub struct Exact(Option<Complex<Rational>>);

impl<'py> FromPyObject<'_, 'py> for Exact {
    type Error = PyErr;

    fn extract(value: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        let (re, im) = if let Some(z) = double(&value) {
            (from_double(z.re), from_double(z.im))
        } else if let Ok(parts) = value.cast::<PyList>() {
            (real(&parts.get_item(0)?)?, real(&parts.get_item(1)?)?)
        } else {
            (real(&value)?, Some(Rational::new()))
        };
        Ok(Self(re.zip(im).map(|(re, im)| Complex { re, im })))
    }
}

impl Exact {
    pub fn finite(self, name: &str) -> Result<Complex<Rational>, Refusal> {
        self.0.ok_or_else(|| Refusal::invalid(format!("{name} is NaN or infinite")))
    }

    pub fn candidate(self) -> Candidate {
        self.0.map_or_else(Candidate::non_finite, Candidate::new)
    }
}

/// The tolerance of a check. Beside a `distance`, the digits count only if it `is_relative` too.
pub fn tolerance(
    digits: u32,
    is_relative: bool,
    distance: Option<Complex<Rational>>,
) -> encircle::Result<Tolerance> {
    match distance {
        None => Ok(Tolerance::digits(digits)),
        Some(distance) if is_relative => Tolerance::digits(digits).or_absolute(distance),
        Some(distance) => Tolerance::absolute(distance),
    }
}

/// A list of numbers, in the cheapest type that holds them all.
pub enum Coefficients {
    Integers(Vec<i64>),
    Doubles(Vec<f64>),
    ComplexDoubles(Vec<Complex64>),
    Mixed(Vec<Exact>),
}

impl<'py> FromPyObject<'_, 'py> for Coefficients {
    type Error = PyErr;

    fn extract(values: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        let list = values.cast::<PyList>()?;
        let integer = |x: Bound<'_, PyAny>| x.cast::<PyInt>().ok()?.extract().ok();
        if let Some(integers) = list.iter().map(integer).collect() {
            return Ok(Self::Integers(integers));
        }
        Ok(match list.iter().map(|x| double(&x)).collect::<Option<Vec<_>>>() {
            Some(all) if encircle::with_default_float_mode(|| all.iter().any(|z| z.im != 0.0)) => {
                Self::ComplexDoubles(all)
            }
            Some(all) => Self::Doubles(all.iter().map(|z| z.re).collect()),
            None => Self::Mixed(values.extract()?),
        })
    }
}

impl Coefficients {
    /// Without `powers`, the constant is first.
    pub fn polynomial(self, powers: Option<Vec<usize>>) -> Result<Polynomial, Refusal> {
        fn build(
            values: Vec<impl Number>,
            powers: Option<Vec<usize>>,
        ) -> Result<Polynomial, Refusal> {
            Ok(match powers {
                Some(powers) => Polynomial::from_terms(powers.into_iter().zip(values)),
                None => Polynomial::from_ascending(values),
            }?)
        }
        match self {
            Self::Integers(values) => build(values, powers),
            Self::Doubles(values) => build(values, powers),
            Self::ComplexDoubles(values) => build(values, powers),
            Self::Mixed(values) => {
                let finite = values.into_iter().enumerate().map(|(index, Exact(value))| {
                    value.ok_or_else(|| {
                        let power = powers.as_ref().map_or(index, |powers| powers[index]);
                        Refusal::invalid(format!("the coefficient of x^{power} is NaN or infinite"))
                    })
                });
                build(finite.collect::<Result<_, _>>()?, powers)
            }
        }
    }
}

/// A number of a region. The library decides where it may be infinite.
enum RegionNumber {
    Exact(Complex<Rational>),
    Other(Box<dyn encircle::Bound>),
}

impl RegionNumber {
    /// A decimal, a fraction, or a constant such as `sqrt(2)`.
    fn read(py: Python<'_>, text: String) -> PyResult<Self> {
        let cause = match encircle::parse_number(&text) {
            Ok(value) => return Ok(Self::Exact(Complex::new(value, Rational::new()))),
            Err(cause) if cause.kind() == ErrorKind::Limit => Err(Refusal::from(cause))?,
            Err(cause) => cause,
        };
        let constant = run::interruptibly(py, move || {
            let constant = run::reading(text.as_bytes(), || text.parse::<Constant>());
            // Text with no bracket was more likely meant as a plain number.
            constant.map_err(|error| match text.contains('(') {
                true => Refusal::within(error, text.as_bytes()),
                false => cause.into(),
            })
        })??;
        Ok(Self::Other(Box::new(constant)))
    }

    fn bound(&self) -> &dyn encircle::Bound {
        match self {
            Self::Exact(value) => value,
            Self::Other(value) => &**value,
        }
    }
}

impl<'py> FromPyObject<'_, 'py> for RegionNumber {
    type Error = PyErr;

    fn extract(value: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        if value.is_instance_of::<PyString>() {
            return Self::read(value.py(), value.extract()?);
        } else if let Ok(root) = value.cast::<Algebraic>() {
            return Ok(Self::Other(Box::new(root.get().number.clone())));
        }
        Ok(match value.cast::<PyFloat>().map(|double| double.value()) {
            Ok(double) if double.is_infinite() => Self::Other(Box::new(double)),
            _ => Self::Exact(value.extract::<Exact>()?.finite("a bound of the region")?),
        })
    }
}

/// What `_regions.native` returns.
pub struct Place(pub Region);

impl<'py> FromPyObject<'_, 'py> for Place {
    type Error = PyErr;

    fn extract(value: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        let (shape, numbers): (String, Vec<RegionNumber>) = value.extract()?;
        let region = match (shape.as_str(), &numbers[..]) {
            ("disc", [RegionNumber::Exact(centre), r]) => Region::disc(centre, r.bound()),
            ("disc", [centre, r]) => Region::disc_around(centre.bound(), 0, r.bound()),
            ("disc", [re, im, r]) => Region::disc_around(re.bound(), im.bound(), r.bound()),
            ("box", [a, b, c, d]) => Region::rectangle(a.bound(), b.bound(), c.bound(), d.bound()),
            ("interval", [a, b]) => Region::interval(a.bound(), b.bound()),
            ("real", []) => Ok(Region::real_line()),
            ("left half-plane", []) => Ok(Region::half_plane(HalfPlane::Left)),
            ("right half-plane", []) => Ok(Region::half_plane(HalfPlane::Right)),
            ("upper half-plane", []) => Ok(Region::half_plane(HalfPlane::Upper)),
            ("lower half-plane", []) => Ok(Region::half_plane(HalfPlane::Lower)),
            _ => {
                let sides = "the sides are left, right, upper and lower";
                return Err(Refusal::invalid(format!("there is no {shape}: {sides}")).into());
            }
        };
        Ok(Self(region.map_err(Refusal::from)?))
    }
}
