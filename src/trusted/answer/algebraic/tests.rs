//! Square roots of fractions, about which their squares answer every question exactly.

use std::cmp::Ordering::{Equal, Greater, Less};

use rug::{Float, Rational};

use super::Algebraic;
use super::approximate::ends;
use crate::driver::with_driver;
use crate::guess::small::of_one;
use crate::trusted::ball::tests::bounds::{disc, exact};
use crate::trusted::ball::{Ball, Lower, Mag};
use crate::trusted::certify::lane_cover::{Guesser, Points};
use crate::trusted::certify::tests::{all_roots, polynomial, root_of};
use crate::trusted::number::Gaussian;
use crate::trusted::source::block::Block;
use crate::{Options, Region, isolate, real_roots};

static OPTIONS: &Options = &Options::new();

fn number(text: &str) -> Algebraic {
    text.parse().unwrap()
}

/// States, with no proof, that the roots of a polynomial are this near to these points, and 1/2 apart.
pub(super) fn stated(text: &str, points: [f64; 2], radius: Mag) -> Vec<Algebraic> {
    let p = polynomial(text);
    let roots = points.map(|x| root_of(&p, disc(x, 0.0, radius), Mag::two_to(-1)));
    let (set, solver) = (all_roots(&p, roots.into()), number("1").0.solver);
    let roots = with_driver(|driver| Algebraic::of_set(set, solver, driver)).unwrap();
    roots.into_iter().map(|root| root.0).collect()
}

/// x·|x|, which rises with x.
fn squared(x: &Rational) -> Rational {
    x.clone().abs() * x
}

/// The numbers with these signed squares, in order. Some agree to 300 bits, and some are fractions.
fn square_roots() -> Vec<(Algebraic, Rational)> {
    let near = |square: i32| (Rational::from(1) >> 300_u32) + square;
    let mut all = Vec::new();
    for square in [(1, 9).into(), 2.into(), near(2), near(-9).abs(), 9.into(), (77, 3).into()] {
        let roots = real_roots(&polynomial(&format!("x^2 - {square}")), OPTIONS).unwrap();
        all.extend(roots.into_iter().map(|root| root.0).zip([-square.clone(), square]));
    }
    all.sort_by(|a, b| a.1.cmp(&b.1));
    all
}

#[test]
fn the_ends_of_a_ball_are_a_radius_from_its_centre() {
    let ball = disc(3.0, -5.0, Mag::ONE);
    assert!(ends(&ball, 0).unwrap() == [2, 4] && ends(&ball, 1).unwrap() == [-6, -4]);
}

#[test]
fn order_and_signs_are_those_of_the_squares() {
    for (a, s) in &square_roots() {
        for (b, t) in &square_roots() {
            assert_eq!((a == b, a.compare(b, OPTIONS).unwrap()), (s == t, s.cmp(t)));
            let side = s.cmp_abs(t);
            assert_eq!(a.sign_of(&b.polynomial(), OPTIONS).unwrap(), side);
        }
    }
}

#[test]
fn roots_of_one_polynomial_differ_however_near_they_are() {
    let roots = || real_roots(&polynomial("(x^2 - 2)(x^2 - 2 - 1e-90)"), OPTIONS).unwrap();
    let (root, all) = (number("sqrt(2)"), roots());
    for (k, (other, _)) in all.iter().enumerate() {
        assert_eq!((root == *other, *other == root), (k == 2, k == 2));
        assert_eq!(other.is_root_of(&root.polynomial(), OPTIONS).unwrap(), k == 1 || k == 2);
        assert!(all.iter().enumerate().all(|(j, one)| (one.0 == *other) == (j == k)));
    }
    assert!(root.is_root_of(&polynomial("x - sqrt(2)"), OPTIONS).unwrap());
    assert!(!root.is_root_of(&polynomial("x - sqrt(2) - 1e-90"), OPTIONS).unwrap());
}

#[test]
fn a_number_that_is_not_real_equals_only_itself() {
    let (a, near) = (Algebraic::new(Gaussian::new(1, 2)).unwrap(), number("1 + 1e-90*i"));
    assert!(a == Gaussian::new(1, 2) && a != Gaussian::new(1, 3) && a != Gaussian::new(2, 2));
    assert!(a.conj() == Gaussian::new(1, -2) && a != a.conj() && near != number("1"));
    assert_eq!(a.polynomial().to_string(), polynomial("x - 1 - 2i").to_string());
    assert!(a.partial_cmp(&Gaussian::new(2, 2)).is_none() && a.partial_cmp(&near).is_none());
    let texts = ["7", "1 - i", "1 + i", "1 - 2i", "1 + 2i"];
    let p = polynomial(&texts.map(|text| format!("(x - ({text}))")).concat());
    let roots = crate::algebraic_roots(&p, OPTIONS).unwrap();
    assert!(roots.into_iter().map(|root| root.0).eq(texts.map(number)));
}

#[test]
fn approximations_are_as_near_as_they_claim() {
    for (k, (a, s)) in square_roots().iter().enumerate() {
        for width in [Rational::from(99), Rational::from((3, 7)) >> (20 * k as u32)] {
            let (low, high) = a.interval(&width, OPTIONS).unwrap();
            assert!(squared(&low) <= *s && *s <= squared(&high) && high.clone() - &low <= width);
            assert!(squared(&low) > -s.clone() || squared(&high) < -s.clone(), "only one root");
        }
        let floor = Rational::from(a.floor(OPTIONS).unwrap());
        assert!(squared(&floor) <= *s && *s < squared(&(floor + 1_u8)));
        let size = Float::with_val(600, s).abs().sqrt().to_f64();
        assert_eq!(a.to_f64(OPTIONS).unwrap(), size.copysign(s.to_f64()));
        let ball = a.ball(&Options::new().digits(200)).unwrap();
        assert!(ball.radius() < 1e-200 * size);
    }
}

#[test]
fn a_tie_between_doubles_is_decided_exactly() {
    let next = 1_f64.next_up();
    for (text, nearest) in [
        ("1 + 2^-53", 1.0),
        ("1 + 2^-53 + sqrt(2)/2^400", next),
        ("1 + 3/2^53 - sqrt(2)/2^400", next),
        ("1 + 3/2^53", next.next_up()),
        ("sqrt(2)/2^1074", 5e-324),
        ("-sqrt(2)*2^1024", f64::NEG_INFINITY),
    ] {
        assert_eq!(number(text).to_f64(OPTIONS).unwrap(), nearest, "{text}");
    }
    assert_eq!(number("1 + 2^-53 + sqrt(-2)").to_complex64(OPTIONS).unwrap().re, 1.0);
    let z = number("sqrt(2)/2^400 + sqrt(-3)").to_complex64(OPTIONS).unwrap();
    assert_eq!((z.re, z.im), (2_f64.sqrt() * 0.5_f64.powi(400), 3_f64.sqrt()));
}

#[test]
fn no_simpler_fraction_lies_between_two_numbers() {
    for pair in square_roots().windows(2) {
        let [(a, s), (b, t)] = pair else { unreachable!() };
        let is_between = |x: &Rational| *s < squared(x) && squared(x) < *t;
        let found = a.simplest_between(b, OPTIONS).unwrap();
        let simpler = (1..found.denom().to_i32().unwrap_or(9).min(9))
            .flat_map(|below| (-50..50).map(move |above| Rational::from((above, below))));
        assert!(is_between(&found) && !simpler.into_iter().any(|x| is_between(&x)), "{found}");
    }
    let found = number("sqrt(2)").simplest_between(&number("3/2"), OPTIONS).unwrap();
    assert_eq!(found, Rational::from((10, 7)));
}

#[test]
fn a_table_has_disjoint_intervals_and_the_signs_of_the_factors() {
    let tiny = exact(Mag::two_to(-300));
    let texts = ["(x^2 - 2)(x - 1)^2", &format!("x^2 - 2 - {tiny}"), "(x^2 - 3)^3 (x - 1)"];
    let table = isolate(&texts.map(polynomial), &Region::real_line(), 9, OPTIONS).unwrap();
    let positive = [1.into(), 2.into(), tiny.clone() + 2_u8, Rational::from(3)];
    let squares = positive[1..].iter().rev().map(|s| -s.clone()).chain(positive.clone());
    assert_eq!(table.rows().len(), 7);
    assert!(table.rows().windows(2).all(|pair| pair[0].upper() < pair[1].lower()));
    for (row, s) in table.rows().iter().zip(squares) {
        assert!(squared(row.lower()) <= s && s <= squared(row.upper()));
        let [two, near, three] = [1, 2, 3].map(|k| s.cmp_abs(&positive[k]));
        let signs = match s.cmp(&positive[0]) {
            Less => [two, near, three.reverse()],
            Equal => [Equal, near, Equal],
            Greater => [two, near, three],
        };
        assert_eq!(row.signs(), signs);
    }
}

#[test]
fn an_interval_is_a_point_only_for_the_root_that_is_that_fraction() {
    let roots = real_roots(&polynomial("(3x - 1)((3x - 1)^2 - 2e-180)"), OPTIONS).unwrap();
    let ends: Vec<_> = roots.iter().map(|root| root.0.interval(1, OPTIONS).unwrap()).collect();
    let third = Rational::from((1, 3));
    assert!(ends[0].1 < third && ends[2].0 > third && ends[1].0 <= third && third <= ends[1].1);
    let (low, high) = number("sqrt(2)").interval(1, OPTIONS).unwrap();
    assert!(*low.denom() < 100 && *high.denom() < 100);
    assert_eq!(number("1/3").interval(1, OPTIONS).unwrap(), (third.clone(), third));
}

#[test]
fn a_root_that_is_far_smaller_than_its_ball_gets_its_own_digits() {
    for root in stated("x^2 - x + 1e-2000", [4e-7, 1.0], Mag::two_to(-20)) {
        let ball = with_driver(|driver| root.relative(Lower::two_to(-20), driver)).unwrap();
        assert!(ball.radius().scale(20) <= ball.lower());
    }
}

#[test]
fn the_lanes_list_only_real_roots_and_only_on_a_known_side_of_the_origin() {
    let in_lanes = |text: &str, guess: Guesser| {
        let roots = Algebraic::real_in_lanes(&polynomial(text), guess, number("1").0.solver)?;
        Some(Vec::from_iter(roots.into_iter().map(|root| root.1)))
    };
    assert_eq!(in_lanes("x^2*(x^2 - 2)*(x^2 + 1)", of_one).unwrap(), [1, 2, 1]);
    let rough = |_: &Block, points: &mut [Points]| {
        (points[0][0][0], points[1][0][0]) = (1e-3, 1.0);
    };
    assert_eq!(in_lanes("(x - 2^-40)*(x - 1)", rough).unwrap(), [1, 1]);
    assert!(in_lanes("x*(x - 2^-40)*(x - 1)", rough).is_none());
}
