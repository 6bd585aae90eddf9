//! The leaves of the quadtree, as the caller sees them.

use rug::{Complete, Integer};

use crate::trusted::certify::subdivision;
use crate::trusted::number::Decimal;

/// A leaf of the quadtree: a square that the search did not divide.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Square {
    /// The real part of the centre.
    pub re: Decimal,
    /// The imaginary part of the centre.
    pub im: Decimal,
    /// Half the length of a side.
    pub half_side: Decimal,
    /// Whether it is proved to hold no root.
    pub root_free: bool,
}

impl Square {
    pub(super) fn new(square: &subdivision::Square, root_free: bool) -> Self {
        let exponent = square.exponent() - 1;
        let power = exponent.unsigned_abs() as u32;
        let unit = Integer::u_pow_u(if exponent < 0 { 5 } else { 2 }, power).complete();
        let decimal = |multiple: Integer| Decimal::new(multiple * &unit, exponent.min(0));
        let [re, im] =
            square.index().each_ref().map(|index| decimal(Integer::from(index << 1) + 1));
        Self { re, im, half_side: decimal(1.into()), root_free }
    }
}
