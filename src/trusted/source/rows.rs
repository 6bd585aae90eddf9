//! Many polynomials of one degree, in one slice.

use std::fmt;

use num_complex::Complex64;

use super::Polynomial;
use super::block::Block;
use crate::error::{Error, ErrorKind, Result};
use crate::limits::{MAX_DEGREE, at_most};
use crate::trusted::number::Number;

/// Polynomials of one degree d, as consecutive rows of d + 1 coefficients in a slice.
///
/// Each coefficient is taken at its exact value. A row with NaN, an infinity or a leading zero is no
/// error: an answer marks it, and goes on.
///
/// ```
/// let rows = encircle::Rows::from_descending(&[1, 0, -2, 1, -3, 2], 2)?; // x² − 2, x² − 3x + 2
/// assert_eq!((rows.len(), rows.degree()), (2, 2));
/// # Ok::<(), encircle::Error>(())
/// ```
pub struct Rows<'a> {
    table: Box<dyn Table + 'a>,
    len: usize,
    degree: usize,
}

/// Hides the type of the numbers, so that all else is compiled once.
trait Table: Send + Sync {
    fn load(&self, row: usize, block: &mut Block, lane: usize);
    fn polynomial(&self, row: usize) -> Result<Polynomial>;
}

struct Slice<'a, T> {
    values: &'a [T],
    degree: usize,
    is_descending: bool,
}

impl<T> Slice<'_, T> {
    #[inline(always)]
    fn coefficient(&self, row: usize, power: usize) -> &T {
        let column = if self.is_descending { self.degree - power } else { power };
        &self.values[row * (self.degree + 1) + column]
    }
}

impl<T: Number + Sync> Table for Slice<'_, T> {
    fn load(&self, row: usize, block: &mut Block, lane: usize) {
        let unknown = Complex64::from(f64::NAN);
        block.set(lane, |power| self.coefficient(row, power).exact_doubles().unwrap_or(unknown));
    }

    fn polynomial(&self, row: usize) -> Result<Polynomial> {
        Polynomial::from_ascending((0..=self.degree).map(|power| self.coefficient(row, power)))
    }
}

impl<'a> Rows<'a> {
    /// Each row starts with its constant.
    ///
    /// Fails unless the slice is a whole number of rows.
    pub fn from_ascending<T: Number + Sync>(coefficients: &'a [T], degree: usize) -> Result<Self> {
        Self::new(Slice { values: coefficients, degree, is_descending: false })
    }

    /// Like [`Self::from_ascending`], where each row starts with its leading coefficient.
    pub fn from_descending<T: Number + Sync>(coefficients: &'a [T], degree: usize) -> Result<Self> {
        Self::new(Slice { values: coefficients, degree, is_descending: true })
    }

    fn new<T: Number + Sync>(slice: Slice<'a, T>) -> Result<Self> {
        let (count, degree) = (slice.values.len(), slice.degree);
        at_most(degree, MAX_DEGREE, format_args!("the degree {degree} is"), "")?;
        if !count.is_multiple_of(degree + 1) {
            return Err(Error::invalid(format!(
                "a row of degree {degree} has a length of {}, which does not divide the slice's {count}",
                degree + 1
            )));
        }
        Ok(Self { table: Box::new(slice), len: count / (degree + 1), degree })
    }

    /// The number of rows.
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there are no rows.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The degree of each row.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// Puts a row in a lane. A coefficient that is no double becomes NaN, which proves nothing.
    pub(in crate::trusted) fn load(&self, row: usize, block: &mut Block, lane: usize) {
        assert_eq!(block.degree(), self.degree);
        self.table.load(row, block, lane);
    }

    /// A row, unless it is no polynomial of the degree.
    pub(in crate::trusted) fn polynomial(&self, row: usize) -> Result<Option<Polynomial>> {
        match self.table.polynomial(row) {
            Err(error) if error.kind() == ErrorKind::Invalid => Ok(None),
            made => made.map(|p| (p.degree() == self.degree as u64).then_some(p)),
        }
    }
}

impl fmt::Debug for Rows<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Rows");
        fields.field("len", &self.len).field("degree", &self.degree).finish_non_exhaustive()
    }
}
