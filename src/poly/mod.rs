//! What can be solved, and how it is evaluated.

pub(crate) mod algebra;
pub(crate) mod black_box;
mod evaluate;
mod exact;
pub(crate) mod fixed_point;
pub(crate) mod inexact;
pub(crate) mod polygon;
mod polynomial;
pub(crate) mod precise;
pub(crate) mod program;
pub(crate) mod rings;
pub(crate) mod rounded;
mod splitting;

pub(crate) use evaluate::Evaluate;
pub(crate) use exact::{Exact, Term};
pub(crate) use polynomial::Form;
pub use polynomial::Polynomial;
