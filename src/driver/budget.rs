//! What the reading of one text may still take: bits, memory and time.

use super::{Clock, Need};
use crate::error::{Error, Result};

/// The numbers of a text may take this many bits in full, and this many more for each byte.
const BASE: u64 = 1 << 28;
const PER_BYTE: u64 = 512;

/// The memory is looked at whenever 2 to this many more bits are spent.
const LOOK_BITS: u32 = 24;

/// It keeps the cost of reading proportional to the text, although `1e9999999` is short.
#[derive(Clone, Debug)]
pub(crate) struct Budget {
    bits: u64,
    /// The bits of numbers that are still kept as they were written.
    owed: u64,
    pub(crate) clock: Clock,
}

impl Budget {
    /// With no limit on time.
    pub(crate) fn for_text(bytes: usize) -> Self {
        Self { bits: BASE + PER_BYTE * bytes as u64, owed: 0, clock: Clock::default() }
    }

    /// Takes the bits of 10^exponent, which is written out later.
    #[inline]
    pub(crate) fn spend_later(&mut self, exponent: i64) -> Result<()> {
        let bits = exponent.unsigned_abs() * 10 / 3;
        self.owed += bits / 2;
        self.spend(bits)
    }

    /// Takes the bits of a number that is about to be made. Every loop of a reader calls it.
    #[inline]
    pub(crate) fn spend(&mut self, bits: u64) -> Result<()> {
        let left = self.bits.checked_sub(bits).ok_or_else(|| {
            Error::limit(format!(
                "written out in full, the numbers are past the limit of {BASE} bits, \
                 plus {PER_BYTE} for each byte of input"
            ))
        })?;
        if (std::mem::replace(&mut self.bits, left) ^ left) >> LOOK_BITS != 0 {
            Need::Product { bits: (bits.max(1 << LOOK_BITS) + self.owed) as f64 }.require()?;
        }
        self.clock.require()
    }
}
