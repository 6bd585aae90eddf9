//! The parts of a message: its place in the text, and a quotation.

use crate::error::Error;

/// `error`, at the line and column of the byte `at`.
pub(super) fn place(text: &str, at: usize, error: Error) -> Error {
    let before = &text.as_bytes()[..at.min(text.len())];
    let line = before.rsplit(|&byte| byte == b'\n').next().unwrap_or_default();
    let column = line.iter().filter(|&&byte| byte & 0xc0 != 0x80).count();
    error.at(line_number(text, at), column + 1)
}

pub(super) fn line_number(text: &str, at: usize) -> usize {
    text.bytes().take(at).filter(|&byte| byte == b'\n').count() + 1
}

/// The start of `text`, in backticks, for a message.
pub(super) fn quoted(text: &str) -> String {
    let shown = text.chars().take(40).map(|c| if c.is_control() { ' ' } else { c });
    let more = if text.chars().nth(40).is_some() { "..." } else { "" };
    format!("`{}{more}`", shown.collect::<String>())
}
