//! Exact numbers: decimals, Gaussian rationals, and the types that convert to them.
//! Also the floating-point mode, on which the meaning of a double depends.

mod decimal;
mod float_mode;
mod gaussian;

pub use decimal::Decimal;
pub(crate) use float_mode::FloatMode;
pub use float_mode::with_default_float_mode;
pub use gaussian::{Gaussian, Number};

use rug::{Complete, Integer};

/// 10^exponent.
pub(crate) fn power_of_ten(exponent: u32) -> Integer {
    Integer::u_pow_u(10, exponent).complete()
}
