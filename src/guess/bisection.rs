//! A point near each root in a box, from values alone and in time linear in their number.
//!
//! Cells are cut through the mean of their roots until each has one. Its power sum then starts
//! Newton's iteration.

use num_complex::Complex64;

use super::aberth::scatter;
use super::cell::{Bounds, Cell, Origin, Tracer};
use super::seed::{Centre, Seed, Seeker, Unresolved, newton};
use crate::driver::{DOUBLE, DOUBLE_DOUBLE, Driver, Stop};
use crate::trusted::source::Polynomial;

const STAGE: &str = "bisection";
/// One thread makes this many cuts in a cell before its parts are shared out again.
const CUTS_PER_TASK: usize = 1024;
/// A cell with more roots than this is shared out after one cut.
const ROOTS_PER_TASK: u64 = 256;
/// So many tasks are taken at once. It is fixed, so that threads change nothing.
const WAVE: usize = 64;
/// A cell is given up after this many lines that cannot be followed.
const TRIES: usize = 3;
/// Several roots are tried as one after a step that is this share.
const CLUSTER_STEP: f64 = 1e-3;
/// A cell is cut only if it is this many times the resolution.
const SMALLEST: f64 = 256.0;
/// Roots that stay together for this many cuts are tried as a cluster.
const PATIENCE: u32 = 3;

/// What a search has met so far.
#[derive(Default)]
pub(crate) struct Guesses {
    pub(crate) seeds: Vec<Seed>,
    pub(crate) centres: Vec<Centre>,
    pub(crate) unresolved: Vec<Unresolved>,
    /// About the nanoseconds that it took, for each operation of p.
    pub(crate) work: f64,
}

/// Roots that need no guess, with their multiplicities.
pub(crate) type Known = Vec<(Complex64, u64)>;

struct Task {
    origin: Origin,
    cell: Cell,
    known: Known,
    /// For how many cuts its roots have stayed together.
    together: u32,
    /// Whether they are seen not to be one multiple root.
    are_apart: bool,
}

/// How a box is searched.
#[derive(Clone, Copy)]
pub(crate) struct Bisection<'a> {
    pub(crate) p: &'a Polynomial,
    pub(crate) driver: &'a Driver<'a>,
    /// Whether p is real and the box symmetric, so that the roots below the axis are left out.
    pub(crate) mirrored: bool,
    /// How many searches have gone before. Each cuts elsewhere, and follows the sides more closely.
    pub(crate) round: usize,
}

impl<'a> Bisection<'a> {
    pub(crate) fn tracer(&self) -> Tracer<'a> {
        Tracer::new(self.p, 0.1 / (1 << (3 * self.round)) as f64, self.driver)
    }

    /// Adds guesses at the roots of a cell that are not known, until they have taken `most_work`.
    pub(crate) fn search(
        &self,
        (cell, known): (Cell, Known),
        most_work: f64,
        guesses: &mut Guesses,
    ) -> Result<(), Stop> {
        let driver = self.driver;
        let total = cell.count >> u8::from(self.mirrored);
        let mut pending =
            vec![Task { origin: Origin(None), cell, known, together: 0, are_apart: false }];
        while !pending.is_empty() && guesses.work <= most_work {
            let wave = pending.drain(pending.len().saturating_sub(WAVE)..);
            let mut wave: Vec<_> = wave.map(|task| (vec![task], Guesses::default())).collect();
            let cost = 300.0 * (total.min(ROOTS_PER_TASK) * self.p.length()) as f64;
            driver.for_each(&mut wave, cost, |(tasks, found)| self.work(tasks, found));
            for (tasks, found) in wave {
                pending.extend(tasks);
                guesses.seeds.extend(found.seeds);
                guesses.centres.extend(found.centres);
                guesses.unresolved.extend(found.unresolved);
                guesses.work += found.work;
            }
            driver.check()?;
            driver.progress(STAGE, total.min(guesses.seeds.len() as u64), total);
        }
        Ok(())
    }

    /// Goes on with some tasks for a while, depth first.
    fn work(&self, tasks: &mut Vec<Task>, found: &mut Guesses) {
        let (tracer, driver) = (&mut self.tracer(), self.driver);
        let cuts = if tasks[0].cell.count > ROOTS_PER_TASK { 1 } else { CUTS_PER_TASK };
        for _ in (0..cuts).take_while(|_| driver.check().is_ok()) {
            let Some(task) = tasks.pop() else { break };
            tracer.origin = task.origin;
            self.advance(task, tasks, found, tracer);
        }
        found.work += tracer.work();
        for (runs, bits) in tracer.runs.into_iter().zip([DOUBLE, DOUBLE_DOUBLE]).filter(|x| x.0 > 0)
        {
            driver.record(STAGE, runs, bits);
        }
    }

    /// Finds the root of a cell, or puts smaller cells in its place.
    fn advance(&self, task: Task, tasks: &mut Vec<Task>, found: &mut Guesses, tracer: &mut Tracer) {
        let Task { origin, cell, known, together, mut are_apart } = task;
        let seeker = Seeker { p: self.p, driver: self.driver, mirrored: self.mirrored };
        let (centroid, height) = (cell.centroid(), origin.point().im);
        if let Some(seed) = seeker.seed(&cell, centroid, tracer) {
            return found.seeds.extend(seed);
        }
        let is_due = cell.count > 1 && together % PATIENCE == PATIENCE - 1;
        let limit = is_due.then(|| newton((self.p, cell.count), &cell, centroid, tracer)).flatten();
        let whole = Unresolved { origin, bounds: cell.bounds, count: cell.count };
        if let Some((z, step)) = limit.filter(|_| !are_apart)
            && step <= CLUSTER_STEP * cell.bounds.depth(z)
        {
            match seeker.plain_point(whole).or_else(|| seeker.centre(whole, z)) {
                Some(centre) => return found.centres.extend(centre),
                None => are_apart = true,
            }
        }
        let zoomed =
            limit.and_then(|limit| zoom(&cell, limit, tracer)).map(|inner| [Some(inner), None]);
        let Some(parts) = zoomed.or_else(|| self.halves(&cell, centroid, tracer)) else {
            if let Some(centre) = seeker.plain_point(whole) {
                return found.centres.extend(centre);
            }
            return match self.recentred(&cell, tracer) {
                Some(cell) => {
                    let (origin, together) = (tracer.origin, PATIENCE - 1);
                    tasks.push(Task { origin, cell, known, together, are_apart })
                }
                None => found.unresolved.push(whole),
            };
        };
        for part in parts.into_iter().flatten() {
            let is_inside =
                |root: &&(Complex64, u64)| part.bounds.depth(root.0 - origin.point()) >= 0.0;
            let known: Known = known.iter().filter(is_inside).copied().collect();
            let is_left_out = self.mirrored && height + part.bounds.high.im < 0.0;
            if part.count > known.iter().map(|root| root.1).sum::<u64>() && !is_left_out {
                let (together, are_apart) =
                    if part.count == cell.count { (together + 1, are_apart) } else { (0, false) };
                tasks.push(Task { origin, cell: part, known, together, are_apart });
            }
        }
    }

    /// The same cell in double-doubles, unless it is in those already. It moves the tracer's origin.
    fn recentred(&self, cell: &Cell, tracer: &mut Tracer) -> Option<Cell> {
        let (Bounds { low, high }, centre) = (cell.bounds, cell.bounds.centre());
        let centre = if low.im < 0.0 && 0.0 < high.im { centre.re.into() } else { centre };
        tracer.origin.0.replace(centre).is_none().then_some(())?;
        Cell::new(Bounds { low: low - centre, high: high - centre }, tracer)
            .filter(|finer| finer.count > 0)
    }

    /// The parts on either side of a line near the mean of the roots.
    fn halves(
        &self,
        cell: &Cell,
        mean: Complex64,
        tracer: &mut Tracer,
    ) -> Option<[Option<Cell>; 2]> {
        let (low, diagonal) = (cell.bounds.low, cell.bounds.diagonal());
        let vertical = diagonal.re > diagonal.im;
        let [start, side, mean] = [low, diagonal, mean].map(|z| if vertical { z.re } else { z.im });
        if side < SMALLEST * tracer.origin.resolution(low) {
            return None;
        }
        let share = if mean.is_finite() { (mean - start) / side } else { 0.5 };
        (0..TRIES).find_map(|tried| {
            // The mean of evenly spaced roots is often a root, so the line keeps a little aside.
            let aside = scatter((start.to_bits() % 997) as usize + tried + TRIES * self.round).re;
            let toward = if cell.count == 1 { 0.2_f64.copysign(0.5 - share) } else { 0.0 };
            let share = (share + toward).clamp(0.2, 0.8) + aside * 0.05 * (tried + 1) as f64;
            let position = start + side * share;
            let is_near_axis = !vertical && position.abs() < side / 32.0;
            let position = if is_near_axis { -side * (2.0 + aside) / 64.0 } else { position };
            cell.cut(vertical, position, tracer).map(|parts| parts.map(Some))
        })
    }
}

/// A far smaller cell around the end of a step, if that has all the roots of a cell.
fn zoom(cell: &Cell, (z, step): (Complex64, f64), tracer: &mut Tracer) -> Option<Cell> {
    let half = (2.0 * step).max(SMALLEST / 4.0 * tracer.origin.resolution(z));
    let inner =
        (4.0 * half < cell.bounds.depth(z)).then(|| Cell::new(Bounds::around(z, half), tracer));
    inner?.filter(|inner| inner.count == cell.count)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::driver::with_driver;

    #[test]
    fn a_later_round_looks_only_for_the_roots_that_are_missing() {
        let p: Polynomial = "p = x; repeat 12 { p = p^2 + i }; p".parse().unwrap();
        let search = |round, known: Known| {
            with_driver(|driver| {
                let (search, mut guesses) =
                    (Bisection { p: &p, driver, mirrored: false, round }, Guesses::default());
                let cell =
                    Cell::new(Bounds::around(Complex64::new(0.1, 0.2), 3.0), &mut search.tracer());
                search.search((cell.unwrap(), known), f64::INFINITY, &mut guesses).unwrap();
                Known::from_iter(
                    guesses
                        .seeds
                        .iter()
                        .map(|seed| (Complex64::new(seed.point.re.hi, seed.point.im.hi), 1)),
                )
            })
        };
        let mut known = search(0, Vec::new());
        assert_eq!(known.len(), 4096);
        let missing = known.swap_remove(100).0;
        let found = search(1, known);
        assert!(found.len() == 1 && (found[0].0 - missing).norm() < 1e-9, "{found:?}");
    }
}
