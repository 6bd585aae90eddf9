//! Enclosures of the values of a polynomial: at points, on discs and along paths.

pub(crate) mod argument;
mod dual;
mod exact;
pub(crate) mod fixed_point;
pub(crate) mod fold;
mod grid;
pub(crate) mod horner;
pub(crate) mod leading_term;
pub(crate) mod normed;
mod perturbed;
pub(crate) mod precise;
mod residue;
pub(crate) mod rings;
pub(crate) mod rounded;
pub(crate) mod sampled;
mod splitting;
pub(crate) mod taylor;
pub(crate) mod taylor_doubles;

pub(crate) use argument::{FULL_TURN, Turn, centred};
pub(crate) use dual::Dual;
pub(crate) use normed::Normed;
pub(crate) use perturbed::Perturbed;
pub(crate) use residue::Modulus;
pub(crate) use taylor::{Model, Taylor};
pub(crate) use taylor_doubles::DOUBLE_MODEL_ORDER;
