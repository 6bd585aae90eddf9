//! The steps that take the quadtree to a cluster without a long chain of halvings.

use super::component::Component;
use super::goal::Goal;
use crate::driver::{Driver, Stop};
use crate::refine::sums::tighten;
use crate::trusted::ball::{Ball, Mag, MpBall, Upper};
use crate::trusted::certify::Isolated;
use crate::trusted::certify::contour::{Annulus, Sampling};
use crate::trusted::source::{Evaluate, Polynomial};

/// The least isolation ratio of a reported group. It keeps the printed discs apart.
pub(super) const RATIO: u64 = 12;

/// What becomes of a component that may be a cluster.
pub(super) enum Step {
    /// Nothing is proved.
    Stay,
    /// All its roots, if it has any, are in this group.
    Settle(Option<Box<Isolated>>),
    /// All its roots are in these far smaller squares.
    Jump(Component),
}

/// Proves that a disc is isolated by [`RATIO`].
pub(super) fn isolate(
    p: &Polynomial,
    (centre, radius): (&MpBall, Mag),
    driver: &Driver,
) -> Result<Option<Annulus>, Stop> {
    let radii = [radius, (radius * Upper::count(RATIO)).value()];
    Annulus::prove(p, centre, radii, Sampling::BRIEF, driver)
}

/// Follows a group of several roots inward, and says whether it may be reported as one cluster.
pub(super) fn follow(
    p: &Polynomial,
    group: &mut Isolated,
    goal: &Goal,
    driver: &Driver,
) -> Result<bool, Stop> {
    let floor = if group.ball().lower().is_zero() { goal.floor_at_origin(p) } else { Mag::ZERO };
    if group.pin(p) {
        return Ok(true);
    }
    let target = |group: &Isolated| goal.cluster_target(group).max(floor);
    let reached = match tighten(p, group, target, driver) {
        Err(Stop::MaxBits) => true,
        outcome => outcome?,
    };
    Ok(group.pin(p) || reached || goal.allows_cluster(group))
}

/// Tests whether a component is isolated and, if so, goes as far toward its roots as they allow.
pub(super) fn step(
    p: &Polynomial,
    component: &Component,
    goal: &Goal,
    driver: &Driver,
) -> Result<Step, Stop> {
    let (centre, radius) = component.cover();
    // A root at a corner must not be near the circle.
    let radius = radius.scale(1);
    // A real centre keeps a cluster on the axis symmetric.
    let height = centre.imaginary_part().upper();
    let (centre, radius) = if p.is_real() && height.scale(1) < radius {
        (centre.real_part(), (radius + height).value())
    } else {
        (centre, radius)
    };
    let Some(annulus) = isolate(p, (&centre, radius), driver)? else {
        return Ok(Step::Stay);
    };
    let Some(mut group) = annulus.group() else {
        return Ok(Step::Settle(None));
    };
    if group.count() == 1 || follow(p, &mut group, goal, driver)? {
        return Ok(Step::Settle(Some(Box::new(group))));
    }
    let smaller = Component::around(&group.ball().to_mp())
        .filter(|next| next.grid.exponent < component.grid.exponent - 1);
    Ok(smaller.map_or(Step::Stay, Step::Jump))
}

/// The smallest isolated disc, of those tried, around a square where the values are only noise.
pub(super) fn surround(
    p: &Polynomial,
    (centre, radius): (&MpBall, Mag),
    driver: &Driver,
) -> Result<Option<Annulus>, Stop> {
    for doublings in (1..8).chain((8..48).step_by(3)) {
        let radius = radius.scale(doublings);
        let on_axis = p.is_real() && centre.imaginary_part().upper().scale(1) < radius;
        let centre = if on_axis { centre.real_part() } else { centre.clone() };
        if let Some(annulus) = isolate(p, (&centre, radius), driver)? {
            return Ok(Some(annulus));
        }
    }
    Ok(None)
}
