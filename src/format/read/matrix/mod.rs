//! Square matrices: rows of numbers, nested lists and Matrix Market.

mod labels;
mod market;
mod rows;
mod square;
mod text;

pub(super) use text::{advised, read, refuse_market};
