//! Models and balls on which each term of a test of the real line decides the outcome.

use rug::{Integer, Rational};

use crate::driver::{Stop, with_driver};
use crate::trusted::algebra::{Exact, Term};
use crate::trusted::ball::tests::bounds::{assert_above, assert_below, disc};
use crate::trusted::ball::{Mag, UNIT, Upper};
use crate::trusted::certify::Isolated;
use crate::trusted::certify::boundary::Locator;
use crate::trusted::certify::boundary::curve::{Curve, LevelSet, Reading};
use crate::trusted::certify::real::real_roots;
use crate::trusted::certify::real::series::{ORDER, Series, Taylor};
use crate::trusted::certify::tests::{polynomial, root_of};
use crate::trusted::number::Gaussian;
use crate::trusted::region::Region;

fn taylor(leading: &[f64], floor: f64, remainder: f64) -> Taylor {
    let coefficients = std::array::from_fn(|j| leading.get(j).copied().unwrap_or(0.0));
    Taylor { coefficients, floor: Upper::from_f64(floor), remainder: Upper::from_f64(remainder) }
}

/// Σ 2^bits·x^power.
fn sparse(terms: &[(usize, u32)]) -> Series {
    let term = |&(power, bits): &(usize, u32)| Term {
        power,
        ..Term::constant(Integer::from(1) << bits, 0)
    };
    Series::new(&Exact::new(terms.iter().map(term).collect()))
}

#[test]
fn each_error_can_keep_a_half_from_being_root_free() {
    let free = |slope, floor, remainder| taylor(&[1.0, slope], floor, remainder).root_free_halves();
    assert_eq!(free(0.5, 0.12, 0.25), [true, true]);
    assert_eq!(free(0.5, 0.13, 0.25), [false, true]);
    assert_eq!(free(0.5, 0.12, 0.27), [false, true]);
    assert_eq!(free(0.9999, 0.0, 0.0), [false, true]);
}

#[test]
fn the_radius_of_a_root_covers_its_formula() {
    let radius = taylor(&[1e-5, 2.0, 0.5], 2e-5, 0.25).root_radius().unwrap();
    let formula = 1.01 * 3e-5 / (2.0 - 1.01 * 0.5 - 0.25);
    assert!((radius.to_f64() / formula - 1.0).abs() < 1e-12);
}

#[test]
fn a_term_dominates_only_if_it_outweighs_all_the_others_together() {
    let dominates =
        |p: [i64; 3]| Series::new(&Exact::from_integers(p)).is_dominated([0, 0], &mut 0);
    assert!(dominates([49, 100, 49]));
    assert!(!dominates([50, 100, 50]) && !dominates([498, 1000, 497]));
    assert!(!dominates([1, 100, 99]) && !dominates([99, 100, 1]));
}

#[test]
fn a_model_accounts_for_the_terms_that_it_drops() {
    let floor = |terms: &[(usize, u32)]| {
        sparse(terms).expand(Mag::ONE, 2_f64.powi(-40), &mut 0).unwrap()[0].floor.to_f64()
    };
    // In units of the largest term, rounding accounts for 16·16u, and each small term for 2u.
    let tails = floor(&[(0, 0), (1, 0), (2, 52), (3, 0), (4, 0)]) / UNIT;
    assert!((264.0..264.001).contains(&tails), "{tails}");
    // Here rounding accounts for 16·18u·1.5, and a negligible term lies between two others.
    let between = floor(&[(0, 199), (1, 100), (2, 200), (3, 148)]) / UNIT;
    assert!((434.0..434.001).contains(&between), "{between}");
}

#[test]
fn the_remainder_covers_its_formula_on_both_sides_of_the_largest_term() {
    let remainder = |terms: &[(usize, u32)]| {
        sparse(terms).expand(Mag::ONE, 0.5, &mut 0).unwrap()[0].remainder.to_f64()
    };
    let order = ORDER as i32;
    // Both (1 + t/2)^ORDER and (1 + t/2)^−1 have 2^−ORDER as the first coefficient left out.
    let above = 1.01 * 0.25 * 0.75_f64.powi(order);
    let below = 1.01 * 0.25 * 2.0;
    assert!((remainder(&[(0, 2), (ORDER, 0)]) / above - 1.0).abs() < 1e-12);
    assert!((remainder(&[(0, 0), (1, 2)]) / below - 1.0).abs() < 1e-12);
}

#[test]
fn a_root_is_on_an_end_only_if_all_its_ball_is_within_the_gap_of_that_end() {
    // The ball holds both roots, 1 and 1.01, and stands for the second.
    let p = polynomial("(x - 1)*(x - 1.01)");
    let mut root = root_of(&p, disc(1.005, 0.0, Mag::from_f64(0.006)), Mag::from_f64(0.0099));
    root.real = Some(true);
    let (locator, mut place) = (Locator::new(&Region::interval(1, 2).unwrap()), [None]);
    let outcome = with_driver(|driver| {
        locator.locate(&mut root, &mut place, |_, _| Err(Stop::MaxBits), driver)
    });
    assert_eq!((outcome, place), (Err(Stop::MaxBits), [None]));
}

#[test]
fn the_gaps_of_rational_roots_are_rounded_down() {
    let (p, line) = (polynomial("(3x - 1)^2*(5x - 3)"), Region::real_line());
    let roots = with_driver(|driver| real_roots(&p, &line, 1 << 20, driver)).unwrap().unwrap();
    assert_eq!(roots.members().len(), 2);
    for root in roots.into_groups() {
        assert_below(root.gap(), Rational::from((4, 15)));
    }
}

#[test]
fn the_distance_to_a_reflection_is_that_of_the_worst_member() {
    let distance =
        |curve, re| match LevelSet::new(curve).read(&disc(re, 0.0, Mag::two_to(-2)).into()) {
            Reading::Near(distance) => distance,
            Reading::Side(_) => panic!("the ball meets the curve"),
        };
    assert_above(distance(Curve::Vertical(1.into()), 1.125), Rational::from((3, 4)));
    // The level is at most 9/16, and the modulus at least 3/4.
    let circle = Curve::Circle { centre: Gaussian::default(), square: 1.into() };
    assert_above(distance(circle, 1.0), Rational::from((3, 4)));
}

#[test]
fn the_gap_of_the_origin_is_the_bound_of_cauchy() {
    let (p, line) = (polynomial("x^3 + 3x"), Region::real_line());
    let roots = with_driver(|driver| real_roots(&p, &line, 1 << 20, driver)).unwrap().unwrap();
    assert_below(roots.members()[0].group().gap(), Rational::from((1, 16)));
}

#[test]
fn an_irrational_root_has_the_multiplicity_of_its_factor() {
    let (p, line) = (polynomial("(x^2 - 2)^3*(x^2 - 5)"), Region::real_line());
    let roots = with_driver(|driver| real_roots(&p, &line, 1 << 20, driver)).unwrap().unwrap();
    let rounded =
        |root: &Isolated| (root.ball().to_mp().re().to_f64().round() as i32, root.count());
    let mut found: Vec<_> = roots.groups().map(rounded).collect();
    found.sort_unstable();
    assert_eq!(found, [(-2, 1), (-1, 3), (1, 3), (2, 1)]);
}

#[test]
fn each_error_can_keep_a_cluster_from_being_proved() {
    let has_pair = |leading: &[f64], floor, remainder, radius| {
        taylor(leading, floor, remainder).has_cluster(2, Mag::from_f64(radius))
    };
    // At 1/4 the square is 0.0625, and the other terms add up to 0.02 + 0.02 + 0.0078.
    let leading = [0.02, 0.08, 1.0, 0.5];
    assert!(has_pair(&leading, 0.014, 0.38, 0.25));
    assert!(!has_pair(&leading, 0.015, 0.38, 0.25) && !has_pair(&leading, 0.014, 0.39, 0.25));
    assert!(!has_pair(&[0.0, 0.0, 1.0], 0.0, 0.0, 2.0));
}

#[test]
fn a_cluster_beside_the_line_is_not_called_real() {
    let (p, line) = (polynomial("(x^2 - 2)^2 + 1e-40"), Region::real_line());
    let roots = with_driver(|driver| real_roots(&p, &line, 1 << 20, driver)).unwrap().unwrap();
    let found: Vec<_> = roots.groups().map(|group| (group.count(), group.is_real())).collect();
    assert_eq!(found, [(2, None); 2]);
}

#[test]
fn the_gap_of_a_fraction_holds_no_irrational_root() {
    let (p, line) = (polynomial("(x - 1)^2*(x^2 - 2)"), Region::real_line());
    let roots = with_driver(|driver| real_roots(&p, &line, 1 << 20, driver)).unwrap().unwrap();
    let double = roots.groups().find(|group| group.count() == 2).unwrap();
    assert!(double.gap() < Mag::from_f64(2_f64.sqrt() - 1.0));
}
