//! Counts in a disc, and the root-free annuli that isolate them. See `proofs/pellet.md`.

use super::{Contour, LocalModel, Sampling, pellet, winding};
use crate::driver::{Driver, Stop};
use crate::trusted::ball::{Arithmetic, Ball, Lower, Mag, MpBall, Upper};
use crate::trusted::certify::Isolated;
use crate::trusted::source::Polynomial;
use crate::tuning::Effort;

/// Exactly `count` roots of p are within `inner` of `centre`, and the others are at least `outer`
/// from it.
#[derive(Clone, Debug)]
pub(crate) struct Annulus {
    pub(in crate::trusted) p: Polynomial,
    /// The statement holds for each point of this ball.
    pub(in crate::trusted) centre: MpBall,
    pub(in crate::trusted) inner: Upper,
    pub(in crate::trusted) outer: Lower,
    pub(in crate::trusted) count: u64,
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
    let (mut effort, point) = (Effort::new(8), centre.mid());
    let test = |model: &LocalModel| pellet::count(model, Mag::ONE);
    let decided = LocalModel::decide(p, (&point, radius), &mut effort, driver, test)?;
    driver.record("pellet", 1, effort.bits);
    match (decided, Contour::circle(centre, radius)) {
        (Err(model), Some(circle)) if !model.is_below_noise() => {
            winding::count(p, &circle, sampling, driver)
        }
        (decided, _) => Ok(decided.ok()),
    }
}

/// Whether one Taylor model proves that `ball` holds no root of p.
pub(crate) fn excludes(p: &Polynomial, ball: &MpBall, driver: &Driver) -> Result<bool, Stop> {
    let (centre, mut effort) = (ball.mid(), Effort::new(12));
    // On a point, the effort could rise for ever: a tiny disc around it stands in.
    let floor = centre.upper().max(Mag::ONE).scale(-i64::from(ball.bits()));
    let radius = if ball.radius().is_zero() { floor } else { ball.radius() };
    let decided =
        LocalModel::decide(p, (&centre, radius.value()), &mut effort, driver, Annulus::root_free)?;
    driver.record("exclusion", 1, effort.bits);
    Ok(decided.is_ok())
}

impl Annulus {
    getters!(ref polynomial);
    getters!(ref centre: MpBall);
    getters!(count: u64, inner: Upper, outer: Lower);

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
        let same = inner < outer
            && (count == 0 || count_in_disc(p, centre, inner, sampling, driver)? == Some(count));
        let (inner, outer) = (inner.up(), outer.down());
        Ok(same.then(|| Self { p: p.clone(), centre: centre.mid(), inner, outer, count }))
    }

    fn of_model(model: &LocalModel, inner: Upper, count: u64) -> Self {
        let (p, centre) = (model.p.clone(), model.centre.clone());
        Self { p, centre, inner, outer: model.radius.down(), count }
    }

    /// The disc of a model, if it is proved to hold no root.
    pub(crate) fn root_free(model: &LocalModel) -> Option<Self> {
        pellet::is_root_free(model).then(|| Self::of_model(model, Upper::ZERO, 0))
    }

    /// The annulus around a simple root near the centre of a model, if Pellet's test finds one root
    /// both in its disc and in one at most 1/32 as wide.
    pub(crate) fn around_simple_root(model: &LocalModel) -> Option<Self> {
        let step = model.at_centre().upper() / model.coefficients().nth(1)?.lower();
        let rho = step.scale(1).max(Mag::two_to(-60)).value();
        (rho <= Mag::two_to(-5)).then(|| Self::within(model, rho, 1))?
    }

    /// The annulus that Pellet's test proves by finding `count` roots both in the disc of a model and
    /// in one that is `rho` times as wide.
    pub(crate) fn within(model: &LocalModel, rho: Mag, count: u64) -> Option<Self> {
        let has_all = |rho: Mag| pellet::count(model, rho) == Some(count);
        (has_all(Mag::ONE) && has_all(rho))
            .then(|| Self::of_model(model, rho.up() * model.radius, count))
    }

    /// The annulus that the gap of a group leaves around its ball, for the roots of its factor.
    pub(crate) fn around(group: &Isolated) -> Self {
        let (p, ball) = (group.factor.clone(), group.ball.to_mp());
        let (inner, outer) = (ball.radius(), group.gap - ball.radius());
        Self { p, centre: ball.mid(), inner, outer, count: group.count / group.power }
    }

    /// The same roots, seen from each point of `centre`.
    pub(crate) fn recentred(&self, centre: &MpBall) -> Self {
        let moved = centre.minus(&self.centre).upper();
        let (inner, outer) = (self.inner + moved, self.outer - moved);
        Self { p: self.p.clone(), centre: centre.clone(), inner, outer, count: self.count }
    }

    /// Whether every root less than `radius` from a point of `centre` is one of the inner roots.
    pub(crate) fn covers(&self, centre: &MpBall, radius: Upper) -> bool {
        centre.minus(&self.centre).upper() + radius <= self.outer
    }

    /// Whether Newton's iteration from the centre is proved to converge quadratically from its
    /// first step: there is one root inside, and the ratio of the radii is at least 3d.
    pub(crate) fn suits_newton(&self) -> bool {
        let ratio = Upper::count(self.p.degree()) * Upper::count(3);
        self.count == 1 && self.inner * ratio < self.outer
    }

    /// The roots inside, if there are any.
    pub(crate) fn group(&self) -> Option<Isolated> {
        let group = || Isolated::new(&self.p, self.centre.widen(self.inner).into(), self.count);
        (self.count > 0).then(|| Isolated { gap: self.outer - self.inner, ..group() })
    }
}
