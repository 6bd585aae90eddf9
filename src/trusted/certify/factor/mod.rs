//! Proved factors: from a remainder, from power sums and from roots. See `proofs/factors.md`.

mod coefficients;
mod frame;
mod splitting;
#[cfg(test)]
mod tests;

pub(crate) use coefficients::{Monic, from_power_sums};
pub(crate) use frame::Frame;
pub(crate) use splitting::Splitting;
