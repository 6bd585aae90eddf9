//! Sets of polynomials whose worst member is known.

use super::*;
use crate::driver::with_driver;
use crate::trusted::ball::tests::bounds::{assert_above, assert_below, disc, draw, exact};
use crate::trusted::certify::tests::{all_roots, is_refused, polynomial, root_of};

/// The polynomials x + e·x + c with |e| ≤ `tilt` and |c + root| ≤ `shift`. The root of the middle
/// one is known to within `doubt`.
fn linear(root: f64, [shift, tilt, doubt]: [f64; 3]) -> Neighbourhood {
    let p = Polynomial::from_balls([(-root, shift), (1.0, tilt)]).unwrap();
    factored(&p, root, doubt)
}

/// The set p, whose middle member has no root but 0 and one within `doubt` of `root`.
fn factored(p: &Polynomial, root: f64, doubt: f64) -> Neighbourhood {
    let mut set = Neighbourhood::new(p, 128).unwrap();
    let root = root_of(set.midpoint(), disc(root, 0.0, Mag::from_f64(doubt)), Mag::INFINITY);
    let roots = all_roots(set.midpoint(), vec![root]);
    with_driver(|driver| set.factor(&roots, driver)).unwrap();
    set
}

fn point(re: f64) -> AnyBall {
    disc(re, 0.0, Mag::ZERO).into()
}

#[test]
fn the_ratio_takes_the_worst_point_of_the_circle() {
    // The first doubt is small enough for the quick offsets.
    for doubt in [2_f64.powi(-24), 0.125] {
        let set = linear(4.0, [0.25, 0.125, doubt]);
        let (view, doubt) = (set.view(&point(3.0)), exact(Mag::from_f64(doubt)));
        let (least, most) = view.distances().next().unwrap();
        assert_below(least, 1_u8 - doubt.clone());
        assert_above(most, doubt.clone() + 1_u8);
        let perturbation = |reach: f64| exact(Mag::from_f64(0.25 + 0.125 * reach));
        assert_above(view.rouche_ratio(Mag::two_to(2)), perturbation(7.0) / (3_u8 - doubt.clone()));
        assert_above(
            view.rouche_ratio(Mag::two_to(-1)),
            perturbation(3.5) * 2 / (1_u8 - doubt * 2),
        );
    }
}

#[test]
fn no_count_is_given_on_a_circle_that_a_member_crosses() {
    let count = |set: Neighbourhood, centre: f64, radius: f64| {
        set.view(&point(centre)).count(Mag::from_f64(radius))
    };
    assert_eq!(count(linear(4.0, [0.5, 0.0, 0.0]), 4.0, 0.501), Some(1));
    assert_eq!(count(linear(4.0, [0.5, 0.0, 0.0]), 4.0, 0.5), None);
    // The root 8 of x/2 − 4 is on the circle.
    assert_eq!(count(linear(4.0, [0.0, 0.5, 0.0]), 4.0, 4.0), None);
    // On the far arc, the perturbation is 8.049 times the tilt, and the distance to the root is 3.951.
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
fn a_margin_holds_no_further_root() {
    let set = linear(4.0, [0.01, 0.0, 0.0]);
    let found = set.view(&point(4.25)).enclose(Mag::two_to(-1), Mag::two_to(-2)).unwrap();
    assert_eq!((found.0.ball.radius().value(), found.0.real), (Mag::two_to(-1), Some(true)));
    assert_above(found.outer().radius(), (3, 4).into());
    let set = factored(&polynomial("x^2 - [4 +/- 0.01]*x"), 4.0, 0.0);
    let encloses =
        |margin| set.view(&point(4.0)).enclose(Mag::ONE, Mag::from_f64(margin)).is_some();
    assert!(encloses(2.9) && !encloses(3.1));
}

#[test]
fn the_origin_stands_alone_only_if_no_member_adds_a_root_there() {
    let origin =
        |shift| Neighbourhood { zeros: 1, ..linear(4.0, [shift, 0.0, 0.0]) }.origin().is_some();
    assert!(origin(3.9) && !origin(4.0));
}

/// States, with no proof, that the middle member has at least this slope at the point.
fn correction(set: &Neighbourhood, at: f64, slope: Mag) -> Correction {
    let (of, slope) = (set.midpoint().identity(), slope.down());
    Correction { of, point: point(at), step: point(0.0), slope }
}

#[test]
fn the_ratio_beside_one_root_covers_its_formula() {
    let mut random = fastrand::Rng::with_seed(82);
    let p = Polynomial::from_balls([(-1.0, 0.25), (1.0, 0.125), (-1.0, 0.0), (1.0, 0.0)]).unwrap();
    let set = Neighbourhood::new(&p, 128).unwrap();
    for _ in 0..100 {
        let [near, radius, gap, slope] = [-8, -4, 0, 1].map(|k| draw(&mut random, k, k + 1));
        let root = root_of(set.midpoint(), disc(1.0, 0.0, near), gap);
        let view = set.local_view(&root, &correction(&set, 1.031_25, slope)).unwrap();
        let moved = exact(near) + exact(Mag::two_to(-5));
        let crowding = 2_u8 / (exact(gap) - &moved);
        let loss = 1_u8 - (exact(radius) + &moved) * &crowding;
        let least = (exact(radius) - exact(near)) * exact(slope) * loss / (moved * crowding + 1_u8);
        assert_above(view.rouche_ratio(radius), (exact(radius) + 3_u8) / 8_u8 / least);
    }
}

#[test]
fn a_local_view_counts_one_root_of_its_own_set_away_from_the_origin() {
    // The root 1 moves by up to 1/8, and every member vanishes at 0.
    let p = Polynomial::from_balls([(0.0, 0.0), (-1.0, 0.125), (1.0, 0.0)]).unwrap();
    let (set, other) = (factored(&p, 1.0, 0.0), factored(&p, 1.0, 0.0));
    let root =
        |set: &Neighbourhood| root_of(set.midpoint(), disc(1.0, 0.0, Mag::ZERO), Mag::INFINITY);
    let own = correction(&set, 1.0, Mag::ONE);
    let view = set.local_view(&root(&set), &own).unwrap();
    let counts = [0.125, 0.126, 0.99, 1.0].map(|radius| view.count(Mag::from_f64(radius)));
    assert_eq!(counts, [None, Some(1), Some(1), None]);
    assert!(set.local_view(&root(&other), &own).is_none());
    assert!(set.local_view(&root(&set), &correction(&other, 1.0, Mag::ONE)).is_none());
    assert!(set.local_view(&Isolated { count: 2, ..root(&set) }, &own).is_none());
}

#[test]
fn a_gap_is_the_margin_and_the_distance_beyond_it() {
    let set = factored(&polynomial("x^2 - [4 +/- 0.01]*x"), 4.0, 0.0);
    let found = set.view(&point(4.0)).enclose(Mag::ONE, Mag::two_to(-1)).unwrap();
    assert_eq!([found.0.gap, found.0.margin], [Mag::two_to(-1); 2]);
    let discs = vec![(found, false), (set.origin().unwrap(), false)];
    let roots = with_driver(|driver| set.separate(discs, driver)).unwrap();
    assert!(roots.covers() && (2.9..=3.0).contains(&roots.members[0].group.gap.to_f64()));
}

/// Every member has the root 0, and one within 0.01 of 4.
fn zero_and_four() -> Neighbourhood {
    factored(&polynomial("x^2 - [4 +/- 0.01]*x"), 4.0, 0.0)
}

#[test]
fn the_origin_is_counted_on_its_side_of_a_circle_and_two_roots_need_not_be_real() {
    let set = zero_and_four();
    let view = set.view(&point(4.0));
    let counts = [3.9, 4.0, 4.1].map(|radius| view.count(Mag::from_f64(radius)));
    assert_eq!(counts, [Some(1), None, Some(2)]);
    assert_eq!(view.enclose(Mag::from_f64(4.1), Mag::ZERO).unwrap().0.real, None);
}

#[test]
fn the_origin_does_not_stand_alone_if_the_middle_member_has_another_root_there() {
    let p = Polynomial::from_balls([(0.0, 0.0), (0.0, 0.125), (1.0, 0.0)]).unwrap();
    assert!(Neighbourhood::new(&p, 128).unwrap().origin().is_none());
}

#[test]
fn a_leading_coefficient_must_be_clear_of_zero_at_the_precision_in_use() {
    let balls = |bits: u32| vec![disc(1.0, 0.0, Mag::two_to(200 - i64::from(bits))); 2];
    let p = Polynomial::inexact(Box::new(balls), true, false).unwrap();
    assert!(Neighbourhood::new(&p, 128).is_none() && Neighbourhood::new(&p, 256).is_some());
}

#[test]
fn enclosures_cover_the_plane_only_if_they_are_apart_and_add_up() {
    let set = zero_and_four();
    let outcome = |centres: &[f64]| {
        let enclose = |&centre| set.view(&point(centre)).enclose(Mag::ONE, Mag::ZERO).unwrap();
        let discs = centres.iter().map(|centre| (enclose(centre), false)).collect();
        let roots = with_driver(|driver| set.separate(discs, driver)).unwrap();
        (roots.count(), roots.covers())
    };
    assert_eq!(outcome(&[0.0, 4.0]), (2, true));
    assert_eq!(outcome(&[4.0]), (1, false));
    assert_eq!(outcome(&[4.0, 4.5]), (0, false));
}

#[test]
fn the_roots_and_enclosures_of_another_set_are_refused() {
    let (mut set, other) = (zero_and_four(), zero_and_four());
    with_driver(|driver| {
        assert!(is_refused(|| set.separate(vec![(other.origin().unwrap(), false)], driver)));
        let root = root_of(other.midpoint(), disc(4.0, 0.0, Mag::ZERO), Mag::INFINITY);
        assert!(is_refused(|| set.factor(&all_roots(other.midpoint(), vec![root]), driver)));
    });
}
