//! From proved discs and candidates to a verdict, and an account of each candidate and root.

use std::f64::consts::LOG10_2;

use super::distance::Distances;
use super::matching::{Graph, Matching};
use super::nearest::{PATIENCE, patience};
use super::{CandidateReport, CandidateStatus, CheckReport, MissingRoot, Verdict};
use crate::audit::enclose;
use crate::driver::{Driver, Stop};
use crate::trusted::answer::Roots;
use crate::trusted::answer::decimal_disc::ten_to;
use crate::trusted::ball::{Ball, Lower, Mag, Upper};
use crate::trusted::certify::boundary::{Outline, Place};
use crate::trusted::certify::sweep::Sweep;
use crate::trusted::region::Location;

/// Judges the candidates against `roots`, which hold every expected root if `covered`.
pub(super) fn assess(
    distances: &Distances,
    roots: &Roots,
    covered: bool,
    driver: &Driver,
) -> Result<CheckReport, Stop> {
    let given = distances.candidates.len();
    let index = Sweep::new(&distances.root_balls, driver);
    let nearest = driver.map(given, 500.0, |i| {
        driver.check().map(|()| nearest(distances, (&index, PATIENCE), i, Some))
    });
    let nearest: Vec<_> = nearest.into_iter().collect::<Result<_, _>>()?;

    // A root whose location is undecided may be expected or not.
    let optional = |root: usize| roots[root].location() == Some(Location::Undecided);
    let counts = (0..roots.len()).map(|i| if optional(i) { 0 } else { roots[i].count() });
    let mut proved = Matching::new(given, counts.collect());
    for (candidate, root) in nearest_first(&nearest) {
        if proved.room[root] > 0 && distances.within(candidate, root) == Some(true) {
            proved.assign(candidate, root);
        }
    }
    proved.complete(&distances.graph(false), driver)?;

    let mut report = CheckReport::unsolved(roots.degree(), roots.region(), distances.tolerance);
    let mut fates: Vec<_> = proved.roots.iter().map(|&i| (CandidateStatus::Matched, i)).collect();
    let all_matched = proved.size() == given;
    let index = (&index, patience(given - proved.size()));
    let mut possible = proved;
    possible.complete(&distances.graph(true), driver)?;
    let missing = possible.room.clone();
    (0..roots.len()).filter(|&i| optional(i)).for_each(|i| possible.room[i] = roots[i].count());
    possible.complete(&distances.graph(true), driver)?;

    for (i, fate) in fates.iter_mut().enumerate().filter(|(_, fate)| fate.1.is_none()) {
        driver.check()?;
        let near = |hopeful: bool| distances.graph(hopeful).neighbour(i, |_| true);
        let nearest = self::nearest(distances, index, i, Some).map(|(_, root)| root);
        *fate = if !distances.candidates[i].is_finite() {
            (CandidateStatus::NonFinite, None)
        } else if !covered || possible.roots[i].is_some() {
            (CandidateStatus::Undecided, possible.roots[i])
        } else if let Some(root) = near(true) {
            let taken = nearest.filter(|&root| distances.within(i, root) == Some(true));
            match taken.or_else(|| near(false)) {
                Some(root) => (CandidateStatus::Repeated, Some(root)),
                None => (CandidateStatus::Undecided, Some(root)),
            }
        } else {
            (CandidateStatus::Invented, nearest)
        };
    }
    let unclaimed = pair_inaccurate(distances, index, &missing, &mut fates, driver)?;

    report.candidates = driver.map(given, 500.0, |i| describe(distances, i, fates[i]));
    if let Some(outline) = roots.region().map(Outline::new) {
        for entry in report.candidates.iter_mut().filter(|c| c.status == CandidateStatus::Invented)
        {
            if entry
                .candidate
                .exact()
                .is_some_and(|point| outline.place_point(&point) == Some(Place::Outside))
            {
                entry.status = CandidateStatus::Outside;
            }
        }
    }
    report.missing = (0..roots.len())
        .filter(|&i| missing[i] > 0)
        .map(|i| MissingRoot {
            root: roots[i].clone(),
            count: missing[i],
            inaccurate: missing[i] - unclaimed[i],
        })
        .collect();
    report.verdict = if !report.missing.is_empty() || covered && possible.size() < given {
        Verdict::Fail
    } else if covered && all_matched && !(0..roots.len()).any(optional) {
        Verdict::Pass
    } else {
        Verdict::Undecided
    };
    Ok(report)
}

/// The root nearest to a candidate, with its distance, among those that `root` makes of the index.
fn nearest(
    distances: &Distances,
    index: (&Sweep, usize),
    candidate: usize,
    root: impl Fn(usize) -> Option<usize>,
) -> Option<(Mag, usize)> {
    let ball = distances.candidate_balls[candidate].as_ref()?;
    let (distance, i) = super::nearest::nearest(index, ball, |i| {
        Some(distances.between(candidate, root(i)?).1.value())
    })?;
    Some((distance, root(i)?))
}

/// Each candidate that has a root, with that root, by rising distance.
fn nearest_first(nearest: &[Option<(Mag, usize)>]) -> impl Iterator<Item = (usize, usize)> {
    let mut pairs: Vec<_> =
        nearest.iter().enumerate().filter_map(|(i, &root)| Some((root?, i))).collect();
    pairs.sort_unstable();
    pairs.into_iter().map(|((_, root), candidate)| (candidate, root))
}

/// Relabels the invented candidates that are rough copies of missing roots, and returns how often
/// each root is still missing. This explains a failure, and has no part in the verdict.
///
/// A rough copy is within half the root's modulus and not far nearer to another root, or else it
/// is at least twice as far from every other root.
fn pair_inaccurate(
    distances: &Distances,
    all: (&Sweep, usize),
    missing: &[u64],
    fates: &mut [(CandidateStatus, Option<usize>)],
    driver: &Driver,
) -> Result<Vec<u64>, Stop> {
    let mut room = missing.to_vec();
    let open: Vec<usize> = (0..room.len()).filter(|&i| room[i] > 0).collect();
    let index = Sweep::new(open.iter().map(|&i| &distances.root_balls[i]), driver);
    let free = |candidate: usize, room: &[u64]| {
        nearest(distances, (&index, all.1), candidate, |i| {
            Some(open[i]).filter(|&root| room[root] > 0)
        })
    };
    let invented = |i: usize| fates[i].0 == CandidateStatus::Invented;
    let first: Vec<_> = (0..fates.len())
        .map(|i| driver.check().map(|()| invented(i).then(|| free(i, &room)).flatten()))
        .collect::<Result<_, _>>()?;
    for (candidate, root) in nearest_first(&first) {
        driver.check()?;
        let choice = if room[root] > 0 { first[candidate] } else { free(candidate, &room) };
        let Some((error, root)) = choice else { continue };
        let other = nearest(distances, all, candidate, |i| (i != root).then_some(i));
        let other = other.map_or(Mag::INFINITY, |(distance, _)| distance);
        let small = error.up().scale(1) <= distances.root_balls[root].lower();
        if error <= other.scale(if small { 6 } else { -1 }) {
            room[root] -= 1;
            fates[candidate] = (CandidateStatus::Inaccurate, Some(root));
        }
    }
    Ok(room)
}

fn describe(
    distances: &Distances,
    candidate: usize,
    (status, root): (CandidateStatus, Option<usize>),
) -> CandidateReport {
    let error = root.map(|root| (distances.error(candidate, root), root));
    let error = error.filter(|((_, upper), _)| upper.is_finite());
    // A distance exactly at the tolerance has its digits, though no ball can show that.
    let granted = distances.granted_digits().filter(|_| status == CandidateStatus::Matched);
    let digits = error.filter(|((_, upper), _)| !upper.is_zero()).map(|((_, upper), root)| {
        correct_digits(upper, distances.root_balls[root].lower()).max(granted.unwrap_or(0))
    });
    CandidateReport {
        candidate: distances.candidates[candidate].clone(),
        status,
        root: root.map(|root| distances.roots[root].clone()),
        error: error.map(|((lower, upper), _)| enclose::bracket(lower, upper)),
        digits,
    }
}

/// The largest n that is proved to have error·10ⁿ ≤ size, or 0.
fn correct_digits(error: Upper, size: Lower) -> u32 {
    let estimate = ((size / error).log2() * LOG10_2) as u32;
    let holds = |&n: &u32| error * ten_to(n.into()).upper() <= size;
    (0..=estimate).rev().find(holds).unwrap_or(0)
}
