//! The factor of a polynomial that belongs to a region.

use crate::answer::Region;
use crate::answer::factors::Factors;
use crate::driver::Options;
use crate::error::Result;
use crate::poly::Polynomial;

/// For each region, the monic factor of `polynomial` whose roots lie in it.
pub fn factor(_p: &Polynomial, _regions: &[Region], _options: &Options) -> Result<Factors> {
    todo!()
}

/// Like [`factor`], and with the cofactor.
pub fn factor_with_cofactor(_p: &Polynomial, _: &[Region], _: &Options) -> Result<Factors> {
    todo!()
}
