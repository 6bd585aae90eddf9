//! An upper or a lower bound in each lane. See `proofs/lanes.md`.
//!
//! These are [`Upper`](super::Upper) and [`Lower`](super::Lower) for numbers of moderate size. Each
//! operator rounds once, and then steps outward by more than that rounding and its underflow.

use std::ops::{Add, Div, Mul, Sub};

use super::binary64::{INFLATE, TINY, UNIT};
use super::lanes::{LANES, Lanes, Quad};

/// 1 − 2⁻⁴⁹.
const DEFLATE: f64 = 1.0 - 16.0 * UNIT;
/// 2⁻⁵⁰⁰ covers an underflow. The product of two such bounds is still normal, and so is fast.
const FLOOR: f64 = f64::from_bits((1023 - 500) << 52);

/// At least some number that is not negative. NaN and infinity state nothing.
#[derive(Clone, Copy)]
pub(crate) struct LaneUpper<V>(V);

/// At most some number that is not negative. It is neither negative, NaN nor infinite.
#[derive(Clone, Copy)]
pub(crate) struct LaneLower<V>(V);

/// |x|, and NaN for NaN.
#[inline(always)]
fn abs<V: Lanes>(x: V) -> V {
    x.max(-x)
}

/// [`modulus`](super::modulus) in each lane, with the same roundings.
#[inline(always)]
pub(crate) fn lane_modulus<V: Lanes>(re: V, im: V) -> V {
    let [a, b, c, d] = (re * re + im * im + re.splat(TINY)).store();
    re.load(&[a.sqrt(), b.sqrt(), c.sqrt(), d.sqrt()])
}

impl<V: Lanes> LaneUpper<V> {
    /// Bounds |value|.
    #[inline(always)]
    pub(crate) fn exact(value: V) -> Self {
        Self(abs(value))
    }

    /// Bounds |re + im·i| by the sum of its parts.
    #[inline(always)]
    pub(crate) fn complex([re, im]: [V; 2]) -> Self {
        Self::exact(re) + Self::exact(im)
    }

    /// Bounds the number of which `rounded` is the nearest double.
    #[inline(always)]
    fn above(rounded: V) -> Self {
        Self(rounded.fma(rounded.splat(INFLATE), rounded.splat(FLOOR)))
    }

    #[inline(always)]
    pub(crate) fn store(self) -> Quad {
        self.0.store()
    }

    /// Whether it is proved to be less than `other`, in each lane.
    #[inline(always)]
    pub(crate) fn is_below(self, other: LaneLower<V>) -> [bool; LANES] {
        let (a, b) = (self.store(), other.store());
        [a[0] < b[0], a[1] < b[1], a[2] < b[2], a[3] < b[3]]
    }
}

impl<V: Lanes> LaneLower<V> {
    /// Bounds max(value, 0). Both NaN and infinity give 0, as either may come from an overflow.
    #[inline(always)]
    pub(crate) fn exact(value: V) -> Self {
        let zero = value.splat(0.0);
        Self(value.fma(zero, value).max(zero))
    }

    /// Bounds |re + im·i| by its larger part, where each part may have been rounded once.
    #[inline(always)]
    pub(crate) fn complex([re, im]: [V; 2]) -> Self {
        Self::exact(Self::below(abs(re).max(abs(im))).0)
    }

    /// Bounds max(x, 0), where `rounded` is the nearest double to x.
    #[inline(always)]
    fn below(rounded: V) -> Self {
        Self(rounded.fma(rounded.splat(DEFLATE), rounded.splat(-FLOOR)).max(rounded.splat(0.0)))
    }

    #[inline(always)]
    pub(crate) fn min(self, other: Self) -> Self {
        Self(-(-self.0).max(-other.0))
    }

    #[inline(always)]
    pub(crate) fn store(self) -> Quad {
        self.0.store()
    }
}

impl<V: Lanes> Add for LaneUpper<V> {
    type Output = Self;
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self::above(self.0 + other.0)
    }
}

impl<V: Lanes> Mul for LaneUpper<V> {
    type Output = Self;
    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        Self::above(self.0 * other.0)
    }
}

/// Times the modulus of an exact number.
impl<V: Lanes> Mul<f64> for LaneUpper<V> {
    type Output = Self;
    #[inline(always)]
    fn mul(self, factor: f64) -> Self {
        self * Self(self.0.splat(factor.abs()))
    }
}

impl<V: Lanes> Div<LaneLower<V>> for LaneUpper<V> {
    type Output = Self;
    #[inline(always)]
    fn div(self, divisor: LaneLower<V>) -> Self {
        Self::above(self.0 / divisor.0)
    }
}

/// Bounds the difference, or 0 if that is larger.
impl<V: Lanes> Sub<LaneUpper<V>> for LaneLower<V> {
    type Output = Self;
    #[inline(always)]
    fn sub(self, other: LaneUpper<V>) -> Self {
        Self::below(self.0 - other.0)
    }
}

#[cfg(test)]
mod tests {
    use rug::Rational;

    use super::*;
    use crate::trusted::ball::lanes::vectorised;

    #[test]
    fn each_operator_rounds_its_way_at_every_size() {
        let mut random = fastrand::Rng::with_seed(1);
        let exact = |x: f64| Rational::from_f64(x).unwrap();
        for round in 0..20_000 {
            let mut draw = || match round % 2 {
                0 => f64::from_bits(random.u64(1..f64::MAX.to_bits())),
                _ => random.f64() + 0.01,
            };
            let (a, b) = (draw(), draw());
            let (uppers, lowers) = vectorised!(|lanes| {
                let (x, y) = (lanes.splat(a), lanes.splat(b));
                let (up_x, up_y) = (LaneUpper::exact(-x), LaneUpper::exact(y));
                let uppers = [up_x + up_y, up_x * up_y, up_x * -b, up_x / LaneLower::exact(y)];
                let lowers = [LaneLower::exact(x) - up_y, LaneLower::complex([x - y, lanes])];
                (uppers.map(|bound| bound.store()[0]), lowers.map(|bound| bound.store()[0]))
            });
            let (x, y) = (exact(a), exact(b));
            let product = x.clone() * &y;
            let values = [x.clone() + &y, product.clone(), product, x.clone() / &y];
            for (bound, value) in uppers.into_iter().zip(values) {
                assert!(bound == f64::INFINITY || exact(bound) >= value, "{a} {b}");
            }
            assert!(exact(lowers[0]) <= (x.clone() - &y).max(Rational::new()), "{a} {b}");
            assert!(exact(lowers[1]) <= (x - y).abs(), "{a} {b}");
        }
    }

    #[test]
    fn overflow_and_nan_prove_nothing() {
        vectorised!(|lanes| {
            let bad = lanes.load(&[f64::NAN, f64::INFINITY, -f64::NAN, f64::NEG_INFINITY]);
            let (upper, most) = (LaneUpper::exact(bad), LaneLower::exact(lanes.splat(f64::MAX)));
            assert_eq!(LaneLower::exact(bad).store(), [0.0; LANES]);
            assert_eq!(LaneLower::complex([bad, bad]).store(), [0.0; LANES]);
            assert_eq!((most - upper).store(), [0.0; LANES]);
            let over_zero = LaneUpper::exact(lanes) / LaneLower::exact(lanes);
            for bound in [upper, upper * 0.0, upper / most, upper + upper, over_zero] {
                assert_eq!(bound.is_below(most), [false; LANES]);
            }
        });
    }
}
