//! Everything that the truth of an answer rests on.
//!
//! Only code in here can make a certificate or an answer: their fields and constructors are
//! `pub(in crate::trusted)` at most. The rest of the crate proposes points, radii and precisions,
//! so a fault there can cost time or leave a question undecided, but cannot make a disc, a count
//! or a factor false. `docs/architecture.md` gives the limits of that, and an order in which to read
//! this folder.

#[macro_use]
mod getters;

pub(crate) mod number;

pub(crate) mod region;

pub(crate) mod ball;

pub(crate) mod algebra;

pub(crate) mod evaluate;

pub(crate) mod source;

pub(crate) mod certify;

pub(crate) mod answer;
