//! What can be solved, and how it is evaluated.

pub(crate) mod algebra;
pub(crate) mod black_box;
mod evaluate;
mod exact;
pub(crate) mod inexact;
mod polynomial;
pub(crate) mod program;

pub(crate) use evaluate::Evaluate;
pub(crate) use exact::{Exact, Term};
pub(crate) use polynomial::Form;
pub use polynomial::Polynomial;
