//! Roots from uncertain or computed coefficients.

use crate::answer::{Count, Region, Roots};
use crate::driver::Driver;
use crate::error::Result;
use crate::poly::inexact::Inexact;

pub(crate) fn roots(_p: &Inexact, _region: Option<&Region>, _driver: &Driver) -> Result<Roots> {
    todo!()
}

pub(crate) fn count(_p: &Inexact, _region: &Region, _driver: &Driver) -> Result<Count> {
    todo!()
}
