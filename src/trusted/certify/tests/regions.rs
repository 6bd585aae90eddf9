//! A root has a place only where that is proved, and a bounded extent loses none.

use rug::Rational;

use super::{polynomial, root_of};
use crate::driver::{Stop, with_driver};
use crate::trusted::ball::tests::bounds::{disc, exact};
use crate::trusted::ball::{AnyBall, Ball, DdBall, Lower, Mag};
use crate::trusted::certify::boundary::{Locator, Outline, Place};
use crate::trusted::certify::contour::{Contour, Sampling};
use crate::trusted::certify::{Extent, GroupMut, Isolated};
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
fn the_rational_shape_holds_the_whole_ball_of_each_bound() {
    // This is √2, less 400 bits that cancel.
    let text = "(sqrt(2) + 2^200)^2 - 2^400 - 2^201*sqrt(2) + sqrt(2) - 2";
    let root: Constant = text.parse().unwrap();
    let ball = root.enclose(256);
    let (middle, radius) = (ball.re().to_rational().unwrap(), exact(ball.radius()));
    let rectangle = Region::rectangle(&root, 9, -9, &root).unwrap();
    let [[least, _], [_, most]] = rectangle.bounding_box().unwrap();
    assert!(least == middle.clone() - &radius && most == middle + &radius);
    assert_eq!(rectangle.slack().unwrap(), radius.clone() * 8_u8);
    let (centre, reach) = Region::disc_around(&root, &root, &root).unwrap().as_disc().unwrap();
    assert!(centre.re == least && centre.im == least && reach == most + radius * 4_u8);
}

#[test]
fn a_root_that_is_not_real_needs_a_narrower_ball_to_be_on_an_irrational_edge() {
    let (p, edge) = (polynomial("x^4 - 2x^2 + 9"), "sqrt(2)".parse::<Constant>().unwrap());
    let locator = Locator::new(&Region::rectangle(&edge, 9, -9, 9).unwrap());
    let place = |bits: i64| {
        let ball = (edge.enclose(2000) + disc(0.0, 1.0, Mag::ZERO)).widen(Mag::two_to(-bits));
        let (mut root, mut places) = (root_of(&p, ball, Mag::ONE), [None]);
        let narrow = |_: &mut GroupMut, _| Err(Stop::MaxBits);
        with_driver(|driver| locator.locate(&mut root, &mut places, narrow, driver)).ok()?;
        places[0]
    };
    assert_eq!([250, 900].map(place), [None, Some(Place::Boundary)]);
}
