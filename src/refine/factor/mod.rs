//! The factor in a disc without its roots: a start from power sums, and Newton's iteration.

mod joint;
mod newton;
mod start;

pub(crate) use joint::refine;
pub(crate) use start::start;
