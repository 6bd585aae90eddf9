//! The verdict of `check` for each row of a batch. See `proofs/matching.md`.

use num_complex::Complex64;

use super::check::{Candidate, Tolerance, Verdict, check_under};
use crate::driver::{Driver, Need, Options, Stop};
use crate::error::{Error, Result};
use crate::guess::small;
use crate::trusted::answer::arrays::Row;
use crate::trusted::answer::decimal_disc::ten_to;
use crate::trusted::ball::{Arithmetic, Ball, DdBall, Lower, Upper, WideBall};
use crate::trusted::number::Number;
use crate::trusted::source::block::MAX_SMALL_DEGREE;
use crate::trusted::source::rows::Rows;

/// The answer of [`check_array`].
#[derive(Clone, Debug)]
pub struct CheckArray {
    verdicts: Vec<Verdict>,
    stop: Option<Stop>,
}

impl CheckArray {
    /// The verdict on each row. It is undecided for one that is no polynomial of its degree.
    pub fn verdicts(&self) -> &[Verdict] {
        &self.verdicts
    }

    /// What stopped the whole batch, if the time limit or a cancellation did.
    pub fn stop(&self) -> Option<&Stop> {
        self.stop.as_ref()
    }
}

/// Bounds on the relative and the absolute tolerance.
struct Allowed {
    relative: (Lower, Upper),
    absolute: (Lower, Upper),
}

impl Allowed {
    fn new(tolerance: &Tolerance) -> Self {
        let relative = tolerance.digits.map_or(WideBall::ZERO, |n| ten_to(-i64::from(n)));
        let absolute = tolerance.absolute.clone().unwrap_or_default();
        Self {
            relative: (relative.lower(), relative.upper()),
            absolute: (Lower::rational(&absolute), Upper::rational(&absolute)),
        }
    }

    /// The verdict, if each root is sure of a candidate of its own, or one excludes them all.
    fn verdict(&self, row: &Row, candidates: &[Complex64]) -> Option<Verdict> {
        let (mut is_taken, mut is_matched, mut is_missed) =
            ([false; MAX_SMALL_DEGREE], true, false);
        let is_solved = row.all_roots(|root| {
            let root = root.ball();
            let offset = |c: &Complex64| DdBall::from_f64(c.re, c.im, 106).minus(root);
            let distance =
                |k: usize| (candidates[k] - Complex64::new(root.re.hi, root.im.hi)).l1_norm();
            let free = (0..candidates.len()).filter(|&k| !is_taken[k]).map(|k| (distance(k), k));
            let least = (root.lower() * self.relative.0).max(self.absolute.0);
            match free.min_by(|a, b| a.0.total_cmp(&b.0)) {
                Some((_, k)) if offset(&candidates[k]).upper() <= least => is_taken[k] = true,
                _ => {
                    let most = (root.upper() * self.relative.1).max(self.absolute.1);
                    is_matched = false;
                    is_missed = is_missed || candidates.iter().all(|c| most < offset(c).lower());
                }
            }
            true
        });
        (is_solved && (is_matched || is_missed)).then_some(if is_matched {
            Verdict::Pass
        } else {
            Verdict::Fail
        })
    }

    /// [`Self::verdict`], if the candidates are few, and are finite doubles.
    fn verdict_in_lanes(&self, row: &Row, candidates: &[impl Number]) -> Option<Verdict> {
        let mut room = [Complex64::ZERO; MAX_SMALL_DEGREE];
        let doubles = room.get_mut(..candidates.len())?;
        for (double, candidate) in doubles.iter_mut().zip(candidates) {
            *double = candidate.exact_doubles().filter(|c| c.is_finite())?;
        }
        self.verdict(row, doubles)
    }
}

/// The verdict of [`check`](crate::check) on each row of degree d, with the next d of the `candidates`.
///
/// Fails unless there are d candidates for each row. The time limit is for the whole batch.
///
/// ```
/// use encircle::{Options, Rows, Tolerance, Verdict};
/// let rows = Rows::from_descending(&[1, 0, -2, 1, 0, -3], 2)?;
/// let candidates = [1.41421356, -1.41421356, 1.732, -1.732];
/// let checked = encircle::check_array(&rows, &candidates, &Tolerance::digits(8), &Options::new())?;
/// assert_eq!(checked.verdicts(), [Verdict::Pass, Verdict::Fail]);
/// # Ok::<(), encircle::Error>(())
/// ```
pub fn check_array(
    rows: &Rows,
    candidates: &[impl Number + Sync],
    tolerance: &Tolerance,
    options: &Options,
) -> Result<CheckArray> {
    let (count, degree, digits) = (rows.len(), rows.degree(), tolerance.digits.unwrap_or(0));
    let options = &Options { digits, ..options.clone() };
    let (driver, inner) = (&Driver::new(options)?, &options.for_one_row());
    if candidates.len() != count * degree {
        return Err(Error::invalid(format!(
            "the rows have {} roots in all, so they need as many candidates, not {}",
            count * degree,
            candidates.len()
        )));
    }
    Need::Arrays { rows: count, row_bytes: size_of::<Verdict>() }.require()?;
    let (mut verdicts, allowed) = (vec![Verdict::Undecided; count], Allowed::new(tolerance));
    let pieces = verdicts.chunks_mut(rows.piece_length());
    let stop = rows.pass(pieces, (small::of_each_lane, driver), |row, verdicts| {
        let candidates = &candidates[row.index * degree..][..degree];
        if let Some(verdict) = allowed.verdict_in_lanes(row, candidates) {
            verdicts[row.offset] = verdict;
        } else if let Some(p) = row.polynomial()? {
            let candidates: Vec<_> = candidates.iter().map(Candidate::new).collect();
            let check = |driver: &Driver| {
                check_under(&p, &candidates, None, tolerance, driver, |_| Vec::new())
            };
            verdicts[row.offset] = driver.nested(inner, check)?.verdict;
        }
        Ok(())
    })?;
    Ok(CheckArray { stop: stop.filter(|_| verdicts.contains(&Verdict::Undecided)), verdicts })
}
