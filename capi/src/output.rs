//! Handing values, strings and handles to the caller, and taking them back.

use std::ffi::{CString, c_char};
use std::fmt::Display;
use std::mem::MaybeUninit;
use std::ptr::null_mut;

use crate::input::required;
use crate::status::{Result, Status, c_string, guard};

/// Writes an output, unless the caller does not want it.
pub fn put<T>(out: Option<&mut MaybeUninit<T>>, value: T) {
    if let Some(out) = out {
        out.write(value);
    }
}

/// Writes a string for [`encircle_string_free`], unless the caller does not want it.
pub fn put_string(out: Option<&mut MaybeUninit<*mut c_char>>, text: impl Display) {
    if let Some(out) = out {
        out.write(c_string(&text.to_string()).into_raw());
    }
}

/// Sets strings to NULL, so that the caller may free them after an error too.
pub fn clear<const N: usize>(strings: [&mut Option<&mut MaybeUninit<*mut c_char>>; N]) {
    strings.into_iter().for_each(|out| put(out.as_deref_mut(), null_mut()));
}

/// A call that makes a handle, which is NULL after an error.
pub fn create<T>(
    out: Option<&mut MaybeUninit<*mut T>>,
    make: impl FnOnce() -> Result<T>,
) -> Status {
    create_with_remark(out, || Ok((make()?, Ok(()))))
}

/// [`create`], where a handle may come with a status above `Ok`.
pub fn create_with_remark<T>(
    out: Option<&mut MaybeUninit<*mut T>>,
    make: impl FnOnce() -> Result<(T, Result)>,
) -> Status {
    guard(|| {
        let out = required(out, "out")?.write(null_mut());
        let (value, remark) = make()?;
        *out = Box::into_raw(Box::new(value));
        remark
    })
}

/// A call that frees a handle.
pub fn free<T>(handle: Option<T>) {
    guard(|| {
        drop(handle);
        Ok(())
    });
}

/// Frees a string that was written to a `char **`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn encircle_string_free(string: *mut c_char) {
    // SAFETY: the header asks for an unchanged string from `put_string`, which used `into_raw`.
    free((!string.is_null()).then(|| unsafe { CString::from_raw(string) }));
}
