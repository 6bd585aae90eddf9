//! No input is known to cause a panic, so the C tests cannot reach this part of the guard.

#[expect(dead_code, reason = "the rest is for the entry points")]
#[path = "../src/status.rs"]
mod status;
#[path = "../src/threads.rs"]
mod threads;

use std::ffi::CStr;

use status::{Status, encircle_message, guard};

fn message() -> String {
    // SAFETY: the message lasts until the next call on this thread.
    unsafe { CStr::from_ptr(encircle_message()) }.to_string_lossy().into_owned()
}

#[test]
fn a_panic_becomes_a_status_with_its_cause() {
    assert_eq!(guard(|| panic!("plain")), Status::Internal);
    assert_eq!(message(), "this is a bug in encircle: plain");
    assert_eq!(guard(|| std::panic::panic_any(String::from("a\0b"))), Status::Internal);
    assert_eq!(message(), "this is a bug in encircle: a\\0b");
    assert_eq!(guard(|| std::panic::panic_any(7)), Status::Internal);
    assert_eq!(message(), "this is a bug in encircle: a panic");
    assert_eq!(guard(|| Ok(())), Status::Ok);
}
