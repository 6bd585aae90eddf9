//! Many roots of a program or a black box: guess them by bisection, and prove them by their number.
//!
//! The quadtree takes the cells that doubles do not resolve, such as those of multiple roots.

use num_complex::Complex64;
use rug::Rational;

use super::finish::Found;
use super::quadtree::{self, Allowance};
use crate::driver::{DOUBLE_DOUBLE, Driver, Need, Rung, Stop};
use crate::guess::bisection::{Bisection, Guesses, Known, Seed, Unresolved};
use crate::guess::cell::{Bounds, Cell, Origin};
use crate::refine::shrink;
use crate::trusted::ball::{AnyBall, Ball, Lower, Mag, Upper};
use crate::trusted::certify::contour::{Contour, Sampling};
use crate::trusted::certify::counted::Counted;
use crate::trusted::certify::cover::Inclusions;
use crate::trusted::certify::newton::Correction;
use crate::trusted::certify::{Extent, Isolated, RootSet};
use crate::trusted::region::Region;
use crate::trusted::source::Polynomial;
use crate::tuning::evaluation::product_nanoseconds;

const STAGE: &str = "proof";
/// About the nanoseconds for each root and each operation of p, where double-doubles prove it.
const WORK_PER_ROOT: f64 = 300.0;
/// In a region with fewer roots, the quadtree costs less than a winding number.
const LEAST_ROOTS: u64 = 16;
/// The box that is searched is wider than the region by this share of its longer side; the first
/// whose sides can be followed.
const MARGINS: [f64; 2] = [0.002_113, 0.017_39];
/// The box in a circle, as the share of each side that is cut from the square around it.
const INSET_OF_CIRCLE: f64 = 0.15;
/// The box around all the roots has its size squared up to this many times.
const SQUARINGS: usize = 8;
/// A search that misses roots is repeated around them, up to this many times in all.
const ROUNDS: usize = 3;
/// The cost of the proof is judged by so many roots.
const PROBES: usize = 8;
/// After a stop, roots are proved one by one for about so many operations in all.
const FINISHING_OPERATIONS: u64 = 100_000;

/// Why bisection gives no roots.
pub(super) enum Declined {
    /// The quadtree is the better way, or the only one.
    Unsuited,
    /// It takes more than the allowed work.
    Exhausted,
}

/// A box around an extent, or around all the roots.
pub(super) struct Frame<'a> {
    extent: Option<&'a Extent>,
    search: Bisection<'a>,
    cell: Cell,
}

/// The roots that are found so far. One marked `true` stands for its conjugate as well.
#[derive(Default)]
struct Partial {
    guesses: Guesses,
    corrections: Vec<(Correction, bool)>,
    groups: Vec<(Isolated, bool)>,
}

fn bounds(contour: &Contour) -> Bounds {
    let [re, im] = contour.ranges().map(|range| range.map(|x| x.to_f64()));
    Bounds { low: Complex64::new(re[0], im[0]), high: Complex64::new(re[1], im[1]) }
}

/// Whether its values are as sharp as the precision makes them.
fn is_suited(p: &Polynomial) -> bool {
    p.degree() > 0 && !p.is_uncertain() && !p.has_fixed_precision()
}

fn midpoint(ball: &AnyBall) -> Complex64 {
    ball.to_wide().in_units(0)
}

impl<'a> Frame<'a> {
    /// `None` unless doubles count enough roots around the extent, and no more than are allowed.
    pub(super) fn around(extent: &'a Extent, allowance: Allowance) -> Option<Self> {
        let (p, mut bounds) = (extent.polynomial(), bounds(extent.contour()));
        if !is_suited(p) {
            return None;
        }
        let side = bounds.diagonal().re.max(bounds.diagonal().im);
        let mirrored = p.is_real()
            && bounds.low.im <= side * MARGINS[1]
            && bounds.high.im >= -side * MARGINS[1];
        if mirrored {
            let height = bounds.high.im.max(-bounds.low.im);
            (bounds.low.im, bounds.high.im) = (-height, height);
        }
        let search = Bisection { p, mirrored, round: 0 };
        let around = |margin| bounds.widened(Complex64::new(1.1, 1.0) * side * margin);
        let cell =
            MARGINS.iter().find_map(|margin| Cell::new(around(margin), &mut search.tracer()))?;
        let counts = LEAST_ROOTS..=p.degree().min(allowance.groups as u64 / 2);
        counts.contains(&cell.count).then_some(Self { extent: Some(extent), search, cell })
    }

    /// `None` unless doubles count as many roots as the degree, within their range.
    pub(super) fn whole(p: &'a Polynomial) -> Option<Self> {
        let search = is_suited(p).then_some(Bisection { p, mirrored: p.is_real(), round: 0 })?;
        let corners =
            std::iter::successors(Some(Complex64::new(4.13, 3.97)), |far| Some(far * far.re));
        let mut cells = corners
            .take(SQUARINGS)
            .filter_map(|far| Cell::new(Bounds { low: -far, high: far }, &mut search.tracer()));
        let cell = cells.find(|cell| cell.count >= p.degree())?;
        (cell.count == p.degree()).then_some(Self { extent: None, search, cell })
    }

    /// About the work that its roots take, as an [`Allowance`] measures it.
    pub(super) fn work(&self) -> f64 {
        (self.cell.count >> u8::from(self.search.mirrored)) as f64 * WORK_PER_ROOT
    }

    /// Whether a good share of its roots seem to be in the extent.
    pub(super) fn is_tight(&self) -> bool {
        let Some(contour) = self.extent.map(Extent::contour) else { return true };
        let whole = bounds(contour);
        let inset =
            if matches!(contour, Contour::Circle { .. }) { INSET_OF_CIRCLE } else { MARGINS[0] };
        let inner = Cell::new(whole.widened(-whole.diagonal() * inset), &mut self.search.tracer());
        inner.is_some_and(|inner| inner.count >= self.cell.count / 8)
    }

    /// The roots of the extent, which come close to `tolerance` where that is cheap.
    pub(super) fn isolate(
        self,
        tolerance: Lower,
        allowance: Allowance,
        driver: &Driver,
    ) -> Result<Found, Declined> {
        let (p, region, mut partial) =
            (self.search.p, self.extent.and_then(Extent::region), Partial::default());
        if self.work() > allowance.work {
            return Err(Declined::Exhausted);
        }
        match self.rounds(tolerance, allowance, &mut partial, driver) {
            Ok(outcome) => outcome.map(|set| Found::new(set, None)),
            Err(_) if driver.check().is_ok() => Err(Declined::Unsuited),
            Err(stop) => {
                let driver = &driver.finishing();
                let set = partial.singly(p, driver).restricted(region, driver);
                Ok(Found::new(set, Some(stop)))
            }
        }
    }

    fn rounds(
        self,
        tolerance: Lower,
        allowance: Allowance,
        partial: &mut Partial,
        driver: &Driver,
    ) -> Result<Result<RootSet, Declined>, Stop> {
        let (p, bounds, count) = (self.search.p, self.cell.bounds, self.cell.count);
        let counted = match self.extent {
            Some(extent) if count < p.degree() => {
                let sampling = Sampling::new(60, count.max(256));
                Counted::by_winding(extent, [bounds.low, bounds.high], sampling, driver)?
            }
            extent => Some(Counted::plane(p, extent.and_then(Extent::region))),
        };
        let Some(counted) = counted else { return Ok(Err(Declined::Unsuited)) };
        let mut first = Some(self.cell);
        for round in 0..ROUNDS {
            let search = Bisection { round, ..self.search };
            let Some(cell) = first.take().or_else(|| Cell::new(bounds, &mut search.tracer()))
            else {
                break;
            };
            search.search((cell, partial.known()), allowance.work, &mut partial.guesses, driver)?;
            let roots = (partial.guesses.seeds.len() as u64) << u8::from(search.mirrored);
            driver.reserve(Need::Isolation { roots, modelled: 0, real: search.mirrored })?;
            if !(partial.guesses.work <= allowance.work
                && partial.correct(p, tolerance, allowance, driver)?
                && partial.resolve(&search, allowance, driver)?)
            {
                return Ok(Err(Declined::Exhausted));
            } else if partial.count() >= counted.count() {
                break;
            }
        }
        Ok(counted.cover(&partial.corrections, &partial.groups, driver)?.ok_or(Declined::Unsuited))
    }
}

impl Partial {
    /// Each ball with its count, and whether it is paired.
    fn balls(&self) -> impl Iterator<Item = (&AnyBall, u64, bool)> {
        let simple =
            self.corrections.iter().map(|(correction, paired)| (correction.point(), 1, *paired));
        simple
            .chain(self.groups.iter().map(|(group, paired)| (group.ball(), group.count(), *paired)))
    }

    fn count(&self) -> u64 {
        self.balls().map(|(_, count, paired)| count << u8::from(paired)).sum()
    }

    fn known(&self) -> Known {
        let both = |(ball, count, paired): (&AnyBall, u64, bool)| {
            [Some((midpoint(ball), count)), paired.then(|| (midpoint(ball).conj(), count))]
        };
        self.balls().flat_map(both).flatten().collect()
    }

    /// Turns the seeds into corrections, unless that is more work than is allowed.
    fn correct(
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
                    self.guesses.unresolved.push(Unresolved { origin, bounds, count: 1 });
                    continue;
                };
                self.corrections.push((correction, seed.paired));
            }
        }
        self.guesses.seeds = Vec::new();
        Ok(true)
    }

    /// Turns the unresolved cells into groups, unless that is more work than is allowed.
    fn resolve(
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
    fn singly(mut self, p: &Polynomial, driver: &Driver) -> RootSet {
        let most = (FINISHING_OPERATIONS / p.length().max(1)) as usize;
        self.corrections.truncate(most);
        let seeds = self.guesses.seeds.iter().take(most - self.corrections.len());
        self.corrections.extend(seeds.map(|seed| {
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
