//! Sets of polynomials: every answer holds for each member.

use encircle::rug::Rational;
use encircle::{
    HalfPlane, Kind, Location, Options, Polynomial, Region, Roots, count, roots, roots_in,
};

use crate::planted::*;

fn solve(text: &str, digits: u32) -> Roots {
    roots(&parse(text), &Options::new().digits(digits)).unwrap()
}

fn radii(found: &Roots) -> Vec<f64> {
    found.iter().map(|root| root.disc().radius().to_f64()).collect()
}

#[test]
fn a_member_with_planted_roots_has_the_stated_counts() {
    let mut random = fastrand::Rng::with_seed(5);
    let mut covered = 0;
    for round in 0..400 {
        let real = round % 2 == 0;
        let planted = random_roots(&mut random, 1 + round % 6, real);
        let error = ten_to(-[1, 3, 6, 12, 30, 70][random.usize(0..6)]);
        // The member lies on the edge of every ball.
        let ball = |a: Point| {
            let radius = error.clone() * u8::from(random.u8(0..4) > 0);
            let [re, im] = if real || a.im == 0 { [5, 0] } else { [3, 4] };
            let step: Rational = radius.clone() / if random.bool() { 5 } else { -5 };
            (point(step.clone() * re + a.re, step * im + a.im), radius)
        };
        let p = Polynomial::from_balls(monic(&planted).into_iter().map(ball)).unwrap();
        let found = roots(&p, &Options::new().digits([2, 8, 40][round % 3])).unwrap();
        assert_counts(&found, &planted);
        if real {
            assert_mirrored(&found);
        }
        let total: u64 = found.iter().map(|root| root.count()).sum();
        assert!(total == p.degree() || !found.is_complete());
        covered += u32::from(total == p.degree());
        let tally = count(&p, &Region::disc(0, 1.51).unwrap(), &Options::new()).unwrap();
        let inside = planted.iter().filter(|z| norm(z) < 2.2801).count() as u64;
        assert!((tally.inside..=tally.inside + tally.undecided).contains(&inside));
    }
    assert!(covered > 380, "{covered}");
}

#[test]
fn members_drawn_from_a_relative_error_have_the_stated_counts() {
    let mut random = fastrand::Rng::with_seed(6);
    let wilkinson = monic(&(1..=20).map(|k| point(k, 0)).collect::<Vec<_>>());
    let dense: Vec<Point> = (0..60).map(|_| point(random.i32(1..99), 0)).collect();
    for (p, exponent, least) in [(&wilkinson, -10, 4), (&wilkinson, -18, 20), (&dense, -5, 59)] {
        let set = Polynomial::from_ascending(p).unwrap().with_relative_error(ten_to(exponent));
        let found = roots(&set.unwrap(), &Options::new()).unwrap();
        assert!(found.len() >= least && !found.is_complete(), "{found:?}");
        for round in 0..6 {
            let mut sign = |k: usize| if round == 0 { k.is_multiple_of(2) } else { random.bool() };
            let moved = |(k, a): (usize, &Point)| {
                (ten_to(exponent) * if sign(k) { 1 } else { -1 } + 1_u32) * &a.re
            };
            let member = Polynomial::from_ascending(p.iter().enumerate().map(moved)).unwrap();
            let exact = roots(&member, &Options::new().digits(40)).unwrap();
            assert_counts(&found, &exact.iter().map(|z| centre(z.disc())).collect::<Vec<_>>());
        }
    }
}

#[test]
fn discs_are_near_the_true_sensitivity() {
    // The roots move by 1e-10/100, and by the k-th root of 1e-30.
    assert!(
        radii(&solve("x^100 - [1 +/- 1e-10]", 16)).iter().all(|r| (1e-12..1.3e-12).contains(r))
    );
    for (k, radius) in [(2, 1e-15), (3, 1e-10), (10, 1e-3)] {
        let found = solve(&format!("(x-1)^{k} + [0 +/- 1e-30]"), 40);
        assert_eq!((found[0].count(), found[0].kind()), (k, Kind::Cluster));
        assert!((radius..1.3 * radius).contains(&radii(&found)[0]), "{found:?}");
    }
}

#[test]
fn too_many_digits_end_at_once_with_the_reason() {
    let found = solve("[1.41 +/- 0.01]*x^2 - 1", 100_000);
    assert!(found.stop().unwrap().to_string().contains("too uncertain for 100000 digits"));
    assert!(found.iter().all(|root| root.is_real() == Some(true)) && radii(&found)[1] < 0.004);
    assert!(found.stats().iter().all(|stats| stats.bits < 1000));
    assert!(solve("x^2 - [2 +/- 1e-200]", 190).is_complete());
    assert!(solve("x - [0 +/- 1]", 1).stop().unwrap().to_string().contains("from 0"));
}

#[test]
fn zero_coefficients_keep_the_root_zero_exact() {
    let found = solve("x^3 * (x - [2 +/- 1e-20])", 16);
    assert_eq!((found[0].count(), found[0].kind(), radii(&found)[0]), (3, Kind::Multiple, 0.0));
    assert!(found.is_complete());
    let found = solve("x^3 * (x - [0.5 +/- 1])", 16);
    assert_eq!((found.len(), found[0].count()), (1, 4));
}

#[test]
fn a_disc_on_the_boundary_is_undecided() {
    let (p, options) = (parse("(x - [1 +/- 0.001]) * (x + 3)"), Options::new().digits(1));
    let found = roots_in(&p, &Region::disc(0, 1).unwrap(), &options).unwrap();
    assert_eq!((found.len(), found[0].location()), (1, Some(Location::Undecided)));
    assert!(found.stop().unwrap().to_string().contains("boundary"));
    let tally = count(&p, &Region::half_plane(HalfPlane::Left), &options).unwrap();
    assert_eq!((tally.inside, tally.undecided, tally.stop), (1, 0, None));
    assert_eq!(count(&p, &Region::real_line(), &options).unwrap().inside, 2);
}

#[test]
fn bad_sets_are_refused() {
    let message = |p: encircle::Result<Polynomial>| p.unwrap_err().to_string();
    assert!(
        message(Polynomial::from_balls([(1.0, 0.0), (0.5, 0.5)])).contains("leading coefficient")
    );
    assert!(message("[0 +/- 1]*x^2 + x".parse()).contains("leading coefficient"));
    assert!(message(Polynomial::from_balls([(1.0, -1.0)])).contains("radius"));
    assert!(message(Polynomial::from_balls([(f64::NAN, 1.0)])).contains("NaN"));
    assert!(message(parse("x - 1").with_relative_error(1)).contains("below 1"));
    assert!(message(parse("x - 1").with_relative_error(Rational::from(-1))).contains("negative"));
}
