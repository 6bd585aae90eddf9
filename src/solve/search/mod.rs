//! The quadtree search, for black boxes, small regions and given discs.

mod bounds;
mod cell;
mod cluster;
mod component;
mod conclude;
mod count;
mod distinct;
mod expand;
mod given;
mod goal;
mod local;
mod matching;
mod squares;
mod tree;

pub(crate) use count::count;
pub use given::{Refinement, refine};
pub(crate) use local::{local_count, local_roots};
pub use squares::{Quadtree, Square, quadtree};

use crate::driver::{Driver, Need, Stop};
use crate::error::{Error, Result};
use crate::limits::MAX_DEGREE;
use crate::trusted::answer::{Location, Region, Root, Roots};
use crate::trusted::certify::Isolated;
use crate::trusted::certify::boundary::Outline;
use crate::trusted::source::{Evaluate, Polynomial};
use bounds::{Extent, check_degree};
use conclude::Entry;
use expand::BRIEF_SEARCH;
use goal::Goal;
use tree::{Allowance, Tree};

/// How a question about a black box is answered.
enum Route {
    /// By these entries, which are all there are unless it says why not.
    Searched(Vec<Entry>, Option<Stop>),
    /// By asking it of the coefficients.
    Expanded(Polynomial),
}

/// The extent of a region whose roots are to be listed. Fails if they are proved too many for the
/// limit or for the memory.
fn refuse_too_many(
    p: &Polynomial,
    region: Option<&Region>,
    driver: &Driver,
) -> Result<Result<Extent, Stop>> {
    let refuse = |count: u64| {
        Err(Error::limit(format!(
            "listing {count} roots is past the limit of {MAX_DEGREE}: ask for a smaller region, or \
             for a count"
        )))
    };
    let many = p.degree() > MAX_DEGREE as u64;
    if many && region.is_none() {
        return refuse(p.degree());
    }
    let fits = |roots| Need::Isolation { roots, modelled: 0, real: p.is_real() }.require();
    let mut range = [if region.is_none() { p.degree() } else { 0 }, p.degree()];
    let extent = Extent::of(p, region, driver)?.and_then(|extent| {
        if many || region.is_some() && fits(p.degree()).is_err() {
            count::bracket(p, &extent, [false], &mut range, driver)?;
        }
        Ok(extent)
    });
    match extent {
        Ok(extent)
            if (range[0] > MAX_DEGREE as u64 || fits(range[0]).is_err())
                && !has_few_groups(p, region, &extent, driver) =>
        {
            if range[0] > MAX_DEGREE as u64 {
                refuse(range[0])
            } else {
                fits(range[0]).map(|()| Ok(extent))
            }
        }
        extent => Ok(extent),
    }
}

/// Whether a brief search finds all the roots of a region, as it does if their multiplicity is high.
fn has_few_groups(
    p: &Polynomial,
    region: Option<&Region>,
    extent: &Extent,
    driver: &Driver,
) -> bool {
    let (goal, outline) = (&Goal::new(driver), region.map(Outline::new));
    let allowance = Allowance { work: BRIEF_SEARCH / p.length().max(1) as f64, ..Allowance::FULL };
    let tree = Tree { p, outline: outline.as_ref(), goal, allowance, driver };
    tree.search(extent.squares(p.is_real())).stop.is_none()
}

/// Runs the quadtree, unless or until finding the coefficients is the better way.
fn explore(
    p: &Polynomial,
    region: Option<&Region>,
    extent: &Extent,
    groups: usize,
    with_digits: bool,
    driver: &Driver,
) -> Result<Route> {
    let (goal, outline) = (&Goal::new(driver), region.map(Outline::new));

    let search = |work: f64| {
        let allowance = Allowance { work, groups, ..Allowance::FULL };
        Tree { p, outline: outline.as_ref(), goal, allowance, driver }
            .search(extent.squares(p.is_real()))
    };
    let mut findings = search(expand::work_allowed(p, region.is_none(), driver));
    if findings.exhausted {
        match p.expanded(driver).or_else(|| p.computed(driver)) {
            Some(expanded) => return Ok(Route::Expanded(expanded)),
            None => findings = search(f64::INFINITY),
        }
    }
    let mut entries = conclude::locate_all(p, findings.groups, outline.as_ref(), goal, driver);
    if with_digits {
        conclude::refine_all(p, &mut entries, goal, driver);
    }
    if conclude::leave_doubt(&entries, with_digits.then_some(goal))
        && let Some(exact) = expand::to_settle(p, &entries, driver)
    {
        return Ok(Route::Expanded(exact));
    }
    Ok(Route::Searched(entries, findings.stop))
}

/// The printed answer, after a check of the number of roots against the degree.
fn answer(
    p: &Polynomial,
    entries: &[Entry],
    region: Option<&Region>,
    stop: Option<Stop>,
    driver: &Driver,
) -> Result<Roots> {
    driver.fitted()?;
    check_degree(p, entries.iter().map(|entry| entry.count(Location::Inside)).sum())?;
    Ok(conclude::print(p.degree(), entries, region, stop, &Goal::new(driver), driver))
}

/// The roots of a program or a black box.
pub(crate) fn roots(p: &Polynomial, region: Option<&Region>, driver: &Driver) -> Result<Roots> {
    let route = match refuse_too_many(p, region, driver)? {
        Ok(extent) => explore(p, region, &extent, Allowance::FULL.groups, true, driver)?,
        Err(stop) => Route::Searched(Vec::new(), Some(stop)),
    };
    match route {
        Route::Searched(entries, stop) => answer(p, &entries, region, stop, driver),
        Route::Expanded(expanded) => super::find(&expanded, region, driver),
    }
}

/// One isolated group, to the digits asked for.
pub(crate) fn refine_group(p: &Polynomial, group: Isolated, driver: &Driver) -> Result<Root, Stop> {
    let (goal, mut entries) = (Goal::new(driver), [Entry::alone(p, group)]);
    conclude::refine_all(p, &mut entries, &goal, driver);
    let mut roots = conclude::print(p.degree(), &entries, None, None, &goal, driver);
    roots.stop.map_or_else(|| Ok(roots.roots.swap_remove(0)), Err)
}
