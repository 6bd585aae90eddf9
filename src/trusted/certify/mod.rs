//! The predicates, and the certificates that only they can make.

pub(crate) mod boundary;
pub(crate) mod contour;
pub(crate) mod corrections;
pub(crate) mod counted;
pub(crate) mod cover;
mod distinct;
mod extent;
pub(crate) mod factor;
mod hardware_corrections;
mod isolated;
pub(crate) mod lane_cover;
pub(crate) mod multiplicities;
pub(crate) mod newton;
mod radicals;
pub(crate) mod real;
mod root_set;
pub(crate) mod rouche;
pub(crate) mod subdivision;
pub(crate) mod sweep;
#[cfg(test)]
pub(crate) mod tests;

pub(crate) use extent::Extent;
pub(crate) use isolated::{GroupMut, Isolated};
pub(crate) use root_set::{Member, RootSet, Scope};
