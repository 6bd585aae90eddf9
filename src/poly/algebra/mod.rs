//! Exact algebra over the Gaussian integers.

use super::Exact;
use crate::driver::{Driver, Stop};

/// Coprime squarefree factors fᵢ of positive degree, with p = c·∏ fᵢ^mᵢ, as pairs (fᵢ, mᵢ).
pub(crate) fn squarefree_factors(_p: &Exact, _driver: &Driver) -> Result<Vec<(Exact, u64)>, Stop> {
    todo!()
}
