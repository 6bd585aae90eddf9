//! Proved factors: from a remainder, from power sums and from roots. See `proofs/factors.md`.

mod circles;
mod coefficients;
mod frame;
pub(crate) mod joint;
mod splitting;
#[cfg(test)]
mod tests;

pub(crate) use circles::Circles;
pub(in crate::trusted) use coefficients::Monic;
pub(crate) use coefficients::from_power_sums;
pub(crate) use frame::{Frame, Image, STAGE};
pub(crate) use splitting::{Remainder, Splitting};
