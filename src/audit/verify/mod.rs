//! Proving a stored answer again.

mod claim;

pub use claim::{Claim, ClaimedRoot, Outcome, Verification};

use crate::driver::Options;
use crate::error::Result;
use crate::poly::Polynomial;

/// Verifies a claim.
pub fn verify(
    _polynomial: &Polynomial,
    _claim: &Claim,
    _options: &Options,
) -> Result<Verification> {
    todo!()
}
