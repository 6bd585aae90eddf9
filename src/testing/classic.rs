//! The coefficients of the classic families, the constant first.

use rug::{Integer, Rational};

use super::Family;
use crate::trusted::algebra::Exact;
use crate::trusted::source::series::Basis;

/// The polynomial of a family in [`Family::CLASSIC`] but Wilkinson's, at a degree that it has.
pub(super) fn coefficients(family: Family, degree: usize) -> Vec<Rational> {
    let sparse = |terms: &[(usize, i32)]| {
        let mut all = vec![Rational::new(); degree + 1];
        terms.iter().for_each(|&(power, a)| all[power] += a);
        all
    };
    match family {
        Family::Chebyshev => orthogonal(Basis::Chebyshev, degree),
        Family::Legendre => orthogonal(Basis::Legendre, degree),
        Family::Laguerre => orthogonal(Basis::Laguerre, degree),
        Family::Hermite => orthogonal(Basis::Hermite, degree),
        Family::Mandelbrot => mandelbrot(degree),
        Family::Mignotte => sparse(&[(degree, 1), (2, -200), (1, 40), (0, -2)]),
        Family::Exponential => (0..=degree as u32)
            .map(|power| Rational::from(Integer::from(Integer::factorial(power))).recip())
            .collect(),
        _ => sparse(&[(degree, 1), (0, -1)]),
    }
}

/// p₀ = 1 and pₙ₊₁ = (a·x + b)·pₙ − c·pₙ₋₁, with the [a, b, c] of the basis.
fn orthogonal(basis: Basis, degree: usize) -> Vec<Rational> {
    let (mut before, mut current) = (Vec::new(), vec![Rational::from(1)]);
    for n in 0..degree {
        let [a, b, c] = basis.recurrence(n).map(|factor| factor.re);
        let mut next = vec![Rational::new(); n + 2];
        for (power, value) in current.iter().enumerate() {
            next[power + 1] += a.clone() * value;
            next[power] += b.clone() * value;
        }
        next.iter_mut().zip(&before).for_each(|(sum, value)| *sum -= c.clone() * value);
        (before, current) = (current, next);
    }
    current
}

/// It has every power of x, so its terms are its coefficients.
fn mandelbrot(degree: usize) -> Vec<Rational> {
    let (mut p, x) = (Exact::one(), Exact::from_integers([0, 1]));
    while p.top() < degree {
        p = p.times(&p).times(&x).minus(&Exact::from_integers([-1]));
    }
    p.into_terms().into_iter().map(|term| term.re.into()).collect()
}
