//! Many roots of a program or a black box.

use encircle::{Cancel, Kind, Options, Polynomial, Region, Roots, Stop, roots, roots_in};

use crate::planted::{Area, Planted, holds, point, ratio, ten_to};

fn read(text: &str) -> Polynomial {
    text.parse().unwrap()
}

fn evaluations(answer: &Roots, stage: &str) -> u64 {
    answer.stats().iter().find(|stats| stats.stage == stage).map_or(0, |stats| stats.evaluations)
}

/// Asserts that bisection did the work, at a few tens of evaluations for each disc.
fn assert_bisected(answer: &Roots, name: &str) {
    let [bisection, quadtree] = ["bisection", "quadtree"].map(|stage| evaluations(answer, stage));
    let discs = answer.len() as u64;
    assert!(answer.is_complete(), "{name}: {:?}", answer.stop());
    assert!(
        (1..80 * discs).contains(&bisection) && quadtree < discs,
        "{name}: {:?}",
        answer.stats()
    );
}

#[test]
fn the_fixed_points_of_a_chebyshev_map_are_its_cosines() {
    let answer = roots(&read("p = x; repeat 12 { p = p^2 - 2 }; p - x"), &Options::new()).unwrap();
    assert_bisected(&answer, "chebyshev");
    let cosines = |n: u32, ks: std::ops::Range<u32>| {
        ks.map(move |k| 2.0 * (std::f64::consts::TAU * f64::from(k) / f64::from(n)).cos())
    };
    let mut expected: Vec<f64> = cosines(4095, 0..2048).chain(cosines(4097, 1..2049)).collect();
    expected.sort_by(f64::total_cmp);
    assert!(answer.len() == 4096 && answer.iter().all(|root| root.is_real() == Some(true)));
    assert!(answer.to_complex64().iter().zip(expected).all(|(z, x)| (z.re - x).abs() < 1e-14));
}

#[test]
fn programs_of_every_shape_take_linear_work() {
    for text in [
        "p = x; repeat 11 { p = p^2 + 0.3 + 0.5i }; p - x",
        "p = x; repeat 11 { p = p^2 + 1000 }; p",
        "p = 1; repeat 12 { p = 1e30*x*p^2 + 1 }; p",
        "p = 1; repeat 12 { p = (x - 1e6)*p^2 + pi }; p",
        "p = 1; repeat 12 { p = x*p^2 + 1 }; p*x*(x - 3)*(x - 1e10)*(x - 1e-30)",
    ] {
        let p = read(text);
        let answer = roots(&p, &Options::new()).unwrap();
        assert_bisected(&answer, text);
        assert_eq!(answer.len() as u64, p.degree(), "{text}");
    }
}

#[test]
fn a_root_of_high_multiplicity_is_one_disc() {
    for (variable, steps, at) in [("x", 13, ratio(0, 1)), ("x - 1/3", 10, ratio(1, 3))] {
        let text = format!(
            "y = {variable}; a = 1; b = y; repeat {steps} {{ c = b^2 + y*a^4; a = b; b = c }}; b"
        );
        let answer = roots(&read(&text), &Options::new()).unwrap();
        assert_bisected(&answer, &text);
        let repeated: Vec<_> = answer.iter().filter(|root| root.count() > 1).collect();
        let [root] = repeated[..] else { panic!("{repeated:?}") };
        assert_eq!(
            (root.count(), root.kind(), root.is_real()),
            (1 << (steps - 1), Kind::Multiple, Some(true))
        );
        assert!(holds(root.disc(), &point(at, 0)));
    }
}

#[test]
fn a_region_has_the_roots_that_the_plane_has_there() {
    let (p, options) = (read("p = 1; repeat 12 { p = x*p^2 + 1 }; p"), Options::new());
    let all = roots(&p, &options.clone().threads(1)).unwrap();
    assert!(all[..] == roots(&p, &options.clone().threads(3)).unwrap()[..]);
    for [left, right, bottom, top] in
        [[-1.0, 0.0, 0.5, 1.5], [-1.5, 1.0, -0.9, 0.1], [-0.5, 0.5, -1.0, -0.3]]
    {
        let answer =
            roots_in(&p, &Region::rectangle(left, right, bottom, top).unwrap(), &options).unwrap();
        assert_bisected(&answer, "box");
        let mut expected = all.to_complex64();
        expected.retain(|z| (left..right).contains(&z.re) && (bottom..top).contains(&z.im));
        assert_eq!(answer.len(), expected.len());
        assert!(answer.to_complex64().iter().zip(expected).all(|(a, b)| (a - b).norm() < 1e-15));
    }
    let real = roots_in(&p, &Region::real_line(), &options).unwrap();
    assert_eq!(real.len(), all.iter().filter(|root| root.is_real() == Some(true)).count());
}

#[test]
fn a_region_with_loose_models_costs_no_more_than_the_plane() {
    let p = read("a = 1; b = x; repeat 13 { c = b^2 + x*a^4; a = b; b = c }; b");
    let all = roots(&p, &Options::new()).unwrap().to_complex64();
    for [left, right, bottom, top] in [[-0.6, -0.5, 0.5, 0.9], [-0.56, -0.55, 0.6, 0.7]] {
        let region = Region::rectangle(left, right, bottom, top).unwrap();
        let answer = roots_in(&p, &region, &Options::new()).unwrap();
        let inside = all
            .iter()
            .filter(|z| (left..right).contains(&z.re) && (bottom..top).contains(&z.im))
            .count();
        assert!(answer.is_complete() && answer.len() == inside);
        assert!(evaluations(&answer, "quadtree") < 2 * p.degree(), "{:?}", answer.stats());
        assert_eq!(encircle::count(&p, &region, &Options::new()).unwrap().inside, inside as u64);
    }
    let real = roots_in(&p, &Region::real_line(), &Options::new()).unwrap();
    assert!(
        real.is_complete()
            && real.to_complex64().len() == all.iter().filter(|z| z.im == 0.0).count()
    );
}

#[test]
fn crowds_of_planted_roots_are_found_exactly() {
    let mut random = fastrand::Rng::with_seed(15);
    for case in 0..16 {
        let mut planted = Vec::new();
        for _ in 0..random.usize(25..40) {
            let mut part = || ratio(random.i64(-1500..=1500), 1009);
            let z = point(part(), part());
            let z = if random.u8(..4) == 0 { point(z.re, 0) } else { z };
            let near = point(z.re.clone() + ten_to(-random.i32(3..40)), z.im.clone());
            planted.extend(
                [z.clone(), near, z]
                    .into_iter()
                    .take(random.usize(1..16).saturating_sub(12).max(1)),
            );
        }
        if case % 2 == 0 {
            let mirrors: Vec<_> = planted
                .iter()
                .filter(|z| z.im != 0)
                .map(|z| point(z.re.clone(), -z.im.clone()))
                .collect();
            planted.extend(mirrors);
        }
        let (planted, area) = (Planted(planted), [Area::Plane, Area::UnitDisc][case / 2 % 2]);
        let answer = match area.region() {
            Some(region) => roots_in(&planted.black_box(), &region, &Options::new()),
            None => roots(&planted.black_box(), &Options::new()),
        };
        let answer = answer.unwrap();
        assert!(answer.is_complete(), "{planted:?}");
        planted.judge(&answer, area);
    }
}

#[test]
fn a_stopped_search_keeps_proved_roots() {
    let (p, cancel) = (read("p = x; repeat 15 { p = p^2 + 2 }; p"), Cancel::new());
    let stopper = cancel.clone();
    let options = Options::new().cancel(&cancel).progress(move |progress| {
        if progress.stage == "bisection" && progress.done > 0 {
            stopper.cancel();
        }
    });
    let part = roots(&p, &options).unwrap();
    assert_eq!(part.stop(), Some(&Stop::Cancelled));
    let all = roots(&p, &Options::new()).unwrap().to_complex64();
    let is_root = |z: &encircle::Complex64| all.iter().any(|root| (root - z).norm() < 1e-12);
    assert!(!part.is_empty() && part.to_complex64().iter().step_by(50).all(is_root));
}

#[test]
fn a_side_that_runs_beside_billions_of_roots_does_not_outlast_the_clock() {
    let p = read("p = x; repeat 40 { p = p^2 - 2 }; p + i/10");
    let region = Region::rectangle(-0.5, 0.5, 0.002_113_000_001, 0.5).unwrap();
    let answer =
        roots_in(&p, &region, &Options::new().timeout(std::time::Duration::from_millis(100)))
            .unwrap();
    assert!(answer.is_empty() && (answer.is_complete() || answer.stop() == Some(&Stop::Timeout)));
}

#[test]
fn many_multiple_roots_take_linear_work_and_are_told_from_clusters() {
    for (text, distinct) in [
        ("p = x; repeat 12 { p = p^2 - 1 }; p", 2731),
        ("p = x; repeat 12 { p = 4p*(1 - p) }; p - 1", 2048),
        ("p = x; repeat 12 { p = p^2 - 2 }; p - 2", 2049),
        ("p = x; repeat 12 { p = p^2 + i }; p + i", 3414),
        ("p = x; repeat 12 { p = p^2 + x }; p - (x^2 + x)^2 - x", 3581),
        ("p = x; repeat 10 { p = p^2 + pi*x }; p^3", 1024),
        ("y = x^2 - 2; a = 1; b = y; repeat 10 { c = b^2 + y*a^4; a = b; b = c }; b", 1708),
    ] {
        let answer = roots(&read(text), &Options::new()).unwrap();
        assert_bisected(&answer, text);
        assert!(
            answer.len() == distinct && answer.iter().all(|root| root.kind() != Kind::Cluster),
            "{text}"
        );
        assert_eq!(
            evaluations(&answer, "power sums") + evaluations(&answer, "secular"),
            0,
            "{text}"
        );
    }
}

#[test]
fn the_double_roots_of_a_chebyshev_map_are_its_cosines() {
    for steps in [11_u32, 40] {
        let p = read(&format!("p = x; repeat {steps} {{ p = p^2 - 2 }}; p + 2"));
        let least = if steps == 11 { ratio(0, 1) } else { ratio(2, 1) - ten_to(-22) };
        let region = Region::interval(least, 2).unwrap();
        let answer = roots_in(&p, &region, &Options::new().digits(40)).unwrap();
        assert!(answer.is_complete() && answer.len() == if steps == 11 { 512 } else { 2 });
        for (k, root) in answer.iter().rev().enumerate() {
            let angle =
                (rug::Float::with_val(300, rug::float::Constant::Pi) * (2 * k as u32 + 1)) >> steps;
            assert!(holds(root.disc(), &point(angle.cos().to_rational().unwrap() * 2u32, 0)));
            assert_eq!(
                (root.count(), root.kind(), root.is_real()),
                (2, Kind::Multiple, Some(true))
            );
        }
    }
}

#[test]
fn multiple_roots_that_the_steps_hide_need_no_quadtree() {
    let text = "p = 1; q = 1; repeat 9 { p = x*p^2 + pi; q = (x*q + 1)*q - q + pi }; p*q";
    let answer = roots(&read(text), &Options::new()).unwrap();
    assert!(answer.is_complete() && answer.len() == 511 && evaluations(&answer, "quadtree") == 0);
    assert!(answer.iter().all(|root| (root.count(), root.kind()) == (2, Kind::Cluster)));
    let simple = roots(&read("p = 1; repeat 9 { p = x*p^2 + pi }; p"), &Options::new()).unwrap();
    assert!(
        answer
            .to_complex64()
            .chunks(2)
            .zip(simple.to_complex64())
            .all(|(a, b)| (a[0] - b).norm() < 1e-14)
    );
}

#[test]
fn hidden_roots_of_high_multiplicity_at_plain_points_need_no_precision() {
    let text = "p = 2x; repeat 5 { p = p^2*(3 - 2p) }; a = (p^2 + x) - x; (a^2 + a) - (p^2 + a)";
    let answer = roots(&read(text), &Options::new().max_bits(8000)).unwrap();
    assert!(answer.is_complete(), "{:?}", answer.stop());
    for (x, count) in [(ratio(0, 1), 64), (ratio(1, 2), 32)] {
        let root = answer.iter().find(|root| holds(root.disc(), &point(x.clone(), 0))).unwrap();
        assert_eq!((root.count(), root.kind()), (count, Kind::Multiple));
    }
}

#[test]
fn a_long_product_is_searched_for_factors_briefly() {
    let p = read("p = x; q = 1; repeat 2000 { p = p - 1; q = q*p }; q");
    assert_eq!(
        encircle::count(&p, &Region::disc(0, 2.5).unwrap(), &Options::new()).unwrap().inside,
        2
    );
}
