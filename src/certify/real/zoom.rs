//! A real polynomial on ever smaller parts of [−1, 1], each in as few bits and terms as it needs.
//! See `proofs/exact-count.md`.

use rug::Integer;

use crate::ball::Mag;
use crate::driver::{Driver, Stop};

/// A new model keeps this many bits, beyond those that halving it is expected to cancel.
const KEPT_BITS: i64 = 56;
/// A model with fewer bits than this is computed again.
const LEAST_BITS: i64 = 16;

/// Σ cₖ·tᵏ, which is within `error` of a positive multiple of the true function on |t| ≤ 1.
#[derive(Clone, Debug)]
struct Model {
    coefficients: Vec<Integer>,
    error: Mag,
    /// Whether it shows the upper half of the interval of the model before it.
    upper: bool,
    /// About how many bits cancelled in making it from that model.
    loss: i64,
}

impl Model {
    /// The length of the longest coefficient, or of the error.
    fn length(&self) -> i64 {
        let bits = self.coefficients.iter().map(Integer::significant_bits).max();
        i64::from(bits.unwrap_or(0)).max(self.error.exponent())
    }

    /// About how many bits of the longest coefficient are right.
    fn accuracy(&self) -> i64 {
        self.length() - self.error.exponent()
    }

    /// Drops the bits that are far below the error, or past an accuracy of `bits`.
    fn rounded(mut self, bits: i64) -> Self {
        let count = self.coefficients.len() as u64;
        let noise = self.error.exponent().max(self.length() - bits);
        let cut = noise - i64::from((count + 1).ilog2()) - 5;
        if cut > 0 {
            for c in &mut self.coefficients {
                *c >>= cut as usize - 1;
                *c += 1;
                *c >>= 1;
            }
            self.error = self.error.scale_up(-cut).add_up(Mag::count_up(count));
            let used = self.coefficients.iter().rposition(|c| !c.is_zero());
            self.coefficients.truncate(used.map_or(0, |top| top + 1));
        }
        self
    }

    /// 2ⁿ times the model at (t ± 1)/2, exactly. Those points lie in the unit disc too.
    fn half(&self, upper: bool, driver: &Driver) -> Result<Self, Stop> {
        let n = self.coefficients.len().saturating_sub(1);
        let scaled = self.coefficients.iter().enumerate();
        let mut c: Vec<Integer> = scaled.map(|(k, c)| Integer::from(c << (n - k))).collect();
        for start in 0..n {
            if start % 32 == 0 {
                driver.check()?;
            }
            for k in (start..n).rev() {
                let (low, high) = c.split_at_mut(k + 1);
                if upper { low[k] += &high[0] } else { low[k] -= &high[0] }
            }
        }
        let half = Self { coefficients: c, error: self.error.scale_up(n as i64), upper, loss: 0 };
        Ok(Self { loss: (self.length() + n as i64 - half.length()).max(0), ..half })
    }

    /// Whether the function is positive or negative, if it is one of these on all of [−1, 1].
    fn sign(&self) -> Option<bool> {
        let (constant, rest) = self.coefficients.split_first()?;
        let reach = rest.iter().map(Mag::integer_up).fold(self.error, Mag::add_up);
        (Mag::integer_down(constant) > reach).then(|| constant.is_positive())
    }
}

/// The models of one polynomial on a chain of nested intervals, each half of the one before.
pub(super) struct Zoom {
    exact: Model,
    chain: Vec<Model>,
}

impl Zoom {
    /// On [−1, 1], from the coefficients of a nonzero polynomial.
    pub(super) fn new(coefficients: Vec<Integer>) -> Self {
        let exact = Model { coefficients, error: Mag::ZERO, upper: false, loss: 0 };
        Self { chain: vec![exact.clone().rounded(2 * KEPT_BITS)], exact }
    }

    /// Moves to one half of the interval that is `depth` − 1 halvings deep in the chain.
    pub(super) fn enter(&mut self, depth: usize, upper: bool, driver: &Driver) -> Result<(), Stop> {
        self.chain.truncate(depth);
        let half = self.chain[depth - 1].half(upper, driver)?;
        let bits = KEPT_BITS + 3 * half.loss;
        self.chain.push(half.rounded(bits));
        Ok(())
    }

    /// Whether the polynomial is positive or negative on the current interval, if that shows.
    pub(super) fn sign(&mut self, driver: &Driver) -> Result<Option<bool>, Stop> {
        loop {
            let model = &self.chain[self.chain.len() - 1];
            if model.sign().is_some() || model.accuracy() >= LEAST_BITS {
                return Ok(model.sign());
            }
            self.sharpen(driver)?;
        }
    }

    /// Computes the chain again from the last model that is accurate enough, or from the exact
    /// polynomial. Each new model keeps twice the bits that it needs, so that this is rare.
    fn sharpen(&mut self, driver: &Driver) -> Result<(), Stop> {
        let mut needs = vec![KEPT_BITS; self.chain.len()];
        for depth in (1..needs.len()).rev() {
            needs[depth - 1] = needs[depth] + self.chain[depth].loss + 1;
        }
        let good = (0..needs.len()).rfind(|&depth| self.chain[depth].accuracy() >= needs[depth]);
        for (depth, need) in needs.into_iter().enumerate().skip(good.map_or(0, |depth| depth + 1)) {
            driver.allow(need as u64)?;
            let model = match depth {
                0 => self.exact.clone(),
                _ => self.chain[depth - 1].half(self.chain[depth].upper, driver)?,
            };
            self.chain[depth] = model.rounded(2 * need);
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use rug::Rational;

    use super::*;
    use crate::driver::with_driver;

    #[test]
    fn a_rounded_model_stays_within_its_error() {
        // Six bits are cut, and every rounding goes the same way.
        let mut coefficients = vec![Integer::from((1 << 30) - 31); 7];
        coefficients[0] = Integer::from(1) << 40;
        let exact = Model { coefficients, error: Mag::ZERO, upper: false, loss: 0 };
        let at_one = |model: &Model| Rational::from(model.coefficients.iter().sum::<Integer>());
        let rounded = exact.clone().rounded(27);
        let half = with_driver(|driver| rounded.half(true, driver)).unwrap();
        for (model, shift) in [(rounded, 6_u32), (half, 0)] {
            let error = (at_one(&model) - (at_one(&exact) >> shift)).abs();
            let bound = model.error.to_rational().unwrap();
            assert!(error <= bound && error * 4 > bound);
        }
    }
}
