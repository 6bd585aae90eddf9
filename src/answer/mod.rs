//! Regions, and the answers that the library returns.

pub(crate) mod factors;
mod region;
mod roots;

pub(crate) use region::Shape;
pub use region::{HalfPlane, Location, Region};
pub use roots::{Count, Disc, Kind, Root, Roots};
