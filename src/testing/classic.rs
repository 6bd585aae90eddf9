//! The coefficients of the classic families, the constant first.

use rug::{Integer, Rational};

use super::Family;

/// The polynomial of a family in [`Family::CLASSIC`] but Wilkinson's, at a degree that it has.
pub(super) fn coefficients(family: Family, degree: usize) -> Vec<Rational> {
    let ratio = |a: i32, b: i32| Rational::from((a, b));
    let sparse = |terms: &[(usize, i32)]| {
        let mut all = vec![Rational::new(); degree + 1];
        terms.iter().for_each(|&(power, a)| all[power] += a);
        all
    };
    match family {
        Family::Chebyshev => recurrence(degree, |n| [n.min(1) + 1, 0, 1].map(Rational::from)),
        Family::Legendre => {
            recurrence(degree, |n| [ratio(2 * n + 1, n + 1), ratio(0, 1), ratio(n, n + 1)])
        }
        Family::Laguerre => {
            recurrence(degree, |n| [-1, 2 * n + 1, n].map(|factor| ratio(factor, n + 1)))
        }
        Family::Hermite => recurrence(degree, |n| [2, 0, 2 * n].map(Rational::from)),
        Family::Mandelbrot => mandelbrot(degree),
        Family::Mignotte => sparse(&[(degree, 1), (2, -200), (1, 40), (0, -2)]),
        Family::Exponential => (0..=degree as u32)
            .map(|power| Rational::from(Integer::from(Integer::factorial(power))).recip())
            .collect(),
        _ => sparse(&[(degree, 1), (0, -1)]),
    }
}

/// p₀ = 1 and pₙ₊₁ = (a·x + b)·pₙ − c·pₙ₋₁, with [a, b, c] = `step(n)`.
fn recurrence(degree: usize, step: impl Fn(i32) -> [Rational; 3]) -> Vec<Rational> {
    let (mut before, mut current) = (Vec::new(), vec![Rational::from(1)]);
    for n in 0..degree {
        let [a, b, c] = step(n as i32);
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

fn mandelbrot(degree: usize) -> Vec<Rational> {
    let mut p = vec![Integer::from(1)];
    while p.len() <= degree {
        let mut next = vec![Integer::new(); 2 * p.len()];
        next[0] += 1;
        for (i, a) in p.iter().enumerate() {
            p.iter().enumerate().for_each(|(j, b)| next[i + j + 1] += a * b);
        }
        p = next;
    }
    p.into_iter().map(Rational::from).collect()
}
