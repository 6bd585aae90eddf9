//! Many roots of a program or a black box: guess them by bisection, and prove them by their number.
//!
//! The quadtree takes the cells that doubles do not resolve, such as those of multiple roots.

mod partial;

use num_complex::Complex64;

use self::partial::Partial;
use super::finish::Found;
use super::quadtree::Allowance;
use crate::driver::{Driver, Need, Stop};
use crate::guess::bisection::Bisection;
use crate::guess::cell::{Bounds, Cell};
use crate::limits::MAX_DEGREE;
use crate::trusted::ball::Lower;
use crate::trusted::certify::contour::{Contour, Sampling};
use crate::trusted::certify::counted::Counted;
use crate::trusted::certify::{Extent, RootSet};
use crate::trusted::region::Region;
use crate::trusted::source::Polynomial;

/// About the nanoseconds for each root and each operation of p, where double-doubles prove it.
pub(super) const WORK_PER_ROOT: f64 = 300.0;
/// In a region with fewer roots, the quadtree costs less than a winding number.
const LEAST_ROOTS: u64 = 16;
/// The box that is searched is wider than the region by this share of its longer side; the first
/// whose sides can be followed.
const MARGINS: [f64; 2] = [0.002_113, 0.017_39];
/// The box in a circle, as the share of each side that is cut from the square around it.
const INSET_OF_CIRCLE: f64 = 0.15;
/// A box within the region is followed for no more nodes than this.
const BRIEF_NODES: usize = 4096;
/// The box around all the roots has its size squared up to this many times.
const SQUARINGS: usize = 8;
/// Each eighth of the sides of a box may take this many runs, and one for so many of all the roots,
/// which would otherwise be found instead.
const LEAST_RUNS: u64 = 256;
const ROOTS_PER_RUN: u64 = 64;
/// A search that misses roots is repeated around them, up to this many times in all.
const ROUNDS: usize = 3;

/// Why bisection gives no roots.
pub(super) enum Declined {
    /// The quadtree is the better way, or the only one.
    Unsuited,
    /// It takes more than the allowed work.
    Exhausted,
}

/// A box around the extent of a region, or around all the roots.
pub(super) struct Frame<'a> {
    region: Option<&'a Region>,
    extent: Option<&'a Extent>,
    search: Bisection<'a>,
    cell: Cell,
}

fn bounds(contour: &Contour) -> Bounds {
    let [re, im] = contour.ranges().map(|range| range.map(|x| x.to_f64()));
    Bounds { low: Complex64::new(re[0], im[0]), high: Complex64::new(re[1], im[1]) }
}

impl<'a> Frame<'a> {
    /// Whether the values of p are as sharp as the precision makes them.
    pub(super) fn suits(p: &Polynomial) -> bool {
        p.degree() > 0 && !p.is_uncertain() && !p.has_fixed_precision()
    }

    /// `None` unless doubles count enough roots around the extent, and no more than are allowed.
    pub(super) fn around(
        extent: &'a Extent,
        allowance: Allowance,
        driver: &'a Driver,
    ) -> Option<Self> {
        let (p, mut bounds) = (extent.polynomial(), bounds(extent.contour()));
        if !Self::suits(p) {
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
        let search = Bisection { p, driver, mirrored, round: 0 };
        let around = |margin| bounds.widened(Complex64::new(1.1, 1.0) * side * margin);
        let cell =
            MARGINS.iter().find_map(|margin| Cell::new(around(margin), &mut search.tracer()))?;
        let counts = LEAST_ROOTS..=p.degree().min(allowance.groups as u64 / 2);
        counts.contains(&cell.count).then_some(Self {
            region: extent.region(),
            extent: Some(extent),
            search,
            cell,
        })
    }

    /// `None` unless doubles count as many roots as the degree, within their range.
    pub(super) fn whole(
        p: &'a Polynomial,
        region: Option<&'a Region>,
        driver: &'a Driver,
    ) -> Option<Self> {
        let search =
            Self::suits(p).then_some(Bisection { p, driver, mirrored: p.is_real(), round: 0 })?;
        let corners =
            std::iter::successors(Some(Complex64::new(4.13, 3.97)), |far| Some(far * far.re));
        let mut cells = corners
            .take(SQUARINGS)
            .filter_map(|far| Cell::new(Bounds { low: -far, high: far }, &mut search.tracer()));
        let cell = cells.find(|cell| cell.count >= p.degree())?;
        (cell.count == p.degree()).then_some(Self { region, extent: None, search, cell })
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
        let mut tracer = self.search.tracer();
        tracer.most_nodes = BRIEF_NODES;
        let inner = Cell::new(whole.widened(-whole.diagonal() * inset), &mut tracer);
        inner.is_some_and(|inner| inner.count >= self.cell.count / 8)
    }

    /// The roots of the extent, which come close to `tolerance` where that is cheap.
    pub(super) fn isolate(self, tolerance: Lower, allowance: Allowance) -> Result<Found, Declined> {
        let driver = self.search.driver;
        let (p, region, mut partial) = (self.search.p, self.region, Partial::default());
        if self.work() > allowance.work {
            return Err(Declined::Exhausted);
        }
        match self.rounds(tolerance, allowance, &mut partial) {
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
    ) -> Result<Result<RootSet, Declined>, Stop> {
        let driver = self.search.driver;
        let (p, bounds, count) = (self.search.p, self.cell.bounds, self.cell.count);
        let counted = match self.extent {
            Some(extent) if count < p.degree() => {
                let sampling = Sampling::new(
                    60,
                    LEAST_RUNS + p.degree().min(MAX_DEGREE as u64) / ROOTS_PER_RUN,
                );
                Counted::by_winding(extent, [bounds.low, bounds.high], sampling, driver)?
            }
            _ => Some(Counted::plane(p, self.region)),
        };
        let Some(counted) = counted else { return Ok(Err(Declined::Unsuited)) };
        let mut first = Some(self.cell);
        for round in 0..ROUNDS {
            let search = Bisection { round, ..self.search };
            let Some(cell) = first.take().or_else(|| Cell::new(bounds, &mut search.tracer()))
            else {
                break;
            };
            search.search((cell, partial.known(p)), allowance.work, &mut partial.guesses)?;
            let roots = (partial.guesses.seeds.len() as u64) << u8::from(search.mirrored);
            driver.reserve(Need::Isolation { roots, modelled: 0, real: search.mirrored })?;
            partial.confirm(p, driver)?;
            if !(partial.guesses.work <= allowance.work
                && partial.correct(p, tolerance, allowance, driver)?
                && partial.resolve(&search, allowance, driver)?)
            {
                return Ok(Err(Declined::Exhausted));
            } else if partial.count(p) >= counted.count() {
                break;
            }
        }
        Ok(counted.cover(&partial.corrections, &partial.groups, driver)?.ok_or(Declined::Unsuited))
    }
}
