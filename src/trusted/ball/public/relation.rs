//! Whether one ball holds another, or meets it, with no rounding. See `proofs/elementary.md`.

use std::cmp::Ordering;

use rug::float::Round;
use rug::{Float, Integer};

use super::radius;
use crate::trusted::ball::{Ball, MpBall};
use crate::trusted::number::{FloatMode, Gaussian};

/// A disc as its real part, its imaginary part and its radius.
type Parts = [Float; 3];

fn parts(ball: &MpBall) -> Parts {
    [ball.re().clone(), ball.im().clone(), radius(ball)]
}

/// `None` if it leaves the range of MPFR.
fn product(a: &Float, b: &Float) -> Option<Float> {
    let (product, error) = Float::with_val_round(a.prec() + b.prec(), a * b, Round::Nearest);
    (error.is_eq() && product.is_finite()).then_some(product)
}

/// Whether |r − s| is at least the distance between the centres of D(a, r) and D(b, s).
///
/// The squares are written out as exact products, and a sum that is rounded down keeps its sign.
fn reaches(a: &Parts, b: &Parts) -> Option<bool> {
    let mut terms = Vec::new();
    for (k, (x, y)) in a.iter().zip(b).enumerate() {
        let mixed = -product(x, y)?;
        let square = [product(x, x)?, mixed.clone(), mixed, product(y, y)?];
        terms.extend(square.map(|term| if k == 2 { term } else { -term }));
    }
    let excess = Float::with_val_round(2, Float::sum(terms.iter()), Round::Down).0;
    Some(excess.cmp0()? != Ordering::Less)
}

pub(super) fn contains(outer: &MpBall, inner: &MpBall) -> bool {
    let _mode = FloatMode::set_default();
    let (a, b) = (parts(outer), parts(inner));
    !outer.is_finite() || a[2] >= b[2] && (a[..2] == b[..2] || reaches(&a, &b) == Some(true))
}

pub(super) fn overlaps(first: &MpBall, second: &MpBall) -> bool {
    let _mode = FloatMode::set_default();
    let [re, im, radius] = parts(second);
    reaches(&parts(first), &[re, im, -radius])
        .unwrap_or_else(|| !(first.clone() - second).excludes_zero())
}

/// Both are first multiplied by the denominator of the number.
pub(super) fn contains_number(ball: &MpBall, z: &Gaussian) -> bool {
    let _mode = FloatMode::set_default();
    let float = |n: &Integer| Float::with_val(n.significant_bits().max(2), n);
    let denominator = Integer::from(z.re.denom().lcm_ref(z.im.denom()));
    let [re, im] = [&z.re, &z.im].map(|part| float((part.clone() * &denominator).numer()));
    let scaled = parts(ball).map(|part| product(&part, &float(&denominator)));
    let [Some(a), Some(b), Some(radius)] = scaled else { return !ball.is_finite() };
    reaches(&[a, b, radius], &[re, im, Float::new(2)]) == Some(true)
}
