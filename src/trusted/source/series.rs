//! Series in a basis that has a three-term recurrence.

use rug::Integer;

use super::Polynomial;
use super::program::{Builder, Operand};
use crate::error::{Error, Result};
use crate::limits::{MAX_SERIES_TERMS, at_most};
use crate::trusted::number::{FloatMode, Gaussian, Number};

/// [a, b, c] in Pₖ₊₁ = (a·t + b)·Pₖ − c·Pₖ₋₁, where P₀ = 1 and P₋₁ = 0.
type Recurrence = [Gaussian; 3];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Basis {
    Monomial,
    Chebyshev,
    Legendre,
    /// The physicists' Hₖ.
    Hermite,
    /// The probabilists' Heₖ.
    HermiteE,
    Laguerre,
}

impl Basis {
    pub(crate) fn recurrence(self, k: usize) -> Recurrence {
        let k = k as i64;
        let (numerators, denominator) = match self {
            Self::Monomial => ([1, 0, 0], 1),
            Self::Chebyshev => ([if k == 0 { 1 } else { 2 }, 0, 1], 1),
            Self::Legendre => ([2 * k + 1, 0, k], k + 1),
            Self::Hermite => ([2, 0, 2 * k], 1),
            Self::HermiteE => ([1, 0, k], 1),
            Self::Laguerre => ([-1, 2 * k + 1, k], k + 1),
        };
        numerators.map(|numerator| Gaussian::real((numerator, denominator)))
    }
}

/// What the terms from j up to k do to v = (Pⱼ, Pⱼ₋₁), over a common denominator: (Pₖ, Pₖ₋₁) and
/// the sum of those terms are the products of v with the three rows.
struct Segment {
    rows: [[Operand; 2]; 3],
    denominator: Operand,
}

impl Builder {
    /// [u, v, d] in d·Pₖ₊₁ = u·Pₖ + v·Pₖ₋₁, where d clears the denominators of the recurrence.
    pub(crate) fn recurrence_step(&mut self, step: Recurrence, t: Operand) -> Result<[Operand; 3]> {
        let parts = step.iter().flat_map(|z| [z.re.denom(), z.im.denom()]);
        let d = Gaussian::real(parts.fold(Integer::from(1), Integer::lcm));
        let [a, b, c] = step.map(|z| self.number(&z * &d));
        Ok([self.dot([a, t, b, Operand::Integer(1)])?, self.negate(c)?, self.number(d)])
    }

    /// Σ cₖ·Pₖ(t), by binary splitting. The steps have logarithmic depth, so they expand in nearly
    /// linear time, and balls stay narrow where Clenshaw's recurrence would widen them exponentially.
    pub(crate) fn recurrent_series(
        &mut self,
        coefficients: &[Operand],
        recurrence: &dyn Fn(usize) -> Result<Recurrence>,
        t: Operand,
    ) -> Result<Operand> {
        let zero = Operand::Integer(0);
        let Some(top) = coefficients.iter().rposition(|&c| c != zero) else { return Ok(zero) };
        if top == 0 {
            return Ok(coefficients[0]);
        }
        let Segment { rows, denominator } = self.segment(&coefficients[..top], 0, recurrence, t)?;
        let sum = self.dot([coefficients[top], rows[0][0], rows[2][0], Operand::Integer(1)])?;
        self.divide(sum, denominator)
    }

    fn segment(
        &mut self,
        coefficients: &[Operand],
        first: usize,
        recurrence: &dyn Fn(usize) -> Result<Recurrence>,
        t: Operand,
    ) -> Result<Segment> {
        let zero = Operand::Integer(0);
        if let &[c] = coefficients {
            let [u, v, d] = self.recurrence_step(recurrence(first)?, t)?;
            let rows = [[u, v], [d, zero], [self.multiply(c, d)?, zero]];
            return Ok(Segment { rows, denominator: d });
        }
        let (low, high) = coefficients.split_at(coefficients.len() / 2);
        let before = self.segment(low, first, recurrence, t)?;
        let after = self.segment(high, first + low.len(), recurrence, t)?;
        let mut rows = [[zero; 2]; 3];
        for j in 0..2 {
            for (row, [u, v]) in rows.iter_mut().zip(after.rows) {
                row[j] = self.dot([u, before.rows[0][j], v, before.rows[1][j]])?;
            }
            let earlier = self.multiply(before.rows[2][j], after.denominator)?;
            rows[2][j] = self.add(rows[2][j], earlier)?;
        }
        Ok(Segment { rows, denominator: self.multiply(before.denominator, after.denominator)? })
    }

    /// The image of `x` under the affine map from `domain` onto `window`.
    pub(crate) fn affine(
        &mut self,
        x: Operand,
        [domain, window]: [[Operand; 2]; 2],
    ) -> Result<Operand> {
        let from = self.subtract(domain[1], domain[0])?;
        if self.exact(from).is_some_and(|width| width.is_zero()) {
            return Err(Error::invalid("the two ends of the domain are equal"));
        }
        let onto = self.subtract(window[1], window[0])?;
        let scale = self.divide(onto, from)?;
        let start = self.multiply(scale, domain[0])?;
        let (offset, slope) = (self.subtract(window[0], start)?, self.multiply(scale, x)?);
        self.add(slope, offset)
    }

    /// A builder that holds the coefficients of a series.
    pub(super) fn for_series(
        given: impl IntoIterator<Item = impl Number>,
    ) -> Result<(Self, Vec<Operand>)> {
        let given: Vec<_> = given.into_iter().take(MAX_SERIES_TERMS + 1).collect();
        at_most(given.len(), MAX_SERIES_TERMS, "the series is", " terms")?;
        let mut builder = Self::of_size(given.len());
        let coefficients = builder.numbers(given, |k| format!("coefficient {k} of the series"))?;
        Ok((builder, coefficients))
    }
}

impl Polynomial {
    /// Σ cₖ·Pₖ(x), from c₀ up, where P₀ = 1, P₋₁ = 0 and Pₖ₊₁ = (a·x + b)·Pₖ − c·Pₖ₋₁ for
    /// `[a, b, c] = recurrence(k)`. Every number is taken at its exact value.
    ///
    /// ```
    /// // Chebyshev polynomials of the second kind.
    /// let p = encircle::Polynomial::from_recurrence([0, 0, 0, 1], |_| [2, 0, 1])?;
    /// assert_eq!(p.to_string(), "8*x^3 - 4*x");
    /// # Ok::<(), encircle::Error>(())
    /// ```
    pub fn from_recurrence<N: Number>(
        coefficients: impl IntoIterator<Item = impl Number>,
        recurrence: impl Fn(usize) -> [N; 3],
    ) -> Result<Self> {
        let exact = |k| match recurrence(k).map(|value| value.exact_value()) {
            [Some(a), Some(b), Some(c)] => Ok([a, b, c]),
            _ => Err(Error::invalid(format!("the recurrence is NaN or infinite at k = {k}"))),
        };
        let (mut builder, coefficients) = Builder::for_series(coefficients)?;
        let steps: Vec<_> = (1..coefficients.len()).map(|k| exact(k - 1)).collect();
        let _mode = FloatMode::set_default();
        let sum =
            builder.recurrent_series(&coefficients, &|k| steps[k].clone(), Operand::VARIABLE)?;
        builder.finish(sum, false)
    }

    /// Σ cₖ·Tₖ(x), from c₀ up, in the Chebyshev polynomials of the first kind.
    pub fn from_chebyshev(coefficients: impl IntoIterator<Item = impl Number>) -> Result<Self> {
        Self::from_recurrence(coefficients, |k| Basis::Chebyshev.recurrence(k))
    }

    /// Σ cₖ·Pₖ(x), from c₀ up, in the Legendre polynomials.
    ///
    /// ```
    /// let p = encircle::Polynomial::from_legendre([0, 0, 1])?;
    /// assert_eq!(p.to_string(), "1.5*x^2 - 0.5");
    /// # Ok::<(), encircle::Error>(())
    /// ```
    pub fn from_legendre(coefficients: impl IntoIterator<Item = impl Number>) -> Result<Self> {
        Self::from_recurrence(coefficients, |k| Basis::Legendre.recurrence(k))
    }

    /// Σ cₖ·Hₖ(x), from c₀ up, in the physicists' Hermite polynomials.
    pub fn from_hermite(coefficients: impl IntoIterator<Item = impl Number>) -> Result<Self> {
        Self::from_recurrence(coefficients, |k| Basis::Hermite.recurrence(k))
    }

    /// Σ cₖ·Lₖ(x), from c₀ up, in the Laguerre polynomials.
    pub fn from_laguerre(coefficients: impl IntoIterator<Item = impl Number>) -> Result<Self> {
        Self::from_recurrence(coefficients, |k| Basis::Laguerre.recurrence(k))
    }
}
