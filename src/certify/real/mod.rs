//! Where the roots of an exact polynomial lie: on the real line, and beside the edges of a region.

mod curve;
mod halving;
mod line;
mod locator;
mod outline;
mod series;
mod tally;
#[cfg(test)]
mod tests;
mod turning;
mod zoom;

pub(crate) use line::{RealRoot, real_roots};
pub(crate) use locator::Locator;
pub(crate) use outline::{Outline, Place};
pub(crate) use tally::{Tally, count_exactly};
