//! The account that Weyl's quadtree keeps of its squares. See `proofs/quadtree.md`.
//!
//! The invariant: each root of the scope is in a pending square or in a group that is found. For a
//! real polynomial, that holds for the root or its conjugate, whichever is not below the axis.
//! A [`Square`] cannot be cloned and is counted until it is resolved, so one that the search loses
//! leaves the set incomplete.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use rug::{Float, Integer, Rational};

use super::boundary::{Outline, Place};
use super::contour::Annulus;
use super::distinct::distinct;
use super::{Extent, Isolated, Member, RootSet, Scope};
use crate::driver::Driver;
use crate::trusted::ball::{AnyBall, Ball, Lower, Mag, MpBall, Upper};
use crate::trusted::certify::contour::Contour;
use crate::trusted::source::{Identity, Polynomial};

/// More than √2/2: the radius of a disc around a square of side 1.
const CIRCUMRADIUS: f64 = 0.7072;

/// The closed square [i, i + 1] × [j, j + 1] times 2^exponent.
#[derive(Debug)]
pub(crate) struct Square {
    /// The subdivision that counts it.
    owner: Identity,
    index: [Integer; 2],
    exponent: i64,
    /// The square lies within `radius` of this point.
    centre: MpBall,
    radius: Upper,
}

/// A square whose roots, if it has any, are in this group.
pub(crate) struct Resolved(Identity, Option<Isolated>);

/// A search in progress.
pub(crate) struct Subdivision {
    identity: Identity,
    p: Polynomial,
    scope: Scope,
    outline: Option<Outline>,
    pending: AtomicUsize,
    /// Narrow groups. They may repeat.
    groups: Vec<Isolated>,
}

impl Square {
    getters!(ref index: [Integer; 2]);
    getters!(exponent: i64);

    fn new(owner: Identity, index: [Integer; 2], exponent: i64) -> Self {
        let parts = index.each_ref().map(|index| Integer::from(index << 1) + 1_u32);
        let bits = parts[0].significant_bits().max(parts[1].significant_bits()).max(53);
        let [re, im] = parts.map(|part| Float::with_val(bits, part));
        let centre = MpBall::new(re, im, Upper::ZERO).scale(exponent - 1);
        let radius = Mag::from_f64(CIRCUMRADIUS).up().scale(exponent) + centre.radius();
        Self { owner, index, exponent, centre: centre.mid(), radius }
    }

    /// At most 3 × 3 squares that cover a box. A point gets a square far smaller than itself.
    fn covering(owner: Identity, ranges: &[[Rational; 2]; 2]) -> Vec<Self> {
        let [width, height] =
            ranges.each_ref().map(|[low, high]| Upper::rational(&(high - low).into()));
        let size = Upper::rational(&ranges[0][1]).max(Upper::rational(&ranges[1][1]));
        let exponent = match width.max(height) {
            extent if !extent.is_zero() => extent.exponent(),
            _ if size.is_zero() => 0,
            _ => size.exponent() - 20,
        };
        let index = |x: &Rational| (x.clone() >> exponent as isize).floor().into_numer_denom().0;
        let along = |[low, high]: &[Rational; 2]| {
            let last = index(high);
            std::iter::successors(Some(index(low)), move |i| {
                (*i < last).then(|| (i + 1_u32).into())
            })
        };
        let column =
            |i: Integer| along(&ranges[1]).map(move |j| Self::new(owner, [i.clone(), j], exponent));
        along(&ranges[0]).flat_map(column).collect()
    }

    /// The centre and the radius of a disc around it.
    pub(crate) fn disc(&self) -> (&MpBall, Mag) {
        (&self.centre, self.radius.value())
    }

    fn ball(&self) -> AnyBall {
        self.centre.widen(self.radius).into()
    }
}

impl Subdivision {
    /// The first squares cover the extent or, for a real polynomial, its part above the axis and
    /// the mirror image of the rest.
    pub(crate) fn new(Extent { p, scope, contour }: &Extent) -> (Self, Vec<Square>) {
        let [re, mut im] = contour.ranges();
        if p.is_real() {
            let [low, high] = im;
            im = [low.clone().max(-high.clone()).max(Rational::new()), high.max(-low)];
        }
        let (identity, outline) = (Identity::fresh(), scope.region().map(Outline::new));
        let squares = Square::covering(identity, &[re, im]);
        let (p, scope, pending) = (p.clone(), scope.clone(), squares.len().into());
        (Self { identity, p, scope, outline, pending, groups: Vec::new() }, squares)
    }

    /// Counts new squares in place of `replaced` others, but for those below the axis of a real p.
    fn issue(&self, mut squares: Vec<Square>, replaced: usize) -> Vec<Square> {
        squares.retain(|square| !(self.p.is_real() && square.index[1].is_negative()));
        self.pending.fetch_add(squares.len(), Relaxed);
        self.pending.fetch_sub(replaced, Relaxed);
        squares
    }

    pub(crate) fn quarters(&self, Square { owner, index, exponent, .. }: Square) -> Vec<Square> {
        assert_eq!(owner, self.identity);
        let quarter = |step: [u32; 2]| {
            Square::new(
                owner,
                [0, 1].map(|axis| Integer::from(&index[axis] << 1) + step[axis]),
                exponent - 1,
            )
        };
        self.issue([[0, 0], [1, 0], [0, 1], [1, 1]].map(quarter).into(), 1)
    }

    /// Drops a square that misses the region, as its mirror image must too for a real polynomial.
    pub(crate) fn dismiss(&self, square: Square) -> Option<Square> {
        assert_eq!(square.owner, self.identity);
        let Some(outline) = &self.outline else { return Some(square) };
        let misses = |ball: &AnyBall| outline.place(ball, None) == Some(Place::Outside);
        let ball = square.ball();
        if !misses(&ball) || self.p.is_real() && !misses(&ball.conj()) {
            return Some(square);
        }
        self.pending.fetch_sub(1, Relaxed);
        None
    }

    /// Resolves a square that lies within the outer circle of an annulus.
    pub(crate) fn resolve(
        &self,
        square: Square,
        annulus: &Annulus,
    ) -> Result<Resolved, Box<Square>> {
        let group = annulus.group();
        let is_proof = square.owner == self.identity
            && annulus.p.identity() == self.p.identity()
            && annulus.covers(&square.centre, square.radius)
            && group.as_ref().is_none_or(Isolated::is_narrow);
        if is_proof { Ok(Resolved(self.identity, group)) } else { Err(Box::new(square)) }
    }

    pub(crate) fn record(&mut self, Resolved(owner, group): Resolved) {
        assert_eq!(owner, self.identity);
        *self.pending.get_mut() -= 1;
        self.groups.extend(group);
    }

    /// Whether all the roots in some squares belong to a group of p.
    pub(crate) fn are_within<'a>(
        &self,
        mut squares: impl Iterator<Item = &'a Square>,
        group: &Isolated,
    ) -> bool {
        group.is_of(&self.p)
            && group.is_narrow()
            && squares.all(|square| square.owner == self.identity && group.owns(&square.ball()))
    }

    /// Resolves squares that [are within](Self::are_within) a group.
    pub(crate) fn settle(&mut self, squares: Vec<Square>, group: Isolated) {
        if self.are_within(squares.iter(), &group) && !squares.is_empty() {
            *self.pending.get_mut() -= squares.len() - 1;
            self.record(Resolved(self.identity, Some(group)));
        }
    }

    /// Replaces squares that [are within](Self::are_within) a group by some that cover its ball.
    pub(crate) fn descend_to(&self, squares: Vec<Square>, group: &Isolated) -> Vec<Square> {
        let ball = group.ball.to_mp();
        match ball.to_gaussian().zip(ball.radius().value().to_rational()) {
            Some((centre, radius)) if self.are_within(squares.iter(), group) => {
                let ranges = Contour::square(&centre, &radius).ranges();
                self.issue(Square::covering(self.identity, &ranges), squares.len())
            }
            _ => squares,
        }
    }

    /// The number of groups so far, after dropping repeats among those from the `first` on.
    pub(crate) fn tidy(&mut self, first: usize, driver: &Driver) -> usize {
        let recent = distinct(self.groups.split_off(first), driver);
        self.groups.extend(recent);
        self.groups.len()
    }

    /// The groups that were found. They cover the scope if no square is pending.
    pub(crate) fn finish(self, driver: &Driver) -> RootSet {
        let scope = (self.scope, self.pending.into_inner() == 0 || self.p.degree() == 0);
        RootSet::of_narrow_groups(&self.p, self.groups, scope, driver)
    }
}

impl RootSet {
    /// The narrow groups among its own and some others of p, with no claim to cover anything.
    pub(crate) fn with_groups(
        self,
        others: impl Iterator<Item = Isolated>,
        driver: &Driver,
    ) -> Self {
        let p = self.p.clone();
        let is_kept = |group: &Isolated| group.is_of(&p) && group.is_narrow();
        let groups = self.into_groups().chain(others).filter(is_kept).collect();
        Self::of_narrow_groups(&p, groups, (Scope::Plane, false), driver)
    }

    /// From narrow groups that may repeat. For a real p, each stands for its conjugate too.
    ///
    /// A narrow group whose ball meets the axis holds its own conjugates. Any other has a mirror image.
    pub(in crate::trusted) fn of_narrow_groups(
        p: &Polynomial,
        groups: Vec<Isolated>,
        scope: (Scope, bool),
        driver: &Driver,
    ) -> Self {
        let member = |group: Isolated| {
            let paired = p.is_real() && group.ball.imaginary_part().excludes_zero();
            // A margin is about the other groups of the list that it was proved in.
            Member::new(Isolated { margin: Lower::ZERO, ..group }, paired)
        };
        let upper = |group: Isolated| {
            if p.is_real() && group.is_below_axis() { group.mirrored() } else { group }
        };
        let groups = groups.into_iter().map(upper).collect();
        Self::new(p, distinct(groups, driver).into_iter().map(member).collect(), scope, driver)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::trusted::ball::Lower;
    use crate::trusted::ball::tests::bounds::{assert_above, disc, exact};
    use crate::trusted::certify::tests::polynomial;
    use crate::trusted::region::Region;

    #[test]
    fn the_disc_of_a_square_holds_its_corners() {
        let square = |exponent| Square::new(Identity::fresh(), [5.into(), 0.into()], exponent);
        for radius in [square(0).disc().1.up(), square(0).ball().radius()] {
            assert_above(radius, exact(Mag::from_f64(0.7072)));
        }
        // Below the range of MPFR the centre becomes 0, from which a corner is over 6 sides away.
        let exponent = -1 << 32;
        assert!(square(exponent).disc().1 > Mag::from_f64(6.1).scale(exponent));
    }

    #[test]
    fn an_annulus_resolves_a_square_only_if_it_holds_the_corners() {
        let p = polynomial("x - 9");
        let extent = Extent::bounded(&p, &Region::disc(0, 1).unwrap()).unwrap();
        let (search, _) = Subdivision::new(&extent);
        let resolves = |outer| {
            let (centre, outer) = (disc(0.5, 0.5, Mag::ZERO), Lower::from_f64(outer));
            let annulus = Annulus { p: p.clone(), centre, inner: Upper::ZERO, outer, count: 0 };
            search.resolve(Square::new(search.identity, Default::default(), 0), &annulus).is_ok()
        };
        assert!(resolves(0.708) && !resolves(0.707));
    }
}
