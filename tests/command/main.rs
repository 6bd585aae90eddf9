//! The command, run as its users run it.

#![cfg(feature = "cli")]

mod answers;
mod certificates;
mod isolate;
mod matrices;
#[cfg(target_os = "linux")]
mod memory;
mod plot;
mod reading;
#[cfg(unix)]
mod stopping;
mod stored;
mod usage;

use std::io::Write;
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};

use serde_json::Value;

/// What one run printed, and its exit status.
#[derive(Debug)]
struct Run {
    status: i32,
    out: String,
    err: String,
}

impl Run {
    /// The JSON answer of a run that had this status.
    #[track_caller]
    fn json(&self, status: i32) -> Value {
        assert_eq!(self.status, status, "{self:?}");
        let answer: Value = serde_json::from_str(&self.out).expect(&self.out);
        assert_eq!(answer["format"], 1);
        answer
    }
}

/// Starts the command. The arguments are split at spaces, so polynomials are written without.
fn start(arguments: &str) -> Child {
    spawn(&mut Command::new(env!("CARGO_BIN_EXE_encircle")), arguments)
}

/// Starts the command in place of a shell that has run `setup`.
#[cfg(unix)]
fn start_after(setup: &str, arguments: &str) -> Child {
    let script = format!(r#"{setup}; exec "$0" "$@""#);
    spawn(Command::new("sh").args(["-c", &script, env!("CARGO_BIN_EXE_encircle")]), arguments)
}

fn spawn(command: &mut Command, arguments: &str) -> Child {
    command.args(arguments.split_whitespace()).current_dir(env!("CARGO_TARGET_TMPDIR"));
    // A test run in the background inherits an ignored SIGINT, which the command would respect.
    #[cfg(unix)]
    // SAFETY: `signal` may be called between fork and exec.
    unsafe {
        std::os::unix::process::CommandExt::pre_exec(command, || {
            libc::signal(libc::SIGINT, libc::SIG_DFL);
            Ok(())
        });
    }
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

fn finish(child: Child) -> Run {
    let output = child.wait_with_output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Run { status: output.status.code().expect("no signal ended the command"), out, err }
}

fn feed(arguments: &str, input: &str) -> Run {
    let mut child = start(arguments);
    // A command that refuses its arguments reads nothing.
    let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    finish(child)
}

fn run(arguments: &str) -> Run {
    feed(arguments, "")
}

/// A file in the folder where the command runs.
fn scratch(name: &str) -> PathBuf {
    PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name)
}
