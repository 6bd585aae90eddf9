//! Proving on which side of each edge an isolated root lies, or that it lies exactly on one.
//! See `proofs/boundary.md`.

use std::cmp::Ordering::{self, Equal};
use std::collections::HashMap;
use std::sync::{Arc, Mutex, OnceLock};

use super::curve::{Curve, Reading};
use super::outline::{Edge, EdgeCurve};
use super::{Outline, Place};
use crate::driver::{Driver, Stop, lock};
use crate::trusted::algebra::{Exact, asymmetric_part};
use crate::trusted::ball::{AnyBall, Arithmetic, Ball, MpBall};
use crate::trusted::certify::{GroupMut, Isolated};
use crate::trusted::number::Gaussian;
use crate::trusted::region::Region;
use crate::trusted::source::Identity;

/// What is left of an exact factor without its roots that are symmetric in one edge.
type AsymmetricPart = Arc<OnceLock<Result<Exact, Stop>>>;

/// Places roots in one region. Its exact algebra is done on first need.
pub(crate) struct Locator {
    outline: Outline,
    parts: Mutex<HashMap<(Identity, usize), AsymmetricPart>>,
}

impl Locator {
    getters!(ref outline: Outline);

    pub(crate) fn new(region: &Region) -> Self {
        Self { outline: Outline::new(region), parts: Mutex::default() }
    }

    /// Fills in the `places` of a group and, if there are two, of its conjugate. `narrow` is called
    /// with the round, from 0, until they are known or it fails. Round 0 comes before exact algebra.
    ///
    /// A single root of an exact factor is placed once its ball is small enough.
    pub(crate) fn locate(
        &self,
        group: &mut Isolated,
        places: &mut [Option<Place>],
        mut narrow: impl FnMut(&mut GroupMut, u32) -> Result<(), Stop>,
        driver: &Driver,
    ) -> Result<(), Stop> {
        let mut round = 0;
        while places.contains(&None) {
            let narrowed = driver.check().and_then(|()| narrow(&mut group.lend(), round));
            group.decide_real();
            if places[0].is_none() {
                places[0] = self.place(group, driver)?;
            }
            if let [_, conjugate @ None] = places {
                *conjugate = self.place(&mut group.mirrored(), driver)?;
            }
            if places.contains(&None) {
                narrowed?;
            }
            round += 1;
        }
        Ok(())
    }

    /// The place of a group, as far as its ball shows it. One on the real axis is marked real.
    fn place(&self, group: &mut Isolated, driver: &Driver) -> Result<Option<Place>, Stop> {
        let sides = self.sides(group, driver)?;
        let on_axis = |(edge, side): (&Edge, Option<Ordering>)| {
            side == Some(Equal)
                && matches!(edge.rational(), Some(Curve::Horizontal(b)) if b.is_zero())
        };
        if group.real.is_none() && self.outline.edges.iter().zip(sides).any(on_axis) {
            group.mark_real();
        }
        Ok(self.outline.combine(sides.into_iter()))
    }

    /// The sign of each edge's level at the root, as far as it is needed and can be proved.
    fn sides(&self, root: &Isolated, driver: &Driver) -> Result<[Option<Ordering>; 4], Stop> {
        let (mut sides, mut near) = ([None; 4], [false; 4]);
        for (k, edge) in self.outline.edges.iter().enumerate() {
            match edge.read(&root.ball, root.real) {
                Reading::Side(side) => sides[k] = Some(side),
                Reading::Near(distance) => near[k] = distance < root.gap,
            }
        }
        let is_open = root.single && self.outline.combine(sides.into_iter()).is_none();
        let Some(f) = root.factor.exact().filter(|_| is_open) else { return Ok(sides) };
        for (side, edge) in sides.iter_mut().zip(&self.outline.edges) {
            if let (None, EdgeCurve::Irrational(curve)) = (*side, &edge.curve) {
                *side = curve.side_of_root(&root.ball.to_mp(), (f, root.real == Some(true)))?;
            }
        }
        let touched = (self.outline.edges.iter().zip(sides))
            .filter(|(_, side)| side.is_none_or(|side| side == Equal))
            .filter_map(|(edge, _)| edge.rational());
        if let Some(point) = crossing(touched, root.real == Some(true)) {
            // A root elsewhere parts from one of the two lines as its ball shrinks.
            if is_within_gap(root, &point) && f.vanishes_at(&point) {
                for (side, edge) in sides.iter_mut().zip(&self.outline.edges) {
                    *side = side.or_else(|| edge.exact_side(&point));
                }
            }
            return Ok(sides);
        }
        for (k, edge) in self.outline.edges.iter().enumerate() {
            let Some(curve) = edge.rational().filter(|_| near[k]) else { continue };
            let part =
                Arc::clone(lock(&self.parts).entry((root.factor.identity(), k)).or_default());

            let part = part.get_or_init(|| asymmetric_part(f, &curve.conjugation(), driver));
            if has_no_root_in(part.as_ref().map_err(Stop::clone)?, &root.ball) {
                sides[k] = Some(Equal);
            }
        }
        Ok(sides)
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
    root.owns(&MpBall::from_gaussian(point, root.ball.to_mp().bits() + 64).into())
}

fn has_no_root_in(p: &Exact, ball: &AnyBall) -> bool {
    p.top() == 0
        || p.value(&ball.to_wide()).excludes_zero()
        || matches!(ball, AnyBall::Short(short) if p.value(short).excludes_zero())
        || matches!(ball, AnyBall::Long(long) if p.value(long).excludes_zero())
}
