//! Weyl's quadtree. See `proofs/quadtree.md`.
//!
//! The invariant: each root of the region is in a pending square or in a group that is found. For
//! a real polynomial, that holds for the root or its conjugate, whichever is not below the axis.

use super::cell::{Cell, Verdict, examine};
use super::cluster;
use super::cluster::Step;
use super::component::Component;
use super::distinct::{distinct, upper};
use super::goal::Goal;
use super::squares::Square;
use crate::driver::{Driver, Stop};
use crate::limits::MAX_DEGREE;
use crate::trusted::ball::{AnyBall, Ball};
use crate::trusted::certify::Isolated;
use crate::trusted::certify::boundary::{Outline, Place};
use crate::trusted::source::{Evaluate, Polynomial};

const STAGE: &str = "quadtree";
/// About this many squares are halved at once. It is fixed, so that threads change nothing.
const WAVE: usize = 256;
/// After this many noisy squares that no isolated disc surrounds, no more are tried.
const MOST_FAILURES: u32 = 4;

/// What a search may do.
#[derive(Clone, Copy)]
pub(super) struct Allowance {
    /// The most runs of the evaluator, each weighted by its effort in nanoseconds an operation.
    pub(super) work: f64,
    /// The most groups that are kept.
    pub(super) groups: usize,
    /// Whether it may do more than examine squares one by one.
    pub(super) clusters: bool,
    /// The most leaves that are recorded.
    pub(super) squares: usize,
}

impl Allowance {
    pub(super) const FULL: Self =
        Self { work: f64::INFINITY, groups: 2 * MAX_DEGREE, clusters: true, squares: 0 };
}

/// What a search has proved.
#[derive(Default)]
pub(super) struct Findings {
    /// Disjoint groups. Of two conjugate groups of a real polynomial, only the upper is listed.
    pub(super) groups: Vec<Isolated>,
    /// Why the groups may not hold every root of the region.
    pub(super) stop: Option<Stop>,
    /// Whether that is because the allowed work is used up.
    pub(super) exhausted: bool,
    pub(super) squares: Vec<Square>,
}

/// A search in progress.
pub(super) struct Tree<'a> {
    pub(super) p: &'a Polynomial,
    pub(super) outline: Option<&'a Outline>,
    pub(super) goal: &'a Goal,
    pub(super) allowance: Allowance,
    pub(super) driver: &'a Driver<'a>,
}

#[derive(Default)]
struct State {
    pending: Vec<Component>,
    findings: Findings,
    /// The groups around noisy squares.
    blurred: Vec<Isolated>,
    failures: u32,
    work: f64,
}

impl State {
    /// Lets the search go on elsewhere after a step that is short of precision.
    fn tolerate<T>(&mut self, outcome: Result<T, Stop>) -> Result<Option<T>, Stop> {
        match outcome {
            Err(stop @ (Stop::MaxBits | Stop::Undecidable(_))) => {
                self.findings.stop.get_or_insert(stop);
                Ok(None)
            }
            outcome => outcome.map(Some),
        }
    }
}

impl Tree<'_> {
    /// Searches the squares of `start`, depth first.
    pub(super) fn search(&self, start: Component) -> Findings {
        let mut state = State { pending: vec![start], ..State::default() };
        while !state.pending.is_empty() {
            if let Err(stop) = self.wave(&mut state) {
                state.findings.stop = Some(stop);
                break;
            }
        }
        let mut findings = state.findings;
        findings.groups = distinct(findings.groups, |group| group, |_, _| ());
        findings
    }

    fn wave(&self, state: &mut State) -> Result<(), Stop> {
        let too_many = state.findings.groups.len() > self.allowance.groups;
        if too_many || state.work > self.allowance.work {
            state.findings.exhausted = !too_many;
            return Err(Stop::Undecidable("there are too many roots to visit one by one".into()));
        }
        let (mut wave, mut cells) = (Vec::new(), 0);
        while cells < WAVE
            && let Some(component) = state.pending.pop()
        {
            cells += component.cells.len();
            wave.push(component);
        }
        let mut found = Vec::new();
        let outcome = self
            .jump(wave, &mut found, state)
            .and_then(|wave| self.subdivide(wave, &mut found, state));
        let found = found.into_iter().map(|group| upper(group, self.p.is_real())).collect();
        state.findings.groups.extend(distinct(found, |group| group, |_, _| ()));
        self.driver.progress(STAGE, state.findings.groups.len() as u64, 0);
        outcome
    }

    /// Takes the cluster step in the components that are due for one, and returns those that remain.
    fn jump(
        &self,
        wave: Vec<Component>,
        found: &mut Vec<Isolated>,
        state: &mut State,
    ) -> Result<Vec<Component>, Stop> {
        let (due, mut remaining): (Vec<_>, Vec<_>) =
            wave.into_iter().partition(|part| self.allowance.clusters && part.may_be_cluster());
        let step = |i: usize| cluster::step(self.p, &due[i], self.goal, self.driver);
        let steps = self.driver.map(due.len(), 5000.0 * self.p.length() as f64, step);
        for (mut component, step) in due.into_iter().zip(steps) {
            state.work += 64.0 * component.cells[0].effort.nanoseconds();
            match state.tolerate(step)? {
                Some(Step::Stay) => {
                    component.postpone();
                    remaining.push(component);
                }
                Some(Step::Jump(next)) => remaining.push(next),
                Some(Step::Settle(group)) => {
                    component
                        .cells
                        .iter()
                        .for_each(|cell| self.leaf(&component, cell, group.is_none(), state));
                    found.extend(group.map(|group| *group));
                }
                None => {}
            }
        }
        Ok(remaining)
    }

    /// Whether a disc, or its mirror image for a real polynomial, may meet the region.
    fn is_wanted(&self, ball: &AnyBall) -> bool {
        let meets = |ball: &AnyBall| {
            self.outline.is_none_or(|outline| outline.place(ball, None) != Some(Place::Outside))
        };
        meets(ball) || self.p.is_real() && meets(&ball.conj())
    }

    /// Halves the squares, examines the quarters, and queues the components of those left open.
    fn subdivide(
        &self,
        mut wave: Vec<Component>,
        found: &mut Vec<Isolated>,
        state: &mut State,
    ) -> Result<(), Stop> {
        for component in &mut wave {
            component.halve();
            if self.p.is_real() {
                component.keep_upper_half();
            }
        }
        let cells: Vec<(&Component, Cell)> =
            wave.iter().flat_map(|part| part.cells.iter().map(move |cell| (part, *cell))).collect();
        let cost = cells.first().map_or(0.0, |first| first.1.effort.nanoseconds());
        let verdicts = self.driver.map(cells.len(), cost * self.p.length() as f64, |i| {
            let (component, mut cell) = cells[i];
            let ((centre, radius), mut runs) = (component.grid.cover(cell.at, cell.at), 0);
            let verdict = self.is_wanted(&centre.widen(radius).into()).then(|| {
                examine(self.p, (&centre, radius), &mut cell.effort, &mut runs, self.driver)
            });
            (cell, verdict, runs)
        });
        let bits = verdicts.iter().map(|verdict| verdict.0.effort.bits).max().unwrap_or(0);
        self.driver.record(STAGE, verdicts.iter().map(|verdict| verdict.2).sum(), bits);
        let mut verdicts = verdicts.into_iter();
        for component in &wave {
            let mut open = Vec::new();
            for (cell, verdict, runs) in verdicts.by_ref().take(component.cells.len()) {
                state.work += runs as f64 * cell.effort.nanoseconds();
                match state.tolerate(verdict.transpose())?.flatten() {
                    Some(Verdict::Open) => open.push(cell),
                    Some(Verdict::Empty) => self.leaf(component, &cell, true, state),
                    Some(Verdict::Root(root)) => {
                        self.leaf(component, &cell, false, state);
                        found.push(*root);
                    }
                    Some(Verdict::BelowNoise) => {
                        self.leaf(component, &cell, false, state);
                        let group = self.rescue(component, &cell, state);
                        found.extend(state.tolerate(group)?.flatten());
                    }
                    None => {}
                }
            }
            state.pending.extend(component.regroup(&open));
        }
        Ok(())
    }

    /// A new group that has all the roots of a noisy square, if one is needed.
    fn rescue(
        &self,
        component: &Component,
        cell: &Cell,
        state: &mut State,
    ) -> Result<Option<Isolated>, Stop> {
        let (centre, radius) = component.grid.cover(cell.at, cell.at);
        let ball = centre.widen(radius).into();
        if state.blurred.iter().rev().take(WAVE).any(|group| group.owns(&ball)) {
            return Ok(None);
        }
        if self.allowance.clusters
            && state.failures < MOST_FAILURES
            && let Some(annulus) = cluster::surround(self.p, (&centre, radius), self.driver)?
        {
            state.blurred.extend(annulus.group());
            return Ok(annulus.group());
        }
        state.failures += 1;
        Err(Stop::Undecidable("the values are too uncertain to isolate the roots".into()))
    }

    fn leaf(&self, component: &Component, cell: &Cell, root_free: bool, state: &mut State) {
        if state.findings.squares.len() < self.allowance.squares {
            state.findings.squares.push(Square::new(&component.grid, cell, root_free));
        }
    }
}
