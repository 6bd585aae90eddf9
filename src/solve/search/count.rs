//! Counting the roots of a black box: by winding where the boundary allows, and else one by one.

use super::bounds::{Extent, check_degree};
use super::{Route, explore, has_few_groups};
use crate::driver::{Driver, Stop};
use crate::error::Result;
use crate::trusted::answer::{Count, Location, Region};
use crate::trusted::certify::contour::{Contour, Sampling, winding};
use crate::trusted::source::Polynomial;

/// Up to this many roots are visited one by one before a long walk along the boundary is tried.
const FEW: u64 = 1 << 16;
/// A count keeps no more groups than this in memory.
const MOST_GROUPS: usize = 1 << 21;
/// The boundary is halved this often beside a root that may lie on it.
const DEPTH: u32 = 200;
/// A boundary that cannot be followed is moved by 2^−this of its size; the first that works.
const MARGINS: [u32; 2] = [24, 4];

/// A winding count that takes a fraction of a second at most.
fn quick_count(p: &Polynomial, contour: &Contour, driver: &Driver) -> Result<Option<u64>, Stop> {
    let runs = ((1 << 16) / p.length().max(1)).clamp(64, 1024);
    winding::count(p, contour, Sampling::new(64, runs), driver)
}

/// Raises `range[0]` to a count just inside the region (side `false`), and lowers `range[1]` to
/// one just around it (side `true`).
pub(super) fn bracket(
    p: &Polynomial,
    extent: &Extent,
    sides: impl IntoIterator<Item = bool>,
    range: &mut [u64; 2],
    driver: &Driver,
) -> Result<(), Stop> {
    for outward in sides {
        let moved = |level: &u32| extent.moved(outward, *level);
        for contour in MARGINS.iter().map(moved) {
            if Extent(contour.clone()).has_interior()
                && let Some(count) = quick_count(p, &contour, driver)?
            {
                range[usize::from(outward)] = count;
                break;
            }
        }
    }
    Ok(())
}

/// The number of roots of a program or a black box in a region.
pub(crate) fn count(p: &Polynomial, region: &Region, driver: &Driver) -> Result<Count> {
    let degree = p.degree();
    let answer = |[inside, most]: [u64; 2], boundary: u64, stop: Option<Stop>| {
        check_degree(p, most.max(inside + boundary))?;
        let undecided = most.saturating_sub(inside + boundary);
        let stop = stop.filter(|_| undecided > 0);
        Ok(Count { degree, region: region.clone(), inside, boundary, undecided, stop })
    };
    let mut range = [0, degree];
    let extent = match Extent::of(p, Some(region), driver)? {
        Ok(extent) if degree > 0 => extent,
        outcome => return answer(range, 0, outcome.err()),
    };
    match by_winding(p, &extent, &mut range, driver) {
        Ok(()) if range[0] < range[1] => {}
        outcome => return answer(range, 0, outcome.err()),
    }
    if extent.has_interior()
        && range[1] > MOST_GROUPS as u64
        && !has_few_groups(p, Some(region), &extent, driver)
    {
        let reason = "roots are on the boundary of the region, or too near it to tell";
        return answer(range, 0, Some(Stop::Undecidable(reason.into())));
    }
    let (entries, stop) = match explore(p, Some(region), &extent, MOST_GROUPS, false, driver)? {
        Route::Expanded(expanded) => return crate::solve::tally(&expanded, region, driver),
        Route::Searched(entries, stop) => (entries, stop),
    };
    let [inside, boundary, undecided] = [Location::Inside, Location::Boundary, Location::Undecided]
        .map(|place| entries.iter().map(|entry| entry.count(place)).sum::<u64>());
    match stop {
        None => {
            let stop = entries.into_iter().find_map(|entry| entry.stop);
            answer([inside, inside + boundary + undecided], boundary, stop)
        }
        stop => answer([inside.max(range[0]), range[1]], boundary, stop),
    }
}

/// Narrows `range` by winding numbers. If its ends then agree, no root is on the boundary.
fn by_winding(
    p: &Polynomial,
    extent: &Extent,
    range: &mut [u64; 2],
    driver: &Driver,
) -> Result<(), Stop> {
    if extent.has_interior()
        && let Some(count) = quick_count(p, &extent.0, driver)?
    {
        *range = [count; 2];
        return Ok(());
    }
    if p.degree() > FEW {
        bracket(p, extent, [false, true], range, driver)?;
    }
    if range[1] > FEW && range[0] < range[1] && extent.has_interior() {
        let patient = Sampling { level: 3, ..Sampling::new(DEPTH, u64::MAX) };
        *range = winding::count(p, &extent.0, patient, driver)?.map_or(*range, |count| [count; 2]);
    }
    Ok(())
}
