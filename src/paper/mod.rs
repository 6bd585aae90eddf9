//! The algorithms of the paper, one function each.
