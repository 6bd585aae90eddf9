//! The formats that every ball converts to.

use rug::Float;

use super::Upper;

/// The disc D(re + im·i, rad). Its radii are tight for moduli from 2⁻⁵⁰⁰ to 2⁵⁰⁰.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct F64Ball {
    pub(crate) re: f64,
    pub(crate) im: f64,
    pub(crate) rad: f64,
}

/// The ball `mantissa · 2^exponent`. See `proofs/balls.md`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct WideBall {
    /// The largest of |re|, |im| and the radius is in [1, 2], except for zero and everything.
    pub(super) mantissa: F64Ball,
    pub(super) exponent: i64,
}

/// The disc D(re + im·i, rad). A result takes the higher precision of its operands.
#[derive(Clone, Debug)]
pub struct MpBall {
    pub(super) re: Float,
    pub(super) im: Float,
    pub(super) rad: Upper,
}
