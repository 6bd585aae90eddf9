//! How a call ends: its status and its message, even after a panic.

use std::any::Any;
use std::cell::RefCell;
use std::ffi::{CString, c_char};
use std::fmt::Display;
use std::panic::{AssertUnwindSafe, catch_unwind};

use encircle::ErrorKind;

use crate::threads;

/// How a call ended. A negative status is an error. With any other, the outputs are written, and a
/// new handle must be freed. Later versions may add values.
#[repr(C)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// Done. An answer is complete.
    Ok = 0,
    /// The polynomial is read, but something was assumed or ignored. The message has a line for each.
    Warning = 1,
    /// The search stopped early. What the answer does state is proved.
    Incomplete = 2,
    /// A given disc is proved to hold no root, or not the stated number. The answer may also be
    /// incomplete.
    Refuted = 3,
    /// Text that cannot be read.
    Syntax = -1,
    /// Any other bad input, such as NULL, NaN, an index out of range or the zero polynomial.
    Invalid = -2,
    /// Input past a stated limit, or a result past the range of doubles.
    Limit = -3,
    /// The job cannot fit in the memory that the process may take.
    Memory = -4,
    /// A file cannot be read.
    Io = -5,
    /// A step with no partial result, such as reading, was cancelled or met a limit of the options.
    Stopped = -6,
    /// A bug in encircle.
    Internal = -7,
}

/// Any status but `Ok`, with its message.
pub struct Report {
    status: Status,
    message: String,
}

pub type Result<T = ()> = std::result::Result<T, Report>;

impl Report {
    pub fn new(status: Status, message: impl Display) -> Self {
        Self { status, message: message.to_string() }
    }

    pub fn invalid(message: impl Display) -> Self {
        Self::new(Status::Invalid, message)
    }

    /// Names the argument that is at fault.
    pub fn about(self, name: impl Display) -> Self {
        Self::new(self.status, format_args!("{name}: {}", self.message))
    }

    fn of_panic(payload: &(dyn Any + Send)) -> Self {
        let formatted = payload.downcast_ref::<String>().map(String::as_str);
        let cause = formatted.or_else(|| payload.downcast_ref().copied()).unwrap_or("a panic");
        Self::new(Status::Internal, format_args!("this is a bug in encircle: {cause}"))
    }
}

impl From<encircle::Error> for Report {
    fn from(error: encircle::Error) -> Self {
        let status = match error.kind() {
            ErrorKind::Syntax => Status::Syntax,
            ErrorKind::Limit => Status::Limit,
            ErrorKind::Memory => Status::Memory,
            ErrorKind::Io => Status::Io,
            ErrorKind::Stopped | ErrorKind::Undecided => Status::Stopped,
            _ => Status::Invalid,
        };
        Self::new(status, error)
    }
}

thread_local! {
    static MESSAGE: RefCell<CString> = RefCell::default();
}

/// The text, with any NUL in it spelt out.
pub fn c_string(text: &str) -> CString {
    CString::new(text.replace('\0', "\\0")).unwrap_or_default()
}

/// Runs one call in the default floating-point mode, and keeps its message.
///
/// A panic leaves no handle half changed: only the options are ever changed, by one assignment.
pub fn guard(call: impl FnOnce() -> Result) -> Status {
    let call = AssertUnwindSafe(|| {
        threads::enter();
        encircle::with_default_float_mode(call)
    });
    let report = match catch_unwind(call) {
        Ok(Ok(())) => return Status::Ok,
        Ok(Err(report)) => report,
        Err(payload) => Report::of_panic(&*payload),
    };
    // A thread that is ending has no place for the message.
    let _ = MESSAGE.try_with(|message| message.replace(c_string(&report.message)));
    report.status
}

/// The message of the last call on this thread whose status was not OK, or "". It lasts until the
/// next such call, or the end of the thread. Do not free it.
#[unsafe(no_mangle)]
pub extern "C" fn encircle_message() -> *const c_char {
    MESSAGE.try_with(|message| message.borrow().as_ptr()).unwrap_or(c"".as_ptr())
}
