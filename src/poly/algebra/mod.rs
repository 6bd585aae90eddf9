//! Exact algebra over the Gaussian integers.

mod euclid;
mod field;
mod gcd;
mod moebius;
mod product;
mod rational_root;
mod ring;
mod squarefree;
#[cfg(test)]
pub(crate) mod tests;

pub(crate) use gcd::{Symmetry, gcd, symmetry};
pub(crate) use moebius::Moebius;
pub(crate) use squarefree::squarefree_factors;
