//! The polynomial that a certificate is about, and the input that can have none.

use std::f64::consts::LOG10_2;

use rug::Rational;

use crate::driver::{Driver, Stop};
use crate::error::{Error, Result};
use crate::limits::{MAX_CERTIFICATE_DEGREE, MAX_CERTIFICATE_DIGITS, MAX_CERTIFICATE_NUMBER};
use crate::trusted::algebra::Exact;
use crate::trusted::number::Gaussian;
use crate::trusted::source::Polynomial;

pub(super) struct Subject {
    /// The constant first.
    pub(super) coefficients: Vec<Gaussian>,
    /// The same polynomial, with its denominators cleared.
    pub(super) cleared: Exact,
}

impl Subject {
    /// Fails if no certificate can cover the question, and stops if the driver does.
    pub(super) fn new(p: &Polynomial, driver: &Driver) -> Result<Result<Self, Stop>> {
        if p.is_uncertain() {
            return Err(inexact("these are uncertain"));
        }
        if p.exact().is_none() && p.source().expansion_cost().is_none() {
            return Err(inexact(
                "this is a black box, has a constant such as pi or sqrt(2), or is too large to \
                 expand",
            ));
        }
        within(p.degree(), MAX_CERTIFICATE_DEGREE, "the degree")?;
        let digits = u64::from(driver.options.digits);
        within(digits, MAX_CERTIFICATE_NUMBER, "the number of digits")?;

        let expanded = if p.exact().is_some() { Some(p.clone()) } else { p.expanded(driver) };
        let Some((cleared, denominator)) =
            expanded.as_ref().and_then(|p| Some((p.exact()?, p.denominator())))
        else {
            driver.fitted()?;
            return match driver.check() {
                Ok(()) => Err(inexact("this program takes too long to expand")),
                Err(stop) => Ok(Err(stop)),
            };
        };
        let longest = cleared.height_bits().max(denominator.significant_bits());
        let name = "the number of digits in a coefficient, over the common denominator,";
        within(decimal_digits(longest.into()), MAX_CERTIFICATE_NUMBER, name)?;

        let coefficients = cleared.to_dense(Gaussian::default(), |term| {
            Gaussian::new((&term.re, denominator), (&term.im, denominator))
        });
        let length = |x: &Rational| x.numer().significant_bits() + x.denom().significant_bits();
        let bits = coefficients.iter().map(|a| u64::from(length(&a.re) + length(&a.im))).sum();
        let total = decimal_digits(bits) + 2 * p.degree() * digits;
        let name = "the number of digits in the coefficients and the centres together";
        within(total, MAX_CERTIFICATE_DIGITS, name)?;
        Ok(Ok(Self { coefficients, cleared: cleared.clone() }))
    }
}

fn decimal_digits(bits: u64) -> u64 {
    (bits as f64 * LOG10_2) as u64
}

fn inexact(reason: &str) -> Error {
    Error::invalid(format!("a certificate needs exact rational coefficients, and {reason}"))
}

fn within(size: u64, limit: u64, name: &str) -> Result<()> {
    if size <= limit {
        return Ok(());
    }
    Err(Error::limit(format!("{name} is {size}, past the limit of {limit} for a certificate")))
}
