//! Property tests for other solvers.
