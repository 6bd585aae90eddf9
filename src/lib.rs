//! Finds the complex roots and factors of a polynomial, and proves its answer.
//!
//! ```
//! let p: encircle::Polynomial = "x^5 - x - 1".parse()?;
//! let roots = encircle::roots(&p, &encircle::Options::new().digits(30))?;
//! assert!(roots.is_complete() && roots[4].is_real() == Some(true));
//! # Ok::<(), encircle::Error>(())
//! ```
//!
//! Make a [`Polynomial`], and ask for its [`roots()`], its [`roots_in`] a [`Region`], their
//! [`count()`] or their [`factor()`]. [`refine()`] shrinks given discs, [`check()`] judges another
//! solver's roots, and [`verify()`] proves a stored answer again. [`RealBall`] and [`ComplexBall`]
//! carry a proved root into further computation, such as [`Polynomial::evaluate`].
//! [`real_roots`] and [`algebraic_roots`] give roots as exact [`Algebraic`] numbers, and [`isolate`]
//! the signs of several polynomials at them.
//! [`roots_array`], [`count_array`] and [`check_array`] answer for many small polynomials at once.
//! [`roots_with_certificate`] also states the answer as a theorem that Coq checks.
//!
//! Whatever an answer states is proved. [`Error`] means bad input; a search that is stopped or
//! undecided returns what it has proved, and a [`Stop`] that says why there is no more.

#![warn(missing_docs)]

mod error;
mod limits;
mod words;

mod driver;

mod tuning;

mod trusted;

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

pub use audit::array::{CheckArray, check_array};
pub use audit::{
    Candidate, CandidateReport, CandidateStatus, CheckReport, Claim, ClaimedRoot, MissingRoot,
    Outcome, Tolerance, Verdict, Verification, check, verify,
};
pub use driver::{Cancel, Options, Progress, StageStats, Stop};
pub use error::{Error, ErrorKind, Result};
pub use format::read::{
    Input, Listing, Order, Reader, parse_number, read_candidates, read_counted_discs, read_discs,
};
pub use format::write::{Answer, Format, Plot};
pub use format::write::{CertificateFile, CertifiedRoots, roots_with_certificate};
pub use num_complex::Complex64;
pub use rug;
pub use solve::algebraic::{algebraic_roots, isolate, real_roots};
pub use solve::batch::{count_array, roots_array, roots_batch, roots_batch_in};
pub use solve::factor::{factor, factor_with_cofactor};
pub use solve::{Quadtree, Square, quadtree, refine};
pub use solve::{count, roots, roots_in};
pub use trusted::answer::algebraic::{Algebraic, SignRow, SignTable};
pub use trusted::answer::arrays::{CountArray, RootArray};
pub use trusted::answer::factors::{Factor, Factors};
pub use trusted::answer::{Count, Disc, Kind, Refinement, Root, Roots};
pub use trusted::ball::{Arithmetic, ComplexBall, RealBall};
pub use trusted::number::{Decimal, Number, with_default_float_mode};
pub use trusted::region::{Bound, HalfPlane, Location, Region};
pub use trusted::source::black_box::BlackBox;
pub use trusted::source::rows::Rows;
pub use trusted::source::{Constant, Polynomial};

#[cfg(doctest)]
#[doc = concat!(
    include_str!("../README.md"),
    include_str!("../docs/library.md"),
    include_str!("../docs/batches.md"),
    include_str!("../docs/balls.md"),
    include_str!("../docs/algebra.md"),
    include_str!("../docs/matrices.md"),
    include_str!("../docs/paper.md"),
    include_str!("../docs/architecture.md"),
)]
struct Manual;
