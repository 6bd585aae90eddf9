//! Finds the complex roots and factors of a polynomial, and proves its answer.

#![warn(missing_docs)]

mod error;
mod limits;
mod number;

mod ball;

mod driver;

mod answer;

mod poly;

mod certify;

mod guess;

mod refine;

mod solve;

pub mod paper;

mod audit;

mod format;

#[cfg(feature = "inari")]
pub mod interval;
#[cfg(feature = "kernel-benchmarks")]
#[doc(hidden)]
pub mod kernels;
#[cfg(any(feature = "proptest", feature = "quickcheck"))]
pub mod testing;

pub use answer::{Count, Disc, HalfPlane, Kind, Location, Region, Root, Roots};
pub use ball::Arithmetic;
pub use driver::{Cancel, Options, Progress, StageStats, Stop};
pub use error::{Error, ErrorKind, Result};
pub use num_complex::Complex64;
pub use number::{Decimal, Number};
pub use poly::Polynomial;
pub use rug;
pub use solve::{count, roots, roots_batch, roots_in};
pub use {
    answer::factors::*, audit::*, format::read::*, format::write::*, poly::black_box::*,
    poly::inexact::*, solve::factor::*, solve::search::*,
};
