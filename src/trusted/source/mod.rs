//! What can be solved. Each form of input is one implementation of [`Source`].

pub(crate) mod black_box;
mod dense;
mod dispatch;
mod exact;
mod expansion;
mod inexact;
mod interface;
mod polynomial;
pub(crate) mod program;
#[cfg(any(test, feature = "inari"))]
#[cfg(any(test, feature = "inari"))]
mod sampled;
mod values;

pub(crate) use interface::Source;
pub(crate) use polynomial::Identity;
pub use polynomial::Polynomial;
