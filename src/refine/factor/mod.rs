//! The factor in a disc without its roots: a start from power sums, and Newton's iteration.

mod newton;
mod start;

pub(crate) use newton::refine;
pub(crate) use start::start;
