//! Regions for exact coefficients, with every boundary decided.

use crate::answer::{Count, Region, Roots};
use crate::driver::Driver;

use crate::poly::Exact;

pub(crate) fn roots(_p: &Exact, _region: &Region, _driver: &Driver) -> Roots {
    todo!()
}

pub(crate) fn count(_p: &Exact, _region: &Region, _driver: &Driver) -> Count {
    todo!()
}
