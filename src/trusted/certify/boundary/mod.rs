//! On which side of a region's edges a root lies, or that it lies exactly on one.

pub(super) mod curve;
mod irrational;
mod locator;
mod outline;

pub(crate) use locator::Locator;
pub(crate) use outline::{Outline, Place};
