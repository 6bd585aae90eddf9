//! Many digits and bad conditioning, at degrees that take the methods made for them.

use encircle::rug::float::Constant;
use encircle::rug::{Float, Integer, Rational};
use encircle::{Options, Polynomial, Root, Roots};
use num_complex::Complex;

use crate::{Point, assert_well_formed, centre, holds, solve};

fn point(re: Float, im: Float) -> Point {
    Complex::new(re.to_rational().unwrap(), im.to_rational().unwrap())
}

fn evaluations(roots: &Roots, stage: &str) -> u64 {
    roots.stats().iter().filter(|stats| stats.stage == stage).map(|stats| stats.evaluations).sum()
}

#[test]
fn many_roots_to_many_digits_are_the_roots_of_unity() {
    let p = Polynomial::from_ascending(vec![1; 4001]).unwrap();
    let roots = encircle::roots(&p, &Options::new().digits(70)).unwrap();
    assert_well_formed(&roots);
    for root in roots.iter().step_by(7) {
        let k = (root.to_complex64().arg() * 4001.0 / std::f64::consts::TAU).round();
        let (sin, cos) =
            (Float::with_val(400, Constant::Pi) * 2_u32 * k / 4001_u32).sin_cos(Float::new(400));
        assert!(holds(root, &point(cos, sin)));
    }
}

#[test]
fn ill_conditioned_roots_take_a_few_values_each() {
    let mut exponential = vec![Integer::from(1)];
    for k in (1..=600).rev() {
        exponential.push(exponential[exponential.len() - 1].clone() * k);
    }
    let p = Polynomial::from_descending(exponential).unwrap();
    let roots = encircle::roots(&p, &Options::new()).unwrap();
    assert_well_formed(&roots);
    assert!(evaluations(&roots, "secular") < 4 * 600, "{:?}", roots.stats());
    let sum: Rational = roots.iter().map(|root| centre(root).re).sum();
    let slack: Rational = roots.iter().map(|root| root.disc().radius().to_rational()).sum();
    assert!((sum + 600_u32).abs() <= slack);
}

#[test]
fn an_expression_keeps_its_conditioning() {
    for (text, zeros) in [("(1 + x)^500 - 1.5", 0), ("x^2*((1 + x)^500 - 1.5)", 2)] {
        let roots = solve(text, &Options::new().digits(30));
        assert_well_formed(&roots);
        assert_eq!((roots.degree(), evaluations(&roots, "secular")), (500 + zeros, 0));
        let radius = Float::with_val(200, 1.5).root(500);
        let is_real = |root: &&Root| root.is_real() == Some(true) && root.count() == 1;
        let real: Vec<&Root> = roots.iter().filter(is_real).collect();
        assert_eq!(real.len(), 2);
        for (root, x) in real.into_iter().zip([-radius.clone(), radius]) {
            assert!(holds(root, &point(x - 1_u8, Float::new(2))));
        }
    }
}

#[test]
fn an_expression_with_multiple_roots_has_their_multiplicities() {
    let roots = solve("((1 + x)^100 - 2)^2*(x - 3)^3", &Options::new());
    assert_well_formed(&roots);
    assert!(roots.len() == 101 && roots[100].count() == 3 && roots[0].count() == 2);
}

#[test]
fn an_expression_that_cancels_at_one_root_gives_way_to_its_terms() {
    let text = "(x^2 - 10^31)*((4*x + 1)^200 + 1) + (x^9000 + 1)^2 - x^18000 - 2*x^9000 - 1";
    let roots = solve(text, &Options::new().digits(100).max_bits(5000));
    assert_well_formed(&roots);
}
