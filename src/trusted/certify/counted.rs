//! The cover of a box whose roots are counted. See `proofs/cover.md`.

use num_complex::Complex64;
use rug::Rational;

use super::contour::{Contour, Sampling, winding};
use super::cover::Inclusions;
use super::newton::Correction;
use super::{Extent, Isolated, Member, RootSet, Scope};
use crate::driver::{Driver, Stop};
use crate::trusted::ball::{AnyBall, Ball, F64Ball, Lower, WideBall};
use crate::trusted::region::Region;
use crate::trusted::source::Polynomial;

/// A box, or the whole plane, that holds the roots of p in a scope, and exactly `count` in all.
pub(crate) struct Counted {
    p: Polynomial,
    scope: Scope,
    /// The lowest and the highest corner.
    corners: Option<[AnyBall; 2]>,
    count: u64,
}

/// A lower bound on the members of a ball around a real midpoint, or 0.
fn least(part: WideBall) -> Lower {
    if part.parts().0.re > 0.0 { part.lower() } else { Lower::ZERO }
}

impl Counted {
    getters!(count: u64);

    pub(crate) fn plane(p: &Polynomial, region: Option<&Region>) -> Self {
        Self { p: p.clone(), scope: Scope::of(region), corners: None, count: p.degree() }
    }

    /// The box with these corners, if it holds the extent and its winding number is found.
    pub(crate) fn by_winding(
        Extent { p, scope, contour }: &Extent,
        corners: [Complex64; 2],
        sampling: Sampling,
        driver: &Driver,
    ) -> Result<Option<Self>, Stop> {
        let range = |[low, high]: [f64; 2], [least, most]: &[Rational; 2]| {
            let range = [Rational::from_f64(low)?, Rational::from_f64(high)?];
            (range[0] < *least && least <= most && *most < range[1]).then_some(range)
        };
        let [re, im] = &contour.ranges();
        let ranges = range(corners.map(|z| z.re), re).zip(range(corners.map(|z| z.im), im));
        let Some((re, im)) = ranges else { return Ok(None) };
        let count = winding::count(p, &Contour::Box { re, im }, sampling, driver)?;
        let corners = Some(corners.map(|z| F64Ball::from_f64(z.re, z.im, 53).into()));
        Ok(count.map(|count| Self { p: p.clone(), scope: scope.clone(), corners, count }))
    }

    /// A lower bound on the distance from a ball to the outside of the box.
    fn depth(&self, ball: &AnyBall) -> Lower {
        let Some([low, high]) = &self.corners else { return Lower::INFINITY };
        let sides =
            |offset: WideBall| least(offset.real_part()).min(least(offset.imaginary_part()));
        sides(ball.offset_from(low)).min(sides(high.offset_from(ball)))
    }

    /// The roots of the scope, if the discs of some corrections and the balls of some groups are
    /// disjoint, lie in the box and hold its count between them. One marked `true` stands for its
    /// conjugate too, if p is real.
    pub(crate) fn cover(
        &self,
        corrections: &[(Correction, bool)],
        groups: &[(Isolated, bool)],
        driver: &Driver,
    ) -> Result<Option<RootSet>, Stop> {
        let Self { p, scope, .. } = self;
        let mut balls = Inclusions::of_corrections(p, corrections, driver);
        for (group, paired) in groups {
            assert!(group.is_of(p));
            balls.members.push(Member::new(group.repeated(1), *paired && p.is_real()));
        }
        let depth = |Member { group, paired, .. }: &Member| {
            let own = self.depth(&group.ball);
            if *paired { own.min(self.depth(&group.ball.conj())) } else { own }
        };
        let total: u128 = balls.members.iter().map(|member| u128::from(member.count())).sum();
        if total != u128::from(self.count)
            || balls.assume_gaps(depth, driver)?.iter().any(|gap| gap.is_zero())
        {
            return Ok(None);
        }
        let mut pairs: Vec<_> = balls.members.iter_mut().zip(corrections).collect();
        driver.for_each(&mut pairs, 250.0, |(member, (correction, _))| {
            member.group.lend().contract(correction);
            member.group.decide_real();
        });
        Ok(Some(RootSet::new(p, balls.members, (scope.clone(), true), driver)))
    }
}
