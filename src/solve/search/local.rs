//! A few roots of an exact polynomial of high degree, at a cost that is linear in the degree.

use std::f64::consts::PI;

use num_complex::Complex64;

use super::bounds::Extent;
use super::conclude;
use super::conclude::Entry;
use super::goal::Goal;
use super::tree::{Allowance, Tree};
use crate::driver::{Driver, Need, Stop};
use crate::trusted::algebra::Exact;
use crate::trusted::answer::{Count, Location, Region, Roots};
use crate::trusted::ball::{Arithmetic, Ball, F64Ball, Lower, Mag, Upper, WideBall};
use crate::trusted::certify::Isolated;
use crate::trusted::certify::boundary::Outline;
use crate::trusted::certify::corrections::Corrector;
use crate::trusted::evaluate::horner;
use crate::trusted::evaluate::horner::{BATCH, Term};
use crate::trusted::evaluate::rounded::{Rounded, Side};
use crate::trusted::source::{Evaluate, Polynomial};
use crate::tuning::polygon::{Polygon, edge_radius};

/// Below this degree, finding all the roots is as fast.
const LEAST_DEGREE: usize = 2000;
/// The squares that a search examines for each root, roughly.
const SQUARES_PER_ROOT: f64 = 16.0;
/// On dense input, this many squares cost about as much as finding all the roots.
const DENSE_SQUARES: f64 = 800.0;
/// The weight of one square in [`Allowance::work`].
const SQUARE_WORK: f64 = 81.0;

/// An upper bound on Σ k·|aₖ|·ρᵏ⁻¹ for each ρ, and so on the slope within ρ of the origin.
///
/// Every term is positive and far from underflow, and passes through at most 2n roundings.
fn slope_bounds(terms: &[Term], radii: [f64; 2]) -> [Upper; 2] {
    let (mut sums, mut slopes) = ([0.0; 2], [0.0; 2]);
    for term in terms {
        for (i, radius) in radii.into_iter().enumerate() {
            slopes[i] = slopes[i] * radius + sums[i];
            sums[i] = sums[i] * radius + term.weight();
        }
    }
    slopes.map(|slope| Upper::from_f64(slope) * Upper::from_f64(1.001))
}

/// Holds the polynomial on each ball. The first ball may be much wider than the others.
fn enclose(terms: &[Term], balls: &[F64Ball]) -> Vec<F64Ball> {
    let reach = |balls: &[F64Ball]| balls.iter().map(Ball::upper).fold(Upper::ZERO, Upper::max);
    let slopes = slope_bounds(terms, [&balls[..1], &balls[1..]].map(|set| reach(set).to_f64()));
    let mut values = Vec::with_capacity(balls.len());
    for batch in balls.chunks(BATCH) {
        let points = std::array::from_fn(|i| batch[i.min(batch.len() - 1)]);
        let at_centres = horner::plain(terms, &points.map(|z| Complex64::new(z.re, z.im)));
        for (ball, value) in batch.iter().zip(at_centres) {
            values.push(value.widen(ball.radius() * slopes[values.len().min(1)]));
        }
    }
    values
}

/// A stand-in for p that is good for Taylor models and nothing else. Where the powers of x grow,
/// a model is that of p(x)/x^d, which has the same zeros and varies far less.
fn stand_in(rounded: &Rounded) -> Polynomial {
    let [inner, outer] = [Side::Inner, Side::Outer].map(|side| rounded.terms(side).to_vec());
    let scale = rounded.scale();
    Polynomial::from_batches(rounded.degree() as u64, rounded.is_real(), move |balls| {
        let scaled: Vec<F64Ball> = balls.iter().map(|ball| ball.scale(-scale)).collect();
        if scaled[0].excludes_zero() && scaled[0].mid().lower() > Mag::ONE {
            enclose(&outer, &scaled.iter().map(F64Ball::recip).collect::<Vec<_>>())
        } else {
            enclose(&inner, &scaled)
        }
    })
}

/// About how many roots are in or near a box, if they are spread evenly around the circles of the
/// Newton polygon.
fn expected_roots(polygon: &Polygon, [re, im]: &[[rug::Rational; 2]; 2]) -> f64 {
    let [re, im] = [re, im].map(|range| range.each_ref().map(rug::Rational::to_f64));
    let radius = (re[1] - re[0]).max(im[1] - im[0]) / 2.0;
    let distance = Complex64::new(re[0] + re[1], im[0] + im[1]).norm_sqr().sqrt() / 2.0;
    let band = (distance - 2.0 * radius).max(0.0).log2()..=(distance + 2.0 * radius).log2();
    let crossing =
        polygon.vertices().windows(2).filter(|edge| band.contains(&edge_radius(edge[0], edge[1])));
    crossing.map(|edge| edge[1].0 - edge[0].0).sum::<usize>() as f64
        * (radius / distance / PI).min(1.0)
}

/// Shrinks the balls of simple roots to about 90 bits, in hardware floats.
fn polish(corrector: &Corrector, groups: &mut [Isolated], driver: &Driver) -> Result<(), Stop> {
    let mut points: Vec<WideBall> = groups.iter().map(|group| group.ball().to_wide()).collect();
    for _ in 0..4 {
        let corrections = corrector.quick(&points, Lower::ZERO, driver)?;
        for ((group, point), correction) in groups.iter_mut().zip(&mut points).zip(corrections) {
            group.contract(&correction, corrector.exact().degree());
            *point = correction.target().to_wide();
        }
    }
    Ok(())
}

/// The roots in the region, all simple and decided, unless that takes more than finding all roots.
fn entries(
    exact: &Exact,
    region: &Region,
    goal: &Goal,
    driver: &Driver,
) -> Option<(Polynomial, Vec<Entry>)> {
    let extent = Extent::bounded(region).filter(|_| exact.top() >= LEAST_DEGREE)?;
    let sparse_squares = exact.top() as f64 / (exact.terms().len() as f64 + 40.0) / 10.0;
    let squares = if exact.is_sparse() { sparse_squares } else { DENSE_SQUARES };
    let expected = expected_roots(&Polygon::of(exact), &extent.ranges());
    if region.real_span().is_some() || (expected + 2.0) * SQUARES_PER_ROOT > squares {
        return None;
    }
    if !exact.is_sparse() {
        driver.reserve(Need::Doubles { degree: exact.degree() }).ok()?;
    }
    let p = Polynomial::from_exact(exact.clone()).ok()?;
    let corrector = (!exact.is_sparse() && exact.zero_roots() == 0).then(|| Corrector::new(exact));
    let fast = corrector.as_ref().and_then(Corrector::rounded).map(stand_in);
    let searched = fast.as_ref().or(exact.is_sparse().then_some(&p))?;
    let outline = Outline::new(region);
    let allowance = Allowance { work: squares * SQUARE_WORK, clusters: false, ..Allowance::FULL };
    let tree = Tree { p: searched, outline: Some(&outline), goal, allowance, driver };
    let mut findings =
        Some(tree.search(extent.squares(p.is_real()))).filter(|found| found.stop.is_none())?;
    if let Some(corrector) = &corrector {
        polish(corrector, &mut findings.groups, driver).ok()?;
    }
    let mut entries: Vec<Entry> =
        findings.groups.into_iter().map(|group| Entry::new(&p, group)).collect();
    // Exact algebra decides a root near the boundary sooner than many more digits would.
    for entry in &mut entries {
        entry.locate(&p, &outline, Lower::two_to(-64), driver);
        entry.stop.is_none().then_some(())?;
    }
    entries.retain(|entry| entry.places != [None, None]);
    Some((p, entries))
}

/// The roots in a region, where a local search is cheaper than finding all and decides them all.
pub(crate) fn local_roots(exact: &Exact, region: &Region, driver: &Driver) -> Option<Roots> {
    let goal = Goal::new(driver);
    let (p, mut entries) = entries(exact, region, &goal, driver)?;
    conclude::refine_all(&p, &mut entries, &goal, driver);
    let roots = conclude::print(p.degree(), &entries, Some(region), None, &goal, driver);
    (!conclude::leave_doubt(&entries, Some(&goal))).then_some(roots)
}

/// Like [`local_roots`], for their number.
pub(crate) fn local_count(exact: &Exact, region: &Region, driver: &Driver) -> Option<Count> {
    let (p, entries) = entries(exact, region, &Goal::new(driver), driver)?;
    let [inside, boundary] = [Location::Inside, Location::Boundary]
        .map(|place| entries.iter().map(|entry| entry.count(place)).sum());
    Some(Count {
        degree: p.degree(),
        region: region.clone(),
        inside,
        boundary,
        undecided: 0,
        stop: None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::trusted::ball::DdBall;

    #[test]
    fn an_enclosure_holds_the_values_on_the_rim_of_each_ball() {
        let terms = vec![Term::new(&DdBall::from_f64(1.0, 0.0, 106)); 30];
        let balls =
            [(1.0, 0.25), (0.75, 0.125), (1.0, 0.0)].map(|(re, rad)| F64Ball { re, im: 0.0, rad });
        for (ball, value) in balls.iter().zip(enclose(&terms, &balls)) {
            let rim = DdBall::from_f64(ball.re + ball.rad, 0.0, 106);
            let exact = (0..30).fold(rim.integer(0), |sum, _| sum * rim + rim.integer(1));
            assert!(DdBall::from(value).contains(&exact));
        }
    }
}
