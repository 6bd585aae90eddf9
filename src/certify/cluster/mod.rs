//! Predicates: cluster.
