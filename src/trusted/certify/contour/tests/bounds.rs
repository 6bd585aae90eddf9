//! The radii of annuli and of power sums against their formulas, in exact arithmetic.

use fastrand::Rng;
use rug::ops::Pow;

use super::count;
use crate::driver::with_driver;
use crate::trusted::ball::tests::bounds::{assert_above, assert_below, disc, draw, exact};
use crate::trusted::ball::{Ball, Mag};
use crate::trusted::certify::contour::{Annulus, LocalModel, PowerSums, excludes};
use crate::trusted::certify::tests::{isolated, polynomial, root_of};

fn ring(inner: Mag, outer: Mag, count: u64) -> Annulus {
    super::ring(&polynomial("x^7"), [inner, outer], count)
}

#[test]
fn an_annulus_narrows_from_both_sides_when_it_moves() {
    let mut random = Rng::with_seed(41);
    for _ in 0..200 {
        let (inner, outer) = (draw(&mut random, -4, -1), draw(&mut random, 1, 3));
        let annulus = ring(inner, outer, 1);
        let group = annulus.group().unwrap();
        assert_eq!(group.ball().radius(), inner);
        assert_below(group.gap(), exact(outer) - exact(inner));
        let around = Annulus::around(&group);
        assert_eq!(around.inner, inner);
        assert_below(around.outer, exact(group.gap()) - exact(inner));

        let centre = disc(random.f64() / 4.0, 0.0, draw(&mut random, -9, -4));
        let (moved, shift) = (annulus.recentred(&centre), exact(centre.upper()));
        assert_above(moved.inner, exact(inner) + &shift);
        assert_below(moved.outer, exact(outer) - shift);

        let sums = PowerSums { annulus, sums: vec![centre; 2] };
        let (mean, boosted) = (sums.mean(), sums.boosted().unwrap());
        assert_eq!(boosted.inner, mean.radius());
        assert_below(boosted.outer, exact(outer) - exact(mean.mid().upper()));
    }
    let wide = disc(0.0, 0.0, Mag::two_to(3));
    assert!(
        PowerSums { annulus: ring(Mag::ONE, Mag::two_to(1), 1), sums: vec![wide; 2] }
            .boosted()
            .is_none()
    );
}

#[test]
fn newton_needs_a_ratio_of_three_times_the_degree() {
    let suits = |outer| ring(Mag::ONE, Mag::from_f64(outer), 1).suits_newton();
    assert!(suits(21.001) && !suits(21.0));
}

#[test]
fn the_truncation_covers_its_formula() {
    let mut random = Rng::with_seed(42);
    for _ in 0..1000 {
        let annulus = ring(draw(&mut random, -4, 0), draw(&mut random, 1, 2), random.u64(0..4));
        let (degree, samples) = (annulus.count + random.u64(0..3), random.u32(1..4));
        let (power, middle) = (random.u32(0..samples), exact(annulus.middle()));
        let ratio = (exact(annulus.inner) / &middle).max(middle / exact(annulus.outer));
        let r = |exponent: u32| ratio.clone().pow(exponent);
        let sum =
            r(samples + power) * annulus.count + r(samples - power) * (degree - annulus.count);
        let bound = Annulus { p: polynomial(&format!("x^{degree}")), ..annulus }
            .truncation(samples as usize, power as usize);
        assert_above(bound, sum / (1_u8 - r(samples)));
    }
}

#[test]
fn pellet_adds_up_every_other_term() {
    // At ρ = 1/2, the terms are 1, 4, 1 and 1 in size, and the tail counts a sixteenth.
    let terms = [(1.0, 0.0), (8.0, 0.0), (4.0, 0.0), (8.0, 0.0)];
    assert_eq!((count(&terms, 15.9, 0.5), count(&terms, 16.0, 0.5)), (Some(1), None));
}

#[test]
fn a_simple_root_is_within_the_inner_radius() {
    let mut random = Rng::with_seed(43);
    let (point, p) = (disc(0.0, 0.0, Mag::ZERO), polynomial("[2 +/- 1]*x + [0.001 +/- 0.001]"));
    for _ in 0..50 {
        let model = LocalModel::new(&p, (&point, draw(&mut random, -2, 5)), 4, 53);
        let annulus = Annulus::around_simple_root(&model).unwrap();
        assert_above(annulus.inner, rug::Rational::from((4, 1000)));
    }
    let wide = point.widen(Mag::ONE);
    assert!(Annulus::around_simple_root(&LocalModel::new(&p, (&wide, Mag::ONE), 4, 53)).is_none());
}

#[test]
fn a_group_owns_a_ball_only_if_all_of_it_is_within_the_gap() {
    let mut group = isolated(disc(0.0, 0.0, Mag::from_f64(0.25)), Mag::ONE);
    let owns = |radius| group.owns(&disc(0.5, 0.0, Mag::from_f64(radius)).into());
    assert!(owns(0.24) && !owns(0.25));
    let p = group.factor.clone();
    let of_other = |inner| ring(Mag::from_f64(inner), Mag::ONE, 1);
    let own = |inner| Annulus { p: p.clone(), ..of_other(inner) };
    assert!(!group.lend().narrow(&own(0.3)) && !group.lend().narrow(&of_other(0.2)));
    assert!(group.lend().narrow(&own(0.2)));
    assert_eq!(group.ball().radius(), Mag::from_f64(0.2));
}

#[test]
fn a_confined_group_keeps_the_radius_that_was_counted() {
    let mut group =
        root_of(&polynomial("(10*x-1)*(x-5)"), disc(0.0, 0.0, Mag::ONE), Mag::two_to(2));
    let (centre, radius) = (disc(0.0, 0.0, Mag::ZERO), Mag::two_to(-2));
    assert_eq!(with_driver(|driver| group.lend().confine(&centre, radius, driver)), Ok(true));
    assert_eq!(group.ball().radius(), radius);
}

#[test]
fn a_ball_is_excluded_only_as_a_whole() {
    let p = "x^2-2".parse().unwrap();
    let excludes = |radius| {
        let ball = disc(1.0, 0.0, Mag::from_f64(radius)).with_bits(64);
        with_driver(|driver| excludes(&p, &ball, driver)).unwrap()
    };
    assert!(excludes(0.0) && excludes(0.3) && !excludes(0.42));
}

#[test]
fn an_annulus_covers_a_disc_only_up_to_its_far_side() {
    let (annulus, centre) = (ring(Mag::two_to(-4), Mag::ONE, 1), disc(0.5, 0.0, Mag::ZERO));
    let covers = |radius| annulus.covers(&centre, Mag::from_f64(radius).up());
    assert!(covers(0.49) && !covers(0.51));
}

#[test]
fn pellet_takes_the_largest_term_however_small_its_lead() {
    assert_eq!(count(&[(1.0, 0.0), (1.01, 0.0)], 0.0, 1.0), Some(1));
}
