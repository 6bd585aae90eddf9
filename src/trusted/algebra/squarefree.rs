//! Yun's squarefree factorisation. See `proofs/gcd.md`.

use super::{Exact, gcd};
use crate::driver::{Driver, Stop};

/// Coprime squarefree factors fᵢ of positive degree, with p = c·∏ fᵢ^mᵢ, as pairs (fᵢ, mᵢ).
///
/// The factors are primitive, and real if p is. A root at 0 comes first, as the factor x alone;
/// the others follow by rising multiplicity.
pub(crate) fn squarefree_factors(p: &Exact, driver: &Driver) -> Result<Vec<(Exact, u64)>, Stop> {
    let mut factors = Vec::new();
    if p.zero_roots() > 0 {
        factors.push((Exact::from_integers([0, 1]), p.zero_roots() as u64));
    }
    let stride = p.stride();
    if stride == 0 {
        return Ok(factors);
    }
    let core = p.deflated(stride).primitive();
    let common = gcd(&core, &core.derivative(), driver)?;
    if common.divisor.top() == 0 {
        factors.push((core.inflated(stride), 1));
        return Ok(factors);
    }
    // With rest = ∏ fⱼ over the factors not yet found, slope/rest = Σ (mⱼ − m + 1)·fⱼ′/fⱼ.
    let [mut rest, mut slope] = common.quotients;
    let (mut multiplicity, mut unfound) = (1, core.top());
    while rest.top() > 0 {
        if rest.top() == 1 || unfound == rest.top() * multiplicity {
            factors.push((rest.primitive().inflated(stride), (unfound / rest.top()) as u64));
            break;
        }
        let common = gcd(&rest, &slope.minus(&rest.derivative()), driver)?;
        if common.divisor.top() > 0 {
            unfound -= multiplicity * common.divisor.top();
            factors.push((common.divisor.inflated(stride), multiplicity as u64));
        }
        [rest, slope] = common.quotients;
        multiplicity += 1;
    }
    Ok(factors)
}
