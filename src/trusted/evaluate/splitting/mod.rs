//! Evaluation to many bits by rectangular splitting. See `proofs/fixed-point.md`.
//!
//! With m ≈ √d powers of x at hand, each block of m terms takes only products of a coefficient and
//! a power, so about 2√d products are of full length.

pub(super) mod integers;
pub(super) mod limbs;
