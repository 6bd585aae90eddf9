//! What can be solved. Each form of input is one implementation of [`Source`].

pub(crate) mod black_box;
pub(crate) mod inexact;
mod interface;
mod polynomial;
pub(crate) mod program;

pub(crate) use interface::Evaluate;
pub(crate) use polynomial::Form;
pub use polynomial::Polynomial;
