//! Refining discs that the caller gives, after proving what they hold.

use std::collections::HashSet;

use super::bounds::Extent;
use super::conclude::Entry;
use super::distinct::distinct;
use super::goal::Goal;
use super::tree::{Allowance, Tree};
use super::{answer, cluster, conclude, expand, matching};
use crate::driver::{Driver, Need, Options, Stop};
use crate::error::Result;
use crate::trusted::algebra::Exact;
use crate::trusted::answer::{Disc, Location, Region, Roots, Shape};
use crate::trusted::ball::{Ball, MpBall, Upper};
use crate::trusted::certify::boundary::Outline;
use crate::trusted::number::Decimal;
use crate::trusted::source::{Evaluate, Form, Polynomial};

/// The result of [`refine`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Refinement {
    /// The roots in the given discs, each once. It is complete if all of them are there, to the
    /// digits asked for.
    pub roots: Roots,
    /// For each given disc, the proved number of roots in it with multiplicity, if that is decided.
    pub counts: Vec<Option<u64>>,
    /// The number of roots that the caller claims for each disc, if any. It starts empty; fill it
    /// to have [`Self::refuted`] test those claims.
    pub stated: Vec<Option<u64>>,
}

impl Refinement {
    /// The indices of the given discs that are proved to hold no root, or not the stated number.
    pub fn refuted(&self) -> Vec<usize> {
        let is_false = |&index: &usize| match self.stated.get(index) {
            Some(&Some(stated)) => self.counts[index].is_some_and(|count| count != stated),
            _ => self.counts[index] == Some(0),
        };
        (0..self.counts.len()).filter(is_false).collect()
    }
}

/// The roots in some discs, with the number in each.
#[derive(Default)]
pub(super) struct Contents {
    pub(super) entries: Vec<Entry>,
    pub(super) counts: Vec<Option<u64>>,
    pub(super) stop: Option<Stop>,
}

impl Disc {
    pub(crate) fn to_region(&self) -> Region {
        Region(Shape::Disc { centre: self.centre(), radius: self.radius.to_rational() })
    }

    /// A ball around the centre that is far smaller than the disc, and a ball around the radius.
    pub(crate) fn to_balls(&self) -> (MpBall, MpBall) {
        let radius = MpBall::from_decimals(&self.radius, &Decimal::ZERO, 64);
        let rough = MpBall::from_decimals(&self.re, &self.im, 106);
        let span = rough.upper().exponent() - radius.upper().exponent();
        if span < 64 || self.radius.is_zero() {
            return (rough, radius);
        }
        (MpBall::from_decimals(&self.re, &self.im, span.min(1 << 28) as u32 + 48), radius)
    }
}

/// The contents of a disc that is isolated and holds at most one root or cluster.
fn if_isolated(
    p: &Polynomial,
    disc: &Disc,
    goal: &Goal,
    driver: &Driver,
) -> Result<Option<Vec<Entry>>, Stop> {
    let (centre, radius) = disc.to_balls();
    let within = radius.lower() - centre.radius();
    // The circle of the given disc lies inside the annulus.
    let Some(annulus) = cluster::isolate(p, (&centre, within.value()), driver)? else {
        return Ok(None);
    };
    let Some(mut group) = annulus.group() else {
        return Ok(Some(Vec::new()));
    };
    let whole =
        group.count() == 1 || cluster::follow(p, &mut group, goal, driver)? || p.is_uncertain();
    Ok(whole.then(|| vec![Entry::alone(p, group)]))
}

/// The contents of any one disc: at once if it is isolated, and else by the quadtree.
fn examine(
    p: &Polynomial,
    disc: &Disc,
    goal: &Goal,
    driver: &Driver,
) -> (Vec<Entry>, Option<Stop>) {
    match if_isolated(p, disc, goal, driver) {
        Ok(Some(entries)) => return (entries, None),
        Err(stop) => return (Vec::new(), Some(stop)),
        Ok(None) => {}
    }
    let region = disc.to_region();
    let Some(extent) = Extent::bounded(&region) else {
        return Default::default();
    };
    let outline = Outline::new(&region);
    let tree = Tree { p, outline: Some(&outline), goal, allowance: Allowance::FULL, driver };
    let findings = tree.search(extent.squares(p.is_real()));
    let mut entries = conclude::locate_all(p, findings.groups, Some(&outline), goal, driver);
    let stop = findings.stop.or_else(|| entries.iter().find_map(|entry| entry.stop.clone()));
    for entry in &mut entries {
        entry.places = entry.places.map(|place| place.and(Some(Location::Inside)));
    }
    (entries, stop)
}

/// Treats the discs one by one, from values of p alone.
fn one_by_one(p: &Polynomial, discs: &[Disc], goal: &Goal, driver: &Driver) -> Contents {
    let mut all = Contents::default();
    let cost = 20_000.0 * p.length() as f64;
    for (entries, stop) in driver.map(discs.len(), cost, |i| examine(p, &discs[i], goal, driver)) {
        let count = entries.iter().map(|entry| entry.count(Location::Inside)).sum();
        all.counts.push(stop.is_none().then_some(count));
        all.entries.extend(entries);
        all.stop = all.stop.or(stop);
    }
    let absorb = |kept: &mut Entry, dropped: Entry| {
        if kept.group.is_real() == Some(false) {
            kept.places = [0, 1].map(|side| kept.places[side].or(dropped.places[side]));
        }
    };
    all.entries = distinct(all.entries, |entry| &entry.group, absorb);
    conclude::refine_all(p, &mut all.entries, goal, driver);
    all
}

/// Whether a few small discs of this polynomial are settled sooner than all its roots are found.
fn is_local(p: &Exact, discs: &[Disc]) -> bool {
    let is_small = |disc: &Disc| {
        let (centre, radius) = disc.to_balls();
        radius.upper() * Upper::count(p.degree()) < centre.upper().scale(4).value()
    };
    200 * discs.len() < p.top()
        && (p.is_sparse() || p.height_bits() > 256)
        && discs.iter().all(is_small)
}

fn contents(p: &Polynomial, discs: &[Disc], goal: &Goal, driver: &Driver) -> Contents {
    let by_matching = |exact: &Polynomial| match &exact.form {
        Form::Exact(exact) => Some(matching::contents(exact, discs, goal, driver)),
        _ => None,
    };
    if matches!(&p.form, Form::Exact(exact) if !is_local(exact, discs))
        && let Some(contents) = by_matching(p)
    {
        return contents;
    }
    let found = one_by_one(p, discs, goal, driver);
    if matches!(found.stop, Some(Stop::Undecidable(_)))
        || conclude::leave_doubt(&found.entries, Some(goal))
    {
        let exact =
            by_matching(p).or_else(|| by_matching(&expand::to_settle(p, &found.entries, driver)?));
        return exact.unwrap_or(found);
    }
    found
}

/// The roots in the closed `discs`, to the digits that `options` asks for.
///
/// Nothing about a disc is taken on trust: the roots in it are isolated and counted first. It may
/// hold several roots, share them with other discs, or have radius 0.
///
/// ```
/// use encircle::{Disc, Options, Polynomial};
/// let p = Polynomial::from_descending([1, 0, -2])?;
/// let near = |re: &str| Disc::new(re.parse()?, "0".parse()?, "0.1".parse()?);
/// let refined = encircle::refine(&p, &[near("1.4")?, near("3")?], &Options::new().digits(40))?;
/// assert!(refined.roots[0].disc().re().to_string().starts_with("1.41421356237309504880168872"));
/// assert_eq!(refined.refuted(), [1]);
/// # Ok::<(), encircle::Error>(())
/// ```
pub fn refine(polynomial: &Polynomial, discs: &[Disc], options: &Options) -> Result<Refinement> {
    let driver = &Driver::new(options)?;
    Need::Matching(discs.len()).require()?;
    let Contents { entries, counts, stop } =
        contents(polynomial, discs, &Goal::new(driver), driver);
    let mut roots = answer(polynomial, &entries, None, stop, driver)?;
    let is_root =
        |(disc, count): &(&Disc, &Option<u64>)| disc.radius.is_zero() && count.unwrap_or(0) > 0;
    let points: HashSet<_> =
        discs.iter().zip(&counts).filter(is_root).map(|(disc, _)| disc.centre()).collect();
    if !points.is_empty() {
        roots.roots.iter_mut().for_each(|root| root.pin(|centre| points.contains(centre)));
    }
    let stop = roots.stop.clone();
    let mut roots = crate::solve::clusters::merge(polynomial, roots, driver);
    if counts.contains(&None) {
        // Joining discs does not settle whether a root is in the disc that was given.
        roots.stop = stop;
    }
    driver.fitted()?;
    Ok(Refinement { roots, counts, stated: Vec::new() })
}
