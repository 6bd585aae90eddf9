//! Fractions, balls and doubles near an algebraic number.

use std::cmp::Ordering::{Equal, Greater, Less};

use num_complex::Complex64;
use rug::{Float, Integer, Rational};

use super::number::{Algebraic, FIRST_BITS, STAGE, ask};
use crate::driver::{Driver, Options, Stop};
use crate::error::{Error, Result};
use crate::trusted::ball::{Arithmetic, Ball, ComplexBall, Lower, Mag, MpBall};
use crate::trusted::number::{Gaussian, Number, non_negative};
use crate::trusted::source::program::ExactRoot;

/// A root is seen to be rational if that shows in this many bits.
const FRACTION_BITS: u32 = 160;

/// The least and the greatest real part in a ball, or imaginary part for the `axis` 1.
pub(super) fn ends(ball: &MpBall, axis: usize) -> Result<[Rational; 2], Stop> {
    let middle = [ball.re(), ball.im()][axis].to_rational();
    let (middle, radius) =
        middle.zip(ball.radius().value().to_rational()).ok_or_else(Stop::unprintable)?;
    Ok([middle.clone() - &radius, middle + radius])
}

/// The fraction of least denominator, and then of least size, strictly between `low` and `high`.
fn simplest(low: &Rational, high: &Rational, driver: &Driver) -> Result<Rational, Stop> {
    if !high.is_positive() {
        return simplest(&high.as_neg(), &low.as_neg(), driver).map(|fraction| -fraction);
    } else if low.is_negative() {
        return Ok(Rational::new());
    }
    // The answer is (p₁t + p₀)/(q₁t + q₀) for the simplest t between a/b and c/d, where d may be 0.
    let ((mut a, mut b), (mut c, mut d)) =
        (low.clone().into_numer_denom(), high.clone().into_numer_denom());
    let [mut p0, mut q0, mut p1, mut q1] = [0, 1, 1, 0].map(Integer::from);
    loop {
        driver.check()?;
        let (whole, rest) = a.div_rem(b.clone());
        c -= &whole * &d;
        (p0, q0) = (p0 + &whole * &p1, q0 + &whole * &q1);
        if c > d {
            return Ok(Rational::from((p0 + p1, q0 + q1)));
        }
        (a, b, c, d, p0, q0, p1, q1) = (d, c, b, rest, p1, q1, p0, q0);
    }
}

/// A fraction with a small power of two for its denominator that is beyond `end`, by less than `room`
/// on the side of its sign.
fn beyond(end: &Rational, room: &Rational) -> Rational {
    let length = |part: &Integer| part.significant_bits() as i32;
    let places = (length(room.denom()) - length(room.numer()) + 1).max(0);
    let scaled = end.clone() << places;
    (if room.is_positive() { scaled.ceil() } else { scaled.floor() }) >> places
}

/// A positive width, or none for infinity.
pub(super) fn width(value: impl Number) -> Result<Option<Rational>> {
    if value.infinite_sign() == Some(Greater) {
        return Ok(None);
    }
    let width = non_negative(value).filter(Rational::is_positive);
    width.map(Some).ok_or_else(|| Error::invalid("the width must be a positive real number"))
}

/// The nearest double, or the even one of two; ±2¹⁰²⁴ stands for infinity.
fn nearest_double(x: &Rational) -> (f64, Rational) {
    let size = i64::from(x.numer().significant_bits()) - i64::from(x.denom().significant_bits());
    let size = size.clamp(-1100, 1100) as i32;
    let size = size - i32::from(*x.as_abs() < Rational::from(1) << size);
    let unit = (size - 52).max(-1074);
    let (fraction, whole) = (x.clone() >> unit).fract_floor(Integer::new());
    let is_up = match fraction.cmp(&Rational::from((1, 2))) {
        Equal => whole.is_odd(),
        side => side == Greater,
    };
    let limit = Rational::from(1) << 1024_u32;
    let rounded = (Rational::from(whole + u8::from(is_up)) << unit).max(-limit.clone()).min(limit);
    (Float::with_val(64, &rounded).to_f64(), rounded)
}

impl Algebraic {
    /// The number, if it is a fraction of few digits or its ball is a point.
    fn short_fraction(&self, driver: &Driver) -> Result<Option<Rational>, Stop> {
        let ball = self.0.root().ball.to_mp();
        let [low, high] = ends(&ball.with_bits(ball.bits().min(FRACTION_BITS)), 0)?;
        let guess = if low == high { low } else { simplest(&low, &high, driver)? };
        let is_root = self.0.polynomial().vanishes_at(&Gaussian::real(&guess));
        Ok((is_root && self.side(0, &guess, driver)? == Equal).then_some(guess))
    }

    /// Holds a real number, and is narrow enough for [`Self::widened`].
    pub(super) fn tight_interval(
        &self,
        width: Option<&Rational>,
        driver: &Driver,
    ) -> Result<[Rational; 2], Stop> {
        let radius = width.map_or(Lower::INFINITY, Lower::rational).min(self.0.first.1).scale(-4);
        let ball = self.0.within(radius.value(), driver)?;
        Ok(self
            .short_fraction(driver)?
            .map_or(ends(&ball, 0)?, |fraction| [fraction.clone(), fraction]))
    }

    /// Simpler ends for a tight interval, each moved by less than its `room`, a quarter of the `width`
    /// and a quarter of the gap. A point stays one.
    pub(super) fn widened(
        &self,
        [low, high]: &[Rational; 2],
        width: Option<&Rational>,
        room: [Option<Rational>; 2],
    ) -> [Rational; 2] {
        if low == high {
            return [low.clone(), high.clone()];
        }
        let most = [width.cloned(), self.0.first.1.value().to_rational()].into_iter().flatten();
        let most = most.map(|length| length >> 2_u32).fold(Rational::from(2), Rational::min);
        let [below, above] =
            room.map(|room| room.map_or(most.clone(), |room| room.min(most.clone())));
        [beyond(low, &-below), beyond(high, &above)]
    }

    /// One part, correctly rounded.
    fn rounded(&self, axis: usize, driver: &Driver) -> Result<f64, Stop> {
        driver.double(STAGE, 2 * FIRST_BITS, |bits| {
            let ball = self.0.ball(bits, driver)?;
            let [low, high] = ends(&ball, axis)?;
            if !low.is_positive()
                && !high.is_negative()
                && self.side(axis, &Rational::new(), driver)? == Equal
            {
                return Ok(Some(0.0));
            }
            let [(below, first), (above, second)] = [&low, &high].map(nearest_double);
            if first == second {
                return Ok(Some(below));
            } else if below.next_up() != above {
                return Ok(None);
            }
            let tie = (first + second) >> 1_u32;
            Ok(Some(match self.side(axis, &tie, driver)? {
                Less => below,
                Equal => nearest_double(&tie).0,
                Greater => above,
            }))
        })
    }

    /// The ends of a closed interval that holds it and no other root of its polynomial. They are at most
    /// `width` apart, which may be infinite, and are equal only if it is rational. Fails unless it is real.
    ///
    /// ```
    /// let root: encircle::Algebraic = "sqrt(2)".parse()?;
    /// let (lower, upper) = root.interval(0.01, &encircle::Options::new())?;
    /// assert!(root > lower && root < upper && upper - lower <= 0.01);
    /// # Ok::<(), encircle::Error>(())
    /// ```
    pub fn interval(&self, width: impl Number, options: &Options) -> Result<(Rational, Rational)> {
        let width = self.require_real("interval").and(self::width(width))?;
        let tight = ask(options, |driver| self.tight_interval(width.as_ref(), driver))?;
        Ok(self.widened(&tight, width.as_ref(), [None, None]).into())
    }

    /// A ball that holds it, with a radius of at most 10^−digits of its modulus for the digits of `options`.
    ///
    /// ```
    /// let root: encircle::Algebraic = "sqrt(2)".parse()?;
    /// assert!(root.ball(&encircle::Options::new().digits(100))?.radius() < 1.5e-100);
    /// # Ok::<(), encircle::Error>(())
    /// ```
    pub fn ball(&self, options: &Options) -> Result<ComplexBall> {
        ask(options, |driver| self.relative(driver.tolerance().scale(-1), driver))
            .map(ComplexBall::of)
    }

    /// The nearest double, or the even one of two. Fails unless it is real.
    pub fn to_f64(&self, options: &Options) -> Result<f64> {
        self.require_real("nearest real double")?;
        ask(options, |driver| self.rounded(0, driver))
    }

    /// Each part, rounded as by [`Self::to_f64`].
    ///
    /// ```
    /// let root: encircle::Algebraic = "sqrt(-2)".parse()?;
    /// assert_eq!(root.to_complex64(&encircle::Options::new())?, encircle::Complex64::new(0.0, 2_f64.sqrt()));
    /// # Ok::<(), encircle::Error>(())
    /// ```
    pub fn to_complex64(&self, options: &Options) -> Result<Complex64> {
        ask(options, |driver| {
            Ok(Complex64::new(self.rounded(0, driver)?, self.rounded(1, driver)?))
        })
    }

    /// The greatest integer that is not above it. Fails unless it is real.
    ///
    /// ```
    /// let three: encircle::Algebraic = "sqrt(3)^2".parse()?;
    /// assert_eq!(three.floor(&encircle::Options::new())?, 3);
    /// # Ok::<(), encircle::Error>(())
    /// ```
    pub fn floor(&self, options: &Options) -> Result<Integer> {
        self.require_real("floor")?;
        ask(options, |driver| {
            let [_, high] = ends(&self.0.within(Mag::two_to(-2), driver)?, 0)?;
            let whole = high.floor();
            let is_above = self.side(0, &whole, driver)? == Less;
            Ok(whole.into_numer_denom().0 - u8::from(is_above))
        })
    }

    /// The fraction of least denominator, and then of least size, strictly between the two. Fails unless
    /// they are real and differ.
    ///
    /// ```
    /// use encircle::{Algebraic, Options, rug::Rational};
    /// let (a, b): (Algebraic, Algebraic) = ("sqrt(2)".parse()?, "3/2".parse()?);
    /// assert_eq!(a.simplest_between(&b, &Options::new())?, Rational::from((10, 7)));
    /// # Ok::<(), encircle::Error>(())
    /// ```
    pub fn simplest_between(&self, other: &Self, options: &Options) -> Result<Rational> {
        self.require_real("order").and(other.require_real("order"))?;
        let fraction = ask(options, |driver| {
            let pair = match self.order(other, driver)? {
                Equal => return Ok(None),
                Less => [self, other],
                Greater => [other, self],
            };
            // A number that is itself a fraction is found as a guess, and is its own end from then on.
            let mut exact: [Option<Rational>; 2] = [None, None];
            driver.double(STAGE, FIRST_BITS, |bits| {
                let end = |k: usize| match &exact[k] {
                    Some(fraction) => Ok(fraction.clone()),
                    None => ends(&pair[k].0.ball(bits, driver)?, 0).map(|ends| ends[k].clone()),
                };
                let guess = simplest(&end(0)?, &end(1)?, driver)?;
                let sides = [pair[0].side(0, &guess, driver)?, pair[1].side(0, &guess, driver)?];
                for (end, _) in exact.iter_mut().zip(sides).filter(|(_, side)| *side == Equal) {
                    *end = Some(guess.clone());
                }
                Ok((sides == [Less, Greater]).then_some(Some(guess)))
            })
        })?;
        fraction
            .ok_or_else(|| Error::invalid("the numbers are equal, so no fraction is between them"))
    }
}
