//! The rows of a table of signs.

use std::ffi::{c_char, c_int};
use std::mem::MaybeUninit;

use encircle::SignRow;

use crate::answer::Answer;
use crate::input::{entry, required};
use crate::output::{clear, put, put_string};
use crate::status::{Report, Result, Status, guard};

fn row(answer: Option<&Answer>, index: usize) -> Result<&SignRow> {
    match required(answer, "answer")? {
        Answer::Signs(table) => entry(table.rows(), index, "row"),
        _ => Err(Report::invalid("this answer is no table of signs")),
    }
}

/// A closed interval that holds the root of a row, and meets that of no other row. The ends are
/// fractions in lowest terms, such as "-3/2" or "4", which mpq_set_str reads in base 10. If they are
/// equal, they are the root.
#[unsafe(no_mangle)]
pub extern "C" fn encircle_row_interval(
    answer: Option<&Answer>,
    index: usize,
    mut lower: Option<&mut MaybeUninit<*mut c_char>>,
    mut upper: Option<&mut MaybeUninit<*mut c_char>>,
) -> Status {
    guard(|| {
        clear([&mut lower, &mut upper]);
        let row = row(answer, index)?;
        put_string(lower, row.lower());
        put_string(upper, row.upper());
        Ok(())
    })
}

/// The sign of polys[column] at the root of a row, as -1, 0 or 1, and the multiplicity of the root in it.
#[unsafe(no_mangle)]
pub extern "C" fn encircle_row_sign(
    answer: Option<&Answer>,
    index: usize,
    column: usize,
    sign: Option<&mut MaybeUninit<c_int>>,
    multiplicity: Option<&mut MaybeUninit<u64>>,
) -> Status {
    guard(|| {
        let row = row(answer, index)?;
        put(sign, *entry(row.signs(), column, "column")? as c_int);
        put(multiplicity, row.multiplicities()[column]);
        Ok(())
    })
}
