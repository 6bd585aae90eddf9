//! The certificate for one group of roots.

use std::ops::Deref;

use crate::trusted::ball::{AnyBall, Ball, Lower, Upper};
use crate::trusted::source::Polynomial;

/// A ball is narrow if this many of its radii are less than its gap.
const NARROW: u64 = 10;
/// Newton's iteration converges from a 3d-isolated disc. The rest is a margin for rounding.
const NEWTON_RATIO: u64 = 8;

/// A ball that holds a group of `count` roots of a polynomial p, counted with multiplicity, each at
/// least `gap` from every root outside the group. The gap is a fact about the roots, so it stays
/// true as the ball shrinks. With a gap of 0, the statement is that of at least `count` roots.
///
/// It cannot be cloned, so a list of distinct groups stays one.
#[derive(Debug)]
pub(crate) struct Isolated {
    pub(in crate::trusted) ball: AnyBall,
    pub(in crate::trusted) count: u64,
    /// Whether the roots are proved to be equal.
    pub(in crate::trusted) single: bool,
    pub(in crate::trusted) gap: Lower,
    /// The ball may grow by this much, and then holds no other root and misses the other groups of
    /// its list, grown likewise.
    pub(in crate::trusted) margin: Lower,
    /// Whether the group is all real or has no real member, where that is proved.
    pub(in crate::trusted) real: Option<bool>,
    /// A divisor of p, or of its norm, that has `count`/`power` of its roots in the group and no others
    /// within the gap. It is what is evaluated.
    pub(in crate::trusted) factor: Polynomial,
    pub(in crate::trusted) power: u64,
}

/// A group that the predicates may shrink. Unlike `&mut Isolated`, it cannot put other roots in
/// its place, so a set of groups can lend one out and stay true.
pub(crate) struct GroupMut<'a>(pub(in crate::trusted) &'a mut Isolated);

impl Deref for GroupMut<'_> {
    type Target = Isolated;
    fn deref(&self) -> &Isolated {
        self.0
    }
}

impl GroupMut<'_> {
    /// See [`Isolated::decide_real`].
    pub(crate) fn decide_real(&mut self) {
        self.0.decide_real();
    }
}

impl Isolated {
    getters!(ref ball: AnyBall, factor: Polynomial);
    getters!(count: u64, power: u64, gap: Lower);

    /// States that `ball` holds at least `count` roots of p.
    pub(in crate::trusted) fn new(p: &Polynomial, ball: AnyBall, count: u64) -> Self {
        let (gap, margin, factor) = (Lower::ZERO, Lower::ZERO, p.clone());
        Self { ball, count, single: count == 1, gap, margin, real: None, factor, power: 1 }
    }

    /// The same roots, as roots of a multiple of p^power that may have others anywhere.
    pub(in crate::trusted) fn repeated(&self, power: u64) -> Self {
        let (count, power) = (self.count * power, self.power * power);
        Self {
            count,
            power,
            gap: Lower::ZERO,
            margin: Lower::ZERO,
            ..self.moved(self.ball.clone())
        }
    }

    /// The same group again, for one that is in no list.
    pub(in crate::trusted) fn duplicate(&self) -> Self {
        self.moved(self.ball.clone())
    }

    /// The conjugate group, for a real polynomial.
    pub(in crate::trusted) fn mirrored(&self) -> Self {
        self.moved(self.ball.conj())
    }

    fn moved(&self, ball: AnyBall) -> Self {
        Self { ball, factor: self.factor.clone(), ..*self }
    }

    /// Takes another ball that holds the group, if it is smaller.
    pub(in crate::trusted) fn shrink_to(&mut self, ball: AnyBall) -> bool {
        let smaller = ball.radius().value() < self.ball.radius().value();
        if smaller {
            self.ball = if self.real == Some(true) { ball.real_part() } else { ball };
            self.margin = Lower::ZERO;
        }
        smaller
    }

    /// Records that the roots are real.
    pub(in crate::trusted) fn mark_real(&mut self) {
        (self.real, self.ball, self.margin) = (Some(true), self.ball.real_part(), Lower::ZERO);
    }

    pub(crate) fn lend(&mut self) -> GroupMut<'_> {
        GroupMut(self)
    }

    pub(crate) fn is_real(&self) -> Option<bool> {
        self.real
    }

    /// Whether its count is that of p, which is its factor or has that among its known factors.
    pub(in crate::trusted) fn is_of(&self, p: &Polynomial) -> bool {
        p.divisor(self.factor.identity()).is_some_and(|(_, power)| power == self.power)
    }

    /// Whether the group is one simple root of its factor.
    pub(crate) fn is_simple(&self) -> bool {
        self.count == self.power
    }

    /// Whether its roots may differ from each other.
    pub(crate) fn is_cluster(&self) -> bool {
        !self.single
    }

    /// Whether every root in `ball` is proved to belong to the group.
    pub(crate) fn owns(&self, ball: &AnyBall) -> bool {
        ball.offset_from(&self.ball).upper() < self.gap
    }

    /// Whether the group owns every ball that meets its own and is no wider than gap/10.
    pub(in crate::trusted) fn is_narrow(&self) -> bool {
        self.ball.radius() * Upper::count(NARROW) < self.gap
    }

    /// Whether Newton's iteration on the factor is sure to converge from the ball.
    pub(crate) fn suits_newton(&self) -> bool {
        let ratio = Upper::count(self.factor.degree()) * Upper::count(NEWTON_RATIO);
        self.is_simple() && self.ball.radius() * ratio < self.gap
    }

    /// Whether the whole ball lies below the real axis.
    pub(crate) fn is_below_axis(&self) -> bool {
        let height = self.ball.imaginary_part();
        height.excludes_zero() && height.parts().0.re < 0.0
    }

    /// Decides whether the group is real, where the ball allows. See `proofs/cover.md`.
    ///
    /// A ball that misses the axis holds no real root. For a real factor, the conjugate of a single
    /// root α is a root too, so it is α itself if 2·|Im α| is less than the gap.
    pub(in crate::trusted) fn decide_real(&mut self) {
        if self.real.is_some() {
            return;
        }
        let height = self.ball.imaginary_part();
        if height.excludes_zero() {
            self.real = Some(false);
        } else if self.single && height.upper().scale(1) < self.gap && self.factor.is_real() {
            self.mark_real();
        }
    }
}
