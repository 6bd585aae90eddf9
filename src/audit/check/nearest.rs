//! The nearest ball, which explains a candidate. No verdict rests on it.

use crate::trusted::ball::{AnyBall, Mag};
use crate::trusted::certify::sweep::Sweep;

/// A search settles for the best of this many on each side, or for its share of the second number. It
/// needs more only for a candidate that is further off than that many roots are apart.
pub(super) const PATIENCE: usize = 512;
const TOTAL_PATIENCE: usize = 20_000_000;

/// The patience of each of so many searches.
pub(super) fn patience(searches: usize) -> usize {
    PATIENCE.max(TOTAL_PATIENCE / searches.max(1))
}

/// The ball with the least `distance` from `ball`, among those that have one.
pub(super) fn nearest(
    (sweep, patience): (&Sweep, usize),
    ball: &AnyBall,
    distance: impl Fn(usize) -> Option<Mag>,
) -> Option<(Mag, usize)> {
    let (mut sides, mut best) = (sweep.outward(ball).map(Iterator::peekable), None);
    for _ in 0..patience {
        let reach = best.map_or(Mag::INFINITY, |(distance, _)| distance);
        let next = sides.each_mut().map(|side| side.next_if(|&(_, along)| along <= reach));
        if next == [None; 2] {
            break;
        }
        best =
            next.iter().flatten().filter_map(|&(i, _)| Some((distance(i)?, i))).chain(best).min();
    }
    best
}

#[cfg(test)]
mod tests {
    use num_complex::Complex64;

    use super::*;
    use crate::driver::with_driver;
    use crate::trusted::ball::{Arithmetic, Ball, Upper, WideBall};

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
            let stored: Vec<AnyBall> = balls.iter().map(|&ball| ball.into()).collect();
            let sweep = with_driver(|driver| Sweep::new(&stored, driver));
            for query in (0..40).map(draw) {
                let distance = |i: usize| balls[i].minus(&query);
                let least = (0..count).map(|i| (distance(i).upper().value(), i)).min();
                assert_eq!(
                    nearest((&sweep, PATIENCE), &query.into(), |i| Some(
                        distance(i).upper().value()
                    )),
                    least
                );
            }
        }
    }
}
