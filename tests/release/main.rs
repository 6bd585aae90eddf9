//! The answers that the first release stored still open, and still hold.

#![cfg(feature = "cli")]

mod agreement;

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use serde_json::Value;

fn folder() -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("tests/release/format-1")
}

/// A line of `questions.txt`.
struct Question {
    file: &'static str,
    status: i32,
    polynomial: &'static str,
    arguments: Vec<&'static str>,
}

fn questions() -> impl Iterator<Item = Question> {
    let lines = include_str!("format-1/questions.txt").lines();
    lines.filter(|line| !line.starts_with('#')).map(|line| {
        let [file, status, polynomial, arguments] = line.split(" | ").collect::<Vec<_>>()[..]
        else {
            panic!("a question has four fields: {line}");
        };
        let arguments = arguments.split(' ').collect();
        Question { file, status: status.parse().unwrap(), polynomial, arguments }
    })
}

impl Question {
    fn stored(&self) -> Value {
        serde_json::from_slice(&fs::read(folder().join(self.file)).unwrap()).expect(self.file)
    }

    /// The exit status and the answer of a command about this polynomial.
    fn ask(&self, arguments: &[&str]) -> (Option<i32>, Value) {
        let mut command = Command::new(env!("CARGO_BIN_EXE_encircle"));
        command.args(arguments).args(["-p", self.polynomial, "--format", "json"]);
        let output = command.current_dir(folder()).output().unwrap();
        let answer = serde_json::from_slice(&output.stdout).unwrap_or_else(|_| {
            panic!("{}: {}", self.file, String::from_utf8_lossy(&output.stderr))
        });
        (output.status.code(), answer)
    }
}

#[test]
fn every_stored_answer_has_its_question() {
    let names = fs::read_dir(folder()).unwrap().map(|entry| entry.unwrap().file_name());
    let names = names.map(|name| name.into_string().unwrap());
    let mut stored: Vec<_> = names.filter(|name| name.ends_with(".json")).collect();
    let mut asked: Vec<_> = questions().map(|question| question.file).collect();
    stored.sort();
    asked.sort_unstable();
    assert_eq!(stored, asked);
}

#[test]
fn verify_proves_the_stored_roots_and_refinements() {
    for question in questions().filter(|one| matches!(one.arguments[0], "roots" | "refine")) {
        let (status, answer) = question.ask(&["verify", "--answer", question.file]);
        assert!(status == Some(0) && answer["verdict"] == "pass", "{}: {answer}", question.file);
    }
}

#[test]
fn the_same_questions_get_answers_that_agree() {
    for question in questions() {
        let (status, today) = question.ask(&question.arguments);
        assert_eq!(status, Some(question.status), "{}: {today}", question.file);
        agreement::assert_agrees(&question.stored(), &today, question.file);
    }
}
