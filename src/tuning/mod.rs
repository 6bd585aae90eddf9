//! Estimates that choose a precision, an order, a scale or a method.
//!
//! The trusted core calls these, and proves its result whatever they return.

mod bisection;
pub(crate) mod cost;
mod effort;
pub(crate) mod evaluation;
pub(crate) mod grids;
pub(crate) mod modular_roots;
pub(crate) mod newton;
pub(crate) mod polygon;
mod rough;
mod site;
pub(crate) mod stretch;
mod tangent;

pub(crate) use effort::Effort;
pub(crate) use rough::Rough;
pub(crate) use site::{RESOLVED_BITS, Site};

pub(crate) use tangent::Tangent;
