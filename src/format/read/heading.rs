//! The text around a table: comments, titles, labels and the names of columns.

use super::cell::Cursor;
use super::expression::built_in;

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
        let has = |known: &[&str]| words().any(|w| known.iter().any(|k| w.eq_ignore_ascii_case(k)));
        match ROLES.iter().find(|entry| has(entry.1)) {
            Some(entry) => entry.0,
            None if words().next().is_none() => Self::Index,
            None => Self::Unknown,
        }
    }
}

/// A line that may name the columns.
#[derive(Debug)]
pub(super) struct Heading {
    pub(super) at: usize,
    pub(super) roles: Vec<Role>,
    /// Whether commas, semicolons or tabs part the names, as they would not in a mere title.
    pub(super) is_delimited: bool,
}

impl Heading {
    /// `None` for a line that could only be the name of the one column of values.
    pub(super) fn new(at: usize, line: &str) -> Option<Self> {
        const DELIMITERS: [char; 3] = [',', ';', '\t'];
        let is_delimited = line.contains(DELIMITERS);
        let line = line.trim_end_matches([',', ';', '\t', ' ']);
        let roles: Vec<Role> = if is_delimited {
            line.split(DELIMITERS).map(Role::of).collect()
        } else {
            line.split_whitespace()
                .filter(|name| name.contains(char::is_alphanumeric))
                .map(Role::of)
                .collect()
        };
        let is_no_value = line.len() > 1
            && matches!(roles[..], [Role::Im | Role::Power | Role::Index | Role::Polar]);
        (roles.len() > 1 || is_no_value).then_some(Self { at, roles, is_delimited })
    }

    pub(super) fn column(&self, role: Role) -> Option<usize> {
        self.roles.iter().position(|&other| other == role)
    }

    /// Whether the numbers can be found by name, so that other columns may hold text.
    pub(super) fn names_values(&self) -> bool {
        self.names_both_parts() || self.is_delimited && self.column(Role::Value).is_some()
    }

    pub(super) fn names_both_parts(&self) -> bool {
        self.column(Role::Re).is_some() && self.column(Role::Im).is_some()
    }
}

/// A spreadsheet's `#NUM!` stands for a number, and so is no comment.
pub(super) fn is_comment(line: &str) -> bool {
    let faults = ["#NUM!", "#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NULL!"];
    (line.starts_with(['#', '%', '!']) || line.starts_with("//") || line.starts_with("```"))
        && !faults.iter().any(|fault| line.starts_with(fault))
        && !["%i", "%pi", "%e"].iter().any(|name| {
            line.strip_prefix(name).is_some_and(|rest| !rest.starts_with(char::is_alphabetic))
        })
}

/// MATLAB's `Columns 1 through 7`.
pub(super) fn is_column_range(line: &str) -> bool {
    let range = line.strip_prefix("Columns ").or_else(|| line.strip_prefix("Column "));
    range.is_some_and(|range| range.starts_with(|c: char| c.is_ascii_digit()))
}

/// Whether a line above the numbers is prose, and not a number or a formula.
pub(super) fn is_title(line: &str) -> bool {
    let is_letter = |c: char| c.is_alphabetic() || c == char::REPLACEMENT_CHARACTER;
    let line = line.trim_start_matches([',', ';', '\t', ' ']);
    if line.trim_start_matches(|c: char| c.is_ascii_digit()).starts_with("-element ") {
        return true;
    }
    let is_number = !matches!(Cursor::new(line, 0).number(), Ok(None));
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
    let is_formula = rest.trim_start().starts_with(['^', '*', '+', '/'])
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

/// The length of R's `[12] ` at the start of `line`.
pub(super) fn position_length(line: &str) -> Option<usize> {
    let rest = line.strip_prefix('[')?.strip_prefix(|c: char| c.is_ascii_digit())?;
    let rest = rest.trim_start_matches(|c: char| c.is_ascii_digit()).strip_prefix("] ")?;
    let number = rest.trim_start().trim_start_matches('-');
    number.starts_with(|c: char| c.is_ascii_digit()).then_some(line.len() - rest.len())
}

/// The length of Mathematica's `x ->` or `x ==` at the start of `text`.
pub(super) fn rule_length(text: &str) -> Option<usize> {
    let rest = text.strip_prefix(char::is_alphabetic)?.trim_start_matches(char::is_alphanumeric);
    let rest = rest.trim_start_matches(' ');
    let value = ["->", "→", "=="].iter().find_map(|sign| rest.strip_prefix(sign))?;
    Some(text.len() - value.len())
}
