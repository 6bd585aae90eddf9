//! The roots of an exact polynomial in given discs, picked from all its roots.

use std::ops::Range;

use super::conclude::Entry;
use super::distinct::Axis;
use super::given::Contents;
use super::goal::Goal;
use crate::driver::{Driver, Need, Stop};
use crate::refine::newton::{refine, refine_to};
use crate::solve::all::{Solved, isolate};
use crate::trusted::algebra::Exact;
use crate::trusted::answer::Disc;
use crate::trusted::ball::{AnyBall, Arithmetic, Ball, DdBall, Lower, Mag};
use crate::trusted::certify::boundary::{Locator, Outline, Place};

/// A given disc, between two balls.
struct Given<'a> {
    disc: &'a Disc,
    around: AnyBall,
    centre: AnyBall,
    /// At most the radius.
    within: Lower,
}

impl<'a> Given<'a> {
    fn new(disc: &'a Disc) -> Self {
        let (centre, radius) = disc.to_balls();
        let short = centre.bits() <= 106 && AnyBall::is_moderate(centre.upper());
        let centre: AnyBall =
            if short { DdBall::from_mp(&centre, 106).into() } else { centre.into() };
        Self { disc, around: centre.widen(radius.upper()), centre, within: radius.lower() }
    }

    /// Whether the root is in the closed disc. On the circle, that is decided exactly.
    fn holds(&self, p: &Exact, solved: &Solved, driver: &Driver) -> Result<bool, Stop> {
        if solved.root.ball().offset_from(&self.centre).upper() < self.within {
            return Ok(true);
        } else if solved.root.ball().offset_from(&self.around).excludes_zero() {
            return Ok(false);
        }
        let outline = Outline::new(&self.disc.to_region());
        let (locator, mut root, mut gain) = (Locator::new(&outline, p), solved.root.clone(), 32);
        loop {
            if let Some(place) = locator.place(&root, driver)? {
                return Ok(place != Place::Outside);
            }
            let target = root.ball().radius().value().scale(-gain);
            refine(&*solved.factor, &mut root, target, driver)?;
            gain *= 2;
        }
    }
}

/// The relative radius that lets most roots be matched with no further refinement.
fn matching_tolerance(given: &[Given]) -> Lower {
    let relative = |given: &Given| (given.within / given.centre.upper()).value();
    let mut radii: Vec<Mag> =
        given.iter().map(relative).filter(|radius| !radius.is_zero()).collect();
    radii.sort_unstable();
    radii.get(radii.len() / 16).map_or(Lower::ONE, |radius| radius.down().scale(-8))
}

/// For each disc, the indices of the roots in it.
fn members(
    p: &Exact,
    all: &[Solved],
    given: &[Given],
    driver: &Driver,
) -> Vec<Result<Vec<usize>, Stop>> {
    let balls: Vec<&AnyBall> = all.iter().map(|solved| solved.root.ball()).collect();
    let axis = Axis::among(&balls);
    let mut shadows: Vec<(Range<f64>, usize)> =
        driver.map(all.len(), 300.0, |i| (axis.shadow(balls[i]), i));
    shadows.sort_by(|a, b| a.0.start.total_cmp(&b.0.start));
    let furthest = |end: &mut f64, shadow: &(Range<f64>, usize)| {
        *end = end.max(shadow.0.end);
        Some(*end)
    };
    let ends: Vec<f64> = shadows.iter().scan(f64::NEG_INFINITY, furthest).collect();
    driver.map(given.len(), 1000.0, |i| {
        driver.check()?;
        let shadow = axis.shadow(&given[i].around);
        let near = shadows[ends.partition_point(|&end| end < shadow.start)..].iter();
        let mut inside = Vec::new();
        for &(_, index) in near.take_while(|other| other.0.start <= shadow.end) {
            inside.extend(given[i].holds(p, &all[index], driver)?.then_some(index));
        }
        Ok(inside)
    })
}

/// Finds all the roots, and refines those in the discs.
pub(super) fn contents(p: &Exact, discs: &[Disc], goal: &Goal, driver: &Driver) -> Contents {
    let given = driver.map(discs.len(), 2000.0, |i| Given::new(&discs[i]));
    let tolerance = if 4 * discs.len() >= p.top() {
        goal.tolerance.min(matching_tolerance(&given))
    } else {
        Lower::two_to(-72)
    };
    let all = match isolate(p, tolerance, driver)
        .and_then(|all| driver.reserve(Need::Matching(all.len())).map(|()| all))
    {
        Ok(all) => all,
        Err(stop) => {
            return Contents {
                entries: Vec::new(),
                counts: vec![None; discs.len()],
                stop: Some(stop),
            };
        }
    };
    let (mut contents, mut wanted) = (Contents::default(), vec![false; all.len()]);
    for inside in members(p, &all, &given, driver) {
        let inside = inside.map_err(|stop| contents.stop.get_or_insert(stop)).ok();
        inside.iter().flatten().for_each(|&index| wanted[index] = true);
        contents
            .counts
            .push(inside.map(|inside| inside.iter().map(|&i| all[i].root.count()).sum()));
    }
    let chosen: Vec<&Solved> =
        all.iter().zip(wanted).filter_map(|(solved, wanted)| wanted.then_some(solved)).collect();
    let need = Need::Digits { roots: chosen.len() as u64, bits: -goal.tolerance.log2() };
    if let Err(stop) = driver.reserve(need) {
        return Contents { stop: Some(stop), ..contents };
    }
    contents.entries = driver.map(chosen.len(), 100.0 * p.terms().len() as f64, |i| {
        let mut entry = Entry::alone(p, chosen[i].root.clone());
        entry.stop = refine_to(&*chosen[i].factor, &mut entry.group, goal.tolerance, driver).err();
        entry
    });
    contents
}
