//! Predicates: contour.
