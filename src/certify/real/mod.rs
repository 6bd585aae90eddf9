//! Predicates: real.
