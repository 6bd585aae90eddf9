//! Four complex balls at once, of any precision, in limbs of doubles. See `proofs/limbs.md`.
//!
//! A limb is an integer so short that a double holds the sum of a thousand products of two. So
//! the arithmetic on midpoints is exact, and the only errors are the limbs that are left out.

mod sum;
#[cfg(test)]
mod tests;

use rug::Integer;
use rug::integer::Order;

pub(crate) use self::sum::Sum;
use super::lanes::{LANES, Lanes, Quad, vectorised};
use super::{Ball, MpBall, Upper, scale_f64};

/// The radix is 2 to this power.
pub(crate) const LIMB_BITS: i64 = 22;
const RADIX: f64 = (1 << LIMB_BITS) as f64;
/// The size of a number is read from this many limbs.
const LEADING: usize = 8;
/// 1 + 2⁻²⁰: covers the roundings of a size, and of a radius that sums up to 2²⁸ terms.
const SLACK: f64 = 1.0 + 1.0 / (1 << 20) as f64;

/// The real and the imaginary parts of one limb in each lane.
#[derive(Clone, Copy, Debug, Default)]
struct Limb([Quad; 2]);

impl Limb {
    #[inline(always)]
    fn load<V: Lanes>(&self, zero: V) -> [V; 2] {
        [zero.load(&self.0[0]), zero.load(&self.0[1])]
    }

    #[inline(always)]
    fn of<V: Lanes>([re, im]: [V; 2]) -> Self {
        Self([re.store(), im.store()])
    }

    #[inline(always)]
    fn is_zero<V: Lanes>(&self, zero: V) -> bool {
        let [re, im] = self.load(zero);
        let [a, b, c, d] = re.fma(re, im * im).store();
        (a + c) + (b + d) == 0.0
    }
}

/// In each lane, a ball around Σ limbs[i]·RADIX^(low + i). Each part of a limb is an integer of
/// modulus at most RADIX/2.
#[derive(Clone, Debug)]
pub(crate) struct Limbs {
    limbs: Vec<Limb>,
    low: i64,
    /// In units of RADIX^low, and at least 1; `None` for exact numbers. NaN stands for infinity.
    radii: Option<Quad>,
    /// Bounds on the moduli of the members, in units of RADIX^top.
    sizes: Quad,
    /// About log₂ of the largest midpoint, to choose precisions by.
    exponent: i64,
    /// Whether every imaginary part of a limb is 0.
    real: bool,
}

/// At least RADIX^limbs.
#[inline(always)]
fn radix_power(limbs: i64) -> f64 {
    scale_f64(1.0, (limbs * LIMB_BITS).max(-900))
}

/// Σ digits[i]·RADIX^i.
fn integer(digits: impl ExactSizeIterator<Item = i64>) -> Integer {
    let (mut words, mut pending, mut filled) = (Vec::with_capacity(digits.len() / 2), 0_i128, 0);
    for digit in digits {
        pending += i128::from(digit) << filled;
        filled += LIMB_BITS;
        if filled >= 64 {
            words.push(pending as u64);
            (pending, filled) = (pending >> 64, filled - 64);
        }
    }
    (Integer::from(pending) << (64 * words.len())) + Integer::from_digits(&words, Order::Lsf)
}

impl Limbs {
    pub(crate) const ZERO: Self = Self {
        limbs: Vec::new(),
        low: 0,
        radii: None,
        sizes: [0.0; LANES],
        exponent: i64::MIN / 4,
        real: true,
    };

    /// The position above the highest limb.
    #[inline(always)]
    fn top(&self) -> i64 {
        self.low + self.limbs.len() as i64
    }

    #[inline(always)]
    fn is_zero(&self) -> bool {
        self.limbs.is_empty() && self.radii.is_none()
    }

    /// Drops the limbs that are 0 at the top, and at the bottom of exact numbers, and sets the sizes.
    #[inline(always)]
    fn measure<V: Lanes>(&mut self, zero: V) {
        while let [.., top] = &self.limbs[..]
            && top.is_zero(zero)
        {
            self.limbs.pop();
        }
        if self.radii.is_none() {
            let mut zeros = 0;
            while zeros < self.limbs.len() && self.limbs[zeros].is_zero(zero) {
                zeros += 1;
            }
            self.limbs.drain(..zeros);
            self.low += zeros as i64;
        }
        let (shrink, mut parts) = (zero.splat(1.0 / RADIX), [zero; 2]);
        for Limb(limb) in &self.limbs[self.limbs.len().saturating_sub(LEADING)..] {
            parts = [
                parts[0].fma(shrink, zero.load(&limb[0])),
                parts[1].fma(shrink, zero.load(&limb[1])),
            ];
        }
        let [a, b, c, d] = parts[0].fma(parts[0], parts[1] * parts[1]).store();
        let moduli = zero.load(&[a.sqrt(), b.sqrt(), c.sqrt(), d.sqrt()]);
        let mut sizes = moduli.fma(shrink, zero.splat(radix_power(-(LEADING as i64))));
        let largest = sizes.store().into_iter().map(f64::to_bits).fold(0, u64::max);
        self.exponent = match self.is_zero() {
            true => Self::ZERO.exponent,
            false => (largest >> 52) as i64 - 1023 + LIMB_BITS * self.top(),
        };
        if let Some(radii) = &self.radii {
            sizes = zero.load(radii).fma(zero.splat(radix_power(self.low - self.top())), sizes);
        }
        self.sizes = (sizes * zero.splat(SLACK)).store();
    }

    /// An upper bound on the members in a lane.
    pub(crate) fn upper(&self, lane: usize) -> Upper {
        Upper::from_f64(self.sizes[lane]).scale(self.top() * LIMB_BITS)
    }

    /// The numbers whose lane i is lane `order[i]` of these.
    pub(crate) fn permuted(&self, order: [usize; LANES]) -> Self {
        let pick = |quad: &Quad| order.map(|lane| quad[lane % LANES]);
        let limbs = self.limbs.iter().map(|Limb([re, im])| Limb([pick(re), pick(im)])).collect();
        let mut permuted = Self { limbs, radii: self.radii.as_ref().map(pick), ..*self };
        vectorised!(|lanes| permuted.measure(lanes));
        permuted
    }

    /// Holds every sum of one member from each of the first `lanes` lanes.
    pub(crate) fn total(&self, lanes: usize, bits: u32) -> MpBall {
        let [re, im] = [0, 1].map(|part| {
            integer(self.limbs.iter().map(|limb| limb.0[part][..lanes].iter().sum::<f64>() as i64))
        });
        let radii = self.radii.iter().flat_map(|radii| &radii[..lanes]);
        let radius: Upper = radii.map(|&radius| Upper::from_f64(radius)).sum();
        MpBall::from_integers(&re, &im, bits).widen(radius).scale(self.low * LIMB_BITS)
    }
}
