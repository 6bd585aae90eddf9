//! From isolated groups to an answer: their place in the region, their digits and their discs.

use std::sync::atomic::{AtomicU64, Ordering};

use super::distinct::{is_below_axis, upper};
use super::goal::Goal;
use crate::driver::{Driver, Need, Stop};
use crate::refine::sums::shrink;
use crate::trusted::answer::{Kind, Location, Region, Roots};
use crate::trusted::ball::Lower;
use crate::trusted::certify::Isolated;
use crate::trusted::certify::boundary::{Outline, Place};
use crate::trusted::source::{Evaluate, Polynomial};

/// A group, with the places of it and of its conjugate; `None` for one that is not to be reported.
pub(super) struct Entry {
    pub(super) group: Isolated,
    pub(super) places: [Option<Location>; 2],
    /// Why it falls short of what was asked.
    pub(super) stop: Option<Stop>,
}

/// Decides a place that is still open, if the ball of the group shows it.
fn decide(place: &mut Option<Location>, group: &Isolated, outline: &Outline) {
    if *place == Some(Location::Undecided) {
        *place = outline.place(group.ball(), group.is_real()).map_or(*place, Place::location);
    }
}

impl Entry {
    /// A group whose roots are all wanted. It stands for its conjugate too, if p is real.
    pub(super) fn new(p: &Polynomial, mut group: Isolated) -> Self {
        group.decide_real(p.is_real());
        let paired = p.is_real() && group.is_real() == Some(false);
        let places = [true, paired].map(|wanted| wanted.then_some(Location::Inside));
        Self { group, places, stop: None }
    }

    /// A group that is wanted without its conjugate.
    pub(super) fn alone(p: &impl Evaluate, mut group: Isolated) -> Self {
        group.decide_real(p.is_real());
        let below = p.is_real() && is_below_axis(&group);
        let places = [!below, below].map(|wanted| wanted.then_some(Location::Inside));
        Self { group: upper(group, below), places, stop: None }
    }

    /// The number of its roots that have this place.
    pub(super) fn count(&self, location: Location) -> u64 {
        self.places.iter().flatten().filter(|&&place| place == location).count() as u64
            * self.group.count()
    }

    /// Shrinks the ball until it is clear of the region's boundary, or is down to `resolution`
    /// times its size or its gap.
    pub(super) fn locate(
        &mut self,
        p: &Polynomial,
        outline: &Outline,
        resolution: Lower,
        driver: &Driver,
    ) {
        let Self { group, places, stop } = self;
        *places = places.map(|place| place.and(Some(Location::Undecided)));
        let (mut gain, mut shrinking) = (16, true);
        loop {
            group.decide_real(p.is_real());
            decide(&mut places[0], group, outline);
            decide(&mut places[1], &group.mirrored(), outline);
            if !places.contains(&Some(Location::Undecided)) {
                return;
            }
            if !shrinking {
                let reason = if group.kind() == Kind::Cluster {
                    "values alone cannot tell whether all the roots of a cluster are in the region"
                } else {
                    "a root is on the boundary of the region, or too near it to tell"
                };
                stop.get_or_insert_with(|| Stop::Undecidable(reason.into()));
                return;
            }
            if !group.pin(p) {
                let size = if group.ball().lower().is_zero() {
                    group.gap()
                } else {
                    group.ball().upper().value().down()
                };
                let last = (size.min(group.gap()) * resolution).value();
                let target = group.ball().radius().value().scale(-gain).max(last);
                let reached = shrink(p, group, target, driver).map_err(|cause| *stop = Some(cause));
                (gain, shrinking) = (4 * gain, reached == Ok(true) && target > last);
            }
        }
    }

    /// Shrinks the ball until it has the digits asked for, or as far as the input allows.
    pub(super) fn refine(&mut self, p: &Polynomial, goal: &Goal, driver: &Driver) {
        let group = &mut self.group;
        let mut gain = 32;
        let outcome = loop {
            group.decide_real(p.is_real());
            let (tolerance, radius) = (goal.tolerance_for(group), group.ball().radius().value());
            let is_open = p.is_real() && group.is_real().is_none() && group.count() == 1;
            if group.meets(tolerance) && !is_open || goal.allows_cluster(group) {
                break Ok(());
            }
            let mut target = group.allowed_radius(tolerance).min(radius).scale(-2).value();
            if target.is_zero() {
                if group.pin(p) {
                    continue;
                } else if radius <= goal.floor_at_origin(p) {
                    break Err(Stop::Undecidable("a root is 0, or too near it to tell".into()));
                }
                (target, gain) = (radius.scale(-gain), 2 * gain);
            }
            match shrink(p, group, target, driver) {
                Ok(true) => {}
                Ok(false) if group.meets(tolerance) || goal.allows_cluster(group) => break Ok(()),
                Ok(false) => {
                    let reason = "the values are too uncertain for the digits asked for";
                    break Err(Stop::Undecidable(reason.into()));
                }
                Err(stop) => break Err(stop),
            }
        };
        group.decide_real(p.is_real());
        self.stop = self.stop.take().or(outcome.err());
    }
}

/// The entries of the groups that may lie in the region.
pub(super) fn locate_all(
    p: &Polynomial,
    groups: Vec<Isolated>,
    outline: Option<&Outline>,
    goal: &Goal,
    driver: &Driver,
) -> Vec<Entry> {
    let mut entries: Vec<Entry> = groups.into_iter().map(|group| Entry::new(p, group)).collect();
    if let Some(outline) = outline {
        driver.for_each(&mut entries, 10_000.0, |entry| {
            entry.locate(p, outline, goal.resolution(), driver)
        });
        entries.retain(|entry| entry.places != [None, None]);
    }
    entries
}

/// Whether exact coefficients would tell more of these entries than values do. Clusters matter
/// only where discs are printed, to some `goal`.
pub(super) fn leave_doubt(entries: &[Entry], goal: Option<&Goal>) -> bool {
    entries.iter().any(|entry| {
        matches!(entry.stop, Some(Stop::Undecidable(_)))
            || entry.group.kind() == Kind::Cluster
                && goal.is_some_and(|goal| !goal.allows_cluster(&entry.group))
    })
}

/// Refines every entry to the digits asked for.
pub(super) fn refine_all(p: &Polynomial, entries: &mut [Entry], goal: &Goal, driver: &Driver) {
    let roots = entries.iter().flat_map(|entry| entry.places).flatten().count() as u64;
    if let Err(stop) = driver.reserve(Need::Digits { roots, bits: -goal.tolerance.log2() }) {
        return entries.iter_mut().for_each(|entry| entry.stop = Some(stop.clone()));
    }
    let (done, total) = (AtomicU64::new(0), entries.len() as u64);
    driver.for_each(entries, 5000.0 * p.length() as f64, |entry| {
        entry.refine(p, goal, driver);
        driver.progress("newton", done.fetch_add(1, Ordering::Relaxed) + 1, total);
    });
}

/// The printed answer. It is complete unless `stop` or an entry says why not.
pub(super) fn print(
    degree: u64,
    entries: &[Entry],
    region: Option<&Region>,
    stop: Option<Stop>,
    goal: &Goal,
    driver: &Driver,
) -> Roots {
    let mut stop = stop.or_else(|| entries.iter().find_map(|entry| entry.stop.clone()));
    let printed = driver.map(entries.len(), 2000.0, |i| {
        let group = &entries[i].group;
        group.to_root(goal.tolerance_for(group), None)
    });
    let mut roots = Vec::new();
    for (entry, printed) in entries.iter().zip(printed) {
        if !printed.as_ref().is_some_and(|(_, meets)| *meets || goal.allows_cluster(&entry.group)) {
            stop.get_or_insert_with(Stop::unprintable);
        }
        let Some((root, _)) = printed else {
            continue;
        };
        for (mut root, place) in [root.clone(), root.mirrored()].into_iter().zip(entry.places) {
            root.location = region.and(place);
            roots.extend(place.map(|_| root));
        }
    }
    Roots::new(degree, roots, region.cloned(), stop, driver)
}
