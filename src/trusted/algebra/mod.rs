//! Exact algebra over the Gaussian integers.

mod euclid;
mod exact;
mod field;
mod fractions;
mod gcd;
mod linear_factors;
mod matrix;
mod moebius;
mod product;
mod rational_root;
mod ring;
mod squarefree;
#[cfg(test)]
pub(crate) mod tests;

pub(crate) use exact::{Exact, Term};
pub(crate) use field::Field;
pub(crate) use fractions::{Fractions, common_multiple, lowest_terms};
pub(crate) use gcd::{Common, asymmetric_part, gcd};
pub(crate) use linear_factors::split_rational_roots;
pub(crate) use matrix::{Matrix, check_size, not_square};
pub(crate) use moebius::Moebius;
pub(crate) use squarefree::squarefree_factors;
