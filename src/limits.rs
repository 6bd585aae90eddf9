//! The stated limits on input. `docs/limits.md` lists them for users.

use std::fmt::Display;

use crate::error::{Error, Result};

/// The highest degree whose coefficients are stored, or whose roots are all listed.
pub(crate) const MAX_DEGREE: usize = 10_000_000;

/// The most digits that can be asked for.
pub(crate) const MAX_DIGITS: u32 = 10_000_000;

/// The longest numerator or denominator of a bound of a region.
pub(crate) const MAX_REGION_BITS: u32 = 1 << 20;

/// The highest working precision.
pub(crate) const MAX_BITS: u32 = 1 << 27;

/// The largest power of ten in a written number.
pub(crate) const MAX_DECIMAL_EXPONENT: i64 = 10_000_000;

/// The highest degree of a program that is never expanded.
pub(crate) const MAX_PROGRAM_DEGREE: u64 = 1 << 62;

/// The longest input.
pub(crate) const MAX_INPUT_BYTES: usize = 1 << 30;

/// The most brackets that can be open at once.
pub(crate) const MAX_NESTING: usize = 100_000;

/// The most operations that the `repeat` blocks of a program can stand for.
pub(crate) const MAX_REPEATED_STEPS: u64 = 10_000_000;

/// The most terms of a series in a basis other than the powers.
pub(crate) const MAX_SERIES_TERMS: usize = 200_000;

/// The longest exact number that arithmetic on constants can give.
pub(crate) const MAX_CONSTANT_BITS: u64 = 1 << 26;

/// The most bits in all coefficients together, once their denominators are cleared.
pub(crate) const MAX_EXPANSION_BITS: u64 = 1 << 33;

/// The most rows of a matrix.
pub(crate) const MAX_MATRIX_SIZE: usize = 10_000;

/// The most products modulo primes for a characteristic polynomial, by estimate.
pub(crate) const MAX_MATRIX_STEPS: u64 = 4_000_000_000_000;

/// The most bits in the bound on one coefficient of a characteristic polynomial, and on all of them.
pub(crate) const MAX_CHARACTERISTIC_NUMBER: u64 = 1 << 24;
pub(crate) const MAX_CHARACTERISTIC_BITS: u64 = 1 << 31;

/// The highest degree of a certificate. Coq's time grows with its square.
pub(crate) const MAX_CERTIFICATE_DEGREE: u64 = 2_000;

/// The most digits in one coefficient of a certificate, and the most that can be asked of a root.
pub(crate) const MAX_CERTIFICATE_NUMBER: u64 = 10_000;

/// The most digits in the coefficients and the centres of a certificate together.
pub(crate) const MAX_CERTIFICATE_DIGITS: u64 = 2_000_000;

/// Fails if `amount` is past `limit`. The message starts with `subject`, and ends with `unit`.
#[inline]
pub(crate) fn at_most<T: PartialOrd + Display>(
    amount: T,
    limit: T,
    subject: impl Display,
    unit: &str,
) -> Result<()> {
    if amount > limit {
        return Err(Error::limit(format!("{subject} past the limit of {limit}{unit}")));
    }
    Ok(())
}

/// The degree of the field of algebraic coefficients, counted as the product of those of its generators.
pub(crate) const MAX_FIELD_DEGREE: u64 = 256;

/// That degree times the degree of the polynomial.
pub(crate) const MAX_NORM_DEGREE: u64 = 8192;

/// The precision that may go into proving real what is written with complex algebraic constants.
pub(crate) const MAX_REALITY_BITS: u32 = 1 << 15;

/// The precision of exact algebra on one bound of a region, and of the conjugates in a proof of reality.
pub(crate) const MAX_BOUND_ALGEBRA_BITS: u32 = 1 << 12;
