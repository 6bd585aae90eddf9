//! Judging roots that come from elsewhere: another solver's candidates, and stored answers.

pub(crate) mod array;
pub(crate) mod check;
pub(crate) mod enclose;
mod verify;

pub use check::{
    Candidate, CandidateReport, CandidateStatus, CheckReport, MissingRoot, Tolerance, Verdict,
    check,
};
pub(crate) use verify::Remarks;
pub use verify::{Claim, ClaimedRoot, Outcome, Verification, verify};
