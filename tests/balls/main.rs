//! The public balls, and what is done with a polynomial other than solving it.

mod arithmetic;
mod polynomials;
mod series;
mod text;
