//! Ends the command after `--timeout` or Ctrl-C, even where the search cannot notice them.
//!
//! A search that is told to stop gets a little time to return what it has proved. One that is
//! stuck in reading, or in a single huge multiplication, is then abandoned with an empty answer.

use std::io::Write;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};
use std::{process, thread};

use encircle::{Cancel, Options, Stop};

use crate::arguments::{FormatName, Question};
use crate::{Status, progress, report};

/// Tools such as `timeout` send their signal twice. One this soon is not a second Ctrl-C.
const ECHO: Duration = Duration::from_millis(200);

#[derive(Default)]
struct Phase {
    /// Known once the input is read.
    degree: Option<u64>,
    printing: bool,
}

pub struct Watchdog {
    question: Arc<Question>,
    start: Instant,
    cancel: Cancel,
    phase: Mutex<Phase>,
}

impl Watchdog {
    /// Starts the clock. Where no thread can be had, Ctrl-C keeps its usual effect.
    pub fn start(question: Arc<Question>) -> Arc<Self> {
        let (start, cancel, phase) = (Instant::now(), Cancel::new(), Mutex::default());
        let watchdog = Arc::new(Self { question, start, cancel, phase });
        if let Some(timeout) = watchdog.question.common().timeout {
            watchdog.spawn(move |watchdog| {
                thread::sleep(timeout);
                thread::sleep(watchdog.patience());
                watchdog.abandon(&Stop::Timeout);
            });
        }
        let (handler, mut first) = (Arc::clone(&watchdog), None::<Instant>);
        let _ = ctrlc::set_handler(move || match first {
            Some(first) if first.elapsed() < ECHO => {}
            Some(_) => handler.interrupt(Duration::ZERO),
            None => {
                first = Some(Instant::now());
                handler.cancel.cancel();
                handler.spawn(|watchdog| watchdog.interrupt(watchdog.patience()));
            }
        });
        watchdog
    }

    /// `options` with Ctrl-C, and the time that is left.
    pub fn limit(&self, options: Options) -> Options {
        match self.question.common().timeout {
            Some(timeout) => options.timeout(timeout.saturating_sub(self.start.elapsed())),
            None => options,
        }
        .cancel(&self.cancel)
    }

    pub fn has_read(&self, degree: u64) {
        self.phase().degree = Some(degree);
    }

    /// Claims the standard streams for the main thread.
    pub fn begin_printing(&self) {
        self.phase().printing = true;
        progress::clear();
    }

    fn phase(&self) -> MutexGuard<'_, Phase> {
        self.phase.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn spawn(self: &Arc<Self>, work: impl FnOnce(&Self) + Send + 'static) {
        let watchdog = Arc::clone(self);
        let _ = thread::Builder::new().spawn(move || work(&watchdog));
    }

    /// The time to wrap up. It grows with what there is to lose, and with the discs to round.
    fn patience(&self) -> Duration {
        let Some(degree) = self.phase().degree else { return Duration::from_millis(500) };
        let rounding = Duration::from_micros(4 * degree.min(1_000_000));
        Duration::from_secs(1) + self.start.elapsed() / 10 + rounding
    }

    /// Unlike the time limit, Ctrl-C also cuts short an answer that is slow to print.
    fn interrupt(&self, patience: Duration) {
        thread::sleep(patience);
        self.abandon(&Stop::Cancelled);
        thread::sleep(patience);
        report("incomplete: the output was cut short");
        process::exit(Status::Undecided as i32);
    }

    /// Ends the process, unless the answer is already being printed.
    fn abandon(&self, stop: &Stop) {
        let phase = self.phase();
        if phase.printing {
            return;
        }
        progress::clear();
        if matches!(self.question.common().format, FormatName::Json) {
            let _ = writeln!(std::io::stdout(), "{}", self.empty_json(phase.degree, stop));
        }
        let task =
            if phase.degree.is_some() { "a step was finished" } else { "the input was read" };
        report(format_args!("incomplete: {stop} before {task}; nothing is proved"));
        process::exit(Status::Undecided as i32);
    }

    /// An answer of the right shape that states nothing.
    fn empty_json(&self, degree: Option<u64>, stop: &Stop) -> String {
        let degree = degree.map_or("null".to_owned(), |degree| degree.to_string());
        let name = if *stop == Stop::Timeout { "timeout" } else { "cancelled" };
        let members = match *self.question {
            Question::Roots(_) | Question::Refine(_) => r#""roots": []"#,
            Question::Count(_) => &format!(r#""inside": 0, "boundary": 0, "undecided": {degree}"#),
            Question::Factor(_) => r#""factors": []"#,
            Question::Check(_) => r#""verdict": "undecided", "candidates": [], "missing": []"#,
            Question::Verify(_) => r#""verdict": "undecided", "disc": null"#,
        };
        let head = format!(r#""format": 1, "degree": {degree}, "complete": false"#);
        format!(r#"{{{head}, "stop": "{name}", "reason": "{stop}", {members}}}"#)
    }
}
