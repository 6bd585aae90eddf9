//! Isolating the roots that may lie in a region: the real ones alone, or all of them.

use std::sync::Arc;

use super::{Candidate, Survey, places};
use crate::driver::{Driver, Stop};
use crate::solve::all;
use crate::solve::all::{Entry, Outcome};
use crate::trusted::algebra::Exact;
use crate::trusted::answer::Region;
use crate::trusted::ball::{Lower, Upper};
use crate::trusted::certify::boundary::Outline;
use crate::trusted::certify::corrections::Corrector;
use crate::trusted::certify::real::{RealRoot, real_roots};
use crate::trusted::source::Evaluate;

/// Below this degree, finding all the roots is as fast as searching the line.
const LEAST_DEGREE_FOR_LINE: usize = 24;

/// The candidates for a region within the real line, if they can be had without the other roots.
pub(super) fn on_real_line(
    p: &Exact,
    region: &Region,
    outline: &Outline,
    tolerance: Option<Lower>,
    driver: &Driver,
) -> Result<Option<Vec<Candidate>>, Stop> {
    let span = region.real_span().filter(|_| p.top() >= LEAST_DEGREE_FOR_LINE);
    let Some(found) = span.map_or(Ok(None), |span| real_roots(p, &span, driver))? else {
        return Ok(None);
    };
    let candidate = |RealRoot { root, factor }| {
        let entry = Entry { root, paired: false, factor };
        Candidate { places: places(&entry, outline), entry }
    };
    let mut candidates: Vec<_> =
        found.into_iter().map(candidate).filter(|candidate| !candidate.is_outside()).collect();
    let mut rough: Vec<&mut Entry> = (candidates.iter_mut())
        .filter(|c| c.places[0].is_none() || tolerance.is_some_and(|t| !c.entry.root.meets(t)))
        .map(|candidate| &mut candidate.entry)
        .collect();
    for group in rough.chunk_by_mut(|a, b| Arc::ptr_eq(&a.factor, &b.factor)) {
        if !sharpen(group, driver)? {
            return Ok(None);
        }
    }
    Ok(Some(candidates))
}

/// Takes one vectorised Newton step for nonzero roots of one factor. Returns whether the iteration
/// is then sure to converge for each.
fn sharpen(group: &mut [&mut Entry], driver: &Driver) -> Result<bool, Stop> {
    let factor = Arc::clone(&group[0].factor);
    let points: Vec<_> = group.iter().map(|entry| entry.root.ball().to_wide()).collect();
    let corrections = Corrector::new(&factor).quick(&points, Lower::ZERO, driver)?;
    Ok(group.iter_mut().zip(corrections).all(|(Entry { root, .. }, correction)| {
        root.contract(&correction, factor.degree());
        root.ball().radius() * Upper::count(8 * factor.degree()) < root.gap()
    }))
}

/// All the roots, to the given tolerance.
pub(super) fn in_plane(p: &Exact, outline: &Outline, tolerance: Lower, driver: &Driver) -> Survey {
    let Outcome { entries, stop } = all::solve_with_origin(p, tolerance, driver);
    let seen: u64 = entries.iter().map(|entry| entry.root.count() << u8::from(entry.paired)).sum();
    let places = driver.map(entries.len(), 200.0, |i| places(&entries[i], outline));
    let candidates =
        entries.into_iter().zip(places).map(|(entry, places)| Candidate { entry, places });
    Survey { candidates: candidates.collect(), unseen: p.degree() - seen, stop }
}
