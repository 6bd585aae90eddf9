//! Discs that may hold several distinct roots: those of a whole set of polynomials, and those
//! that join other discs.

mod joined;
mod rouche;
#[cfg(test)]
mod tests;

pub(crate) use joined::Joined;
pub(crate) use rouche::{Enclosure, Factored, View};
