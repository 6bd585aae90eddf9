//! Reads polynomials, candidates and discs, as people and other tools write them.
//!
//! Text that could mean two things is read as the tool that prints it means it, or refused.

mod algebraic;
mod ball;
mod cell;
mod claim;
mod columns;
mod constant;
mod decode;
mod doubts;
mod expression;
mod functions;
mod heading;
mod input;
mod json;
mod labels;
mod lexer;
mod list;
mod literal;
mod machine;
mod matrix;
mod message;
mod points;
mod pol;
mod program;
mod quotient;
mod records;
mod scan;
mod script;
mod series;
mod summary;
mod table;
mod vocabulary;
mod zeros;

use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::str::FromStr;
use std::time::Duration;

use crate::driver::{Budget, Cancel, Clock, Driver, Need, Options};
use crate::error::{Error, ErrorKind, Result};
use crate::limits::MAX_INPUT_BYTES;
use crate::trusted::algebra::Matrix;
use crate::trusted::answer::algebraic::Algebraic;
use crate::trusted::number::{FloatMode, Number};
use crate::trusted::source::Polynomial;
use literal::MISSING;
use table::Table;

pub(crate) use decode::decode;
pub use input::{Input, Order};
pub use literal::parse_number;
pub use points::{Listing, read_candidates, read_counted_discs, read_discs};

const READ_AS_CCL: &str = "the first number counts the others, so this is read as a .ccl file; \
                           a bare list needs an order";

/// Reads an expression, a program, a `.pol` or `.ccl` file, or a bare list of coefficients.
///
/// The format and the encoding are told from the contents. `docs/formats.md` describes them.
///
/// ```
/// use encircle::{Order, Reader};
/// let input = Reader::new().order(Order::Descending).polynomial(b"[1, 0, -2]")?;
/// assert_eq!(input.polynomial.degree(), 2);
/// # Ok::<(), encircle::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Reader {
    order: Option<Order>,
    constant_digits: Option<u32>,
    timeout: Option<Duration>,
    cancel: Option<Cancel>,
    threads: usize,
}

impl Reader {
    /// A reader that refuses a bare list, since its order is never guessed.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the order of a bare list. The other formats state their own, and warn of this one.
    #[must_use]
    pub fn order(self, order: Order) -> Self {
        Self { order: Some(order), ..self }
    }

    /// Sets the digits to which a candidate such as `sqrt(2)` is rounded. The default is 100.
    ///
    /// Its error is then at most 10^−digits, both absolutely and relative to its modulus.
    #[must_use]
    pub fn constant_digits(self, digits: u32) -> Self {
        Self { constant_digits: Some(digits), ..self }
    }

    /// Gives each reading this long. It then fails with [`ErrorKind::Stopped`].
    ///
    /// ```
    /// let reader = encircle::Reader::new().timeout(std::time::Duration::ZERO);
    /// assert_eq!(reader.polynomial(b"x^2 - 2").unwrap_err().kind(), encircle::ErrorKind::Stopped);
    /// ```
    #[must_use]
    pub fn timeout(self, timeout: Duration) -> Self {
        Self { timeout: Some(timeout), ..self }
    }

    /// Fails with [`ErrorKind::Stopped`] once `cancel` is triggered.
    #[must_use]
    pub fn cancel(self, cancel: &Cancel) -> Self {
        Self { cancel: Some(cancel.clone()), ..self }
    }

    /// Uses this many threads for a characteristic polynomial; 0, the default, means rayon's current
    /// pool. The result does not depend on it.
    ///
    /// ```
    /// assert_eq!(encircle::Reader::new().threads(1).matrix(b"1 2; 3 4")?.polynomial.degree(), 2);
    /// # Ok::<(), encircle::Error>(())
    /// ```
    #[must_use]
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Runs `read` on the decoded text, under the clock. A stop outranks whatever that returns, since
    /// a reader that fails on one form goes on to another.
    fn run<T>(&self, bytes: &[u8], read: impl FnOnce(&str, &Budget) -> Result<T>) -> Result<T> {
        let _mode = FloatMode::set_default();
        let clock = Clock::start(self.timeout, self.cancel.clone());
        let text = decode(bytes)?;
        let mut budget = Budget::for_text(text.len());
        budget.clock = clock;
        let outcome = read(&text, &budget);
        budget.clock.require().and(outcome)
    }

    /// Reads the contents of a file.
    pub fn polynomial(&self, bytes: &[u8]) -> Result<Input> {
        self.read(bytes, None)
    }

    /// Reads an [`Algebraic`] as its `FromStr` does, within the time limit.
    pub fn algebraic(&self, bytes: &[u8]) -> Result<Algebraic> {
        self.run(bytes, algebraic::read)
    }

    /// Reads a file. The extension `.ccl` marks Ccluster's format, which looks like a bare list.
    pub fn polynomial_file(&self, path: impl AsRef<Path>) -> Result<Input> {
        let path = path.as_ref();
        let failed =
            |cause| Error::new(ErrorKind::Io, format!("cannot read {}: {cause}", path.display()));
        let file = File::open(path).map_err(failed)?;
        let length = file.metadata().map_err(failed)?.len();
        decode::check_length(length)?;
        Need::Reading { bytes: length as usize, numbers: 0 }.require()?;
        let mut bytes = Vec::with_capacity(length as usize);
        file.take(MAX_INPUT_BYTES as u64 + 1).read_to_end(&mut bytes).map_err(failed)?;
        self.read(&bytes, path.extension().and_then(|extension| extension.to_str()))
    }

    /// Reads a square matrix A as rows, nested lists or Matrix Market, and gives det(xI − A).
    ///
    /// `docs/matrices.md` describes the formats.
    ///
    /// ```
    /// let input = encircle::Reader::new().matrix(b"[[0.1, 1], [0, 1/10]]")?;
    /// let eigenvalues = encircle::roots(&input.polynomial, &encircle::Options::new())?;
    /// assert_eq!(eigenvalues[0].count(), 2);
    /// # Ok::<(), encircle::Error>(())
    /// ```
    pub fn matrix(&self, bytes: &[u8]) -> Result<Input> {
        Need::reading(bytes).require()?;
        let mut input = self
            .drive(|driver| self.run(bytes, |text, budget| matrix::read(text, budget, driver)))?;
        input.ignore_order(self.order, "this is a matrix");
        Ok(input)
    }

    /// det(xI − A) for the `size` by `size` matrix A with the entries (row, column, value).
    ///
    /// Indices count from 0. Values in one place are added, and other places hold 0. It is
    /// [`Polynomial::characteristic`] with this reader's time limit, flag and threads.
    ///
    /// ```
    /// let cycle = (0..50).map(|k| (k, (k + 1) % 50, 1));
    /// assert_eq!(encircle::Reader::new().matrix_entries(50, cycle)?.degree(), 50); // x⁵⁰ − 1
    /// # Ok::<(), encircle::Error>(())
    /// ```
    pub fn matrix_entries(
        &self,
        size: usize,
        entries: impl IntoIterator<Item = (usize, usize, impl Number)>,
    ) -> Result<Polynomial> {
        self.drive(|driver| {
            Polynomial::from_fraction(Matrix::new(size, entries, driver)?.characteristic(driver)?)
        })
    }

    /// Runs `job` with this reader's threads, under its clock.
    fn drive<T>(&self, job: impl FnOnce(&Driver) -> Result<T>) -> Result<T> {
        let (timeout, cancel) = (self.timeout, self.cancel.clone());
        job(&Driver::new(&Options { timeout, cancel, threads: self.threads, ..Options::new() })?)
    }

    fn read(&self, bytes: &[u8], extension: Option<&str>) -> Result<Input> {
        Need::reading(bytes).require()?;
        self.run(bytes, |text, budget| {
            matrix::refuse_market(text)?;
            self.parse(text, extension, budget)
                .map_err(|error| matrix::advised(error, text, budget))
        })
    }

    fn parse(&self, text: &str, extension: Option<&str>, budget: &Budget) -> Result<Input> {
        let unordered = |reason, mut input: Input| {
            input.ignore_order(self.order, reason);
            input
        };
        if pol::is_pol(text) {
            return Ok(unordered("a .pol file states its own", pol::read(text, budget)?));
        }
        let mut table = Table::new(text, false, budget);
        let outcome = table.read();
        if extension.is_some_and(|extension| extension.eq_ignore_ascii_case("ccl")) {
            let input = outcome.and_then(|()| list::ccl(table))?;
            return Ok(unordered("a .ccl file has the constant first", input));
        }
        let is_numeric = table.cells.iter().filter(|cell| cell.number.is_some()).nth(1).is_some();
        let fault = match outcome {
            Ok(())
                if self.order.is_none() && extension.is_none() && list::looks_like_ccl(&table) =>
            {
                let mut input = list::ccl(table)?;
                input.warnings.push(READ_AS_CCL.to_owned());
                return Ok(input);
            }
            Ok(()) if is_numeric || self.order.is_some() && !table.cells.is_empty() => {
                return list::bare(&table, self.order);
            }
            outcome => outcome.err(),
        };
        drop(table);
        let outcome = match (list::symbolic(text, self.order, budget), &fault) {
            (Some(outcome), _) => outcome,
            // A slip in a column, such as `-1O`, would make it a valid expression.
            (None, Some(fault)) if is_numeric && self.order.is_some() => Err(fault.clone()),
            (None, _) => program::read(text, self.order.is_some(), budget)
                .map(|input| unordered("this is no bare list", input)),
        };
        // The text is neither a list nor an expression. Tell the fault of the likelier one.
        let outcome = outcome.map_err(|error| {
            let is_plain =
                !text.contains(|c: char| c.is_alphabetic() && c != 'e' || "^*±/".contains(c));
            let is_likelier =
                |fault: &Error| is_plain || is_numeric && fault.place() >= error.place();
            let is_gap =
                |fault: &Error| self.order.is_some() && fault.message().starts_with(MISSING);
            fault
                .filter(|fault| {
                    is_gap(fault) || error.kind() == ErrorKind::Syntax && is_likelier(fault)
                })
                .unwrap_or(error)
        });
        outcome.map_err(|error| list::advised(error, text, self.order, budget))
    }
}

/// Reads as [`Reader::polynomial`] does, and drops the warnings.
///
/// ```
/// let p: encircle::Polynomial = "x^5 - x - 1".parse()?;
/// let q: encircle::Polynomial = "p = 1; repeat 40 { p = x*p^2 + 1 }; p".parse()?;
/// assert_eq!((p.degree(), q.degree()), (5, (1 << 40) - 1));
/// # Ok::<(), encircle::Error>(())
/// ```
impl FromStr for Polynomial {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Ok(Reader::new().polynomial(text.as_bytes())?.polynomial)
    }
}

/// Reads what `Display` writes, or any algebraic constant such as `sqrt(2 + sqrt(3))` or `cos(pi/7)`.
impl FromStr for Algebraic {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Reader::new().algebraic(text.as_bytes())
    }
}
