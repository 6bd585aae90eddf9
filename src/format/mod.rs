//! Readers and writers.

pub(crate) mod read;
mod schema;
mod terms;
pub(crate) mod write;
