//! From bytes as people save them to plain text.

use std::borrow::Cow;

use super::message::place;
use crate::error::{Error, Result};
use crate::limits::{MAX_INPUT_BYTES, at_most};

/// The text of UTF-8, UTF-16, UTF-32 or a legacy code page, with or without a byte-order mark.
///
/// Lines end in `\n`. Every kind of dash is `-` and every kind of space is ` `. Invisible marks
/// and terminal colours are dropped, and a number that a backslash splits over lines is joined.
pub(crate) fn decode(bytes: &[u8]) -> Result<Cow<'_, str>> {
    check_length(bytes.len() as u64)?;
    let text = characters(bytes)?;
    let is_plain = |byte: &u8| (b' '..=b'~').contains(byte) & (*byte != b'\\') | (*byte == b'\n');
    if text.as_bytes().chunks(64).all(|run| run.iter().fold(true, |all, b| all & is_plain(b))) {
        return Ok(text);
    }
    let text = simplified(&text);
    match text.find('\0') {
        Some(at) => Err(place(&text, at, Error::syntax("this is not text: it holds a zero byte"))),
        None => Ok(Cow::Owned(text)),
    }
}

pub(super) fn check_length(bytes: u64) -> Result<()> {
    at_most(bytes, MAX_INPUT_BYTES as u64, "the input is", " bytes")
}

fn characters(bytes: &[u8]) -> Result<Cow<'_, str>> {
    let zeros = |parity: usize| {
        bytes.iter().take(4096).skip(parity).step_by(2).filter(|&&byte| byte == 0).count()
    };
    let (width, is_big_endian) = match bytes {
        [1..=255, _, 0, 0, ..] => (4, false),
        [0, 0, _, 1..=255, ..] => (4, true),
        [0xff, 0xfe, ..] => (2, false),
        [0xfe, 0xff, ..] => (2, true),
        _ if 8 * zeros(0).max(zeros(1)) > bytes.len().min(4096) => (2, zeros(0) > zeros(1)),
        _ => return Ok(std::str::from_utf8(bytes).map_or_else(|_| legacy(bytes).into(), Cow::from)),
    };
    let units = bytes.chunks_exact(width).map(|unit| {
        let append = |value: u32, byte: &u8| value << 8 | u32::from(*byte);
        if is_big_endian { unit.iter().fold(0, append) } else { unit.iter().rfold(0, append) }
    });
    let text: Option<String> = match width {
        _ if !bytes.len().is_multiple_of(width) => None,
        2 => char::decode_utf16(units.map(|unit| unit as u16)).map(Result::ok).collect(),
        _ => units.map(char::from_u32).collect(),
    };
    let broken = || Error::syntax(format!("this is not text, or it is broken UTF-{}", 8 * width));
    text.map(Cow::Owned).ok_or_else(broken)
}

/// Bytes that are not UTF-8 give the mathematical signs of Windows-1252, and otherwise a character
/// that is refused outside comments and titles. So the code page need not be known.
fn legacy(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(|&byte| match byte {
            0x96 => '-',
            0xa0 | 0xb1..=0xb3 | 0xb7 | 0xd7 => char::from(byte),
            _ => char::REPLACEMENT_CHARACTER,
        }));
    }
    text
}

fn simplified(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    let mut characters = text.trim_end_matches('\u{1a}').chars();
    while let Some(c) = characters.next() {
        let rest = characters.as_str();
        let digits = |text: &str| text.bytes().take(4).take_while(u8::is_ascii_digit).count();
        let follows_digit = |plain: &str| plain.ends_with(|c: char| c.is_ascii_digit() || c == '.');
        match c {
            '\\' if follows_digit(&plain) && rest.starts_with(['\r', '\n']) => {
                let next = rest.trim_start();
                if digits(next) > 0 {
                    characters = next.chars();
                } else {
                    plain.push(c);
                }
            }
            ' '..='~' | '\n' | '\t' => plain.push(c),
            '\r' if rest.starts_with('\n') => {}
            '\r' | '\u{b}' | '\u{c}' | '\u{85}' | '\u{2028}' | '\u{2029}' => plain.push('\n'),
            '\u{1b}' if rest.starts_with('[') => {
                let codes = rest[1..].trim_start_matches(|c: char| c.is_ascii_digit() || c == ';');
                match codes.strip_prefix('m') {
                    Some(after) => characters = after.chars(),
                    None => plain.push(c),
                }
            }
            '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}' => {}
            '\u{2212}' | '\u{2010}'..='\u{2014}' | '\u{fe63}' => plain.push('-'),
            '\u{2018}' | '\u{2019}' => plain.push('\''),
            '\u{201c}' | '\u{201d}' => plain.push('"'),
            '\u{ff01}'..='\u{ff5e}' => plain.push(char::from((c as u32 - 0xfee0) as u8)),
            // A space that groups thousands must not split the number in two.
            _ if c.is_whitespace() && follows_digit(&plain) && digits(rest) == 3 => {
                plain.push(GROUP_SEPARATOR);
            }
            _ if c.is_whitespace() => plain.push(' '),
            _ => plain.push(c),
        }
    }
    plain
}

/// Stands for a typographic space between groups of digits. No reader accepts it in a number.
pub(super) const GROUP_SEPARATOR: char = '\u{2423}';

/// Why a number that holds a [`GROUP_SEPARATOR`] is refused.
pub(super) const GROUPED_DIGITS: &str = "write numbers without spaces between groups of digits";
