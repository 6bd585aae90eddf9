//! Algebraic constants, as arithmetic on radicals, cosines and given roots. See `proofs/algebraic.md`.

use std::collections::HashMap;

use num_integer::{gcd, lcm};
use rug::Rational;

use super::constants::{Constant, Constants};
use super::given::Given;
use crate::limits::MAX_FIELD_DEGREE;
use crate::trusted::ball::elementary::Function;
use crate::trusted::number::Gaussian;

/// No root of unity of a higher order has a degree within the limit.
const MAX_ORDER: u64 = 16 * MAX_FIELD_DEGREE;

/// How a number is made. Its operands are earlier nodes.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Node {
    Exact(Gaussian),
    Sum(usize, usize),
    Product(usize, usize),
    Recip(usize),
    Power(usize, u64),
    /// The principal root of this order.
    Root(usize, u64),
    /// cos 2πt, for 0 ≤ t ≤ 1/2.
    Cos(Rational),
    Given(Given),
}

/// g·π + Σ r·log a over some nodes a: what exp, sin or cos may make algebraic.
#[derive(Clone)]
struct Exponent {
    pi: Gaussian,
    logs: Vec<(usize, Rational)>,
}

#[derive(Clone)]
enum Meaning {
    Number(usize),
    Exponent(Exponent),
}

/// The nodes for a table of constants, none of them twice.
#[derive(Debug, Default)]
pub(super) struct Tower {
    pub(super) nodes: Vec<Node>,
    /// The node of each constant that is a number.
    pub(super) homes: Vec<Option<usize>>,
    /// The common denominator of the turns of all cosines.
    pub(super) order: u64,
    /// The product of the numbers of branches of all roots.
    branches: u64,
    indices: HashMap<Node, usize>,
    /// The positive fractions whose square roots are nodes, with those nodes.
    square_roots: Vec<(Rational, usize)>,
}

impl Tower {
    /// `None` if a constant is not seen to be algebraic or an exponent, or the field is past the limit.
    pub(super) fn of(constants: &Constants) -> Option<Self> {
        let (mut tower, mut meanings) =
            (Self { order: 1, branches: 1, ..Self::default() }, Vec::new());
        for constant in constants.all() {
            meanings.push(tower.meaning(constant, &meanings)?);
        }
        let home = |meaning: &Meaning| {
            if let Meaning::Number(node) = *meaning { Some(node) } else { None }
        };
        (tower.homes, tower.indices) = (meanings.iter().map(home).collect(), HashMap::new());
        (tower.degree() <= MAX_FIELD_DEGREE).then_some(tower)
    }

    /// The j, up to sign, for which raising a root of unity of that order to the j keeps its order.
    pub(super) fn exponents(&self) -> impl Iterator<Item = u64> {
        (1..=(self.order / 2).max(1)).filter(|&j| gcd(j, self.order) == 1)
    }

    /// The number of ways to choose all branches, which bounds the degree of the field over Q(i).
    pub(super) fn degree(&self) -> u64 {
        self.branches * self.exponents().count() as u64
    }

    fn meaning(&mut self, constant: &Constant, earlier: &[Meaning]) -> Option<Meaning> {
        use Meaning::Number;
        let of = |index: u32| &earlier[index as usize];
        let exponent = |pi, logs| Some(Meaning::Exponent(Exponent { pi, logs }));
        let node = match *constant {
            Constant::Exact(ref value) => Node::Exact((**value).clone()),
            Constant::Given(ref given) => Node::Given(given.clone()),
            Constant::Pi => return exponent(Gaussian::real(1), Vec::new()),
            Constant::Sum(a, b) => match (of(a), of(b)) {
                (&Number(a), &Number(b)) => Node::Sum(a.min(b), a.max(b)),
                (Meaning::Exponent(a), Meaning::Exponent(b))
                    if a.logs.len() + b.logs.len() < 16 =>
                {
                    return exponent(&a.pi + &b.pi, [&a.logs[..], &b.logs].concat());
                }
                _ => return None,
            },
            Constant::Product(a, b) => match (of(a), of(b)) {
                (&Number(a), &Number(b)) => Node::Product(a.min(b), a.max(b)),
                (Meaning::Exponent(a), &Number(b)) | (&Number(b), Meaning::Exponent(a)) => {
                    let Node::Exact(factor) = &self.nodes[b] else { return None };
                    let scaled = |(a, r): &(usize, Rational)| {
                        factor.is_real().then(|| (*a, r * factor.re.clone()))
                    };
                    return exponent(
                        &a.pi * factor,
                        a.logs.iter().map(scaled).collect::<Option<_>>()?,
                    );
                }
                _ => return None,
            },
            Constant::Recip(a) | Constant::Power(a, _) => match (of(a), constant) {
                (&Number(a), &Constant::Power(_, exponent)) => Node::Power(a, exponent),
                (&Number(a), _) => Node::Recip(a),
                _ => return None,
            },
            Constant::Apply(function, a) => match (function, of(a)) {
                (Function::Sqrt, &Number(a)) => return self.root(a, 2).map(Number),
                (Function::Log, &Number(a)) => {
                    return exponent(Gaussian::default(), vec![(a, 1.into())]);
                }
                (Function::Exp, Meaning::Exponent(a)) => return self.exp(a).map(Number),
                (Function::Cos | Function::Sin, Meaning::Exponent(a))
                    if a.logs.is_empty() && a.pi.is_real() =>
                {
                    return self.cos_or_sin(&a.pi.re, function == Function::Sin).map(Number);
                }
                _ => return None,
            },
            Constant::Around { .. } => return None,
        };
        self.node(node).map(Number)
    }

    fn node(&mut self, node: Node) -> Option<usize> {
        if let Some(&index) = self.indices.get(&node) {
            return Some(index);
        }
        match &node {
            Node::Root(_, order) => self.branches = self.branches.checked_mul(*order)?,
            Node::Given(given) => {
                self.branches = self.branches.checked_mul(given.0.polynomial().degree())?
            }
            Node::Cos(turns) => self.order = lcm(self.order, turns.denom().to_u32()?.into()),
            _ => {}
        }
        self.indices.insert(node.clone(), self.nodes.len());
        self.nodes.push(node);
        (self.branches <= MAX_FIELD_DEGREE && self.order <= MAX_ORDER).then(|| self.nodes.len() - 1)
    }

    /// The principal root. The square root of a fraction is made from earlier ones where it can be.
    fn root(&mut self, base: usize, order: u64) -> Option<usize> {
        let radicand = match &self.nodes[base] {
            _ if order == 1 => return Some(base),
            Node::Exact(a) if order == 2 && a.is_real() && a.re.is_positive() => a.re.clone(),
            _ => return self.node(Node::Root(base, order)),
        };
        let known = self.square_roots.clone();
        for subset in 0..1_usize << known.len() {
            let chosen = || (0..known.len()).filter(|k| subset >> k & 1 == 1).map(|k| &known[k]);
            let (above, below) =
                chosen().fold(radicand.clone(), |rest, b| rest / &b.0).into_numer_denom();
            if above.is_perfect_square() && below.is_perfect_square() {
                let rest = self.node(Node::Exact(Gaussian::real((above.sqrt(), below.sqrt()))));
                return chosen()
                    .try_fold(rest?, |product, b| self.node(Node::Product(b.1, product)));
            }
        }
        let root = self.node(Node::Root(base, 2))?;
        self.square_roots.push((radicand, root));
        Some(root)
    }

    /// cos πr, or sin πr.
    fn cos_or_sin(&mut self, r: &Rational, is_sin: bool) -> Option<usize> {
        let turns = r.clone() / 2_u8 - Rational::from((u8::from(is_sin), 4_u8));
        let turns = turns.rem_round().abs();
        let twice = match turns.denom().to_u8() {
            Some(1) => 2,
            Some(2) => -2,
            Some(3) => -1,
            Some(4) => 0,
            Some(6) => 1,
            _ => return self.node(Node::Cos(turns)),
        };
        self.node(Node::Exact(Gaussian::real((twice, 2))))
    }

    /// (cos πt + i·sin πt)·∏ aʳ, if the multiple of π is i·t.
    fn exp(&mut self, Exponent { pi, logs }: &Exponent) -> Option<usize> {
        pi.re.is_zero().then_some(())?;
        let (sin, unit) =
            (self.cos_or_sin(&pi.im, true)?, self.node(Node::Exact(Gaussian::new(0, 1)))?);
        let (cos, height) = (self.cos_or_sin(&pi.im, false)?, self.node(Node::Product(sin, unit))?);
        let turn = self.node(Node::Sum(cos, height))?;
        logs.iter().try_fold(turn, |product, (base, r)| {
            let root = self.root(*base, r.denom().to_u64()?)?;
            let root = if r.is_negative() { self.node(Node::Recip(root))? } else { root };
            let power = self.node(Node::Power(root, r.numer().as_abs().to_u64()?))?;
            self.node(Node::Product(product, power))
        })
    }
}
