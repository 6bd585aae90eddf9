//! Polynomials that are known only by their values.

/// A user's evaluator, with its type erased.
#[derive(Debug)]
pub(crate) struct Opaque;

impl Opaque {
    pub(crate) fn degree(&self) -> u64 {
        todo!()
    }
}
