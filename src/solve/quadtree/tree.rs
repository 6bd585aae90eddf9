//! The order in which the quadtree visits its squares, and the tests that it tries on them.

use super::component::{Cell, Component, FIRST_WAIT};
use super::square::{Verdict, examine};
use super::{cluster, leaves};
use crate::driver::{Driver, Stop};
use crate::limits::MAX_DEGREE;
use crate::solve::finish::Found;
use crate::trusted::answer::{Disc, Goal};
use crate::trusted::ball::{Ball, Lower, Mag};
use crate::trusted::certify::contour::{Annulus, Sampling};
use crate::trusted::certify::subdivision::{Resolved, Square, Subdivision};
use crate::trusted::certify::{Extent, Isolated};
use crate::trusted::evaluate::DOUBLE_MODEL_ORDER;
use crate::trusted::source::Polynomial;
use crate::tuning::{Effort, Rough};

const STAGE: &str = "quadtree";
/// About this many squares are halved at once. It is fixed, so that threads change nothing.
const WAVE: usize = 256;
/// After this many noisy squares that no isolated disc surrounds, no more are tried.
const MOST_FAILURES: u32 = 4;
/// About how many nanoseconds a search may always take.
const BRIEF_SEARCH: f64 = 3e7;
/// A given disc is first tested at this part of the likely distance between roots, or more.
const WIDENED: f64 = 1.0 / 256.0;

/// What becomes of several roots that stay close.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Clusters {
    /// Their squares are halved like any others.
    Ignored,
    /// They are followed, and reported as one cluster once they meet the goal.
    Accepted,
    /// They are known to differ, and are followed until they part.
    Separated,
}

/// What a search may do.
#[derive(Clone, Copy)]
pub(crate) struct Allowance {
    /// The most runs of the evaluator, each weighted by its effort in nanoseconds an operation.
    pub(crate) work: f64,
    /// The most groups that are kept.
    pub(crate) groups: usize,
    /// The most leaves that are recorded.
    pub(crate) leaves: usize,
    pub(crate) clusters: Clusters,
    pub(crate) effort: Effort,
}

impl Allowance {
    pub(crate) const FULL: Self = Self {
        work: f64::INFINITY,
        groups: 2 * MAX_DEGREE,
        leaves: 0,
        clusters: Clusters::Accepted,
        effort: Effort::new(DOUBLE_MODEL_ORDER),
    };
    pub(crate) const COUNTING: Self = Self { groups: 1 << 21, ..Self::FULL };
    pub(crate) const SEPARATING: Self = Self { clusters: Clusters::Separated, ..Self::FULL };

    /// For about so many nanoseconds, or a brief search if that is more.
    pub(crate) fn for_time(p: &Polynomial, nanoseconds: f64) -> Self {
        Self { work: nanoseconds.max(BRIEF_SEARCH) / p.length().max(1) as f64, ..Self::FULL }
    }

    /// For so many `squares` in doubles, and with more effort only if that is `affordable`.
    pub(crate) fn simple_roots(squares: f64, affordable: bool) -> Self {
        let effort = if affordable { Self::FULL.effort } else { Self::FULL.effort.fixed() };
        Self {
            work: squares * effort.nanoseconds(),
            clusters: Clusters::Ignored,
            effort,
            ..Self::FULL
        }
    }
}

/// The outcome of a search.
pub(crate) struct Search {
    pub(crate) found: Found,
    /// Whether it ended because the allowed work was used up.
    pub(crate) is_exhausted: bool,
    pub(super) leaves: Vec<leaves::Square>,
}

/// A search in progress.
struct Tree<'a> {
    p: &'a Polynomial,
    subdivision: Subdivision,
    allowance: Allowance,
    goal: Goal,
    /// How the circles around a cluster are followed.
    sampling: Sampling,
    driver: &'a Driver<'a>,
    pending: Vec<Component>,
    /// The number of groups so far.
    groups: usize,
    /// The isolated discs around noisy squares, and how many such squares have none.
    noisy: Vec<Annulus>,
    failures: u32,
    work: f64,
    stop: Option<Stop>,
    leaves: Vec<leaves::Square>,
}

/// What became of one quarter of a square.
enum Outcome {
    Resolved(Resolved, Option<leaves::Square>),
    Open(Cell),
    Noisy(Square),
    Stopped(Stop),
}

/// Isolates the roots of an extent.
pub(crate) fn search(extent: &Extent, allowance: Allowance, driver: &Driver) -> Search {
    Tree::new(extent, allowance, driver).run()
}

/// [`search`], where the extent seems to have so many `roots` in one cluster.
pub(crate) fn search_cluster(
    extent: &Extent,
    roots: u64,
    allowance: Allowance,
    driver: &Driver,
) -> Search {
    let mut tree = Tree::new(extent, allowance, driver);
    // A circle that fails is tried again after each few halvings, so only the first is followed far.
    tree.sampling = Sampling::around(roots);
    tree.pending[0].hasten();
    tree.run()
}

/// Isolates the roots of a given disc: at once if it is well isolated, and else as for any region.
pub(crate) fn search_disc(
    p: &Polynomial,
    disc: &Disc,
    allowance: Allowance,
    driver: &Driver,
) -> Found {
    let extent = Extent::bounded(p, &disc.to_region()).expect("a disc is bounded");
    let mut tree = Tree::new(&extent, allowance, driver);
    let (centre, radius) = tree.pending[0].disc();
    let spacing = (centre.upper() / Lower::count(p.degree().max(1))).value();
    let wide = radius.max(spacing.times(Mag::from_f64(WIDENED)));
    let (mut effort, mut runs) = (allowance.effort, 0);
    if let Ok(Verdict::Counted(annulus)) =
        examine(p, (&centre, wide), &mut effort, &mut runs, driver)
    {
        tree.resolve_all(&annulus);
    }
    driver.record(STAGE, runs, effort.bits);
    tree.pending.iter_mut().for_each(Component::hasten);
    tree.run().found
}

/// An annulus around a component, and any group in it, with whether that may be reported.
type Followed = (Annulus, Option<(Isolated, bool)>);

impl<'a> Tree<'a> {
    fn new(extent: &'a Extent, allowance: Allowance, driver: &'a Driver) -> Self {
        let (subdivision, squares) = Subdivision::new(extent);
        Self {
            p: extent.polynomial(),
            subdivision,
            allowance,
            goal: Goal::new(driver),
            sampling: Sampling::BRIEF,
            driver,
            pending: vec![Component::new(squares, allowance.effort, FIRST_WAIT)],
            groups: 0,
            noisy: Vec::new(),
            failures: 0,
            work: 0.0,
            stop: None,
            leaves: Vec::new(),
        }
    }

    /// Searches depth first, a wave of squares at a time.
    fn run(mut self) -> Search {
        let mut is_exhausted = false;
        while !self.pending.is_empty() && self.p.degree() > 0 {
            is_exhausted = self.work > self.allowance.work;
            let outcome = match is_exhausted || self.groups > self.allowance.groups {
                true => Err(Stop::crowded()),
                false => self.wave(),
            };
            if let Err(stop) = outcome {
                self.stop = Some(stop);
                break;
            }
        }
        let found = Found::new(self.subdivision.finish(self.driver), self.stop);
        Search { found, is_exhausted, leaves: self.leaves }
    }

    /// Lets the search go on elsewhere after a step that is short of precision.
    fn tolerate<T>(&mut self, outcome: Result<T, Stop>) -> Result<Option<T>, Stop> {
        match outcome {
            Err(stop @ (Stop::MaxBits | Stop::Undecidable(_))) => {
                self.stop.get_or_insert(stop);
                Ok(None)
            }
            outcome => outcome.map(Some),
        }
    }

    fn wave(&mut self) -> Result<(), Stop> {
        let (mut wave, mut cells) = (Vec::new(), 0);
        while cells < WAVE
            && let Some(component) = self.pending.pop()
        {
            cells += component.cells.len();
            wave.push(component);
        }
        let outcome = self.jump(wave).and_then(|wave| self.subdivide(wave));
        self.sampling = Sampling::BRIEF;
        self.groups = self.subdivision.tidy(self.groups, self.driver);
        self.driver.progress(STAGE, self.groups as u64, 0);
        outcome
    }

    /// The leaf for a square, while leaves are recorded.
    fn leaf(&self, square: &Square, root_free: bool) -> Option<leaves::Square> {
        (self.leaves.len() < self.allowance.leaves).then(|| leaves::Square::new(square, root_free))
    }

    /// Resolves the squares of the last pending component that lie within an annulus.
    fn resolve_all(&mut self, annulus: &Annulus) {
        let Some(component) = self.pending.pop() else { return };
        let mut rest = Vec::new();
        for square in component.into_squares() {
            self.leaves.extend(self.leaf(&square, annulus.count() == 0));
            match self.subdivision.resolve(square, annulus) {
                Ok(resolved) => self.subdivision.record(resolved),
                Err(square) => rest.push(*square),
            }
        }
        self.pending.extend(
            (!rest.is_empty()).then(|| Component::new(rest, self.allowance.effort, FIRST_WAIT)),
        );
    }

    /// An isolated disc around a component, its group after being followed inward, and whether that
    /// may be reported.
    fn follow(&self, component: &Component) -> Result<Option<Followed>, Stop> {
        // A root at a corner must not be near the circle.
        let (centre, radius) = component.disc();
        let Some(annulus) =
            cluster::isolate(self.p, (&centre, radius.scale(1)), self.sampling, self.driver)?
        else {
            return Ok(None);
        };
        let goal = (self.allowance.clusters == Clusters::Accepted).then_some(&self.goal);
        let follow = |mut group: Isolated| {
            cluster::follow(&mut group.lend(), goal, self.driver).map(|done| (group, done))
        };
        let group = annulus.group().map(follow).transpose()?;
        Ok(Some((annulus, group)))
    }

    /// Takes the cluster step in the components that are due for one, and returns those that remain.
    fn jump(&mut self, wave: Vec<Component>) -> Result<Vec<Component>, Stop> {
        let is_due = |part: &Component| {
            self.allowance.clusters != Clusters::Ignored && part.may_be_cluster()
        };
        let (due, mut remaining): (Vec<_>, Vec<_>) = wave.into_iter().partition(is_due);
        let steps =
            self.driver.map(due.len(), 5000.0 * self.p.length() as f64, |i| self.follow(&due[i]));
        for (mut component, step) in due.into_iter().zip(steps) {
            self.work += 64.0 * component.cells[0].effort.nanoseconds();
            let Some(step) = self.tolerate(step)? else { continue };
            let size = component.cells[0].square.exponent();
            let holds = |group: &Isolated| self.subdivision.are_within(component.squares(), group);
            match step {
                Some((annulus, None)) => {
                    self.pending.push(component);
                    self.resolve_all(&annulus);
                }
                Some((_, Some((group, true)))) if holds(&group) => {
                    let leaves: Vec<_> =
                        component.squares().filter_map(|square| self.leaf(square, false)).collect();
                    self.leaves.extend(leaves);
                    self.subdivision.settle(component.into_squares(), group);
                }
                Some((_, Some((group, false)))) if group.ball().radius().exponent() < size - 2 => {
                    let squares = self.subdivision.descend_to(component.into_squares(), &group);
                    remaining.push(Component::new(squares, self.allowance.effort, 2 * FIRST_WAIT));
                }
                _ => {
                    component.postpone();
                    remaining.push(component);
                }
            }
        }
        Ok(remaining)
    }

    /// Examines one square that may meet the region. Returns the models that it took as well.
    fn examine(&self, square: Square, mut effort: Effort) -> (Outcome, Effort, u64) {
        let mut runs = 0;
        let outcome = match examine(self.p, square.disc(), &mut effort, &mut runs, self.driver) {
            Ok(Verdict::Counted(annulus)) => {
                let leaf = self.leaf(&square, annulus.count() == 0);
                match self.subdivision.resolve(square, &annulus) {
                    Ok(resolved) => Outcome::Resolved(resolved, leaf),
                    Err(square) => Outcome::Open(Cell { square: *square, effort }),
                }
            }
            Ok(Verdict::Open) => Outcome::Open(Cell { square, effort }),
            Ok(Verdict::BelowNoise) => Outcome::Noisy(square),
            Err(stop) => Outcome::Stopped(stop),
        };
        (outcome, effort, runs)
    }

    /// Halves the squares, examines the quarters, and queues the components of those left open.
    fn subdivide(&mut self, wave: Vec<Component>) -> Result<(), Stop> {
        let parents: Vec<_> = wave.iter().map(|part| (part.cells.len(), part.history())).collect();
        let cells = wave.into_iter().flat_map(|part| part.cells);
        let mut slots: Vec<_> = cells.map(|cell| (Some(cell), Vec::new())).collect();
        let first = slots.first().and_then(|slot| slot.0.as_ref());
        let cost =
            first.map_or(0.0, |cell| 4.0 * cell.effort.nanoseconds() * self.p.length() as f64);
        self.driver.for_each(&mut slots, cost, |(cell, outcomes)| {
            let Some(Cell { square, effort }) = cell.take() else { return };
            let quarters = self.subdivision.quarters(square).into_iter();
            let wanted = quarters.filter_map(|quarter| self.subdivision.dismiss(quarter));
            outcomes.extend(wanted.map(|quarter| self.examine(quarter, effort)));
        });
        let (mut slots, mut total, mut bits) = (slots.into_iter(), 0, 0);
        for (count, history) in parents {
            let mut open = Vec::new();
            for (outcome, effort, runs) in slots.by_ref().take(count).flat_map(|slot| slot.1) {
                self.work += runs as f64 * effort.nanoseconds();
                (total, bits) = (total + runs, bits.max(effort.bits));
                match outcome {
                    Outcome::Open(cell) => open.push(cell),
                    Outcome::Resolved(resolved, leaf) => {
                        self.leaves
                            .extend(leaf.filter(|_| self.leaves.len() < self.allowance.leaves));
                        self.subdivision.record(resolved);
                    }
                    Outcome::Noisy(square) => {
                        let rescued = self.rescue(square);
                        self.tolerate(rescued)?;
                    }
                    Outcome::Stopped(stop) => _ = self.tolerate::<()>(Err(stop))?,
                }
            }
            self.pending.extend(Component::regroup(open, history));
        }
        self.driver.record(STAGE, total, bits);
        Ok(())
    }

    /// Resolves a square whose values are only noise, by an isolated disc around it.
    fn rescue(&mut self, square: Square) -> Result<(), Stop> {
        self.leaves.extend(self.leaf(&square, false));
        let (centre, radius) = square.disc();
        let known =
            self.noisy.iter().rev().take(WAVE).find(|annulus| annulus.covers(centre, radius.up()));
        let mut annulus = known.cloned();
        if annulus.is_none()
            && self.allowance.clusters != Clusters::Ignored
            && self.failures < MOST_FAILURES
        {
            annulus = cluster::surround(self.p, (centre, radius), self.driver)?;
            self.noisy.extend(annulus.clone());
        }
        let resolved = annulus.and_then(|annulus| self.subdivision.resolve(square, &annulus).ok());
        self.failures += u32::from(resolved.is_none());
        let failure = || Stop::undecidable("the values are too uncertain to isolate the roots");
        resolved.map(|resolved| self.subdivision.record(resolved)).ok_or_else(failure)
    }
}
