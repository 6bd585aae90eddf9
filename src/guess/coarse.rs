//! Start points that lie among the roots, found from coarse to fine.
//!
//! From afar, each sweep of Aberth's iteration moves n points by about 1/n of the way. A few
//! charges that each stand for many roots move that much faster. So they settle first, and are then
//! split in two again and again, each time with only a short way to go.

use std::f64::consts::TAU;

use num_complex::Complex64;

use super::aberth::{Iterates, scatter};
use super::sums::Repulsion;
use super::tree::Layout;
use crate::driver::{Driver, Stop};

/// The first level has at least this many charges, and fewer than twice as many.
const FIRST_CHARGES: usize = 8;
/// Charges that still drift after this many sweeps are on their way into a cluster.
const MOST_SWEEPS: usize = 40;
/// The sweeps of the last level, and the most of any other.
const FINEST_SWEEPS: f64 = 4.0;
const COARSEST_SWEEPS: f64 = 10.0;
/// A charge has no pole to stop at, and swings about its place. So a level ends with shorter steps.
const LAST_SHARES: [f64; 2] = [0.45, 0.25];
/// No step is longer than this many extents of its charge.
const LONGEST_STEP: f64 = 2.0;

/// Points that each stand for `weight` roots around them.
pub(super) struct Charges {
    pub(super) points: Vec<Complex64>,
    pub(super) weight: f64,
    /// Whether they have come from afar to where the roots are.
    pub(super) has_arrived: bool,
    /// For each point, about the vector from one end of its roots to the other.
    pub(super) extents: Vec<Complex64>,
}

/// p′/p at each charge, without the part of the roots that no charge stands for;
/// `None` if the search is not worth going on with.
pub(super) type Field = Result<Option<Vec<Complex64>>, Stop>;

impl Charges {
    /// On a circle around the points, with a weight that halves down to at most `finest`.
    fn around(points: &[Complex64], finest: f64) -> Self {
        let total = points.len() as f64;
        let mut count = total / finest;
        while count >= 2.0 * FIRST_CHARGES as f64 {
            count /= 2.0;
        }
        let count = (count.ceil() as usize).max(FIRST_CHARGES);
        let centre = points.iter().sum::<Complex64>() / total;
        let mut distances: Vec<f64> = points.iter().map(|z| (z - centre).norm_sqr()).collect();
        let radius =
            distances.select_nth_unstable_by(points.len() * 3 / 4, f64::total_cmp).1.sqrt();
        let on_circle =
            |k| centre + Complex64::from_polar(radius, 0.4 + TAU * k as f64 / count as f64);
        Self {
            points: (0..count).map(on_circle).collect(),
            weight: total / count as f64,
            has_arrived: false,
            extents: Vec::new(),
        }
    }

    fn measure(&mut self, driver: &Driver) {
        // Along a curve, the two nearest points are one on either side.
        let extent =
            |[a, b]: [Complex64; 2]| if (a * b.conj()).re < 0.0 { (a - b) / 2.0 } else { a };
        self.extents = Layout::new(&self.points, driver)
            .neighbours(&self.points, driver)
            .into_iter()
            .map(extent)
            .collect();
    }

    /// Moves every charge by the `share` of its step, and returns the steps.
    ///
    /// The field of the other charges cancels that of their roots, so what is left of p′/p points
    /// at a charge's own.
    fn sweep(
        &mut self,
        share: f64,
        field: &mut impl FnMut(&Self) -> Field,
        driver: &Driver,
    ) -> Field {
        self.measure(driver);
        let all = Vec::from_iter(0..self.points.len());
        let Some(mut steps) = field(self)? else { return Ok(None) };
        let sums = Repulsion::default().sums(&self.points, &all, driver)?;
        for (i, step) in steps.iter_mut().enumerate() {
            let (full, extent) = ((*step / self.weight - sums[i]).inv(), self.extents[i].norm());
            *step = if full.is_finite() { full } else { scatter(i) * extent };
            self.points[i] -= *step * share * (LONGEST_STEP * extent / step.norm()).min(1.0);
        }
        Ok(Some(steps))
    }

    /// Sweeps until half of the charges have turned back, and says whether they did.
    fn arrive(
        &mut self,
        field: &mut impl FnMut(&Self) -> Field,
        driver: &Driver,
    ) -> Result<bool, Stop> {
        let mut trails = vec![(Complex64::ZERO, false); self.points.len()];
        for _ in 0..MOST_SWEEPS {
            let Some(steps) = self.sweep(1.0, field, driver)? else { break };
            for ((last, has_turned), step) in trails.iter_mut().zip(steps) {
                (*last, *has_turned) = (step, *has_turned || (step * last.conj()).re < 0.0);
            }
            if 2 * trails.iter().filter(|trail| trail.1).count() >= trails.len() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn split(&mut self) {
        let halves =
            self.points.iter().zip(&self.extents).enumerate().flat_map(|(i, (z, extent))| {
                let offset = extent * (0.25 + 0.05 * scatter(i));
                [z - offset, z + offset]
            });
        (self.points, self.weight) = (halves.collect(), self.weight / 2.0);
    }

    /// `total` points, each charge's along its extent. For a `real` polynomial, a charge off the
    /// axis gives half of its weight to its mirror image, and one along the axis lies on it.
    fn dissolve(&self, total: usize, real: bool) -> Iterates {
        let (mut points, mut placed) = (Vec::with_capacity(total), 0);
        for (i, (&z, &extent)) in self.points.iter().zip(&self.extents).enumerate() {
            let is_last = i + 1 == self.points.len();
            let due =
                if is_last { total } else { (self.weight * (i + 1) as f64) as usize } - placed;
            let is_near = z.im.abs() < 0.4 * extent.norm();
            let flatten = real && is_near && extent.im.abs() < 0.5 * extent.re.abs();
            let paired = real && !flatten;
            let count = due >> u8::from(paired);
            points.extend((0..count).map(|k| {
                let along = k as f64
                    + 0.5
                    + 0.3 * scatter(placed + k)
                    + 0.25 * f64::from(paired) * z.im.signum() * extent.re.signum();
                let point = z + extent * (along / count as f64 - 0.5);
                (if flatten { point.re.into() } else { point }, paired)
            }));
            placed += count << u8::from(paired);
        }
        if placed < total {
            let lowest = self.points.iter().min_by(|a, b| a.im.abs().total_cmp(&b.im.abs()));
            points.extend(lowest.map(|z| (z.re.into(), false)));
        }
        Iterates::new(points)
    }
}

/// As many points as `rough` has, spread as the roots are to within groups of `finest`. `None` if
/// the first charges find no rest.
pub(super) fn spread(
    rough: &[Complex64],
    (real, finest): (bool, f64),
    mut field: impl FnMut(&Charges) -> Field,
    driver: &Driver,
) -> Result<Option<Iterates>, Stop> {
    let mut charges = Charges::around(rough, finest);
    if !charges.arrive(&mut field, driver)? {
        return Ok(None);
    }
    charges.has_arrived = true;
    loop {
        // Coarse levels are cheap, and what they get wrong is slow to mend.
        let levels_left = (charges.weight / finest).log2().ceil().max(0.0);
        let sweeps =
            (FINEST_SWEEPS * 1.5_f64.powf(levels_left)).round().min(COARSEST_SWEEPS) as usize;
        for share in std::iter::repeat_n(1.0, sweeps - LAST_SHARES.len()).chain(LAST_SHARES) {
            if charges.sweep(share, &mut field, driver)?.is_none() {
                return Ok(None);
            }
        }
        charges.measure(driver);
        if charges.weight <= finest {
            return Ok(Some(charges.dissolve(rough.len(), real)));
        }
        charges.split();
    }
}
