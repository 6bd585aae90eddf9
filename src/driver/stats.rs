//! What each stage of a search cost.

/// The work of one stage. Stage names describe the method, and may change with it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct StageStats {
    /// The name of the stage.
    pub stage: &'static str,
    /// How many times it evaluated the polynomial.
    pub evaluations: u64,
    /// The highest first estimate of a multiprecision that it made, or 0 if it made none.
    pub estimate: u32,
    /// The highest precision that it used.
    pub bits: u32,
    /// How many of its steps were run again at a higher precision.
    pub restarts: u64,
}
