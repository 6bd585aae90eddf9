//! Balls sorted along an axis, to find those that meet and the gaps between them.
//! See `proofs/cover.md`.
//!
//! The axis is 0.6·Re z + 0.79·Im z. It shortens every distance, and neither a vertical nor a
//! horizontal line of roots is normal to it.

use crate::driver::{Driver, Stop};
use crate::trusted::ball::{AnyBall, Ball, F64Ball, Lower, Mag};
use crate::tuning::evaluation::viewpoint;

/// A gap takes in at least this many neighbours on either side, if they could be the nearest.
const NEIGHBOURS: usize = 6;

/// Covers the roundings of a distance in doubles.
const SHRINK: f64 = 0.999;

/// The interval that a ball covers on the axis, and a rough copy of the ball.
struct Shadow {
    index: usize,
    start: f64,
    end: f64,
    rough: F64Ball,
}

/// The shadows are those of (ball − origin)/2^unit.
pub(crate) struct Sweep {
    origin: Option<AnyBall>,
    unit: i64,
    /// In order of their starts.
    shadows: Vec<Shadow>,
    /// The furthest end of the shadows up to each.
    ends: Vec<f64>,
}

/// A positive lower bound on the distance between two balls, if doubles give one without cancellation.
#[inline]
fn distance(a: F64Ball, b: F64Ball) -> Option<f64> {
    let (apart, radii) = ((a.re - b.re).abs().max((a.im - b.im).abs()), a.rad + b.rad);
    (apart > 2.0 * radii && (1e-290..1e290).contains(&apart)).then_some((apart - radii) * SHRINK)
}

impl Sweep {
    pub(crate) fn new<'b>(balls: impl IntoIterator<Item = &'b AnyBall>, driver: &Driver) -> Self {
        let balls = Vec::from_iter(balls);
        let (origin, unit) = viewpoint(&balls);
        let mut sweep = Self { origin, unit, shadows: Vec::new(), ends: Vec::new() };
        sweep.shadows = driver.map(balls.len(), 40.0, |i| sweep.shadow(balls[i], i));
        driver.sort(&mut sweep.shadows, |a, b| a.start.total_cmp(&b.start));
        let furthest = |end: &mut f64, shadow: &Shadow| {
            *end = end.max(shadow.end);
            Some(*end)
        };
        sweep.ends = sweep.shadows.iter().scan(f64::NEG_INFINITY, furthest).collect();
        sweep
    }

    fn shadow(&self, ball: &AnyBall, index: usize) -> Shadow {
        let offset =
            self.origin.as_ref().map_or_else(|| ball.to_wide(), |origin| ball.offset_from(origin));
        let rough = offset.scale(-self.unit).to_hardware();
        let middle = 0.6 * rough.re + 0.79 * rough.im;
        let reach = (rough.rad + 4.0 * f64::EPSILON * (rough.re.abs() + rough.im.abs())) * 1.001;
        let (start, end) = (middle - reach, middle + reach);
        if (end - start).is_finite() {
            Shadow { index, start, end, rough }
        } else {
            Shadow { index, start: f64::NEG_INFINITY, end: f64::INFINITY, rough }
        }
    }

    /// The indices of all the balls that meet `ball`, and of some that do not.
    pub(crate) fn meeting(&self, ball: &AnyBall) -> impl Iterator<Item = usize> + use<'_> {
        let Shadow { start, end, rough, .. } = self.shadow(ball, 0);
        let later = self.shadows[self.ends.partition_point(|&furthest| furthest < start)..].iter();
        let near = later.take_while(move |other| other.start <= end);
        near.filter(move |other| other.end >= start && distance(rough, other.rough).is_none())
            .map(|other| other.index)
    }

    /// The shadows from `first` on, each with the rounded distance along the axis from `this` to it
    /// and to all that follow it.
    fn later(&self, this: &Shadow, first: usize) -> impl Iterator<Item = (&Shadow, f64)> + use<'_> {
        let end = this.end;
        self.shadows[first..].iter().map(move |other| (other, other.start - end))
    }

    /// [`Self::later`], backward from just before `last`.
    fn earlier(
        &self,
        this: &Shadow,
        last: usize,
    ) -> impl Iterator<Item = (&Shadow, f64)> + use<'_> {
        let start = this.start;
        (0..last).rev().map(move |i| (&self.shadows[i], start - self.ends[i]))
    }

    /// The balls on each side of `ball`, from it outward, with about their distance along the axis.
    pub(crate) fn outward(
        &self,
        ball: &AnyBall,
    ) -> [Box<dyn Iterator<Item = (usize, Mag)> + '_>; 2] {
        let this = self.shadow(ball, 0);
        let middle = self.shadows.partition_point(|other| other.start < this.start);
        let scaled = |(other, along): (&Shadow, f64)| {
            (other.index, Mag::from_f64(if along > 1e-290 { along } else { 0.0 }).scale(self.unit))
        };
        [
            Box::new(self.later(&this, middle).map(scaled)),
            Box::new(self.earlier(&this, middle).map(scaled)),
        ]
    }

    /// For each ball, a lower bound on its distance from all the others. One marked `true` stands
    /// for its conjugate as well, which counts as another.
    pub(crate) fn paired_gaps<'b>(
        balls: impl ExactSizeIterator<Item = (&'b AnyBall, bool)> + Clone,
        driver: &Driver,
    ) -> Result<Vec<Lower>, Stop> {
        let mirrors: Vec<_> = balls.clone().filter(|x| x.1).map(|x| x.0.conj()).collect();
        let count = balls.len();
        Self::gaps(balls.map(|x| x.0).chain(&mirrors), count, driver)
    }

    /// For each of the first `count` balls, a lower bound on its distance from all the others.
    pub(crate) fn gaps<'b>(
        balls: impl IntoIterator<Item = &'b AnyBall>,
        count: usize,
        driver: &Driver,
    ) -> Result<Vec<Lower>, Stop> {
        let balls = &Vec::from_iter(balls);
        let sweep = Self::new(balls.iter().copied(), driver);
        let shadows = &sweep.shadows;
        let positions: Vec<usize> =
            (0..shadows.len()).filter(|&i| shadows[i].index < count).collect();
        let gap = |&position: &usize| {
            let this = &shadows[position];
            let (later, earlier) = (sweep.later(this, position + 1), sweep.earlier(this, position));
            sweep.nearest(balls, this, later).min(sweep.nearest(balls, this, earlier))
        };
        let sorted = driver.map_each(&positions, 256, 150.0, gap)?;
        let mut gaps = vec![Lower::ZERO; count];
        for (position, gap) in positions.into_iter().zip(sorted) {
            gaps[shadows[position].index] = gap;
        }
        Ok(gaps)
    }

    /// A lower bound on the distance from `this` to the balls on one side. Each comes with the
    /// rounded distance along the axis to it and to all that follow it.
    fn nearest<'s>(
        &self,
        balls: &[&AnyBall],
        this: &Shadow,
        side: impl Iterator<Item = (&'s Shadow, f64)>,
    ) -> Lower {
        let (mut rough, mut fine) = (f64::INFINITY, Lower::INFINITY);
        for (seen, (other, along)) in side.enumerate() {
            // Stopping early may give away a factor of 16, and no more.
            if along > 1e-290 && along * if seen < NEIGHBOURS { 1.0 } else { 16.0 } >= rough {
                rough = rough.min(along.min(f64::MAX) * SHRINK);
                break;
            }
            if let Some(apart) = distance(this.rough, other.rough) {
                rough = rough.min(apart);
            } else {
                fine = fine.min(balls[this.index].offset_from(balls[other.index]).lower());
                if fine.is_zero() {
                    break;
                }
                rough = rough.min(fine.value().up().scale(-self.unit).to_f64().max(1e-290));
            }
        }
        fine.min(Mag::from_f64(rough).down().scale(self.unit))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::driver::with_driver;
    use crate::trusted::ball::tests::bounds::exact;

    #[test]
    fn no_distance_is_taken_from_a_difference_that_cancels() {
        // The balls are 0.75·2⁻⁵³ apart, and the sum of their radii rounds to 1 − 2⁻⁵³.
        let ball = |re, rad| F64Ball { re, im: 0.0, rad };
        assert_eq!(distance(ball(0.0, 0.75), ball(1.0, 0.25 - 3.0 * 2_f64.powi(-55))), None);
    }

    #[test]
    fn a_shadow_holds_the_image_of_its_ball() {
        let (mut random, sweep) =
            (fastrand::Rng::with_seed(83), with_driver(|d| Sweep::new([], d)));
        let value = |x: f64| exact(Mag::from_f64(x));
        for round in 0..60 {
            let x = 1.0 + random.f64();
            let (re, im, rad) = [(x, 0.0, 0.0), (0.0, x, 0.0), (x, x, 0.5)][round % 3];
            let Shadow { start, end, .. } = sweep.shadow(&F64Ball { re, im, rad }.into(), 0);
            let middle = value(0.6) * value(re) + value(0.79) * value(im);
            let reach = value(rad * 1.0009);
            assert!(start <= middle.clone() - &reach && end >= middle + reach);
        }
    }
}
