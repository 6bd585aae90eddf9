//! An answer is made only from certificates of its own question, and says no more than they do.

use super::*;
use crate::driver::{Options, Stop, with_driver};
use crate::trusted::ball::tests::bounds::disc;
use crate::trusted::ball::{Lower, Mag};
use crate::trusted::certify::tests::{all_roots, is_refused, polynomial, root_of};
use crate::trusted::certify::{RootSet, Scope};
use crate::trusted::number::Decimal;
use crate::trusted::region::Region;
use crate::trusted::source::Polynomial;

fn about_zero(radius: u8) -> Region {
    Region::disc(0, radius).unwrap()
}

/// States, with no proof, that the only root of p is within `radius` of `re`.
fn only_root(p: &Polynomial, re: f64, radius: f64) -> RootSet {
    all_roots(p, vec![root_of(p, disc(re, 0.0, Mag::from_f64(radius)), Mag::INFINITY)])
}

/// The count in the unit disc about 0, from a set whose balls cannot be narrowed.
fn count_in_unit_disc(p: &Polynomial, set: RootSet) -> Option<u64> {
    let discs = [Disc::around(0, 1).unwrap()];
    with_driver(|driver| {
        let mut selection = Selection::new(&discs, driver);
        let (set, stop) = selection.pick(p, vec![set], |_, _| Err(Stop::MaxBits), driver);
        let listing = selection.print(p, set, stop, driver);
        selection.into_refinement(listing).counts[0]
    })
}

#[test]
fn a_tally_serves_only_its_own_polynomial_and_region() {
    let (p, q) = (polynomial("x^2 - 4"), polynomial("x - 4"));
    let count =
        |of, radius| Tally::new(&p, &about_zero(3)).into_count(of, &about_zero(radius), None);
    assert_eq!(count(&p, 3).undecided, 2);
    assert!(is_refused(|| count(&q, 3)) && is_refused(|| count(&p, 9)));
    let inflated = |q, radius| Tally::new(q, &about_zero(radius)).inflated(&p, &about_zero(3));
    assert_eq!(inflated(&q, 9).range(), [0, 2]);
    assert!(is_refused(|| inflated(&q, 3)) && is_refused(|| inflated(&p, 9)));
}

#[test]
fn a_listing_serves_only_its_own_polynomial_and_scope() {
    let (p, other) = (polynomial("x - 1"), polynomial("x - 2"));
    with_driver(|driver| {
        let list = |of, scope| Listing::new((of, &scope), only_root(&p, 1.0, 0.0), None, driver);
        assert!(list(&p, Scope::Plane).into_roots().is_complete());
        assert!(is_refused(|| list(&other, Scope::Plane)));
        assert!(is_refused(|| list(&p, Scope::Region(about_zero(3)))));

        let mut selection = Selection::new(&[], driver);
        let foreign = vec![only_root(&other, 2.0, 0.0)];
        assert!(is_refused(|| selection.pick(&p, foreign, |_, _| Ok(()), driver)));
        let (set, _) = selection.pick(&p, Vec::new(), |_, _| Ok(()), driver);
        let picked = selection.print(&p, set, None, driver);
        assert!(is_refused(|| picked.into_roots()));
        assert!(is_refused(|| selection.into_refinement(list(&p, Scope::Plane))));
    });
}

#[test]
fn a_given_disc_is_counted_only_from_a_set_that_covers_it() {
    let p = polynomial("2x - 1");
    let count = |radius| {
        let region = Region::disc(0, radius).unwrap();
        let set = with_driver(|driver| only_root(&p, 0.5, 0.0).restricted(Some(&region), driver));
        count_in_unit_disc(&p, set)
    };
    assert_eq!((count(1.0), count(0.25)), (Some(1), None));
}

#[test]
fn a_ball_across_the_rim_of_a_given_disc_leaves_its_count_open() {
    let p = polynomial("8x - 9");
    for region in [None, Some(about_zero(1))] {
        let count = |radius| {
            let set = only_root(&p, 1.125, radius);
            count_in_unit_disc(&p, with_driver(|driver| set.restricted(region.as_ref(), driver)))
        };
        assert_eq!((count(0.1), count(0.25)), (Some(0), None));
    }
}

#[test]
fn a_given_disc_is_refuted_by_its_count_and_a_given_point_stays_one() {
    // The degree is too high for a short centre to be tested as it is printed.
    let p = polynomial("(10x - 1)*(x^101 + 2)");
    let point = Disc::new(Decimal::small(1, -1), Decimal::ZERO, Decimal::ZERO).unwrap();
    let discs = [point.clone(), Disc::around(5, 1).unwrap()];
    let mut found = crate::refine(&p, &discs, &Options::new()).unwrap();
    assert_eq!((found.roots[0].disc(), found.refuted()), (&point, vec![1]));
    found.stated = vec![Some(2), Some(0)];
    assert_eq!(found.refuted(), [0]);
}

#[test]
fn discs_that_touch_meet() {
    let meets = |radius| Disc::around(0, 1).unwrap().meets(&Disc::around(3, radius).unwrap());
    assert!(meets(2.0) && !meets(1.999));
}

#[test]
fn only_a_cluster_may_stop_at_the_cluster_radius_and_only_a_real_root_has_a_real_ball() {
    let disc = Disc::around(1, 0.5).unwrap();
    let root = |kind, real| Root { disc: disc.clone(), count: 2, kind, real, location: None };
    let goal = Goal { tolerance: Lower::two_to(-9), cluster_radius: Some(1.into()) };
    assert!(goal.accepts(&root(Kind::Cluster, None)) && !goal.accepts(&root(Kind::Multiple, None)));
    let has_real_ball = |real| root(Kind::Multiple, real).real_ball().is_some();
    assert_eq!([Some(true), None, Some(false)].map(has_real_ball), [true, false, false]);
}
