//! A ball around zero is not zero, and a radius is not lost on its way through a source.

use rug::Rational;

use super::Polynomial;
use super::black_box::BlackBox;
use crate::driver::with_driver;
use crate::trusted::ball::tests::bounds::{assert_above, disc};
use crate::trusted::ball::tests::holds;
use crate::trusted::ball::{Arithmetic, Ball, ComplexBall, Mag};
use crate::trusted::certify::tests::polynomial;
use crate::trusted::number::Gaussian;

/// cx − x + 1.
struct Cancelling(Rational);

impl BlackBox for Cancelling {
    fn degree(&self) -> u64 {
        1
    }

    fn evaluate<B: Arithmetic>(&self, x: &B) -> B {
        x.constant(&self.0) * x - x + x.integer(1)
    }
}

#[test]
fn a_black_box_is_expanded_only_if_some_precision_rounds_nothing() {
    let expands = |c| {
        let p = Polynomial::from_black_box(Cancelling(c)).unwrap();
        with_driver(|driver| p.expanded(driver)).is_some()
    };
    assert!(expands((Rational::from(1) >> 200) + 1) && !expands((4, 3).into()));
}

#[test]
fn the_centred_value_holds_the_value_on_the_rim() {
    let value = polynomial("x^2 - 2x").evaluate(ComplexBall::with_radius(1, 0.125, 53).unwrap());
    assert!(value.contains_number(-63.0 / 64.0) && value.radius() < 0.032);
}

#[test]
fn a_coefficient_that_may_be_zero_is_kept() {
    assert!(Polynomial::from_balls([(1, 0), (1, 0), (0, 1)]).is_err());
    let p = Polynomial::from_balls([(0, 0), (0, 1), (1, 0)]).unwrap();
    let [zero, one, four] = [0.0, 1.0, 4.0].map(|re| disc(re, 0.0, Mag::ZERO));
    assert_above(p.value(&four).radius(), 4.into());
    assert!(!p.vanishes_at(&one, 1));
    let scaled = with_driver(|driver| p.shifted_coefficients(&zero, &four, driver)).unwrap();
    assert_above(scaled[1].radius(), 4.into());
}

#[test]
fn a_centre_that_may_be_zero_still_shifts() {
    let (centre, one) = (disc(0.0, 0.0, Mag::ONE), disc(1.0, 0.0, Mag::ZERO));
    let shifted = with_driver(|driver| polynomial("x").shifted_coefficients(&centre, &one, driver));
    assert_above(shifted.unwrap()[0].radius(), 1.into());
}

#[test]
fn a_relative_error_widens_each_coefficient() {
    let p = polynomial("3x - 5").with_relative_error(0.25).unwrap();
    let balls = p.source().coefficients(128).unwrap();
    assert_above(balls[0].radius(), (5, 4).into());
    assert_above(balls[1].radius(), (3, 4).into());
}

#[test]
fn a_coefficient_past_a_sampled_model_is_within_its_tail() {
    let p = Polynomial::from_enclosure(24, true, |x| x.pow(24));
    let (centre, step) = (disc(0.0, 0.0, Mag::ZERO), disc(0.5, 0.0, Mag::two_to(-1)));
    let last = &p.taylor_coefficients(&centre, &step, 25)[24];
    assert!(holds(last, &Gaussian::real(1)) && last.radius() < Mag::from_f64(2.001));
}
