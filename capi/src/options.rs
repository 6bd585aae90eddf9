//! The goal and the limits of a call.

use std::mem::MaybeUninit;
use std::time::Duration;

use encircle::Reader;

use crate::input::required;
use crate::output::{create, free};
use crate::status::{Report, Result, Status, guard};
use crate::threads::is_forked;

/// The goal and the limits of a call. A value past its limit is refused by the question that uses it.
#[derive(Clone, Default)]
pub struct Options {
    search: encircle::Options,
    reader: Reader,
}

/// A flag that stops calls from another thread.
pub struct Cancel(encircle::Cancel);

/// The options of a search, from a pointer that may be NULL.
pub fn search(options: Option<&Options>) -> encircle::Options {
    let search = options.map(|options| options.search.clone()).unwrap_or_default();
    if is_forked() { search.threads(1) } else { search }
}

/// The reader with those limits.
pub fn reader(options: Option<&Options>) -> Reader {
    options.map(|options| options.reader.clone()).unwrap_or_default()
}

fn change(
    options: Option<&mut Options>,
    changed: impl FnOnce(Options) -> Result<Options>,
) -> Status {
    guard(|| {
        let options = required(options, "options")?;
        *options = changed(options.clone())?;
        Ok(())
    })
}

/// The defaults: 16 digits, on all cores, with no limit on time.
#[unsafe(no_mangle)]
pub extern "C" fn encircle_options_new(out: Option<&mut MaybeUninit<*mut Options>>) -> Status {
    create(out, || Ok(Options::default()))
}

/// Asks for radius <= 10^-digits * |centre| in every disc.
#[unsafe(no_mangle)]
pub extern "C" fn encircle_options_set_digits(
    options: Option<&mut Options>,
    digits: u32,
) -> Status {
    change(options, |old| Ok(Options { search: old.search.digits(digits), ..old }))
}

/// Uses this many threads, or all cores for 0. The answer does not depend on it.
#[unsafe(no_mangle)]
pub extern "C" fn encircle_options_set_threads(
    options: Option<&mut Options>,
    threads: u32,
) -> Status {
    change(options, |old| Ok(Options { search: old.search.threads(threads as usize), ..old }))
}

/// Stops any step that needs a higher working precision than this, which is at least 53.
#[unsafe(no_mangle)]
pub extern "C" fn encircle_options_set_max_bits(
    options: Option<&mut Options>,
    bits: u32,
) -> Status {
    change(options, |old| Ok(Options { search: old.search.max_bits(bits), ..old }))
}

/// Gives each call this long. INFINITY means no limit.
#[unsafe(no_mangle)]
pub extern "C" fn encircle_options_set_timeout(
    options: Option<&mut Options>,
    seconds: f64,
) -> Status {
    change(options, |Options { search, reader }| {
        let timeout = match seconds {
            0.0.. => Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX),
            _ => return Err(Report::invalid("the timeout must be 0 or more seconds")),
        };
        Ok(Options { search: search.timeout(timeout), reader: reader.timeout(timeout) })
    })
}

/// Stops each call once `cancel` is triggered. This replaces any earlier flag.
#[unsafe(no_mangle)]
pub extern "C" fn encircle_options_set_cancel(
    options: Option<&mut Options>,
    cancel: Option<&Cancel>,
) -> Status {
    change(options, |Options { search, reader }| {
        let Cancel(flag) = required(cancel, "cancel")?;
        Ok(Options { search: search.cancel(flag), reader: reader.cancel(flag) })
    })
}

/// Frees options.
#[unsafe(no_mangle)]
pub extern "C" fn encircle_options_free(options: Option<Box<Options>>) {
    free(options);
}

/// A flag that is not yet triggered.
#[unsafe(no_mangle)]
pub extern "C" fn encircle_cancel_new(out: Option<&mut MaybeUninit<*mut Cancel>>) -> Status {
    create(out, || Ok(Cancel(encircle::Cancel::new())))
}

/// Stops every call that has this flag, now and later. Given a flag, it is safe in a signal handler.
#[unsafe(no_mangle)]
pub extern "C" fn encircle_cancel_trigger(cancel: Option<&Cancel>) -> Status {
    // One atomic store cannot panic, and the guard's thread-local storage may allocate.
    let Some(Cancel(flag)) = cancel else { return guard(|| required(None, "cancel")) };
    flag.cancel();
    Status::Ok
}

/// Frees a flag. Options that have it stay valid.
#[unsafe(no_mangle)]
pub extern "C" fn encircle_cancel_free(cancel: Option<Box<Cancel>>) {
    free(cancel);
}
