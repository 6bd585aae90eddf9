//! From a ball to the decimal disc that is printed. See `proofs/printed.md`.

use std::f64::consts::{LOG2_10, LOG10_2};
use std::sync::OnceLock;

use rug::{Float, Integer};

use crate::trusted::answer::Disc;
use crate::trusted::ball::{AnyBall, Arithmetic, Ball, Dd, DdBall, Mag, MpBall, Upper, WideBall};
use crate::trusted::number::{Decimal, power_of_ten};

/// Powers of ten up to this one, and their reciprocals, are kept as double-doubles.
const TABLE: i64 = 130;

/// Holds 10^exponent, if that is in the table.
pub(crate) fn tabulated(exponent: i64) -> Option<&'static DdBall> {
    const SIZE: usize = 2 * TABLE as usize + 1;
    static POWERS: [OnceLock<DdBall>; SIZE] = [const { OnceLock::new() }; SIZE];
    let entry = POWERS.get(usize::try_from(exponent + TABLE).ok()?)?;
    Some(entry.get_or_init(|| {
        let power = MpBall::from_decimals(&Decimal::small(1, exponent), &Decimal::ZERO, 160);
        DdBall::from_mp(&power, 106)
    }))
}

/// Holds 10^exponent.
pub(crate) fn ten_to(exponent: i64) -> WideBall {
    tabulated(exponent).map(Ball::to_wide).unwrap_or_else(|| {
        let power = WideBall::from_f64(10.0, 0.0, 53).pow(exponent.unsigned_abs());
        if exponent < 0 { power.recip() } else { power }
    })
}

/// Holds `ball` times 10^exponent.
fn shifted(ball: &AnyBall, exponent: i64) -> AnyBall {
    if let (AnyBall::Short(ball), Some(power)) = (ball, tabulated(exponent.abs())) {
        let scaled = if exponent < 0 { ball.over(power) } else { ball.times(power) };
        if scaled.re.hi.abs().max(scaled.im.hi.abs()) < 1e26 {
            return scaled.into();
        }
    }
    let ball = ball.to_mp();
    let bits = (ball.upper().log2() + exponent as f64 * LOG2_10).max(0.0) as u32 + 80;
    let size = exponent.unsigned_abs();
    let power = if size <= u64::from(bits) {
        MpBall::from_integers(&power_of_ten(size as u32), &Integer::ZERO, bits)
    } else {
        MpBall::from_f64(10.0, 0.0, bits).pow(size)
    };
    if exponent < 0 { ball.over(&power) } else { ball.times(&power) }.into()
}

/// The nearest integer times 10^exponent, and a bound on how far the integer is from `value`.
fn round_short(value: Dd, exponent: i64) -> (Decimal, Upper) {
    let high = value.hi.round();
    let rest = Dd::sum(value.hi - high, value.lo);
    let low = rest.hi.round();
    let error = Upper::from_f64(rest.hi - low) + Upper::from_f64(rest.lo);
    (Decimal::small(high as i128 + low as i128, exponent), error)
}

fn round_long(value: &Float, exponent: i64) -> (Decimal, Upper) {
    let whole = value.to_integer().unwrap_or_default();
    let error = Upper::float(&Float::with_val(value.prec(), value - &whole));
    (Decimal::new(whole, exponent), error)
}

/// A decimal of two digits that is at least `value`·10^exponent, and a bound on its size over
/// 10^exponent.
fn round_up(value: Upper, exponent: i64) -> (Decimal, Upper) {
    if value.is_zero() {
        return (Decimal::ZERO, value);
    }
    let last = (value.log2() * LOG10_2).floor() as i64 - 1;
    let unit = ten_to(last);
    let digits = (value / unit.lower()).to_f64().ceil();
    (Decimal::small(digits as i128, exponent + last), Mag::from_f64(digits) * unit.upper())
}

/// A decimal disc that holds a ball.
pub(crate) struct Printed {
    pub(crate) disc: Disc,
    /// An upper bound on the radius of `disc`.
    pub(crate) radius: Upper,
}

/// Rounds `ball` to a disc whose last digit is worth between `resolution`/10 and `resolution`.
/// The radius grows by less than `resolution`, and is then rounded up by at most a tenth.
///
/// Returns `None` if the ball is not finite or, unless it is the point 0, the resolution is zero or
/// infinite.
pub(crate) fn print(ball: &AnyBall, resolution: Mag) -> Option<Printed> {
    if ball.radius().is_zero() && ball.upper().is_zero() {
        let disc = Disc { re: Decimal::ZERO, im: Decimal::ZERO, radius: Decimal::ZERO };
        return Some(Printed { disc, radius: Upper::ZERO });
    } else if !ball.radius().is_finite() || resolution.exponent().abs() > 1 << 30 {
        return None;
    }
    let exponent = (resolution.log2() * LOG10_2).floor() as i64;
    let scaled = shifted(ball, -exponent);
    let [(re, re_error), (im, im_error)] = match &scaled {
        AnyBall::Short(ball) => [ball.re, ball.im].map(|part| round_short(part, exponent)),
        AnyBall::Long(ball) => [ball.re(), ball.im()].map(|part| round_long(part, exponent)),
    };
    let reach = re_error.hypot(im_error) + scaled.radius();
    if !reach.is_finite() {
        return None;
    }
    // A radius far below the last digit would tell the reader nothing more.
    let (radius, size) =
        round_up(if reach.is_zero() { reach } else { reach.max(Mag::two_to(-4)) }, exponent);
    Some(Printed { disc: Disc { re, im, radius }, radius: size * ten_to(exponent).upper() })
}

#[cfg(test)]
mod tests;
