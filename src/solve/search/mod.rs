//! The quadtree search, for black boxes and small regions.

use crate::answer::{Count, Region, Roots};
use crate::driver::Driver;
use crate::error::Result;
use crate::poly::{Exact, Polynomial};

/// The roots of a program or a black box.
pub(crate) fn roots(_p: &Polynomial, _region: Option<&Region>, _driver: &Driver) -> Result<Roots> {
    todo!()
}

/// The number of roots of a program or a black box in a region.
pub(crate) fn count(_p: &Polynomial, _region: &Region, _driver: &Driver) -> Result<Count> {
    todo!()
}

/// The roots in a region, where a local search is cheaper than finding all and decides them all.
pub(crate) fn local_roots(_p: &Exact, _region: &Region, _driver: &Driver) -> Option<Roots> {
    None
}

/// Like [`local_roots`], for their number.
pub(crate) fn local_count(_p: &Exact, _region: &Region, _driver: &Driver) -> Option<Count> {
    None
}
