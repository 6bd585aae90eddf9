//! The cluster radius.

use encircle::rug::Rational;
use encircle::{Kind, Options, Polynomial, Region, Roots, roots, roots_in};

use crate::planted::*;

fn counts(found: &Roots) -> Vec<u64> {
    found.iter().map(|root| root.count()).collect()
}

#[test]
fn joined_discs_are_small_disjoint_and_hold_their_counts() {
    let mut random = fastrand::Rng::with_seed(7);
    for round in 0..200 {
        let planted = random_roots(&mut random, 1 + round % 9, round % 2 == 0);
        let p = Polynomial::from_ascending(monic(&planted)).unwrap();
        let radius =
            [ten_to(-20), ten_to(-2), (3, 10).into(), 1.into(), 100.into()][round % 5].clone();
        let options = Options::new().cluster_radius(&radius);
        let found = match round % 3 {
            0 => roots(&p, &options),
            1 => roots_in(&p, &Region::disc(0, 2).unwrap(), &options),
            _ => roots_in(&p, &Region::real_line(), &options),
        };
        let found = found.unwrap();
        assert!(found.is_complete());
        assert_counts(&found, &planted);
        let clusters = || found.iter().filter(|root| root.kind() == Kind::Cluster);
        assert!(clusters().all(|root| root.disc().radius().to_rational() <= radius));
        if round % 2 == 0 {
            assert_mirrored(&found);
        }
        if round % 3 == 0 {
            assert_eq!(counts(&found).iter().sum::<u64>(), p.degree());
            assert!(radius < 100 || found.len() == 1);
        }
    }
}

#[test]
fn close_roots_are_joined_and_the_others_keep_their_digits() {
    let p = parse("(x - 1) * (x - 1.0001) * (x - 1.0002)^2 * (x^2 - 5)");
    let found = roots(&p, &Options::new().digits(30).cluster_radius(0.001)).unwrap();
    assert_eq!((counts(&found), found.is_complete()), (vec![1, 4, 1], true));
    assert_eq!((found[1].kind(), found[1].is_real()), (Kind::Cluster, Some(true)));
    assert!(found[2].disc().radius().to_f64() < 3e-30);
}

#[test]
fn a_root_outside_the_region_keeps_its_neighbours_apart() {
    let options = Options::new().cluster_radius(Rational::from((1, 10)));
    let real = |text| counts(&roots_in(&parse(text), &Region::real_line(), &options).unwrap());
    assert_eq!(real("(x^2 - 1e-4) * (x^2 + 1)"), [2]);
    assert_eq!(real("(x^2 - 1e-4) * (x^2 + 1e-6)"), [1, 1]);
}

#[test]
fn a_cluster_within_the_radius_completes_an_uncertain_answer() {
    for text in ["(x - 1)^2 + [0 +/- 1e-10]", "(x - 1)^2 - [1e-8 +/- 1e-12]"] {
        assert!(!roots(&parse(text), &Options::new()).unwrap().is_complete());
        let found = roots(&parse(text), &Options::new().cluster_radius(0.001)).unwrap();
        assert_eq!((counts(&found), found.is_complete()), (vec![2], true));
    }
}
