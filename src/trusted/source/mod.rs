//! What can be solved. Each form of input is one implementation of [`Source`].

mod bernstein;
pub(crate) mod black_box;
pub(crate) mod block;
mod calculus;
mod characteristic;
mod constant;
mod dense;
mod dispatch;
mod exact;
mod expansion;
mod inexact;
mod interface;
mod polynomial;
pub(crate) mod program;
pub(crate) mod rows;
#[cfg(any(test, feature = "inari"))]
mod sampled;
pub(crate) mod series;
#[cfg(test)]
mod tests;
mod values;

pub use constant::Constant;
pub(crate) use interface::Source;
pub(crate) use polynomial::Identity;
pub use polynomial::Polynomial;
