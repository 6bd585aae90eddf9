//! The repeated factors that the steps of a program show, without expanding it.
//! See `proofs/program-factors.md`.

use std::any::Any;
use std::collections::BTreeMap;

use super::identities::Powers;
use super::recording::{Record, Recording};
use super::{Builder, Operand, Polynomial, Program, degree};
use crate::driver::Driver;
use crate::trusted::source::Identity;

/// No longer program is searched for factors.
const MOST_STEPS: u64 = 1 << 16;
/// No more of its sums are tried as products. Those of the highest degree come first.
const MOST_SUMS: usize = 512;

impl Polynomial {
    /// The same polynomial as a product whose factors are known, if its steps show a repeated one.
    pub(crate) fn factored(&self, driver: &Driver) -> Self {
        let is_due =
            self.length() <= MOST_STEPS && !self.is_uncertain() && self.factors().is_empty();
        let steps = is_due.then(|| self.replayed()).flatten();
        let product = steps.and_then(|(builder, result)| builder.factored(result, driver));
        let product = product.filter(|product| product.degree == self.degree());
        product.map_or_else(|| self.clone(), |product| self.restated(product))
    }

    /// Polynomials f with different powers m, such that ∏ fᵐ is a constant multiple of p, or else none.
    pub(crate) fn factors(&self) -> &[(Self, u64)] {
        self.program().map_or(&[], |program| &program.factors)
    }

    /// The polynomial of this identity among p and its [`Self::factors`], with its power in p.
    pub(crate) fn divisor(&self, identity: Identity) -> Option<(&Self, u64)> {
        let factors = || self.factors().iter().map(|(factor, power)| (factor, *power));
        let own = (self.identity() == identity).then_some((self, 1));
        own.or_else(|| factors().find(|known| known.0.identity() == identity))
    }

    /// Its source, if that is a program.
    pub(in crate::trusted::source) fn program(&self) -> Option<&Program> {
        (self.source() as &dyn Any).downcast_ref()
    }

    /// Its steps in a builder, and their result.
    fn replayed(&self) -> Option<(Builder, Operand)> {
        let mut values: Vec<Operand> = Vec::new();
        if let Some(Program { code, constants, .. }) = self.program() {
            let size = code.instructions.len() + constants.len();
            let mut builder = Builder::with_constants(size, constants.clone()).into_sharing();
            for instruction in &code.instructions {
                let value = builder
                    .perform_factoring(instruction.step.map(|slot| values[slot as usize]))
                    .ok()?;
                instruction.store(&mut values, value);
            }
            return Some((builder, values[code.result()]));
        }
        let records = Recording::of(|x| self.run(x))?;
        let mut builder = Builder::of_size(records.len()).into_sharing();
        for record in records {
            values.push(match record {
                Record::Step(step) => {
                    builder.perform_factoring(step.map(|index| values[index])).ok()?
                }
                Record::Number(value) => builder.number(value),
                Record::Recip(index) => builder.divide(Operand::Integer(1), values[index]).ok()?,
            });
        }
        Some((builder, values.pop()?))
    }
}

impl Builder {
    /// A constant multiple of `result`, as a program that multiplies its factors and knows them.
    /// `None` unless one of them is repeated.
    fn factored(mut self, result: Operand, driver: &Driver) -> Option<Program> {
        // Higher degrees go first, so that a factor of several values is split only once.
        let mut pending: BTreeMap<(u64, u32), u64> = BTreeMap::new();
        let mut by_power: BTreeMap<u64, Powers> = BTreeMap::new();
        let (mut parts, mut power) = (vec![(result, 1)], 1_u64);
        let mut sums = 0..MOST_SUMS;
        loop {
            for (part, exponent) in parts {
                if let Operand::Step(step) = part {
                    let total = pending.entry((self.formal_degree(step), step)).or_default();
                    *total = total.checked_add(power.checked_mul(exponent)?)?;
                }
            }
            let Some(((_, step), total)) = pending.pop_last() else { break };
            driver.check().ok()?;
            power = total;
            let found = self
                .multiplied(step)
                .or_else(|| sums.next().and_then(|_| self.split_sum(step, driver)));
            parts = found.unwrap_or_else(|| {
                by_power.entry(total).or_default().push((Operand::Step(step), 1));
                Vec::new()
            });
        }
        by_power.keys().any(|&power| power > 1).then_some(())?;
        let (mut powers, mut factors) = (Powers::new(), Vec::new());
        for (power, values) in by_power {
            let value = self.product(values).ok()?;
            powers.push((value, power));
            factors.push((Polynomial::of(self.part(value).0.with_degree()?), power));
        }
        factors.retain(|factor| factor.0.degree() > 0);
        let product = self.product(powers).ok()?;
        Some(Program { factors, ..self.part(product).0.with_degree()? })
    }
}

impl Program {
    /// With its degree, if that is proved and the program is not zero.
    fn with_degree(self) -> Option<Self> {
        Some(Self { degree: degree::degree(&self.code, &self.constants).ok()??, ..self })
    }
}

#[cfg(test)]
mod tests;
