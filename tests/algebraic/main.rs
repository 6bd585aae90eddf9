//! Exact algebraic numbers, algebraic coefficients and bounds, and tables of signs.

mod bounds;
mod coefficients;
mod numbers;
mod signs;

use encircle::rug::Rational;
use encircle::rug::ops::Pow;
use encircle::{Algebraic, Options, Polynomial};
use fastrand::Rng;

static OPTIONS: &Options = &Options::new();

fn parse(text: &str) -> Polynomial {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn number(text: &str) -> Algebraic {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

/// The number sign(s)·√|s|. These are in the order of their signed squares s, so exact arithmetic can
/// judge them. Many are shared between draws, and some are 10⁻¹⁰⁰⁰ apart.
fn signed_square(random: &mut Rng) -> Rational {
    let near: Rational =
        Rational::from(10).pow(-1000) * random.i32(-1..=1) * u8::from(random.u8(..6) == 0);
    (Rational::from((random.i32(0..10), random.i32(1..5))) + near).abs()
}

/// ∏ (x² − s)^m over a few squares, and its roots as signed squares with their multiplicities, in order.
fn planted(random: &mut Rng) -> (Polynomial, Vec<(Rational, u64)>) {
    let (mut text, mut roots) = (
        format!("{}*(x^2 + x + {})", [-3, 1][random.usize(..2)], random.u8(1..9)),
        std::collections::BTreeMap::new(),
    );
    for _ in 0..random.usize(1..5) {
        let (square, power) = (signed_square(random), random.u64(1..4));
        text += &format!("*(x^2 - {square})^{power}");
        for root in [-square.clone(), square] {
            *roots.entry(root).or_default() += power;
        }
    }
    (parse(&text), roots.into_iter().collect())
}

/// The signed square of a fraction.
fn squared(x: &Rational) -> Rational {
    x.clone().abs() * x
}
