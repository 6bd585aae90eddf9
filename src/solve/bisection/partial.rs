//! From the guesses of bisection to balls that each hold some roots.

use crate::driver::{DOUBLE_DOUBLE, Driver, Rung, Stop, lambda};
use crate::guess::bisection::{Bisection, Guesses, Known};
use crate::guess::cell::{Bounds, Origin};
use crate::guess::seed::{Centre, Seed, Unresolved};
use crate::refine::shrink;
use crate::solve::quadtree::{self, Allowance};
use crate::trusted::ball::{AnyBall, Ball, Lower, Mag, Upper};
use crate::trusted::certify::contour::{Annulus, LocalModel};
use crate::trusted::certify::cover::Inclusions;
use crate::trusted::certify::newton::Correction;
use crate::trusted::certify::{Extent, Isolated, RootSet};
use crate::trusted::region::Region;
use crate::trusted::source::Polynomial;
use crate::tuning::Effort;
use crate::tuning::evaluation::product_nanoseconds;
use num_complex::Complex64;
use rug::Rational;

const STAGE: &str = "proof";
/// The cost of the proof is judged by so many roots.
const PROBES: usize = 8;
/// After a stop, roots are proved one by one for about so many operations in all.
const FINISHING_OPERATIONS: u64 = 100_000;

/// The roots that are found so far. One marked `true` stands for its conjugate as well.
#[derive(Default)]
pub(super) struct Partial {
    pub(super) guesses: Guesses,
    pub(super) corrections: Vec<(Correction, bool)>,
    pub(super) groups: Vec<(Isolated, bool)>,
}

fn midpoint(ball: &AnyBall) -> Complex64 {
    ball.to_wide().in_units(0)
}

impl Partial {
    /// Each ball with its count, and whether it is paired.
    fn balls(&self, p: &Polynomial) -> impl Iterator<Item = (&AnyBall, u64, bool)> {
        let simple = self
            .corrections
            .iter()
            .map(|(correction, paired)| (correction.point(), correction.power_in(p), *paired));
        simple
            .chain(self.groups.iter().map(|(group, paired)| (group.ball(), group.count(), *paired)))
    }

    pub(super) fn count(&self, p: &Polynomial) -> u64 {
        self.balls(p).map(|(_, count, paired)| count << u8::from(paired)).sum()
    }

    pub(super) fn known(&self, p: &Polynomial) -> Known {
        let both = |(ball, count, paired): (&AnyBall, u64, bool)| {
            [Some((midpoint(ball), count)), paired.then(|| (midpoint(ball).conj(), count))]
        };
        self.balls(p).flat_map(both).flatten().collect()
    }

    /// Turns the seeds into corrections, unless that is more work than is allowed.
    pub(super) fn correct(
        &mut self,
        p: &Polynomial,
        tolerance: Lower,
        allowance: Allowance,
        driver: &Driver,
    ) -> Result<bool, Stop> {
        let seeds = &self.guesses.seeds;
        let (mut work, stride) = (0.0, seeds.len() / PROBES + 1);
        for seed in seeds.iter().step_by(stride).filter(|_| allowance.work.is_finite()) {
            work += stride as f64 * correction(p, seed, tolerance, driver)?.1;
            if work > allowance.work {
                return Ok(false);
            }
        }
        self.corrections.reserve_exact(seeds.len());
        // The results are taken over piece by piece, so that they are not all held twice.
        for seeds in seeds.chunks(1 << 14) {
            let found = driver.map(seeds.len(), 100.0 * p.length() as f64, |i| {
                correction(p, &seeds[i], tolerance, driver)
            });
            for (seed, found) in seeds.iter().zip(found) {
                let Some(correction) = found?.0 else {
                    let (origin, bounds) = (
                        Origin(Some(Complex64::new(seed.point.re.hi, seed.point.im.hi))),
                        Bounds::around(
                            Complex64::new(seed.point.re.lo, seed.point.im.lo),
                            seed.room,
                        ),
                    );
                    self.guesses.unresolved.push(Unresolved {
                        origin,
                        bounds,
                        count: seed.divisor(p).1,
                    });
                    continue;
                };
                self.corrections.push((correction, seed.paired));
            }
        }
        self.guesses.seeds = Vec::new();
        Ok(true)
    }

    /// Turns the centres into groups, or else into unresolved cells.
    pub(super) fn confirm(&mut self, p: &Polynomial, driver: &Driver) -> Result<(), Stop> {
        let centres = std::mem::take(&mut self.guesses.centres);
        let found = driver
            .map(centres.len(), 3000.0 * p.length() as f64, |i| cluster(p, &centres[i], driver));
        for (centre, found) in centres.iter().zip(found) {
            match found? {
                Some(group) => self.groups.push((group, centre.paired)),
                None => self.guesses.unresolved.push(centre.cell),
            }
        }
        Ok(())
    }

    /// Turns the unresolved cells into groups, unless that is more work than is allowed.
    pub(super) fn resolve(
        &mut self,
        search: &Bisection,
        allowance: Allowance,
        driver: &Driver,
    ) -> Result<bool, Stop> {
        let cells = std::mem::take(&mut self.guesses.unresolved);

        let total = cells.iter().map(|cell| cell.count).sum::<u64>() as f64;
        let found = driver.map(cells.len(), 1e4 * search.p.length() as f64, |i| {
            let work = allowance.work * cells[i].count as f64 / total;
            let mut groups = Vec::new();
            let ended =
                add_groups(search, cells[i], Allowance { work, ..allowance }, &mut groups, driver);
            (groups, ended)
        });
        let mut outcome = Ok(true);
        for (groups, ended) in found {
            self.groups.extend(groups);
            outcome = outcome.and_then(|is_done| Ok(ended? && is_done));
        }
        outcome
    }

    /// Some of the roots, each proved without the others.
    pub(super) fn singly(mut self, p: &Polynomial, driver: &Driver) -> RootSet {
        let most = (FINISHING_OPERATIONS / p.length().max(1)) as usize;
        self.corrections.truncate(most);
        let seeds = self.guesses.seeds.iter().take(most - self.corrections.len());
        self.corrections.extend(seeds.map(|seed| {
            let p = seed.divisor(p).0;
            let second = match Correction::in_double_doubles(p, &seed.point).target() {
                AnyBall::Short(target) => target,
                AnyBall::Long(_) => seed.point,
            };
            (Correction::in_double_doubles(p, &second), seed.paired)
        }));
        let set = Inclusions::of_corrections(p, &self.corrections, driver).isolate_singly(driver);
        set.with_groups(self.groups.into_iter().map(|group| group.0), driver)
    }
}

/// A correction near a seed whose disc is small beside its room, if Newton's iteration gives one,
/// and the work that it took.
fn correction(
    p: &Polynomial,
    seed: &Seed,
    tolerance: Lower,
    driver: &Driver,
) -> Result<(Option<Correction>, f64), Stop> {
    const MOST_STEPS: u32 = 6;
    let p = seed.divisor(p).0;
    let mut point = AnyBall::from(seed.point);
    let (room, mut steps, mut work) = (Mag::from_f64(seed.room).down(), 0, 0.0);
    // Balls lose about a bit in each operation at worst. Beyond that, the point is a pole.
    let most_bits = p.length().saturating_mul(4).saturating_add(2048);
    let found = driver.climb(STAGE, DOUBLE_DOUBLE, |bits| {
        let correction = match &point {
            AnyBall::Short(point) if bits <= DOUBLE_DOUBLE => {
                Correction::in_double_doubles(p, point)
            }
            _ => Correction::at(p, &point.to_mp().with_bits(bits).mid(), bits),
        };
        work += 3.0 * product_nanoseconds(bits);
        let step = correction.step();
        let share = step.upper() * Upper::count(p.degree()) / room;
        let is_noise = step.radius().scale(4) > step.lower();
        let has_digits = (step.upper() * share).scale(4) < tolerance * point.lower();
        if share.scale(8) < Mag::ONE && (has_digits || is_noise || steps > 0) {
            return Ok(Rung::Done(Some(correction)));
        } else if steps == MOST_STEPS || u64::from(bits) > most_bits {
            return Ok(Rung::Done(None));
        } else if is_noise {
            return Ok(Rung::Double);
        }
        (point, steps) = (correction.target().mid(), steps + 1);
        Ok(Rung::Bits(bits))
    })?;
    Ok((found, work))
}

/// The group around a centre, if one Taylor model proves it.
fn cluster(p: &Polynomial, centre: &Centre, driver: &Driver) -> Result<Option<Isolated>, Stop> {
    /// The disc of the model is wider by so many bits. That gives the group a gap.
    const WIDER: i64 = 8;
    let (point, count) = (&centre.point, centre.cell.count);
    if centre.radius.is_zero() {
        return Ok(Isolated::at_point(p, point, count));
    }
    let depth = point.upper().log2() - centre.radius.log2();
    let mut effort = Effort::new(count as usize + 1);
    effort.bits = lambda(p.length(), depth * count as f64, depth / 4.0).min(driver.max_bits());
    let test = |model: &LocalModel| Annulus::within(model, Mag::two_to(-WIDER), count);
    let decided =
        LocalModel::decide(p, (point, centre.radius.scale(WIDER)), &mut effort, driver, test);
    let mut group = match decided {
        Err(Stop::MaxBits) => None,
        decided => decided?.ok().and_then(|annulus| annulus.group()),
    };
    group.iter_mut().for_each(|group| _ = group.lend().pin());
    Ok(group)
}

/// Adds the groups of a cell by the quadtree, unless that is more work than is allowed.
fn add_groups(
    search: &Bisection,
    Unresolved { origin, bounds, count }: Unresolved,
    allowance: Allowance,
    groups: &mut Vec<(Isolated, bool)>,
    driver: &Driver,
) -> Result<bool, Stop> {
    /// A simple root is refined to this many bits of its gap, so that it is plainly in the box or not.
    const BITS: i64 = 40;
    let exact = |x: f64| Rational::from_f64(x).unwrap_or_default();
    let [re, im] = [|z: Complex64| z.re, |z: Complex64| z.im].map(|part| {
        [bounds.low, bounds.high].map(|z| exact(part(origin.point())) + exact(part(z)))
    });
    let region = Region::rectangle(&re[0], &re[1], &im[0], &im[1]).ok();
    let Some(extent) = region.and_then(|region| Extent::bounded(search.p, &region)) else {
        return Ok(true);
    };
    let outcome = quadtree::search_cluster(&extent, count, allowance, driver);
    let mut stop = outcome.found.stop;
    for mut group in outcome.found.set.into_groups() {
        if group.is_simple() && stop.is_none() {
            let target = group.gap().scale(-BITS).value();
            stop = shrink(&mut group.lend(), target, driver).err();
        }
        let offset = group.ball().offset_from(&origin.plus(Complex64::ZERO).into()).in_units(0);
        if bounds.depth(offset) >= 0.0 && !(search.mirrored && group.is_below_axis()) {
            let paired = search.mirrored && group.ball().imaginary_part().excludes_zero();
            groups.push((group, paired));
        }
    }
    stop.filter(|_| !outcome.is_exhausted).map_or(Ok(!outcome.is_exhausted), Err)
}
