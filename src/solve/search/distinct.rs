//! Keeping one of the groups that hold the same roots. See `proofs/quadtree.md`.

use std::ops::Range;

use crate::trusted::ball::{AnyBall, Ball, WideBall};
use crate::trusted::certify::Isolated;

/// Of a group and its conjugate, the one that is not below the axis, for a real polynomial.
pub(super) fn upper(group: Isolated, real_polynomial: bool) -> Isolated {
    if real_polynomial && is_below_axis(&group) { group.mirrored() } else { group }
}

pub(super) fn is_below_axis(group: &Isolated) -> bool {
    let height = group.ball().imaginary_part();
    height.excludes_zero() && height.parts().0.re < 0.0
}

/// Casts shadows on a slanted axis, such that balls that meet have shadows that meet.
pub(super) struct Axis {
    origin: AnyBall,
    unit: i64,
}

impl Axis {
    /// An axis on which doubles can tell most of `balls` apart.
    pub(super) fn among(balls: &[&AnyBall]) -> Self {
        let origin: AnyBall = match balls.get(balls.len() / 2) {
            Some(ball) => ball.to_mp().mid().into(),
            None => WideBall::ZERO.into(),
        };
        let sample = balls.iter().step_by(balls.len() / 16 + 1);
        let mut sizes: Vec<_> =
            sample.map(|ball| ball.offset_from(&origin).upper().value()).collect();
        sizes.retain(|size| !size.is_zero() && size.is_finite());
        sizes.sort_unstable();
        Self { origin, unit: sizes.get(sizes.len() / 2).map_or(0, |size| size.exponent()) }
    }

    pub(super) fn shadow(&self, ball: &AnyBall) -> Range<f64> {
        let rough = ball.offset_from(&self.origin).scale(-self.unit).to_hardware();
        let middle = 0.6 * rough.re + 0.79 * rough.im;
        let reach = 1.01 * rough.rad + 1e-15 * (rough.re.abs() + rough.im.abs());
        if (middle + reach).is_finite() && (middle - reach).is_finite() {
            middle - reach..middle + reach
        } else {
            f64::NEG_INFINITY..f64::INFINITY
        }
    }
}

/// Drops each item whose group lies in that of another, after showing both to `absorb`.
///
/// Each ball is less than an eighth of its gap in radius. So two balls are either disjoint, or the
/// group with the larger gap holds the other.
pub(super) fn distinct<T>(
    items: Vec<T>,
    group: impl Fn(&T) -> &Isolated,
    absorb: impl Fn(&mut T, T),
) -> Vec<T> {
    let axis = Axis::among(&items.iter().map(|item| group(item).ball()).collect::<Vec<_>>());
    let mut sorted: Vec<_> =
        items.into_iter().map(|item| (axis.shadow(group(&item).ball()), Some(item))).collect();
    sorted.sort_by(|a, b| a.0.start.total_cmp(&b.0.start));
    for first in 0..sorted.len() {
        let (before, after) = sorted.split_at_mut(first + 1);
        let (shadow, this) = &mut before[first];
        for (_, other) in after.iter_mut().take_while(|other| other.0.start <= shadow.end) {
            let (Some(a), Some(b)) = (this.as_ref().map(&group), other.as_ref().map(&group)) else {
                continue;
            };
            let (keep, drop) = match (a.owns(b.ball()), b.owns(a.ball())) {
                (false, false) => continue,
                (true, true) if b.ball().radius() < a.ball().radius().value() => {
                    (other, &mut *this)
                }
                (true, _) => (&mut *this, other),
                (false, true) => (other, &mut *this),
            };
            if let (Some(keep), Some(dropped)) = (keep, drop.take()) {
                absorb(keep, dropped);
            }
        }
    }
    sorted.into_iter().filter_map(|item| item.1).collect()
}
