//! Each rounding to decimal, against the exact difference.

use rug::Rational;
use rug::ops::Pow;

use super::*;
use crate::trusted::ball::tests::bounds::{assert_above, draw, exact};
use crate::trusted::ball::tests::centre;

#[test]
fn rounding_to_an_integer_reports_its_whole_error() {
    let mut random = fastrand::Rng::with_seed(34);
    for _ in 0..200 {
        let value = Dd::sum(random.f64() * 8.0, random.f64() * 1e-17);
        let long = Float::with_val(200, value.hi) + value.lo;
        for (decimal, error) in [round_short(value, 0), round_long(&long, 0)] {
            assert_above(error, (long.to_rational().unwrap() - decimal.to_rational()).abs());
        }
    }
}

#[test]
fn a_radius_just_above_two_digits_is_rounded_to_the_next() {
    let mut random = fastrand::Rng::with_seed(35);
    for _ in 0..500 {
        let short = Rational::from(10).pow(random.i32(-300..300)) * random.u8(10..100);
        for value in [Upper::rational(&short), draw(&mut random, -50, 50).up()] {
            let (decimal, size) = round_up(value, 0);
            assert!(exact(value) <= decimal.to_rational() && decimal.to_rational() <= exact(size));
        }
    }
}

#[test]
fn the_printed_disc_holds_the_ball() {
    let mut random = fastrand::Rng::with_seed(12);
    for round in 0..3000 {
        let (size, depth) = (random.i64(-500..500) * (round % 3), random.i64(1..130));
        let point = MpBall::from_f64(random.f64() - 0.5, random.f64() * (round % 2) as f64, 140);
        let long = (point.over(&point.integer(3)))
            .widen(Mag::two_to(-depth - random.i64(0..8)))
            .scale(size);
        let ball = if size.abs() < 200 && round % 4 < 2 {
            DdBall::from_mp(&long, 106).into()
        } else {
            AnyBall::from(long)
        };
        let Printed { disc, radius } = print(&ball, Mag::two_to(size - depth)).unwrap();
        let room = disc.radius.to_rational() - ball.radius().value().to_rational().unwrap();
        assert!(
            room >= 0 && (&disc.centre() - &centre(&ball.to_mp())).norm() <= room.square(),
            "{ball:?}"
        );
        assert!(disc.radius.to_rational() <= radius.value().to_rational().unwrap());
    }
}
