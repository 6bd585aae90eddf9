//! The predicates. A proved disc or count can be built only inside this module.

pub(crate) mod boundary;
pub(crate) mod cluster;
pub(crate) mod contour;
pub(crate) mod corrections;
pub(crate) mod cover;
pub(crate) mod factor;
mod hardware_corrections;
mod isolated;
pub(crate) mod newton;
pub(crate) mod printed;
pub(crate) mod radicals;
pub(crate) mod real;
#[cfg(test)]
mod tests;

pub(crate) use isolated::{Isolated, Located};
