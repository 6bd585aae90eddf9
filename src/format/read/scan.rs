//! Digits, names and brackets, as all the readers tell them.

use crate::error::Result;
use crate::limits::{MAX_NESTING, at_most};

pub(super) fn is_digit(c: char) -> bool {
    c.is_ascii_digit()
}

/// Whether `word` is one of `names`, in any case.
pub(super) fn is_among(word: &str, names: &[&str]) -> bool {
    names.iter().any(|name| word.eq_ignore_ascii_case(name))
}

/// The name of a type such as `np.float64`, without its module and its width, and the text after it.
pub(super) fn type_name(text: &str) -> (&str, &str) {
    let rest = text.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '.');
    let name = text[..text.len() - rest.len()].rsplit('.').next().unwrap_or_default();
    (name.trim_end_matches(is_digit), rest)
}

/// What closes `opener`, if that is a bracket.
pub(super) fn closer(opener: char) -> Option<char> {
    match opener {
        '(' => Some(')'),
        '[' => Some(']'),
        '{' => Some('}'),
        _ => None,
    }
}

/// Fails unless one more bracket can follow `open` others.
pub(super) fn check_nesting(open: usize) -> Result<()> {
    at_most(open + 1, MAX_NESTING, "the nesting is", " brackets")
}

/// The depth of brackets before each character, with its offset.
pub(super) fn depths(text: &str) -> impl Iterator<Item = (usize, char, isize)> {
    text.char_indices().scan(0, |depth, (at, c)| {
        let before = *depth;
        *depth += isize::from("([{".contains(c)) - isize::from(")]}".contains(c));
        Some((at, c, before))
    })
}
