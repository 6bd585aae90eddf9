//! The answers for many polynomials of one degree, as arrays. See `proofs/lanes.md`.

mod counts;
mod double_discs;
mod pass;
mod roots;
#[cfg(test)]
mod tests;

pub use counts::CountArray;
pub(crate) use pass::Row;
pub use roots::RootArray;
