//! The stated limits on input. `docs/limits.md` lists them for users.

/// The highest degree whose coefficients are stored, or whose roots are all listed.
pub(crate) const MAX_DEGREE: usize = 10_000_000;

/// The most digits that can be asked for.
pub(crate) const MAX_DIGITS: u32 = 10_000_000;

/// The highest working precision.
pub(crate) const MAX_BITS: u32 = 1 << 27;

/// The largest power of ten in a written number.
pub(crate) const MAX_DECIMAL_EXPONENT: i64 = 10_000_000;
