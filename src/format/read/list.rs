//! Bare lists of coefficients, and Ccluster's `.ccl` files.

use std::collections::HashSet;

use super::lexer::{Kind, prompt_length};
use super::literal::{Real, checked_degree, integer};
use super::message::place;
use super::program::Parser;
use super::records::{Record, Subject};
use super::script::{Binary, Op};
use super::summary::{Ends, summary};
use super::table::{Layout, Table};
use super::{Input, Order, heading};
use crate::driver::Budget;
use crate::error::{Error, Result};
use crate::limits::MAX_DEGREE;
use crate::trusted::algebra::Fractions;
use crate::trusted::source::Polynomial;

const MAY_BE_LENGTH: &str = "the first number may be a length, as FLINT prints it and a .ccl file \
                             holds it: if so, name the file .ccl or leave that number out";

fn missing_order() -> Error {
    Error::invalid(
        "a bare list of coefficients needs an order: \
         `--order ascending` (the constant first) or `--order descending`",
    )
}

/// Whether the first number counts the others.
fn starts_with_length(table: &Table) -> bool {
    let length = table.cells.first().and_then(|cell| integer(table.text(cell)));
    table.layout == Layout::Lines && length.is_some_and(|length| length == table.cells.len() - 1)
}

/// Whether text that has no file name is set out just as Ccluster writes it.
pub(super) fn looks_like_ccl(table: &Table) -> bool {
    starts_with_length(table)
        && table.cells.len() > 3
        && table.titles.is_empty()
        && table.rows[0].cells.len() == 1
        && table.cells.last().is_some_and(|cell| cell.holds(|number| !number.re.is_zero()))
}

/// The length, and then the coefficients from the constant up.
pub(super) fn ccl(mut table: Table) -> Result<Input> {
    let Some(first) = table.cells.first() else {
        return Err(Error::syntax("the file holds no coefficients"));
    };
    let (at, found) = (first.span.start, table.cells.len() - 1);
    let length = integer(table.text(first)).filter(|length| length.is_positive());
    let length = length.ok_or_else(|| table.fault(at, "a .ccl file starts with its length"))?;
    checked_degree(&(length.clone() - 1)).map_err(|error| place(table.cursor.text, at, error))?;
    if length != found {
        return Err(
            table.fault(at, format!("the length is {length}, but {found} coefficients follow"))
        );
    }
    table.layout = Layout::List;
    collect(&table, |index| index.checked_sub(1).map(Ok))
}

pub(super) fn bare(table: &Table, order: Option<Order>) -> Result<Input> {
    let may_be_ccl = starts_with_length(table)
        && table.cells.len() > 2
        && table.titles.is_empty()
        && table.rows.iter().all(|row| !row.has_commas);
    let mut input = ordered(table, order)
        .map_err(|error| if may_be_ccl { error.continued(MAY_BE_LENGTH) } else { error })?;
    input.warnings.extend(may_be_ccl.then(|| MAY_BE_LENGTH.to_owned()));
    Ok(input)
}

fn ordered(table: &Table, order: Option<Order>) -> Result<Input> {
    let (mut count, has_powers) = (0, std::cell::Cell::new(true));
    if order == Some(Order::Descending) {
        table.records(Subject::Coefficients, |_| {
            count += 1;
            Ok(())
        })?;
    }
    let mut input = collect(table, |index| {
        has_powers.set(false);
        Some(match order {
            Some(Order::Ascending) => Ok(index),
            Some(Order::Descending) => Ok(count - 1 - index),
            None => Err(missing_order()),
        })
    })?;
    if has_powers.get() {
        input.ignore_order(order, "the table states the power of each coefficient");
    } else if let [cell] = &table.cells[..] {
        if cell.holds(|number| number.is_loose) {
            return Err(
                table.fault(cell.span.start, "this may be one number or two: part them by commas")
            );
        }
        input
            .warnings
            .push("the list has only one entry, so the polynomial is a constant".to_owned());
    }
    Ok(input)
}

/// The polynomial whose k-th record has the power `power(k)`, unless it states its own.
fn collect(table: &Table, power: impl Fn(usize) -> Option<Result<usize>>) -> Result<Input> {
    let (mut coefficients, mut stated, mut index) = (Fractions::default(), HashSet::new(), 0);
    let mut ends = Ends::default();
    let warnings = table.records(Subject::Coefficients, |record: Record| {
        index += 1;
        let Some(power) = record.power.map(Ok).or_else(|| power(index - 1)).transpose()? else {
            return Ok(());
        };
        if !record.value.is_finite {
            return Err(Error::invalid("this coefficient is NaN or infinite"));
        }
        if record.power.is_some() && !stated.insert(power) {
            return Err(Error::invalid(format!("the power {power} is given twice")));
        }
        if power > MAX_DEGREE {
            checked_degree(&power.into())?;
        }
        ends.see(power, &record.value);
        coefficients.push(power, [record.value.re, record.value.im].map(Real::into_fraction));
        Ok(())
    })?;
    let polynomial =
        Polynomial::from_fraction(coefficients.cleared(Some(&table.cursor.budget.clock))?)?;
    Ok(Input { summary: ends.summary(), ..Input::new(polynomial, warnings) })
}

/// A list such as `[1, sqrt(2), [3 +/- 0.1]]`; `None` if the text does not start as one.
pub(super) fn symbolic(text: &str, order: Option<Order>, budget: &Budget) -> Option<Result<Input>> {
    let start = text[prompt_length(text)..].trim_start();
    let start = text.len() - start.len() + heading::label_length(start).unwrap_or(0);
    let mut parser = Parser::new(text, start, budget).ok()?;
    parser.is_finished().ok()?;
    let opener = parser.advance().ok()?;
    let closer = match opener.kind {
        Kind::Symbol('[') => ']',
        Kind::Symbol('{') => '}',
        _ => return None,
    };
    (parser.script.is_list, parser.is_in_arguments) = (true, true);
    parser.expression(None).ok()?;
    (parser.next.kind == Kind::Symbol(',')).then(|| rest_of_list(parser, opener.end, closer, order))
}

/// Reads on from the end of the first entry, which began at the byte `start`.
fn rest_of_list(
    mut parser: Parser,
    mut start: usize,
    closer: char,
    order: Option<Order>,
) -> Result<Input> {
    // For each entry, the operation that gives its power, and its text.
    let mut powers = Vec::new();
    loop {
        let at = parser.next.start;
        powers.push((parser.script.ops.len(), parser.script.text[start..at].trim()));
        parser.emit(Op::Integer(0), at);
        parser.emit(Op::Binary(Binary::Term), at);
        if powers.len() > 1 {
            parser.emit(Op::Binary(Binary::Add), at);
        }
        parser.skip_newline()?;
        match parser.next.kind {
            Kind::Symbol(',') => start = parser.advance()?.end,
            Kind::Symbol(symbol) if symbol == closer => break,
            _ => return Err(parser.expected(&format!("`,` or `{closer}`"))),
        }
        parser.expression(None)?;
    }
    parser.advance()?;
    if !parser.is_finished()? {
        return Err(parser.expected("nothing after the list"));
    }
    if order.ok_or_else(missing_order)? == Order::Descending {
        powers.reverse();
    }
    for (power, &(index, _)) in (0..).zip(&powers) {
        parser.script.ops[index].0 = Op::Integer(power);
    }
    let mut input = parser.script.run(parser.budget)?;
    let is_nonzero = |entry: &(usize, &str)| !entry.1.chars().all(|c| "0.+-".contains(c));
    let degree = input.polynomial.degree() as usize;
    let terms: Vec<_> =
        (0..=degree).zip(powers.iter().map(|entry| entry.1)).filter(is_nonzero).collect();
    input.summary = terms.last().map(|&high| summary(high, terms[0], terms.len() > 2));
    Ok(input)
}

/// Adds to a syntax error how to write a column of constants, if the text is one.
pub(super) fn advised(error: Error, text: &str, order: Option<Order>, budget: &Budget) -> Error {
    const LONGEST: usize = 1 << 16;
    let is_column = || {
        let list = format!("[{}]", Vec::from_iter(text.trim().lines()).join(", "));
        text.trim().lines().nth(1).is_some()
            && symbolic(&list, order, budget).is_some_and(|read| read.is_ok())
    };
    let is_suspect = order.is_some() && text.len() <= LONGEST && text.contains('(');
    match is_suspect && error.kind() == crate::ErrorKind::Syntax && is_column() {
        true => {
            error.continued("a list with constants needs brackets and commas, as in `[sqrt(2), 2]`")
        }
        false => error,
    }
}
