//! Polynomials with known roots, and an exact judge of answers about them.

use std::cmp::Ordering;

use encircle::rug::ops::Pow;
use encircle::rug::{Integer, Rational};
use encircle::{Arithmetic, BlackBox, Disc, Location, Polynomial, Region, Roots};
use num_complex::Complex;

pub type Point = Complex<Rational>;

pub fn ratio(numerator: i64, denominator: i64) -> Rational {
    Rational::from((numerator, denominator))
}

pub fn ten_to(exponent: i32) -> Rational {
    Rational::from(10).pow(exponent)
}

pub fn point(re: impl Into<Rational>, im: impl Into<Rational>) -> Point {
    Complex { re: re.into(), im: im.into() }
}

pub fn disc(re: &str, im: &str, radius: &str) -> Disc {
    Disc::new(re.parse().unwrap(), im.parse().unwrap(), radius.parse().unwrap()).unwrap()
}

fn distance_squared(a: &Point, b: &Point) -> Rational {
    (a.re.clone() - &b.re).square() + (a.im.clone() - &b.im).square()
}

fn centre(disc: &Disc) -> Point {
    point(disc.re().to_rational(), disc.im().to_rational())
}

pub fn holds(disc: &Disc, z: &Point) -> bool {
    distance_squared(&centre(disc), z) <= disc.radius().to_rational().square()
}

/// ∏ (x − z) over the listed roots, which may repeat.
#[derive(Clone, Debug)]
pub struct Planted(pub Vec<Point>);

impl BlackBox for Planted {
    fn degree(&self) -> u64 {
        self.0.len() as u64
    }

    fn evaluate<B: Arithmetic>(&self, x: &B) -> B {
        self.0.iter().fold(x.integer(1), |product, z| product * x.minus(&x.constant(z)))
    }
}

impl Planted {
    /// Some simple, multiple and clustered roots; some on the lines Re z = 1 and |z| = 1, or 10⁻⁴⁰
    /// from them; with their conjugates if `real`.
    pub fn random(random: &mut fastrand::Rng, real: bool) -> Self {
        let mut roots = Vec::new();
        for _ in 0..random.usize(1..5) {
            let mut part = || ratio(random.i64(-20..=20), random.i64(7..12));
            let z = point(part(), part());
            let tiny = ten_to(-40) * [-1, 1][random.usize(..2)];
            roots.extend(match random.u32(..10) {
                0 => vec![z.clone(), z],
                1 => vec![point(z.re.clone() + ten_to(-random.i32(3..40)), &z.im), z],
                2 => vec![point(1, z.im)],
                3 => vec![point(tiny + 1, z.im)],
                4 => vec![point(ratio(3, 5), ratio(4, 5))],
                5 => vec![point(ratio(-4, 5) + tiny, ratio(3, 5))],
                6 => vec![point(z.re, 0)],
                _ => vec![z],
            });
        }
        if real {
            let mirrors = roots.iter().filter(|z| z.im != 0).map(|z| point(&z.re, -z.im.clone()));
            roots.extend(mirrors.collect::<Vec<_>>());
        }
        Self(roots)
    }

    pub fn expanded(&self) -> Polynomial {
        let mut all = vec![point(1, 0)];
        for z in &self.0 {
            all.push(point(0, 0));
            for k in (1..all.len()).rev() {
                let Complex { re, im } = all[k - 1].clone();
                all[k].re -= re.clone() * &z.re - im.clone() * &z.im;
                all[k].im -= re * &z.im + im * &z.re;
            }
        }
        Polynomial::from_descending(all).unwrap()
    }

    pub fn black_box(&self) -> Polynomial {
        Polynomial::from_black_box(self.clone()).unwrap()
    }

    /// How many of the roots are inside `area`, and how many on its boundary.
    pub fn tally(&self, area: Area) -> [u64; 2] {
        [Ordering::Less, Ordering::Equal]
            .map(|side| self.0.iter().filter(|z| area.side(z) == side).count() as u64)
    }

    /// Checks every statement of `answer`, and that it leaves out no root of `area`.
    pub fn judge(&self, answer: &Roots, area: Area) {
        let mut listed = 0;
        for (index, root) in answer.iter().enumerate() {
            let (disc, radius) = (root.disc(), root.disc().radius().to_rational());
            let inside: Vec<&Point> = self.0.iter().filter(|z| holds(disc, z)).collect();
            assert_eq!(inside.len() as u64, root.count(), "{root:?} of {self:?}");
            for z in inside {
                assert!(root.is_real().is_none_or(|real| real == (z.im == 0)), "{root:?}");
                match root.location() {
                    Some(Location::Inside) => assert_eq!(area.side(z), Ordering::Less),
                    Some(Location::Boundary) => assert_eq!(area.side(z), Ordering::Equal),
                    _ => {}
                }
                listed += u64::from(area.side(z) != Ordering::Greater);
            }
            let scale = Integer::from(100).pow(answer.digits());
            assert!(
                radius.clone().square() * scale <= distance_squared(&centre(disc), &point(0, 0))
            );
            for other in &answer[..index] {
                let reach = other.disc().radius().to_rational() + &radius;
                assert!(distance_squared(&centre(disc), &centre(other.disc())) > reach.square());
            }
        }
        assert_eq!(listed, self.tally(area).iter().sum::<u64>(), "{answer:?} of {self:?}");
    }
}

/// A region, with exact knowledge of its points.
#[derive(Clone, Copy, Debug)]
pub enum Area {
    Plane,
    UnitDisc,
    /// [−1/3, 1] × [−3/2, 1/2].
    Box,
    Left,
}

impl Area {
    pub const REGIONS: [Self; 3] = [Self::UnitDisc, Self::Box, Self::Left];

    pub fn region(self) -> Option<Region> {
        match self {
            Self::Plane => None,
            Self::UnitDisc => Region::disc(0, 1).ok(),
            Self::Box => Region::rectangle(ratio(-1, 3), 1, -1.5, 0.5).ok(),
            Self::Left => Some(Region::half_plane(encircle::HalfPlane::Left)),
        }
    }

    /// `Less` inside, `Equal` on the boundary and `Greater` outside.
    fn side(self, z: &Point) -> Ordering {
        let between = |x: &Rational, low: Rational, high: Rational| low.cmp(x).max(x.cmp(&high));
        match self {
            Self::Plane => Ordering::Less,
            Self::UnitDisc => distance_squared(z, &point(0, 0)).cmp(&ratio(1, 1)),
            Self::Box => between(&z.re, ratio(-1, 3), ratio(1, 1)).max(between(
                &z.im,
                ratio(-3, 2),
                ratio(1, 2),
            )),
            Self::Left => z.re.cmp0(),
        }
    }
}
