//! From the text of a matrix to its characteristic polynomial.

use super::{market, square};
use crate::driver::{Budget, Driver};
use crate::error::{Error, ErrorKind, Result};
use crate::format::read::Input;
use crate::trusted::algebra::Matrix;
use crate::trusted::source::Polynomial;

const ADVICE: &str = "for the eigenvalues of a matrix, use `--matrix`";

/// A longer text that is refused is not read again to see whether it is a matrix.
const LONGEST_ADVISED: usize = 1 << 20;

pub(in crate::format::read) fn read(text: &str, budget: &Budget, driver: &Driver) -> Result<Input> {
    let (matrix, warnings) = if market::is_market(text) {
        (market::read(text, budget, driver)?, Vec::new())
    } else {
        let (rows, warnings) = square::read(text, budget)?;
        let size = rows.len();
        let triples = rows.into_iter().enumerate().flat_map(|(row, values)| {
            let values = values.into_iter().enumerate().filter(|(_, value)| !value.is_zero());
            values.map(move |(column, value)| (row, column, value.into_gaussian()))
        });
        (Matrix::new(size, triples, driver)?, warnings)
    };
    let size = matrix.size();
    let summary = Some(format!("degree {size}: det(xI - A) for the {size} by {size} matrix A"));
    let polynomial = Polynomial::from_fraction(matrix.characteristic(driver)?)?;
    Ok(Input { summary, ..Input::new(polynomial, warnings) })
}

/// The banner of Matrix Market is a comment to the other readers, which would take its numbers for
/// a list.
pub(in crate::format::read) fn refuse_market(text: &str) -> Result<()> {
    if market::is_market(text) {
        return Err(Error::syntax(format!("this is a Matrix Market file: {ADVICE}")));
    }
    Ok(())
}

/// The refusal of a text as a polynomial, with advice if the text is a square matrix.
pub(in crate::format::read) fn advised(error: Error, text: &str, budget: &Budget) -> Error {
    let is_matrix = matches!(error.kind(), ErrorKind::Syntax | ErrorKind::Invalid)
        && text.len() <= LONGEST_ADVISED
        && square::read(text, budget).is_ok_and(|(rows, _)| rows.len() > 1);
    if is_matrix { error.continued(ADVICE) } else { error }
}
