//! A ball whose format is chosen at run time, for storing results of mixed precision.

use super::{Arithmetic, Ball, DdBall, F64Ball, Lower, MpBall, Upper, WideBall};

/// A double-double ball where that is enough, and an MPFR ball otherwise.
#[derive(Clone, Debug)]
pub(crate) enum AnyBall {
    Short(DdBall),
    Long(MpBall),
}

macro_rules! either {
    ($self:expr, $ball:ident => $body:expr) => {
        match $self {
            AnyBall::Short($ball) => $body,
            AnyBall::Long($ball) => $body,
        }
    };
}

/// Methods that take no argument, and do what they do on the ball inside.
macro_rules! forward {
    ($($method:ident -> $result:ty),*) => {$(
        pub(crate) fn $method(&self) -> $result {
            either!(self, ball => ball.$method().into())
        }
    )*};
}

impl From<DdBall> for AnyBall {
    fn from(ball: DdBall) -> Self {
        Self::Short(ball)
    }
}

impl From<F64Ball> for AnyBall {
    fn from(ball: F64Ball) -> Self {
        Self::Short(ball.into())
    }
}

impl From<MpBall> for AnyBall {
    fn from(ball: MpBall) -> Self {
        Self::Long(ball)
    }
}

impl From<WideBall> for AnyBall {
    fn from(ball: WideBall) -> Self {
        if Self::is_moderate(ball.upper()) || !ball.is_finite() {
            ball.to_hardware().into()
        } else {
            Self::Long(ball.to_mp().with_bits(128))
        }
    }
}

impl AnyBall {
    /// Whether double-double balls of this size keep their full precision.
    pub(crate) fn is_moderate(size: Upper) -> bool {
        size.exponent().abs() < 300
    }

    forward!(to_mp -> MpBall, to_wide -> WideBall);
    forward!(radius -> Upper, upper -> Upper, lower -> Lower);
    forward!(mid -> Self, conj -> Self, real_part -> Self);

    pub(crate) fn widen(&self, extra: impl Into<Upper>) -> Self {
        either!(self, ball => ball.widen(extra).into())
    }

    /// Holds the imaginary parts of the members, however small beside the real parts.
    pub(crate) fn imaginary_part(&self) -> WideBall {
        either!(self, ball => ball.imaginary_part().to_wide())
    }

    /// Holds the members times 2^exponent.
    pub(crate) fn scale(&self, exponent: i64) -> Self {
        match self {
            _ if exponent == 0 => self.clone(),
            Self::Short(ball) if Self::is_moderate(ball.upper().scale(exponent)) => {
                ball.scale(exponent).into()
            }
            _ => self.to_mp().scale(exponent).into(),
        }
    }

    /// Holds every difference of a member of `self` and a member of `other`.
    pub(crate) fn offset_from(&self, other: &Self) -> WideBall {
        match (self, other) {
            (Self::Short(a), Self::Short(b)) => a.minus(b).to_wide(),
            (Self::Long(a), Self::Long(b)) => a.minus(b).to_wide(),
            _ => self.to_mp().minus(&other.to_mp()).to_wide(),
        }
    }

    /// Holds self − step, in enough bits that the rounding is small beside the step's own radius.
    pub(crate) fn minus_step(&self, step: &Self) -> Self {
        match (self, step) {
            (Self::Short(a), Self::Short(b)) => a.minus(b).into(),
            _ => {
                let (point, step) = (self.to_mp(), step.to_mp());
                let below = (point.upper().exponent() - step.upper().exponent())
                    .clamp(0, 2 * i64::from(point.bits()) + 64);
                point
                    .with_bits(point.bits().max(below as u32 + step.bits().min(point.bits()) + 8))
                    .minus(&step)
                    .into()
            }
        }
    }
}
