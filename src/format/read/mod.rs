//! Reading polynomials, discs and candidates from text.
