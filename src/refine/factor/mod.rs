//! Refinement: factor.
