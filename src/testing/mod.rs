//! Property tests for root finders: random polynomials, shrinking, and one assertion.
//!
//! [`Cases`] describes the polynomials to draw. With the feature `proptest` it is a `Strategy`, and
//! with the feature `quickcheck` [`Case`] is `Arbitrary`. [`assert_solves`] runs a solver on a case
//! and matches its answer with the proved roots, as [`check`](crate::check) does.
//!
//! ```
//! use encircle::Complex64;
//! use encircle::testing::{Accuracy, Cases, assert_solves};
//!
//! fn solve_linear(a: &[Complex64]) -> Vec<Complex64> {
//!     vec![-a[0] / a[1]]
//! }
//!
//! for seed in 0..20 {
//!     let case = Cases::new().degrees(1..=1).sample(seed);
//!     assert_solves(&case, &Accuracy::digits(14), |case| solve_linear(&case.complex_f64()));
//! }
//! ```

mod accuracy;
mod assertion;
mod case;
mod cases;
mod classic;
mod family;
#[cfg(feature = "proptest")]
mod with_proptest;
#[cfg(feature = "quickcheck")]
mod with_quickcheck;

pub use accuracy::Accuracy;
pub use assertion::{Failure, assert_solves, try_solver};
pub use case::Case;
pub use cases::Cases;
pub use family::Family;
