//! A tree of bounding boxes, which finds the nearest ball to explain a candidate. No verdict rests on it.

use crate::trusted::ball::{Ball, Mag, UNIT, WideBall, scale_f64};
use crate::trusted::certify::sweep::typical_exponent;

/// A subtree with at most this many balls is searched in order.
const LEAF: usize = 6;

/// The search for the nearest ball settles for the best of this many. It needs more only where
/// that many are almost equally near.
const PATIENCE: usize = 200;

/// A box of doubles. A bound beyond their range is infinite, on its own side of zero, so the boxes
/// of two balls that meet always meet too.
#[derive(Clone, Copy)]
struct Bounds {
    low: [f64; 2],
    high: [f64; 2],
}

impl Bounds {
    /// Holds `ball` divided by 2^unit.
    fn new(ball: &WideBall, unit: i64) -> Self {
        if !ball.is_finite() {
            return Self { low: [f64::NEG_INFINITY; 2], high: [f64::INFINITY; 2] };
        }
        // Each part of the mantissa is at most 2, so this covers the two roundings of each bound.
        let (mantissa, exponent) = ball.parts();
        let reach = mantissa.rad + 16.0 * UNIT;
        let bound = |side: f64| {
            [mantissa.re, mantissa.im].map(|middle| {
                scale_f64(middle + side * reach, exponent - unit) + side * f64::MIN_POSITIVE
            })
        };
        Self { low: bound(-1.0), high: bound(1.0) }
    }

    fn join(self, other: Self) -> Self {
        Self {
            low: [0, 1].map(|axis| self.low[axis].min(other.low[axis])),
            high: [0, 1].map(|axis| self.high[axis].max(other.high[axis])),
        }
    }

    /// The longer of the gaps along the two axes: 0 if the boxes meet, and otherwise positive.
    fn gap(&self, other: &Self) -> f64 {
        let along = |axis: usize| {
            (self.low[axis] - other.high[axis]).max(other.low[axis] - self.high[axis])
        };
        // `max` drops the NaN that two equal infinities leave.
        along(0).max(along(1)).max(0.0)
    }
}

/// Balls, known by their positions in the list that built the index.
pub(super) struct Index {
    unit: i64,
    /// Each subtree is a range, and its children are the two halves.
    balls: Vec<(Bounds, usize)>,
    /// The box of each subtree. The root is node 1, and node n has the children 2n and 2n + 1.
    nodes: Vec<Bounds>,
}

impl Index {
    pub(super) fn new(balls: &[WideBall]) -> Self {
        let unit = typical_exponent(balls, |ball| *ball);
        let mut balls: Vec<_> = balls.iter().map(|ball| Bounds::new(ball, unit)).zip(0..).collect();
        let size = 2 * balls.len().div_ceil(LEAF).next_power_of_two();
        let mut nodes = vec![Bounds::new(&WideBall::ZERO, 0); size];
        arrange(&mut balls, 1, &mut nodes);
        Self { unit, balls, nodes }
    }

    /// The ball with the least `distance` from `ball`, among those that have one. It is a guess:
    /// no proof rests on it.
    pub(super) fn nearest(
        &self,
        ball: &WideBall,
        mut distance: impl FnMut(usize) -> Option<Mag>,
    ) -> Option<(Mag, usize)> {
        let mut best: Option<(Mag, usize)> = None;
        let mut visits = 0;
        let mut visit = |i: usize, reach: &mut f64| {
            if let Some(found) = distance(i).filter(|&d| best.is_none_or(|best| (d, i) < best)) {
                best = Some((found, i));
                *reach = found.up().scale(-self.unit).to_f64();
            }
            visits += 1;
            if visits == PATIENCE {
                *reach = f64::NEG_INFINITY;
            }
        };
        let (query, mut reach) = (Bounds::new(ball, self.unit), f64::INFINITY);
        self.descend(1, &self.balls, &query, &mut reach, &mut visit);
        best
    }

    /// Visits the balls of a subtree whose boxes are within `reach`, the nearer half first.
    fn descend(
        &self,
        node: usize,
        balls: &[(Bounds, usize)],
        query: &Bounds,
        reach: &mut f64,
        visit: &mut impl FnMut(usize, &mut f64),
    ) {
        if balls.len() <= LEAF {
            for (bounds, i) in balls {
                if bounds.gap(query) <= *reach {
                    visit(*i, reach);
                }
            }
            return;
        }
        let (left, right) = balls.split_at(balls.len() / 2);
        let mut halves = [(2 * node, left), (2 * node + 1, right)]
            .map(|(child, half)| (self.nodes[child].gap(query), child, half));
        if halves[1].0 < halves[0].0 {
            halves.swap(0, 1);
        }
        for (gap, child, half) in halves {
            if gap <= *reach {
                self.descend(child, half, query, reach, visit);
            }
        }
    }
}

/// Splits the balls at their median along the longer side of their box, and so on down.
fn arrange(balls: &mut [(Bounds, usize)], node: usize, nodes: &mut [Bounds]) {
    let Some(all) = balls.iter().map(|ball| ball.0).reduce(Bounds::join) else {
        return;
    };
    nodes[node] = all;
    if balls.len() > LEAF {
        let axis = usize::from(all.high[1] - all.low[1] > all.high[0] - all.low[0]);
        let middle = balls.len() / 2;
        balls.select_nth_unstable_by(middle, |a, b| a.0.low[axis].total_cmp(&b.0.low[axis]));
        let (left, right) = balls.split_at_mut(middle);
        arrange(left, 2 * node, nodes);
        arrange(right, 2 * node + 1, nodes);
    }
}

#[cfg(test)]
mod tests {
    use num_complex::Complex64;

    use super::*;
    use crate::trusted::ball::{Arithmetic, Upper};

    #[test]
    fn agrees_with_trying_every_ball() {
        let mut random = fastrand::Rng::with_seed(2);
        for count in (0..60).chain([PATIENCE]) {
            let mut draw = |_| {
                let exponent = [0, 0, 1, -1074, 1020, 5000, -5000][random.usize(..7)];
                let [re, im, radius] = [(); 3].map(|()| f64::from(random.i8(-9..10)));
                WideBall::point(Complex64::new(re, im), exponent)
                    .widen(Upper::from_f64(radius / 4.0).scale(exponent))
            };
            let balls: Vec<WideBall> = (0..count).map(&mut draw).collect();
            let index = Index::new(&balls);
            for query in (0..40).map(draw) {
                let distance = |i: usize| balls[i].minus(&query);
                let nearest = (0..count).map(|i| (distance(i).upper().value(), i)).min();
                assert_eq!(index.nearest(&query, |i| Some(distance(i).upper().value())), nearest);
            }
        }
    }
}
