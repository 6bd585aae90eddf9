//! Roots and discs as JSON objects: our own answers, and lists written by hand.

use std::borrow::Cow;
use std::collections::BTreeMap;

use serde_json::value::RawValue;

use super::cell::{Cursor, Written};
use super::decode::place;
use super::heading::Role;
use super::literal::not_a_number;
use super::records::{Record, Subject};
use crate::error::{Error, Result};

/// Values stay as text, so that a number is never rounded to a double.
type Object<'a> = BTreeMap<String, &'a RawValue>;

/// Whether `text` starts with an object, or with a list of objects.
pub(super) fn is_json(text: &str) -> bool {
    let text = text.trim_start();
    let object = text.strip_prefix('[').unwrap_or(text).trim_start().strip_prefix('{');
    object.is_some_and(|inside| inside.trim_start().starts_with('"'))
}

pub(super) fn records(
    text: &str,
    subject: Subject,
    mut take: impl FnMut(Record) -> Result<()>,
) -> Result<()> {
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
    // Every entry repeats the same few names.
    let mut roles = BTreeMap::new();
    let mut cursor = Cursor::new(text, 0);
    for document in serde_json::Deserializer::from_str(text).into_iter::<&RawValue>() {
        let document = document.map_err(|cause| {
            let message = cause.to_string();
            let message = message.split(" at line ").next().unwrap_or_default();
            Error::syntax(format!("bad JSON: {message}")).at(cause.line(), cause.column().max(1))
        })?;
        for entry in
            entries(document).map_err(|error| place(text, offset(text, document), error))?
        {
            let at = offset(text, entry);
            let record = record(entry, subject, &mut roles, &mut cursor).and_then(&mut take);
            record.map_err(|error| place(text, at, error))?;
        }
    }
    Ok(())
}

/// Where a value stands in the text from which it is borrowed.
fn offset(text: &str, value: &RawValue) -> usize {
    value.get().as_ptr().addr() - text.as_ptr().addr()
}

fn entries(document: &RawValue) -> Result<Vec<&RawValue>> {
    let mut list = document;
    if let Ok(object) = serde_json::from_str::<Object>(document.get()) {
        let field = |name: &str| object.iter().find(|entry| entry.0.eq_ignore_ascii_case(name));
        if field("format").is_some_and(|format| format.1.get().trim_matches('"') != "1") {
            return Err(Error::syntax("only answers of format 1 can be read"));
        }
        match ["roots", "discs", "disks", "candidates"].into_iter().find_map(field) {
            Some((_, value)) => list = value,
            None => return Ok(vec![document]),
        }
    }
    serde_json::from_str(list.get()).map_err(|_| Error::syntax("expected a list of roots"))
}

/// An object with named fields, a list `[re, im, radius]`, or one number.
fn record(
    entry: &RawValue,
    subject: Subject,
    roles: &mut BTreeMap<String, Role>,
    cursor: &mut Cursor,
) -> Result<Record> {
    let mut role = |name| *roles.entry(name).or_insert_with_key(|name| Role::of(name));
    let mut fields: Vec<(Role, &RawValue)> = match serde_json::from_str::<Object>(entry.get()) {
        Ok(object) => object.into_iter().map(|(name, value)| (role(name), value)).collect(),
        Err(_) => vec![(Role::Value, entry)],
    };
    fields.retain(|field| !matches!(field.1.get(), "true" | "false"));
    if let Some(&(_, value)) = fields.iter().find(|field| field.0 == Role::Value)
        && let Ok(parts) = serde_json::from_str::<Vec<&RawValue>>(value.get())
    {
        let most = if subject == Subject::Discs { 3 } else { 2 };
        if !(2..=most).contains(&parts.len()) {
            return Err(Error::syntax(format!("expected a list of {most} numbers")));
        }
        fields.extend([Role::Re, Role::Im, Role::Radius].into_iter().zip(parts));
    }
    let has = |role| fields.iter().any(|field| field.0 == role);
    if has(Role::Re) && !has(Role::Im) && has(Role::Unknown) {
        return Err(Error::syntax("there is no imaginary part, named `im`"));
    }
    Record::new(subject, |role| {
        let field = fields.iter().find(|field| field.0 == role);
        field.map(|field| number(field.1, cursor)).transpose()
    })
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
