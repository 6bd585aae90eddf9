//! The C library of encircle. `docs/c.md` is its manual.
//!
//! The comments on the exported items become `include/encircle.h`, so they speak C. A pointer to one
//! value is declared as an optional reference or box, which has the same layout, so only strings,
//! arrays and GMP's integers are read through `unsafe`. Every entry point runs in [`status::guard`].

#![warn(clippy::undocumented_unsafe_blocks)]

#[cfg(not(panic = "unwind"))]
compile_error!("a panic must unwind, so that it can be returned as a status");

mod input;
mod mpz;
mod output;
mod threads;

// The header has the items in this order.
mod status;

mod polynomial;

mod options;

mod region;

mod questions;

mod refine;

mod answer;

mod discs;

mod signs;

use std::ffi::c_char;

/// The version of the library, such as "0.1.0". Do not free it.
#[unsafe(no_mangle)]
pub extern "C" fn encircle_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}
