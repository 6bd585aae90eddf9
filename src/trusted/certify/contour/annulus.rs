//! Counts in a disc, and the root-free annuli that isolate them. See `proofs/pellet.md`.

use super::{Contour, Sampling, pellet, winding};
use crate::driver::{Driver, Stop};
use crate::trusted::ball::{Arithmetic, Ball, Lower, Mag, MpBall, Upper};
use crate::trusted::certify::{Isolated, Located};
use crate::trusted::evaluate::Model;
use crate::trusted::source::Polynomial;
use crate::tuning::Effort;

/// Exactly `count` roots are within `inner` of `centre`, and the others are at least `outer` from it.
#[derive(Clone, Debug)]
pub(crate) struct Annulus {
    /// The statement holds for each point of this ball.
    pub(in crate::trusted::certify) centre: MpBall,
    pub(in crate::trusted::certify) inner: Upper,
    pub(in crate::trusted::certify) outer: Lower,
    pub(in crate::trusted::certify) count: u64,
}

/// The number of roots within `radius` of the midpoint of `centre`, with a proof that none is on
/// the circle: by Pellet's test, or else as a winding number. `None` if both give up.
pub(crate) fn count_in_disc(
    p: &Polynomial,
    centre: &MpBall,
    radius: Mag,
    sampling: Sampling,
    driver: &Driver,
) -> Result<Option<u64>, Stop> {
    if radius.is_zero() || !radius.is_finite() {
        return Ok(None);
    }
    let mut effort = Effort::new(8);
    let test = |model: &Model| pellet::count(model, Mag::ONE);
    let decided = effort.decide(p, (&centre.mid(), radius), driver, test)?;
    driver.record("pellet", 1, effort.bits);
    match (decided, Contour::circle(centre, radius)) {
        (Err(model), Some(circle)) if !model.is_below_noise() => {
            winding::count(p, &circle, sampling, driver)
        }
        (decided, _) => Ok(decided.ok()),
    }
}

impl Annulus {
    /// Proves that no root z has inner ≤ |z − c| ≤ outer, for the midpoint c of `centre`.
    pub(crate) fn prove(
        p: &Polynomial,
        centre: &MpBall,
        [inner, outer]: [Mag; 2],
        sampling: Sampling,
        driver: &Driver,
    ) -> Result<Option<Self>, Stop> {
        let Some(count) = count_in_disc(p, centre, outer, sampling, driver)? else {
            return Ok(None);
        };
        let same =
            inner < outer && count_in_disc(p, centre, inner, sampling, driver)? == Some(count);
        Ok(same.then(|| Self {
            centre: centre.mid(),
            inner: inner.up(),
            outer: outer.down(),
            count,
        }))
    }

    /// The annulus around a simple root near the point `centre`, from the model of
    /// p(centre + outer·t), if Pellet's test finds one root both at 1 and at 1/32 or less.
    pub(crate) fn around_simple_root(model: &Model, centre: &MpBall, outer: Mag) -> Option<Self> {
        let slope = model.coefficients().nth(1)?.lower();
        let rho = (model.at_centre().upper() / slope).scale(1).max(Mag::two_to(-60)).value();
        let one = |rho: Mag| pellet::count(model, rho) == Some(1);
        (centre.radius().is_zero() && rho <= Mag::two_to(-5) && one(Mag::ONE) && one(rho)).then(
            || Self {
                centre: centre.clone(),
                inner: rho.up() * outer,
                outer: outer.down(),
                count: 1,
            },
        )
    }

    /// The annulus that the gap of a group leaves around its ball.
    pub(crate) fn around(group: &Isolated) -> Self {
        let ball = group.ball().to_mp();
        let (inner, outer) = (ball.radius(), group.gap() - ball.radius());
        Self { centre: ball.mid(), inner, outer, count: group.count() }
    }

    /// The same roots, seen from each point of `centre`.
    pub(crate) fn recentred(&self, centre: &MpBall) -> Self {
        let moved = centre.minus(&self.centre).upper();
        let (inner, outer) = (self.inner + moved, self.outer - moved);
        Self { centre: centre.clone(), inner, outer, count: self.count }
    }

    pub(crate) fn count(&self) -> u64 {
        self.count
    }

    pub(crate) fn centre(&self) -> &MpBall {
        &self.centre
    }

    /// The inner and the outer radius.
    pub(crate) fn radii(&self) -> (Upper, Lower) {
        (self.inner, self.outer)
    }

    /// Whether Newton's iteration from the centre is proved to converge quadratically from its
    /// first step: there is one root inside, and the ratio of the radii is at least 3d.
    pub(crate) fn suits_newton(&self, degree: u64) -> bool {
        let ratio = Upper::count(degree) * Upper::count(3);
        self.count == 1 && self.inner * ratio < self.outer
    }

    /// The roots inside, if there are any.
    pub(crate) fn group(&self) -> Option<Isolated> {
        let ball = self.centre.widen(self.inner).into();
        let located = Located { ball, count: self.count, single: self.count == 1 };
        let gap = self.outer - self.inner;
        (self.count > 0).then_some(Isolated { located, gap, real: None })
    }
}
