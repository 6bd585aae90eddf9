//! Flat code: steps that read and write a few numbered slots.

use std::collections::BTreeSet;
use std::mem::take;

/// One operation, on operands of type `T`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Step<T = u32> {
    Variable,
    Integer(i64),
    /// An entry of the table of constants.
    Constant(u32),
    Add(T, T),
    Sub(T, T),
    Mul(T, T),
    Neg(T),
    /// The exponent is at least 2.
    Pow(T, u64),
}

impl<T> Step<T> {
    /// The same operation on other operands, which are made from left to right.
    pub(crate) fn map<U>(self, mut operand: impl FnMut(T) -> U) -> Step<U> {
        match self {
            Self::Variable => Step::Variable,
            Self::Integer(value) => Step::Integer(value),
            Self::Constant(index) => Step::Constant(index),
            Self::Add(a, b) => Step::Add(operand(a), operand(b)),
            Self::Sub(a, b) => Step::Sub(operand(a), operand(b)),
            Self::Mul(a, b) => Step::Mul(operand(a), operand(b)),
            Self::Neg(a) => Step::Neg(operand(a)),
            Self::Pow(a, exponent) => Step::Pow(operand(a), exponent),
        }
    }
}

#[derive(Debug)]
pub(super) struct Instruction {
    pub(super) step: Step,
    target: u32,
    /// How often the result is read.
    uses: u32,
}

impl Instruction {
    /// Slots are first written in rising order, so they need no initial value.
    #[inline(always)]
    pub(super) fn store<T>(&self, slots: &mut Vec<T>, value: T) {
        match slots.get_mut(self.target as usize) {
            Some(slot) => *slot = value,
            None => slots.push(value),
        }
    }
}

/// At least one instruction. The last one gives the result.
#[derive(Debug)]
pub(crate) struct Code {
    pub(super) instructions: Vec<Instruction>,
    pub(super) slots: usize,
    /// The number of arithmetic operations, with each power as its squarings and products.
    pub(super) length: u64,
}

impl Code {
    /// From steps whose operands are earlier steps. Those that the last does not need are dropped,
    /// and a slot is used again once its value has been read for the last time.
    pub(super) fn compile(steps: &[Step]) -> Self {
        let mut unread = vec![0_u32; steps.len()];
        unread[steps.len() - 1] = 1;
        for (index, step) in steps.iter().enumerate().rev() {
            if unread[index] > 0 {
                step.map(|operand| unread[operand as usize] += 1);
            }
        }
        let mut code = Self { instructions: Vec::with_capacity(steps.len()), slots: 0, length: 0 };
        let (mut homes, mut free) = (vec![0_u32; steps.len()], Vec::new());
        for (index, step) in steps.iter().enumerate() {
            let uses = unread[index];
            if uses == 0 {
                continue;
            }
            let step = step.map(|operand| {
                let operand = operand as usize;
                unread[operand] -= 1;
                free.extend((unread[operand] == 0).then_some(homes[operand]));
                homes[operand]
            });
            homes[index] = free.pop().unwrap_or(code.slots as u32);
            code.slots = code.slots.max(homes[index] as usize + 1);
            code.length += match step {
                Step::Pow(_, exponent) => u64::from(exponent.ilog2() + exponent.count_ones() - 1),
                _ => 1,
            };
            code.instructions.push(Instruction { step, target: homes[index], uses });
        }
        code
    }

    /// The indices of the constants that are read.
    pub(super) fn constants(&mut self) -> Vec<&mut u32> {
        let read = self.instructions.iter_mut().filter_map(|each| match &mut each.step {
            Step::Constant(index) => Some(index),
            _ => None,
        });
        read.collect()
    }

    /// The slot of the result.
    pub(super) fn result(&self) -> usize {
        self.instructions.last().map_or(0, |last| last.target as usize)
    }

    /// Runs the code on values of any kind, until `apply` gives up. It is told how often each
    /// result will be read. A value is moved into its last reader, and cloned for the others.
    pub(crate) fn fold<T: Clone + Default>(
        &self,
        mut apply: impl FnMut(Step<T>, u32) -> Option<T>,
    ) -> Option<T> {
        let mut slots: Vec<(T, u32)> = Vec::with_capacity(self.slots);
        for instruction in &self.instructions {
            let step = instruction.step.map(|slot| {
                let (value, unread) = &mut slots[slot as usize];
                *unread -= 1;
                if *unread == 0 { take(value) } else { value.clone() }
            });
            instruction.store(&mut slots, (apply(step, instruction.uses)?, instruction.uses));
        }
        Some(slots.swap_remove(self.result()).0)
    }
}

/// The indices of a step and of all that it needs, in rising order.
pub(super) fn needed(steps: &[Step], last: u32) -> Vec<u32> {
    reachable([last], |index, visit| {
        steps[index as usize].map(visit);
    })
}

/// The given indices and all that they depend on, in rising order. Operands precede their users.
pub(super) fn reachable(
    given: impl IntoIterator<Item = u32>,
    operands: impl Fn(u32, &mut dyn FnMut(u32)),
) -> Vec<u32> {
    let (mut waiting, mut found) = (BTreeSet::from_iter(given), Vec::new());
    while let Some(index) = waiting.pop_last() {
        found.push(index);
        operands(index, &mut |operand| {
            waiting.insert(operand);
        });
    }
    found.reverse();
    found
}

/// Where `index` stands in a result of [`reachable`].
pub(super) fn position(found: &[u32], index: u32) -> u32 {
    found.partition_point(|&other| other < index) as u32
}
