//! Readers and writers.

pub(crate) mod read;
mod schema;
pub(crate) mod terms;
pub(crate) mod write;
