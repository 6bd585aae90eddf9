//! Finding points near the roots. Nothing here proves anything, so a bad guess can only cost time.

pub(crate) mod aberth;
pub(crate) mod bisection;
pub(crate) mod cell;
mod clusters;
mod coarse;
mod expansion;
mod expression;
mod frame;
pub(crate) mod hardware;
mod horner;
mod models;
pub(crate) mod multiple;
mod nested;
mod packed;
pub(crate) mod recentre;
mod regenerate;
pub(crate) mod secular;
pub(crate) mod seed;
pub(crate) mod small;
mod sparse;
mod spread;
pub(crate) mod start;
pub(crate) mod sums;
mod taylor;
mod tree;
mod weierstrass;

use crate::trusted::ball::{AnyBall, Arithmetic, Ball, Mag, MpBall, WideBall};

/// A point that stands for one root or, if `paired`, for a root and its conjugate.
#[derive(Clone, Debug)]
pub(crate) struct Guess {
    pub(crate) point: AnyBall,
    pub(crate) paired: bool,
    /// An estimate of the distance to the next root.
    pub(crate) gap: Mag,
    /// An estimate of log₂|p′| at the root.
    pub(crate) slope: Option<f64>,
}

impl Guess {
    pub(crate) fn new(point: impl Into<AnyBall>, paired: bool) -> Self {
        Self { point: point.into(), paired, gap: Mag::INFINITY, slope: None }
    }
}

/// A point near a root, and whether it stands for its conjugate as well.
pub(crate) type Hint = (WideBall, bool);

/// The point at an `offset` from a centre, or from the origin.
fn absolute(centre: Option<&MpBall>, offset: WideBall) -> AnyBall {
    let Some(centre) = centre else {
        return offset.mid().into();
    };
    let below = (centre.upper().exponent() - offset.upper().exponent()).clamp(0, 1 << 30);
    let below = if offset.upper().is_zero() { 0 } else { below as u32 };
    (centre.with_bits(centre.bits().max(below + 64)) + offset.to_mp()).mid().into()
}
