//! The bounds on one root, against their formulas and their worst cases, in exact arithmetic.

use fastrand::Rng;

use super::Isolated;
use super::newton::Correction;
use crate::audit::verify::remarks::gaps;
use crate::driver::with_driver;
use crate::trusted::algebra::Exact;
use crate::trusted::ball::tests::bounds::{assert_above, assert_below, disc, draw, exact};
use crate::trusted::ball::tests::{centre, holds};
use crate::trusted::ball::{AnyBall, Ball, F64Ball, Lower, Mag, MpBall};
use crate::trusted::number::Gaussian;

fn located(ball: MpBall) -> Located {
    Located { ball: ball.into(), count: 1, single: true }
}

pub(super) fn isolated(ball: MpBall, gap: Mag) -> Isolated {
    Isolated { located: located(ball), gap: gap.down(), real: None }
}

#[test]
fn newton_discs_cover_their_formulas() {
    let mut random = Rng::with_seed(31);
    for _ in 0..1500 {
        let (degree, gap) = (random.u64(2..20), draw(&mut random, 0, 1));
        let step = disc(random.f64() / 256.0, 0.0, Mag::two_to(-16));
        let correction =
            Correction { point: disc(0.25, 0.0, Mag::ZERO).into(), step: step.clone().into() };
        let size = exact(step.upper());
        assert_above(correction.locate(degree).ball.radius(), size.clone() * degree);

        let mut root = isolated(disc(0.0, 0.0, Mag::two_to(-2)), gap);
        let clearance = exact(gap) - exact(correction.point.offset_from(root.ball()).upper());
        let pull = size.clone() * (degree - 1) / clearance;
        assert!(root.contract(&correction, degree));
        assert_above(root.ball().radius(), size * &pull / (1_u8 - pull) + exact(step.radius()));
    }
}

#[test]
fn a_ball_is_not_traded_for_a_wider_one() {
    let mut root = isolated(disc(0.0, 0.0, Mag::two_to(-20)), Mag::ONE);
    let step = disc(0.0, 0.0, Mag::two_to(-19)).into();
    assert!(!root.contract(&Correction { point: MpBall::zero(64).into(), step }, 2));
    assert_eq!(root.ball().radius(), Mag::two_to(-20));
}

#[test]
fn the_gaps_around_the_origin_reach_only_the_near_side_of_a_ball() {
    let mut other = isolated(disc(3.0, 4.0, Mag::ONE), Mag::INFINITY);
    let origin =
        Isolated::origin(&Exact::from_integers([0, -5, 1]), [&mut other].into_iter(), true);
    assert_below(origin.gap(), 4.into());
    assert_below(other.gap(), 4.into());
}

#[test]
fn printed_radii_stay_below_their_formulas() {
    let mut random = Rng::with_seed(32);
    for _ in 0..200 {
        let (gap, tolerance) = (draw(&mut random, -2, 3), draw(&mut random, -20, -10).down());
        let mut root = isolated(disc(3.0, 1.0 + random.f64(), draw(&mut random, -9, -2)), gap);
        root.decide_real(true);
        let room = gap.down().min(root.ball().imaginary_part().lower());
        assert_below(root.clear_radius(), exact(room) * exact(Mag::from_f64(0.24)));
        let allowed = exact(root.ball().lower()) * exact(tolerance) / 2;
        assert_below(root.allowed_radius(tolerance), allowed);
    }
    let meets = |radius| {
        isolated(disc(1.0, 0.0, Mag::from_f64(radius)), Mag::ONE).meets(Lower::from_f64(1e-3))
    };
    assert!(meets(2.4e-4) && !meets(2.6e-4));
    // A ball around 0 is not the root 0.
    let (root, _) =
        isolated(disc(0.0, 0.0, Mag::two_to(-9)), Mag::ONE).to_root(Lower::ONE, None).unwrap();
    assert!(root.disc().radius.to_rational() >= exact(Mag::two_to(-9)));
}

#[test]
fn no_gap_exceeds_the_exact_distance() {
    let mut random = Rng::with_seed(33);
    for round in 0..400 {
        // Along an axis the rough distance is the true one, and along the sweep the shadow nearly is.
        let (x, y) = [(1.0, 0.0), (0.6, 0.79)][round % 2];
        let origin = [0.0, 2_f64.powi(47)][round / 2 % 2];
        let balls: Vec<F64Ball> = (0..10)
            .map(|k| {
                let along = origin + f64::from(k) + random.f64() / 8.0;
                let rad = [0.0, 0.2, 0.42][round % 3] * random.f64().sqrt();
                F64Ball { re: x * along, im: y * along, rad }
            })
            .collect();
        let any: Vec<AnyBall> = balls.iter().map(|&ball| ball.into()).collect();
        let found = with_driver(|driver| gaps(&any.iter().collect::<Vec<_>>(), driver)).unwrap();
        for (pair, gaps) in balls.windows(2).zip(found.windows(2)) {
            let gap = gaps[0].max(gaps[1]);
            let span = exact(gap) + exact(pair[0].radius()) + exact(pair[1].radius());
            let distance = (&centre(&pair[0]) - &centre(&pair[1])).norm();
            assert!(gap.is_zero() || span.square() <= distance, "{pair:?}");
        }
    }
}

#[test]
fn a_lone_root_gets_no_gap_that_holds_another() {
    // The roots are 1 and 1.001. The slope has no zero in either ball, but has one nearby.
    let p = Exact::from_integers([1001, -2001, 1000]);
    let gap = |radius| {
        let ball = located(disc(1.0, 0.0, Mag::from_f64(radius)));
        isolate_singly([(ball, ())].into_iter(), &p).first().map(|root| root.0.gap())
    };
    assert_eq!(gap(1e-4), None);
    assert_eq!(gap(1e-6), Some(Lower::from_f64(64e-6)));
}

#[test]
fn a_radical_reaches_the_root_of_the_far_edge() {
    // The square root of 1/64 is as far from that of the midpoint as any.
    let radicand = located(disc(1.0, 0.0, Mag::from_f64(63.0 / 64.0)));
    let roots =
        with_driver(|driver| radicand.radicals(&Turns::new(2, 64, driver)?, driver)).unwrap();
    assert!(holds(&roots[0].ball.to_mp(), &Gaussian::real((1, 8))));
}

#[test]
fn the_sweep_hides_no_neighbour_among_adjacent_doubles() {
    let mut random = Rng::with_seed(36);
    for _ in 0..300 {
        let mut part = || 1.9 * 2_f64.powi(52) + f64::from(random.u8(0..6));
        let points: Vec<F64Ball> = (0..5).map(|_| F64Ball::from_f64(part(), part(), 53)).collect();
        let any: Vec<AnyBall> = points.iter().map(|&point| point.into()).collect();
        let found = with_driver(|driver| gaps(&any.iter().collect::<Vec<_>>(), driver)).unwrap();
        for (i, (a, gap)) in points.iter().zip(found).enumerate() {
            let mut others = points[..i].iter().chain(&points[i + 1..]);
            assert!(others.all(|b| gap <= Mag::from_f64((a.re - b.re).hypot(a.im - b.im))));
        }
    }
}
