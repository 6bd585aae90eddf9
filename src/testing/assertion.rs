//! Running a solver on a case, and saying what went wrong.

use std::fmt;

use super::{Accuracy, Case};
use crate::audit::check::check_allowing;
use crate::trusted::number::Number;
use crate::{Candidate, CandidateStatus, CheckReport, Options, Root, Verdict};

/// A case that a solver did not pass. It prints the polynomial and each fault.
#[derive(Clone)]
#[non_exhaustive]
pub struct Failure {
    /// The case.
    pub case: Case,
    /// What was asked of the solver.
    pub accuracy: Accuracy,
    /// What became of each of the solver's roots.
    pub report: CheckReport,
}

/// Panics unless `solver` returns every root of `case`, as often as its multiplicity and in any
/// order, with the given accuracy. The message is that of [`Failure`].
///
/// ```
/// use encircle::testing::{Accuracy, Cases, Family, assert_solves};
/// let case = Cases::new().families(&[Family::Unity]).degrees(2..=2).sample(0); // x² − 1
/// assert_solves(&case, &Accuracy::backward_stable(), |_| [1.0, -1.0 + 1e-15]);
/// ```
#[track_caller]
pub fn assert_solves<R>(case: &Case, accuracy: &Accuracy, solver: impl FnOnce(&Case) -> R)
where
    R: IntoIterator<Item: Number>,
{
    if let Err(failure) = try_solver(case, accuracy, solver) {
        panic!("{failure}");
    }
}

/// Like [`assert_solves`], but returns the failure.
///
/// # Panics
///
/// If `accuracy` asks for more digits than the limit.
///
/// ```
/// use encircle::testing::{Accuracy, Cases, Family, try_solver};
/// let case = Cases::new().families(&[Family::Unity]).degrees(2..=2).sample(0); // x² − 1
/// let failure = try_solver(&case, &Accuracy::digits(8), |_| [1.0, 1.0]).unwrap_err();
/// assert!(failure.to_string().contains("the root -1 is missed"));
/// ```
#[track_caller]
pub fn try_solver<R>(
    case: &Case,
    accuracy: &Accuracy,
    solver: impl FnOnce(&Case) -> R,
) -> Result<(), Box<Failure>>
where
    R: IntoIterator<Item: Number>,
{
    let candidates: Vec<_> = solver(case).into_iter().map(Candidate::new).collect();
    let (polynomial, options) = (case.polynomial(), Options::new().threads(1));
    let allowances = |roots: &_| match polynomial.exact() {
        Some(exact) => accuracy.allowances(exact, roots),
        _ => Vec::new(),
    };
    match check_allowing(&polynomial, &candidates, None, &accuracy.tolerance, &options, allowances)
    {
        Ok(report) if report.verdict == Verdict::Pass => Ok(()),
        Ok(report) => {
            Err(Failure { case: case.clone(), accuracy: accuracy.clone(), report }.into())
        }
        Err(error) => panic!("{error}"),
    }
}

fn centre(root: &Root) -> Candidate {
    Candidate::from_decimals(root.disc().re().clone(), root.disc().im().clone())
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { case, accuracy, report } = self;
        write!(f, "the solver is not within {accuracy} on this {:?} case:", case.family())?;
        write!(f, "\n    encircle roots -p '{case}'")?;
        for entry in &report.candidates {
            let fault = match (entry.status, entry.root.as_ref().map(centre), &entry.error) {
                (CandidateStatus::Matched, ..) => continue,
                (CandidateStatus::Inaccurate, Some(root), Some((_, error))) => {
                    format!("is off by {error} from the root {root}")
                }
                (CandidateStatus::Repeated, Some(root), _) => format!("repeats the root {root}"),
                (CandidateStatus::NonFinite, ..) => {
                    f.write_str("\n  a result is NaN or infinite")?;
                    continue;
                }
                (CandidateStatus::Undecided, ..) => "is too near the limit to judge".to_owned(),
                _ => "is no root".to_owned(),
            };
            write!(f, "\n  {} {fault}", entry.candidate)?;
        }
        for missing in &report.missing {
            match missing.count - missing.inaccurate {
                0 => {}
                1 => write!(f, "\n  the root {} is missed", centre(&missing.root))?,
                times => {
                    write!(f, "\n  the root {} is missed {times} times", centre(&missing.root))?
                }
            }
        }
        Ok(())
    }
}

/// The same text as `Display`, since that is what `unwrap` and test frameworks print.
impl fmt::Debug for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Failure {}
