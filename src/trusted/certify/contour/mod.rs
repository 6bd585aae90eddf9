//! Predicates that need only values of the polynomial: exclusion, counts inside a contour,
//! root-free annuli and power sums. They take a polynomial in any form.

mod annulus;
mod groups;
pub(crate) mod pellet;
pub(crate) mod sums;
#[cfg(test)]
mod tests;
pub(crate) mod winding;

pub(crate) use annulus::{Annulus, count_in_disc};
pub(crate) use winding::{Contour, Sampling};
