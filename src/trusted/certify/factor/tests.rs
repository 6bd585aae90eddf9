//! The bounds of a factor against their formulas and their worst cases.

use rug::Rational;

use super::{Circles, Frame, Image, Monic, Remainder, Splitting};
use crate::driver::with_driver;
use crate::trusted::ball::tests::bounds::{assert_above, disc, draw, exact};
use crate::trusted::ball::{Ball, Mag, MpBall};
use crate::trusted::certify::contour::Annulus;
use crate::trusted::evaluate::{Modulus, Normed};
use crate::trusted::number::Gaussian;
use crate::trusted::region::Region;

fn normed(coefficients: &[f64], error: Mag) -> Normed {
    let balls: Vec<_> = coefficients.iter().map(|&a| disc(a, 0.0, Mag::ZERO)).collect();
    Normed::from_balls(&balls, 200).widened(error.up())
}

/// The monic polynomial with these other coefficients.
fn monic(lower: &[f64]) -> Modulus {
    Modulus::new(&normed(lower, Mag::ZERO), lower.len(), 20, 200)
}

/// p on the unit disc.
fn image(p: &str) -> Image {
    let frame = Frame::new(&MpBall::zero(53), Mag::ONE);
    with_driver(|driver| Image::new(&p.parse().unwrap(), &frame, 200, driver)).unwrap().unwrap()
}

fn split(image: &Image, lower: &[f64], longest: usize) -> Option<Splitting> {
    with_driver(|driver| Splitting::prove(image, &monic(lower), longest, driver)).unwrap()
}

fn enclose(splitting: &Splitting, lower: &[f64]) -> Option<Monic> {
    let f = normed(lower, Mag::ZERO);
    with_driver(|driver| splitting.remainder(&f, 200, driver)).unwrap().enclose(200)
}

#[test]
fn a_divisor_with_a_root_on_the_wrong_side_is_refused() {
    let p = image("x^2*(x-3)^8");
    assert!(split(&p, &[0.0, -3.0], 256).is_none(), "x(x - 3) leaves no remainder");
    assert!(split(&p, &[0.0], 256).is_none(), "nor does x");
    assert!(split(&p, &[0.495, 0.3], 256).is_none(), "what four samples give");
    assert!(split(&image("x^8+7"), &[0.0], 256).is_none(), "what eight samples give");
    assert!(split(&image("x-1"), &[-0.999_999_999_9], 256).is_none());
    let splitting = split(&p, &[0.0, 0.0], 256).unwrap();
    let wrong =
        Remainder { splitting: &splitting, f: monic(&[0.0, -3.0]), rest: normed(&[], Mag::ZERO) };
    assert!(wrong.enclose(200).is_none() && enclose(&splitting, &[0.0, 0.0]).is_some());
}

#[test]
fn a_rough_factor_is_widened_until_it_holds_the_true_one() {
    let splitting = split(&image("(4*x-1)*(x-30)"), &[-0.26], 256).unwrap();
    let factor = enclose(&splitting, &[-0.26]).unwrap();
    assert!(factor.lower[0].contains(&MpBall::from_f64(-0.25, 0.0, 53)));
    assert!(factor.lower[0].radius() < Mag::from_f64(0.03));
}

#[test]
fn the_least_modulus_on_the_circle_is_attained() {
    let least = |model| exact(split(&Image { model, ..image("x") }, &[0.0], 16).unwrap().least());
    // Each of these is least at t = 1, where it is 1/16. The reciprocal of the first has a long tail.
    for model in [normed(&[0.0, 1.0, -0.9375], Mag::ZERO), normed(&[-0.9375, 1.0], Mag::ZERO)] {
        let least = least(model);
        assert!(least <= Rational::from((1, 16)) && least > Rational::from((1, 17)));
    }
    let uncertain = normed(&[0.0, 1.0], Mag::two_to(-2));
    let (quotient, remainder) = monic(&[0.0]).divide(uncertain.clone(), 200);
    let least = least(uncertain);
    assert!(least <= 0.75 && least <= 1_u8 - exact(quotient.error()) - exact(remainder.upper()));
}

#[test]
fn the_radius_of_a_factor_covers_its_formula() {
    let mut random = fastrand::Rng::with_seed(51);
    let splitting = split(&image("x"), &[0.0], 16).unwrap();
    for _ in 0..50 {
        let rest = normed(&[0.125], draw(&mut random, -6, -2));
        let theta = exact(rest.upper()) / exact(splitting.least());
        let factor = Remainder { splitting: &splitting, f: monic(&[0.0]), rest }.enclose(200);
        assert_above(factor.unwrap().lower[0].radius(), theta.clone() / (1_u8 - theta));
    }
}

#[test]
fn the_ring_of_a_frame_holds_the_circle_that_it_was_made_for() {
    let (mut random, p) = (fastrand::Rng::with_seed(53), image("x").p);
    for _ in 0..300 {
        let [re, im, radius] = [(); 3]
            .map(|()| Rational::from((random.u64(1..), random.u64(1..))) << random.i32(-200..200));
        let circles = Circles::of(&Region::disc(Gaussian::new(re, im), radius).unwrap()).unwrap();
        let (centre, radius) = (circles.centre(), circles.radii().1.value());
        let compare = |shift| circles.compare(&Frame::new(centre, radius.scale(shift)).ring(&p, 0));
        assert_eq!([-1, 0, 1].map(compare), [(true, false), (true, true), (false, true)]);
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
}

#[test]
fn a_disc_around_zero_is_not_the_root_zero() {
    let roots = [(disc(0.0, 0.0, Mag::two_to(-1)), 1)];
    let factor = with_driver(|driver| Monic::of_roots(&roots, 64, driver)).unwrap();
    assert!(factor.lower[0].radius() >= Mag::two_to(-1));
}

#[test]
fn an_annulus_is_compared_with_a_region_from_its_own_centre() {
    let circles = Circles::of(&Region::disc(0, 1).unwrap()).unwrap();
    let compare = |inner, outer| {
        let (inner, outer) = (Mag::from_f64(inner).up(), Mag::from_f64(outer).down());
        let centre = disc(0.5, 0.0, Mag::ZERO);
        circles.compare(&Annulus { p: image("x").p, centre, inner, outer, count: 0 })
    };
    assert_eq!((compare(0.49, 1.51), compare(0.51, 1.49)), ((true, true), (false, false)));
}

#[test]
fn a_region_with_no_interior_has_no_circles() {
    let has_circles = |top| Circles::of(&Region::rectangle(0, 1, 0, top).unwrap()).is_some();
    assert!(has_circles(1) && !has_circles(0));
}

#[test]
fn a_remainder_that_outweighs_the_product_proves_nothing() {
    let splits = |p| split(&image(p), &[0.0], 16).is_some();
    assert!(splits("x - 0.9") && !splits("x - 1.1"));
}

#[test]
fn a_long_product_holds_every_choice_of_its_roots() {
    use crate::trusted::ball::{Ball, Mag, MpBall};
    let radius = Mag::two_to(-40);
    for size in [0.001, 1.0, 30.0] {
        let centres = (0..80)
            .map(|k| MpBall::root_of_unity(k, 80, 60).mid() * MpBall::from_f64(size, 0.0, 200));
        let edge = MpBall::from_f64(2_f64.powi(-40), 0.0, 200);
        let (balls, members): (Vec<_>, Vec<_>) =
            centres.map(|z| ((z.mid().widen(radius), 1), (z.mid() + &edge, 1))).unzip();
        let [set, member] = [(balls, 200), (members, 900)].map(|(roots, bits)| {
            crate::driver::with_driver(|driver| super::Monic::of_roots(&roots, bits, driver))
                .unwrap()
        });
        assert!(set.lower.iter().zip(&member.lower).all(|(a, b)| a.contains(b)), "{size}");
    }
}

#[test]
fn moving_the_roots_of_a_long_product_costs_what_its_formula_says() {
    let radius = |exponent| {
        let roots = [(disc(0.0, 0.0, Mag::two_to(exponent)), 80)];
        with_driver(|driver| Monic::of_roots(&roots, 200, driver)).unwrap().lower[79].radius()
    };
    let shift = Rational::from((80, 1 << 17));
    assert!(exact(radius(-17)) >= shift.clone() / (1_u8 - shift * 80_u8));
    assert!(radius(-10).is_finite());
}

#[test]
fn joint_remainders_are_those_of_each_factor() {
    let p = "(x^2 - x/4)*((x - 3)^2 + 1/64)*(x + 5i)^3*(x^9 - 10^12)".parse().unwrap();
    let factors = [
        ((0.0, 0.0), &[0.0, -0.25][..]),
        ((3.0, 0.0), &[1.0 / 64.0, 0.0]),
        ((0.0, -5.0), &[0.0; 3]),
    ];
    let splittings = factors.map(|((re, im), lower)| {
        let frame = Frame::new(&MpBall::from_f64(re, im, 53), Mag::ONE);
        split(
            &with_driver(|driver| Image::new(&p, &frame, 200, driver)).unwrap().unwrap(),
            lower,
            256,
        )
        .unwrap()
    });
    let rough = factors
        .map(|(_, lower)| normed(&Vec::from_iter(lower.iter().map(|a| a + 1e-3)), Mag::ZERO));
    let given = Vec::from_iter(splittings.iter().zip(&rough));
    // With few bits, the errors of the products on the way are what keeps the sets true.
    for bits in [53, 64, 80, 300] {
        let found =
            with_driver(|driver| super::joint::remainders(&given, bits, driver)).unwrap().unwrap();
        for ((splitting, f), (joint, _)) in given.iter().zip(found) {
            let own = with_driver(|driver| splitting.remainder(f, 600, driver)).unwrap().rest;
            let distance = joint.rest.clone().mid().minus(own.clone(), 600).upper();
            // Reducing the error modulo these factors enlarges it by less than this.
            assert!(distance <= joint.rest.error().scale(1).value(), "{bits}");
            assert!(bits < 300 || distance.scale(200) < own.norm().value());
        }
    }
}

#[test]
fn a_modulus_among_a_set_keeps_its_radius() {
    let modulus = Modulus::among(normed(&[0.5, 1.0], Mag::two_to(-4)), 1, 4, 200);
    assert!(exact(modulus.divide(normed(&[0.0, 8.0], Mag::ZERO), 200).1.error()) >= 0.5);
}

#[test]
#[should_panic(expected = "identity")]
fn splittings_of_two_polynomials_have_no_joint_remainders() {
    let splittings = ["x*(x - 3)", "x*(x - 4)"].map(|p| split(&image(p), &[0.0], 256).unwrap());
    let f = normed(&[0.0], Mag::ZERO);
    _ = with_driver(|driver| {
        super::joint::remainders(&[(&splittings[0], &f), (&splittings[1], &f)], 64, driver)
    });
}
