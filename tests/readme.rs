//! The README's console examples print what it says. Its Rust examples run as doctests.

#![cfg(feature = "cli")]

use std::process::Command;

#[test]
fn console_examples_print_what_the_readme_shows() {
    let pages = concat!(include_str!("../README.md"), include_str!("../docs/matrices.md"));
    let blocks = pages.split("```console\n$ encircle ").skip(1);
    let examples: Vec<_> =
        blocks.map(|block| block.split("```").next().unwrap().split_once('\n').unwrap()).collect();
    assert!(examples.len() >= 3);
    for (line, expected) in examples {
        // Every second piece is in quotes, and so is one argument.
        let pieces = line.split('\'').enumerate();
        let arguments = pieces.flat_map(|(i, piece)| {
            if i % 2 == 1 { vec![piece] } else { piece.split_whitespace().collect() }
        });
        let output = Command::new(env!("CARGO_BIN_EXE_encircle")).args(arguments).output().unwrap();
        assert!(output.status.success(), "{line}");
        assert_eq!(String::from_utf8(output.stdout).unwrap(), expected, "{line}");
    }
}
