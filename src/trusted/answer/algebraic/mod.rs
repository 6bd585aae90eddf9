//! One root of an exact polynomial, as a number. See `proofs/algebraic.md`.

mod approximate;
mod compare;
mod number;
mod table;
#[cfg(test)]
mod tests;

pub use number::Algebraic;
pub(crate) use number::Solver;
pub use table::{SignRow, SignTable};
