//! Predicates: factor.
