//! Polynomials in the Bernstein basis of an interval.

use rug::Integer;

use super::Polynomial;
use super::program::{Builder, Operand};
use crate::driver::Need;
use crate::error::Result;
use crate::trusted::number::{FloatMode, Gaussian, Number};

impl Polynomial {
    /// Σ cₖ·C(n, k)·tᵏ·(1 − t)ⁿ⁻ᵏ over c₀, …, cₙ, where t = (x − a)/(b − a).
    ///
    /// The degree is that of the sum, which may be below n. Fails if a = b.
    ///
    /// ```
    /// let p = encircle::Polynomial::from_bernstein([1, -1, 1], 0, 2)?;
    /// assert_eq!(p.to_string(), "x^2 - 2*x + 1");
    /// # Ok::<(), encircle::Error>(())
    /// ```
    pub fn from_bernstein(
        coefficients: impl IntoIterator<Item = impl Number>,
        a: impl Number,
        b: impl Number,
    ) -> Result<Self> {
        let (mut builder, mut terms) = Builder::for_series(coefficients)?;
        let _mode = FloatMode::set_default();
        let ends = builder.numbers([&a as &dyn Number, &b], |_| "an end of the interval".into())?;
        let [zero, one] = [0, 1].map(Operand::Integer);
        let t = builder.affine(Operand::VARIABLE, [[ends[0], ends[1]], [zero, one]])?;
        let (count, mut binomial) = (terms.len(), Integer::from(1));
        Need::Coefficients { count: count as u64, bits: count as u32 }.require()?;
        for (k, term) in terms.iter_mut().enumerate() {
            let factor = builder.number(Gaussian::real(&binomial));
            *term = builder.multiply(*term, factor)?;
            binomial = binomial * (count - 1 - k) / (k + 1);
        }
        let rest = builder.subtract(one, t)?;
        let sum = binary_form(&mut builder, &terms, [t, rest])?;
        builder.finish(sum, false)
    }
}

/// Σ aₖ·tᵏ·uⁿ⁻ᵏ, by binary splitting.
fn binary_form(builder: &mut Builder, terms: &[Operand], [t, u]: [Operand; 2]) -> Result<Operand> {
    if terms.len() < 2 {
        return Ok(terms.first().copied().unwrap_or(Operand::Integer(0)));
    }
    let (low, high) = terms.split_at(terms.len() / 2);
    let (left, right) = (binary_form(builder, low, [t, u])?, binary_form(builder, high, [t, u])?);
    let (rise, fall) = (builder.raise(t, low.len() as u64)?, builder.raise(u, high.len() as u64)?);
    builder.dot([left, fall, right, rise])
}
