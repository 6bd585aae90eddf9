//! Bare lists of coefficients, and Ccluster's `.ccl` files.

use std::collections::HashSet;

use super::coefficients::{Coefficients, checked_degree};
use super::decode::{line_number, place, quoted};
use super::lexer::Kind;
use super::literal::integer;
use super::program::{Parser, prompt_length};
use super::records::{Record, Subject};
use super::script::{Binary, Op};
use super::table::{Cell, Layout, Table};
use super::{Input, Order, heading};
use crate::error::{Error, Result};
use crate::limits::MAX_DEGREE;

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
    let is_nonzero = |cell: &Cell| cell.number.as_ref().is_some_and(|n| !n.re.is_zero());
    starts_with_length(table)
        && table.cells.len() > 3
        && table.titles.is_empty()
        && table.rows[0].cells.len() == 1
        && table.cells.last().is_some_and(is_nonzero)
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
    let mut count = 0;
    if order == Some(Order::Descending) {
        table.records(Subject::Coefficients, |_| {
            count += 1;
            Ok(())
        })?;
    }
    collect(table, |index| {
        Some(match order {
            Some(Order::Ascending) => Ok(index),
            Some(Order::Descending) => Ok(count - 1 - index),
            None => Err(missing_order()),
        })
    })
}

/// The polynomial whose k-th record has the power `power(k)`, unless it states its own.
fn collect(table: &Table, power: impl Fn(usize) -> Option<Result<usize>>) -> Result<Input> {
    let (mut coefficients, mut stated, mut index) = (Coefficients::default(), HashSet::new(), 0);
    table.records(Subject::Coefficients, |record: Record| {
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
        coefficients.push(power, record.value.re.into(), record.value.im.into());
        Ok(())
    })?;
    let has_digits = |title: &&(usize, &str)| title.1.contains(|c: char| c.is_ascii_digit());
    let warnings = table.titles.iter().filter(has_digits).map(|&(at, title)| {
        format!(
            "line {} is skipped as a title: {}",
            line_number(table.cursor.text, at),
            quoted(title)
        )
    });
    Ok(Input { polynomial: coefficients.finish()?, warnings: warnings.collect() })
}

/// A list such as `[1, sqrt(2), [3 +/- 0.1]]`; `None` if the text does not start as one.
pub(super) fn symbolic(text: &str, order: Option<Order>) -> Option<Result<Input>> {
    let start = text[prompt_length(text)..].trim_start();
    let start = text.len() - start.len() + heading::label_length(start).unwrap_or(0);
    let mut parser = Parser::new(text, start).ok()?;
    parser.is_finished().ok()?;
    let closer = match parser.advance().ok()?.kind {
        Kind::Symbol('[') => ']',
        Kind::Symbol('{') => '}',
        _ => return None,
    };
    parser.script.is_list = true;
    parser.expression(None).ok()?;
    (parser.next.kind == Kind::Symbol(',')).then(|| rest_of_list(parser, closer, order))
}

fn rest_of_list(mut parser: Parser, closer: char, order: Option<Order>) -> Result<Input> {
    let mut powers = Vec::new();
    loop {
        let at = parser.next.start;
        powers.push(parser.script.ops.len());
        parser.emit(Op::Integer(0), at);
        parser.emit(Op::Binary(Binary::Term), at);
        if powers.len() > 1 {
            parser.emit(Op::Binary(Binary::Add), at);
        }
        if parser.next.kind == Kind::Newline {
            parser.advance()?;
        }
        match parser.next.kind {
            Kind::Symbol(',') => drop(parser.advance()?),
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
    for (power, index) in (0..).zip(powers) {
        parser.script.ops[index].0 = Op::Integer(power);
    }
    parser.script.run(parser.budget)
}
