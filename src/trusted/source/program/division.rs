//! The quotient of a program by x − c, as another program.

use std::collections::BTreeMap;

use super::steps::Step;
use super::{Builder, Operand};
use crate::error::Result;

/// A value a, its remainder a(c), and its quotient (a − a(c))/(x − c).
type Divided = [Operand; 3];

impl Builder {
    /// The quotient and the remainder of a step by x − c, for a constant c.
    pub(crate) fn divided(&mut self, last: u32, c: Operand) -> Result<[Operand; 2]> {
        let (zero, mut done) = (Operand::Integer(0), BTreeMap::<u32, Divided>::new());
        for (index, step) in self.steps_for(last) {
            self.budget().clock.require()?;
            let own = Operand::Step(index);
            let divided = match step.map(|operand| done[&operand]) {
                Step::Variable => [own, c, Operand::Integer(1)],
                Step::Integer(value) => [Operand::Integer(value), Operand::Integer(value), zero],
                Step::Constant(k) => [Operand::Constant(k), Operand::Constant(k), zero],
                Step::Add(a, b) => [own, self.add(a[1], b[1])?, self.add(a[2], b[2])?],
                Step::Sub(a, b) => [own, self.subtract(a[1], b[1])?, self.subtract(a[2], b[2])?],
                Step::Neg(a) => [own, self.negate(a[1])?, self.negate(a[2])?],
                Step::Mul(a, b) => self.divided_product(a, b)?,
                Step::Pow(a, n) => (0..n.ilog2()).rev().try_fold(a, |power, bit| {
                    let square = self.divided_product(power, power)?;
                    if n >> bit & 1 == 1 { self.divided_product(square, a) } else { Ok(square) }
                })?,
            };
            done.insert(index, divided);
        }
        Ok([done[&last][2], done[&last][1]])
    }

    /// ab − a(c)·b(c) = (a − a(c))·b + a(c)·(b − b(c)).
    fn divided_product(&mut self, a: Divided, b: Divided) -> Result<Divided> {
        Ok([
            self.multiply(a[0], b[0])?,
            self.multiply(a[1], b[1])?,
            self.dot([a[2], b[0], a[1], b[2]])?,
        ])
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::driver::with_driver;
    use crate::trusted::number::Gaussian;

    #[test]
    fn the_quotient_and_the_remainder_give_the_steps_back() -> Result<()> {
        let (mut random, x) = (fastrand::Rng::with_seed(1), Operand::VARIABLE);
        for _ in 0..100 {
            let mut builder = Builder::of_size(1000);
            let c = builder.number(Gaussian::new((random.i32(-5..5), 3), random.i32(-1..2)));
            let (mut made, mut last) = (vec![x, c, Operand::Integer(7)], x);
            for _ in 0..6 {
                let other = made[random.usize(..made.len())];
                last = match random.u8(..5) {
                    0 => builder.add(last, other),
                    1 if other != last => builder.subtract(other, last),
                    2 if other != Operand::Integer(0) => builder.multiply(other, last),
                    3 => builder.raise(last, random.u64(2..6)),
                    _ => builder.negate(last),
                }?;
                made.push(last);
            }
            let Operand::Step(step) = last else { unreachable!("it involves the variable") };
            let ([quotient, remainder], linear) =
                (builder.divided(step, c)?, builder.subtract(x, c)?);
            let back = builder.dot([quotient, linear, remainder, Operand::Integer(1)])?;
            let difference = builder.subtract(back, last)?;
            assert!(remainder.is_constant());
            assert!(
                with_driver(|driver| builder.part(difference).expand(driver)).unwrap().is_zero()
            );
        }
        Ok(())
    }
}
