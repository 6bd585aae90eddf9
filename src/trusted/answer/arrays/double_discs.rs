//! Discs whose centre and radius are doubles. See `proofs/lanes.md`.

use crate::driver::Driver;
use crate::trusted::answer::{Root, Roots};
use crate::trusted::ball::{AnyBall, Arithmetic, Ball, Dd, DdBall, F64Ball, MpBall, Upper};
use crate::trusted::certify::lane_cover::LaneRoot;
use crate::trusted::certify::sweep::Sweep;

/// Discs are disjoint if each is within a quarter of its gap. This leaves room, and is exact.
const GAP_RATIO: f64 = 8.0;
/// A decimal disc is compared with its rounding in this many bits.
const BITS: u32 = 128;

/// A disc that holds the root, and misses the like discs of the other roots.
#[inline]
pub(super) fn of_lane(root: LaneRoot) -> Option<F64Ball> {
    let mut ball = root.ball;
    // A part that is only noise would disturb the order. It is at most twice the radius.
    for part in [&mut ball.re, &mut ball.im] {
        if part.hi != 0.0 && part.hi.abs() <= root.ball.rad {
            (*part, ball.rad) = (Dd::default(), 4.0 * ball.rad);
        }
    }
    let disc = ball.to_hardware();
    (disc.rad * GAP_RATIO < root.gap).then_some(disc)
}

/// A disc that holds that of the root, unless the centre is past the range of doubles.
fn rounded(root: &Root) -> Option<F64Ball> {
    let centre = Some(root.to_complex64()).filter(|centre| centre.is_finite())?;
    let offset = root.disc.to_ball(BITS).minus(&MpBall::from_f64(centre.re, centre.im, BITS));
    Some(F64Ball { re: centre.re, im: centre.im, rad: offset.upper().to_f64() })
}

/// Holds each difference of a point of `a` and a point of `b`, at any size.
fn offset(a: &F64Ball, b: &F64Ball) -> MpBall {
    let [a, b] = [a, b].map(|z| MpBall::from_f64(z.re, z.im, BITS).widen(Upper::from_f64(z.rad)));
    a.minus(&b)
}

/// A disc that holds all of these. That of their mirror images is its mirror image.
fn hull<'a>(discs: impl Iterator<Item = &'a F64Ball> + Clone) -> F64Ball {
    let middle = |part: fn(&F64Ball) -> f64| {
        let parts = || discs.clone().map(part);
        parts().fold(f64::INFINITY, f64::min).midpoint(parts().fold(f64::NEG_INFINITY, f64::max))
    };
    let centre = F64Ball { re: middle(|z| z.re), im: middle(|z| z.im), rad: 0.0 };
    let radius = discs.map(|disc| offset(disc, &centre).upper()).fold(Upper::ZERO, Upper::max);
    F64Ball { rad: radius.to_f64(), ..centre }
}

/// Disjoint discs with the number of roots that each holds, from an answer that has all the roots.
/// Those that rounding brings together are joined.
pub(super) fn of_answer(roots: &Roots, driver: &Driver) -> Option<Vec<(F64Ball, u64)>> {
    let discs = roots.iter().map(|root| Some((rounded(root)?, root.count)));
    let mut discs: Vec<_> = discs.collect::<Option<_>>()?;
    loop {
        let balls: Vec<AnyBall> = discs.iter().map(|disc| DdBall::from(disc.0).into()).collect();
        let sweep = Sweep::new(&balls, driver);
        let (mut is_free, mut joined) = (vec![true; discs.len()], Vec::new());
        for first in 0..discs.len() {
            driver.check_at(first).ok()?;
            let mut group = Vec::from_iter(std::mem::take(&mut is_free[first]).then_some(first));
            let mut next = 0;
            while let Some(&i) = group.get(next) {
                for j in sweep.meeting(&balls[i]) {
                    if is_free[j] && !offset(&discs[i].0, &discs[j].0).excludes_zero() {
                        is_free[j] = false;
                        group.push(j);
                    }
                }
                next += 1;
            }
            let members = group.iter().map(|&i| &discs[i]);
            joined.extend(match group[..] {
                [] => None,
                [only] => Some(discs[only]),
                _ => Some((hull(members.clone().map(|m| &m.0)), members.map(|m| m.1).sum())),
            });
        }
        if joined.len() == discs.len() {
            return Some(joined);
        }
        discs = joined;
    }
}
