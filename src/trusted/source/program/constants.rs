//! The constants of a program: exact, computable to any precision, or uncertain.

use std::borrow::Cow;
use std::collections::HashMap;
use std::hash::{Hash, Hasher};

use super::given::Given;
use super::steps::{position, reachable};
use crate::trusted::ball::elementary::{Function, pi};
use crate::trusted::ball::{Arithmetic, Ball, MpBall, Upper};
use crate::trusted::number::Gaussian;

/// The precision at which signs and divisors are checked on reading.
const READING_BITS: u32 = 256;

/// How a constant is made. Its operands are earlier entries of the table.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Constant {
    Exact(Box<Gaussian>),
    Pi,
    Given(Given),
    Sum(u32, u32),
    Product(u32, u32),
    Recip(u32),
    Power(u32, u64),
    Apply(Function, u32),
    /// Any number within `radius` of the centre; any real one, if the centre is real and this is
    /// no disc.
    Around {
        centre: u32,
        radius: Radius,
        is_disc: bool,
    },
}

/// An uncertain constant is never looked up, so its radius adds nothing to a hash.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Radius(pub(super) Upper);

impl Eq for Radius {}

impl Hash for Radius {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

impl Constant {
    fn operands(&mut self) -> impl Iterator<Item = &mut u32> {
        let pair = match self {
            Self::Exact(_) | Self::Pi | Self::Given(_) => [None, None],
            Self::Sum(a, b) | Self::Product(a, b) => [Some(a), Some(b)],
            Self::Recip(a) | Self::Power(a, _) | Self::Apply(_, a) => [Some(a), None],
            Self::Around { centre, .. } => [Some(centre), None],
        };
        pair.into_iter().flatten()
    }
}

/// The index of each constant in a table that holds none twice.
pub(super) type Indices = HashMap<Constant, u32>;

#[derive(Clone, Debug)]
struct Entry {
    constant: Constant,
    is_real: bool,
    /// An enclosure at [`READING_BITS`], unless the constant is exact.
    ball: Option<Box<MpBall>>,
}

impl Entry {
    fn enclose<'a>(&self, bits: u32, operand: impl Fn(u32) -> Cow<'a, MpBall>) -> MpBall {
        let ball = match self.constant {
            Constant::Exact(ref value) => return MpBall::from_gaussian(value, bits),
            Constant::Pi => pi(bits),
            Constant::Given(ref given) => given.0.enclose(bits),
            Constant::Sum(a, b) => operand(a).plus(&operand(b)),
            Constant::Product(a, b) => operand(a).times(&operand(b)),
            Constant::Recip(a) => operand(a).recip(),
            Constant::Power(a, exponent) => operand(a).pow(exponent),
            Constant::Apply(function, a) => function.enclose(&operand(a)),
            Constant::Around { centre, radius, .. } => operand(centre).widen(radius.0),
        };
        if self.is_real { ball.real_part() } else { ball }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Constants(Vec<Entry>);

impl Constants {
    /// Adds an entry, and gives its index. `Atan` needs a real operand, and `Sqrt` and `Log` one that is
    /// positive if it is real.
    pub(super) fn push(&mut self, mut constant: Constant) -> u32 {
        let is_real = match &constant {
            Constant::Exact(value) => value.is_real(),
            Constant::Given(given) => given.0.is_real(),
            Constant::Around { is_disc: true, .. } => false,
            _ => constant.operands().all(|operand| self.is_real(*operand)),
        };
        let mut entry = Entry { constant, is_real, ball: None };
        if !matches!(entry.constant, Constant::Exact(_)) {
            entry.ball = Some(Box::new(entry.enclose(READING_BITS, |index| self.ball(index))));
        }
        self.0.push(entry);
        self.0.len() as u32 - 1
    }

    /// The index of an entry that is made in the same way, or else of a new one.
    pub(super) fn share(&mut self, constant: Constant, indices: &mut Indices) -> u32 {
        let key = match constant {
            // It varies independently of any that is written alike.
            Constant::Around { .. } => return self.push(constant),
            Constant::Sum(a, b) => Constant::Sum(a.min(b), a.max(b)),
            Constant::Product(a, b) => Constant::Product(a.min(b), a.max(b)),
            _ => constant.clone(),
        };
        *indices.entry(key).or_insert_with(|| self.push(constant))
    }

    pub(super) fn all(&self) -> impl Iterator<Item = &Constant> {
        self.0.iter().map(|entry| &entry.constant)
    }

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    pub(crate) fn exact(&self, index: u32) -> Option<&Gaussian> {
        match &self.0[index as usize].constant {
            Constant::Exact(value) => Some(value),
            _ => None,
        }
    }

    pub(super) fn is_real(&self, index: u32) -> bool {
        self.0[index as usize].is_real
    }

    /// Holds a constant, at [`READING_BITS`].
    pub(super) fn ball(&self, index: u32) -> Cow<'_, MpBall> {
        let entry = &self.0[index as usize];
        match &entry.ball {
            Some(ball) => Cow::Borrowed(ball),
            None => Cow::Owned(entry.enclose(READING_BITS, |index| self.ball(index))),
        }
    }

    /// A copy of what the given entries need, in a time that does not depend on the others. Each is
    /// given its new index.
    pub(super) fn subset(&self, needed: Vec<&mut u32>) -> Self {
        let kept = reachable(needed.iter().map(|index| **index), |index, visit| {
            self.0[index as usize].constant.clone().operands().for_each(|operand| visit(*operand));
        });
        let renumber = |index: &mut u32| *index = position(&kept, *index);
        let mut entries: Vec<_> =
            kept.iter().map(|&index| self.0[index as usize].clone()).collect();
        entries.iter_mut().flat_map(|entry| entry.constant.operands()).for_each(renumber);
        needed.into_iter().for_each(renumber);
        Self(entries)
    }

    pub(super) fn are_exact(&self) -> bool {
        self.0.iter().all(|entry| entry.ball.is_none())
    }

    pub(super) fn are_real(&self) -> bool {
        self.0.iter().all(|entry| entry.is_real)
    }

    pub(super) fn are_uncertain(&self) -> bool {
        self.0.iter().any(|entry| matches!(entry.constant, Constant::Around { .. }))
    }

    /// Balls that hold the constants, in the order of the table.
    pub(super) fn enclose(&self, bits: u32) -> Vec<MpBall> {
        let mut balls: Vec<MpBall> = Vec::with_capacity(self.0.len());
        for entry in &self.0 {
            // A divisor or a sign that was proved on reading must not be lost at a lower precision.
            let bits = if entry.ball.is_some() { bits.max(READING_BITS) } else { bits };
            balls.push(match &entry.ball {
                Some(ball) if bits == READING_BITS => (**ball).clone(),
                _ => entry.enclose(bits, |index| Cow::Borrowed(&balls[index as usize])),
            });
        }
        balls
    }
}

/// The total length of the numerators and denominators.
pub(super) fn length(value: &Gaussian) -> u64 {
    let parts = [value.re.numer(), value.re.denom(), value.im.numer(), value.im.denom()];
    parts.iter().map(|part| u64::from(part.significant_bits())).sum()
}
