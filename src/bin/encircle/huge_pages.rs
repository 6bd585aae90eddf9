//! Tuning glibc's allocator: large buffers go on huge pages, and freed memory is kept.
//!
//! A solve of high degree passes through gigabytes of short-lived buffers. On small pages, faulting
//! them in and returning them takes a fifth of its time and stalls every thread.

const HUGE_PAGE: usize = 2 << 20;

/// Asks for huge pages under a new allocation.
#[inline]
pub fn advise(start: *mut u8, size: usize) {
    if size >= 2 * HUGE_PAGE {
        let skipped = start.align_offset(HUGE_PAGE);
        let length = (size - skipped) / HUGE_PAGE * HUGE_PAGE;
        // SAFETY: the range lies inside the allocation, and the advice changes none of its bytes.
        unsafe { libc::madvise(start.wrapping_add(skipped).cast(), length, libc::MADV_HUGEPAGE) };
    }
}

/// Has the allocator keep freed memory for the next buffer, instead of returning it to the kernel.
pub fn retain_freed() {
    // SAFETY: these calls only set tuning parameters.
    unsafe {
        libc::mallopt(libc::M_MMAP_THRESHOLD, 32 << 20);
        libc::mallopt(libc::M_TRIM_THRESHOLD, 256 << 20);
        libc::mallopt(libc::M_TOP_PAD, 4 << 20);
    }
}
