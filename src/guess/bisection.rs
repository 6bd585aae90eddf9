//! A point near each root in a box, from values alone and in time linear in their number.
//!
//! Cells are cut through the mean of their roots until each has one. Its power sum then starts
//! Newton's iteration.

use num_complex::Complex64;

use super::aberth::scatter;
use super::cell::{Bounds, Cell, Origin, Tracer};
use super::multiple;
use crate::driver::{DOUBLE, DOUBLE_DOUBLE, Driver, Stop};
use crate::trusted::answer::Goal;
use crate::trusted::ball::{Ball, DdBall, Mag, MpBall};
use crate::trusted::certify::Isolated;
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
const NEWTON_STEPS: usize = 8;
/// Newton's iteration ends with a step that is this share of the room around the root.
const LAST_STEP: f64 = 1e-6;
/// Several roots are tried as one after a step that is this share.
const CLUSTER_STEP: f64 = 1e-3;
/// Up to so many roots are centred as quickly as they are tried at a point.
const FEW_ROOTS: u64 = 4;
/// A cell is cut only if it is this many times the resolution.
const SMALLEST: f64 = 256.0;
/// Roots that stay together for this many cuts are tried as a cluster.
const PATIENCE: u32 = 3;

/// A point near a simple root of p, or of one of its known factors.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Seed {
    pub(crate) point: DdBall,
    /// No other root seems to be nearer than this.
    pub(crate) room: f64,
    /// Whether it stands for its conjugate as well.
    pub(crate) paired: bool,
    /// The known factor of p that it is a simple root of, if it is a multiple root of p.
    pub(crate) factor: Option<u8>,
}

impl Seed {
    /// What it is a simple root of, and the power of that in p.
    pub(crate) fn divisor<'a>(&self, p: &'a Polynomial) -> (&'a Polynomial, u64) {
        self.factor.map(|i| &p.factors()[usize::from(i)]).map_or((p, 1), |(f, power)| (f, *power))
    }
}

/// A point that seems to have the roots of a cell well within `radius`, or on it if that is 0.
pub(crate) struct Centre {
    pub(crate) point: MpBall,
    pub(crate) radius: Mag,
    pub(crate) paired: bool,
    /// Their box.
    pub(crate) cell: Unresolved,
}

/// A box whose roots double-doubles do not part.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Unresolved {
    pub(crate) origin: Origin,
    pub(crate) bounds: Bounds,
    pub(crate) count: u64,
}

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
        let (centroid, height) = (cell.centroid(), origin.point().im);
        if let Some(seed) = self.seed(&cell, centroid, tracer) {
            return found.seeds.extend(seed);
        }
        let is_due = cell.count > 1 && together % PATIENCE == PATIENCE - 1;
        let limit = is_due.then(|| newton((self.p, cell.count), &cell, centroid, tracer)).flatten();
        let whole = Unresolved { origin, bounds: cell.bounds, count: cell.count };
        if let Some((z, step)) = limit.filter(|_| !are_apart)
            && step <= CLUSTER_STEP * cell.bounds.depth(z)
        {
            match self.plain_point(whole).or_else(|| self.centre(whole, z)) {
                Some(centre) => return found.centres.extend(centre),
                None => are_apart = true,
            }
        }
        let zoomed =
            limit.and_then(|limit| zoom(&cell, limit, tracer)).map(|inner| [Some(inner), None]);
        let Some(parts) = zoomed.or_else(|| self.halves(&cell, centroid, tracer)) else {
            if let Some(centre) = self.plain_point(whole) {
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

    /// The offset of the only root of a cell, and whether it stands for its conjugate as well. `None` if
    /// its conjugate stands for it.
    fn oriented(&self, origin: Origin, bounds: &Bounds, z: Complex64) -> Option<(Complex64, bool)> {
        let height = origin.point().im;
        // A root of a real polynomial that is alone with its conjugate is that conjugate.
        let is_real = self.mirrored && height == 0.0 && bounds.depth(z.conj()) > 0.0;
        let (z, paired) = (if is_real { z.re.into() } else { z }, self.mirrored && !is_real);
        (!paired || height + z.im > 0.0).then_some((z, paired))
    }

    /// The simple root of p or of a known factor that is all that a cell holds, if Newton's iteration
    /// finds one. `None` within if it is left out.
    fn seed(&self, cell: &Cell, start: Complex64, tracer: &mut Tracer) -> Option<Option<Seed>> {
        let (origin, mut factors) = (tracer.origin, self.p.factors().iter().zip(0..=u8::MAX));
        let (f, factor) = match cell.count {
            1 => (self.p, None),
            count => factors.find(|known| known.0.1 == count).map(|((f, _), i)| (f, Some(i)))?,
        };
        let (z, step) = newton((f, 1), cell, start, tracer)?;
        let room = cell.bounds.depth(z);
        let seed = |(z, paired)| Seed { point: origin.plus(z), room, paired, factor };
        (step <= (LAST_STEP * room).max(origin.resolution(z)))
            .then(|| self.oriented(origin, &cell.bounds, z).map(seed))
    }

    /// The point of a cell with the fewest digits, if all its roots are there. `None` within if it is left
    /// out. It is tried where the roots are many or around 0, so that nothing else finds them quickly.
    fn plain_point(&self, cell: Unresolved) -> Option<Option<Centre>> {
        let (origin, middle) = (cell.origin.point(), cell.origin.point() + cell.bounds.centre());
        let rounded = |bits: i32| {
            let unit = f64::from(2 + middle.l1_norm().log2() as i32 - bits).exp2();
            Complex64::new((middle.re / unit).round(), (middle.im / unit).round()) * unit
        };
        let z = std::iter::once(Complex64::ZERO)
            .chain((0..40).map(rounded))
            .find(|z| cell.bounds.depth(z - origin) > 0.0)?;
        let point = MpBall::from_f64(z.re, z.im, DOUBLE);
        let is_due = cell.count > FEW_ROOTS || cell.count > 1 && z == Complex64::ZERO;
        Isolated::at_point(self.p, is_due.then_some(&point)?, cell.count)?;
        let paired = self.mirrored && z.im != 0.0;
        Some((!paired || z.im > 0.0).then_some(Centre { point, radius: Mag::ZERO, paired, cell }))
    }

    /// The centre of the roots of a cell, if they seem to be one multiple root near `z`. `None` within
    /// if they are left out.
    fn centre(&self, cell: Unresolved, z: Complex64) -> Option<Option<Centre>> {
        let (start, room) = (cell.origin.plus(z), Mag::from_f64(cell.bounds.depth(z)));
        // A root at 0 has no digits to be followed to.
        (cell.bounds.depth(-cell.origin.point()) < 0.0).then_some(())?;
        let oriented = self.oriented(cell.origin, &cell.bounds, z);
        let start = oriented.map_or(start, |(z, _)| cell.origin.plus(z)).to_mp();
        let radius = multiple::final_radius(start.lower(), &Goal::new(self.driver))
            .scale(-1)
            .min(room.scale(-16));
        let point = multiple::centre(self.p, (start, room), (cell.count, radius), self.driver)?;
        Some(oriented.map(|(_, paired)| Centre { point, radius, paired, cell }))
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

/// Newton's iteration from `z` for a root of f of some multiplicity, for as long as it plainly
/// converges in the cell: the last point, and the length of the step to it.
fn newton(
    (f, multiplicity): (&Polynomial, u64),
    cell: &Cell,
    mut z: Complex64,
    tracer: &mut Tracer,
) -> Option<(Complex64, f64)> {
    let (mut last, mut limit) = (f64::INFINITY, None);
    for taken in 0..NEWTON_STEPS {
        let step = tracer.newton_step(f, z) * multiplicity as f64;
        z -= step;
        let (length, room) = (step.l1_norm(), cell.bounds.depth(z));
        let is_rounding = length <= tracer.origin.resolution(z);
        if room <= 0.0 || length > 0.7 * last && !is_rounding {
            break;
        } else if is_rounding || taken > 0 && length < last / 8.0 {
            limit = Some((z, length));
            if is_rounding || multiplicity == 1 && length < LAST_STEP * room {
                break;
            }
        }
        last = length;
    }
    limit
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
