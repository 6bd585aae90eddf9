//! The bounds of a factor against their formulas and their worst cases.

use rug::Rational;

use super::{Frame, Monic, Splitting};
use crate::driver::with_driver;
use crate::trusted::answer::{Disc, Kind, Root};
use crate::trusted::ball::tests::bounds::{assert_above, disc, draw, exact};
use crate::trusted::ball::{Ball, Lower, Mag};
use crate::trusted::evaluate::{Modulus, Normed};
use crate::trusted::number::{Decimal, Gaussian};

fn normed(coefficients: &[f64], error: Mag) -> Normed {
    let balls: Vec<_> = coefficients.iter().map(|&a| disc(a, 0.0, Mag::ZERO)).collect();
    Normed::from_balls(&balls, 200).widened(error.up())
}

fn split(model: &Normed, f: &Modulus) -> Option<Splitting> {
    let frame = Frame::new(&Gaussian::default(), &1.into());
    with_driver(|driver| Splitting::prove(&frame, model, f, 16, 200, driver)).unwrap()
}

#[test]
fn the_least_modulus_on_the_circle_is_attained() {
    let t = Modulus::new(&normed(&[0.0], Mag::ZERO), 1, 20, 200);
    // Each of these is least at t = 1, where it is 1/16. The reciprocal of the first has a long tail.
    for model in [normed(&[0.0, 1.0, -0.9375], Mag::ZERO), normed(&[-0.9375, 1.0], Mag::ZERO)] {
        let least = exact(split(&model, &t).unwrap().least());
        assert!(least <= Rational::from((1, 16)) && least > Rational::from((1, 17)));
    }
    let blurred = normed(&[0.0, 1.0], Mag::two_to(-2));
    let (quotient, remainder) = t.divide(blurred.clone(), 200);
    let least = exact(split(&blurred, &t).unwrap().least());
    assert!(least <= 0.75 && least <= 1_u8 - exact(quotient.error()) - exact(remainder.upper()));
}

#[test]
fn the_radius_of_a_factor_covers_its_formula() {
    let mut random = fastrand::Rng::with_seed(51);
    let f = Modulus::new(&normed(&[0.0], Mag::ZERO), 1, 20, 200);
    let splitting = split(&normed(&[0.0, 1.0], Mag::ZERO), &f).unwrap();
    for _ in 0..50 {
        let remainder = normed(&[0.125], draw(&mut random, -6, -2));
        let pull = exact(remainder.upper()) / exact(splitting.least());
        let factor = splitting.enclose(&f, &remainder, 200).unwrap();
        assert_above(factor.lower[0].radius(), pull.clone() / (1_u8 - pull));
    }
}

#[test]
fn the_error_of_a_factor_is_relative_to_the_least_that_its_largest_coefficient_can_be() {
    let mut random = fastrand::Rng::with_seed(52);
    for _ in 0..100 {
        let ball = disc(8.0 + random.f64(), 0.0, draw(&mut random, -4, 0));
        let error = exact(ball.radius()) / exact(ball.lower());
        assert_above(Monic { lower: vec![ball] }.relative_error(), error);
    }
    let monic = |radius| Monic { lower: vec![disc(0.0, 0.0, Mag::from_f64(radius))] };
    let tolerance = Lower::from_f64(1e-3);
    assert!(monic(2.4e-4).meets(tolerance) && !monic(2.6e-4).meets(tolerance));
    for (radius, meets) in [(2.4e-4, true), (1.1e-3, false)] {
        let printed = with_driver(|driver| monic(radius).to_discs(tolerance, driver)).unwrap();
        assert!(printed.0[0].radius.to_rational() >= radius && printed.1 == meets);
    }
}

#[test]
fn a_disc_around_zero_is_not_the_root_zero() {
    let disc = Disc { re: Decimal::ZERO, im: Decimal::ZERO, radius: Decimal::small(5, -1) };
    let root = Root { disc, count: 1, kind: Kind::Simple, real: None, location: None };
    let factor = with_driver(|driver| Monic::of_roots(&[&root], 64, driver)).unwrap();
    assert!(factor.lower[0].radius() >= Mag::two_to(-1));
}
