//! A buffer in front of a writer, with fast printing of decimals.

use std::cmp::Ordering;
use std::io;

use rug::Integer;

use crate::trusted::number::{Decimal, with_default_float_mode};

/// The buffer is handed on once it is this long.
const PIECE: usize = 1 << 16;

/// Collects output. Only [`Self::spill`] and [`Self::finish`] touch the writer, and so can fail.
pub(super) struct Sink<'a> {
    pub(super) buffer: Vec<u8>,
    out: &'a mut dyn io::Write,
    /// The last two long mantissas with their digits. A conjugate root repeats them.
    recent: [(Integer, String); 2],
}

impl<'a> Sink<'a> {
    pub(super) fn new(out: &'a mut dyn io::Write) -> Self {
        Self { buffer: Vec::with_capacity(PIECE + 1024), out, recent: Default::default() }
    }

    #[inline]
    pub(super) fn put(&mut self, text: &str) -> &mut Self {
        self.buffer.extend_from_slice(text.as_bytes());
        self
    }

    pub(super) fn integer(&mut self, value: u64) -> &mut Self {
        self.buffer.extend_from_slice(digits_of(value.into(), &mut [0; 40]));
        self
    }

    /// Writes `value` as its `Display` does.
    pub(super) fn decimal(&mut self, value: &Decimal) -> &mut Self {
        if value.sign() == Ordering::Less {
            self.buffer.push(b'-');
        }
        self.magnitude(value)
    }

    /// Writes |`value`|.
    pub(super) fn magnitude(&mut self, value: &Decimal) -> &mut Self {
        let mut room = [0; 40];
        let digits = match value.small_mantissa() {
            Some(small) => digits_of(small.unsigned_abs(), &mut room),
            None => {
                let mantissa = value.mantissa();
                if self.recent[0].0.cmp_abs(&mantissa).is_ne() {
                    self.recent[0] = (mantissa.as_ref().clone(), mantissa.as_abs().to_string());
                }
                self.recent.swap(0, 1);
                self.recent[1].1.as_bytes()
            }
        };
        place_point(&mut self.buffer, digits, value.exponent());
        self
    }

    /// Hands the buffer on if it is full.
    #[inline]
    pub(super) fn spill(&mut self) -> io::Result<()> {
        if self.buffer.len() >= PIECE {
            with_default_float_mode(|| self.out.write_all(&self.buffer))?;
            self.buffer.clear();
        }
        Ok(())
    }

    pub(super) fn finish(self) -> io::Result<()> {
        self.out.write_all(&self.buffer)?;
        self.out.flush()
    }
}

/// The decimal digits of `value`, at the end of `room`.
fn digits_of(mut value: u128, room: &mut [u8; 40]) -> &[u8] {
    const BLOCK: u128 = 10_u128.pow(18);
    let mut start = room.len();
    let mut pairs = |mut rest: u64, least: usize| {
        let end = start;
        while rest > 0 || end - start < least {
            let pair = (rest % 100) as u8;
            start -= 2;
            (room[start], room[start + 1]) = (b'0' + pair / 10, b'0' + pair % 10);
            rest /= 100;
        }
    };
    while value > u128::from(u64::MAX) {
        pairs((value % BLOCK) as u64, 18);
        value /= BLOCK;
    }
    pairs(value as u64, 1);
    &room[start + usize::from(room[start] == b'0')..]
}

/// Writes `digits`·10^`exponent`: positional from 10⁻⁵ up to 10²¹, and otherwise scientific.
fn place_point(buffer: &mut Vec<u8>, digits: &[u8], exponent: i64) {
    let whole = digits.len() as i64 + exponent;
    let mut split = |at: usize| {
        buffer.extend_from_slice(&digits[..at]);
        if at < digits.len() {
            buffer.push(b'.');
            buffer.extend_from_slice(&digits[at..]);
        }
    };
    match whole {
        1..=21 if exponent < 0 => split(whole as usize),
        1..=21 => {
            split(digits.len());
            buffer.resize(buffer.len() + exponent as usize, b'0');
        }
        -4..=0 => {
            buffer.extend_from_slice(&b"0.0000"[..(2 - whole) as usize]);
            buffer.extend_from_slice(digits);
        }
        _ => {
            split(1);
            buffer.extend_from_slice(if whole < 0 { b"e-" } else { b"e" });
            buffer.extend_from_slice(digits_of((whole - 1).unsigned_abs().into(), &mut [0; 40]));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::trusted::number::power_of_ten;

    #[test]
    fn prints_decimals_as_their_display_does() {
        let mut random = fastrand::Rng::with_seed(1);
        let (mut bytes, mut expected) = (Vec::new(), String::new());
        let mut sink = Sink::new(&mut bytes);
        for _ in 0..20_000 {
            let length = random.u32(0..60);
            let mantissa = power_of_ten(length) * random.i64(-120..=120) + random.i32(-1..=1);
            let value = Decimal::new(mantissa, random.i64(-30..30) - i64::from(length));
            for value in [value.clone(), -value].iter().cycle().take(random.usize(1..4)) {
                sink.decimal(value).put(" ").spill().unwrap();
                expected += &format!("{value} ");
            }
        }
        sink.finish().unwrap();
        assert!(String::from_utf8(bytes).unwrap() == expected);
    }
}
