//! The discrete Fourier transform in ball arithmetic.
