//! Refining given discs.

use encircle::{Disc, Options, Polynomial, refine, roots};

use crate::planted::{Area, Planted, disc, holds, point, ratio};

#[test]
fn an_earlier_answer_is_refined() {
    let mut random = fastrand::Rng::with_seed(31);
    for case in 0..16 {
        let planted = Planted::random(&mut random, case % 2 == 0);
        let p = if case % 4 < 2 { planted.black_box() } else { planted.expanded() };
        let earlier = roots(&p, &Options::new().digits(6)).unwrap();
        let discs: Vec<Disc> = earlier.iter().map(|root| root.disc().clone()).collect();
        let refined = refine(&p, &discs, &Options::new().digits(70)).unwrap();
        assert!(refined.roots.is_complete(), "{refined:?} of {planted:?}");
        planted.judge(&refined.roots, Area::Plane);
        assert!(
            refined.counts.iter().zip(&earlier).all(|(count, root)| *count == Some(root.count()))
        );
    }
}

#[test]
fn nothing_about_a_disc_is_taken_on_trust() {
    let half = point(ratio(1, 2), 0);
    let planted =
        Planted(vec![half.clone(), half, point(2, 0), point(0, 1), point(0, -1), point(9, 0)]);
    let discs = [
        disc("5", "0", "1"),
        disc("1", "0", "1.2"),
        disc("0.5", "0", "0"),
        disc("0.51", "0", "0"),
        disc("0", "-1.1", "0.2"),
        disc("1", "0", "1"),
    ];
    for p in [planted.expanded(), planted.black_box()] {
        let refined = refine(&p, &discs, &Options::new()).unwrap();
        assert_eq!(refined.counts, [0, 3, 2, 0, 1, 3].map(Some));
        assert_eq!((refined.refuted(), refined.roots.len()), (vec![0, 3], 3));
        assert!(refined.roots.is_complete() && holds(refined.roots[0].disc(), &point(0, -1)));
        assert!(refined.roots[1].disc().radius().is_zero());
    }
}

#[test]
fn one_root_of_a_high_degree_is_refined_alone() {
    let p = Polynomial::from_terms([(1_000_000, 1), (0, -2)]).unwrap();
    let refined =
        refine(&p, &[disc("1.0000007", "0", "1e-7")], &Options::new().digits(50)).unwrap();
    assert!(refined.roots.is_complete() && refined.roots[0].is_real() == Some(true));
    assert!(refined.roots[0].disc().re().to_string().starts_with("1.00000069314742078650777"));
    assert!(refined.roots.stats().iter().map(|stats| stats.evaluations).sum::<u64>() < 1000);
}

#[test]
fn a_disc_keeps_its_count_under_a_wide_cluster_from_another() {
    let p: Polynomial = "(x^7 + sqrt(2)*x + 1)*(x - [1 +/- 1e-3])^2".parse().unwrap();
    let refined = refine(&p, &[disc("0.5", "0", "0"), disc("1.5", "-0.5", "1")], &Options::new());
    assert_eq!(refined.unwrap().refuted(), [0]);
}
