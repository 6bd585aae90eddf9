//! A progress bar on standard error, for long runs on a terminal.

use std::io::IsTerminal;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use encircle::{Options, Progress};
use indicatif::{ProgressBar, ProgressStyle};

/// A run that ends sooner shows no bar.
const DELAY: Duration = Duration::from_millis(500);
const TICK: Duration = Duration::from_millis(100);

struct State {
    bar: Option<ProgressBar>,
    latest: Option<Progress>,
}

static STATE: Mutex<State> = Mutex::new(State { bar: None, latest: None });

static SHOWN: AtomicBool = AtomicBool::new(false);

fn state() -> MutexGuard<'static, State> {
    STATE.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Makes a search with these options show its progress until [`clear`], if anyone can see it.
pub fn show(options: Options) -> Options {
    if !std::io::stderr().is_terminal() {
        return options;
    }
    state().bar = Some(ProgressBar::new(0));
    // Without a thread there is no bar, and the search is none the worse.
    let _ = std::thread::Builder::new().spawn(|| {
        std::thread::sleep(DELAY);
        while draw() {
            std::thread::sleep(TICK);
        }
    });
    options.progress(|progress| {
        // The search never waits for the terminal.
        if let Ok(mut state) = STATE.try_lock() {
            state.latest = Some(progress.clone());
        }
    })
}

/// Returns false once the bar is cleared.
fn draw() -> bool {
    let State { bar: Some(bar), latest } = &*state() else { return false };
    let (stage, done, total) =
        latest.as_ref().map_or(("working", 0, 0), |now| (now.stage, now.done, now.total));
    let template = match (done, total) {
        (0, 0) => "{spinner} {elapsed:>3} {msg}",
        (_, 0) => "{spinner} {elapsed:>3} {msg} {human_pos}",
        _ => "{spinner} {elapsed:>3} {msg} [{bar:30}] {human_pos}/{human_len}",
    };
    if let Ok(style) = ProgressStyle::with_template(template) {
        bar.set_style(style.progress_chars("=> "));
    }
    bar.update(|shown| {
        shown.set_len(total);
        shown.set_pos(done);
    });
    bar.set_message(stage);
    SHOWN.store(true, Ordering::Relaxed);
    bar.tick();
    true
}

/// What wipes the bar, if one was ever drawn. It takes no lock, so a signal handler may ask.
pub fn eraser() -> &'static str {
    if SHOWN.load(Ordering::Relaxed) { "\r\x1b[2K" } else { "" }
}

/// Takes the bar off the screen for good.
pub fn clear() {
    if let Some(bar) = state().bar.take() {
        bar.finish_and_clear();
    }
}
