//! The time limit and Ctrl-C.

use std::io::Write;
use std::process::Command;

use crate::{finish, run, start, start_after};

#[test]
fn the_time_limit_stops_a_long_search() {
    let answer = run("roots -p x^200-3x+1 --digits 1000000 --timeout 0.1 --format json").json(3);
    assert_eq!(
        (answer["complete"].as_bool(), answer["stop"].as_str()),
        (Some(false), Some("timeout"))
    );
    assert!(answer["roots"].is_array());
}

#[test]
fn the_time_limit_stops_a_read_that_never_ends() {
    let mut child = start("count - --real --timeout 0.05 --format json");
    let _open = child.stdin.take();
    assert_eq!(finish(child).json(3)["stop"], "timeout");
}

#[test]
fn ctrl_c_stops_a_read_and_a_search() {
    for is_reading in [true, false] {
        let mut child = start("roots - --digits 1000000 --format json");
        let mut input = child.stdin.take();
        // More than a pipe holds: once it is written, the command is reading, and handles signals.
        let text = format!("x^200 - 3x + 1{}", " ".repeat(1 << 21));
        input.as_mut().unwrap().write_all(text.as_bytes()).unwrap();
        let _open = input.filter(|_| is_reading);
        let signal = format!("kill -INT {}", child.id());
        assert!(Command::new("sh").args(["-c", &signal]).status().unwrap().success());
        assert_eq!(finish(child).json(3)["stop"], "cancelled");
    }
}

#[test]
fn an_inherited_ignore_of_ctrl_c_is_respected() {
    let mut child = start_after("trap '' INT", "roots - --format json");
    let mut input = child.stdin.take().unwrap();
    // More than a pipe holds, as above.
    input.write_all(format!("x^2 - 2{}", " ".repeat(1 << 21)).as_bytes()).unwrap();
    let signal = format!("kill -INT {}", child.id());
    assert!(Command::new("sh").args(["-c", &signal]).status().unwrap().success());
    drop(input);
    assert_eq!(finish(child).json(0)["complete"], true);
}
