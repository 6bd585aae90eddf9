//! A region as the sides of a few curves.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use rug::Rational;

use super::curve::{Curve, LevelSet, Reading};
use crate::trusted::ball::AnyBall;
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

/// One condition on the points of a region.
#[derive(Clone, Debug)]
pub(super) struct Edge {
    pub(super) level_set: LevelSet,
    /// The sign that the level may have, besides zero.
    keep: Ordering,
    /// Whether the points of the curve count as boundary.
    rim: bool,
}

impl Edge {
    /// The side that the ball, or the knowledge that its roots are `real` or not, shows. Where it
    /// proves only that they are off the real axis, and either side is outside, it gives either.
    pub(super) fn read(&self, ball: &AnyBall, real: Option<bool>) -> Reading {
        match (&self.level_set.curve, real) {
            (Curve::Horizontal(b), Some(true)) => Reading::Side(b.cmp0().reverse()),
            (Curve::Horizontal(b), Some(false)) if b.is_zero() && self.keep == Equal => {
                Reading::Side(Greater)
            }
            _ => self.level_set.read(ball),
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
        let edge = |curve, keep| Edge { level_set: LevelSet::new(curve), keep, rim: true };
        let band = |line: fn(Rational) -> Curve, range: Range| match range {
            [Some(least), Some(most)] if least == most => vec![edge(line(least), Equal)],
            ends => (ends.into_iter().zip([Greater, Less]))
                .filter_map(|(end, keep)| Some(edge(line(end?), keep)))
                .collect(),
        };
        let [re, im] = region.ranges();
        let mut edges = match &region.0 {
            Shape::Disc { centre, radius } if radius.is_positive() => {
                vec![edge(Curve::Circle { centre: centre.clone(), radius: radius.clone() }, Less)]
            }
            _ => [band(Curve::Horizontal, im), band(Curve::Vertical, re)].concat(),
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

    /// The place of an exact point.
    pub(crate) fn place_point(&self, z: &Gaussian) -> Place {
        let sides = self.edges.iter().map(|edge| Some(edge.level_set.exact_side(z)));
        self.combine(sides).expect("every side is known")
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
