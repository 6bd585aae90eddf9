//! The real roots of an exact polynomial, without the complex ones.

mod bisection;
mod line;
mod patch;
mod piece;
mod series;
mod stretch;
#[cfg(test)]
mod tests;

pub(crate) use line::real_roots;
pub(crate) use series::Taylor;
