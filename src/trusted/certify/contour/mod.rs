//! Predicates that need only values of the polynomial: exclusion, counts inside a contour,
//! root-free annuli and power sums. They take a polynomial in any form.

mod annulus;
mod groups;
mod local_model;
pub(crate) mod pellet;
mod sums;
#[cfg(test)]
mod tests;
pub(crate) mod winding;

pub(crate) use annulus::{Annulus, count_in_disc, excludes};
pub(crate) use local_model::LocalModel;
pub(crate) use sums::{Method, PowerSums};
pub(crate) use winding::{Contour, Sampling};
