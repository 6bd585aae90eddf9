//! Checking other solvers' roots and re-proving stored answers.
