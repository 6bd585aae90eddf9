//! Exact algebra over the Gaussian integers.

mod euclid;
mod field;
mod gcd;
mod product;
mod ring;
mod squarefree;
#[cfg(test)]
pub(crate) mod tests;

pub(crate) use gcd::gcd;
pub(crate) use squarefree::squarefree_factors;
