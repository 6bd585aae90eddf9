//! The quadtree, run directly.

use encircle::{Kind, Options, Polynomial, Region, StageStats, Stop, quadtree};

use crate::planted::{Area, Planted, holds, point, ratio, ten_to};

fn evaluations(stats: &[StageStats], stage: &str) -> u64 {
    stats.iter().filter(|stats| stats.stage == stage).map(|stats| stats.evaluations).sum()
}

#[test]
fn finds_planted_roots_in_every_region() {
    let mut random = fastrand::Rng::with_seed(11);
    for case in 0..48 {
        let planted = Planted::random(&mut random, case % 2 == 0);
        let p = if case % 3 == 0 { planted.black_box() } else { planted.expanded() };
        let area = [Area::Plane, Area::UnitDisc, Area::Box, Area::Left][case / 2 % 4];
        let answer = quadtree(&p, area.region().as_ref(), &Options::new()).unwrap().roots;
        planted.judge(&answer, area);
        assert!(answer.is_complete() || planted.tally(area)[1] > 0, "{answer:?} of {planted:?}");
    }
}

#[test]
fn agrees_with_the_solver_of_all_roots() {
    let mut random = fastrand::Rng::with_seed(12);
    for degree in [1, 2, 7, 40] {
        let coefficients = (0..=degree).map(|_| random.i64(1..1000) * [-1, 1][random.usize(..2)]);
        let p = Polynomial::from_ascending(coefficients).unwrap();
        let searched = quadtree(&p, None, &Options::new()).unwrap().roots;
        let solved = encircle::roots(&p, &Options::new().digits(40)).unwrap();
        assert!(searched.is_complete() && searched.len() == degree);
        for (a, b) in searched.iter().zip(&solved) {
            let centre = point(b.disc().re().to_rational(), b.disc().im().to_rational());
            assert!(holds(a.disc(), &centre) && a.is_real() == b.is_real());
        }
    }
}

#[test]
fn a_cluster_costs_no_long_chain_of_halvings() {
    let third = ratio(1, 3);
    let planted = Planted(vec![point(&third, 0), point(third + ten_to(-600), 0), point(2, 0)]);
    let answer = quadtree(&planted.expanded(), None, &Options::new().digits(610)).unwrap().roots;
    planted.judge(&answer, Area::Plane);
    assert_eq!(answer.len(), 3);
    assert!(evaluations(answer.stats(), "quadtree") < 1500, "{:?}", answer.stats());
}

#[test]
fn spans_roots_far_outside_the_range_of_doubles() {
    let planted =
        Planted(vec![point(ten_to(480), 0), point(0, ten_to(-480)), point(0, 0), point(1, 1)]);
    let answer = quadtree(&planted.expanded(), None, &Options::new()).unwrap().roots;
    planted.judge(&answer, Area::Plane);
    assert!(answer.is_complete() && answer.len() == 4);
}

#[test]
fn a_cluster_radius_ends_the_search_early() {
    let planted = Planted(vec![point(ratio(1, 3), 0), point(ratio(1, 3) + ten_to(-9), 0)]);
    let options = Options::new().cluster_radius(ten_to(-4));
    let answer = quadtree(&planted.black_box(), None, &options).unwrap().roots;
    assert!(answer.is_complete() && answer.len() == 1 && answer[0].kind() == Kind::Cluster);
    assert!(answer[0].disc().radius().to_rational() <= ten_to(-4));
    assert!(planted.0.iter().all(|z| holds(answer[0].disc(), z)));
}

#[test]
fn root_free_squares_hold_no_root() {
    let planted =
        Planted(vec![point(ratio(1, 3), 1), point(ratio(1, 3), -1), point(1, 0), point(0, 0)]);
    let squares = quadtree(&planted.expanded(), None, &Options::new()).unwrap().squares;
    for z in &planted.0 {
        let mut around = squares.iter().filter(|square| {
            let offsets = [square.re.to_rational() - &z.re, square.im.to_rational() - &z.im];
            offsets.into_iter().all(|offset| offset.abs() <= square.half_side.to_rational())
        });
        assert!(around.clone().count() > 0 && around.all(|square| !square.root_free));
    }
}

#[test]
fn a_limit_on_precision_keeps_what_is_proved() {
    let planted = Planted(vec![point(ratio(1, 3), 0), point(2, 1)]);
    let answer = quadtree(&planted.expanded(), None, &Options::new().digits(50).max_bits(64));
    let answer = answer.unwrap().roots;
    assert_eq!((answer.stop(), answer.len()), (Some(&Stop::MaxBits), 2));
    assert!(answer.iter().zip(&planted.0).all(|(root, z)| holds(root.disc(), z)));
}

#[test]
fn a_small_region_of_a_high_degree_is_searched_alone() {
    let mut random = fastrand::Rng::with_seed(13);
    let dense = Polynomial::from_ascending((0..=2500).map(|_| random.i32(..))).unwrap();
    let sparse = Polynomial::from_terms([(100_000, 1), (7, -3), (0, 1)]).unwrap();
    for (p, side) in [(dense, 0.008), (sparse, 0.0001)] {
        let region = Region::rectangle(0.6 - side, 0.6 + side, -0.8 - side, side - 0.8).unwrap();
        let local = encircle::roots_in(&p, &region, &Options::new()).unwrap();
        assert!(local.is_complete() && evaluations(local.stats(), "quadtree") > 0);
        let inside =
            |z: &&encircle::Complex64| (z.re - 0.6).abs() < side && (z.im + 0.8).abs() < side;
        let all = encircle::roots(&p, &Options::new().digits(10)).unwrap().to_complex64();
        let expected: Vec<_> = all.iter().filter(inside).collect();
        assert!(expected.len() > 1 && expected.len() == local.len());
        assert!(local.iter().zip(expected).all(|(a, b)| (a.to_complex64() - b).norm() < 1e-9));
        assert_eq!(
            encircle::count(&p, &region, &Options::new()).unwrap().inside,
            local.len() as u64
        );
    }
}
