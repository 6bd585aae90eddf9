//! A certificate serves only its own polynomial and scope, and counts must add up.

use super::{all_roots, correction, is_refused, isolated, polynomial, root_of};
use crate::driver::with_driver;
use crate::solve::all::isolate;
use crate::trusted::ball::tests::bounds::disc;
use crate::trusted::ball::tests::centre;
use crate::trusted::ball::{Lower, Mag, Upper, WideBall};
use crate::trusted::certify::contour::Annulus;
use crate::trusted::certify::corrections::Corrector;
use crate::trusted::certify::cover::{Inclusions, Squarefree};
use crate::trusted::certify::subdivision::{Square, Subdivision};
use crate::trusted::certify::{Extent, Isolated, Member, RootSet, Scope};
use crate::trusted::region::{HalfPlane, Region};
use crate::trusted::source::Polynomial;

fn solved(p: &Polynomial) -> RootSet {
    with_driver(|driver| isolate(p, Lower::two_to(-40), driver)).set
}

fn in_half_plane(set: RootSet, side: HalfPlane) -> RootSet {
    with_driver(|driver| set.restricted(Some(&Region::half_plane(side)), driver))
}

#[test]
fn a_set_covers_only_its_own_polynomial_and_scope() {
    let (p, other) = (polynomial("x - 1"), polynomial("x + 1"));
    assert!(solved(&p).covers_all_of(&p, &Scope::Plane));
    assert!(!solved(&p).covers_all_of(&other, &Scope::Plane));
    let left = || in_half_plane(solved(&p), HalfPlane::Left);
    assert!(left().covers() && !left().covers_all_of(&p, &Scope::Plane) && !left().has_all_roots());
    assert!(is_refused(|| in_half_plane(left(), HalfPlane::Right)));
    assert!(is_refused(|| left().with_origin(&polynomial("x*(x - 1)"))));
    assert!(is_refused(|| solved(&p).with_origin(&polynomial("x*(x + 1)"))));
    let is_empty = |text| RootSet::empty(&polynomial(text), Scope::Plane).covers();
    assert!(is_empty("7") && !is_empty("x"));
}

#[test]
fn a_pair_gives_each_of_its_groups_that_is_in_the_scope() {
    let heights = |set: RootSet| {
        let balls: Vec<_> = set.members().iter().flat_map(Member::balls).collect();
        let heights: Vec<_> = balls.iter().map(|ball| ball.to_mp().im().to_f64().round()).collect();
        let groups = set.into_groups().map(|group| group.ball.to_mp().im().to_f64().round());
        assert_eq!(Vec::from_iter(groups), heights);
        heights
    };
    let pair = || solved(&polynomial("x^2 + x + 1"));
    assert_eq!(heights(pair()), [1.0, -1.0]);
    assert_eq!(heights(in_half_plane(pair(), HalfPlane::Upper)), [1.0]);
    assert_eq!(heights(in_half_plane(pair(), HalfPlane::Lower)), [-1.0]);
}

#[test]
fn conjugates_are_paired_only_if_each_ball_shows_its_side() {
    let p = polynomial("x^2 + 1");
    let paired = |heights: [f64; 2], radius| {
        let root = |im| Isolated {
            real: Some(false),
            ..root_of(&p, disc(0.0, im, Mag::from_f64(radius)), Mag::ONE)
        };
        let mut set = all_roots(&p, heights.map(root).into());
        set.pair_conjugates();
        (set.members().len(), set.count(), set.covers())
    };
    assert_eq!(paired([1.0, -1.0], 0.9), (1, 2, true));
    assert_eq!(paired([1.0, -1.0], 1.1), (2, 2, true));
    assert_eq!(paired([1.0, 3.0], 0.9), (2, 4, false));
    let is_below =
        |radius| isolated(disc(0.0, -1.0, Mag::from_f64(radius)), Mag::ONE).is_below_axis();
    assert!(is_below(0.9) && !is_below(1.1));
}

#[test]
fn a_correction_serves_one_simple_root_of_its_own_polynomial() {
    let p = polynomial("x^2 - 1e-20");
    let step = correction(&p, disc(0.0, 0.0, Mag::ZERO), disc(0.0, 0.0, Mag::two_to(-30)));
    let contracts = |count| {
        let root = root_of(&p, disc(0.0, 0.0, Mag::two_to(-9)), Mag::ONE);
        Isolated { count, ..root }.lend().contract(&step)
    };
    assert!(contracts(1) && !contracts(2));
    assert!(is_refused(|| step.inclusion(&polynomial("x^2 - 2"))));
    assert!(Corrector::new(&p).is_some() && Corrector::new(&polynomial("x^2 - x")).is_none());
}

#[test]
fn a_correction_by_powering_has_its_value_and_its_slope_at_one_point() {
    // The imaginary part is below the range of doubles.
    let z = WideBall::point(num_complex::Complex64::new(1.0, 2_f64.powi(-900)), -200);
    let p = polynomial("x^1000 + x - 2");
    let corrector = Corrector::new(&p).unwrap();
    let found = with_driver(|driver| corrector.quick(&[z], Lower::two_to(-60), driver)).unwrap();
    assert_eq!(centre(&found[0].point().to_mp()), centre(&z));
}

#[test]
fn roots_are_lifted_only_from_the_factors_of_their_polynomial() {
    let product = with_driver(|driver| Squarefree::of(&polynomial("(x - 1)^2"), driver)).unwrap();
    let lifted = |f: &Polynomial| Inclusions::of_factors(&product, &[solved(f)]).0;
    assert_eq!(lifted(&product.factors()[0].0).members[0].group.count, 2);
    assert!(is_refused(|| lifted(&polynomial("x - 2"))));
}

#[test]
fn a_radical_is_a_root_of_its_own_factor() {
    let radicals = |p, q| {
        let (p, set) = (polynomial(p), solved(&polynomial(q)));
        with_driver(|driver| Inclusions::of_radicals(&p, &set, 64, driver)).unwrap().0.members
    };
    let members = radicals("(x^2 - 4)^2*(x^2 - 9)", "(x - 4)^2*(x - 9)");
    assert_eq!(members.len(), 4);
    for Member { group, .. } in members {
        let factor = polynomial(["x^2 - 9", "x^2 - 4"][group.count as usize - 1]);
        assert_eq!(group.factor.exact(), factor.exact());
    }
    assert!(is_refused(|| radicals("x^2 - 4", "x - 9")));
    assert!(is_refused(|| radicals("x^4 - x^2", "x^2 - x")));
}

/// A search of the unit disc.
fn search(p: &Polynomial) -> (Subdivision, Vec<Square>) {
    Subdivision::new(&Extent::bounded(p, &Region::disc(0, 1).unwrap()).unwrap())
}

/// States, with no proof, that p has no root within 8 of 0.
fn root_free(p: &Polynomial) -> Annulus {
    let (centre, outer) = (disc(0.0, 0.0, Mag::ZERO), Lower::count(8));
    Annulus { p: p.clone(), centre, inner: Upper::ZERO, outer, count: 0 }
}

#[test]
fn a_search_covers_its_region_only_once_every_square_is_resolved() {
    let p = polynomial("x - 9");
    let covers = |lost| {
        let (mut search, squares) = search(&p);
        for square in squares.into_iter().skip(lost) {
            let square = search.dismiss(square).expect("it meets the disc");
            search.record(search.resolve(square, &root_free(&p)).ok().unwrap());
        }
        with_driver(|driver| search.finish(driver)).covers()
    };
    assert!(covers(0) && !covers(1));
}

#[test]
fn a_search_takes_only_its_own_squares_and_the_proofs_of_its_own_polynomial() {
    let (p, other) = (polynomial("x - 9"), polynomial("x - 10"));
    let ((mut own, mut squares), (foreign, mut strays)) = (search(&p), search(&p));
    let stray = || search(&p).1.remove(0);
    assert!(is_refused(|| own.quarters(stray())) && is_refused(|| own.dismiss(stray())));
    assert!(own.resolve(stray(), &root_free(&p)).is_err());
    assert!(own.resolve(squares.remove(0), &root_free(&other)).is_err());
    let resolved = foreign.resolve(strays.remove(0), &root_free(&p)).ok().unwrap();
    assert!(is_refused(|| own.record(resolved)));

    let group = |p, re| root_of(p, disc(re, 0.0, Mag::ZERO), Mag::INFINITY);
    assert!(own.are_within(squares.iter(), &group(&p, 9.0)));
    assert!(!own.are_within(strays.iter(), &group(&p, 9.0)));
    assert!(!own.are_within(squares.iter(), &group(&other, 10.0)));
}

#[test]
fn another_source_stands_only_for_its_own_polynomial() {
    let (p, factor) = (polynomial("(x - 3)*(x - 5)^2"), polynomial("x - 5"));
    assert!(is_refused(|| solved(&p).restated(&factor)));
    assert!(solved(&p).restated(&p).groups().all(|root| root.factor().degree() == 1));
    // The degree of these steps is not known, since their leading terms cancel.
    assert!(polynomial("(sqrt(2)^3 - sqrt(8))*x^3 + x - sqrt(2)").by_formula().is_none());
    assert_eq!(polynomial("x^3 - sqrt(2)").by_formula().unwrap().degree(), 3);
}
