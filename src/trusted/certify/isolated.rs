//! Proved statements about the roots in one ball.

use crate::trusted::algebra::Exact;
use crate::trusted::answer::Kind;
use crate::trusted::ball::{AnyBall, Ball, Lower, MpBall};

/// A ball that holds at least `count` roots, counted with multiplicity.
#[derive(Clone, Debug)]
pub(crate) struct Located {
    pub(super) ball: AnyBall,
    pub(super) count: u64,
    /// Whether those roots are proved to be equal.
    pub(super) single: bool,
}

/// A ball that holds a group of `count` roots, each at least `gap` from every root outside the
/// group. The gap is a fact about the roots, so it stays true as the ball shrinks.
#[derive(Clone, Debug)]
pub(crate) struct Isolated {
    pub(super) located: Located,
    pub(super) gap: Lower,
    /// Whether the group is all real or has no real member, where that is proved.
    pub(super) real: Option<bool>,
}

impl Located {
    pub(crate) fn ball(&self) -> &AnyBall {
        &self.ball
    }

    pub(crate) fn count(&self) -> u64 {
        self.count
    }

    /// The same roots of f, as roots of a multiple of f^power.
    pub(crate) fn repeated(self, power: u64) -> Self {
        Self { count: self.count * power, ..self }
    }

    /// The conjugate roots of a real polynomial.
    pub(crate) fn mirrored(&self) -> Self {
        Self { ball: self.ball.conj(), ..*self }
    }
}

impl Isolated {
    /// The root 0 of p = xᵐ·q. The gaps of `others`, which are roots of q, then account for it too.
    /// Its own gap is known only if they are `all` the roots of q.
    pub(crate) fn origin<'a>(
        p: &Exact,
        others: impl Iterator<Item = &'a mut Self>,
        all: bool,
    ) -> Self {
        let mut gap = if all { Lower::INFINITY } else { Lower::ZERO };
        for other in others {
            other.gap = other.gap.min(other.ball().lower());
            gap = gap.min(other.ball().lower());
        }
        let located =
            Located { ball: MpBall::zero(53).into(), count: p.zero_roots() as u64, single: true };
        Self { located, gap, real: Some(true) }
    }

    pub(crate) fn located(&self) -> &Located {
        &self.located
    }

    pub(crate) fn ball(&self) -> &AnyBall {
        &self.located.ball
    }

    pub(crate) fn count(&self) -> u64 {
        self.located.count
    }

    pub(crate) fn gap(&self) -> Lower {
        self.gap
    }

    pub(crate) fn is_real(&self) -> Option<bool> {
        self.real
    }

    pub(crate) fn kind(&self) -> Kind {
        match self.located {
            Located { count: 1, .. } => Kind::Simple,
            Located { single: true, .. } => Kind::Multiple,
            _ => Kind::Cluster,
        }
    }

    /// The conjugate group of a real polynomial.
    pub(crate) fn mirrored(&self) -> Self {
        Self { located: self.located.mirrored(), ..*self }
    }

    /// Decides whether the group is real, where the ball allows. See `proofs/cover.md`.
    ///
    /// A ball that misses the axis holds no real root. For a real polynomial, the conjugate of a
    /// single root α is a root too, so it is α itself if 2·|Im α| is less than the gap.
    pub(crate) fn decide_real(&mut self, real_polynomial: bool) {
        if self.real.is_some() {
            return;
        }
        let height = self.ball().imaginary_part();
        if height.excludes_zero() {
            self.real = Some(false);
        } else if real_polynomial
            && self.kind() != Kind::Cluster
            && height.upper().scale(1) < self.gap
        {
            self.real = Some(true);
            self.located.ball = self.ball().real_part();
        }
    }
}
