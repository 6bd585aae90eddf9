//! A Taylor expansion in fixed point, which can move its centre and narrow its disc.

use num_complex::Complex64;
use rug::{Assign, Integer};

use crate::trusted::ball::{Arithmetic, Ball, MpBall, WideBall, scale_f64};

/// The last bits of each term, which its roundings may spoil.
pub(super) const NOISE_BITS: f64 = 16.0;

/// A real and an imaginary part.
type Fixed = [Integer; 2];

/// A function that is 2^`last`·Σ termsⱼ·uʲ at `centre` + 2^`unit`·u, for |u| ≤ 1.
#[derive(Clone)]
pub(super) struct Expansion {
    terms: Vec<Fixed>,
    pub(super) centre: MpBall,
    pub(super) unit: i64,
    pub(super) last: i64,
}

fn to_fixed(value: &MpBall, last: i64) -> Fixed {
    let value = value.scale(-last);
    [value.re(), value.im()].map(|part| part.to_integer().unwrap_or_default())
}

fn to_ball([re, im]: &Fixed, bits: u32) -> MpBall {
    MpBall::from_integers(re, im, bits).mid()
}

impl Expansion {
    /// From the Taylor coefficients at 0, for the disc of radius 2^`unit`. Their radii set the noise.
    pub(super) fn new(terms: &[MpBall], unit: i64) -> Self {
        let noise = terms.iter().zip(0..).map(|(a, j)| a.radius().exponent() + unit * j);
        let last = noise.max().unwrap_or(0);
        let terms = terms.iter().zip(0..).map(|(a, j)| to_fixed(a, last - unit * j)).collect();
        Self { terms, centre: MpBall::zero(64), unit, last }
    }

    pub(super) fn is_real(&self) -> bool {
        self.terms.iter().all(|term| term[1].is_zero())
    }

    /// The leading bits of each term, from the constant up.
    pub(super) fn terms(&self) -> impl Iterator<Item = WideBall> {
        self.terms.iter().map(|term| {
            let parts = term.each_ref().map(Integer::to_f64_exp);
            let top = parts[0].1.max(parts[1].1);
            let [re, im] = parts.map(|(part, bits)| scale_f64(part, -i64::from(top - bits)));
            WideBall::point(Complex64::new(re, im), top.into())
        })
    }

    /// Moves the centre by the leading `bits` of `step`.
    pub(super) fn shift(&mut self, step: &MpBall, bits: u32) {
        if step.upper().is_zero() {
            return;
        }
        let scale = (i64::from(bits) - step.upper().exponent()).max(0);
        let step = to_fixed(step, -scale);
        let ([x, y], mut sum) = (&step, Integer::new());
        for first in 0..self.terms.len() {
            for j in (first + 1..self.terms.len()).rev() {
                let [.., low, [a, b]] = &mut self.terms[..=j] else {
                    unreachable!("j is positive")
                };
                sum.assign(&*a * x);
                sum -= &*b * y;
                sum >>= scale as usize;
                low[0] += &sum;
                sum.assign(&*a * y);
                sum += &*b * x;
                sum >>= scale as usize;
                low[1] += &sum;
            }
        }
        let step = to_ball(&step, bits + 8).scale(self.unit - scale);
        let top = self.centre.upper().max(step.upper()).exponent();
        let exact = self.centre.bits().max((top - self.unit + scale) as u32) + 8;
        self.centre = self.centre.with_bits(exact).plus(&step).mid();
    }

    /// Moves the centre to about the mean of the `count` nearest roots: by −tₖ₋₁/(k·tₖ), to so many `bits`.
    pub(super) fn shift_to_mean(&mut self, count: usize, bits: u32) {
        let [low, high] = [count - 1, count].map(|j| to_ball(&self.terms[j], bits + 8));
        self.shift(&low.times(&high.times(&high.integer(-(count as i64))).rough_recip()), bits);
    }

    /// Narrows the disc by so many bits, which shortens the terms and drops the last few.
    pub(super) fn narrow(&mut self, bits: i64) {
        self.unit -= bits;
        for (j, term) in self.terms.iter_mut().enumerate() {
            term.iter_mut().for_each(|part| *part >>= j * bits as usize);
        }
        while self
            .terms
            .pop_if(|term| term.iter().all(|part| part.significant_bits() < 2))
            .is_some()
        {}
    }
}
