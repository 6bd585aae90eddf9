//! The text around a table: comments, titles, labels and the names of columns.

use super::cell::Cursor;
use super::functions::is_function;
use super::lexer::prompt_length;
use super::literal::is_missing;
use super::scan::{is_among, is_digit};
use super::vocabulary::built_in;

/// What a column, or a key of JSON, holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Re,
    Im,
    /// A whole real or complex number.
    Value,
    Radius,
    Count,
    Power,
    Index,
    /// A modulus or an angle, which must not be taken for a real or imaginary part.
    Polar,
    Unknown,
}

/// A name takes the first role that has one of its words.
const ROLES: [(Role, &[&str]); 10] = [
    (Role::Re, &["re", "real", "realpart"]),
    (Role::Im, &["im", "imag", "imaginary", "imagpart", "imaginarypart"]),
    (Role::Radius, &["radius", "rad", "r", "radii"]),
    (Role::Count, &["count", "multiplicity", "mult"]),
    (Role::Power, &["power", "exponent", "degree"]),
    (Role::Index, &["index", "idx", "id", "no", "i", "k", "n"]),
    (Role::Polar, &["abs", "modulus", "magnitude", "arg", "angle", "phase", "theta"]),
    (Role::Re, &["x"]),
    (Role::Im, &["y"]),
    (
        Role::Value,
        &[
            "root",
            "roots",
            "z",
            "value",
            "centre",
            "center",
            "candidate",
            "coefficient",
            "coefficients",
            "coeff",
            "coef",
        ],
    ),
];

impl Role {
    pub(super) fn of(name: &str) -> Self {
        let words = || name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
        let has = |known: &[&str]| words().any(|word| is_among(word, known));
        match ROLES.iter().find(|entry| has(entry.1)) {
            Some(entry) => entry.0,
            None if words().next().is_none() => Self::Index,
            None => Self::Unknown,
        }
    }
}

/// What may part the fields of a line, apart from spaces.
const DELIMITERS: [char; 3] = [',', ';', '\t'];

/// A line that may name the columns.
#[derive(Debug)]
pub(super) struct Heading {
    pub(super) at: usize,
    pub(super) names: Vec<String>,
    pub(super) roles: Vec<Role>,
    /// Whether commas, semicolons or tabs part the names, as they would not in a mere title.
    pub(super) is_delimited: bool,
}

impl Heading {
    /// `None` for a line that could only be the name of the one column of values.
    pub(super) fn new(at: usize, line: &str) -> Option<Self> {
        let is_delimited = line.contains(DELIMITERS);
        let line = line.trim_end_matches([',', ';', '\t', ' ']);
        let names = fields(line, is_delimited)
            .filter(|name| is_delimited || name.contains(char::is_alphanumeric));
        let names: Vec<String> = names.map(str::to_owned).collect();
        let roles: Vec<Role> = names.iter().map(|name| Role::of(name)).collect();
        let is_no_value = line.len() > 1
            && matches!(roles[..], [Role::Im | Role::Power | Role::Index | Role::Polar]);
        (roles.len() > 1 || is_no_value).then_some(Self { at, names, roles, is_delimited })
    }

    pub(super) fn has(&self, role: Role) -> bool {
        self.roles.contains(&role)
    }

    /// Whether the numbers can be found by name, so that other columns may hold text.
    pub(super) fn names_values(&self) -> bool {
        self.names_both_parts() || self.is_delimited && self.has(Role::Value)
    }

    /// Whether a comment with these names is a header: its columns cannot be `re im` by default.
    pub(super) fn is_binding(&self) -> bool {
        let has = |role| self.has(role);
        let is_known = !has(Role::Unknown) && self.roles.len() > 1;
        self.names_both_parts()
            || is_known && (has(Role::Count) || has(Role::Power) || has(Role::Polar))
    }

    /// Whether `line` is a row under this header, though it may start with text.
    pub(super) fn heads(&self, line: &str) -> bool {
        let is_number = |field: &str| {
            let mut cursor = Cursor::new(field, 0);
            is_missing(field) || !matches!(cursor.number(), Ok(None)) && cursor.rest().is_empty()
        };
        // A column may be named `i` or `im`, so a row is told by its digits.
        let is_entry = |field: &str| is_number(field) && Role::of(field) == Role::Unknown;
        let is_gap =
            |(field, role): (&str, &Role)| field.is_empty() && matches!(role, Role::Re | Role::Im);
        let fields = || fields(line, self.is_delimited);
        self.names_values() && fields().skip(1).any(is_entry)
            || self.names_both_parts() && fields().zip(&self.roles).any(is_gap)
    }

    pub(super) fn names_both_parts(&self) -> bool {
        self.has(Role::Re) && self.has(Role::Im)
    }
}

fn fields(line: &str, is_delimited: bool) -> impl Iterator<Item = &str> {
    let parts = line.split(move |c| if is_delimited { DELIMITERS.contains(&c) } else { c == ' ' });
    parts
        .filter(move |part| is_delimited || !part.is_empty())
        .map(|part| part.trim_matches([' ', '"']))
}

/// Whether a title only names the numbers below it, as `roots` and `ans =` do.
pub(super) fn is_plain_name(title: &str) -> bool {
    let name = title.trim_matches([',', ';', '\t', ' ', '"']);
    let is_word = name.chars().all(char::is_alphabetic);
    is_word && matches!(Role::of(name), Role::Value | Role::Re)
        || label_length(name) == Some(name.len())
        || name == "sep="
        || stated_length(name).is_some()
}

/// The n in Julia's `n-element Vector{…}:`.
pub(super) fn stated_length(title: &str) -> Option<usize> {
    title.split_once("-element ")?.0.parse().ok()
}

/// Whether `line` starts with what a spreadsheet shows for a failed formula, in any language:
/// `#NUM!`, `#DIV/0!`, `#NAME?` or `#N/A`.
fn is_failed_formula(line: &str) -> bool {
    let word = line.split([',', ';', '\t', ' ', '\n']).next().unwrap_or(line);
    let is_shouted = word.contains(char::is_uppercase) && !word.contains(char::is_lowercase);
    word.starts_with('#') && is_shouted && word.ends_with(['!', '?'])
        || ["#N/A", "#NV", "#N/D", "#N/B"].contains(&word)
}

/// A failed formula stands for a number, and `%2 =` starts a result, so neither is a comment.
pub(super) fn is_comment(line: &str) -> bool {
    (line.starts_with(['#', '%', '!']) || line.starts_with("//") || line.starts_with("```"))
        && !is_failed_formula(line)
        && prompt_length(line) == 0
        && !["%i", "%pi", "%e"].iter().any(|name| {
            line.strip_prefix(name).is_some_and(|rest| !rest.starts_with(char::is_alphabetic))
        })
}

/// The first column in MATLAB's `Columns 8 through 14`.
pub(super) fn first_column(line: &str) -> Option<usize> {
    let range = line.strip_prefix("Columns ").or_else(|| line.strip_prefix("Column "))?;
    range.split(|c: char| !c.is_ascii_digit()).next()?.parse().ok()
}

/// Whether a line above the numbers is prose, and not a number or a formula.
pub(super) fn is_title(line: &str) -> bool {
    let is_letter = |c: char| c.is_alphabetic() || c == char::REPLACEMENT_CHARACTER;
    let line = line.trim_start_matches([',', ';', '\t', ' ']);
    if line.trim_start_matches(is_digit).starts_with("-element ") {
        return true;
    }
    let first = line.split(DELIMITERS).next().unwrap_or(line).trim_end();
    let starts_with_number = |text: &str| !matches!(Cursor::new(text, 0).number(), Ok(None));
    let is_entry = |word: &str| is_missing(word) || starts_with_number(word);
    if is_missing(first)
        || first.split_whitespace().all(is_entry) && first.contains(' ')
        || line.contains("([")
    {
        return false;
    }
    let is_number = starts_with_number(line);
    let line = line.trim_start_matches(['"', ',', ';']);
    let (word, rest) = line.split_at(line.find(|c| !is_letter(c)).unwrap_or(line.len()));
    if is_number {
        // The word `I`, or a column named `i` or `im`, and not the imaginary unit.
        let has_word = rest.split(|c| !is_letter(c)).any(|word| word.len() > 1 && !built_in(word));
        return matches!(word.len(), 1 | 2) && has_word;
    }
    // A sign in an unknown code page looks like letters.
    let may_be_sign =
        !word.is_ascii() && rest.starts_with(|c: char| c.is_ascii_digit() || c == '.');
    let is_formula = rest.trim_start().starts_with(['^', '*', '+', '/', '→'])
        || ["==", "->"].iter().any(|rule| rest.trim_start().starts_with(rule))
        || is_function(word) && rest.starts_with(['(', '['])
        || word.len() == 1 && rest.contains(['^', '*', '+', '-', '.']);
    !(word.is_empty() || built_in(word) || may_be_sign || is_formula)
}

/// The length of `roots = `, `Root(3) = ` or `z[2]: ` at the start of `line`.
pub(super) fn label_length(line: &str) -> Option<usize> {
    let rest = line.strip_prefix(char::is_alphabetic)?;
    let rest = rest.trim_start_matches(|c: char| c.is_alphanumeric() || "_()[]".contains(c));
    let rest = rest.trim_start();
    let value = [":=", "=", ":"].iter().find_map(|sign| rest.strip_prefix(sign))?;
    Some(line.len() - value.trim_start().len())
}

/// The position in R's `[12] ` at the start of `line`, and the length of that.
pub(super) fn position(line: &str) -> Option<(usize, usize)> {
    let inside = line.strip_prefix('[')?;
    let rest = inside.trim_start_matches(is_digit);
    let (position, rest) =
        (inside[..inside.len() - rest.len()].parse().ok()?, rest.strip_prefix("] ")?);
    let number = rest.trim_start().trim_start_matches('-');
    number.starts_with(is_digit).then_some((position, line.len() - rest.len()))
}

/// The length of Mathematica's `x ->` or `x ==`, Maxima's `x =` or SymPy's `x:` at the start of
/// `text`.
pub(super) fn rule_length(text: &str) -> Option<usize> {
    let rest = text.strip_prefix(char::is_alphabetic)?.trim_start_matches(char::is_alphanumeric);
    let rest = rest.trim_start_matches(' ');
    let value = ["->", "→", "==", "=", ":"].iter().find_map(|sign| rest.strip_prefix(sign))?;
    Some(text.len() - value.trim_start().len())
}
