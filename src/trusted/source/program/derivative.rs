//! The derivative of a program, as another program.

use super::steps::Step;
use super::{Builder, Operand, Polynomial, Program};
use crate::error::Result;
use crate::trusted::number::Gaussian;

/// A value, and its derivative.
type Pair = [Operand; 2];

impl Builder {
    fn differentiate(&mut self, step: Step<Pair>) -> Result<Pair> {
        let zero = Operand::Integer(0);
        Ok(match step {
            Step::Variable => [Operand::VARIABLE, Operand::Integer(1)],
            Step::Integer(value) => [Operand::Integer(value), zero],
            Step::Constant(index) => [Operand::Constant(index), zero],
            Step::Add([a, da], [b, db]) => [self.add(a, b)?, self.add(da, db)?],
            Step::Sub([a, da], [b, db]) => [self.subtract(a, b)?, self.subtract(da, db)?],
            Step::Neg([a, da]) => [self.negate(a)?, self.negate(da)?],
            Step::Mul([a, da], [b, db]) => [self.multiply(a, b)?, self.dot([a, db, da, b])?],
            Step::Pow([a, da], n) => {
                let (lower, factor) = (self.raise(a, n - 1)?, self.number(Gaussian::real(n)));
                let inner = self.multiply(factor, da)?;
                [self.raise(a, n)?, self.multiply(lower, inner)?]
            }
        })
    }
}

impl Program {
    pub(in crate::trusted::source) fn differentiated(&self) -> Result<Polynomial> {
        let size = self.code.instructions.len() + self.constants.len();
        let mut builder = Builder::with_constants(size, self.constants.clone());
        let mut slots: Vec<Pair> = Vec::new();
        for instruction in &self.code.instructions {
            let pair = builder.differentiate(instruction.step.map(|slot| slots[slot as usize]))?;
            instruction.store(&mut slots, pair);
        }
        builder.finish(slots[self.code.result()][1], true)
    }
}
