//! Making polynomials.

use std::ffi::{OsStr, c_int};
use std::mem::MaybeUninit;
use std::os::unix::ffi::OsStrExt;

use encircle::{Complex64, Input, Number, Polynomial, Reader};
use num_complex::Complex;

use crate::input::{Text, array, required};
use crate::mpz::Mpz;
use crate::options::{Options, reader};
use crate::output::{create, create_with_remark, free, put};
use crate::status::{Report, Result, Status, guard};

/// A nonzero polynomial. In an array of coefficients the constant comes first, each number has its
/// exact value, and leading zeros are dropped.
pub struct Poly {
    pub polynomial: Polynomial,
    /// Whether it has only the zeros of what was written, and not the values.
    pub is_quotient: bool,
}

/// The order of a text that is a bare list of coefficients.
#[repr(C)]
pub enum Order {
    /// Refuse a bare list. The other formats state their own order.
    None = 0,
    /// The constant first.
    Ascending = 1,
    /// The leading coefficient first.
    Descending = 2,
}

impl Poly {
    fn of(coefficients: impl IntoIterator<Item = impl Number>) -> Result<Self> {
        Ok(Self { polynomial: Polynomial::from_ascending(coefficients)?, is_quotient: false })
    }

    fn try_of<T: Number>(coefficients: impl Iterator<Item = Result<T>>) -> Result<Self> {
        Self::of(coefficients.collect::<Result<Vec<_>>>()?)
    }

    fn with_warnings(Input { polynomial, is_quotient, warnings, .. }: Input) -> (Self, Result) {
        let remark = match warnings.is_empty() {
            true => Ok(()),
            false => Err(Report::new(Status::Warning, warnings.join("\n"))),
        };
        (Self { polynomial, is_quotient }, remark)
    }
}

fn ordered(reader: Reader, order: c_int) -> Result<Reader> {
    match order {
        _ if order == Order::None as c_int => Ok(reader),
        _ if order == Order::Ascending as c_int => Ok(reader.order(encircle::Order::Ascending)),
        _ if order == Order::Descending as c_int => Ok(reader.order(encircle::Order::Descending)),
        _ => Err(Report::invalid(format_args!("{order} is no encircle_order"))),
    }
}

/// From `length` real coefficients.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn encircle_poly_from_doubles(
    out: Option<&mut MaybeUninit<*mut Poly>>,
    coefficients: *const f64,
    length: usize,
) -> Status {
    // SAFETY: the header asks for `length` doubles.
    create(out, || Poly::of(unsafe { array(coefficients, length, "coefficients") }?))
}

/// From `length` pairs of a real and an imaginary part, as in an array of `double complex`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn encircle_poly_from_complex(
    out: Option<&mut MaybeUninit<*mut Poly>>,
    parts: *const f64,
    length: usize,
) -> Status {
    // SAFETY: the header asks for `length` pairs, and that is the layout of `Complex64`.
    create(out, || Poly::of(unsafe { array(parts.cast::<Complex64>(), length, "parts") }?))
}

/// From `length` integers, decimals or fractions, such as "-12", "1.5e-300" or "22/7". `im` has as
/// many imaginary parts, or is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn encircle_poly_from_strings(
    out: Option<&mut MaybeUninit<*mut Poly>>,
    re: *const Text,
    im: *const Text,
    length: usize,
) -> Status {
    create(out, || {
        // SAFETY: the header asks for `length` strings in each array that is given.
        let strings = |start, name| unsafe { array(start, length, name) };
        let re = strings(re, "re")?;
        let im = (!im.is_null()).then(|| strings(im, "im")).transpose()?;
        Poly::try_of((0..length).map(|k| {
            let re = re[k].number(format_args!("re[{k}]"))?;
            let im = im.map(|im| im[k].number(format_args!("im[{k}]"))).transpose()?;
            Ok(Complex::new(re, im.unwrap_or_default()))
        }))
    })
}

/// From `length` GMP integers that lie side by side. For `mpz_t a[3]`, pass `a[0]`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn encircle_poly_from_mpz(
    out: Option<&mut MaybeUninit<*mut Poly>>,
    coefficients: *const Mpz,
    length: usize,
) -> Status {
    create(out, || {
        // SAFETY: the header asks for `length` integers.
        let coefficients = unsafe { array(coefficients, length, "coefficients") }?;
        Poly::try_of(coefficients.iter().map(Mpz::to_integer))
    })
}

/// From `length` pointers to GMP integers: an array of `mpz_srcptr`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn encircle_poly_from_mpz_pointers(
    out: Option<&mut MaybeUninit<*mut Poly>>,
    coefficients: *const Option<&Mpz>,
    length: usize,
) -> Status {
    create(out, || {
        // SAFETY: the header asks for `length` pointers.
        let coefficients = unsafe { array(coefficients, length, "coefficients") }?;
        Poly::try_of(
            (0..length).map(|k| {
                required(coefficients[k], format_args!("coefficients[{k}]"))?.to_integer()
            }),
        )
    })
}

/// From an expression, a quotient, a program, the contents of a .pol file or a list: any text that
/// the command reads. `order` is an encircle_order. Of the options, the timeout and the cancel flag
/// apply. The status may be WARNING.
#[unsafe(no_mangle)]
pub extern "C" fn encircle_poly_from_text(
    out: Option<&mut MaybeUninit<*mut Poly>>,
    text: Text,
    order: c_int,
    options: Option<&Options>,
) -> Status {
    create_with_remark(out, || {
        let text = text.read("text")?.as_bytes();
        Ok(Poly::with_warnings(ordered(reader(options), order)?.polynomial(text)?))
    })
}

/// As encircle_poly_from_text, from a file. Neither its name nor its contents need be UTF-8.
#[unsafe(no_mangle)]
pub extern "C" fn encircle_poly_from_file(
    out: Option<&mut MaybeUninit<*mut Poly>>,
    path: Text,
    order: c_int,
    options: Option<&Options>,
) -> Status {
    create_with_remark(out, || {
        let path = OsStr::from_bytes(path.bytes("path")?);
        Ok(Poly::with_warnings(ordered(reader(options), order)?.polynomial_file(path)?))
    })
}

/// The degree. That of a quotient is the degree of its reduced numerator.
#[unsafe(no_mangle)]
pub extern "C" fn encircle_poly_degree(
    poly: Option<&Poly>,
    degree: Option<&mut MaybeUninit<u64>>,
) -> Status {
    guard(|| required(poly, "poly").map(|poly| put(degree, poly.polynomial.degree())))
}

/// Frees a polynomial.
#[unsafe(no_mangle)]
pub extern "C" fn encircle_poly_free(poly: Option<Box<Poly>>) {
    free(poly);
}
