//! The `encircle` command: a thin shell around the library. `docs/command.md` is its manual.

mod arguments;
#[cfg(all(target_os = "linux", target_env = "gnu"))]
mod huge_pages;
mod input;
mod memory;
mod progress;
mod regions;
mod session;
mod signals;
mod watchdog;

use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use arguments::Command;

/// The exit status.
#[derive(Clone, Copy)]
enum Status {
    Proved = 0,
    Refuted = 1,
    Refused = 2,
    Undecided = 3,
}

/// Why the command was refused.
type Failure = Box<dyn std::error::Error>;

fn main() -> ExitCode {
    memory::prepare();
    let outcome = match Command::parse() {
        Command::Ask(question) => session::answer(Box::leak(question)),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Command::command(), "encircle", &mut script);
            printed(io::stdout().write_all(&script)).map(|()| Status::Proved)
        }
    };
    let status = outcome.unwrap_or_else(|failure| {
        report(format_args!("error: {failure}"));
        Status::Refused
    });
    ExitCode::from(status as u8)
}

/// Writes a line to standard error, which may be closed.
fn report(message: impl Display) {
    let _ = io::stderr().write_all(format!("{message}\n").as_bytes());
}

/// A reader that has closed the pipe has all that it wants.
fn printed(result: io::Result<()>) -> Result<(), Failure> {
    match result {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(format!("cannot write the answer: {error}").into())
        }
        _ => Ok(()),
    }
}
