//! The allocators of Rust and of GMP, which end the command with a message when memory runs out.
//!
//! The library refuses a job whose estimate does not fit. This catches what an estimate misses.

use std::alloc::{GlobalAlloc, Layout, System};
use std::ffi::c_void;
use std::fmt::Write;
use std::sync::atomic::{AtomicBool, Ordering};

#[cfg(all(target_os = "linux", target_env = "gnu"))]
use crate::huge_pages::{advise, retain_freed};
use crate::signals::{self, Stream};
use crate::{Status, progress};

struct Allocator;

#[global_allocator]
static ALLOCATOR: Allocator = Allocator;

/// It allocates nothing. Of several threads that get here, the first one speaks.
#[cold]
fn run_out(size: usize) -> ! {
    static REPORTED: AtomicBool = AtomicBool::new(false);
    while REPORTED.swap(true, Ordering::SeqCst) {
        std::thread::yield_now();
    }
    let erase = progress::eraser();
    let _ = writeln!(Stream::Error, "{erase}error: out of memory: {size} more bytes were refused");
    signals::exit(Status::Refused as i32)
}

#[inline]
fn granted<T>(start: *mut T, size: usize) -> *mut T {
    if start.is_null() && size > 0 { run_out(size) } else { start }
}

#[inline]
fn buffer(start: *mut u8, size: usize) -> *mut u8 {
    let start = granted(start, size);
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    advise(start, size);
    start
}

// SAFETY: every call goes to the system allocator with the caller's own arguments.
unsafe impl GlobalAlloc for Allocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        buffer(unsafe { System.alloc(layout) }, layout.size())
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        buffer(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    unsafe fn realloc(&self, start: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        buffer(unsafe { System.realloc(start, layout, size) }, size)
    }

    unsafe fn dealloc(&self, start: *mut u8, layout: Layout) {
        unsafe { System.dealloc(start, layout) }
    }
}

extern "C" fn allocate_limbs(size: usize) -> *mut c_void {
    // SAFETY: the call has no precondition.
    granted(unsafe { libc::malloc(size) }, size)
}

unsafe extern "C" fn reallocate_limbs(start: *mut c_void, _: usize, size: usize) -> *mut c_void {
    // SAFETY: GMP passes a block that came from `malloc` or `realloc`.
    granted(unsafe { libc::realloc(start, size) }, size)
}

/// Sets up the allocators, before any other thread runs.
pub fn prepare() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    retain_freed();
    // SAFETY: GMP's own functions call `malloc`, `realloc` and `free` too, so the blocks agree.
    unsafe {
        gmp_mpfr_sys::gmp::set_memory_functions(Some(allocate_limbs), Some(reallocate_limbs), None);
    }
}
