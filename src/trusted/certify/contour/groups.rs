//! Smaller balls for an isolated group of roots. See `proofs/pellet.md`.
//!
//! A root that is nearer than the gap to a member of the group is a member itself.

use super::{Annulus, Sampling, count_in_disc};
use crate::driver::{Driver, Stop};
use crate::trusted::ball::{AnyBall, Arithmetic, Ball, Mag, MpBall, Upper};
use crate::trusted::certify::Isolated;
use crate::trusted::source::Polynomial;

impl Isolated {
    /// Whether every root in `ball` is proved to belong to the group.
    pub(crate) fn owns(&self, ball: &AnyBall) -> bool {
        ball.offset_from(self.ball()).upper() < self.gap
    }

    /// Takes a smaller ball that holds as many roots as the group has, if they must be the group's.
    fn adopt(&mut self, ball: MpBall) -> bool {
        let ball = AnyBall::from(ball);
        let better = ball.radius() < self.ball().radius().value() && self.owns(&ball);
        if better {
            self.located.ball = if self.real == Some(true) { ball.real_part() } else { ball };
        }
        better
    }

    /// Shrinks the ball to the inner disc of `annulus`, if that holds the group.
    pub(crate) fn narrow(&mut self, annulus: &Annulus) -> bool {
        annulus.count == self.count() && self.adopt(annulus.centre.widen(annulus.inner))
    }

    /// Shrinks the ball to the disc around the midpoint of `centre`, if a count proves that it
    /// holds the group.
    pub(crate) fn confine(
        &mut self,
        p: &Polynomial,
        centre: &MpBall,
        radius: Mag,
        driver: &Driver,
    ) -> Result<bool, Stop> {
        let count = count_in_disc(p, centre, radius, Sampling::BRIEF, driver)?;
        Ok(count == Some(self.count()) && self.adopt(centre.mid().widen(radius)))
    }

    /// Shrinks the ball to the point in it with the fewest digits, if arithmetic without rounding
    /// proves that the whole group is there.
    pub(crate) fn pin(&mut self, p: &Polynomial) -> bool {
        let ball = self.ball().to_mp();
        if ball.radius().is_zero() || ball.radius().exponent().abs() > 1 << 28 {
            return false;
        }
        let unit = ball.radius().exponent() as i32 + 2;
        let [re, im] = [ball.re(), ball.im()].map(|part| (part.clone() >> unit).round() << unit);
        let point = MpBall::new(re, im, Upper::ZERO).with_bits(ball.bits().max(1024));
        let pinned = point.radius().is_zero()
            && p.vanishes_at(&point, self.count())
            && self.adopt(point.clone());
        if pinned {
            self.located.single = true;
            self.real = Some(point.im().is_zero());
        }
        pinned
    }
}
