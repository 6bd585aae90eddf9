//! `check`, `verify`, the property-testing harness and interval input.

mod check;
#[cfg(feature = "proptest")]
mod harness;
#[cfg(feature = "inari")]
mod intervals;
mod members;
mod verify;

use encircle::rug::Rational;
use encircle::{Decimal, Polynomial};
use num_complex::Complex;

type Exactly = Complex<Rational>;

fn decimal(text: &str) -> Decimal {
    text.parse().unwrap()
}

fn parse(text: &str) -> Polynomial {
    text.parse().unwrap()
}

/// A decimal or a fraction.
fn rational(text: &str) -> Rational {
    text.parse().unwrap_or_else(|_| decimal(text).to_rational())
}

/// `re` or `re im`.
fn number(text: &str) -> Exactly {
    let (re, im) = text.split_once(' ').unwrap_or((text, "0"));
    Complex::new(rational(re), rational(im))
}

/// ∏(x − root).
fn with_roots(roots: impl IntoIterator<Item = Exactly>) -> Polynomial {
    let mut product = vec![number("1")];
    for Complex { re, im } in roots {
        product.insert(0, number("0"));
        for power in 0..product.len() - 1 {
            let next = product[power + 1].clone();
            product[power].re -= re.clone() * &next.re - im.clone() * &next.im;
            product[power].im -= re.clone() * next.im + im.clone() * next.re;
        }
    }
    Polynomial::from_ascending(product).unwrap()
}

fn planted(roots: &[&str]) -> Polynomial {
    with_roots(roots.iter().map(|root| number(root)))
}

fn wilkinson(degree: u32) -> Polynomial {
    with_roots((1..=degree).map(|k| Complex::new(k.into(), 0.into())))
}
