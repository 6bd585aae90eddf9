//! A ball around zero is not zero, and a radius is not lost on its way through a source.

use rug::Rational;

use super::Polynomial;
use super::black_box::BlackBox;
use crate::driver::with_driver;
use crate::trusted::ball::tests::bounds::{assert_above, disc};
use crate::trusted::ball::tests::holds;
use crate::trusted::ball::{Arithmetic, Ball, ComplexBall, Mag};
use crate::trusted::certify::tests::polynomial;
use crate::trusted::evaluate::leading_term::LeadingTerm;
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

/// cx³ − x³ + x, with any stated degree.
struct Stated {
    c: i64,
    degree: u64,
}

impl BlackBox for Stated {
    fn degree(&self) -> u64 {
        self.degree
    }

    fn evaluate<B: Arithmetic>(&self, x: &B) -> B {
        x.integer(self.c) * x.pow(3) - x.pow(3) + x
    }
}

#[test]
fn a_black_box_is_held_to_its_stated_degree() {
    let stated = |c, degree| Polynomial::from_black_box(Stated { c, degree });
    assert!(stated(2, 3).is_ok() && stated(2, 2).is_err());
    // Once the leading terms cancel, only the coefficients show the degree.
    for degree in [1, 2] {
        let p = stated(1, degree).unwrap();
        let found = with_driver(|driver| [p.expanded(driver), p.computed(driver)]);
        assert_eq!(found.map(|p| p.is_some()), [degree == 1; 2]);
    }
}

#[test]
fn a_leading_term_that_cancels_says_nothing_of_the_reciprocal() {
    let x = LeadingTerm::variable();
    let one = x.minus(&x).plus(&x.integer(1));
    assert!(x.recip().degree == -1 && one.recip().degree >= 0);
}

#[test]
fn a_derivative_and_a_value_keep_the_denominator() {
    let slope = polynomial("x^2/8 + x").derivative().unwrap();
    let value = slope.evaluate(ComplexBall::with_radius(2, 0, 53).unwrap());
    assert!(value.contains_number(1.5) && value.radius() < 1e-9);
    assert!(polynomial("7").derivative().is_err());
}

#[test]
fn models_in_doubles_need_a_constant_term() {
    let fits = |p| with_driver(|driver| polynomial(p).with_models_in_doubles(driver)).is_some();
    assert!(fits("x^2 - x + 1") && !fits("x^2 - x"));
}

#[test]
fn computed_coefficients_are_uncertain_unless_they_sharpen() {
    let computed = |radius: fn(u32) -> Rational| {
        Polynomial::from_computed(move |bits| vec![(1, radius(bits)); 2]).unwrap()
    };
    assert!(computed(|_| (1, 8).into()).is_uncertain());
    assert!(!computed(|bits| (1, bits + 64).into()).is_uncertain());
    let p = computed(|bits| Rational::from(1) >> bits);
    assert!(!p.is_uncertain());
    for bits in [128, 1024] {
        let radius = p.source().coefficients(bits).unwrap()[0].radius();
        assert_eq!(radius.exponent(), -i64::from(bits));
    }
}

#[test]
fn a_callback_must_keep_to_one_polynomial() {
    let changing = |from: u32, later: &'static [(i32, i32)]| {
        let first = [(1, 0), (1, 0)];
        Polynomial::from_computed(
            move |bits| if bits < from { first.to_vec() } else { later.to_vec() },
        )
    };
    assert!(changing(512, &[(2, 0), (1, 0)]).is_err() && changing(512, &[(1, 0); 3]).is_err());
    let p = changing(1024, &[(1, 0); 3]).unwrap();
    let is_known = |bits| p.source().coefficients(bits).unwrap()[0].is_finite();
    assert!(is_known(512) && !is_known(1024));
}

#[test]
fn a_real_coefficient_is_the_part_of_its_ball_on_the_axis() {
    let balls = |_| vec![disc(3.0, 0.5, Mag::ONE), disc(1.0, 0.0, Mag::ZERO)];
    let p = Polynomial::inexact(Box::new(balls), true, true).unwrap();
    let constant = &p.source().coefficients(128).unwrap()[0];
    assert!(holds(constant, &Gaussian::real((19, 5))) && constant.radius() < Mag::two_to(1));
}

#[test]
fn only_a_square_matrix_has_a_characteristic_polynomial() {
    let is_read = |rows: &[&[i32]]| Polynomial::characteristic(rows.iter().copied()).is_ok();
    assert!(is_read(&[&[1, 2], &[3, 4]]) && !is_read(&[&[1, 2], &[3]]) && !is_read(&[&[1], &[3]]));
}

#[test]
fn a_constant_has_a_rational_square_only_if_that_is_its_square() {
    let constant = |text: &str| text.parse::<super::Constant>().unwrap();
    assert_eq!(constant("sqrt(2)/3").rational_square(), Some(Rational::from((2, 9))));
    assert!(
        ["1 + sqrt(2)", "2^(1/4)"].iter().all(|text| constant(text).rational_square().is_none())
    );
    // This is 4, and its other conjugate is 0.
    assert!(
        constant("(sqrt(2i) + 1 + i)*(1 - i)").rational_square().is_none_or(|square| square == 16)
    );
    assert_ne!(constant("sqrt(2)"), constant("sqrt(3)"));
}

#[test]
fn an_expression_is_no_multiple_once_the_origin_is_divided_out() {
    let mut p = polynomial("x^2 - x");
    p.expression = Some((p.clone(), 0).into());
    assert!(p.plain_expression().is_some() && p.without_origin().plain_expression().is_none());
}
