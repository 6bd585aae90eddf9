//! The identities by which a step of a program is written as a product.
//! See `proofs/program-factors.md`.

use std::collections::{BTreeMap, BTreeSet};

use super::steps::{Code, Step, position};
use super::{Builder, Operand, Product};
use crate::driver::Driver;
use crate::error::Result;
use crate::trusted::algebra::{Exact, gcd, squarefree_factors};
use crate::trusted::number::Gaussian;

/// Two summands are searched for a common factor through this many steps. A constant is raised to no
/// higher power than that on the way.
const MOST_PRODUCTS: u64 = 64;
/// The last steps of a value are expanded up to this degree in an earlier value, and this number.
/// The expanded factors are what is evaluated, so a higher degree would cost too many bits.
const MOST_OUTER_DEGREE: u64 = 16;
const MOST_OUTER_STEPS: usize = 256;
/// Along steps that do not raise its degree, it is expanded only so often.
const MOST_LINEAR_STEPS: usize = 4;
/// So many expansions of up to this degree are kept, to see if their roots come back.
const MOST_PERIODIC_ROOTS: usize = 6;

/// Values, each with its exponent in a product.
pub(super) type Powers = Vec<(Operand, u64)>;

impl Builder {
    /// [`Self::perform`], where a sum becomes a product if its summands have a factor in common.
    pub(super) fn perform_factoring(&mut self, step: Step<Operand>) -> Result<Operand> {
        let (Step::Add(a, b) | Step::Sub(a, b)) = step else { return self.perform(step) };
        let Some([mut common, a, b]) = self.common_factor(a, b) else { return self.perform(step) };
        let (a, b) = (self.product(a)?, self.product(b)?);
        let rest = if matches!(step, Step::Add(..)) { self.add(a, b) } else { self.subtract(a, b) };
        common.push((rest?, 1));
        self.product(common)
    }

    /// c, a/c and b/c, for a product c of steps that both a and b multiply.
    fn common_factor(&self, a: Operand, b: Operand) -> Option<[Powers; 3]> {
        (!a.is_constant() && !b.is_constant() && a != b).then_some(())?;
        // Each value has its exponents in c, a/c and b/c. The latest is taken apart first.
        let mut all = BTreeMap::from([(a, [0, 1, 0]), (b, [0, 0, 1_u64])]);
        let (mut next, mut found) = (a.max(b), None);
        for _ in 0..MOST_PRODUCTS {
            let (Operand::Step(step), [_, m, n]) = (next, all[&next]) else { break };
            let (shared, left) = (m.min(n), [m, n].map(|exponent| exponent - m.min(n)));
            all.insert(next, [shared, left[0], left[1]]);
            if shared > 0 {
                found = Some(
                    [0, 1, 2].map(|i| all.iter().map(|(&value, each)| (value, each[i])).collect()),
                );
            }
            let parts = self.multiplied(step);
            let is_small =
                |part: &(Operand, u64)| !part.0.is_constant() || m.max(n) <= MOST_PRODUCTS;
            if let Some(parts) = parts.filter(|parts| parts.iter().all(is_small)) {
                all.insert(next, [shared, 0, 0]);
                for (part, exponent) in parts {
                    for (total, times) in all.entry(part).or_default()[1..].iter_mut().zip(left) {
                        *total = total.checked_add(times.checked_mul(exponent)?)?;
                    }
                }
            }
            let Some((&earlier, _)) = all.range(..next).next_back() else { break };
            next = earlier;
        }
        found
    }

    /// What a step multiplies, if it is a product, a power or a negation.
    pub(super) fn multiplied(&self, step: u32) -> Option<Powers> {
        Some(match self.as_product(step)? {
            Product::Pair(a, b) => vec![(a, 1), (b, 1)],
            Product::Power(base, exponent) => vec![(base, exponent)],
        })
    }

    /// Values whose product is a constant multiple of a sum.
    pub(super) fn split_sum(&mut self, step: u32, driver: &Driver) -> Option<Powers> {
        if let Some(parts) = self.cancelled(step) {
            return Some(parts);
        }
        let (inner, factors) = self.composed(step, driver)?;
        let outer = |(factor, power)| Some((self.horner(&factor, Operand::Step(inner))?, power));
        factors.into_iter().map(outer).collect()
    }

    /// The factors of a sum in which all cancels but one term, or but a difference of two that
    /// have a common factor or are squares.
    fn cancelled(&mut self, sum: u32) -> Option<Powers> {
        let (mut waiting, mut terms) = (BTreeMap::from([(sum, 1_i64)]), Vec::new());
        for _ in 0..MOST_OUTER_STEPS {
            let Some((step, times)) = waiting.pop_last() else { break };
            let summands = match self.step_at(step) {
                _ if times == 0 => continue,
                Step::Add(a, b) => [(a, 1), (b, 1)],
                Step::Sub(a, b) => [(a, 1), (b, -1)],
                Step::Neg(a) => [(a, -1), (a, 0)],
                _ => {
                    terms.push((step, times));
                    continue;
                }
            };
            for (summand, sign) in summands {
                let total = waiting.entry(summand).or_default();
                *total = total.checked_add(times.checked_mul(sign)?)?;
            }
        }
        match terms[..] {
            _ if !waiting.is_empty() => None,
            [(term, _)] if term != sum && self.formal_degree(term) > 0 => {
                Some(vec![(Operand::Step(term), 1)])
            }
            [(a, times), (b, other)] if times.checked_add(other) == Some(0) => {
                let [first, second] = [a, b].map(Operand::Step);
                if self.formal_degree(a).min(self.formal_degree(b)) > 0
                    && self.common_factor(first, second).is_some()
                {
                    return Some(vec![(self.perform_factoring(Step::Sub(first, second)).ok()?, 1)]);
                }
                let (a, b) = (self.square_root(a)?, self.square_root(b)?);
                Some(vec![(self.subtract(a, b).ok()?, 1), (self.add(a, b).ok()?, 1)])
            }
            _ => None,
        }
    }

    /// The value that a step is the square of, if it is an even power.
    fn square_root(&mut self, step: u32) -> Option<Operand> {
        match self.as_product(step)? {
            Product::Power(base, exponent) if exponent % 2 == 0 => {
                self.raise(base, exponent / 2).ok()
            }
            _ => None,
        }
    }

    /// A step h and the factors of an exact g, such that the `last` step is a multiple of g(h). The steps
    /// before h are taken into g until it has a repeated root, the root 0, or a root that it had before.
    ///
    /// Roots that come back are periodic. Splitting them off keeps the degree of g low along an iteration.
    fn composed(&self, last: u32, driver: &Driver) -> Option<(u32, Vec<(Exact, u64)>)> {
        let (mut outer, mut waiting) = (BTreeSet::new(), BTreeSet::from([last]));
        let (mut earlier, mut degrees) = (Vec::<Exact>::new(), Vec::new());
        while outer.len() < MOST_OUTER_STEPS {
            let step =
                waiting.pop_last().filter(|&step| Operand::Step(step) != Operand::VARIABLE)?;
            outer.insert(step);
            self.step_at(step).map(|operand| match self.formal_degree(operand) {
                0 => outer.insert(operand),
                _ => waiting.insert(operand),
            });
            let Some(&inner) = waiting.first().filter(|_| waiting.len() == 1) else { continue };
            let degree = self.formal_degree(last) / self.formal_degree(inner);
            if degree > MOST_OUTER_DEGREE {
                break;
            } else if degrees.ends_with(&[degree; MOST_LINEAR_STEPS]) {
                continue;
            }
            degrees.push(degree);
            let g = self.expand_in(inner, outer.clone(), driver).filter(|g| g.top() > 0)?;
            let factors = squarefree_factors(&g, driver).ok()?;
            if g.zero_roots() > 0 || factors.iter().any(|factor| factor.1 > 1) {
                return Some((inner, factors));
            }
            for other in &earlier {
                let common = gcd(&g, other, driver).ok()?;
                let (divisor, [rest, _]) = (common.divisor, common.quotients);
                if divisor.top() > 0 && rest.top() > 0 {
                    return Some((inner, vec![(divisor, 1), (rest.primitive(), 1)]));
                }
            }
            earlier.extend(
                (g.top() <= MOST_PERIODIC_ROOTS && earlier.len() < MOST_PERIODIC_ROOTS)
                    .then_some(g),
            );
        }
        None
    }

    /// The last of the `outer` steps, up to a constant factor, as a polynomial in the step `inner`.
    /// They read no other step.
    fn expand_in(&self, inner: u32, mut outer: BTreeSet<u32>, driver: &Driver) -> Option<Exact> {
        outer.insert(inner);
        let kept = Vec::from_iter(outer);
        let renumbered = |&index: &u32| {
            if index == inner {
                Step::Variable
            } else {
                self.step_at(index).map(|old| position(&kept, old))
            }
        };
        let part = self.part_of(Code::compile(&Vec::from_iter(kept.iter().map(renumbered))));
        part.0.estimate.is_trifling().then(|| part.expand(driver))?
    }

    /// g(h).
    fn horner(&mut self, g: &Exact, h: Operand) -> Option<Operand> {
        let (mut value, mut above) = (Operand::Integer(0), g.top());
        for term in g.terms().iter().rev() {
            let coefficient = self.number(Gaussian::new(term.re.clone(), term.im.clone()));
            let power = self.raise(h, (above - term.power) as u64).ok()?;
            value = self.dot([value, power, coefficient, Operand::Integer(1)]).ok()?;
            above = term.power;
        }
        self.product([(value, 1), (h, above as u64)]).ok()
    }
}
