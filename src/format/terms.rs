//! A sum of terms in x, as text.

use std::fmt;

/// Writes terms, each a power and the text of its coefficient.
pub(crate) fn write_sum(
    f: &mut impl fmt::Write,
    terms: impl Iterator<Item = (usize, String)>,
) -> fmt::Result {
    for (index, (power, text)) in terms.enumerate() {
        let (signs, size) = match text.strip_prefix('-') {
            Some(size) => (["-", " - "], size),
            None => (["", " + "], &text[..]),
        };
        f.write_str(signs[index.min(1)])?;
        match (power, size) {
            (0, _) => f.write_str(size)?,
            (_, "1") => f.write_str("x")?,
            _ => write!(f, "{size}*x")?,
        }
        if power > 1 {
            write!(f, "^{power}")?;
        }
    }
    Ok(())
}
