//! What one piece proves, and how the findings are put together.

use super::*;
use crate::trusted::ball::Mag;
use crate::trusted::ball::tests::bounds::{assert_above, assert_below, disc, exact};
use crate::trusted::ball::tests::{centre, holds};
use crate::trusted::certify::tests::isolated;
use crate::trusted::number::Gaussian;

#[test]
fn a_window_holds_its_interval() {
    let (least, most) = (Rational::from((1, 3)), Rational::from((2, 3)));
    let (low, high) = window(&[Some(least.clone()), Some(most.clone())]);
    assert_below(low, least);
    assert_above(high, most);
}

#[test]
fn a_root_is_in_its_ball_and_its_gap_ends_where_the_model_does() {
    for numerator in 1400..1600 {
        let p = Exact::from_integers([-numerator, 1001]);
        let piece = Piece::Part { centre: 1.5, half: 0.125, exponent: 0 };
        let root = &examine(&Series::new(&p), piece, [true, false]).unwrap().roots[0];
        let ball = root.ball().to_mp();
        assert!(holds(&ball, &Gaussian::real((numerator, 1001))));
        // The disc of the model has this radius, or a few ulps more.
        let reach = (centre(&ball).re - Rational::from((3, 2))).abs() + Rational::from((1, 8));
        assert!(exact(root.gap()) + exact(ball.radius()) / 2 <= reach);
    }
}

#[test]
fn two_balls_are_one_root_only_if_each_point_is_within_the_gap() {
    let count = |gap| {
        let root = |re| isolated(disc(re, 0.0, Mag::two_to(-3)), Mag::from_f64(gap));
        distinct(vec![root(1.0), root(2.0)]).unwrap().len()
    };
    assert_eq!((count(1.26), count(1.25)), (1, 2));
}
