//! The coefficients of a program with inexact constants, as balls.

use std::collections::BTreeMap;

use super::{Code, Step};
use crate::trusted::ball::{Arithmetic, Ball, MpBall};
use crate::trusted::number::binary_power;

/// Coefficients by their power. An absent one is exactly zero.
type Terms = BTreeMap<usize, MpBall>;

fn add(mut sum: Terms, terms: impl IntoIterator<Item = (usize, MpBall)>) -> Terms {
    for (power, a) in terms.into_iter().filter(|(_, a)| !a.upper().is_zero()) {
        sum.entry(power).and_modify(|b| *b = b.plus(&a)).or_insert(a);
    }
    sum
}

/// The shorter goes into the longer, so that adding n terms one by one takes n·log n steps.
fn plus(a: Terms, b: Terms) -> Terms {
    if a.len() < b.len() { add(b, a) } else { add(a, b) }
}

fn negated(terms: Terms) -> Terms {
    terms.into_iter().map(|(power, a)| (power, -a)).collect()
}

fn times(a: &Terms, b: &Terms) -> Terms {
    add(Terms::new(), a.iter().flat_map(|(i, a)| b.iter().map(move |(j, b)| (i + j, a.times(b)))))
}

/// All the coefficients at `bits`, the constant first, given balls around the constants.
pub(super) fn expand(code: &Code, constants: &[MpBall], bits: u32) -> Vec<MpBall> {
    let zero = MpBall::zero(bits);
    let term = |power, a| add(Terms::new(), [(power, a)]);
    let terms = code.fold(|step: Step<Terms>, _| {
        Some(match step {
            Step::Variable => term(1, zero.integer(1)),
            Step::Integer(value) => term(0, zero.integer(value)),
            Step::Constant(index) => term(0, zero.lift(&constants[index as usize])),
            Step::Add(a, b) => plus(a, b),
            Step::Sub(a, b) => plus(a, negated(b)),
            Step::Mul(a, b) => times(&a, &b),
            Step::Neg(a) => negated(a),
            Step::Pow(a, exponent) => binary_power(&a, exponent, |x| times(x, x), times)?,
        })
    });
    let mut balls = Vec::new();
    for (power, a) in terms.expect("every exponent is positive") {
        balls.resize(power, MpBall::zero(53));
        balls.push(a);
    }
    balls
}
