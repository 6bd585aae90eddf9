//! Why a question was refused.

use std::fmt;

/// The kind of fault that an [`Error`] reports.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// Text that cannot be read.
    Syntax,
    /// Readable input that poses no sensible question, such as the zero polynomial.
    Invalid,
    /// Input past one of the stated limits.
    Limit,
    /// A file that cannot be opened or read.
    Io,
    /// A job that cannot fit in the memory that the process may take. The message has the estimate.
    Memory,

    /// A step that decided nothing, which [`Decided`](crate::paper::Decided) alone makes an error.
    Undecided,
    /// A [`Reader`](crate::Reader) whose time limit passed, or that was cancelled.
    Stopped,
}

/// Bad input: its cause and, for text, its place.
///
/// A search that is stopped or undecided is no error. It returns an incomplete answer.
///
/// ```
/// let error = encircle::Polynomial::from_ascending([1.0, f64::NAN]).unwrap_err();
/// assert_eq!(error.kind(), encircle::ErrorKind::Invalid);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}{message}", Place(*.place))]
pub struct Error {
    kind: ErrorKind,
    message: String,
    place: Option<(usize, usize)>,
}

/// The result of a call that can refuse its input.
pub type Result<T, E = Error> = std::result::Result<T, E>;

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into(), place: None }
    }

    pub(crate) fn syntax(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Syntax, message)
    }

    pub(crate) fn invalid(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Invalid, message)
    }

    pub(crate) fn limit(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Limit, message)
    }

    /// Names the place, unless a more exact one is already named.
    pub(crate) fn at(mut self, line: usize, column: usize) -> Self {
        self.place.get_or_insert((line, column));
        self
    }

    /// With a remark after the cause.
    pub(crate) fn continued(self, remark: &str) -> Self {
        Self { message: format!("{}; {remark}", self.message), ..self }
    }

    /// The kind of fault.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The cause, without the place.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The line and column of the fault, each counted from 1.
    pub fn place(&self) -> Option<(usize, usize)> {
        self.place
    }
}

struct Place(Option<(usize, usize)>);

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.map_or(Ok(()), |(line, column)| write!(f, "line {line}, column {column}: "))
    }
}
