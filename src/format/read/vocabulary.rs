//! The names that have a meaning in an expression.

use super::functions::{Composite, function};
use super::literal::is_non_finite;
use super::script::{Binary, Op};
use crate::trusted::ball::elementary::Function;
use crate::trusted::source::series::Basis;

/// What a pair of brackets does to its contents.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Group,
    /// Applies an operation that takes one value.
    Call(Op),
    /// `Fraction(1, 3)`, before its comma.
    Ratio,
    /// SymPy's `Poly(expression, x, domain='ZZ')`.
    Poly,
}

pub(super) fn constant(name: &str) -> Option<Op> {
    match name {
        "i" | "I" | "j" | "%i" | "ⅈ" => Some(Op::ImaginaryUnit),
        "π" | "%pi" => Some(Op::Pi),
        _ => name.eq_ignore_ascii_case("pi").then_some(Op::Pi),
    }
}

/// The meaning of a name that is free for other uses where no bracket follows it.
pub(super) fn called(name: &str) -> Option<Role> {
    const ROLES: [(&str, Role); 9] = [
        ("expand", Role::Group),
        ("Polynomial", Role::Group),
        ("ImmutablePolynomial", Role::Group),
        ("SparsePolynomial", Role::Group),
        ("LaurentPolynomial", Role::Group),
        ("ChebyshevT", Role::Group),
        ("Poly", Role::Poly),
        ("PurePoly", Role::Poly),
        ("Fraction", Role::Ratio),
    ];
    let name = if name == "Rational" { "Fraction" } else { name };
    (ROLES.iter().find(|entry| name.eq_ignore_ascii_case(entry.0)).map(|entry| entry.1))
        .or_else(|| Composite::of(name).map(|function| Role::Call(Op::Compose(function))))
        .or_else(|| Basis::of_element(name).map(|(basis, k)| Role::Call(Op::Element(basis, k))))
}

/// Whether `name` is a constant or a mathematical function.
pub(super) fn built_in(name: &str) -> bool {
    constant(name).is_some() || function(name).is_some() || is_non_finite(name)
}

/// (1 + √5)/2.
pub(super) const GOLDEN_RATIO: [Op; 6] = [
    Op::Integer(1),
    Op::Integer(5),
    Op::Call(Function::Sqrt),
    Op::Binary(Binary::Add),
    Op::Integer(2),
    Op::Binary(Binary::Divide),
];
