//! Proving that an isolated root lies exactly on an edge. See `proofs/boundary.md`.

use std::cmp::Ordering::{self, Equal};
use std::sync::OnceLock;

use super::curve::{Curve, Reading};
use super::outline::Edge;
use super::{Outline, Place};
use crate::driver::{Driver, Stop};
use crate::trusted::algebra::{Exact, asymmetric_part};
use crate::trusted::answer::Kind;
use crate::trusted::ball::{AnyBall, Arithmetic, Ball, MpBall};
use crate::trusted::certify::Isolated;
use crate::trusted::number::Gaussian;
use crate::trusted::source::Evaluate;

/// Places the roots of one polynomial in one region. Its exact algebra is done on first need.
pub(crate) struct Locator<'a> {
    outline: &'a Outline,
    p: &'a Exact,
    /// For each edge, the factor of p that is left without the roots symmetric in it.
    asymmetric: [OnceLock<Result<Exact, Stop>>; 4],
}

impl<'a> Locator<'a> {
    pub(crate) fn new(outline: &'a Outline, p: &'a Exact) -> Self {
        Self { outline, p, asymmetric: Default::default() }
    }

    /// The place of a root of p whose gap accounts for all other roots of p, which may be multiple.
    ///
    /// `None` asks for a smaller ball. Every single root is placed once its ball is small enough.
    pub(crate) fn place(&self, root: &Isolated, driver: &Driver) -> Result<Option<Place>, Stop> {
        Ok(self.outline.combine(self.sides(root, driver)?.into_iter()))
    }

    /// Like [`Self::place`]. A root that is proved to lie on the real axis is marked real too.
    pub(crate) fn settle(
        &self,
        root: &mut Isolated,
        driver: &Driver,
    ) -> Result<Option<Place>, Stop> {
        let sides = self.sides(root, driver)?;
        let on_axis = |(edge, side): (&Edge, Option<Ordering>)| {
            side == Some(Equal)
                && matches!(&edge.level_set.curve, Curve::Horizontal(b) if b.is_zero())
        };
        if self.outline.edges.iter().zip(sides).any(on_axis) {
            (root.real, root.located.ball) = (Some(true), root.ball().real_part());
        }
        Ok(self.outline.combine(sides.into_iter()))
    }

    /// The sign of each edge's level at the root, as far as it is needed and can be proved.
    fn sides(&self, root: &Isolated, driver: &Driver) -> Result<[Option<Ordering>; 4], Stop> {
        let (mut sides, mut near) = ([None; 4], [false; 4]);
        for (k, edge) in self.outline.edges.iter().enumerate() {
            match edge.read(root.ball(), root.is_real()) {
                Reading::Side(side) => sides[k] = Some(side),
                Reading::Near(distance) => near[k] = distance < root.gap(),
            }
        }
        if self.outline.combine(sides.into_iter()).is_some() || root.kind() == Kind::Cluster {
            return Ok(sides);
        }
        let touched = (self.outline.edges.iter().zip(sides))
            .filter(|(_, side)| side.is_none_or(|side| side == Equal))
            .map(|(edge, _)| &edge.level_set.curve);
        if let Some(point) = crossing(touched, root.is_real() == Some(true)) {
            // A root elsewhere parts from one of the two lines as its ball shrinks.
            if is_within_gap(root, &point) && self.p.vanishes_at(&point) {
                for (side, edge) in sides.iter_mut().zip(&self.outline.edges) {
                    *side = Some(edge.level_set.exact_side(&point));
                }
            }
            return Ok(sides);
        }
        for k in (0..4).filter(|&k| near[k]) {
            if has_no_root_in(self.asymmetric(k, driver)?, root.ball()) {
                sides[k] = Some(Equal);
            }
        }
        Ok(sides)
    }

    fn asymmetric(&self, edge: usize, driver: &Driver) -> Result<&Exact, Stop> {
        let rest = self.asymmetric[edge].get_or_init(|| {
            let conjugation = self.outline.edges[edge].level_set.curve.conjugation();
            asymmetric_part(self.p, &conjugation, driver)
        });
        rest.as_ref().map_err(Stop::clone)
    }
}

/// Where a vertical one of the curves meets a horizontal one or, for a `real` root, the axis.
fn crossing<'a>(curves: impl Iterator<Item = &'a Curve>, real: bool) -> Option<Gaussian> {
    let (mut re, mut im) = (None, real.then_some(rug::Rational::ZERO));
    for curve in curves {
        match curve {
            Curve::Vertical(a) => re = Some(a),
            Curve::Horizontal(b) => im = Some(b),
            Curve::Circle { .. } => {}
        }
    }
    Some(Gaussian::new(re?, im?))
}

/// Whether `point` is too near the root to be another root.
fn is_within_gap(root: &Isolated, point: &Gaussian) -> bool {
    let ball = root.ball().to_mp();
    ball.minus(&MpBall::from_gaussian(point, ball.bits() + 64)).upper() < root.gap()
}

fn has_no_root_in(p: &Exact, ball: &AnyBall) -> bool {
    p.top() == 0
        || p.value(&ball.to_wide()).excludes_zero()
        || matches!(ball, AnyBall::Short(short) if p.value(short).excludes_zero())
        || matches!(ball, AnyBall::Long(long) if p.value(long).excludes_zero())
}
