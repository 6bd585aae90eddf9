//! What is given to a reader besides the text, and what it returns.

use crate::trusted::source::Polynomial;

/// The order of a bare list of coefficients.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Order {
    /// The constant first.
    Ascending,
    /// The leading coefficient first.
    Descending,
}

/// A polynomial that was read, with whatever its reader should be told.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Input {
    /// The polynomial.
    pub polynomial: Polynomial,
    /// What was ignored or assumed, such as surplus coefficients in a `.pol` file.
    pub warnings: Vec<String>,
    /// For a list or a table, the degree and the first and last terms: `degree 4: x^4 + ... - 2`.
    /// For a matrix, the degree and its size.
    pub summary: Option<String>,
    /// Whether the text is a quotient or a secular equation. The polynomial then has its zeros, but not its values.
    pub is_quotient: bool,
}

impl Input {
    pub(super) fn new(polynomial: Polynomial, warnings: Vec<String>) -> Self {
        Self { polynomial, warnings, summary: None, is_quotient: false }
    }

    pub(super) fn ignore_order(&mut self, order: Option<Order>, reason: &str) {
        self.warnings.extend(order.map(|_| format!("the given order is not used: {reason}")));
    }
}
