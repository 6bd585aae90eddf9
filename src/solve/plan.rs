//! The choice of a method, from what the source can do and what is asked of it.

use std::f64::consts::PI;

use num_complex::Complex64;

use super::finish::Found;
use super::formula::{by_short_expression, by_short_formula};
use super::quadtree::{self, Allowance};
use super::values::ByValues;
use super::{all, perturbed, real};
use crate::driver::{Driver, Stop};
use crate::error::Result;
use crate::trusted::algebra::Exact;
use crate::trusted::answer::{Goal, Tally};
use crate::trusted::ball::{Lower, Mag};
use crate::trusted::certify::Extent;
use crate::trusted::certify::cover::Squarefree;
use crate::trusted::region::Region;
use crate::trusted::source::Polynomial;
use crate::tuning::polygon::{Polygon, edge_radius};

/// Below this degree, finding all the roots is as fast as searching the real line.
const LEAST_DEGREE_FOR_LINE: u64 = 24;

/// Below this degree, finding all the roots is as fast as a quadtree on a small region.
const LEAST_DEGREE_FOR_QUADTREE: usize = 2000;
/// The squares that the quadtree examines for each root, roughly.
const SQUARES_PER_ROOT: f64 = 16.0;
/// On dense input, this many squares cost about as much as finding all the roots.
const DENSE_SQUARES: f64 = 800.0;
/// Up to this many bits, all the roots together cost little more than isolating them.
const CHEAP_BITS: i64 = 80;
/// Balls of this many bits place nearly all the roots that are not on the boundary.
const COUNTING_BITS: i64 = 30;
/// Long coefficients are solved in good time if they have no more distinct roots than this.
const MOST_HARD_ROOTS: u64 = 4096;
/// Coefficients of up to this many bits are not long.
pub(super) const SHORT_COEFFICIENT_BITS: u32 = 256;

/// The roots of a region or of the plane: placed, and refined to the goal if there is one.
pub(super) fn solve(
    p: &Polynomial,
    region: Option<&Region>,
    goal: Option<&Goal>,
    driver: &Driver,
) -> Result<Found> {
    if let Some(exact) = p.exact() {
        // The expression is cheaper than any search by the coefficients.
        let found = region.and_then(|region| match p.has_expression() {
            true => by_short_expression(p, region, driver),
            false => on_real_line(p, region, driver)
                .or_else(|| in_small_region(p, exact, region, driver)),
        });
        Ok(found.unwrap_or_else(|| among_all_roots(p, region, goal, driver)).finished(goal, driver))
    } else if let Some(found) = region.and_then(|region| by_short_formula(p, region, goal, driver))
    {
        Ok(found)
    } else if p.source().has_coefficients() {
        let found = perturbed::isolate(p, region, goal, driver).finished(goal, driver);
        Ok(settled(p, found, (region, goal), driver))
    } else {
        from_values(&p.factored(driver), (region, goal), None, Allowance::FULL, driver)
    }
}

/// The number of roots in a region, and why some may be undecided.
pub(super) fn count(
    p: &Polynomial,
    region: &Region,
    driver: &Driver,
) -> Result<(Tally, Option<Stop>)> {
    let mut tally = Tally::new(p, region);
    if let Some(exact) = p.exact()
        && let Some(disc) = region.raised(exact.stride())
    {
        let (tally, stop) = count(&Polynomial::new(exact.deflated(exact.stride())), &disc, driver)?;
        return Ok((tally.inflated(p, region), stop));
    }
    let found = if p.source().has_coefficients() || ByValues::prefers_all(p, Some(region), driver) {
        solve(p, Some(region), None, driver)?
    } else {
        let p = &p.factored(driver);
        match quadtree::count_by_winding(p, region, &mut tally, driver)? {
            Ok(Some(extent)) => {
                from_values(p, (Some(region), None), Some(extent), Allowance::COUNTING, driver)?
            }
            outcome => return Ok((tally, outcome.err())),
        }
    };
    tally.add(&found.set);
    Ok((tally, found.stop))
}

/// What balls have `found`, unless they leave a doubt that algebraic coefficients settle.
fn settled(
    p: &Polynomial,
    found: Found,
    (region, goal): (Option<&Region>, Option<&Goal>),
    driver: &Driver,
) -> Found {
    if !(found.leaves_doubt(goal) && p.is_algebraic()) {
        return found;
    }
    found.unless_covered_by(among_all_roots(p, region, goal, driver).finished(goal, driver))
}

/// All the roots of an exact or algebraic p, of which those outside the region are then dropped.
pub(super) fn among_all_roots(
    p: &Polynomial,
    region: Option<&Region>,
    goal: Option<&Goal>,
    driver: &Driver,
) -> Found {
    let tolerance = match (goal, region) {
        (None, _) => Mag::two_to(-COUNTING_BITS).down(),
        (Some(goal), None) => goal.tolerance,
        (Some(goal), Some(_)) => goal.tolerance.max(Mag::two_to(-CHEAP_BITS)),
    };
    let Found { set, stop, .. } = all::isolate(p, tolerance, driver);
    Found::new(set.restricted(region, driver), stop)
}

/// The roots of an exact p in a region within the real line, if they can be had without the others.
fn on_real_line(p: &Polynomial, region: &Region, driver: &Driver) -> Option<Found> {
    match (p.degree() >= LEAST_DEGREE_FOR_LINE).then(|| real::isolate(p, region, driver))? {
        Ok(set) => Some(Found::new(set?, None)),
        Err(stop) => Some(Found::stopped(p, Some(region), stop)),
    }
}

/// The roots of an exact p of high degree in a region that has few, if a quadtree in doubles
/// isolates them all sooner than all the roots would be found.
fn in_small_region(
    p: &Polynomial,
    exact: &Exact,
    region: &Region,
    driver: &Driver,
) -> Option<Found> {
    let ranges = region.bounding_box().filter(|_| exact.top() >= LEAST_DEGREE_FOR_QUADTREE)?;
    let sparse_squares = exact.top() as f64 / (exact.terms().len() as f64 + 40.0) / 10.0;
    let squares = if exact.is_sparse() { sparse_squares } else { DENSE_SQUARES };
    let expected = expected_roots(exact.polygon(), &ranges);
    if region.real_span().is_some() || (expected + 2.0) * SQUARES_PER_ROOT > squares {
        return None;
    }
    let searched = if exact.is_sparse() { p.clone() } else { p.with_models_in_doubles(driver)? };
    let allowance = Allowance::simple_roots(squares, exact.is_sparse());
    let found = quadtree::search(&Extent::bounded(&searched, region)?, allowance, driver).found;
    found.set.covers().then_some(found)
}

/// About how many roots are in or near a box, if they are spread evenly around the circles of the
/// Newton polygon.
fn expected_roots(polygon: &Polygon, ranges: &[[rug::Rational; 2]; 2]) -> f64 {
    let [re, im] = ranges.each_ref().map(|range| range.each_ref().map(rug::Rational::to_f64));
    let radius = (re[1] - re[0]).max(im[1] - im[0]) / 2.0;
    let distance = Complex64::new(re[0] + re[1], im[0] + im[1]).norm_sqr().sqrt() / 2.0;
    let band = (distance - 2.0 * radius).max(0.0).log2()..=(distance + 2.0 * radius).log2();
    let crossing =
        polygon.vertices().windows(2).filter(|edge| band.contains(&edge_radius(edge[0], edge[1])));
    crossing.map(|edge| edge[1].0 - edge[0].0).sum::<usize>() as f64
        * (radius / distance / PI).min(1.0)
}

/// The roots of a black box from its values, unless or until finding its coefficients is the better way.
fn from_values(
    p: &Polynomial,
    (region, goal): (Option<&Region>, Option<&Goal>),
    extent: Option<Extent>,
    allowance: Allowance,
    driver: &Driver,
) -> Result<Found> {
    let degree = p.degree() as f64;
    // Multiple roots are far harder to find from coefficients.
    let hardness = if p.factors().is_empty() { 1.0 } else { 16.0 };
    let solving = hardness * degree * degree * (20.0 + degree / 2.0);
    let time = p.expansion_cost(driver).map_or(f64::INFINITY, |cost| cost + solving);
    let first = Allowance { work: Allowance::for_time(p, time).work, ..allowance };
    let tolerance = goal.map_or(Lower::two_to(-COUNTING_BITS), |goal| goal.tolerance);
    let mut values = ByValues { p, region, tolerance, extent };
    let mut found = values.isolate(first, driver)?;
    if found.is_none() {
        if let Some(expanded) = p.expanded(driver).or_else(|| p.computed(driver)) {
            let found = solve(&expanded, region, goal, driver)?;
            return Ok(settled(p, found, (region, goal), driver));
        }
        found = values.isolate(allowance, driver)?;
    }
    let found = found.unwrap_or_else(|| Found::stopped(p, region, Stop::crowded()));
    quadtree::check_degree(p, found.set.count())?;
    let mut found = found.finished(goal, driver);
    let Some(exact) = settling_expansion(&found, goal, driver) else {
        return Ok(settled(p, found, (region, goal), driver));
    };
    if region.is_none()
        && found.stop.is_none()
        && Squarefree::of(&exact, driver).is_ok_and(|product| found.set.mark_single(&product))
    {
        return Ok(found.finished(goal, driver));
    }
    Ok(found.unless_covered_by(solve(&exact, region, goal, driver)?))
}

/// The exact coefficients, if they can settle in good time what values leave in doubt.
pub(super) fn settling_expansion(
    found: &Found,
    goal: Option<&Goal>,
    driver: &Driver,
) -> Option<Polynomial> {
    let repeats: u64 = found.set.groups().map(|group| group.count() - 1).sum();
    let p = found.set.polynomial();
    let has_few = p.degree().saturating_sub(repeats) <= MOST_HARD_ROOTS;
    let is_short =
        |p: &Polynomial| p.exact().is_some_and(|p| p.height_bits() <= SHORT_COEFFICIENT_BITS);
    let is_due = found.leaves_doubt(goal)
        && (has_few || p.span_bits() <= f64::from(4 * SHORT_COEFFICIENT_BITS));
    is_due.then(|| p.expanded(driver))?.filter(|p| has_few || is_short(p))
}
