//! From a set of groups to printed discs, and the verdict on their completeness.
//! See `proofs/printed.md`.

use std::ops::Deref;
use std::sync::OnceLock;

use super::decimal_disc::print;
use super::{Disc, Goal, Kind, Root, Roots};
use crate::driver::{Driver, Stop};
use crate::trusted::ball::{AnyBall, Ball, Lower, Mag};
use crate::trusted::certify::boundary::Place;
use crate::trusted::certify::{Isolated, RootSet, Scope};
use crate::trusted::number::Decimal;
use crate::trusted::region::Location;
use crate::trusted::source::Polynomial;

/// Two discs miss each other if each has a radius below a quarter of its gap.
const SHARE_OF_GAP: f64 = 0.24;
/// Up to this degree, a centre with few digits is tested for being the root itself.
const PIN_DEGREE: usize = 100;

/// A printed answer that still knows its polynomial.
pub(crate) struct Listing {
    pub(super) p: Polynomial,
    pub(super) scope: Scope,
    pub(super) roots: Roots,
    /// Whether every root that was asked for is in a disc, however wide.
    pub(super) covers: bool,
    pub(super) balls: OnceLock<Vec<AnyBall>>,
}

impl Isolated {
    /// The largest printed radius that meets the relative `tolerance`, keeps the disc apart from
    /// those of the other roots and, for a root that is not real, off the real axis.
    ///
    /// A disc of radius R that holds the ball has its centre within R of each root. So it is within
    /// the tolerance t ≤ 1 if R ≤ t·|α|/2.
    pub(crate) fn allowed_radius(&self, tolerance: Lower) -> Lower {
        (self.ball.lower() * tolerance.min(Mag::ONE)).scale(-1).min(self.clear_radius())
    }

    /// The part of [`Self::allowed_radius`] that does not depend on the digits asked for.
    pub(crate) fn clear_radius(&self) -> Lower {
        let off_axis = self.real == Some(false);
        let axis = if off_axis { self.ball.imaginary_part().lower() } else { Lower::INFINITY };
        self.gap.min(axis) * Mag::from_f64(SHARE_OF_GAP)
    }

    /// Whether the printed disc is sure to meet the tolerance.
    pub(crate) fn meets(&self, tolerance: Lower) -> bool {
        self.ball.radius().scale(1) <= self.allowed_radius(tolerance)
    }

    /// The printed statement, and whether the goal accepts it. `None` if the ball is too wide to
    /// keep the printed discs apart.
    ///
    /// A disc of radius R that holds D(c, r) lies in D(c, 2R − r).
    pub(crate) fn to_root(&self, goal: &Goal) -> Option<(Root, bool)> {
        let (allowed, radius) = (self.allowed_radius(goal.tolerance_for(self)), self.ball.radius());
        let resolution = match radius.scale(1) <= allowed {
            true => (allowed * Mag::from_f64(0.4)).value(),
            false => wide_resolution(radius.value()),
        };
        let printed = print(&self.ball, resolution)?;
        let kind = match self.count {
            1 => Kind::Simple,
            _ if self.single => Kind::Multiple,
            _ => Kind::Cluster,
        };
        let mut root =
            Root { disc: printed.disc, count: self.count, kind, real: self.real, location: None };
        if self.has_short_exact_centre(&root.disc) {
            root.pin();
        }
        let is_apart = printed.radius <= self.clear_radius()
            || printed.radius.scale(1) <= radius.value().down().scale(1) + self.margin;
        let meets = printed.radius <= allowed || goal.accepts(&root);
        is_apart.then_some((root, meets))
    }

    /// Whether the disc of a single root has a centre of few digits at which the factor vanishes.
    fn has_short_exact_centre(&self, disc: &Disc) -> bool {
        // The radius is in the last place, so a centre that ends well above it has dropped zeros.
        let is_short = |part: &Decimal| {
            part.is_zero()
                || part.exponent() > disc.radius.exponent() + 5
                    && part.exponent().abs() < 400
                    && part.small_mantissa().is_some()
        };
        let exact = self.factor.exact().filter(|f| self.single && f.top() <= PIN_DEGREE);
        exact.is_some_and(|f| {
            is_short(&disc.re) && is_short(&disc.im) && f.vanishes_at(&disc.centre())
        })
    }
}

/// The worth of the last digit of a ball that is too wide for the digits asked for.
pub(crate) fn wide_resolution(radius: Mag) -> Mag {
    radius.down().scale(-4).value()
}

impl Root {
    /// The conjugate disc, for a real polynomial.
    pub(super) fn mirrored(&self) -> Self {
        Self { disc: Disc { im: -self.disc.im.clone(), ..self.disc.clone() }, ..*self }
    }

    /// Shrinks the disc of a single root to its centre, which is proved to be a root.
    pub(super) fn pin(&mut self) {
        (self.disc.radius, self.real) = (Decimal::ZERO, Some(self.disc.im.is_zero()));
    }
}

impl Listing {
    getters!(ref polynomial);
    getters!(covers: bool);

    /// Prints the roots of p in a scope. The answer is complete if the set covers it, and every disc
    /// is placed and meets the goal. Otherwise it has `reason` for its stop.
    pub(crate) fn new(
        (p, scope): (&Polynomial, &Scope),
        set: RootSet,
        reason: Option<Stop>,
        driver: &Driver,
    ) -> Self {
        assert!(set.p.identity() == p.identity() && set.scope == *scope);
        let goal = Goal::new(driver);
        let cost = 400.0 + f64::from(driver.options.digits).powf(1.4) * 3.0;
        let printed = driver.map(set.members.len(), cost, |i| set.members[i].group.to_root(&goal));
        let covers = set.covers && printed.iter().all(Option::is_some);
        // Given the time, exact algebra would have resolved a cluster.
        let is_cut_short = matches!(reason, Some(Stop::Timeout | Stop::Cancelled))
            && set.groups().any(|group| group.is_cluster())
            && p.is_algebraic();
        let mut complete = covers && !is_cut_short;
        let mut listed: Vec<(&Root, bool, Option<Location>)> =
            Vec::with_capacity(2 * printed.len());
        for (member, printed) in set.members.into_iter().zip(&printed) {
            let Some((root, meets)) = printed else { continue };
            complete &= *meets && member.is_placed();
            for (place, mirrored) in member.places().iter().zip([false, true]) {
                let location = place.map_or(Some(Location::Undecided), Place::location);
                listed.extend(location.map(|_| (root, mirrored, scope.region().and(location))));
            }
        }
        let roots = driver.map(listed.len(), 60.0, |i| {
            let (root, mirrored, location) = listed[i];
            Root { location, ..if mirrored { root.mirrored() } else { root.clone() } }
        });
        let stop = (!complete).then(|| reason.unwrap_or_else(Stop::unprintable));
        let roots = Roots::new(p.degree(), roots, scope.region().cloned(), stop, driver);
        Self { p: set.p, scope: set.scope, roots, covers, balls: OnceLock::new() }
    }

    /// A ball around each disc, of the `bits` that were first asked for.
    pub(super) fn balls(&self, bits: u32) -> &[AnyBall] {
        self.balls.get_or_init(|| self.iter().map(|root| root.disc.to_ball(bits).into()).collect())
    }

    pub(crate) fn into_roots(self) -> Roots {
        assert_eq!(self.scope, Scope::of(self.region()));
        self.roots
    }
}

impl Deref for Listing {
    type Target = Roots;
    fn deref(&self) -> &Roots {
        &self.roots
    }
}
