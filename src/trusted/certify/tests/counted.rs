//! The cover of a counted box accepts nothing short of all its roots.

use num_complex::Complex64;

use super::{all_roots, is_refused, polynomial, root_of};
use crate::driver::with_driver;
use crate::trusted::ball::tests::bounds::disc;
use crate::trusted::ball::{Ball, DdBall, Mag};
use crate::trusted::certify::contour::Sampling;
use crate::trusted::certify::counted::Counted;
use crate::trusted::certify::cover::Squarefree;
use crate::trusted::certify::newton::Correction;
use crate::trusted::certify::{Extent, Isolated, RootSet};
use crate::trusted::region::Region;
use crate::trusted::source::Polynomial;

fn at(p: &Polynomial, points: &[(f64, f64, bool)]) -> Vec<(Correction, bool)> {
    let one = |&(re, im, paired): &(f64, f64, bool)| {
        (Correction::in_double_doubles(p, &DdBall::from_f64(re, im, 106)), paired)
    };
    points.iter().map(one).collect()
}

/// The cover of the square [0, 1]² by the box from −1/2 − i/2 to `high`.
fn cover(p: &Polynomial, high: [f64; 2], points: &[(f64, f64, bool)]) -> Option<RootSet> {
    let extent = Extent::bounded(p, &Region::rectangle(0, 1, 0, 1).unwrap()).unwrap();
    let corners = [Complex64::new(-0.5, -0.5), Complex64::new(high[0], high[1])];
    with_driver(|driver| {
        let counted = Counted::by_winding(&extent, corners, Sampling::new(40, 4000), driver);
        counted.unwrap()?.cover(&at(p, points), &[], driver).unwrap()
    })
}

#[test]
fn only_the_roots_of_the_box_cover_it() {
    let p = polynomial("(4x - 1)(x - 2 - 1/1024)((4x - 2)^2 + 9)(x + 1)");
    let (real, above) = ((0.25, 0.0, false), (0.5, 0.75, false));
    assert_eq!(cover(&p, [2.0, 2.0], &[real, above]).unwrap().count(), 2);
    for wrong in [
        &[real][..],
        &[real, real],
        &[real, (2.0 + 1.0 / 1024.0, 0.0, false)],
        &[real, (-1.0, 0.0, false)],
        &[real, (0.5, -0.75, false)],
        &[(0.5, 0.75, true)],
    ] {
        assert!(cover(&p, [2.0, 2.0], wrong).is_none(), "{wrong:?}");
    }
    assert!(cover(&p, [2.0, 0.5], &[real]).is_none(), "the box must hold the region");
}

#[test]
fn a_gap_ends_at_the_side_of_the_box() {
    let set = cover(&polynomial("(x - 1)(8x - 10)"), [1.125, 2.0], &[(1.0, 0.0, false)]).unwrap();
    assert!(set.groups().next().unwrap().gap().value() <= Mag::from_f64(0.125));
}

#[test]
fn a_cluster_is_one_root_only_if_the_distinct_roots_say_so() {
    for (text, is_single) in [("(x - 1)^2", true), ("(x - 1)^2 - 1e-60", false)] {
        let p = polynomial(text);
        let ball = DdBall::from_f64(1.0, 0.0, 106).widen(Mag::two_to(-60).up());
        let mut set = all_roots(&p, vec![Isolated::new(&p, ball.into(), 2)]);
        let product = with_driver(|driver| Squarefree::of(&p, driver).unwrap());
        let other = with_driver(|driver| Squarefree::of(&polynomial("(x - 2)^2"), driver).unwrap());
        assert!(!set.mark_single(&other));
        assert_eq!(set.mark_single(&product), is_single);
        assert_eq!(set.groups().any(|group| group.is_cluster()), !is_single);
    }
}

#[test]
fn a_point_counts_at_its_value_however_it_is_split() {
    let point = DdBall { re: crate::trusted::ball::Dd { hi: 1.0, lo: 1.0 }, ..DdBall::default() };
    assert!(
        Correction::in_double_doubles(&polynomial("x^2 - 3"), &point).step().lower()
            > Mag::from_f64(0.2)
    );
}

#[test]
fn a_ball_keeps_its_radius_however_it_is_split() {
    assert_eq!(DdBall { rad: 0.5, ..DdBall::default() }.normalised().rad, 0.5);
}

#[test]
fn a_box_that_cuts_off_a_lower_corner_counts_for_nothing() {
    let extent = Extent::bounded(&polynomial("4x - 1"), &Region::disc(0, 1).unwrap()).unwrap();
    let count = |left| {
        let (corners, sampling) =
            ([Complex64::new(left, -2.0), Complex64::new(2.0, 2.0)], Sampling::BRIEF);
        let found = with_driver(|driver| Counted::by_winding(&extent, corners, sampling, driver));
        found.unwrap().map(|counted| counted.count())
    };
    assert_eq!([-2.0, 0.5].map(count), [Some(1), None]);
}

#[test]
fn a_cover_takes_only_the_groups_of_its_own_polynomial() {
    let (p, other) = (polynomial("x - 1"), polynomial("x - 2"));
    let group = |p, power| Isolated { power, ..root_of(p, disc(1.0, 0.0, Mag::ZERO), Mag::ONE) };
    let cover = |group| {
        with_driver(|driver| Counted::plane(&p, None).cover(&[], &[(group, false)], driver))
    };
    assert!(cover(group(&p, 1)).unwrap().is_some());
    assert!(is_refused(|| cover(group(&other, 1))) && is_refused(|| cover(group(&p, 2))));
    let kept = |group| {
        with_driver(|driver| all_roots(&p, Vec::new()).with_groups([group].into_iter(), driver))
            .count()
    };
    assert_eq!([group(&p, 1), group(&other, 1)].map(kept), [1, 0]);
}

#[test]
fn a_cluster_is_parted_only_into_all_its_roots() {
    let p = polynomial("x^2 - 1e-20");
    let parts = |points: &[f64]| {
        let cluster = Isolated::new(&p, disc(0.0, 0.0, Mag::two_to(-20)).into(), 2);
        let set = all_roots(&p, vec![Isolated { gap: Mag::ONE.down(), ..cluster }]);
        let step = |&x: &f64| Correction::in_double_doubles(&p, &DdBall::from_f64(x, 0.0, 106));
        with_driver(|driver| set.split_clusters(&[points.iter().map(step).collect()], driver))
            .unwrap()
    };
    assert_eq!(parts(&[1e-10, -1e-10]).unwrap().groups().count(), 2);
    assert!(parts(&[1e-10]).is_none() && parts(&[1e-10, 1e-10]).is_none());
}
