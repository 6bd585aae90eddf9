use std::f64::consts::TAU;

use fastrand::Rng;
use num_complex::Complex64;

use super::{Grid, evaluate};
use crate::driver::with_driver;
use crate::trusted::algebra::Exact;
use crate::trusted::algebra::tests::random;
use crate::trusted::ball::limbs::Sum;
use crate::trusted::ball::tests::{centre, holds};
use crate::trusted::ball::{Ball, Mag, MpBall};
use crate::trusted::evaluate::horner;
use crate::trusted::number::Gaussian;
use crate::tuning::grids::{GridPlan, Wish, plans};

fn near_circle(rng: &mut Rng, radius: f64, spread: f64) -> MpBall {
    let z = Complex64::from_polar(radius * (1.0 + spread * (rng.f64() - 0.5)), 7.0 * rng.f64());
    MpBall::from_f64(z.re, z.im, 53)
}

#[test]
fn any_plan_holds_the_exact_values() {
    let (mut rng, mut sharp) = (Rng::with_seed(4), 0);
    for round in 0..150 {
        let degree = rng.usize(1..60);
        let p = random(&mut rng, degree, 40, round % 2 == 0);
        let (radius, nodes) = (0.3 + 2.0 * rng.f64(), 8 * rng.usize(1..5));
        let [below, above] =
            [(); 2].map(|()| rng.usize(..=degree / 2) * usize::from(rng.u8(..4) == 0));
        let powers = below..degree + 1 - above;
        let size = (4 * powers.len().max(nodes)).next_power_of_two() << rng.u32(..3);
        let bits = rng.u32(20..200);
        let plan = GridPlan { radius: Mag::from_f64(radius), powers, size, nodes, bits };
        let spread = [0.0, 0.01, 0.2, 1.9][rng.usize(..4)];
        let mut points: Vec<_> = (0..6).map(|_| near_circle(&mut rng, radius, spread)).collect();
        points.push(MpBall::from_f64(-radius, 0.0, 53));
        let values = with_driver(|driver| evaluate(&p, &plan, &points, driver)).unwrap();
        for (z, value) in points.iter().zip(values) {
            assert!(!value.is_finite() || holds(&value, &p.value_at(&centre(z))), "{plan:?}");
            sharp += u32::from(value.radius().scale(10) < value.lower());
        }
    }
    assert!(sharp > 200, "{sharp}");
}

#[test]
fn a_chosen_plan_gives_the_accuracy_asked() {
    let mut rng = Rng::with_seed(5);
    let p = random(&mut rng, 3000, 30, false);
    for radius in [0.95, 1.0, 1.1] {
        let mut points: Vec<_> = (0..60).map(|_| near_circle(&mut rng, radius, 1e-3)).collect();
        points.sort_by_key(|z| z.upper().value());
        let wish = |(index, z): (usize, &MpBall)| {
            let size = z.upper().log2();
            Wish { index, size, accuracy: p.polygon().largest_term(size) - 200.0 }
        };
        let wishes: Vec<Wish> = points.iter().enumerate().map(wish).collect();
        let [(plan, band)] = &plans(p.polygon(), &wishes, |_| 1e9)[..] else { panic!("one band") };
        assert_eq!(band.len(), points.len());
        let values = with_driver(|driver| evaluate(&p, plan, &points, driver)).unwrap();
        for ((z, value), wish) in points.iter().zip(values).zip(&wishes) {
            let z = z.with_bits(400);
            let truth = horner::sum(&z, p.terms().iter().map(|a| (a.power, a.to_ball(&z))));
            assert!(holds(&value, &centre(&truth)) && value.radius().log2() < wish.accuracy + 2.0);
        }
    }
}

/// The radius at z from the 8 nodes around 1 among 64, for points of moduli from 1/2 to 2.
fn radius_at(coefficients: &[i32], powers: std::ops::Range<usize>, z: Complex64) -> f64 {
    let plan = GridPlan { radius: Mag::ONE, powers, size: 64, nodes: 8, bits: 200 };
    let (p, moduli) = (Exact::from_integers(coefficients.to_vec()), [-1, 1].map(Mag::two_to));
    let grid = with_driver(|driver| Grid::new(&p, &plan, moduli, driver)).unwrap();
    grid.value(&MpBall::from_f64(z.re, z.im, 53), 0, &mut Sum::default()).radius().to_f64()
}

#[test]
fn the_radius_is_the_remainder_of_the_interpolation() {
    let radius = |t| radius_at(&[1, -2, 3, 4], 0..4, t);
    for t in [Complex64::new(1.0, 0.05), Complex64::new(1.25, 0.0), Complex64::new(0.75, 0.1)] {
        let distance = |i| (t - Complex64::cis(TAU * f64::from(i) / 64.0)).norm();
        let stretch = t.norm().max(1.0 / t.re.min((TAU / 16.0).cos()));
        let remainder = (-4..4).map(distance).product::<f64>() * 10.0 * 1e8 / 40320.0;
        let ratio = radius(t) / (remainder * stretch.powi(10) * t.norm_sqr());
        assert!((1.0..1.05).contains(&ratio), "{ratio} at {t}");
    }
    assert!(radius(-Complex64::ONE).is_infinite(), "the hull of the nodes and −1 holds the pole");
}

#[test]
fn the_terms_outside_the_run_go_into_the_radius() {
    let radius = radius_at(&[5, 7, 0, 0, 11, 0, 13], 2..4, Complex64::ONE);
    let formula = (5.0 + 7.0 / 2.0) * 4.0 + (11.0 * 16.0 + 13.0 * 64.0) / 16.0;
    assert!((1.0..1.001).contains(&(radius / formula)), "{radius}");
}

#[test]
fn the_terms_above_the_run_are_bounded_at_the_far_edge_of_a_ball() {
    let p = Exact::from_integers((0..=40).map(|power| i32::from(power % 40 == 0)));
    let plan = GridPlan { radius: Mag::ONE, powers: 0..1, size: 64, nodes: 8, bits: 100 };
    let ball = MpBall::from_f64(1.0, 0.0, 53).widen(Mag::two_to(-1));
    let value = with_driver(|driver| evaluate(&p, &plan, &[ball], driver)).unwrap().remove(0);
    assert!(value.is_finite() && holds(&value, &p.value_at(&Gaussian::real((3, 2)))));
}
