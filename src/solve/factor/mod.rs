//! The factor whose roots lie in a region.
