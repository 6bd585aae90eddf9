//! What follows every method of isolation: place the groups in the region, and refine them.

use std::sync::atomic::{AtomicU64, Ordering};

use crate::driver::{DOUBLE, Driver, Need, Stop};
use crate::refine::{newton, shrink, together};
use crate::trusted::answer::Goal;
use crate::trusted::ball::{Ball, Lower, Mag, MpBall};
use crate::trusted::certify::{GroupMut, Isolated, RootSet, Scope};
use crate::trusted::region::Region;
use crate::trusted::source::Polynomial;
use crate::tuning::Rough;

/// Without exact algebra, a root is followed toward a boundary, or toward 0, for this many bits
/// beyond the digits asked for.
pub(super) const DECISION_BITS: i64 = 2048;
/// Exact algebra costs about as much as refining this many roots of a dense polynomial.
const ROOTS_PER_GCD: usize = 4;
/// Refining a root costs as much as this many more terms would.
const TERMS_PER_ROOT: usize = 30;

/// The groups that a method isolated, and why they fall short of what was asked, if they do.
pub(crate) struct Found {
    pub(crate) set: RootSet,
    pub(crate) stop: Option<Stop>,
    /// Whether the groups are placed as far as the input allows.
    pub(super) is_placed: bool,
}

impl Found {
    pub(crate) fn new(set: RootSet, stop: Option<Stop>) -> Self {
        Self { set, stop, is_placed: false }
    }

    /// No roots of p in a region or in the plane, for this reason.
    pub(super) fn stopped(p: &Polynomial, region: Option<&Region>, stop: Stop) -> Self {
        Self::new(RootSet::empty(p, Scope::of(region)), Some(stop))
    }

    /// The sets of several searches, and the first of their reasons.
    pub(super) fn unzip(all: Vec<Self>) -> (Vec<RootSet>, Option<Stop>) {
        let stop = all.iter().find_map(|found| found.stop.clone());
        (all.into_iter().map(|found| found.set).collect(), stop)
    }

    /// The outcome of a `better` method. If that was stopped short, these groups with its reason.
    pub(super) fn unless_covered_by(self, better: Self) -> Self {
        if better.set.covers() { better } else { Self { stop: better.stop, ..self } }
    }

    /// Keeps the first reason.
    fn note(&mut self, outcome: Result<(), Stop>) {
        self.stop = self.stop.take().or(outcome.err());
    }

    /// Places every group in the region and, if there is a goal, refines it to that.
    pub(super) fn finished(mut self, goal: Option<&Goal>, driver: &Driver) -> Self {
        if !self.is_placed {
            let located =
                self.set.locate(|group, open, round| narrow(group, open, round, driver), driver);
            self.note(located);
        }
        // Discs from uncertain coefficients are as small as those allow.
        let is_final = self.is_placed && self.set.polynomial().is_uncertain();
        if let Some(goal) = goal.filter(|_| !is_final) {
            self.refine(goal, driver);
        }
        self
    }

    /// Refines every group until it meets the goal, or as far as the input allows.
    pub(super) fn refine(&mut self, goal: &Goal, driver: &Driver) {
        let members = self.set.members();
        let flags = driver.map(members.len(), 70.0, |i| !is_done(members[i].group(), goal));
        let roots = members
            .iter()
            .zip(&flags)
            .map(|(member, &flag)| u64::from(flag) << u8::from(member.is_paired()));
        if let Err(stop) =
            driver.reserve(Need::Digits { roots: roots.sum(), bits: -goal.tolerance.log2() })
        {
            return self.note(Err(stop));
        }
        let groups = self.set.groups_mut().zip(flags);
        let mut pending: Vec<GroupMut> =
            groups.filter_map(|(group, flag)| flag.then_some(group)).collect();
        let Some(length) = pending.first().map(|group| group.factor().length()) else { return };
        let sharpened = together::sharpen(&mut pending, goal.tolerance, driver);
        let (done, total) = (AtomicU64::new(0), pending.len() as u64);
        let cost = length as f64 * (300.0 + goal.tolerance.log2().powi(2) / 4e4);
        let refined = driver.try_for_each(&mut pending, cost, |group| {
            let outcome = refine(group, goal, driver);
            driver.progress(newton::STAGE, done.fetch_add(1, Ordering::Relaxed) + 1, total);
            outcome
        });
        self.note(refined.or_else(|stop| sharpened.and(Err(stop))));
    }

    /// Whether exact coefficients would tell more than values did. Clusters matter only where discs
    /// are printed, to some `goal`.
    pub(super) fn leaves_doubt(&self, goal: Option<&Goal>) -> bool {
        let is_doubtful = |group: &Isolated| {
            group.is_cluster() && goal.is_some_and(|goal| !is_allowed_cluster(group, goal))
        };
        matches!(self.stop, Some(Stop::Undecidable(_))) || self.set.groups().any(is_doubtful)
    }
}

/// Whether the caller accepts these roots as one cluster, whatever the digits.
pub(super) fn is_allowed_cluster(group: &Isolated, goal: &Goal) -> bool {
    goal.cluster_radius.is_some()
        && group.is_cluster()
        && group.to_root(goal).is_some_and(|(root, _)| goal.admits_cluster(&root))
}

/// Whether a group has its digits and, if it is one root of a real factor, is known to be real or not.
fn is_done(group: &Isolated, goal: &Goal) -> bool {
    let is_open = group.is_real().is_none() && group.is_simple() && group.factor().is_real();
    group.meets(goal.tolerance_for(group)) && !is_open || is_allowed_cluster(group, goal)
}

/// The radius at which a ball around 0 is given up: none, if 0 is proved not to be a root.
pub(super) fn floor_at_origin(p: &Polynomial, tolerance: Lower, driver: &Driver) -> Mag {
    let off_origin = driver.double("origin", DOUBLE, |bits| {
        let value = p.value(&MpBall::zero(bits));
        let is_last = value.upper().is_zero() || i64::from(bits) > 2 * DECISION_BITS;
        Ok((value.excludes_zero() || is_last).then(|| value.excludes_zero()))
    });
    if off_origin == Ok(true) { Mag::ZERO } else { tolerance.scale(-DECISION_BITS).value() }
}

/// Refines one group until it meets the goal.
pub(crate) fn refine(group: &mut GroupMut, goal: &Goal, driver: &Driver) -> Result<(), Stop> {
    let mut gain = 32;
    loop {
        group.decide_real();
        if is_done(group, goal) {
            return Ok(());
        }
        let (tolerance, radius) = (goal.tolerance_for(group), group.ball().radius().value());
        let mut target = group.allowed_radius(tolerance).value().min(radius).scale(-2);
        if target.is_zero() {
            if group.pin() {
                continue;
            } else if radius <= floor_at_origin(group.factor(), goal.tolerance, driver) {
                return Err(Stop::undecidable("a root is 0, or too near it to tell"));
            }
            (target, gain) = (radius.scale(-gain), 2 * gain);
        }
        if !shrink(group, target, driver)? {
            group.decide_real();
            let is_enough = group.meets(tolerance) || is_allowed_cluster(group, goal);
            return if is_enough { Ok(()) } else { Err(stuck(group)) };
        }
    }
}

/// Why a ball shrinks no further.
fn stuck(group: &Isolated) -> Stop {
    Stop::undecidable(match group.factor().is_uncertain() || group.is_cluster() {
        true => "the values are too uncertain for the digits asked for",
        false => "Newton's iteration does not converge from this disc",
    })
}

/// Shrinks a ball that meets the boundary, as do `open` in all, for the `round`-th time.
///
/// A single root of an exact factor is followed for as long as it takes: exact algebra proves it to
/// be on the boundary, or it leaves the boundary.
pub(crate) fn narrow(
    group: &mut GroupMut,
    open: usize,
    round: u32,
    driver: &Driver,
) -> Result<(), Stop> {
    let (radius, size) = (group.ball().radius().value(), group.ball().upper().value());
    if let Some(f) = group.factor().exact().filter(|_| group.is_simple()) {
        let refining = open * (f.terms().len() + TERMS_PER_ROOT);
        let is_cheap = refining <= ROOTS_PER_GCD * f.top() && group.is_real() != Some(true);
        let target = radius.scale(-(size.exponent() - radius.exponent()).max(32));
        if round == 0 && is_cheap {
            // If this fails for want of bits, exact algebra may still succeed.
            _ = shrink(group, target, driver);
        } else if round > 0 && (radius.is_zero() || !shrink(group, target, driver)?) {
            return Err(stuck(group));
        }
        return Ok(());
    }
    if group.pin() {
        return Ok(());
    }
    let size = if group.ball().lower().is_zero() { Mag::INFINITY } else { size };
    let last =
        size.min(group.gap().value()).times(driver.tolerance().value()).scale(-DECISION_BITS);
    let target = radius.scale(-(16 << (2 * round))).max(last);
    if shrink(group, target, driver)? && target > last {
        Ok(())
    } else if group.is_cluster() {
        Err(Stop::undecidable(
            "values alone cannot tell whether all the roots of a cluster are in the region",
        ))
    } else {
        Err(Stop::near_boundary())
    }
}
