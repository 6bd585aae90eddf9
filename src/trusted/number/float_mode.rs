//! The processor's floating-point mode.
//!
//! Every error bound assumes IEEE 754's default: rounding to nearest, gradual underflow and no
//! traps. The mode belongs to a thread, and any code in the process can change it: merely loading a
//! library that was built with `-ffast-math` does. So each public function that computes in doubles
//! sets the default, and gives the caller's mode back.

use std::cell::Cell;
use std::hint::black_box;
use std::marker::PhantomData;
use std::sync::MutexGuard;

use register::{DEFAULT, Word};

/// MXCSR. The x87 unit has a mode of its own, but no double is computed there.
#[cfg(target_arch = "x86_64")]
mod register {
    use std::arch::asm;

    pub type Word = u32;

    /// Every exception masked, rounding to nearest, and no flushing to zero.
    pub const DEFAULT: Word = 0x1f80;
    /// These record the exceptions so far, and change no result.
    pub const FLAGS: Word = 0x3f;

    #[inline]
    pub fn read() -> Word {
        let mut word = 0;
        // SAFETY: the instruction writes the four bytes of `word`.
        unsafe { asm!("stmxcsr [{}]", in(reg) &raw mut word, options(nostack, preserves_flags)) };
        word
    }

    #[inline]
    pub fn write(word: Word) {
        // SAFETY: `word` is the default or came from `read`, so it sets no reserved bit.
        unsafe { asm!("ldmxcsr [{}]", in(reg) &raw const word, options(nostack)) };
    }
}

/// FPCR.
#[cfg(target_arch = "aarch64")]
mod register {
    use std::arch::asm;

    pub type Word = u64;

    /// No trap enabled, rounding to nearest, and no flushing to zero.
    pub const DEFAULT: Word = 0;
    /// The exceptions so far are recorded in another register.
    pub const FLAGS: Word = 0;

    #[inline]
    pub fn read() -> Word {
        let word;
        // SAFETY: the instruction only reads a register that every program may read.
        unsafe { asm!("mrs {}, fpcr", out(reg) word, options(nostack, preserves_flags)) };
        word
    }

    #[inline]
    pub fn write(word: Word) {
        // SAFETY: `word` is the default or came from `read`, so it sets no reserved bit.
        unsafe { asm!("msr fpcr, {}", in(reg) word, options(nostack, preserves_flags)) };
    }
}

/// Any other processor is trusted to be in the default mode.
#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
mod register {
    pub type Word = u32;

    pub const DEFAULT: Word = 0;
    pub const FLAGS: Word = 0;

    pub fn read() -> Word {
        DEFAULT
    }

    pub fn write(_: Word) {}
}

thread_local! {
    /// The mode that the caller had on this thread, while the default stands in for it.
    static CALLERS: Cell<Word> = const { Cell::new(DEFAULT) };
}

#[inline]
fn differ(a: Word, b: Word) -> bool {
    (a ^ b) & !register::FLAGS != 0
}

/// Holds this thread in one mode. Dropping it restores the mode before, whatever was set meanwhile.
///
/// Guards must be dropped in reverse order, as local variables are.
#[must_use]
pub(crate) struct FloatMode {
    before: Word,
    /// What [`CALLERS`] held, if this guard changed it.
    outer: Option<Word>,
    /// It may be shared, but must be dropped on its own thread.
    thread: PhantomData<MutexGuard<'static, ()>>,
}

impl FloatMode {
    /// Sets the default mode.
    ///
    /// The compiler may move arithmetic on local values across this call, so a function that does
    /// such arithmetic itself uses [`with_default_float_mode`].
    #[inline]
    pub(crate) fn set_default() -> Self {
        let before = register::read();
        let outer = differ(before, DEFAULT).then(|| {
            register::write(DEFAULT);
            CALLERS.replace(before)
        });
        Self { before, outer, thread: PhantomData }
    }

    /// Sets the caller's mode again, for a wait in which this thread may run the caller's own jobs,
    /// or start threads that inherit the mode.
    pub(crate) fn set_callers() -> Self {
        let (before, callers) = (register::read(), CALLERS.replace(DEFAULT));
        if differ(before, callers) {
            register::write(callers);
        }
        Self { before, outer: Some(callers), thread: PhantomData }
    }
}

impl Drop for FloatMode {
    #[inline]
    fn drop(&mut self) {
        if let Some(outer) = self.outer {
            CALLERS.set(outer);
        }
        if differ(register::read(), self.before) {
            register::write(self.before);
        }
    }
}

/// Runs `work` in the default floating-point mode, and then restores this thread's mode, even if
/// `work` changes it or panics.
///
/// Every function of this crate protects itself. This one is for a [`BlackBox`](crate::BlackBox)
/// that calls foreign code between its own operations, which must all run in the default mode.
///
/// ```
/// let least = encircle::with_default_float_mode(|| f64::MIN_POSITIVE * f64::EPSILON);
/// assert_eq!(least.to_bits(), 1);
/// ```
#[inline]
pub fn with_default_float_mode<T>(work: impl FnOnce() -> T) -> T {
    let _mode = FloatMode::set_default();
    // The inputs are hidden until the mode is set, and the result is needed before it is restored.
    black_box(black_box(work)())
}
