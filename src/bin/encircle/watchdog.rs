//! Ends the command after `--timeout` or Ctrl-C, even where the search cannot notice them.
//!
//! A search that is told to stop gets a little time to return what it has proved. One that is
//! stuck in reading, or in a single huge multiplication, is then abandoned with an empty answer.
//! That happens in a signal handler, so nothing here allocates or locks once the clock runs.

use std::fmt::{self, Display, Write};
use std::sync::OnceLock;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicBool, AtomicU64};
use std::time::{Duration, Instant};

use encircle::{Cancel, Format, Options, Stop};

use crate::arguments::{Question, Roots};
use crate::signals::{self, Stream};
use crate::{Status, progress};

/// Tools such as `timeout` send their signal twice. One within this many milliseconds is no
/// second Ctrl-C.
const ECHO: u64 = 200;

/// Stands for a number that is not yet known.
const UNKNOWN: u64 = u64::MAX;

static WATCHDOG: OnceLock<Watchdog> = OnceLock::new();

pub struct Watchdog {
    question: &'static Question,
    /// The JSON of the cluster radius, since a handler cannot allocate its digits.
    cluster_radius: String,
    start: Instant,
    cancel: Cancel,
    degree: AtomicU64,
    /// Milliseconds from the start to the first Ctrl-C.
    interrupted: AtomicU64,
    /// Whoever sets this prints the answer: the main thread, or a handler that abandons it.
    streams_taken: AtomicBool,
    printing_is_overdue: AtomicBool,
}

impl Watchdog {
    /// Starts the clock.
    pub fn start(question: &'static Question) -> &'static Self {
        let watchdog = WATCHDOG.get_or_init(|| Self {
            question,
            start: Instant::now(),
            cluster_radius: match question {
                Question::Roots(Roots { cluster_radius: Some(radius), .. }) => {
                    format!("\"{radius}\"")
                }
                _ => "null".into(),
            },
            cancel: Cancel::new(),
            degree: UNKNOWN.into(),
            interrupted: UNKNOWN.into(),
            streams_taken: false.into(),
            printing_is_overdue: false.into(),
        });
        signals::listen();
        watchdog.watch_the_time();
        watchdog
    }

    /// `options` with Ctrl-C, and the time that is left.
    pub fn limit(&self, options: Options) -> Options {
        let options = options.cancel(&self.cancel);
        match self.time_left() {
            Some(time) => options.timeout(time),
            None => options,
        }
    }

    pub fn has_read(&self, degree: u64) {
        self.degree.store(degree, SeqCst);
        self.watch_the_time();
    }

    /// Claims the standard streams for the main thread, which does so once.
    pub fn begin_printing(&self) {
        if self.streams_taken.swap(true, SeqCst) {
            // A handler in another thread is ending the process.
            loop {
                std::thread::park();
            }
        }
        progress::clear();
    }

    fn time_left(&self) -> Option<Duration> {
        Some(self.question.common().timeout?.saturating_sub(self.start.elapsed()))
    }

    fn watch_the_time(&self) {
        if let Some(time) = self.time_left().filter(|_| !self.cancel.is_cancelled()) {
            signals::set_alarm(time.saturating_add(time / 10).saturating_add(self.patience()));
        }
    }

    /// The time to wrap up. It grows with what there is to lose, and with the discs to round.
    fn patience(&self) -> Duration {
        match self.degree.load(SeqCst) {
            UNKNOWN => Duration::from_millis(500),
            degree => {
                let rounding = Duration::from_micros(4 * degree.min(1_000_000));
                Duration::from_secs(1) + self.start.elapsed() / 10 + rounding
            }
        }
    }

    /// Ends the process, unless the answer is already being printed.
    fn abandon(&self) {
        if self.streams_taken.swap(true, SeqCst) {
            return;
        }
        let stop = if self.cancel.is_cancelled() { &Stop::Cancelled } else { &Stop::Timeout };
        let degree = self.degree.load(SeqCst);
        let task = if degree == UNKNOWN { "the input was read" } else { "a step was finished" };
        let erase = progress::eraser();
        let _ = writeln!(Stream::Error, "{erase}incomplete: {stop} before {task}");
        if self.question.common().format == Format::Json {
            let _ = self.print_empty_json(if degree == UNKNOWN { &"null" } else { &degree }, stop);
        }
        signals::exit(Status::Undecided as i32)
    }

    /// An answer of the right shape that states nothing.
    fn print_empty_json(&self, degree: &dyn Display, stop: &Stop) -> fmt::Result {
        let name = if *stop == Stop::Timeout { "timeout" } else { "cancelled" };
        let out = &mut Stream::Output;
        write!(out, r#"{{"format": 1, "degree": {degree}, "complete": false, "#)?;
        write!(out, r#""stop": "{name}", "reason": "{stop}", "#)?;
        if matches!(self.question, Question::Roots(_) | Question::Refine(_)) {
            write!(out, r#""cluster_radius": {}, "#, self.cluster_radius)?;
        }
        match self.question {
            Question::Roots(_) | Question::Isolate(_) => write!(out, r#""roots": []"#),
            Question::Refine(_) => write!(out, r#""roots": [], "counts": [], "refuted": []"#),
            Question::Count(_) => {
                write!(out, r#""inside": 0, "boundary": 0, "undecided": {degree}"#)
            }
            Question::Factor(_) => write!(out, r#""factors": []"#),
            Question::Check(_) => {
                write!(out, r#""verdict": "undecided", "candidates": [], "missing": []"#)
            }
            Question::Verify(_) => {
                write!(out, r#""verdict": "undecided", "disc": null, "unchecked": []"#)
            }
        }?;
        writeln!(out, "}}")
    }
}

/// Unlike the time limit, Ctrl-C also ends an answer that is slow to print.
fn cut_short() -> ! {
    let _ = writeln!(Stream::Error, "\nincomplete: the output was cut short");
    signals::exit(Status::Undecided as i32)
}

pub fn on_interrupt() {
    let Some(watchdog) = WATCHDOG.get() else { return };
    let now = watchdog.start.elapsed().as_millis() as u64;
    watchdog.cancel.cancel();
    match watchdog.interrupted.fetch_min(now, SeqCst) {
        UNKNOWN => signals::set_alarm(watchdog.patience()),
        first if now > first + ECHO => {
            watchdog.abandon();
            cut_short();
        }
        _ => {}
    }
}

pub fn on_alarm() {
    let Some(watchdog) = WATCHDOG.get() else { return };
    watchdog.abandon();
    if watchdog.cancel.is_cancelled() {
        if watchdog.printing_is_overdue.swap(true, SeqCst) {
            cut_short();
        }
        signals::set_alarm(watchdog.patience());
    }
}
