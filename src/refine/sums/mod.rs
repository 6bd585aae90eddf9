//! Refinement: sums.
