//! A root has a place only where that is proved, and a bounded extent loses none.

use rug::Rational;

use super::polynomial;
use crate::driver::{Stop, with_driver};
use crate::trusted::ball::tests::bounds::disc;
use crate::trusted::ball::{AnyBall, Ball, DdBall, Lower, Mag};
use crate::trusted::certify::boundary::{Locator, Outline, Place};
use crate::trusted::certify::contour::{Contour, Sampling};
use crate::trusted::certify::{Extent, Isolated};
use crate::trusted::number::Gaussian;
use crate::trusted::region::{HalfPlane, Region};
use crate::trusted::source::Constant;

/// The place of a root of p in a ball that cannot be narrowed, and whether the root is real.
fn located(p: &str, (ball, gap): (AnyBall, f64), side: HalfPlane) -> (Option<Place>, Option<bool>) {
    let mut root = Isolated { gap: Lower::from_f64(gap), ..Isolated::new(&polynomial(p), ball, 1) };
    let (locator, mut places) = (Locator::new(&Region::half_plane(side)), [None]);
    let outcome = with_driver(|driver| {
        locator.locate(&mut root, &mut places, |_, _| Err(Stop::MaxBits), driver)
    });
    assert_eq!(outcome.is_ok(), places[0].is_some());
    (places[0], root.is_real())
}

#[test]
fn a_root_beside_an_edge_is_not_put_on_it() {
    let across = disc(0.0, 0.125, Mag::two_to(-2));
    for ball in [DdBall::from_mp(&across, 106).into(), across.clone().into()] {
        assert_eq!(located("8x - i", (ball, f64::INFINITY), HalfPlane::Upper), (None, None));
    }
    // Here the mirror image is a root as well, but another.
    assert_eq!(located("64x^2 + 1", (across.into(), 0.25), HalfPlane::Upper), (None, None));
}

#[test]
fn a_root_on_a_vertical_edge_need_not_be_real() {
    let ball = disc(0.0, 1.0, Mag::two_to(-9)).into();
    let found = located("x^2 + 1", (ball, 2.0), HalfPlane::Left);
    assert_eq!(found, (Some(Place::Boundary), Some(false)));
}

#[test]
fn a_root_that_is_not_real_may_be_on_either_side_of_the_axis() {
    let upper = Outline::new(&Region::half_plane(HalfPlane::Upper));
    let place = |im| upper.place(&disc(0.0, im, Mag::ONE).into(), Some(false));
    assert_eq!([2.0, 0.5, -2.0].map(place), [Some(Place::Inside), None, Some(Place::Outside)]);
}

#[test]
fn a_region_is_symmetric_if_its_heights_are_opposite() {
    let is_symmetric = |bottom, top| Region::rectangle(0, 1, bottom, top).unwrap().is_symmetric();
    assert!(is_symmetric(-2, 2) && !is_symmetric(-2, 3) && !is_symmetric(2, 2));
}

#[test]
fn an_infinite_end_is_cut_off_beyond_the_other_end_and_all_the_roots() {
    let region = Region::rectangle(f64::NEG_INFINITY, -5, 1, f64::INFINITY).unwrap();
    let expected = [[-7, -5], [1, 3]].map(|ends| ends.map(Rational::from));
    assert_eq!(region.clipped_box(&2.into()), expected);

    let p = polynomial("(x - 1)*(x - 6)");
    let clipped = |bound| {
        let bound = Mag::from_f64(bound);
        let found = with_driver(|driver| Extent::clipped(&p, None, bound, Sampling::BRIEF, driver));
        found.unwrap().map(|extent| extent.contour.ranges()[0][1].to_f64())
    };
    assert_eq!((clipped(3.0), clipped(16.0)), (Err(Some(1)), Ok(16.0)));
}

#[test]
fn a_contour_is_not_moved_inward_past_its_centre() {
    let square = Contour::square(&Gaussian::default(), &1.into());
    let right = |margin| square.moved(margin).map(|moved| moved.ranges()[0][1].to_f64());
    assert_eq!([-0.25, -0.5, -0.75].map(right), [Some(0.5), None, None]);
}

#[test]
fn the_rational_shape_holds_the_true_region_and_is_within_its_slack() {
    let root: Constant = "sqrt(2)".parse().unwrap();
    let interval = Region::interval(&root, 9).unwrap();
    let least = interval.ranges()[0][0].clone().unwrap();
    let slack = interval.slack().unwrap();
    assert!(least.clone().square() < 2 && (least + &slack).square() > 2 && slack < 1e-60);

    let disc = Region::disc_around(&root, &root, &root).unwrap();
    let (centre, radius) = disc.as_disc().unwrap();
    let near = root.enclose(2000).re().to_rational().unwrap();
    let offset = Gaussian::new(centre.re - &near, centre.im - &near);
    let (excess, slack) = (radius - &near, disc.slack().unwrap());
    assert!(excess > offset.re.clone().abs() * 4_u8 && offset.re == offset.im);
    assert!(slack > excess && (slack - excess).square() > offset.norm());
}
