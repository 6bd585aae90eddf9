//! The real roots of coefficients that come from a short formula, by the quadtree on that formula.

use super::finish::Found;
use super::quadtree::{self, Allowance, Clusters};
use crate::driver::Driver;
use crate::trusted::answer::Goal;
use crate::trusted::ball::Mag;
use crate::trusted::certify::contour::Sampling;
use crate::trusted::certify::{Extent, Isolated};
use crate::trusted::region::Region;
use crate::trusted::source::Polynomial;
use crate::tuning::polygon::edge_radius;

/// Below this degree, all the roots of computed coefficients are found as fast.
const LEAST_DEGREE: u64 = 2000;
/// A formula is short if the degree is this much for each of its steps. It then gets about these
/// nanoseconds for each root, which is a third of what all the roots take.
const DEGREE_PER_STEP: u64 = 100;
const FORMULA_TIME_PER_ROOT: f64 = 2000.0;
/// All the roots of an expanded expression take about three times as long.
const EXPRESSION_TIME_PER_ROOT: f64 = 3.0 * FORMULA_TIME_PER_ROOT;

/// The real roots of an exact p, if a quadtree on the expression that it was expanded from isolates
/// them long before all the roots would be found.
pub(super) fn by_short_expression(
    p: &Polynomial,
    region: &Region,
    driver: &Driver,
) -> Option<Found> {
    let program = region.real_span().and_then(|_| p.by_expression())?;
    (p.degree() >= DEGREE_PER_STEP / 4 * program.length() && program.is_real()).then_some(())?;
    // So far beyond the roots, p turns evenly.
    let last =
        p.exact()?.polygon().vertices().last_chunk().map(|&[low, high]| edge_radius(low, high))?;
    let radius = Mag::from_log2(last.ceil() + 3.0);
    let extent =
        Extent::clipped(&program, Some(region), radius, Sampling::new(8, 16), driver).ok()?.ok()?;
    let work = EXPRESSION_TIME_PER_ROOT * p.degree() as f64 / program.length() as f64;
    let allowance = Allowance { work, clusters: Clusters::Ignored, ..Allowance::FULL };
    let found = quadtree::search(&extent, allowance, driver).found;
    (found.set.covers() && !found.set.groups().any(Isolated::is_cluster))
        .then(|| Found::new(found.set.restated(p), None))
}

/// The real roots of computed coefficients of high degree, if a quadtree on their formula leaves no
/// doubt long before all the roots would be found.
pub(super) fn by_short_formula(
    p: &Polynomial,
    region: &Region,
    goal: Option<&Goal>,
    driver: &Driver,
) -> Option<Found> {
    let formula = region.real_span().and_then(|_| p.by_formula())?;
    let is_short = p.degree() >= LEAST_DEGREE + DEGREE_PER_STEP * formula.length();
    (is_short && formula.is_real() && !formula.is_uncertain()).then_some(())?;
    let extent = quadtree::extent_to_list(&formula, Some(region), driver).ok()?.ok()?;
    let work = Allowance::for_time(&formula, FORMULA_TIME_PER_ROOT * p.degree() as f64).work;
    let found = quadtree::search(&extent, Allowance { work, ..Allowance::FULL }, driver).found;
    let found = found.set.covers().then(|| found.finished(goal, driver))?;
    (found.stop.is_none() && !found.leaves_doubt(goal)).then_some(found)
}
