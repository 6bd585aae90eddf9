//! The characteristic polynomial, as the product over the diagonal blocks.

use rug::Integer;

use super::entries::Matrix;
use super::pencil::{Pencil, check_length};
use crate::driver::{Driver, Need};
use crate::error::Result;
use crate::limits::{MAX_MATRIX_STEPS, at_most};
use crate::trusted::algebra::{Exact, lowest_terms};

/// About what one prime adds to the modulus.
const PRIME_BITS: u64 = 30;

impl Matrix {
    /// det(xI − A), as a numerator and its least denominator. The limits are tested before the work.
    pub(crate) fn characteristic(self, driver: &Driver) -> Result<(Exact, Integer)> {
        let count = self.size + 1;
        let (mut pencils, mut bits, mut steps) = (Vec::new(), 0, 0_u64);
        for block in self.into_blocks() {
            let (unit, pencil) = Pencil::of(block, driver)?;
            let bound = pencil.bound_bits();
            let growth = unit.iter().map(|x| x.significant_bits() - 1).max().unwrap_or(0);
            bits += bound + u64::from(growth) * pencil.diagonal.len() as u64;
            steps = steps.saturating_add(pencil.steps().saturating_mul(bound.div_ceil(PRIME_BITS)));
            check_length(bits, count)?;
            pencils.push((unit, pencil));
        }
        let subject = format_args!("the characteristic polynomial takes {steps} steps, which is");
        at_most(steps, MAX_MATRIX_STEPS, subject, "")?;
        Need::Product { bits: 2.0 * bits as f64 * count as f64 }.require()?;
        let factors = pencils
            .into_iter()
            .map(|(unit, pencil)| stretched(pencil.determinant(driver)?, &unit, driver));
        let product = product(factors.collect::<Result<_>>()?, driver)?;
        let leading = product.leading().re;
        Ok(lowest_terms(product.into_terms(), leading))
    }
}

/// uⁿ·p(x·v/u), whose roots are those of p times u/v.
fn stretched(p: Exact, [u, v]: &[Integer; 2], driver: &Driver) -> Result<Exact> {
    let (degree, mut terms) = (p.top(), p.into_terms());
    let (mut factor, mut power) = (rug::ops::Pow::pow(u.clone(), degree as u32), 0);
    for term in &mut terms {
        while power < term.power {
            driver.require()?;
            (factor, power) = (factor.div_exact(u) * v, power + 1);
        }
        term.scale(&factor);
    }
    Ok(Exact::new(terms))
}

/// The product of at least one factor, in a balanced tree.
fn product(mut factors: Vec<Exact>, driver: &Driver) -> Result<Exact> {
    if factors.len() == 1 {
        return Ok(factors.swap_remove(0));
    }
    let right = product(factors.split_off(factors.len() / 2), driver)?;
    let left = product(factors, driver)?;
    driver.require().map(|()| left.times(&right))
}
