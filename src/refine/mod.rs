//! Shrinking isolated discs.

pub(crate) mod factor;
pub(crate) mod newton;
pub(crate) mod sums;
