//! The tokens of expressions and programs.

use super::decode::{GROUP_SEPARATOR, GROUPED_DIGITS};
use super::literal::unsigned_decimal;
use super::message::{place, quoted};
use super::scan::is_digit;
use crate::driver::Budget;
use crate::error::{Error, Result};
use crate::trusted::number::Decimal;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Kind<'a> {
    Number(Decimal),
    Name(&'a str),
    /// An exponent in raised digits.
    Superscript(Decimal),
    /// One of `+ - * / ^ ± √ , ; =` or a bracket, however it was spelled.
    Symbol(char),
    /// One or more ends of lines.
    Newline,
    End,
}

#[derive(Clone, Debug)]
pub(super) struct Token<'a> {
    pub(super) kind: Kind<'a>,
    pub(super) start: usize,
    pub(super) end: usize,
}

/// Spellings of symbols, each before any that it starts with.
const SYMBOLS: [(&str, char); 17] = [
    ("+/-", '±'),
    ("**", '^'),
    (".^", '^'),
    (".*", '*'),
    ("./", '/'),
    ("==", '='),
    (":=", '='),
    (":", ';'),
    ("×", '*'),
    ("·", '*'),
    ("⋅", '*'),
    ("∙", '*'),
    ("•", '*'),
    ("✕", '*'),
    ("∗", '*'),
    ("÷", '/'),
    ("⁄", '/'),
];

/// Modules whose names may stand before a constant, a function or a class.
const MODULES: [&str; 13] = [
    "np",
    "numpy",
    "polynomial",
    "chebyshev",
    "legendre",
    "hermite",
    "hermite_e",
    "laguerre",
    "math",
    "cmath",
    "sp",
    "sympy",
    "Polynomials",
];

pub(super) const RAISED: [char; 12] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹', '⁺', '⁻'];

/// The first token at or after the byte `from`.
pub(super) fn token<'a>(text: &'a str, from: usize, budget: &mut Budget) -> Result<Token<'a>> {
    budget.clock.require()?;
    let (start, newline) = skip_blanks(text, from)?;
    if start == text.len() {
        let end = from + text[from..].find('\n').unwrap_or(0);
        return Ok(Token { kind: Kind::End, start: end, end });
    }
    if let Some(at) = newline {
        return Ok(Token { kind: Kind::Newline, start: at, end: start });
    }
    let (kind, length) = scan(text, start, budget).map_err(|error| place(text, start, error))?;
    Ok(Token { kind, start, end: start + length })
}

/// Where blanks and comments end, and the first end of a line among them.
fn skip_blanks(text: &str, mut at: usize) -> Result<(usize, Option<usize>)> {
    let (bytes, mut newline) = (text.as_bytes(), None);
    let mut starts_line = at == 0;
    loop {
        let is_comment = match bytes[at..] {
            [b'\n', ..] => {
                (starts_line, newline) = (true, newline.or(Some(at)));
                false
            }
            [b' ' | b'\t', ..] => false,
            [b'\\', b'\n', ..] => {
                at += 1;
                false
            }
            [b'(', b'*', ..] => {
                let open = || place(text, at, Error::syntax("this comment is never closed"));
                at += text[at + 2..].find("*)").ok_or_else(open)? + 3;
                false
            }
            // `#1` is a variable in Mathematica, `//` divides in Python, and `%pi` is Maxima's.
            [b'#', b'0'..=b'9' | b'^', ..] if !starts_line => return Ok((at, newline)),
            [b'#', ..] | [b'\\', b'\\', ..] => true,
            [b'/', b'/', b' ', a, b, ..] if a.is_ascii_alphabetic() && b.is_ascii_alphabetic() => {
                true
            }
            [b'/', b'/', ..]
            | [b'`', b'`', b'`', ..]
            | [b'!', ..]
            | [b'%', b' ' | b'%' | b'\n', ..]
                if starts_line =>
            {
                true
            }
            _ => return Ok((at, newline)),
        };
        at += if is_comment { text[at..].find('\n').unwrap_or(text.len() - at) } else { 1 };
    }
}

fn scan<'a>(text: &'a str, start: usize, budget: &mut Budget) -> Result<(Kind<'a>, usize)> {
    let rest = &text[start..];
    let first = rest.chars().next().unwrap_or_default();
    let after = &rest[first.len_utf8()..];
    if let Some((value, length)) = unsigned_decimal(rest, budget)? {
        return Ok((Kind::Number(value), length));
    }
    if first.is_alphabetic() || first == '_' || (first == '%' && after.starts_with(['i', 'p', 'e']))
    {
        let mut from = 0;
        loop {
            let name = name(&rest[from..]);
            from += name.len();
            let is_module = (rest[from..].strip_prefix('.')).is_some_and(|member| {
                member.starts_with(char::is_alphabetic) && MODULES.contains(&name)
            });
            if !is_module {
                return Ok((Kind::Name(name), from));
            }
            from += 1;
        }
    }
    let between_digits = text[..start].ends_with(is_digit) && after.starts_with(is_digit);
    let is_power_of_ten = || {
        after
            .strip_prefix("10")
            .is_some_and(|power| power.starts_with(RAISED) || power.starts_with('^'))
    };
    let cause = match first {
        '·' if between_digits && !is_power_of_ten() => {
            "`·` between digits may be a decimal point or a product: write `.` or `*`"
        }
        '/' if after.starts_with('/') => "`//` divides differently in each tool: write `/`",
        '…' | '.' if first == '…' || after.starts_with('.') => {
            "`...` stands for terms that were left out"
        }
        '∞' => return Ok((Kind::Name("∞"), first.len_utf8())),
        GROUP_SEPARATOR => GROUPED_DIGITS,
        char::REPLACEMENT_CHARACTER => {
            "this character is in an unknown code page: save the file as UTF-8"
        }
        _ if RAISED.contains(&first) => return superscript(rest),
        _ => {
            let spelled = |(name, _): &&(&str, char)| rest.starts_with(name);
            if let Some((name, symbol)) = SYMBOLS.iter().find(spelled) {
                return Ok((Kind::Symbol(*symbol), name.len()));
            }
            if "+-*/^()[]{},;=±√".contains(first) {
                return Ok((Kind::Symbol(first), first.len_utf8()));
            }
            &format!("{} has no meaning here", quoted(&first.escape_debug().to_string()))
        }
    };
    Err(Error::syntax(cause))
}

/// The name that starts with the first character of `text`.
fn name(text: &str) -> &str {
    let is_inside = |c: char| c.is_alphabetic() || matches!(c, '_' | '0'..='9' | '₀'..='₉');
    let mut after = text.chars();
    after.next();
    &text[..text.len() - after.as_str().trim_start_matches(is_inside).len()]
}

fn superscript(rest: &str) -> Result<(Kind<'_>, usize)> {
    let lowered = |c| RAISED.iter().position(|&raised| raised == c).map(|k| b"0123456789+-"[k]);
    let digits: String = rest.chars().map_while(lowered).map(char::from).collect();
    Ok((Kind::Superscript(digits.parse()?), rest.len() - rest.trim_start_matches(RAISED).len()))
}

/// The length of a label at the start of `text`: PARI's `%1 =`, Maxima's `(%o1)` or a notebook's
/// `Out[1]=`.
pub(super) fn prompt_length(text: &str) -> usize {
    let label = |opener: &str| {
        let number = text.trim_start().strip_prefix(opener)?;
        let rest = number.trim_start_matches(is_digit);
        (rest.len() < number.len()).then_some(())?;
        match opener {
            "(%o" => rest.strip_prefix(')'),
            _ => rest.trim_start_matches([']', ' ']).strip_prefix(['=', ':']),
        }
    };
    ["%", "(%o", "Out["].into_iter().find_map(label).map_or(0, |rest| text.len() - rest.len())
}
