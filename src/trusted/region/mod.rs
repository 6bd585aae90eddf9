//! Closed regions of the complex plane, and their bounds.

mod bound;
mod shapes;

pub use bound::{Bound, End};
pub use shapes::{HalfPlane, Location, Region};
pub(crate) use shapes::{Range, Shape};
