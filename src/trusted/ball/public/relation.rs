//! Whether one ball holds another, or meets it, with no rounding. See `proofs/elementary.md`.

use std::cmp::Reverse;

use rug::{Float, Integer};

use super::radius;
use crate::trusted::ball::{Ball, MpBall};
use crate::trusted::number::{FloatMode, Gaussian};

/// A sum whose size exceeds that of a term by more than this outweighs eight such terms.
const TERMS_BITS: i64 = 4;

/// An integer times a power of two.
#[derive(Clone)]
struct Dyadic(Integer, i64);

impl Dyadic {
    fn times(&self, other: &Self, factor: i32) -> Self {
        Self(Integer::from(&self.0 * &other.0) * factor, self.1 + other.1)
    }

    /// Unless it is 0, its modulus is below 2 to this power, and at least half of that.
    fn size(&self) -> i64 {
        self.1 + i64::from(self.0.significant_bits())
    }
}

/// The real part, the imaginary part and the radius of a finite ball, each times `factor`.
fn parts(ball: &MpBall, factor: &Integer) -> [Dyadic; 3] {
    let _mode = FloatMode::set_default();
    [ball.re(), ball.im(), &radius(ball)].map(|part: &Float| {
        let (mantissa, exponent) = part.to_integer_exp().unwrap_or_default();
        Dyadic(mantissa * factor, exponent.into())
    })
}

/// Whether |r − s| is at least the distance between the centres of D(a, r) and D(b, s).
///
/// The terms of the squares are added from the largest down, until the rest cannot change the sign.
/// So no sum is much longer than its terms, however far apart their exponents are.
fn reaches(a: &[Dyadic; 3], b: &[Dyadic; 3]) -> bool {
    let square = |((x, y), sign): ((&Dyadic, &Dyadic), i32)| {
        [x.times(x, sign), x.times(y, -2 * sign), y.times(y, sign)]
    };
    let mut terms: Vec<_> = a.iter().zip(b).zip([-1, -1, 1]).flat_map(square).collect();
    terms.retain(|term| !term.0.is_zero());
    terms.sort_by_key(|term| Reverse(term.size()));
    let mut sum = Dyadic(Integer::new(), 0);
    for term in terms {
        if sum.0.is_zero() {
            sum = term;
        } else if sum.size() <= term.size() + TERMS_BITS {
            let unit = sum.1.min(term.1);
            sum = Dyadic(
                (sum.0 << (sum.1 - unit) as usize) + (term.0 << (term.1 - unit) as usize),
                unit,
            );
        }
    }
    !sum.0.is_negative()
}

pub(super) fn contains(outer: &MpBall, inner: &MpBall) -> bool {
    !outer.is_finite()
        || inner.radius() <= outer.radius().value()
            && reaches(&parts(outer, Integer::ONE), &parts(inner, Integer::ONE))
}

pub(super) fn overlaps(first: &MpBall, second: &MpBall) -> bool {
    !(first.is_finite() && second.is_finite()) || {
        let [re, im, Dyadic(radius, unit)] = parts(second, Integer::ONE);
        reaches(&parts(first, Integer::ONE), &[re, im, Dyadic(-radius, unit)])
    }
}

/// Both are first multiplied by the denominator of the number.
pub(super) fn contains_number(ball: &MpBall, z: &Gaussian) -> bool {
    let ([re, im], denominator) = z.cleared();
    let point = [re, im, Integer::new()].map(|part| Dyadic(part, 0));
    !ball.is_finite() || reaches(&parts(ball, &denominator), &point)
}
