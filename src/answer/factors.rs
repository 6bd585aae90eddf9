//! Proved factors.
