//! The constants of a program: exact, computable to any precision, or uncertain.

use std::borrow::Cow;
use std::collections::HashMap;

use super::steps::{position, reachable};
use crate::trusted::ball::elementary::{Function, pi};
use crate::trusted::ball::{Arithmetic, Ball, MpBall, Upper};
use crate::trusted::number::Gaussian;

/// The precision at which signs and divisors are checked on reading.
pub(super) const PROBE_BITS: u32 = 256;

/// How a constant is made. Its operands are earlier entries of the table.
#[derive(Clone, Debug)]
pub(super) enum Constant {
    Exact(Box<Gaussian>),
    Pi,
    Sum(u32, u32),
    Product(u32, u32),
    Recip(u32),
    Power(u32, u64),
    Apply(Function, u32),
    /// Any number within `radius` of the centre; any real one, if the centre is real and this is
    /// no disc.
    Around {
        centre: u32,
        radius: Upper,
        is_disc: bool,
    },
}

impl Constant {
    fn operands(&mut self) -> impl Iterator<Item = &mut u32> {
        let pair = match self {
            Self::Exact(_) | Self::Pi => [None, None],
            Self::Sum(a, b) | Self::Product(a, b) => [Some(a), Some(b)],
            Self::Recip(a) | Self::Power(a, _) | Self::Apply(_, a) => [Some(a), None],
            Self::Around { centre, .. } => [Some(centre), None],
        };
        pair.into_iter().flatten()
    }
}

/// What makes two constants the same number.
#[derive(PartialEq, Eq, Hash)]
enum Identity {
    Exact(Box<Gaussian>),
    Pi,
    Sum(u32, u32),
    Product(u32, u32),
    Recip(u32),
    Power(u32, u64),
    Apply(Function, u32),
}

impl Identity {
    /// `None` for an uncertain constant, which varies independently of any that is written alike.
    fn of(constant: &Constant) -> Option<Self> {
        Some(match *constant {
            Constant::Exact(ref value) => Self::Exact(value.clone()),
            Constant::Pi => Self::Pi,
            Constant::Sum(a, b) => Self::Sum(a.min(b), a.max(b)),
            Constant::Product(a, b) => Self::Product(a.min(b), a.max(b)),
            Constant::Recip(a) => Self::Recip(a),
            Constant::Power(a, exponent) => Self::Power(a, exponent),
            Constant::Apply(function, a) => Self::Apply(function, a),
            Constant::Around { .. } => return None,
        })
    }
}

/// The index of each constant in a table that holds none twice.
#[derive(Default)]
pub(super) struct Indices(HashMap<Identity, u32>);

#[derive(Clone, Debug)]
struct Entry {
    constant: Constant,
    is_real: bool,
    /// An enclosure at [`PROBE_BITS`], unless the constant is exact.
    probe: Option<Box<MpBall>>,
}

impl Entry {
    fn enclose<'a>(&self, bits: u32, operand: impl Fn(u32) -> Cow<'a, MpBall>) -> MpBall {
        let ball = match self.constant {
            Constant::Exact(ref value) => return MpBall::from_gaussian(value, bits),
            Constant::Pi => pi(bits),
            Constant::Sum(a, b) => operand(a).plus(&operand(b)),
            Constant::Product(a, b) => operand(a).times(&operand(b)),
            Constant::Recip(a) => operand(a).recip(),
            Constant::Power(a, exponent) => operand(a).pow(exponent),
            Constant::Apply(function, a) => function.enclose(&operand(a)),
            Constant::Around { centre, radius, .. } => operand(centre).widen(radius),
        };
        if self.is_real { ball.real_part() } else { ball }
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Constants(Vec<Entry>);

impl Constants {
    /// Adds an entry, and gives its index. `Sqrt`, `Log` and `Atan` need a real operand.
    pub(super) fn push(&mut self, mut constant: Constant) -> u32 {
        let is_real = match &constant {
            Constant::Exact(value) => value.is_real(),
            Constant::Around { is_disc: true, .. } => false,
            _ => constant.operands().all(|operand| self.is_real(*operand)),
        };
        let mut entry = Entry { constant, is_real, probe: None };
        if !matches!(entry.constant, Constant::Exact(_)) {
            entry.probe = Some(Box::new(entry.enclose(PROBE_BITS, |index| self.probe(index))));
        }
        self.0.push(entry);
        self.0.len() as u32 - 1
    }

    /// The index of an entry that is made in the same way, or else of a new one.
    pub(super) fn share(&mut self, constant: Constant, indices: &mut Indices) -> u32 {
        match Identity::of(&constant) {
            Some(identity) => *indices.0.entry(identity).or_insert_with(|| self.push(constant)),
            None => self.push(constant),
        }
    }

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    pub(super) fn exact(&self, index: u32) -> Option<&Gaussian> {
        match &self.0[index as usize].constant {
            Constant::Exact(value) => Some(value),
            _ => None,
        }
    }

    pub(super) fn is_real(&self, index: u32) -> bool {
        self.0[index as usize].is_real
    }

    /// Holds a constant, at [`PROBE_BITS`].
    pub(super) fn probe(&self, index: u32) -> Cow<'_, MpBall> {
        let entry = &self.0[index as usize];
        match &entry.probe {
            Some(ball) => Cow::Borrowed(ball),
            None => Cow::Owned(entry.enclose(PROBE_BITS, |index| self.probe(index))),
        }
    }

    /// Keeps only what the given entries need, and gives each its new index.
    pub(super) fn retain(&mut self, needed: Vec<&mut u32>) {
        let mut is_live = vec![false; self.0.len()];
        needed.iter().for_each(|index| is_live[**index as usize] = true);
        for (index, entry) in self.0.iter_mut().enumerate().rev() {
            if is_live[index] {
                entry.constant.operands().for_each(|operand| is_live[*operand as usize] = true);
            }
        }
        let (mut moved, mut kept) = (Vec::with_capacity(is_live.len()), 0);
        self.0.retain_mut(|entry| {
            let keep = is_live[moved.len()];
            entry.constant.operands().for_each(|operand| *operand = moved[*operand as usize]);
            moved.push(kept);
            kept += u32::from(keep);
            keep
        });
        needed.into_iter().for_each(|index| *index = moved[*index as usize]);
    }

    /// Like [`Self::retain`], as a copy, and in a time that does not depend on the other entries.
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
        self.0.iter().all(|entry| entry.probe.is_none())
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
            // A divisor or a sign that needed the probe's precision must not be lost below it.
            let bits = if entry.probe.is_some() { bits.max(PROBE_BITS) } else { bits };
            balls.push(match &entry.probe {
                Some(probe) if bits == PROBE_BITS => (**probe).clone(),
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
