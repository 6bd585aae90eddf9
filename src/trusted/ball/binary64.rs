//! Constants and exact operations of IEEE 754 doubles.

use rug::Integer;

/// The unit roundoff, 2⁻⁵³.
pub(crate) const UNIT: f64 = f64::EPSILON / 2.0;
/// 1 + 2⁻⁴⁹: covers the roundings of a radius formula.
pub(crate) const INFLATE: f64 = 1.0 + 16.0 * UNIT;
/// 2⁻¹⁰²²: covers every underflow of one operation.
pub(super) const TINY: f64 = f64::MIN_POSITIVE;

/// 1.5·2⁵²: adding it rounds a number below 2⁵¹ to an integer.
pub(crate) const ROUNDER: f64 = (3_u64 << 51) as f64;

/// The bits of |value| from `from` up, `width` at a time and without end, with its sign. The width is at
/// most 53.
#[inline(always)]
pub(crate) fn digits(value: &Integer, from: i64, width: i64) -> impl Iterator<Item = f64> {
    const WORD: i64 = gmp_mpfr_sys::gmp::LIMB_BITS as i64;
    let (words, sign) = (value.as_limbs(), if value.is_negative() { -1.0 } else { 1.0 });
    (0..).map(move |k: i64| {
        let (first, offset) = ((from + k * width) >> WORD.ilog2(), (from + k * width) & (WORD - 1));
        let window = (0..128 / WORD).fold(0, |window, i| {
            window
                | usize::try_from(first + i)
                    .ok()
                    .and_then(|index| words.get(index))
                    .map_or(0, |&word| u128::from(word))
                    << (WORD * i)
        });
        ((window >> offset) as i64 & ((1 << width) - 1)) as f64 * sign
    })
}

/// 2^exponent, for −1022 ≤ exponent ≤ 1023.
#[inline(always)]
pub(super) fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(((exponent + 1023) as u64) << 52)
}

/// value · 2^exponent: exact, unless it overflows or is subnormal and off by less than 2⁻¹⁰⁷³.
#[inline]
pub(crate) fn scale_f64(value: f64, exponent: i64) -> f64 {
    if (-1022..=1023).contains(&exponent) {
        return value * power_of_two(exponent);
    }
    let exponent = exponent.clamp(-2400, 2400);
    let third = power_of_two(exponent / 3);
    value * third * third * power_of_two(exponent - exponent / 3 * 2)
}

/// Writes a positive finite value as a mantissa in [1, 2) and an exponent.
#[inline(always)]
pub(super) fn split_f64(value: f64) -> (f64, i64) {
    let (value, bias) = if value < TINY { (value * power_of_two(64), 1087) } else { (value, 1023) };
    let bits = value.to_bits();
    (f64::from_bits(bits & ((1 << 52) - 1) | 1023 << 52), (bits >> 52) as i64 - bias)
}

/// |re + im·i| up to three roundings, and never lost to underflow.
#[inline(always)]
pub(crate) fn modulus(re: f64, im: f64) -> f64 {
    (re * re + im * im + TINY).sqrt()
}
