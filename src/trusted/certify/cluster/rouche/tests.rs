//! Sets of polynomials whose worst member is known.

use super::*;
use crate::trusted::ball::Mag;
use crate::trusted::ball::tests::bounds::{assert_above, assert_below, disc, exact};
use crate::trusted::certify::tests::isolated;

/// The polynomials x + e·x + c with |e| ≤ `tilt` and |c + root| ≤ `shift`. The root of the middle
/// one is known to within `doubt`.
fn linear(root: f64, [shift, tilt, doubt]: [f64; 3]) -> Factored {
    let [shift, tilt, doubt] = [shift, tilt, doubt].map(Mag::from_f64);
    let nearby = Perturbed::new(&[disc(-root, 0.0, shift), disc(1.0, 0.0, tilt)]);
    Factored::new(nearby, &[isolated(disc(root, 0.0, doubt), Mag::INFINITY)], 0, true).unwrap()
}

fn point(re: f64) -> AnyBall {
    disc(re, 0.0, Mag::ZERO).into()
}

#[test]
fn the_strain_takes_the_worst_point_of_the_circle() {
    // The first doubt is small enough for the quick offsets.
    for doubt in [2_f64.powi(-24), 0.125] {
        let set = linear(4.0, [0.25, 0.125, doubt]);
        let (view, doubt) = (set.view(&point(3.0)), exact(Mag::from_f64(doubt)));
        let (least, most) = view.distances().next().unwrap();
        assert_below(least, 1_u8 - doubt.clone());
        assert_above(most, doubt.clone() + 1_u8);
        let blur = |reach: f64| exact(Mag::from_f64(0.25 + 0.125 * reach));
        assert_above(view.rouche_ratio(Mag::two_to(2)), blur(7.0) / (3_u8 - doubt.clone()));
        assert_above(view.rouche_ratio(Mag::two_to(-1)), blur(3.5) * 2 / (1_u8 - doubt * 2));
    }
}

#[test]
fn no_count_is_given_on_a_circle_that_a_member_crosses() {
    let count = |set: Factored, centre: f64, radius: f64| {
        set.view(&point(centre)).count(Mag::from_f64(radius))
    };
    assert_eq!(count(linear(4.0, [0.5, 0.0, 0.0]), 4.0, 0.501), Some(1));
    assert_eq!(count(linear(4.0, [0.5, 0.0, 0.0]), 4.0, 0.5), None);
    // The root 8 of x/2 − 4 is on the circle.
    assert_eq!(count(linear(4.0, [0.0, 0.5, 0.0]), 4.0, 4.0), None);
    // On the far arc, the blur is 8.049 times the tilt, and the distance to the root is 3.951.
    let holds =
        |tilt| linear(4.0, [0.0, tilt, 0.0]).view(&point(4.0)).holds_on_arcs(Mag::two_to(2));
    assert!(holds(0.49) && !holds(0.494));
    // Here the circle is crossed only half way between the middles of two arcs.
    let set = linear(4.0, [0.01, 0.0, 0.0]);
    let (sin, cos) = (std::f64::consts::PI / ARCS as f64).sin_cos();
    let view = set.view(&disc(4.0 - cos, -sin, Mag::ZERO).into());
    assert_eq!(
        [1.0099, 1.03].map(|radius| view.holds_on_arcs(Mag::from_f64(radius))),
        [false, true]
    );
}

#[test]
fn an_enclosure_has_its_printed_disc_between_its_two_balls() {
    let set = linear(4.0, [0.01, 0.0, 0.0]);
    let mut random = fastrand::Rng::with_seed(61);
    for _ in 0..50 {
        let (centre, radius) = (4.0 + random.f64() / 4.0, Mag::from_f64(0.5 + random.f64()));
        let found = set.view(&point(centre)).enclose(radius, Mag::two_to(-2)).unwrap();
        let (printed, centre) = (&found.root.disc, exact(Mag::from_f64(centre)));
        let (size, moved) = (printed.re.to_rational(), (printed.re.to_rational() - &centre).abs());
        assert_eq!(found.ball().radius(), radius);
        assert!(exact(radius) + &moved <= printed.radius.to_rational());
        assert!(printed.radius.to_rational() + moved <= exact(found.outer().radius()));
        assert!(exact(found.relative_radius()) >= printed.radius.to_rational() / size);
        let room = centre - exact(found.outer.radius()) / 2;
        assert_above(found.relative_radius(), exact(found.radius) / room);
    }
}

#[test]
fn the_origin_stands_alone_only_if_no_member_adds_a_root_there() {
    let origin = |shift| Factored { zeros: 1, ..linear(4.0, [shift, 0.0, 0.0]) }.origin().is_some();
    assert!(origin(3.9) && !origin(4.0));
}

#[test]
fn a_disc_around_zero_has_no_relative_radius() {
    let set = linear(0.125, [0.01, 0.0, 0.0]);
    let found = set.view(&point(0.0)).enclose(Mag::ONE, Mag::two_to(-4)).unwrap();
    assert!(!found.relative_radius().is_finite());
}
