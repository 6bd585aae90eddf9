//! An exact polynomial near a set of polynomials, with a bound on the distance.

use std::sync::Arc;

use rug::{Float, Integer};

use crate::trusted::algebra::{Exact, Term};
use crate::trusted::ball::{Ball, MpBall, Upper};
use crate::trusted::source::{Form, Polynomial};

/// The set of all 2^exponent·(exact + Σ eₖxᵏ) with |eₖ| ≤ rₖ.
#[derive(Clone, Debug)]
pub(crate) struct Perturbed {
    pub(crate) exact: Arc<Exact>,
    pub(crate) exponent: i64,
    /// The pairs (k, rₖ) with rₖ > 0, in rising k.
    radii: Vec<(usize, Upper)>,
}

/// An odd integer and a power of two whose product is `value`; `None` for zero.
fn split(value: &Float) -> Option<(Integer, i64)> {
    let (whole, exponent) = value.to_integer_exp()?;
    let zeros = whole.find_one(0)?;
    Some((whole >> zeros, i64::from(exponent) + i64::from(zeros)))
}

impl Perturbed {
    /// The midpoints and radii of `balls`, the constant first.
    pub(crate) fn new(balls: &[MpBall]) -> Self {
        let parts: Vec<_> = balls.iter().map(|a| [split(a.re()), split(a.im())]).collect();
        let exponent = parts.iter().flatten().flatten().map(|part| part.1).min().unwrap_or(0);
        let terms = parts.into_iter().enumerate().map(|(power, parts)| {
            let [re, im] = parts.map(|part| {
                part.map_or(Integer::new(), |(odd, shift)| odd << (shift - exponent) as usize)
            });
            Term { power, re, im }
        });
        let radii = balls.iter().map(|a| a.radius().scale(-exponent)).enumerate();
        let radii = radii.filter(|(_, radius)| !radius.is_zero()).collect();
        Self { exact: Arc::new(Exact::new(terms.collect())), exponent, radii }
    }

    /// The coefficients of p to about `bits`, unless it has none or they have no finite bounds.
    pub(crate) fn of(p: &Polynomial, bits: u32) -> Option<Self> {
        match &p.form {
            Form::Exact(p) => Some(Self { exact: Arc::clone(p), exponent: 0, radii: Vec::new() }),
            Form::Inexact(p) => {
                let balls = p.coefficients(bits);
                balls.iter().all(Ball::is_finite).then(|| Self::new(&balls))
            }
            Form::Program(_) | Form::BlackBox(_) => None,
        }
    }

    /// An upper bound on Σ rₖ·reachᵏ, and so on |Σ eₖxᵏ| for |x| ≤ `reach`.
    pub(crate) fn perturbation(&self, reach: Upper) -> Upper {
        let top = self.radii.last().map_or(0, |last| last.0);
        let raise = |sum: Upper, gap: usize| sum * reach.pow(gap as u64);
        let (sum, power) = (self.radii.iter().rev())
            .fold((Upper::ZERO, top), |(sum, above), &(power, radius)| {
                (raise(sum, above - power) + radius, power)
            });
        raise(sum, power)
    }
}
