//! Inputs on which each term of a predicate decides the outcome.

mod bounds;

use super::*;
use crate::driver::{Options, with_driver};
use crate::trusted::ball::{Arithmetic, Ball, F64Ball, Mag, MpBall, Upper, WideBall};
use crate::trusted::evaluate::Model;
use crate::trusted::source::Polynomial;

fn real(value: f64) -> MpBall {
    MpBall::from_f64(value, 0.0, 128)
}

fn annulus(p: &Polynomial, centre: f64, radii: [f64; 2]) -> Option<Annulus> {
    let radii = radii.map(Mag::from_f64);
    with_driver(|driver| Annulus::prove(p, &real(centre), radii, Sampling::new(30, 999), driver))
        .unwrap()
}

/// States, with no proof, that `count` roots of p are in the inner disc about 0.
fn ring(p: &Polynomial, [inner, outer]: [Mag; 2], count: u64) -> Annulus {
    Annulus { p: p.clone(), centre: real(0.0), inner: inner.up(), outer: outer.down(), count }
}

/// A model of order 3 or more, from the middle and the radius of each coefficient.
fn model(terms: &[(f64, f64)], tail: f64) -> Model {
    let balls = terms.iter().map(|&(re, rad)| WideBall::new(F64Ball { re, im: 0.0, rad }, 0));
    Model::new(balls, terms.len().max(3), Upper::from_f64(tail))
}

fn count(terms: &[(f64, f64)], tail: f64, rho: f64) -> Option<u64> {
    pellet::count(&model(terms, tail), Mag::from_f64(rho))
}

#[test]
fn the_tail_and_the_radii_can_each_refuse_a_count() {
    assert_eq!(count(&[(1.0, 0.0), (4.0, 0.0), (1.0, 0.0)], 1.9, 1.0), Some(1));
    assert_eq!(count(&[(1.0, 0.0), (4.0, 0.0), (1.0, 0.0)], 2.0, 1.0), None);
    assert_eq!(count(&[(1.0, 0.0), (4.0, 2.0), (1.0, 0.0)], 0.0, 1.0), None);
    assert_eq!(count(&[(1.0, 2.0), (4.0, 0.0), (1.0, 0.0)], 0.0, 1.0), None);
    assert_eq!(count(&[(1.0, 0.0), (4.0, 0.0)], 0.0, 0.25), None);
    assert_eq!(count(&[(1.0, 0.0), (4.0, 0.0)], 0.0, 0.2), Some(0));
    assert!(pellet::is_root_free(&model(&[(1.0, 0.0), (0.8, 0.0), (0.32, 0.0)], 0.1)));
    assert!(!pellet::is_root_free(&model(&[(1.0, 0.0), (0.8, 0.0), (0.32, 0.0)], 0.52)));
}

#[test]
fn a_group_takes_no_ball_that_may_hold_other_roots() {
    let p = Polynomial::from_descending([4, -13, 3]).unwrap();
    assert!(annulus(&p, 0.0, [0.5, 3.1]).is_none());
    let mut group = annulus(&p, 0.0, [0.5, 2.0]).unwrap().group().unwrap();
    assert!(group.gap() <= Mag::from_f64(1.5));
    assert!(!group.lend().narrow(&annulus(&p, 3.0, [0.1, 1.0]).unwrap()));
    assert!(!group.lend().narrow(&annulus(&p, 0.0, [0.1, 0.2]).unwrap()));
    assert!(group.lend().narrow(&annulus(&p, 0.26, [0.02, 0.2]).unwrap()) && group.lend().pin());
    assert!(group.ball().to_mp().minus(&real(0.25)).upper().is_zero());
}

#[test]
fn few_samples_are_off_by_nearly_the_truncation_bound() {
    let sums = |p: &Polynomial| {
        let ring = ring(p, [0.5, 2.0].map(Mag::from_f64), 1);
        [Method::Folding, Method::Evaluation].map(|method| {
            with_driver(|driver| ring.power_sums(7, 8, (128, method), driver)).unwrap().sums
        })
    };
    for sums in sums(&Polynomial::from_descending([4, -13, 3]).unwrap()) {
        assert!((sums[1].re().to_f64() - 0.249_546).abs() < 1e-6);
        assert!((0..).zip(&sums).all(|(g, sum)| sum.contains(&real(0.25).pow(g))));
    }
    // With roots just inside 1/2 and just beyond −2, both terms of the bound are attained.
    for sums in sums(&Polynomial::from_descending([1.0, 1.500_02, -0.999_98]).unwrap()) {
        let error = sums[1].mid().minus(&real(0.499_988));
        assert!(
            error.upper() < sums[1].radius().value()
                && error.lower().log2() > sums[1].radius().log2() - 0.01
        );
    }
}

#[test]
fn an_evaluator_of_fixed_precision_is_solved_as_far_as_it_allows() {
    let p = Polynomial::from_enclosure(5, true, |x| x.pow(5) - x - x.integer(1));
    let roots = crate::roots(&p, &Options::new().digits(12)).unwrap();
    assert!(
        roots.is_complete() && roots.len() == 5 && roots[4].is_real() == Some(true),
        "{roots:?}"
    );
    assert!((roots[4].to_complex64().re - 1.167_303_978_261_418_7).abs() < 1e-12);
    let roots = crate::roots(&p, &Options::new().digits(30)).unwrap();
    assert!(!roots.is_complete() && roots.len() == 5);
    let double =
        Polynomial::from_enclosure(3, true, |x| x.pow(3) - x.integer(3) * x + x.integer(2));
    let roots = crate::roots(&double, &Options::new().digits(4)).unwrap();
    assert!(roots.is_complete() && roots.len() == 2 && roots[1].count() == 2, "{roots:?}");
}

#[test]
fn no_test_reaches_past_its_model_or_its_samples() {
    let line = [(1.0, 0.0), (4.0, 0.0)];
    assert_eq!((count(&line, 0.0, 1.0), count(&line, 0.0, 2.0)), (Some(1), None));
    let p = Polynomial::from_descending([4, -13, 3]).unwrap();
    assert!(annulus(&p, 0.0, [0.5, 2.0]).is_some() && annulus(&p, 0.0, [2.0, 0.5]).is_none());
    let ring = ring(&p, [0.5, 2.0].map(Mag::from_f64), 1);
    assert!(ring.truncation(8, 7).is_finite() && !ring.truncation(8, 8).is_finite());
}

#[test]
fn only_a_lone_root_is_boosted_or_suits_newton() {
    for (p, count) in [("(x - 0.001)*(x - 9)", 1), ("x^2 - 1e-6", 2)] {
        let ring = ring(&p.parse().unwrap(), [0.01, 2.0].map(Mag::from_f64), count);
        let sums = with_driver(|driver| ring.power_sums(1, 16, (128, Method::Evaluation), driver));
        assert_eq!([sums.unwrap().boosted().is_some(), ring.suits_newton()], [count == 1; 2]);
    }
}

#[test]
fn the_annulus_of_a_simple_root_is_wide() {
    let count = |root: f64| {
        let (p, centre) = (Polynomial::from_descending([1.0, -root]).unwrap(), real(0.0));
        let model = LocalModel::new(&p, (&centre, Mag::ONE), 4, 128);
        Annulus::around_simple_root(&model).map(|annulus| annulus.count)
    };
    assert_eq!((count(0.015), count(0.016)), (Some(1), None));
}

#[test]
fn a_count_by_sectors_misses_no_turn() {
    let circle = Contour::circle(&real(0.0), Mag::ONE).unwrap();
    for degree in [3, 7, 20, 64] {
        let p = Polynomial::from_terms([(degree, 1000), (0, 1)]).unwrap();
        for sectors in [Some(4), Some(8)] {
            let sampling = Sampling { sectors, ..Sampling::new(12, 999) };
            let found = with_driver(|driver| winding::count(&p, &circle, sampling, driver));
            assert_eq!(found, Ok(Some(degree as u64)));
        }
    }
}

#[test]
fn the_reciprocal_of_a_model_that_may_vanish_is_not_taken_to_be_free_of_roots() {
    let is_free = |slope| !model(&[(1.0, 0.0), (slope, 0.0)], 0.0).recip().least().is_zero();
    assert!(is_free(0.25) && !is_free(4.0));
}

#[test]
fn annuli_share_their_values_only_if_they_share_their_polynomial() {
    let [p, other] = ["4x - 1", "4x + 1"].map(|text| text.parse::<Polynomial>().unwrap());
    let sums = |second| {
        let annuli = [&p, second].map(|p| ring(p, [0.5, 2.0].map(Mag::from_f64), 1));
        with_driver(|driver| Annulus::power_sums_of_many(&annuli, 1, (16, 128), driver)).unwrap()
    };
    assert!(sums(&p)[1].sums[1].contains(&real(0.25)));
    assert!(crate::trusted::certify::tests::is_refused(|| sums(&other)));
}
