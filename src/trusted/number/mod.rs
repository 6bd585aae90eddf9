//! Exact numbers: decimals, Gaussian rationals, and the types that convert to them.

mod decimal;
mod gaussian;

pub use decimal::Decimal;
pub use gaussian::{Gaussian, Number};

use rug::{Complete, Integer};

/// 10^exponent.
pub(crate) fn power_of_ten(exponent: u32) -> Integer {
    Integer::u_pow_u(10, exponent).complete()
}
