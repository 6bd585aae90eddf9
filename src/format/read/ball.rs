//! Balls from text.

use std::str::FromStr;

use super::cell::Cursor;
use super::decode::decode;
use super::message::place;
use crate::error::{Error, Result};
use crate::trusted::ball::{ComplexBall, MpBall, RealBall};
use crate::trusted::number::{FloatMode, Gaussian};

/// The precision of a ball with few digits.
const LEAST_BITS: u32 = 64;

/// The number at the cursor, or `None` for NaN and infinities.
fn number(cursor: &mut Cursor, what: &str) -> Result<Option<Gaussian>> {
    cursor.take(char::is_whitespace);
    let at = cursor.at;
    let found = cursor.number().and_then(|found| {
        found.ok_or_else(|| Error::syntax(format!("expected {what}, as in `[1.5 +/- 1e-9]`")))
    });
    let found = found.map_err(|error| place(cursor.text, at, error))?;
    cursor.take(char::is_whitespace);
    Ok(found.is_finite.then(|| found.into_gaussian()))
}

impl ComplexBall {
    /// Reads `[m +/- r]`, with or without the brackets or the radius, as a ball of `bits` that holds
    /// the exact decimals or fractions. `m` may be complex, as in `1 - 2*i` or `(1-2j)`.
    ///
    /// [`str::parse`] takes enough bits for the digits that are written.
    ///
    /// ```
    /// let ball = encircle::ComplexBall::parse("[1/3 + 2i +/- 1e-30]", 128)?;
    /// assert!(ball.im().contains_number(2) && ball.radius() < 2e-30);
    /// # Ok::<(), encircle::Error>(())
    /// ```
    pub fn parse(text: &str, bits: u32) -> Result<Self> {
        let _mode = FloatMode::set_default();
        let text = decode(text.as_bytes())?;
        let sign = text.find("+/-").or_else(|| text.find('±'));
        let mut cursor = Cursor::new(&text[..sign.unwrap_or(text.len())], 0);
        cursor.take(char::is_whitespace);
        let is_bracketed = cursor.eat("[");
        let zero = Some(Gaussian::default());
        let is_centred = sign.is_some() && cursor.rest().trim().is_empty();
        let midpoint = if is_centred { zero.clone() } else { number(&mut cursor, "a number")? };
        cursor.text = &text;
        cursor.take(char::is_whitespace);
        let has_radius = cursor.eat("+/-") || cursor.eat("±");
        let is_unbounded = cursor.rest().trim_start().starts_with("inf");
        let radius = if has_radius { number(&mut cursor, "a radius")? } else { zero };
        if is_bracketed && !cursor.eat("]") || !cursor.rest().trim().is_empty() {
            let expected = "expected one number or ball, as in `[1.5 +/- 1e-9]`";
            return Err(place(&text, cursor.at, Error::syntax(expected)));
        }
        match (midpoint, radius) {
            (Some(midpoint), Some(radius)) => Self::with_radius(midpoint, radius, bits),
            (Some(_), None) if is_unbounded => Ok(Self::of(MpBall::everything(2)).with_bits(bits)),
            _ => Err(Error::invalid("a part of the ball is NaN or infinite")),
        }
    }
}

impl RealBall {
    /// Like [`ComplexBall::parse`], for a real midpoint.
    ///
    /// ```
    /// let tenth: encircle::RealBall = "0.1".parse()?;
    /// assert!((tenth * 10).contains_number(1));
    /// # Ok::<(), encircle::Error>(())
    /// ```
    pub fn parse(text: &str, bits: u32) -> Result<Self> {
        let ball = ComplexBall::parse(text, bits)?;
        let is_real = ball.inner().im().is_zero();
        is_real
            .then(|| ball.re())
            .ok_or_else(|| Error::invalid("the midpoint of a real ball must be real"))
    }
}

/// Enough bits for every digit of `text`.
fn bits_for(text: &str) -> u32 {
    let digits = text.bytes().filter(u8::is_ascii_digit).count();
    u32::try_from(digits * 10 / 3 + 8).unwrap_or(u32::MAX).max(LEAST_BITS)
}

impl FromStr for ComplexBall {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        Self::parse(text, bits_for(text))
    }
}

impl FromStr for RealBall {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        Self::parse(text, bits_for(text))
    }
}
