//! What a check finds.

use super::{Candidate, Tolerance};
use crate::driver::Stop;
use crate::trusted::answer::Root;
use crate::trusted::number::Decimal;
use crate::trusted::region::Region;

/// Whether the candidates can be matched one to one with the roots.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Verdict {
    /// Such a matching is proved.
    Pass,
    /// It is proved that there is none.
    Fail,
    /// Neither is proved; [`CheckReport::stop`] says why.
    Undecided,
}

/// What became of one candidate in a largest matching.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum CandidateStatus {
    /// Within the tolerance of a root that it has to itself.
    Matched,
    /// Beyond the tolerance of every root, but a rough copy of one that is missing.
    Inaccurate,
    /// Within the tolerance only of roots that other candidates have taken.
    Repeated,
    /// Beyond the tolerance of every expected root, and a copy of none that is missing.
    Invented,
    /// Like an invented one, but outside the region: it may be a root, though not an expected one.
    Outside,
    /// NaN or infinite.
    NonFinite,
    /// The roots are not known well enough to say.
    Undecided,
}

/// One candidate, with its root and its proved distance from it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct CandidateReport {
    /// The candidate.
    pub candidate: Candidate,
    /// What became of it.
    pub status: CandidateStatus,
    /// The root that it matches, approximates or repeats; if it is invented, the nearest one.
    pub root: Option<Root>,
    /// A lower and an upper bound on its distance from that root.
    pub error: Option<(Decimal, Decimal)>,
    /// Its correct digits: the largest N for which the error is proved to be at most 10^−N·|root|,
    /// or else 0. `None` without a root, and where the error is exactly 0.
    pub digits: Option<u32>,
}

/// A root that has too few candidates within the tolerance.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MissingRoot {
    /// The root.
    pub root: Root,
    /// How many of its [`Root::count`] copies have no matched candidate.
    pub count: u64,
    /// How many of those have an [inaccurate](CandidateStatus::Inaccurate) one.
    pub inaccurate: u64,
}

/// The result of [`check`](super::check).
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct CheckReport {
    /// Whether the candidates pass.
    pub verdict: Verdict,
    /// The degree of the polynomial.
    pub degree: u64,
    /// The region whose roots were expected, if not the whole plane.
    pub region: Option<Region>,
    /// How near each candidate had to be.
    pub tolerance: Tolerance,
    /// The candidates, in the order given.
    pub candidates: Vec<CandidateReport>,
    /// The roots left without a candidate, ordered by real part and then by imaginary part.
    pub missing: Vec<MissingRoot>,
    /// Why the verdict, or the status of some candidate, is undecided.
    pub stop: Option<Stop>,
}

impl CandidateReport {
    /// What is known without any root.
    pub(super) fn unjudged(candidate: &Candidate) -> Self {
        let status = if candidate.is_finite() {
            CandidateStatus::Undecided
        } else {
            CandidateStatus::NonFinite
        };
        Self { candidate: candidate.clone(), status, root: None, error: None, digits: None }
    }
}

impl CheckReport {
    /// A report that states nothing yet.
    pub(super) fn unsolved(degree: u64, region: Option<&Region>, tolerance: &Tolerance) -> Self {
        Self {
            verdict: Verdict::Undecided,
            degree,
            region: region.cloned(),
            tolerance: tolerance.clone(),
            candidates: Vec::new(),
            missing: Vec::new(),
            stop: None,
        }
    }

    /// Whether nothing is undecided.
    pub(super) fn is_settled(&self) -> bool {
        self.verdict != Verdict::Undecided
            && self.candidates.iter().all(|entry| entry.status != CandidateStatus::Undecided)
    }
}
