//! Checking another solver's roots.

mod candidate;
mod report;

pub use candidate::{Candidate, Tolerance};
pub use report::{CandidateReport, CandidateStatus, CheckReport, MissingRoot, Verdict};

use crate::answer::Region;
use crate::driver::Options;
use crate::error::Result;
use crate::poly::Polynomial;

/// Checks candidates.
pub fn check(
    _polynomial: &Polynomial,
    _candidates: &[Candidate],
    _region: Option<&Region>,
    _tolerance: &Tolerance,
    _options: &Options,
) -> Result<CheckReport> {
    todo!()
}
