//! `factor`, on every kind of region and of polynomial.

use encircle::rug::Rational;
use encircle::{
    Arithmetic, BlackBox, Cancel, Factors, HalfPlane, Options, Polynomial, Region, Stop, factor,
    factor_with_cofactor,
};

use crate::planted::*;

fn found_roots(factors: &Factors) -> bool {
    let without = ["factor", "power sums", "pellet", "winding", "taylor models"];
    factors.stats().iter().any(|stats| !without.contains(&stats.stage))
}

type Membership = Box<dyn Fn(&Point) -> bool>;

/// A region whose boundary misses the grid of sevenths, and the test for lying in it.
fn random_region(random: &mut fastrand::Rng) -> (Region, Membership) {
    let mut number = |least, most| Rational::from((2 * random.i32(least..most) + 1, 14));
    let (a, b, c, d) = (number(-20, 10), number(0, 20), number(-20, 10), number(0, 20));
    let (right, top) = (a.clone() + b.clone() * 2_u32, c.clone() + d * 2_u32);
    match random.u8(0..6) {
        0 => (Region::real_line(), Box::new(|z| z.im == 0)),
        1 => {
            let region = Region::interval(&a, &right).unwrap();
            (region, Box::new(move |z| z.im == 0 && a < z.re && z.re < right))
        }
        2 => {
            let region = Region::rectangle(&a, &right, &c, &top).unwrap();
            (region, Box::new(move |z| a < z.re && z.re < right && c < z.im && z.im < top))
        }
        kind => {
            let (centre, radius) = (point(a, c * (kind % 2)), b + ten_to(-2));
            let region = Region::disc(&centre, &radius).unwrap();
            (region, Box::new(move |z| norm(&minus(z, &centre)) < radius.clone().square()))
        }
    }
}

#[test]
fn planted_factors_lie_in_the_balls_and_the_cofactor_has_the_other_roots() {
    let mut random = fastrand::Rng::with_seed(1);
    for round in 0..120 {
        let roots = random_roots(&mut random, 1 + round % 7, round % 2 == 0);
        let p = Polynomial::from_ascending(with_roots(vec![point((-7, 3), 0)], &roots)).unwrap();
        let (regions, tests): (Vec<_>, Vec<_>) = (0..3).map(|_| random_region(&mut random)).unzip();
        let digits = [0, 5, 16, 60, 300][round % 5];
        let found = factor_with_cofactor(&p, &regions, &Options::new().digits(digits)).unwrap();
        for (factor, inside) in found.iter().zip(&tests) {
            assert_factor(factor, &monic(roots.iter().filter(|z| inside(z))), digits as i32);
        }
        let rest = roots.iter().filter(|z| !tests.iter().any(|inside| inside(z)));
        assert_factor(found.cofactor().unwrap(), &monic(rest), digits as i32);
    }
}

#[test]
fn the_product_of_all_factors_contains_the_polynomial() {
    let mut random = fastrand::Rng::with_seed(2);
    for degree in [5, 12, 40, 150] {
        let mut p: Vec<i32> =
            (0..degree).map(|_| random.i32(1..100) - 200 * random.i32(0..2)).collect();
        p.push(1);
        let regions = [Region::half_plane(HalfPlane::Left), Region::disc(1, 0.5).unwrap()];
        let options = Options::new().digits(100);
        let all =
            factor_with_cofactor(&Polynomial::from_ascending(&p).unwrap(), &regions, &options);
        // Intervals as a midpoint and a radius; the factors are real.
        let mut product = vec![(Rational::from(1), Rational::new())];
        for factor in all.as_ref().map(|all| all.iter().chain(all.cofactor())).unwrap() {
            let mut next = vec![
                <(Rational, Rational)>::default();
                product.len() + factor.coefficients().len() - 1
            ];
            for (i, disc) in factor.coefficients().iter().enumerate() {
                assert!(disc.im().is_zero());
                let (b, s) = (disc.re().to_rational(), disc.radius().to_rational());
                for (j, (a, r)) in product.iter().enumerate() {
                    next[i + j].0 += a.clone() * &b;
                    next[i + j].1 += a.clone().abs() * &s + (b.clone().abs() + &s) * r;
                }
            }
            product = next;
        }
        assert_eq!(product.len(), p.len());
        assert!(
            product.into_iter().zip(p).all(|((a, r), b)| (a - b).abs() <= r && r < ten_to(-40))
        );
    }
}

#[test]
fn a_disc_needs_no_roots_however_close_they_are() {
    let mut random = fastrand::Rng::with_seed(3);
    for (spacing, height) in [(-2, 0), (-40, 0), (-2, 1), (-40, 1)] {
        let at = |k: i32| point(ten_to(spacing) * k + Rational::from((1, 3)), (height, 5));
        let roots: Vec<Point> = (-4..4).map(at).collect();
        let mut rest: Vec<Point> = (0..300).map(|_| point(random.i32(-9..10), 0)).collect();
        rest[0] = point(100, 0);
        let p = Polynomial::from_ascending(with_roots(rest, &roots)).unwrap();
        let region = Region::disc(at(0), 0.1).unwrap();
        let square = Region::rectangle(
            0.2,
            0.45,
            0.2 * f64::from(height) - 0.1,
            0.2 * f64::from(height) + 0.1,
        );
        let found = factor(&p, &[region, square.unwrap()], &Options::new().digits(500)).unwrap();
        found.iter().for_each(|factor| assert_factor(factor, &monic(&roots), 500));
        assert!(!found_roots(&found), "{:?}", found.stats());
    }
}

#[test]
fn a_small_residual_does_not_pass_for_the_factor() {
    let unit = [Region::disc(0, 1).unwrap()];
    let found = factor(&parse("x^2*(x-3)^8"), &unit, &Options::new()).unwrap();
    assert_factor(&found[0], &monic(&[point(0, 0), point(0, 0)]), 16);
    let found = factor(&parse("x^8+7"), &unit, &Options::new()).unwrap();
    assert_factor(&found[0], &monic(&[]), 16);
}

#[test]
fn tiny_huge_and_nearly_touched_discs() {
    for (roots, centre, radius) in [
        ([1, 2, 9].map(|k| point(ten_to(-400) * k + 1_u32, 0)), point(1, 0), ten_to(-400) * 4_u32),
        ([1, -2, 9].map(|k| point(ten_to(400) * k, 1)), point(0, 0), ten_to(400) * 4_u32),
        ([-9, -1, 1].map(|k| point(ten_to(-60) * k + 1_u32, 0)), point(0, 0), Rational::from(1)),
    ] {
        let p = Polynomial::from_ascending(monic(&roots)).unwrap();
        let found =
            factor(&p, &[Region::disc(centre, radius).unwrap()], &Options::new().digits(40));
        assert_factor(&found.unwrap()[0], &monic(&roots[..2]), 40);
    }
}

#[test]
fn a_root_on_the_boundary_is_named_and_spoils_only_its_own_region() {
    let p = parse("(x^2+1)*(x-2)*(3*x-1)");
    let spoiled = [
        Region::disc(0, 1).unwrap(),
        Region::disc(2, 0).unwrap(),
        Region::half_plane(HalfPlane::Left),
        Region::half_plane(HalfPlane::Upper),
        Region::rectangle(1, 2, -1, 1).unwrap(),
        Region::interval(2, 3).unwrap(),
    ];
    for region in spoiled {
        let found =
            factor_with_cofactor(&p, &[region, Region::real_line()], &Options::new()).unwrap();
        assert!(found.stop().unwrap().to_string().contains("lies on the boundary"));
        assert_eq!((found[0].degree(), found.cofactor().unwrap().degree()), (None, None));
        assert_factor(&found[1], &monic(&[point(2, 0), point((1, 3), 0)]), 16);
    }
}

/// (x − 1/4)³·(x^degree − 3^degree), with no coefficients to look at.
struct Hidden(u64);

impl BlackBox for Hidden {
    fn degree(&self) -> u64 {
        self.0 + 3
    }

    fn evaluate<B: Arithmetic>(&self, x: &B) -> B {
        (x.clone() - x.constant(0.25)).pow(3) * (x.pow(self.0) - x.integer(3).pow(self.0))
    }
}

#[test]
fn a_black_box_takes_more_samples_for_more_digits() {
    let p = Polynomial::from_black_box(Hidden(100_000)).unwrap();
    let samples = [10, 80].map(|digits| {
        let found =
            factor(&p, &[Region::disc(0, 1).unwrap()], &Options::new().digits(digits)).unwrap();
        assert_factor(&found[0], &monic(&vec![point((1, 4), 0); 3]), digits as i32);
        assert!(!found_roots(&found), "{:?}", found.stats());
        found.stats().iter().find(|stats| stats.stage == "power sums").unwrap().evaluations
    });
    assert!(samples[0] < samples[1]);
    let small = Polynomial::from_black_box(Hidden(2)).unwrap();
    let found =
        factor_with_cofactor(&small, &[Region::half_plane(HalfPlane::Left)], &Options::new());
    assert_factor(&found.as_ref().unwrap()[0], &monic(&[point(-3, 0)]), 16);
    assert_eq!(found.unwrap().cofactor().unwrap().degree(), Some(4));
}

#[test]
fn the_factors_of_an_uncertain_polynomial_hold_those_of_its_members() {
    let mut random = fastrand::Rng::with_seed(4);
    for round in 0..40 {
        let roots = random_roots(&mut random, 1 + round % 4, true);
        let moved = |a: Point| point(ten_to(-20) * random.i32(-1..=1) + a.re, 0);
        let midpoints: Vec<Point> = monic(&roots).into_iter().map(moved).collect();
        let p = Polynomial::from_balls(midpoints.iter().map(|a| (a, ten_to(-20)))).unwrap();
        let (regions, inside) = ([Region::disc(0, 1.51).unwrap()], |z: &&Point| norm(z) < 2.2801);
        for digits in [5, 30] {
            let found = factor(&p, &regions, &Options::new().digits(digits)).unwrap();
            assert_encloses(&found[0], &monic(roots.iter().filter(inside)));
            assert_eq!(found.is_complete(), digits == 5 || found[0].degree() == Some(0));
        }
    }
}

#[test]
fn limits_stop_the_search_and_threads_do_not_change_it() {
    let (p, unit) = (parse("(3*x^2 - x + 1)*(x^30 - 1e9)"), [Region::disc(0, 1).unwrap()]);
    let (options, cancel) = (Options::new().digits(400), Cancel::new());
    let found = factor(&p, &unit, &options.clone().max_bits(600)).unwrap();
    assert_eq!(found.stop(), Some(&Stop::MaxBits));
    assert_encloses(&found[0], &[point((1, 3), 0), point((-1, 3), 0), point(1, 0)]);
    cancel.cancel();
    let found = factor(&p, &unit, &options.clone().cancel(&cancel)).unwrap();
    assert_eq!((found.stop(), found[0].degree()), (Some(&Stop::Cancelled), None));
    let [one, two] =
        [1, 2].map(|n| factor_with_cofactor(&p, &unit, &options.clone().threads(n)).unwrap());
    assert_eq!((&one[0], one.cofactor()), (&two[0], two.cofactor()));
}

#[test]
fn many_regions_share_one_search_and_a_root_on_a_boundary_stops_only_its_own() {
    let p: Polynomial = "(x - 1)*(x - 2)^2*(x^2 - 6x + 10)*(x - 7)*(x + 9)".parse().unwrap();
    let discs = [(0, 1), (2, 3), (7, 1), (20, 1)].map(|(c, r)| Region::disc(c, r).unwrap());
    let factors = encircle::factor(&p, &discs, &Options::new()).unwrap();
    let real = |k: usize| factors[k].to_complex64().iter().map(|a| a.re).collect::<Vec<_>>();
    assert!(factors[0].stop().is_some());
    assert_eq!(real(1), [-40.0, 104.0, -102.0, 48.0, -11.0, 1.0]);
    assert_eq!((real(2), real(3)), (vec![-7.0, 1.0], vec![1.0]));
}

#[test]
fn many_regions_take_their_steps_jointly() {
    let group = |k: i32| {
        let at = |offset: Rational| point(Rational::from((k, 7)) + offset, (k * k % 5, 7));
        [at(0.into()), at(0.into()), at(ten_to(-30)), at((1, 99).into()), at((-1, 101).into())]
    };
    let groups = Vec::from_iter((-5..6).map(group));
    let term = |z: &Point| format!("(x - ({}) - ({})*i)", z.re, z.im);
    let text = Vec::from_iter(groups.iter().flatten().map(term)).join("*") + "*(x^150 - 10^90*pi)";
    let around = |group: &[Point; 5]| Region::disc(&group[0], Rational::from((1, 20))).unwrap();
    let mut regions = Vec::from_iter(groups.iter().map(around));
    let passes = |regions: &[Region]| {
        let found = factor(&parse(&text), regions, &Options::new().digits(1500)).unwrap();
        found
            .iter()
            .zip(groups.iter().cycle())
            .for_each(|(factor, group)| assert_factor(factor, &monic(group), 1500));
        assert!(found.stats().iter().all(|stats| stats.stage == "factor"), "{:?}", found.stats());
        found.stats()[0].evaluations
    };
    let jointly = passes(&regions);
    // Regions that overlap have no joint step.
    regions.push(regions[0].clone());
    assert!(2 * jointly < passes(&regions));
}
