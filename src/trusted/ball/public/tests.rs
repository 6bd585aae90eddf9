//! The public balls, at the members on their rims.

use num_complex::Complex64;
use rug::Rational;

use super::*;
use crate::trusted::ball::tests::bounds::disc;

fn real(midpoint: f64, radius: f64) -> RealBall {
    RealBall::with_radius(midpoint, radius, 53).unwrap()
}

#[test]
fn a_radius_and_the_ends_are_rounded_outward() {
    assert!(real(1.0, 0.75).radius() == 0.75 && !real(1.0, 0.75).is_exact());
    let third = Rational::from((1, 3));
    assert!(RealBall::with_radius(0, &third, 53).unwrap().radius() > third);
    let (least, most) = real(1.0, 1e-30).bounds();
    assert!(least < 1 && most > 1);
}

#[test]
fn a_radius_beyond_the_range_of_mpfr_is_raised() {
    let ball = |exponent| ComplexBall::of(disc(0.0, 0.0, Mag::two_to(exponent)));
    assert!(ball(-1 << 40).radius() > 0 && !ball(1 << 40).is_finite());
}

#[test]
fn a_ball_does_not_contain_a_wider_one() {
    assert!(real(0.0, 1.0).contains(&real(0.25, 0.75)));
    assert!(!real(0.0, 1.0).contains(&real(0.0, 1.25)));
}

#[test]
fn parts_and_moduli_keep_their_radii() {
    let ball = ComplexBall::from_parts(&real(0.0, 3.0), &real(0.0, 4.0));
    assert!(ball.contains_number(Complex64::new(3.0, 4.0)) && ball.abs().contains_number(5));
}

#[test]
fn real_functions_hold_every_member() {
    assert!(!real(1.0, 1.5).sqrt().is_finite() && !real(1.0, 1.5).log().is_finite());
    assert!(real(0.0, 0.5).sin().contains(&real(0.5, 0.0).sin()));
    assert_eq!(real(0.0, 5.0).sin().radius(), 1);
}
