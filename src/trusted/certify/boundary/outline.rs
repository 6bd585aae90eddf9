//! A region as the sides of a few curves.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use super::curve::{Curve, LevelSet, Reading};
use super::irrational::Irrational;
use crate::trusted::ball::{AnyBall, Upper};
use crate::trusted::number::Gaussian;
use crate::trusted::region::{Location, Range, Region, Shape};

/// Where a root is proved to lie, with the convention of [`Location`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Place {
    Inside,
    Boundary,
    Outside,
}

impl Place {
    /// `None` outside the region.
    pub(crate) fn location(self) -> Option<Location> {
        match self {
            Self::Inside => Some(Location::Inside),
            Self::Boundary => Some(Location::Boundary),
            Self::Outside => None,
        }
    }
}

#[derive(Clone, Debug)]
pub(super) enum EdgeCurve {
    Rational(Box<LevelSet>),
    Irrational(Irrational),
}

/// One condition on the points of a region.
#[derive(Clone, Debug)]
pub(super) struct Edge {
    pub(super) curve: EdgeCurve,
    /// The sign that the level may have, besides zero.
    keep: Ordering,
    /// Whether the points of the curve count as boundary.
    rim: bool,
}

impl Edge {
    /// Its curve, if that is rational.
    pub(super) fn rational(&self) -> Option<&Curve> {
        if let EdgeCurve::Rational(level_set) = &self.curve { Some(&level_set.curve) } else { None }
    }

    /// The sign of the level at an exact point, if it can be told.
    pub(super) fn exact_side(&self, z: &Gaussian) -> Option<Ordering> {
        match &self.curve {
            EdgeCurve::Rational(level_set) => Some(level_set.exact_side(z)),
            EdgeCurve::Irrational(curve) => curve.exact_side(z),
        }
    }

    /// The side that the ball, or the knowledge that its roots are `real` or not, shows. Where it
    /// proves only that they are off the real axis, and either side is outside, it gives either.
    pub(super) fn read(&self, ball: &AnyBall, real: Option<bool>) -> Reading {
        let level_set = match &self.curve {
            EdgeCurve::Rational(level_set) => level_set,
            EdgeCurve::Irrational(curve) => {
                return curve
                    .side(&ball.to_mp())
                    .map_or(Reading::Near(Upper::INFINITY), Reading::Side);
            }
        };
        match (&level_set.curve, real) {
            (Curve::Horizontal(b), Some(true)) => Reading::Side(b.cmp0().reverse()),
            (Curve::Horizontal(b), Some(false)) if b.is_zero() && self.keep == Equal => {
                Reading::Side(Greater)
            }
            _ => level_set.read(ball),
        }
    }
}

/// A closed region: the points that meet the condition of each of up to four edges.
#[derive(Clone, Debug)]
pub(crate) struct Outline {
    pub(super) edges: Vec<Edge>,
}

impl Outline {
    pub(crate) fn new(region: &Region) -> Self {
        let edge = |curve, keep| Edge { curve, keep, rim: true };
        let rational = |curve| EdgeCurve::Rational(Box::new(LevelSet::new(curve)));
        let constant = |k: usize| region.1.get(k).cloned().flatten();
        let band = |axis: usize, range: Range| {
            let line = |k: usize, end| match constant(2 * axis + k) {
                Some(end) => {
                    EdgeCurve::Irrational([Irrational::Vertical, Irrational::Horizontal][axis](end))
                }
                None => rational([Curve::Vertical, Curve::Horizontal][axis](end)),
            };
            match range {
                [Some(least), Some(most)]
                    if least == most && constant(2 * axis).or(constant(2 * axis + 1)).is_none() =>
                {
                    vec![edge(line(0, least), Equal)]
                }
                ends => (ends.into_iter().zip([Greater, Less]).enumerate())
                    .filter_map(|(k, (end, keep))| Some(edge(line(k, end?), keep)))
                    .collect(),
            }
        };
        let [re, im] = region.ranges();
        let mut edges = match (&region.0, [0, 1, 2].map(constant)) {
            (Shape::Disc { .. }, [Some(re), Some(im), Some(radius)]) => {
                let centre =
                    re.exact().zip(im.exact()).map(|(re, im)| Gaussian::new(&re.re, &im.re));
                let curve =
                    match centre.and_then(|centre| Some((centre, radius.rational_square()?))) {
                        Some((centre, square)) => rational(Curve::Circle { centre, square }),
                        None => EdgeCurve::Irrational(Irrational::Circle([re, im, radius])),
                    };
                vec![edge(curve, Less)]
            }
            (Shape::Disc { centre, radius }, _) if radius.is_positive() => {
                vec![edge(
                    rational(Curve::Circle {
                        centre: centre.clone(),
                        square: radius.clone().square(),
                    }),
                    Less,
                )]
            }
            _ => [band(1, im), band(0, re)].concat(),
        };
        if matches!(region.0, Shape::RealLine | Shape::Interval(_)) {
            edges[0].rim = false;
        }
        Self { edges }
    }

    /// The place of all the roots in `ball`, where the ball alone shows it. `real` says whether
    /// they are all real or all not real, if that is known.
    pub(crate) fn place(&self, ball: &AnyBall, real: Option<bool>) -> Option<Place> {
        self.combine(self.edges.iter().map(|edge| match edge.read(ball, real) {
            Reading::Side(side) => Some(side),
            Reading::Near(_) => None,
        }))
    }

    /// The place of an exact point. Only a transcendental bound can leave it open.
    pub(crate) fn place_point(&self, z: &Gaussian) -> Option<Place> {
        self.combine(self.edges.iter().map(|edge| edge.exact_side(z)))
    }

    /// The place, given the sign of each edge's level where it is known.
    pub(super) fn combine(&self, sides: impl Iterator<Item = Option<Ordering>>) -> Option<Place> {
        let mut place = Some(Place::Inside);
        for (edge, side) in self.edges.iter().zip(sides) {
            match side {
                None => place = None,
                Some(Equal) if edge.rim => place = place.and(Some(Place::Boundary)),
                Some(side) if side != Equal && side != edge.keep => return Some(Place::Outside),
                Some(_) => {}
            }
        }
        place
    }
}
