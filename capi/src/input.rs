//! Reading the caller's handles, strings and arrays.

use std::ffi::{CStr, c_char};
use std::fmt::Display;

use encircle::rug::Rational;

use crate::status::{Report, Result, Status};

/// A string of UTF-8 that ends with NUL.
#[repr(transparent)]
pub struct Text(*const c_char);

impl Text {
    pub fn is_null(&self) -> bool {
        self.0.is_null()
    }

    pub fn bytes(&self, name: impl Display) -> Result<&[u8]> {
        required((!self.is_null()).then_some(()), name)?;
        // SAFETY: only C makes a `Text`, and the header asks for a string that lasts for the call.
        Ok(unsafe { CStr::from_ptr(self.0) }.to_bytes())
    }

    pub fn read(&self, name: impl Display) -> Result<&str> {
        str::from_utf8(self.bytes(&name)?)
            .map_err(|cause| Report::new(Status::Syntax, cause).about(name))
    }

    /// What `parser` makes of it. An error has the `name` of the argument.
    pub fn parse<T>(
        &self,
        name: impl Display,
        parser: impl FnOnce(&str) -> encircle::Result<T>,
    ) -> Result<T> {
        parser(self.read(&name)?.trim()).map_err(|error| Report::from(error).about(name))
    }

    /// A decimal or a fraction, at its exact value.
    pub fn number(&self, name: impl Display) -> Result<Rational> {
        self.parse(name, encircle::parse_number)
    }
}

/// What a pointer that must not be NULL points to.
pub fn required<T>(pointer: Option<T>, name: impl Display) -> Result<T> {
    pointer.ok_or_else(|| Report::invalid(format_args!("{name} is NULL")))
}

/// The entry at an index that the caller gave.
pub fn entry<'a, T>(entries: &'a [T], index: usize, name: &str) -> Result<&'a T> {
    let length = entries.len();
    entries.get(index).ok_or_else(|| {
        Report::invalid(format_args!(
            "there is no {name} {index}: the index must be below {length}"
        ))
    })
}

/// An array that is not empty.
///
/// # Safety
///
/// Unless it is NULL, `start` points to `length` values that do not change during `'a`.
pub unsafe fn array<'a, T>(start: *const T, length: usize, name: &str) -> Result<&'a [T]> {
    required((!start.is_null()).then_some(()), name)?;
    if length == 0 {
        return Err(Report::invalid(format_args!("{name} has length 0")));
    } else if length > isize::MAX.unsigned_abs() / size_of::<T>() {
        return Err(Report::invalid(format_args!("{name} cannot have length {length}")));
    } else if !start.is_aligned() {
        return Err(Report::invalid(format_args!("{name} is not aligned")));
    }
    // SAFETY: the pointer and the size are checked above, and the caller answers for the values.
    Ok(unsafe { std::slice::from_raw_parts(start, length) })
}
