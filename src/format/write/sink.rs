//! A buffer in front of a writer, with fast printing of decimals.

use std::cmp::Ordering;
use std::io;

use rug::Integer;

use crate::trusted::number::{Decimal, place_point, with_default_float_mode};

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
        self.put(itoa::Buffer::new().format(value))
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
        let mut room = itoa::Buffer::new();
        let digits = match value.small_mantissa() {
            Some(small) => room.format(small.unsigned_abs()).as_bytes(),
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
