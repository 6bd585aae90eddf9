//! The families of test polynomials, and the recipes from which each case is built.
//!
//! Shrinking changes the recipe, never the coefficients, so a case stays in its family.

use std::collections::HashSet;

use fastrand::Rng;
use rug::Rational;

use crate::trusted::number::{Decimal, Gaussian};

/// A kind of test polynomial, of degree d.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Family {
    /// Simple roots on a grid of step 1/4.
    Separated,
    /// Simple roots in groups of up to four, from 2⁻⁴ to 2⁻⁴⁰ apart.
    Clustered,
    /// Roots of multiplicity up to four.
    Multiple,
    /// Simple roots with moduli from 10^(−200/d) to 10^(200/d), so the coefficients fit in doubles.
    HugeRange,
    /// Simple roots on the unit circle.
    Circle,
    /// Simple real roots on a grid of step 1/4.
    Real,
    /// Simple conjugate pairs on that grid, with one real root if d is odd.
    Conjugate,
    /// (x − 1)(x − 2)…(x − d).
    Wilkinson,
    /// The Chebyshev polynomial of the first kind.
    Chebyshev,
    /// The Legendre polynomial.
    Legendre,
    /// The Laguerre polynomial.
    Laguerre,
    /// The physicists' Hermite polynomial.
    Hermite,
    /// p = 1, then p = x·p² + 1 repeatedly; d + 1 is a power of two.
    Mandelbrot,
    /// x^d − 2(10x − 1)², for d ≥ 3: two roots are very close.
    Mignotte,
    /// x^d − 1.
    Unity,
    /// The Taylor polynomial of the exponential function.
    Exponential,
    /// Simple roots in groups of up to five, from 2⁻⁴ to 2⁻¹⁰⁰ apart, with one at the mean of each.
    Centred,
}

impl Family {
    /// The families that are built from their roots.
    pub const PLANTED: &[Self] = &[
        Self::Separated,
        Self::Clustered,
        Self::Multiple,
        Self::HugeRange,
        Self::Circle,
        Self::Real,
        Self::Conjugate,
        Self::Centred,
    ];

    /// The classic families, with one real polynomial of each degree that they have.
    pub const CLASSIC: &[Self] = &[
        Self::Wilkinson,
        Self::Chebyshev,
        Self::Legendre,
        Self::Laguerre,
        Self::Hermite,
        Self::Mandelbrot,
        Self::Mignotte,
        Self::Unity,
        Self::Exponential,
    ];

    pub(super) fn has_degree(self, degree: usize) -> bool {
        match self {
            Self::Mandelbrot => (degree + 1).is_power_of_two(),
            Self::Mignotte => degree >= 3,
            _ => true,
        }
    }
}

/// Four small integers that stand for a group of roots. All are simplest at 0.
type Group = [i32; 4];

#[derive(Clone, Debug)]
pub(super) enum Recipe {
    Classic {
        degree: usize,
    },
    /// If `real`, each root off the real axis brings its conjugate.
    Planted {
        groups: Vec<Group>,
        real: bool,
        leading: i32,
    },
}

/// The roots of one group, each as often as its multiplicity.
fn group_roots(family: Family, real: bool, [re, im, more, scale]: Group) -> Vec<Gaussian> {
    let times = |unit: Rational| Gaussian::new(unit.clone() * re, unit * im);
    let point = match family {
        Family::HugeRange => times(Decimal::small(1, scale.into()).to_rational()),
        // w²/|w|² for w = 1 + |re| + im·i, with the sign of re.
        Family::Circle => {
            let w = Gaussian::new(1 + re.abs(), im);
            &(&w * &w) * &Gaussian::real(w.norm().recip() * if re < 0 { -1 } else { 1 })
        }
        _ => times(Rational::from((1, 4))),
    };
    let step = match family {
        Family::Clustered | Family::Centred => Rational::from(1) >> (4 + scale),
        _ => Rational::new(),
    };
    let offsets = match (family, more) {
        (Family::Centred, 1) => vec![0, 1, -1],
        (Family::Centred, 2) => vec![0, 1, 2, -3],
        (Family::Centred, 3) => vec![0, 1, -1, 2, -2],
        _ => (0..=more).collect(),
    };
    let members = offsets.into_iter().map(|j| &point + &Gaussian::real(step.clone() * j));
    let mirror = |z: &Gaussian| Gaussian::new(&z.re, -z.im.clone());
    members.flat_map(|z| [(real && !z.is_real()).then(|| mirror(&z)), Some(z)]).flatten().collect()
}

/// The planted roots, unless they break a promise of the family.
pub(super) fn planted(family: Family, real: bool, groups: &[Group]) -> Option<Vec<Gaussian>> {
    let roots: Vec<_> = groups.iter().flat_map(|&group| group_roots(family, real, group)).collect();
    let simple = || roots.iter().collect::<HashSet<_>>().len() == roots.len();
    let valid = match family {
        Family::Multiple => true,
        Family::Conjugate => simple() && roots.iter().filter(|z| z.is_real()).count() <= 1,
        Family::HugeRange => simple() && !roots.iter().any(Gaussian::is_zero),
        _ => simple(),
    };
    valid.then_some(roots)
}

impl Recipe {
    /// A random member of a family that has this degree.
    pub(super) fn draw(family: Family, degree: usize, real: bool, random: &mut Rng) -> Self {
        if Family::CLASSIC.contains(&family) {
            return Self::Classic { degree };
        }
        let real = real || matches!(family, Family::Real | Family::Conjugate) || random.bool();
        let (span, range) = (degree.max(16) as i32, (200 / degree as i32 - 1).max(1));
        let (mut groups, mut planted_so_far) = (Vec::new(), 0);
        while planted_so_far < degree {
            let left = degree - planted_so_far;
            let on_axis = match family {
                Family::Real => true,
                Family::Conjugate | Family::Circle => real && left == 1,
                _ if real => left == 1 || random.bool(),
                _ => random.u8(..8) == 0,
            };
            let span = if family == Family::HugeRange { 7 } else { span };
            let re = random.i32(-span..=span);
            let im = random.i32(1..=span) * if random.bool() { 1 } else { -1 };
            let more = match family {
                Family::Clustered | Family::Multiple => {
                    random.i32(i32::from(groups.is_empty() && degree > 1)..4)
                }
                Family::Centred => random.i32(i32::from(groups.is_empty() && degree > 2)..4),
                _ => 0,
            };
            let scale = match family {
                Family::Centred => random.i32(0..=96),
                Family::Clustered => random.i32(0..=36),
                Family::HugeRange => random.i32(-range..=range),
                _ => 0,
            };
            groups.push([re, if on_axis { 0 } else { im }, more, scale]);
            match planted(family, real, &groups).filter(|roots| roots.len() <= degree) {
                Some(roots) => planted_so_far = roots.len(),
                None => groups.truncate(groups.len() - 1),
            }
        }
        Self::Planted { groups, real, leading: random.i32(-9..9) }
    }

    /// Simpler recipes, the boldest first. Some may break a promise of their family.
    pub(super) fn simpler(&self) -> Vec<Self> {
        let (groups, real, leading) = match self {
            Self::Classic { degree } => {
                return (1..*degree).map(|degree| Self::Classic { degree }).collect();
            }
            Self::Planted { groups, real, leading } => (groups, *real, *leading),
        };
        let with = |groups: Vec<Group>| Self::Planted { groups, real, leading };
        let mut all = Vec::new();
        if groups.len() > 3 {
            let (front, back) = groups.split_at(groups.len() / 2);
            all.extend([with(front.to_vec()), with(back.to_vec())]);
        }
        all.extend((0..groups.len()).map(|i| with([&groups[..i], &groups[i + 1..]].concat())));
        all.extend(nearer_zero(leading).map(|leading| Self::Planted {
            groups: groups.clone(),
            real,
            leading,
        }));
        for (i, part) in (0..groups.len()).flat_map(|i| [2, 1, 0, 3].map(|part| (i, part))) {
            all.extend(nearer_zero(groups[i][part]).map(|value| {
                let mut groups = groups.clone();
                groups[i][part] = value;
                with(groups)
            }));
        }
        all
    }
}

/// 0, then ever smaller steps from `value` toward it.
fn nearer_zero(value: i32) -> impl Iterator<Item = i32> {
    std::iter::successors(Some(value), |step| Some(step / 2))
        .take_while(|&step| step != 0)
        .map(move |step| value - step)
}
