//! What one piece proves, and how the findings are put together.

use rug::Float;
use rug::float::Round;

use super::*;
use crate::trusted::ball::Ball;
use crate::trusted::ball::tests::bounds::{assert_above, assert_below, exact};
use crate::trusted::ball::tests::{centre, holds};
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
        let p = Polynomial::from_ascending([-numerator, 1001]).unwrap();
        let piece = Piece::Part { centre: 1.5, half: 0.125, exponent: 0 };
        let root =
            &examine(&p, &Series::new(p.exact().unwrap()), piece, [true, false]).unwrap().roots[0];
        let ball = root.ball().to_mp();
        assert!(holds(&ball, &Gaussian::real((numerator, 1001))));
        // The disc of the model has this radius, or a few ulps more.
        let reach = (centre(&ball).re - Rational::from((3, 2))).abs() + Rational::from((1, 8));
        assert!(exact(root.gap()) + exact(ball.radius()) / 2 <= reach);
    }
}

#[test]
fn the_disc_of_a_root_holds_its_piece() {
    for numerator in 1400..1600 {
        let p = Polynomial::from_ascending([-numerator, 1001]).unwrap();
        let series = Series::new(p.exact().unwrap());
        let piece = Piece::Part { centre: 1.5, half: 0.125, exponent: 0 };
        let root = &examine(&p, &series, piece, [true, false]).unwrap().roots[0];
        let (point, radius) = (centre(&root.ball().to_mp()).re, root.ball().radius());
        // The least ρ that will do. A larger one gives no smaller gap, in the same roundings.
        let least = ((&point - Rational::from((3, 2))).abs() + Rational::from((1, 8))) / &point;
        let rho = Float::with_val_round(53, least, Round::Up).0.to_f64();
        let c = Mag::from_f64(point.to_f64());
        let reach = c.down() * Mag::from_f64(rho);
        assert!(root.gap() >= (reach * (Mag::ONE - radius / reach)).value());
        let share = series.expand(c, rho, &mut 0).unwrap()[0].root_radius().unwrap();
        assert!(radius.to_f64() >= 0.999 * reach.to_f64() * share.to_f64());
    }
}

#[test]
fn a_piece_that_is_wide_beside_its_centre_gets_no_model() {
    let p = Polynomial::from_ascending([-100, 1]).unwrap();
    let open = |half| {
        let piece = Piece::Part { centre: 1.0, half, exponent: 0 };
        examine(&p, &Series::new(p.exact().unwrap()), piece, [true, false]).unwrap().open[0]
    };
    assert_eq!((open(0.49), open(0.51)), ([false; 2], [true; 2]));
}
