//! What winding numbers show of a region before its roots are visited one by one.

use super::extent::{check_degree, extent};
use super::tree::{Allowance, search};
use crate::driver::{Driver, Need, Stop};
use crate::error::Result;
use crate::limits::{MAX_DEGREE, at_most};
use crate::trusted::answer::Tally;
use crate::trusted::certify::Extent;
use crate::trusted::certify::contour::Sampling;
use crate::trusted::region::Region;
use crate::trusted::source::Polynomial;

/// Up to this many roots are visited one by one before a long walk along the boundary is tried.
const FEW: u64 = 1 << 16;
/// The boundary is halved this often beside a root that may lie on it.
const DEPTH: u32 = 200;
/// A boundary that cannot be followed is moved by this part of its size; the first that works.
const MARGINS: [f64; 2] = [1.0 / (1 << 24) as f64, 1.0 / 16.0];

/// Counts on a contour near the boundary, in a fraction of a second at most: inside it for a `side`
/// of −1, on it for 0, and outside it for 1.
fn wind_quickly(
    tally: &mut Tally,
    extent: &Extent,
    side: f64,
    driver: &Driver,
) -> Result<Option<u64>, Stop> {
    let runs = ((1 << 16) / extent.polynomial().length().max(1)).clamp(64, 1024);
    let margins = MARGINS[..if side == 0.0 { 1 } else { MARGINS.len() }].iter();
    let mut counts =
        margins.map(|margin| tally.wind(extent, side * margin, Sampling::new(64, runs), driver));
    counts.find_map(Result::transpose).transpose()
}

/// Whether a brief search finds all the roots of an extent, as it does if their multiplicity is high.
fn has_few_groups(extent: &Extent, driver: &Driver) -> bool {
    search(extent, Allowance::for_time(extent.polynomial(), 0.0), driver).found.set.covers()
}

/// Fails if a list of this many roots is past the limit, or does not fit in memory.
pub(crate) fn check_listable(p: &Polynomial, roots: u64) -> Result<()> {
    let advice = ": ask for a smaller region, or for a count";
    at_most(roots, MAX_DEGREE as u64, format_args!("listing {roots} roots is"), advice)?;
    Need::Isolation { roots, modelled: 0, real: p.is_real() }.require()
}

/// The extent of a region whose roots are to be listed. Fails if they are proved too many.
pub(crate) fn extent_to_list(
    p: &Polynomial,
    region: Option<&Region>,
    driver: &Driver,
) -> Result<Result<Extent, Stop>> {
    match check_listable(p, p.degree()) {
        Ok(()) => return extent(p, region, driver),
        Err(error) if region.is_none() && p.degree() > MAX_DEGREE as u64 => return Err(error),
        Err(_) => {}
    }
    let counted = extent(p, region, driver)?.and_then(|extent| {
        let within = |region| wind_quickly(&mut Tally::new(p, region), &extent, -1.0, driver);
        Ok((region.map_or(Ok(Some(p.degree())), within)?.unwrap_or(0), extent))
    });
    if let Ok((count, extent)) = &counted
        && let Err(error) = check_listable(p, *count)
        && !has_few_groups(extent, driver)
    {
        return Err(error);
    }
    Ok(counted.map(|(_, extent)| extent))
}

/// Narrows the tally of a black box by winding numbers. Returns the extent if that leaves it open,
/// and its roots are few enough to visit.
pub(crate) fn count_by_winding(
    p: &Polynomial,
    region: &Region,
    tally: &mut Tally,
    driver: &Driver,
) -> Result<Result<Option<Extent>, Stop>> {
    let mut most = 0;
    let outcome = extent(p, Some(region), driver)?.and_then(|extent| {
        let is_open = |tally: &Tally| tally.range()[0] < tally.range()[1];
        for side in if p.degree() > FEW { &[0.0, -1.0, 1.0][..] } else { &[0.0] } {
            if is_open(tally) {
                most = most.max(wind_quickly(tally, &extent, *side, driver)?.unwrap_or(0));
            }
        }
        if is_open(tally) && tally.range()[1] > FEW {
            tally.wind(
                &extent,
                0.0,
                Sampling { level: 3, ..Sampling::new(DEPTH, u64::MAX) },
                driver,
            )?;
        }
        let is_crowded =
            tally.range()[1] > Allowance::COUNTING.groups as u64 && extent.contour().has_interior();
        if is_open(tally) && is_crowded && !has_few_groups(&extent, driver) {
            return Err(Stop::undecidable(
                "roots are on the boundary of the region, or too near it to tell",
            ));
        }
        Ok(is_open(tally).then_some(extent))
    });
    check_degree(p, most.max(tally.range()[0]))?;
    Ok(outcome)
}
