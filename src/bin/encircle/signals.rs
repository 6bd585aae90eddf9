//! Ctrl-C and an alarm clock, with no thread: starting one takes a fifth of a short run.
//!
//! A handler interrupts any code. So it must not allocate or lock, and may call only this module.

pub use system::*;

/// A standard stream with no buffer and no lock.
#[derive(Clone, Copy)]
pub enum Stream {
    Output = 1,
    Error = 2,
}

#[cfg(unix)]
mod system {
    use std::fmt;
    use std::time::Duration;

    use super::Stream;
    use crate::watchdog;

    extern "C" fn handle(signal: libc::c_int) {
        if signal == libc::SIGINT { watchdog::on_interrupt() } else { watchdog::on_alarm() }
    }

    /// Whether the parent chose that Ctrl-C is ignored, as a shell does for a job in the background.
    fn ignores_interrupts() -> bool {
        // SAFETY: all zeros is a valid `sigaction`, and with no new action the call only reads.
        unsafe {
            let mut current: libc::sigaction = std::mem::zeroed();
            libc::sigaction(libc::SIGINT, std::ptr::null(), &mut current);
            current.sa_sigaction == libc::SIG_IGN
        }
    }

    pub fn listen() {
        let interrupt = (!ignores_interrupts()).then_some(libc::SIGINT);
        for signal in interrupt.into_iter().chain([libc::SIGALRM]) {
            // SAFETY: the handlers use only atomics, the clock, and the system calls below.
            unsafe { libc::signal(signal, handle as extern "C" fn(_) as libc::sighandler_t) };
        }
    }

    /// Replaces the alarm with one that rings after `delay`, which is not zero.
    pub fn set_alarm(delay: Duration) {
        let time = |span: Duration| libc::timeval {
            // Some systems refuse a longer time.
            tv_sec: span.as_secs().min(99_999_999) as _,
            tv_usec: span.subsec_micros() as _,
        };
        let timer = libc::itimerval { it_interval: time(Duration::ZERO), it_value: time(delay) };
        // SAFETY: the first pointer is valid, and the second may be null.
        unsafe { libc::setitimer(libc::ITIMER_REAL, &timer, std::ptr::null_mut()) };
    }

    pub fn exit(status: i32) -> ! {
        // SAFETY: it has no precondition. Unlike `process::exit`, it runs no other code.
        unsafe { libc::_exit(status) }
    }

    impl fmt::Write for Stream {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            // SAFETY: the pointer and the length are those of `text`.
            let written = unsafe { libc::write(*self as _, text.as_ptr().cast(), text.len()) };
            if written == text.len() as isize { Ok(()) } else { Err(fmt::Error) }
        }
    }
}

/// The same with threads.
#[cfg(not(unix))]
mod system {
    use std::fmt;
    use std::io::{self, Write};
    use std::sync::atomic::{AtomicU32, Ordering};
    use std::time::Duration;

    pub use std::process::exit;

    use super::Stream;
    use crate::watchdog;

    pub fn listen() {
        let _ = ctrlc::set_handler(watchdog::on_interrupt);
    }

    pub fn set_alarm(delay: Duration) {
        static ALARMS: AtomicU32 = AtomicU32::new(0);
        let number = ALARMS.fetch_add(1, Ordering::SeqCst) + 1;
        let _ = std::thread::Builder::new().spawn(move || {
            std::thread::sleep(delay);
            if ALARMS.load(Ordering::SeqCst) == number {
                watchdog::on_alarm();
            }
        });
    }

    impl fmt::Write for Stream {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            match self {
                Self::Output => io::stdout().write_all(text.as_bytes()),
                Self::Error => io::stderr().write_all(text.as_bytes()),
            }
            .map_err(|_| fmt::Error)
        }
    }
}
