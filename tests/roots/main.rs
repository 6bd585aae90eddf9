//! All roots from exact coefficients, through the library.

mod arrays;
mod awkward;
mod hard;
mod large;
mod planted;
mod stops;

use encircle::rug::Rational;
use encircle::rug::ops::Pow;
use encircle::{Options, Polynomial, Root, Roots};
use num_complex::Complex;

type Point = Complex<Rational>;

fn solve(text: &str, options: &Options) -> Roots {
    encircle::roots(&text.parse::<Polynomial>().unwrap(), options).unwrap()
}

fn centre(root: &Root) -> Point {
    Complex::new(root.disc().re().to_rational(), root.disc().im().to_rational())
}

fn squared_distance(a: &Point, b: &Point) -> Rational {
    (a.re.clone() - &b.re).square() + (a.im.clone() - &b.im).square()
}

fn holds(root: &Root, point: &Point) -> bool {
    squared_distance(&centre(root), point) <= root.disc().radius().to_rational().square()
}

/// Checks, exactly, all that a complete answer promises without reference to the polynomial.
fn assert_well_formed(roots: &Roots) {
    assert_eq!(roots.stop(), None);
    assert_eq!(roots.iter().map(Root::count).sum::<u64>(), roots.degree());
    let discs: Vec<_> =
        roots.iter().map(|root| (centre(root), root.disc().radius().to_rational())).collect();
    let (origin, scale) =
        (Complex::new(0.into(), 0.into()), Rational::from(10).pow(roots.digits()));
    let widest = discs.iter().map(|disc| &disc.1).max().cloned().unwrap_or_default() * 2;
    for (i, (centre, radius)) in discs.iter().enumerate() {
        assert!((radius.clone() * &scale).square() <= squared_distance(centre, &origin));
        let reach = centre.re.clone() + &widest;
        for (other, other_radius) in discs[i + 1..].iter().take_while(|other| other.0.re <= reach) {
            assert!((&centre.re, &centre.im) < (&other.re, &other.im));
            assert!(squared_distance(centre, other) > (radius.clone() + other_radius).square());
        }
    }
}
