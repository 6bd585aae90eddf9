//! Guesses for ill-conditioned roots, by regenerating the secular form (Bini and Robol, 2014).
//!
//! The iteration runs in doubles; only the values of p at the nodes take many bits. Points outside
//! the group being solved are divided out as if they were roots. A cluster gets a frame of its own,
//! centred on it and scaled to it, and is solved the same way.

use super::aberth::{Iterates, Role};
use super::clusters::{Group, RESOLUTION};
use super::frame::{Frame, Task};
use super::recentre::Local;
use super::weierstrass::DISTANCE_RANGE;
use super::{Guess, absolute, clusters};
use crate::driver::{Driver, Stop};
use crate::trusted::algebra::Exact;
use crate::trusted::ball::{AnyBall, Arithmetic, Ball, Mag, Upper, WideBall};
use crate::trusted::certify::corrections::Corrector;

pub(super) const STAGE: &str = "secular";
/// One frame takes points whose moduli span this many bits.
const BAND: i64 = 160;
/// A point is done when noise moves its root by less than this, relative to its size.
const SHARP: f64 = 1.0 / (1_u64 << 46) as f64;
/// A cluster that is wider than this, relative to its centre, stays in its frame. Until it is solved
/// it blurs the form of those it leaves, so a frame of many points keeps any that doubles resolve.
const WIDE: [f64; 2] = [1.0 / 16384.0, 4.0 * RESOLUTION];
const MANY_POINTS: usize = 100;

struct Search<'a> {
    p: &'a Exact,
    corrector: &'a Corrector<'a>,
    driver: &'a Driver<'a>,
    fixed: &'a [(AnyBall, bool)],
    found: Vec<Guess>,
    tasks: Vec<Task>,
}

/// Improves the points `rough`, given the points `fixed` at all other roots. A point marked `true`
/// stands for its conjugate as well. The polynomial has no multiple root and no root at 0.
pub(crate) fn improve(
    corrector: &Corrector,
    fixed: &[(AnyBall, bool)],
    rough: &[Guess],
    driver: &Driver,
) -> Result<Vec<Guess>, Stop> {
    let points = rough.iter().map(|guess| (guess.point.to_wide().mid(), guess.paired)).collect();
    let p = corrector.exact();
    let mut search = Search { p, corrector, driver, fixed, found: Vec::new(), tasks: Vec::new() };
    search.push(Task { centre: None, points, mirrored: false });
    while let Some(task) = search.tasks.pop() {
        search.solve(task)?;
    }
    Ok(search.found)
}

impl Search<'_> {
    /// Queues a task, cut at its widest gaps into bands that doubles can hold.
    fn push(&mut self, mut task: Task) {
        let size = |point: &(WideBall, bool)| point.0.upper().exponent();
        task.points.sort_by_key(size);
        let queued = self.tasks.len();
        while let Some(largest) = task.points.last().map(size) {
            let first = task.points.partition_point(|point| size(point) < largest - BAND);
            let gap = |&i: &usize| size(&task.points[i]) - size(&task.points[i - 1]);
            let cut = if first == 0 {
                0
            } else {
                (first..task.points.len()).rev().max_by_key(gap).unwrap_or(first)
            };
            let band =
                Task { centre: task.centre.clone(), points: task.points.split_off(cut), ..task };
            // Outer bands go first: their errors perturb the forms of inner ones, not the reverse.
            self.tasks.insert(queued, band);
        }
    }

    fn frame(&self, task: Task) -> Frame {
        let sizes = task.points.iter().map(|point| point.0.upper().exponent());
        let unit = sizes
            .clone()
            .max()
            .unwrap_or(0)
            .midpoint(sizes.min().unwrap_or(0))
            .clamp(-1 << 30, 1 << 30);
        let iterates = Iterates::new(
            task.points.iter().map(|(point, paired)| (point.in_units(unit), *paired)),
        );
        let leading = self.p.terms()[self.p.terms().len() - 1].to_ball(&WideBall::ZERO);
        let mut constant = leading.scale(unit * self.p.top() as i64);
        let (mut others, mut horizon) = (Vec::new(), Mag::INFINITY);
        let origin = task.centre.clone().map(AnyBall::from);
        let offset = |point: &AnyBall| {
            origin.as_ref().map_or_else(|| point.to_wide(), |origin| point.offset_from(origin))
        };
        let mut add = |point: &AnyBall| {
            let offset = offset(point);
            if offset.upper().exponent() < unit + DISTANCE_RANGE {
                others.push(offset.in_units(unit));
            } else {
                horizon = horizon.min(offset.upper().value());
                constant = (constant * -offset.scale(-unit)).mid();
            }
        };
        let found = self.found.iter().map(|guess| (guess.point.clone(), guess.paired));
        for (point, paired) in
            self.fixed.iter().cloned().chain(found).chain(self.tasks.iter().flat_map(Task::each))
        {
            add(&point);
            if paired {
                add(&point.conj());
            }
        }
        if task.mirrored {
            task.each().for_each(|(point, _)| add(&point.conj()));
        }
        let outline = |other: &Task| {
            let centre = absolute(other.centre.as_ref(), WideBall::ZERO);
            let radius =
                other.points.iter().map(|point| point.0.upper()).fold(Upper::ZERO, Upper::max);
            (
                offset(&centre).in_units(unit),
                radius.scale(-unit).to_f64(),
                other.points.len() as f64,
            )
        };
        let unsolved = self
            .tasks
            .iter()
            .map(outline)
            .filter(|task| task.0.is_finite() && task.1.is_finite())
            .collect();
        Frame {
            centre: task.centre,
            mirrored: task.mirrored,
            unit,
            iterates,
            others,
            horizon,
            unsolved,
            constant,
        }
    }

    fn solve(&mut self, task: Task) -> Result<(), Stop> {
        let mut frame = self.frame(task);
        // Each round gains some 50 bits, and a frame resolves 24 bits for each of its points.
        let rounds = 30 + frame.iterates.points.len() / 2;
        let mut slopes = Vec::new();
        let mut patience = 0;
        for round in 0..=rounds {
            let count = frame.iterates.points.len();

            let mut spacing = clusters::nearest(&frame.all_points(), count, self.driver)?;
            frame.iterates.free_duplicate_mirrors(&mut spacing);
            let mut gone = vec![false; count];
            for i in frame.iterates.movers() {
                let (z, paired) =
                    (frame.iterates.points[i], frame.iterates.roles[i] == Role::Leader);
                let size = z.l1_norm().max(spacing[i].min(1.0) * RESOLUTION);
                if frame.iterates.errors[i] <= SHARP * size && spacing[i] >= RESOLUTION * size
                    || round == rounds
                {
                    gone[i..=i + usize::from(paired)].fill(true);
                    let gap = Mag::from_f64(spacing[i]).scale(frame.unit).min(frame.horizon);
                    let slope = slopes.get(i).copied();
                    self.found.push(Guess {
                        point: frame.absolute(z),
                        paired: paired || frame.mirrored,
                        gap,
                        slope,
                    });
                }
            }
            frame.retire(&gone);
            let spacing: Vec<f64> = (0..count).filter(|&i| !gone[i]).map(|i| spacing[i]).collect();
            let mut gone = vec![false; spacing.len()];
            let mut groups =
                clusters::groups(&frame.all_points(), &spacing, frame.centre.is_some());
            // A mirror image goes with its original.
            groups.retain(|group| group.centre.im > 0.0 || !frame.is_mirrored(group));
            let mut batch = 1;
            while !groups.is_empty() {
                let mut next = groups.split_off(groups.len().saturating_sub(batch));
                next.retain(|group| {
                    (group.unresolved || round >= patience)
                        && !group.members.iter().any(|&i| gone[i])
                });
                let locals = self
                    .driver
                    .map(next.len(), 1e5, |i| frame.examine(self.p, &next[i], self.driver));
                for (group, local) in next.iter().zip(locals) {
                    if !group.members.iter().any(|&i| gone[i])
                        && !self.split_off(&mut frame, group, local?, &mut gone)
                    {
                        patience = 2 * round + 1;
                    }
                }
                batch *= 2;
            }
            frame.retire(&gone);
            if frame.iterates.points.is_empty() {
                break;
            }
            let (degree, left) = (self.p.top() as u64, frame.iterates.points.len() as u64);
            self.driver.progress(STAGE, degree - left, degree);
            if round == 0 {
                frame.spread(self.corrector, self.driver)?;
            }
            slopes = frame.regenerate(self.p, self.driver)?;
        }
        Ok(())
    }

    /// Makes a task of a group that is a tight cluster, marks its points and their mirrors as gone,
    /// and returns `true`. The points of a wide cluster only jump to it.
    fn split_off(
        &mut self,
        frame: &mut Frame,
        group: &Group,
        local: Option<Local>,
        gone: &mut [bool],
    ) -> bool {
        let Some(local) = local else { return false };
        let (mirrored, offsets) = (frame.is_mirrored(group), &local.offsets);
        let middle = frame.absolute(group.centre).to_mp();
        let moved = group.centre + local.centre.minus(&middle).to_wide().in_units(frame.unit);
        let radius =
            offsets.iter().map(|offset| offset.in_units(frame.unit).l1_norm()).fold(0.0, f64::max);
        let least = WIDE[usize::from(gone.len() >= MANY_POINTS)];
        let wide = !group.unresolved && !local.is_nested() && radius > least * moved.l1_norm();
        if wide && 4.0 * radius > group.radius {
            return false;
        }
        for (&i, offset) in group.members.iter().zip(offsets) {
            if !mirrored {
                frame.iterates.release(i);
            }
            let point = moved + offset.in_units(frame.unit);
            frame.iterates.points[i] = point;
            gone[i] = !wide;
            if let Some(twin) = frame.iterates.twin(i) {
                (frame.iterates.points[twin], gone[twin]) = (point.conj(), !wide);
            }
        }
        if wide {
            return false;
        } else if local.is_sharp {
            self.found.extend(local.guesses(mirrored || frame.mirrored));
            return true;
        }
        let images = [Some(moved), mirrored.then(|| moved.conj())];
        frame.unsolved.extend(
            images.into_iter().flatten().map(|centre| (centre, radius, offsets.len() as f64)),
        );
        let points = offsets.iter().map(|&offset| (offset, false)).collect();
        self.push(Task {
            centre: Some(local.centre),
            points,
            mirrored: mirrored || frame.mirrored,
        });
        true
    }
}
