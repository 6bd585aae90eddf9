//! Exact arithmetic on planted roots, and the checks that every test shares.

use encircle::rug::Rational;
use encircle::{Disc, Factor, Polynomial, Roots};
use num_complex::Complex;

pub type Point = Complex<Rational>;

pub fn point(re: impl Into<Rational>, im: impl Into<Rational>) -> Point {
    Complex { re: re.into(), im: im.into() }
}

pub fn ten_to(exponent: i32) -> Rational {
    format!("1e{exponent}").parse::<encircle::Decimal>().unwrap().to_rational()
}

pub fn parse(text: &str) -> Polynomial {
    text.parse().unwrap()
}

pub fn minus(a: &Point, b: &Point) -> Point {
    point(&a.re - &b.re, &a.im - &b.im)
}

pub fn times(a: &Point, b: &Point) -> Point {
    let product = |x: &Rational, y: &Rational| Rational::from(x * y);
    point(
        product(&a.re, &b.re) - product(&a.im, &b.im),
        product(&a.re, &b.im) + product(&a.im, &b.re),
    )
}

/// The square of the modulus.
pub fn norm(a: &Point) -> Rational {
    a.re.clone().square() + a.im.clone().square()
}

/// `coefficients` times ∏ (x − z), the constant first.
pub fn with_roots<'a>(
    mut coefficients: Vec<Point>,
    roots: impl IntoIterator<Item = &'a Point>,
) -> Vec<Point> {
    for z in roots {
        coefficients.insert(0, point(0, 0));
        for k in 1..coefficients.len() {
            coefficients[k - 1] = minus(&coefficients[k - 1], &times(z, &coefficients[k]));
        }
    }
    coefficients
}

pub fn monic<'a>(roots: impl IntoIterator<Item = &'a Point>) -> Vec<Point> {
    with_roots(vec![point(1, 0)], roots)
}

/// Roots on a grid of sevenths, some of them repeated or very close, and conjugate if `real`.
pub fn random_roots(random: &mut fastrand::Rng, groups: usize, real: bool) -> Vec<Point> {
    let mut roots = Vec::new();
    for _ in 0..groups {
        let mut z = point((random.i32(-20..=20), 7), (random.i32(-20..=20) * random.i32(0..2), 7));
        let step = [Rational::new(), ten_to(-3), ten_to(-25)][random.usize(0..3)].clone();
        for _ in 0..[1, 1, 1, 2, 3][random.usize(0..5)] {
            roots.extend((real && z.im != 0).then(|| point(&z.re, -z.im.clone())));
            roots.push(z.clone());
            z.re += &step;
        }
    }
    roots
}

pub fn centre(disc: &Disc) -> Point {
    point(disc.re().to_rational(), disc.im().to_rational())
}

pub fn holds(disc: &Disc, z: &Point) -> bool {
    norm(&minus(&centre(disc), z)) <= disc.radius().to_rational().square()
}

#[track_caller]
pub fn assert_encloses(factor: &Factor, expected: &[Point]) {
    assert_eq!(factor.degree(), Some(expected.len() as u64 - 1), "{factor:?}");
    for (disc, a) in factor.coefficients().iter().zip(expected) {
        assert!(holds(disc, a), "{disc:?} misses {a:?}");
    }
}

#[track_caller]
pub fn assert_factor(factor: &Factor, expected: &[Point], digits: i32) {
    assert_eq!(factor.stop(), None);
    assert_encloses(factor, expected);
    let allowed = expected.iter().map(norm).max().unwrap() * ten_to(-2 * digits);
    assert!(factor.coefficients().iter().all(|a| a.radius().to_rational().square() <= allowed));
}

/// The discs are disjoint, and each holds its count of the planted roots.
#[track_caller]
pub fn assert_counts(found: &Roots, planted: &[Point]) {
    for (index, root) in found.iter().enumerate() {
        let inside: Vec<&Point> = planted.iter().filter(|z| holds(root.disc(), z)).collect();
        assert_eq!(inside.len() as u64, root.count(), "{root:?}");
        assert!(root.is_real().is_none_or(|real| inside.iter().all(|z| (z.im == 0) == real)));
        for other in &found[..index] {
            let reach = root.disc().radius().to_rational() + other.disc().radius().to_rational();
            assert!(norm(&minus(&centre(root.disc()), &centre(other.disc()))) > reach.square());
        }
    }
}

#[track_caller]
pub fn assert_mirrored(found: &Roots) {
    for disc in found.iter().map(|root| root.disc()) {
        let mirror = Disc::new(disc.re().clone(), -disc.im().clone(), disc.radius().clone());
        assert!(found.iter().any(|root| Ok(root.disc()) == mirror.as_ref()), "{disc:?}");
    }
}
