//! Exact numbers: decimals, Gaussian rationals, and the types that convert to them.
//! Also the floating-point mode, on which the meaning of a double depends.

mod decimal;
mod float_mode;
mod gaussian;

pub use decimal::Decimal;
pub(crate) use decimal::place_point;
pub(crate) use float_mode::FloatMode;
pub use float_mode::with_default_float_mode;
pub use gaussian::{Gaussian, Number};
pub(crate) use gaussian::{finite, length, non_negative};

use rug::{Complete, Integer};

/// 10^exponent.
pub(crate) fn power_of_ten(exponent: u32) -> Integer {
    Integer::u_pow_u(10, exponent).complete()
}

/// base^exponent by repeated squaring, from the leading bit down; `None` for the exponent 0.
#[inline]
pub(crate) fn binary_power<T: Clone>(
    base: &T,
    exponent: u64,
    square: impl Fn(&T) -> T,
    times: impl Fn(&T, &T) -> T,
) -> Option<T> {
    Some((0..exponent.checked_ilog2()?).rev().fold(base.clone(), |power, bit| {
        let power = square(&power);
        if exponent >> bit & 1 == 1 { times(&power, base) } else { power }
    }))
}
