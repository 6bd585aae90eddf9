//! Roots and discs as JSON objects: our own answers, and lists written by hand.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::cell::{Cursor, Written};
use super::columns::{self, Field};
use super::heading::Role;
use super::literal::not_a_number;
use super::message::{place, quoted};
use super::records::{Record, Subject, counted_pairs_warning, is_multiplicity};
use super::scan::is_digit;
use crate::driver::Budget;
use crate::error::{Error, Result};
use crate::format::schema::FORMAT;

/// The names of a member that lists the entries.
const LISTS: [&str; 4] = ["roots", "discs", "disks", "candidates"];

/// The members, sorted by name, with any that repeat. Values stay as text, so that a number is
/// never rounded to a double.
#[derive(Default)]
struct Object<'a>(Vec<(String, &'a RawValue)>);

impl<'a> Deserialize<'a> for Object<'a> {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self::default())
    }
}

impl<'a> Visitor<'a> for Object<'a> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'a>>(mut self, mut members: A) -> Result<Self, A::Error> {
        while let Some(member) = members.next_entry()? {
            self.0.push(member);
        }
        self.0.sort_by(|a, b| a.0.cmp(&b.0));
        Ok(self)
    }
}

/// What has been learnt of the entries so far.
struct Entries<'a> {
    subject: Subject,
    cursor: Cursor<'a>,
    /// Every entry repeats the same few names.
    roles: BTreeMap<String, Role>,
    /// The members whose numbers were passed over.
    ignored: BTreeSet<String>,
    /// Whether each entry could be `[root, multiplicity]`; `None` before the first.
    are_counted: Option<bool>,
}

/// Whether `text` starts with an object, or with a list of objects.
pub(super) fn is_json(text: &str) -> bool {
    let text = text.trim_start();
    let object = text.strip_prefix('[').unwrap_or(text).trim_start().strip_prefix('{');
    object.is_some_and(|inside| inside.trim_start().starts_with('"'))
}

/// Gives the records to `take`, in order. Returns warnings for what was passed over.
pub(super) fn records(
    text: &str,
    subject: Subject,
    budget: &Budget,
    mut take: impl FnMut(Record) -> Result<()>,
) -> Result<Vec<String>> {
    // Python writes NaN and infinities as bare words. These replacements keep every column.
    let mut text = Cow::from(text);
    for (word, null) in
        [(": NaN", ":null"), (": Infinity", ":     null"), (": -Infinity", ":      null")]
    {
        if text.contains(word) {
            text = text.replace(word, null).into();
        }
    }
    let text = &*text;
    let (roles, ignored) = Default::default();
    let mut all = Entries {
        subject,
        cursor: Cursor::within(text, 0, budget),
        roles,
        ignored,
        are_counted: None,
    };
    for document in serde_json::Deserializer::from_str(text).into_iter::<&RawValue>() {
        let document = document.map_err(|cause| syntax_error("bad JSON", &cause, text))?;
        for entry in
            all.listed(document).map_err(|error| place(text, offset(text, document), error))?
        {
            let at = offset(text, entry);
            let record = all.record(entry).and_then(&mut take);
            record.map_err(|error| place(text, at, error))?;
        }
    }
    let counted = (all.are_counted == Some(true)).then(counted_pairs_warning);
    Ok(all.ignored.iter().map(|name| columns::ignored_warning(name)).chain(counted).collect())
}

/// The error of the parser after `words`, with its column in characters.
pub(super) fn syntax_error(words: &str, error: &serde_json::Error, text: &str) -> Error {
    let message = error.to_string();
    let cause = message.rsplit_once(" at line ").map_or(message.as_str(), |parts| parts.0);
    let line = text.split('\n').nth(error.line().saturating_sub(1)).unwrap_or_default();
    let column = line.char_indices().take_while(|letter| letter.0 < error.column()).count();
    Error::syntax(format!("{words}: {cause}")).at(error.line().max(1), column.max(1))
}

/// Where a value stands in the text from which it is borrowed.
fn offset(text: &str, value: &RawValue) -> usize {
    value.get().as_ptr().addr() - text.as_ptr().addr()
}

fn has_numbers(value: &RawValue) -> bool {
    let text = value.get().trim_start_matches(['"', '(', '-', '+', '.']);
    let is_nested = value.get().starts_with(['[', '{']);
    if is_nested { text.contains(is_digit) } else { text.starts_with(is_digit) }
}

impl Entries<'_> {
    fn listed<'a>(&mut self, document: &'a RawValue) -> Result<Vec<&'a RawValue>> {
        let mut list = document;
        if let Ok(Object(members)) = serde_json::from_str(document.get()) {
            let field =
                |name: &str| members.iter().position(|entry| entry.0.eq_ignore_ascii_case(name));
            let format = field("format").map(|index| members[index].1.get().trim_matches('"'));
            if format.is_some_and(|format| format != FORMAT.to_string()) {
                return Err(Error::syntax(format!("only answers of format {FORMAT} can be read")));
            }
            let Some(used) = LISTS.into_iter().find_map(field) else {
                return Ok(vec![document]);
            };
            list = members[used].1;
            for (_, (name, value)) in members.iter().enumerate().filter(|entry| entry.0 != used) {
                if name.eq_ignore_ascii_case(&members[used].0) {
                    return Err(Error::syntax(format!("{} is given twice", quoted(name))));
                }
                // The other members of an answer describe its discs, and change none.
                if format.is_none() && has_numbers(value) {
                    self.ignored.insert(name.clone());
                }
            }
        }
        serde_json::from_str(list.get()).map_err(|_| Error::syntax("expected a list of roots"))
    }

    /// An object with named fields, a list `[re, im, radius]`, or one number.
    fn record(&mut self, entry: &RawValue) -> Result<Record> {
        let Object(mut members) = serde_json::from_str(entry.get())
            .unwrap_or_else(|_| Object(vec![("value".to_owned(), entry)]));
        columns::check_width(members.len())?;
        members.retain(|member| !matches!(member.1.get(), "true" | "false"));
        let (mut fields, mut values) = (Vec::with_capacity(members.len()), Vec::new());
        for (name, value) in &members {
            let role = self.roles.get(name).copied();
            let role =
                role.unwrap_or_else(|| *self.roles.entry(name.clone()).or_insert(Role::of(name)));
            fields.push(Field { name, role, has_numbers: has_numbers(value) });
            values.push(*value);
        }
        let mut is_counted = false;
        if let Some(index) = fields.iter().position(|field| field.role == Role::Value)
            && let Ok(parts) = serde_json::from_str::<Vec<&RawValue>>(values[index].get())
        {
            let most = if self.subject == Subject::Discs { 3 } else { 2 };
            if !(2..=most).contains(&parts.len()) {
                return Err(Error::syntax(format!("expected a list of {most} numbers")));
            }
            is_counted = most == 2 && fields.len() == 1 && is_multiplicity(parts[1].get());
            let name = fields.remove(index).name;
            values.remove(index);
            for (role, part) in [Role::Re, Role::Im, Role::Radius].into_iter().zip(parts) {
                fields.push(Field { name, role, has_numbers: true });
                values.push(part);
            }
        }
        self.are_counted = Some(is_counted && self.are_counted != Some(false));
        let column = |role| fields.iter().position(|field| field.role == role);
        if column(Role::Re).and(column(Role::Unknown)).is_some() && column(Role::Im).is_none() {
            return Err(Error::syntax("there is no imaginary part, named `im`"));
        }
        self.ignored
            .extend(columns::ignored(self.subject, &fields)?.into_iter().map(str::to_owned));
        Record::new(self.subject, |role| {
            column(role).map(|index| number(values[index], &mut self.cursor)).transpose()
        })
    }
}

fn number(value: &RawValue, cursor: &mut Cursor) -> Result<Written> {
    if value.get() == "null" {
        return Ok(Written::real(None));
    }
    cursor.at = offset(cursor.text, value);
    let end = cursor.at + value.get().len();
    let number = cursor.number()?.filter(|_| cursor.at == end);
    number.ok_or_else(|| not_a_number(value.get().trim_matches('"')))
}
