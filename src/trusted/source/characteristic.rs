//! The characteristic polynomial of a matrix.

use super::Polynomial;
use crate::driver::{Clock, Driver};
use crate::error::{Error, Result};
use crate::limits::MAX_MATRIX_SIZE;
use crate::trusted::algebra::{Matrix, check_size, not_square};
use crate::trusted::number::Number;

impl Polynomial {
    /// det(xI − A) for the square matrix A with these rows. Its roots are the eigenvalues.
    ///
    /// Each entry is taken at its exact value, and the polynomial is exact. It fails on NaN, on
    /// infinity and on a matrix that is ragged, not square or past a limit. A [`Reader`](crate::Reader)
    /// also takes text and sparse matrices, and can be stopped.
    ///
    /// ```
    /// use encircle::{HalfPlane, Options, Polynomial, Region};
    /// let p = Polynomial::characteristic([[0.0, 1.0], [-2.0, -0.5]])?;
    /// let stable = encircle::count(&p, &Region::half_plane(HalfPlane::Left), &Options::new())?;
    /// assert_eq!(stable.inside, 2);
    /// # Ok::<(), encircle::Error>(())
    /// ```
    pub fn characteristic(
        rows: impl IntoIterator<Item = impl IntoIterator<Item = impl Number>>,
    ) -> Result<Self> {
        let mut kept: Vec<Vec<_>> = Vec::new();
        for (index, row) in rows.into_iter().enumerate() {
            kept.push(row.into_iter().take(MAX_MATRIX_SIZE + 1).collect());
            let (length, width) = (kept[index].len(), kept[0].len());
            check_size(length.max(index + 1))?;
            if length != width {
                return Err(Error::invalid(format!(
                    "the matrix is ragged: the row at index {index} has the length {length}, \
                     and the first has {width}"
                )));
            }
        }
        let size = kept.len();
        if let Some(first) = kept.first().filter(|first| first.len() != size) {
            return Err(not_square(size, first.len()));
        }
        let triples = kept.into_iter().enumerate().flat_map(|(row, values)| {
            values.into_iter().enumerate().map(move |(column, value)| (row, column, value))
        });
        let driver = Driver::plain(Clock::default());
        Self::from_fraction(Matrix::new(size, triples, &driver)?.characteristic(&driver)?)
    }
}
