//! Arithmetic on quotients of polynomials, as steps for a numerator and a factored denominator.
//!
//! A value is defined where none of the divisors that went into it vanishes. There it equals its
//! numerator over its denominator, and the denominator is a product of powers of those divisors.
//! Sums are taken over the least common multiple of the factors as they are written, so that
//! Σ aₖ/(1 + r)ᵏ up to k = n has a numerator of degree n at most.

use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

use crate::error::{Error, Result};
use crate::limits::{MAX_REPEATED_STEPS, at_most};
use crate::trusted::source::program::{Builder, Operand, Product};

const ONE: Operand = Operand::Integer(1);

/// The exponent of each factor, by the index of its step.
pub(super) type Powers = BTreeMap<u32, u64>;

#[derive(Clone)]
pub(super) struct Value {
    pub(super) numerator: Operand,
    /// `None` for a polynomial, which is defined everywhere.
    denominator: Option<Rc<Denominator>>,
}

struct Denominator {
    powers: Powers,
    /// The product of the powers.
    product: Operand,
    /// An entry of [`Quotients::domains`].
    domain: usize,
}

static NO_DENOMINATOR: Denominator =
    Denominator { powers: Powers::new(), product: ONE, domain: EVERYWHERE };

/// The points of two earlier domains at which no factor of one more divisor vanishes.
#[derive(Default)]
struct Domain {
    within: [usize; 2],
    factors: Vec<u32>,
    /// Where the division is written.
    at: usize,
}

/// The first domain, which is the whole plane.
const EVERYWHERE: usize = 0;

impl From<Operand> for Value {
    fn from(numerator: Operand) -> Self {
        Self { numerator, denominator: None }
    }
}

impl Value {
    fn new(numerator: Operand, denominator: Denominator) -> Self {
        Self { numerator, denominator: Some(Rc::new(denominator)) }
    }

    fn below(&self) -> &Denominator {
        self.denominator.as_deref().unwrap_or(&NO_DENOMINATOR)
    }

    pub(super) fn is_quotient(&self) -> bool {
        self.denominator.is_some()
    }

    pub(super) fn is_constant(&self) -> bool {
        !self.is_quotient() && self.numerator.is_constant()
    }

    /// For an operation that takes only constants: the constant, or else the variable, which that
    /// operation refuses.
    pub(super) fn constant_or_variable(&self) -> Operand {
        if self.is_constant() { self.numerator } else { Operand::VARIABLE }
    }
}

/// A product of powers of constants and of steps that are no products.
#[derive(Default)]
pub(super) struct Factors {
    pub(super) constants: Vec<(Operand, u64)>,
    pub(super) powers: Powers,
}

/// Equal factors are recognised only if the builder [shares](Builder::sharing) its steps.
pub(super) struct Quotients {
    pub(super) builder: Builder,
    domains: Vec<Domain>,
    /// Each earlier divisor, as a constant times powers.
    factored: HashMap<u32, (Operand, Powers)>,
    /// How many factors have been handled.
    work: u64,
}

impl Quotients {
    pub(super) fn new(builder: Builder) -> Self {
        Self { builder, domains: vec![Domain::default()], factored: HashMap::new(), work: 0 }
    }

    pub(super) fn negate(&mut self, a: Value) -> Result<Value> {
        Ok(Value { numerator: self.builder.negate(a.numerator)?, ..a })
    }

    /// The sum or the difference, as `combine` forms it of polynomials.
    pub(super) fn sum(
        &mut self,
        a: &Value,
        b: &Value,
        combine: fn(&mut Builder, Operand, Operand) -> Result<Operand>,
    ) -> Result<Value> {
        if !a.is_quotient() && !b.is_quotient() {
            return combine(&mut self.builder, a.numerator, b.numerator).map(Value::from);
        }
        let (left, right) = (a.below(), b.below());
        let (left_only, left_rest) = self.excess(left, &right.powers)?;
        let (_, right_rest) = self.excess(right, &left.powers)?;
        let first = self.builder.multiply(a.numerator, right_rest)?;
        let second = self.builder.multiply(b.numerator, left_rest)?;
        let product = self.builder.multiply(right.product, left_rest)?;
        let powers = self.merged(&right.powers, &left_only)?;
        let domain = self.domain([left.domain, right.domain], Vec::new(), 0);
        let numerator = combine(&mut self.builder, first, second)?;
        Ok(Value::new(numerator, Denominator { powers, product, domain }))
    }

    pub(super) fn multiply(&mut self, a: &Value, b: &Value) -> Result<Value> {
        let numerator = self.builder.multiply(a.numerator, b.numerator)?;
        let (left, right) = match (&a.denominator, &b.denominator) {
            (None, only) | (only, None) => {
                return Ok(Value { numerator, denominator: only.clone() });
            }
            (Some(left), Some(right)) => (left, right),
        };
        let product = self.builder.multiply(left.product, right.product)?;
        let powers = self.merged(&left.powers, &right.powers)?;
        let domain = self.domain([left.domain, right.domain], Vec::new(), 0);
        Ok(Value::new(numerator, Denominator { powers, product, domain }))
    }

    /// a/b, written at the byte `at`.
    pub(super) fn divide(&mut self, a: &Value, b: &Value, at: usize) -> Result<Value> {
        if b.is_constant() {
            let numerator = self.builder.divide(a.numerator, b.numerator)?;
            return Ok(Value { numerator, ..a.clone() });
        }
        let (constant, divisors) = self.divisor(b.numerator)?;
        let (left, right) = (a.below(), b.below());
        let domain =
            self.domain([left.domain, right.domain], divisors.keys().copied().collect(), at);
        let product = self.product(&divisors)?;
        let product = self.builder.multiply(left.product, product)?;
        let all = Denominator { powers: self.merged(&left.powers, &divisors)?, product, domain };
        let (_, raised) = self.excess(right, &all.powers)?;
        let (powers, product) = self.excess(&all, &right.powers)?;
        let numerator = self.builder.divide(a.numerator, constant)?;
        let numerator = self.builder.multiply(numerator, raised)?;
        Ok(Value::new(numerator, Denominator { powers, product, domain }))
    }

    pub(super) fn power(&mut self, base: &Value, exponent: &Value, at: usize) -> Result<Value> {
        let exponent = exponent.constant_or_variable();
        match exponent {
            Operand::Integer(whole @ ..0) if !base.is_constant() => {
                let opposite = self.builder.negate(Operand::Integer(whole))?;
                let reciprocal = self.divide(&ONE.into(), base, at)?;
                self.power(&reciprocal, &opposite.into(), at)
            }
            Operand::Integer(whole) if base.is_quotient() => {
                let below = base.below();
                self.spend(below.powers.len())?;
                // The limit on the degree of the product keeps each exponent in range.
                let product = self.builder.power(below.product, exponent)?;
                let powers = below.powers.iter().map(|(&step, &k)| (step, k * whole as u64));
                let powers = powers.filter(|entry| entry.1 > 0).collect();
                let numerator = self.builder.power(base.numerator, exponent)?;
                Ok(Value::new(numerator, Denominator { powers, product, domain: below.domain }))
            }
            _ if base.is_quotient() => Ok(self.builder.power(Operand::VARIABLE, exponent)?.into()),
            _ => Ok(self.builder.power(base.numerator, exponent)?.into()),
        }
    }

    /// Every factor of a divisor that went into `value`, with a byte at which it divides.
    pub(super) fn divisors(&self, value: &Value) -> BTreeMap<u32, usize> {
        let mut is_needed = vec![false; self.domains.len()];
        is_needed[value.below().domain] = true;
        let mut divisors = BTreeMap::new();
        for (index, domain) in self.domains.iter().enumerate().rev() {
            if is_needed[index] {
                domain.within.iter().for_each(|&wider| is_needed[wider] = true);
                divisors.extend(domain.factors.iter().map(|&step| (step, domain.at)));
            }
        }
        divisors
    }

    /// The factors of a polynomial, as far as it is written as a product.
    pub(super) fn factors(&mut self, polynomial: Operand) -> Result<Factors> {
        let too_high = || Error::limit("the exponent is past the limit of 2^63");
        let (mut factors, mut waiting) = (Factors::default(), Powers::new());
        let (mut parts, mut outer) = (vec![(polynomial, 1_u64)], 1_u64);
        loop {
            self.spend(parts.len())?;
            for (part, inner) in parts.drain(..) {
                let exponent = inner.checked_mul(outer).ok_or_else(too_high)?;
                match part {
                    Operand::Step(step) => *waiting.entry(step).or_default() += exponent,
                    ONE => {}
                    constant => factors.constants.push((constant, exponent)),
                }
            }
            // Operands precede their users, so the last step has its whole exponent.
            let Some((step, exponent)) = waiting.pop_last() else {
                return Ok(factors);
            };
            outer = exponent;
            let known = self.factored.get(&step).filter(|known| !known.1.contains_key(&step));
            match (known, self.builder.as_product(step)) {
                (Some((constant, powers)), _) => {
                    parts.push((*constant, 1));
                    parts.extend(powers.iter().map(|(&step, &k)| (Operand::Step(step), k)));
                }
                (_, Some(Product::Pair(a, b))) => parts.extend([(a, 1), (b, 1)]),
                (_, Some(Product::Power(base, k))) => parts.push((base, k)),
                (_, None) => drop(factors.powers.insert(step, exponent)),
            }
        }
    }

    /// A polynomial as a constant times powers.
    fn divisor(&mut self, polynomial: Operand) -> Result<(Operand, Powers)> {
        let Factors { constants, powers } = self.factors(polynomial)?;
        let constant = self.builder.product(constants)?;
        if let Operand::Step(step) = polynomial {
            self.factored.insert(step, (constant, powers.clone()));
        }
        Ok((constant, powers))
    }

    pub(super) fn product(&mut self, powers: &Powers) -> Result<Operand> {
        self.spend(powers.len())?;
        self.builder.product(powers.iter().map(|(&step, &k)| (Operand::Step(step), k)))
    }

    /// What is left of `whole` once the factors that it shares with `other` are taken out, and
    /// the product of that.
    fn excess(&mut self, whole: &Denominator, other: &Powers) -> Result<(Powers, Operand)> {
        self.spend(whole.powers.len())?;
        let shared = |step| other.get(&step).copied().unwrap_or(0);
        let rest = whole.powers.iter().map(|(&step, &k)| (step, k.saturating_sub(shared(step))));
        let rest: Powers = rest.filter(|entry| entry.1 > 0).collect();
        let product = if rest == whole.powers { whole.product } else { self.product(&rest)? };
        Ok((rest, product))
    }

    fn merged(&mut self, a: &Powers, b: &Powers) -> Result<Powers> {
        self.spend(a.len() + b.len())?;
        let mut powers = a.clone();
        b.iter().for_each(|(&step, &exponent)| *powers.entry(step).or_default() += exponent);
        Ok(powers)
    }

    fn domain(&mut self, within: [usize; 2], factors: Vec<u32>, at: usize) -> usize {
        let (wider, narrower) = (within[0].min(within[1]), within[0].max(within[1]));
        if factors.is_empty() && (wider == EVERYWHERE || wider == narrower) {
            return narrower;
        }
        self.domains.push(Domain { within, factors, at });
        self.domains.len() - 1
    }

    fn spend(&mut self, factors: usize) -> Result<()> {
        self.builder.budget().clock.require()?;
        self.work += factors as u64;
        let unit = " operations: a .pol file holds a secular equation of any size";
        at_most(self.work, MAX_REPEATED_STEPS, "a common denominator is", unit)
    }
}
