//! Complex ball arithmetic.
//!
//! One rule governs every operation, the inclusion principle: if the arguments hold x and y, the
//! result holds x ∘ y. A ball whose radius is infinite holds everything and proves nothing; it is
//! what overflow, NaN and division by a ball around zero all give.

mod any;
mod arithmetic;
mod binary64;
mod bounds;
pub(crate) mod dft;
mod double;
pub(crate) mod elementary;
mod formats;
mod hardware;
pub(crate) mod lane_bounds;
pub(crate) mod lanes;
pub(crate) mod limbs;
mod macros;
mod mag;
mod multi;
mod public;
pub(crate) mod scaled;
#[cfg(test)]
pub(crate) mod tests;
mod wide;
pub(crate) mod words;

pub(crate) use any::AnyBall;
pub use arithmetic::Arithmetic;
pub(crate) use arithmetic::Ball;
use arithmetic::enclose_recip;
pub(crate) use binary64::{INFLATE, ROUNDER, UNIT, digits, modulus, scale_f64};
pub(crate) use bounds::{Lower, Upper};
pub(crate) use double::{Dd, DdBall};
pub use formats::MpBall;
pub(crate) use formats::{F64Ball, WideBall};
pub(crate) use macros::{operators, with_ball};
pub(crate) use mag::Mag;
pub use public::{ComplexBall, RealBall};
