//! The exact characteristic polynomial of a matrix. See `proofs/characteristic.md`.

mod blocks;
mod characteristic;
mod digits;
mod entries;
mod hessenberg;
mod lift;
mod pencil;
#[cfg(test)]
mod tests;
mod vectors;

pub(crate) use entries::{Matrix, check_size, not_square};
