//! The inputs on which the algorithms fail as the paper prints them.

use encircle::rug::Rational;
use encircle::rug::ops::Pow;
use encircle::{Options, Polynomial, paper};

use crate::planted::{Planted, Point, disc, holds, point, ratio};

const OPTIONS: &Options = &Options::new();

fn real_roots(roots: impl IntoIterator<Item = (i64, i64)>) -> Planted {
    Planted(roots.into_iter().map(|(top, bottom)| point(ratio(top, bottom), 0)).collect())
}

fn isolated(p: &Polynomial, re: &str, radius: &str) -> paper::Isolation {
    paper::isolate(p, &disc(re, "0", radius), OPTIONS).unwrap().unwrap()
}

#[test]
fn power_sums_have_weights_and_the_right_ratio_for_every_power() {
    let planted = real_roots([(1, 4), (3, 1)]);
    for p in [planted.expanded(), planted.black_box()] {
        let inner = isolated(&p, "0", "0.5");
        for method in [paper::power_sums_by_folding, paper::power_sums_by_evaluation] {
            let sums = method(&inner, 6, OPTIONS).unwrap().unwrap();
            for (g, sum) in (0..).zip(&sums) {
                assert!(holds(sum, &point(ratio(1, 4).pow(g), 0)));
                assert!(sum.radius().to_f64() <= 1e-16 * 0.5_f64.powi(g));
            }
        }
    }
}

#[test]
fn power_sums_of_a_shifted_disc_are_about_its_centre() {
    let p = real_roots([(41, 4), (13, 1)]).expanded();
    let discs = [isolated(&p, "10", "0.5"), isolated(&p, "13.1", "0.5")];
    let sums = paper::power_sums_of_many(&discs, 1, OPTIONS).unwrap().unwrap();
    assert!(
        holds(&sums[0][1], &point(ratio(1, 4), 0)) && holds(&sums[1][1], &point(ratio(-1, 10), 0))
    );
    let folded = paper::power_sums_by_folding(&discs[1], 2, OPTIONS).unwrap().unwrap();
    assert!(holds(&folded[2], &point(ratio(1, 100), 0)));
}

#[test]
fn isolation_is_proved_and_not_read_from_the_sums() {
    let p = Polynomial::from_terms([(8, 1), (0, 7)]).unwrap();
    let empty = isolated(&p, "0", "0.5");
    assert!(empty.count() == 0 && empty.ratio() < 1.276 / 0.5);
    let sums = paper::power_sums_by_folding(&empty, 1, OPTIONS).unwrap().unwrap();
    assert!(holds(&sums[0], &point(0, 0)));
}

#[test]
fn a_cluster_cannot_be_boosted_past_its_spread() {
    let pair = isolated(&real_roots([(2, 5), (-2, 5), (5, 2)]).expanded(), "0", "0.5");
    assert!(paper::boost(&pair, 9, OPTIONS).unwrap().is_err());
    let double = isolated(&real_roots([(2, 5), (2, 5), (5, 2)]).expanded(), "0", "0.5");
    let boosted = paper::boost(&double, 1000, OPTIONS).unwrap().unwrap();
    assert!(boosted.count() == 2 && boosted.ratio() >= 1000.0 && !boosted.newton_converges());
    assert!(holds(boosted.disc(), &point(ratio(2, 5), 0)));
}

#[test]
fn newton_starts_only_from_a_proved_ratio_and_may_leave_the_disc() {
    let p = real_roots([(1, 1), (-9, 1)]).expanded();
    let root = paper::newton(&isolated(&p, "0", "1.01"), OPTIONS).unwrap().unwrap();
    assert!(holds(root.disc(), &point(1, 0)));
    let wide = isolated(&p, "0", "2");
    assert!(!wide.newton_converges() && paper::newton(&wide, OPTIONS).unwrap().is_err());
    let boosted = paper::boost(&wide, 6, OPTIONS).unwrap().unwrap();
    assert!(boosted.newton_converges() && holds(boosted.disc(), &point(1, 0)));
    let on_circle = real_roots([(1, 1), (-7, 1)]).expanded();
    assert!(paper::isolate(&on_circle, &disc("0", "0", "1"), OPTIONS).unwrap().is_err());
}

#[test]
fn precision_is_doubled_where_lambda_is_too_small() {
    // Coefficients of 3 bits give a small λ, yet the values on the circle cancel.
    let crowd = real_roots([(1, 4)].into_iter().chain([(3, 1); 255]));
    let inner = isolated(&crowd.black_box(), "0", "0.5");
    let sums = paper::power_sums_by_folding(&inner, 1, OPTIONS).unwrap().unwrap();
    assert!(holds(&sums[1], &point(ratio(1, 4), 0)));

    let mignotte =
        Polynomial::from_terms([(64, 1_i64), (2, -1 << 33), (1, 1 << 18), (0, -2)]).unwrap();
    let near = disc("0.0000152587890625", "0", "1e-6");
    let refined = encircle::refine(&mignotte, &[near], &Options::new().digits(181)).unwrap();
    assert!(refined.roots.is_complete() && refined.roots.len() == 2);
}

#[test]
fn quadrant_winding_is_a_certificate() {
    let count = |roots: Vec<Point>| {
        paper::quadrant_winding(&Planted(roots).expanded(), &disc("0", "0", "1"), OPTIONS).unwrap()
    };
    assert_eq!(count(vec![point(0, 0)]), Ok(1));
    assert_eq!(count(vec![point(ratio(99, 100), ratio(1, 10)); 2]), Ok(2));
    assert!(count(vec![point(ratio(3, 5), ratio(4, 5))]).is_err());
}

#[test]
fn octant_winding_is_a_certificate_and_succeeds_on_valid_input() {
    let r = ratio(1, 1024);
    let xi = point(r.clone() * ratio(99, 100), r / 8);
    let near_edge = point(1 - Rational::from(10).pow(-6), 0);
    for (roots, radius, expected) in [
        (vec![point(ratio(1, 2), 0); 3], "1", 3),
        (vec![point(ratio(1, 2), 0)], "1", 1),
        (vec![xi.clone(), xi, point(1, 0)], "0.0009765625", 2),
        (vec![point(0, 0)], "1", 1),
        (vec![point(0, 0); 8], "1", 8),
        (vec![point(ratio(4, 5), ratio(1, 4))], "1", 1),
        (vec![point(ratio(19, 20), ratio(-19, 20)), point(ratio(21, 20), 0)], "1", 1),
        (vec![near_edge; 10], "1", 10),
    ] {
        let p = Planted(roots).expanded();
        for g in [1, 4] {
            assert_eq!(
                paper::octant_winding(&p, &disc("0", "0", radius), g, OPTIONS),
                Ok(Ok(expected))
            );
        }
    }
}

#[test]
fn a_real_polynomial_may_have_no_real_root_to_iterate_toward() {
    let planted = Planted(vec![point(0, 1), point(0, -1)]);
    let answer = encircle::roots(&planted.expanded(), OPTIONS).unwrap();
    planted.judge(&answer, crate::planted::Area::Plane);
}

#[test]
fn exclusion_and_root_radii_agree_with_planted_roots() {
    let p = real_roots([(0, 1), (1, 1000), (-1, 1), (1, 1), (1 << 40, 1)]).expanded();
    assert_eq!(paper::excludes(&p, &disc("0.5", "0", "0.498"), OPTIONS), Ok(Ok(true)));
    assert_eq!(paper::excludes(&p, &disc("0.5", "0", "0.4995"), OPTIONS), Ok(Ok(false)));
    let tenth = real_roots([(1, 10)]).black_box();
    assert!(paper::excludes(&tenth, &disc("0.1", "0", "0"), OPTIONS).unwrap().is_err());
    assert_eq!(paper::excludes(&tenth, &disc("0.2", "0", "0"), OPTIONS), Ok(Ok(true)));
    let shells = paper::root_radii(&p, 0, 1.01, OPTIONS).unwrap().unwrap();
    assert_eq!(shells.len(), 4);
    for (shell, (radius, count)) in
        shells.iter().zip([(0.0, 1), (0.001, 1), (1.0, 2), (2_f64.powi(40), 1)])
    {
        let (least, most) = (shell.least.to_f64(), shell.most.to_f64());
        assert!(least <= radius && radius <= most && most <= 1.01 * least && shell.count == count);
    }
}
