//! Small balls around the roots in a disc, for statements that the disc itself cannot show.

use super::{Factor, Target, exact};
use crate::driver::{Driver, Stop};
use crate::trusted::algebra::Exact;
use crate::trusted::ball::{AnyBall, Arithmetic, Ball, Mag, MpBall, Upper, WideBall};
use crate::trusted::certify::Isolated;
use crate::trusted::certify::contour::{Annulus, Sampling, pellet};
use crate::trusted::certify::newton::Correction;
use crate::trusted::source::{Evaluate, Polynomial};

/// Without exact coefficients, roots may be equal or blurred, so bisection gives up after this
/// many squares for each root.
const SQUARES: u64 = 1500;

/// A simple root of one of the factors. Its gap accounts for the other roots of that factor.
#[derive(Clone)]
pub(super) struct Witness {
    pub(super) root: Isolated,
    pub(super) factor: usize,
}

impl Witness {
    /// Takes a proved Newton step from `point`, which is about `distance` from the root, with a
    /// rounding error `gain` bits below that. Returns whether it halved the ball.
    fn step(
        &mut self,
        f: &Polynomial,
        (point, distance): (&AnyBall, Upper),
        gain: impl FnOnce(u32) -> u32,
        driver: &Driver,
    ) -> Result<bool, Stop> {
        let before = self.root.ball().radius();
        if before.is_zero() {
            return Ok(false);
        }
        let known = (point.upper().exponent() - distance.exponent()).clamp(0, 1 << 29) as u32;
        let gain = gain(known);
        let correction = driver.double("verify", known + gain + 60, |bits| {
            let point = point.to_mp().with_bits(bits).mid();
            let (value, slope) =
                f.value_and_rough_slope(&point, bits.saturating_sub(known).max(53));
            let correction = Correction::new(&point, &value, &slope);
            let sharp = correction.step().radius().scale(gain.into()) <= distance.value();
            Ok((sharp || f.is_uncertain() || slope.upper().is_zero()).then_some(correction))
        })?;
        self.root.contract(&correction, f.degree());
        Ok(self.root.ball().radius().scale(1) <= before.value())
    }

    /// About doubles the digits of the ball, and returns whether it shrank.
    pub(super) fn shrink(&mut self, f: &Polynomial, driver: &Driver) -> Result<bool, Stop> {
        let ball = self.root.ball().clone();
        self.step(f, (&ball, ball.radius()), |known| known.max(32), driver)
    }

    /// Whether the root is proved to lie in the disc, after a few more steps.
    pub(super) fn enters(
        &mut self,
        target: &Target,
        Factor { polynomial: f, .. }: &Factor,
        driver: &Driver,
    ) -> Result<bool, Stop> {
        let offset = |witness: &Self| witness.root.ball().offset_from(&target.centre);
        if target.stated.disc.radius.is_zero() {
            let is_root = |f: &Exact| f.vanishes_at(&target.stated.disc.centre());
            return Ok(offset(self).upper() < self.root.gap() && exact(f).is_some_and(is_root));
        }
        for round in 0..3 {
            if offset(self).lower() > target.radius.upper() {
                break;
            }
            if round == 0 && self.root.ball().radius() > target.radius.upper().value() {
                self.step(f, (&target.centre, target.radius.upper()), |_| 20, driver)?;
            } else {
                self.shrink(f, driver)?;
            }
            if target.holds(self.root.ball()) {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

/// Every root of f in the disc, and maybe some near it, by plain bisection of a square.
/// `None` if it gives up, which it never does on a squarefree exact f.
pub(super) fn bisect(
    f: &Polynomial,
    target: &Target,
    driver: &Driver,
) -> Result<Option<Vec<Isolated>>, Stop> {
    let disc = target.ball().to_mp();
    let isolation = Upper::count(f.degree()).scale(4);
    let mut budget = SQUARES.saturating_mul(target.stated.count.min(f.degree()));
    let mut roots: Vec<Isolated> = Vec::new();
    let mut squares = vec![(disc.mid(), disc.radius())];
    while let Some((centre, half_side)) = squares.pop() {
        driver.check()?;
        if budget == 0 && exact(f).is_none() {
            return Ok(None);
        }
        budget = budget.saturating_sub(1);
        let around = centre.widen(half_side * Mag::from_f64(1.5));
        let ball = AnyBall::from(around.clone());
        let is_near = |root: &Isolated| ball.offset_from(root.ball()).upper() < root.gap();
        if around.minus(&disc).excludes_zero()
            || roots.iter().any(is_near)
            || pellet::excludes(f, &around, driver)?
        {
            continue;
        }
        let radii = [around.radius(), around.radius() * isolation].map(Upper::value);
        let annulus = Annulus::prove(f, &centre, radii, Sampling::new(0, 0), driver)?;
        if let Some(root) = annulus.filter(|annulus| annulus.count() == 1).and_then(|a| a.group()) {
            let offsets = || roots.iter().map(|other| other.ball().offset_from(root.ball()));
            if offsets().any(|offset| offset.upper() < root.gap()) {
                continue;
            }
            if offsets().all(|offset| offset.excludes_zero()) {
                roots.push(root);
                continue;
            }
        }
        let half_side = half_side.scale(-1);
        let bits = (centre.upper().exponent() - half_side.exponent()).clamp(0, 1 << 30) as u32 + 80;
        let (centre, step) =
            (centre.with_bits(bits), WideBall::from_mag(half_side.value()).to_mp());
        for [re, im] in [[-1.0, -1.0], [-1.0, 1.0], [1.0, -1.0], [1.0, 1.0]] {
            // The rounding of the centre goes into the side, which halves, and not into its radius.
            let child = MpBall::from_f64(re, im, bits) * &step + &centre;
            squares.push((child.mid(), half_side + child.radius()));
        }
    }
    Ok(Some(roots))
}
