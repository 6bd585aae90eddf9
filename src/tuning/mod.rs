//! Estimates that choose a precision, an order, a scale or a method.
//!
//! The trusted core calls these, and proves its result whatever they return.

mod effort;
pub(crate) mod polygon;
mod rough;

pub(crate) use effort::Effort;
pub(crate) use rough::Rough;
