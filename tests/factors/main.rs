//! Factors, clusters and uncertain coefficients, against polynomials with planted roots.

mod clusters;
mod computed;
mod factors;
mod planted;
mod uncertain;
