//! Regions, and the answers that the library returns.

pub(crate) mod factors;
mod region;
mod roots;

pub use region::{HalfPlane, Location, Region};
pub(crate) use region::{Range, Shape};
pub use roots::{Count, Disc, Kind, Root, Roots};
