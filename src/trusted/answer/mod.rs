//! The answers that the library returns. They are made here, from certificates, and nowhere else.

pub(crate) mod algebraic;
pub(crate) mod arrays;
mod count;
pub(crate) mod decimal_disc;
mod disc;
mod factoring;
pub(crate) mod factors;
mod goal;
pub(crate) mod joining;
pub(crate) mod listing;
mod refinement;
mod roots;
#[cfg(test)]
mod tests;

pub use count::Count;
pub(crate) use count::Tally;
pub use disc::Disc;
pub(crate) use factoring::Factoring;
pub(crate) use goal::Goal;
pub(crate) use listing::Listing;
pub use refinement::Refinement;
pub(crate) use refinement::Selection;
pub use roots::{Kind, Root, Roots};
