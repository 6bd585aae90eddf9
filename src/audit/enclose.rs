//! Between exact decimals and balls, at little cost for numbers of ordinary size.

use std::f64::consts::LOG10_2;

use crate::trusted::answer::Disc;
use crate::trusted::answer::decimal_disc::{tabulated, ten_to};
use crate::trusted::ball::{
    AnyBall, Arithmetic, Ball, Dd, DdBall, Lower, Mag, MpBall, Upper, WideBall,
};
use crate::trusted::number::{Decimal, Gaussian};

/// The precision that double-double balls keep through these conversions.
pub(crate) const HARDWARE_BITS: u32 = 96;

/// Holds `x`, if its mantissa splits exactly into two doubles and its exponent is tabulated.
fn double_double(x: &Decimal) -> Option<DdBall> {
    let mantissa = x.small_mantissa().filter(|mantissa| mantissa.unsigned_abs() < 1 << 104)?;
    let (high, low) = ((mantissa >> 52) as i64 as f64, (mantissa & ((1 << 52) - 1)) as i64 as f64);
    let whole = DdBall { re: Dd::sum(high * (1_u64 << 52) as f64, low), ..DdBall::default() };
    Some(whole.times(tabulated(x.exponent())?))
}

/// Holds re + im·i, to about `bits` of precision or more.
pub(crate) fn decimals(re: &Decimal, im: &Decimal, bits: u32) -> AnyBall {
    if bits <= HARDWARE_BITS
        && let (Some(re), Some(im)) = (double_double(re), double_double(im))
        && let ball = re.plus(&im.times_i())
        && AnyBall::is_moderate(ball.upper())
    {
        return ball.into();
    }
    stored(MpBall::from_decimals(re, im, bits + 32), bits)
}

/// Holds `value`, to about `bits` of precision or more.
pub(crate) fn fractions(value: &Gaussian, bits: u32) -> AnyBall {
    stored(MpBall::from_gaussian(value, bits + 32), bits)
}

fn stored(ball: MpBall, bits: u32) -> AnyBall {
    if bits <= HARDWARE_BITS && AnyBall::is_moderate(ball.upper()) {
        DdBall::from_mp(&ball, 106).into()
    } else {
        ball.into()
    }
}

/// Holds `x`, to about 50 bits.
pub(crate) fn rough(x: &Decimal) -> WideBall {
    match double_double(x) {
        _ if x.is_zero() => WideBall::ZERO,
        Some(ball) => ball.to_wide(),
        None => MpBall::from_decimals(x, &Decimal::ZERO, 64).to_wide(),
    }
}

/// Holds the disc, with its centre to about `bits` of precision or more.
pub(crate) fn disc(disc: &Disc, bits: u32) -> AnyBall {
    decimals(&disc.re, &disc.im, bits).widen(rough(&disc.radius).upper())
}

/// Decimals of about three digits, one at most `lower` and one at least the finite `upper`.
pub(crate) fn bracket(lower: Lower, upper: Upper) -> (Decimal, Decimal) {
    (
        three_digits(lower.value(), |unit| (lower / unit.upper()).to_f64().floor()),
        three_digits(upper.value(), |unit| (upper / unit.lower()).to_f64().ceil()),
    )
}

/// A decimal near `size`, whose digits `round` gives from the unit of the last one.
fn three_digits(size: Mag, round: impl Fn(WideBall) -> f64) -> Decimal {
    if size.is_zero() {
        return Decimal::ZERO;
    }
    let last = (size.log2() * LOG10_2).floor() as i64 - 2;
    Decimal::small(round(ten_to(last)) as i128, last)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::trusted::ball::tests::holds;

    #[test]
    fn balls_hold_their_decimals_and_brackets_their_bounds() {
        let mut random = fastrand::Rng::with_seed(5);
        for _ in 0..3000 {
            let [re, im] = [(); 2].map(|()| {
                Decimal::small(random.i128(..) >> random.u32(1..128), random.i64(-150..150))
            });
            let exact = Gaussian::new(re.to_rational(), im.to_rational());
            for ball in [decimals(&re, &im, HARDWARE_BITS), fractions(&exact, HARDWARE_BITS)] {
                assert!(holds(&ball.to_mp(), &exact), "{re} {im}");
                assert!(exact.is_zero() || ball.radius() <= ball.upper().scale(-96).value());
            }
            assert!(holds(&rough(&re), &Gaussian::real(re.to_rational())));
            let size = Upper::rational(&exact.re).value();
            let (below, above) = bracket(size.down(), size.up());
            let size = size.to_rational().unwrap();
            assert!(below.to_rational() <= size && size <= above.to_rational());
            assert!(above.to_rational() * 97 <= below.to_rational() * 100);
        }
    }
}
