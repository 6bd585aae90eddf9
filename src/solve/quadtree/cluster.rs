//! The steps that take the quadtree to a cluster without a long chain of halvings.

use crate::driver::{Driver, Stop};
use crate::guess::multiple::final_radius;
use crate::refine::sums::tighten;
use crate::solve::finish::{floor_at_origin, is_allowed_cluster};
use crate::trusted::answer::Goal;
use crate::trusted::ball::{Ball, Mag, MpBall};
use crate::trusted::certify::contour::{Annulus, Sampling};
use crate::trusted::certify::{GroupMut, Isolated};
use crate::trusted::source::Polynomial;
use crate::tuning::Rough;

/// The least isolation ratio of a reported group. It keeps the printed discs apart.
const RATIO: f64 = 12.0;

/// Proves that a disc, or one a little larger around a real centre, is isolated by [`RATIO`].
/// A real centre keeps a cluster on the axis symmetric.
pub(super) fn isolate(
    p: &Polynomial,
    (centre, radius): (&MpBall, Mag),
    sampling: Sampling,
    driver: &Driver,
) -> Result<Option<Annulus>, Stop> {
    let height = centre.imaginary_part().upper();
    let (centre, radius) = match p.is_real() && height.scale(1) < radius {
        true => (centre.real_part(), (height + radius).value()),
        false => (centre.clone(), radius),
    };
    Annulus::prove(p, &centre, [radius, radius.times(Mag::from_f64(RATIO))], sampling, driver)
}

/// Follows a group inward, and says whether it may be reported as it is. With no `goal`, its roots
/// are known to differ, and are followed until they part.
pub(super) fn follow(
    group: &mut GroupMut,
    goal: Option<&Goal>,
    driver: &Driver,
) -> Result<bool, Stop> {
    if group.is_cluster() {
        group.attribute(driver)?;
    }
    let Some(goal) = goal.filter(|_| group.is_cluster()) else {
        return Ok(!group.is_cluster() || tighten(group, |_| Mag::ZERO, driver)?);
    };
    let is_at_origin = group.ball().lower().is_zero();
    let floor = if is_at_origin {
        floor_at_origin(group.factor(), goal.tolerance, driver)
    } else {
        Mag::ZERO
    };
    if group.pin() {
        return Ok(true);
    }
    let target = |group: &Isolated| final_radius(group.ball().lower(), goal).max(floor);
    let reached = match tighten(group, target, driver) {
        Err(Stop::MaxBits) => true,
        outcome => outcome?,
    };
    Ok(group.pin() || reached || is_allowed_cluster(group, goal))
}

/// The smallest isolated disc, of those tried, around a square where the values are only noise.
pub(super) fn surround(
    p: &Polynomial,
    (centre, radius): (&MpBall, Mag),
    driver: &Driver,
) -> Result<Option<Annulus>, Stop> {
    let doublings = (1..8).chain((8..48).step_by(3));
    doublings
        .map(|k| isolate(p, (centre, radius.scale(k)), Sampling::BRIEF, driver))
        .find_map(Result::transpose)
        .transpose()
}
