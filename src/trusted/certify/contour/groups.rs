//! Smaller balls for an isolated group of roots. See `proofs/pellet.md`.
//!
//! A root that is nearer than the gap to a member of the group is a member itself.

use super::{Annulus, Sampling, count_in_disc};
use crate::driver::{Driver, Stop};
use crate::trusted::ball::{AnyBall, Arithmetic, Ball, Mag, MpBall, Upper};
use crate::trusted::certify::{GroupMut, Isolated};
use crate::trusted::source::Polynomial;

/// A point is tested for being a root in at least this many bits.
const PIN_BITS: u32 = 1024;

impl Isolated {
    /// At least `count` equal roots at the midpoint of `point`, if arithmetic without rounding proves them.
    pub(crate) fn at_point(p: &Polynomial, point: &MpBall, count: u64) -> Option<Self> {
        let point = point.with_bits(point.bits().max(PIN_BITS)).mid();
        let (single, real) = (true, Some(point.im().is_zero()));
        p.vanishes_at(&point, count).then(|| Self {
            single,
            real,
            ..Self::new(p, point.into(), count)
        })
    }
}

impl GroupMut<'_> {
    /// Takes a smaller ball that holds `count` roots of the factor, if they must be the group's.
    fn adopt(&mut self, ball: MpBall, count: u64) -> bool {
        let ball = AnyBall::from(ball);
        count * self.power == self.count && self.owns(&ball) && self.0.shrink_to(ball)
    }

    /// Shrinks the ball to the inner disc of `annulus`, if that holds the group.
    pub(crate) fn narrow(&mut self, annulus: &Annulus) -> bool {
        annulus.p.identity() == self.factor.identity()
            && self.adopt(annulus.centre.widen(annulus.inner), annulus.count)
    }

    /// Shrinks the ball to the disc around the midpoint of `centre`, if a count proves that it
    /// holds the group.
    pub(crate) fn confine(
        &mut self,
        centre: &MpBall,
        radius: Mag,
        driver: &Driver,
    ) -> Result<bool, Stop> {
        let sampling = Sampling::around(self.count / self.power);
        let count = count_in_disc(&self.factor, centre, radius, sampling, driver)?;
        Ok(count.is_some_and(|count| self.adopt(centre.mid().widen(radius.up()), count)))
    }

    /// Takes the group for one root of a known factor, if a count proves that it is.
    pub(crate) fn attribute(&mut self, driver: &Driver) -> Result<bool, Stop> {
        let (ball, factors) = (self.ball.to_mp(), self.factor.factors());
        let fitting = factors.iter().find(|factor| factor.1 == self.count && self.power == 1);
        let Some((factor, power)) = fitting.cloned() else { return Ok(false) };
        let count = count_in_disc(&factor, &ball, ball.radius().value(), Sampling::BRIEF, driver)?;
        let is_proved = count == Some(1) && self.owns(&ball.into());
        if is_proved {
            (self.0.factor, self.0.power, self.0.single) = (factor, power, true);
        }
        Ok(is_proved)
    }

    /// Shrinks the ball to the point in it with the fewest digits, if arithmetic without rounding
    /// proves that the whole group is there.
    pub(crate) fn pin(&mut self) -> bool {
        let ball = self.ball.to_mp();
        if ball.radius().is_zero() || ball.radius().exponent().abs() > 1 << 28 {
            return false;
        }
        let unit = ball.radius().exponent() as i32 + 2;
        let [re, im] = [ball.re(), ball.im()].map(|part| (part.clone() >> unit).round() << unit);
        let point = MpBall::new(re, im, Upper::ZERO).with_bits(ball.bits().max(PIN_BITS)).mid();
        let count = self.count / self.power;
        let pinned = self.factor.vanishes_at(&point, count) && self.adopt(point.clone(), count);
        if pinned {
            (self.0.single, self.0.real) = (true, Some(point.im().is_zero()));
        }
        pinned
    }
}
