//! Expressions, by operator precedence. The stack is on the heap, so no nesting can overflow it.

use super::functions::function;
use super::lexer::{Kind, token};
use super::literal::{is_non_finite, not_a_number, small_integer};
use super::message::{line_number, place, quoted};
use super::program::Parser;
use super::scan::{closer, is_digit};
use super::script::{Binary, Name, Op};
use super::vocabulary::{GOLDEN_RATIO, Role, called, constant};
use crate::error::Result;
use crate::format::schema::ALGEBRAIC;
use crate::trusted::ball::elementary::Function;
use crate::trusted::number::Decimal;
use crate::trusted::source::series::Basis;

/// How tightly an operator binds.
fn precedence(op: Op) -> u8 {
    match op {
        Op::Binary(Binary::Interval | Binary::Disc | Binary::Ratio) => 1,
        Op::Binary(Binary::Add | Binary::Subtract) => 2,
        Op::Negate => 4,
        Op::Binary(Binary::Power) => 5,
        Op::Call(_) => 6,
        _ => 3,
    }
}

struct Bracket {
    closer: char,
    role: Role,
    at: usize,
    /// How many operators were waiting, and how many imaginary units were read, before it.
    waiting: usize,
    units: usize,
}

/// Operators and brackets whose right side is still being read.
#[derive(Default)]
struct Pending {
    operators: Vec<(Op, usize)>,
    brackets: Vec<Bracket>,
    units: usize,
}

impl<'a> Parser<'a> {
    /// Reads an expression, up to the first token that cannot continue it. `target` is the name
    /// that it is assigned to, if the last line of the program could follow it.
    pub(super) fn expression(&mut self, target: Option<&str>) -> Result<()> {
        let mut pending = Pending::default();
        loop {
            let name = self.operand(&mut pending)?;
            if !self.operator(&mut pending, name, target)? {
                break;
            }
        }
        if let Some(bracket) = pending.brackets.last() {
            return Err(match self.next.kind {
                Kind::End => self.fault(bracket.at, "this bracket is never closed"),
                _ => self.expected(&format!("`{}`", bracket.closer)),
            });
        }
        self.reduce(&mut pending, 0);
        Ok(())
    }

    /// Emits the waiting operators that bind at least as tightly as `least`, and tells whether a
    /// division was among them.
    fn reduce(&mut self, pending: &mut Pending, least: u8) -> bool {
        let floor = pending.brackets.last().map_or(0, |bracket| bracket.waiting);
        let mut has_divided = false;
        while pending.operators.len() > floor
            && let Some((op, at)) = pending.operators.pop_if(|top| precedence(top.0) >= least)
        {
            has_divided |= op == Op::Binary(Binary::Divide);
            self.emit(op, at);
        }
        has_divided
    }

    fn number(&mut self, value: Decimal, at: usize) {
        let op =
            small_integer(&value).map_or(Op::Number(self.script.numbers.len() as u32), Op::Integer);
        if matches!(op, Op::Number(_)) {
            self.script.numbers.push(value);
        }
        self.emit(op, at);
    }

    fn open(&mut self, pending: &mut Pending, role: Role) -> Result<()> {
        self.check_nesting(pending.brackets.len())?;
        let closer = if let Kind::Symbol(opener) = self.next.kind { closer(opener) } else { None };
        let closer =
            closer.ok_or_else(|| self.expected("a bracket after the name of a function"))?;
        let (at, waiting, units) = (self.advance()?.start, pending.operators.len(), pending.units);
        pending.brackets.push(Bracket { closer, role, at, waiting, units });
        Ok(())
    }

    /// Reads signs and opening brackets, and then a number or a name. Gives a user's name.
    fn operand(&mut self, pending: &mut Pending) -> Result<Option<&'a str>> {
        loop {
            let (at, text) = (self.next.start, self.script.text);
            match self.next.kind {
                Kind::Newline | Kind::Symbol('+') => {}
                Kind::Symbol('-') => pending.operators.push((Op::Negate, at)),
                Kind::Symbol('√') => pending.operators.push((Op::Call(Function::Sqrt), at)),
                Kind::Symbol('(' | '[' | '{') => {
                    self.open(pending, Role::Group)?;
                    continue;
                }
                Kind::Symbol('±') if text[..at].trim_end().ends_with('[') => {
                    self.emit(Op::Integer(0), at);
                    return Ok(None);
                }
                Kind::Number(ref value) => {
                    self.number(value.clone(), at);
                    let written = &text[at..self.advance()?.end];
                    for (letter, seen) in ['e', 'E'].iter().zip(&mut self.script.exponent_letters) {
                        *seen = seen.or(written.contains(*letter).then_some(at));
                    }
                    return Ok(None);
                }
                Kind::Name(name) if is_non_finite(name) => {
                    return Err(place(text, at, not_a_number(name)));
                }
                Kind::Name("GoldenRatio") if !self.is_set("GoldenRatio") => {
                    GOLDEN_RATIO.into_iter().for_each(|op| self.emit(op, at));
                    return self.advance().map(|_| None);
                }
                Kind::Name(name) => {
                    self.advance()?;
                    if name == ALGEBRAIC
                        && self.next.kind == Kind::Symbol('(')
                        && self.has_arguments()
                    {
                        return self.algebraic(at).map(|()| None);
                    }
                    if let Some(basis) = self.series_class(name) {
                        return self.series(name, basis, at).map(|()| None);
                    }
                    if let Some(role) = self.role(name) {
                        self.open(pending, role)?;
                        continue;
                    }
                    let is_julia = name == "im" && text[..at].ends_with(is_digit);
                    let Some(op) = constant(name).or(is_julia.then_some(Op::ImaginaryUnit)) else {
                        self.load(name, at);
                        return Ok(Some(name));
                    };
                    pending.units += usize::from(op == Op::ImaginaryUnit);
                    self.emit(op, at);
                    return Ok(None);
                }
                _ => return Err(self.expected("a number, a name or a bracket")),
            }
            self.advance()?;
        }
    }

    /// What the name that was just read does to the bracket after it, if it is a function.
    fn role(&self, name: &str) -> Option<Role> {
        if let Some(function) = function(name) {
            return Some(Role::Call(Op::Call(function)));
        }
        let is_called = matches!(self.next.kind, Kind::Symbol('(' | '['));
        // In `T_1(T_1 - 3)`, the name is the variable.
        is_called
            .then(|| called(name))?
            .filter(|_| !self.is_set(name) && self.lookahead().next() != Some(Kind::Name(name)))
    }

    /// The basis of the class that was just read, if a list of coefficients follows.
    fn series_class(&self, name: &str) -> Option<Basis> {
        let is_called = self.next.kind == Kind::Symbol('(') && !self.is_in_series;
        is_called.then(|| Basis::of_class(name))?.filter(|_| {
            self.lookahead().find(|kind| *kind != Kind::Newline) == Some(Kind::Symbol('['))
        })
    }

    /// Reads closing brackets and superscripts, and then an operator, if one follows.
    fn operator(
        &mut self,
        pending: &mut Pending,
        mut name: Option<&str>,
        target: Option<&str>,
    ) -> Result<bool> {
        let binary = loop {
            let (at, text, bracket) = (self.next.start, self.script.text, pending.brackets.last());
            let role = bracket.map(|open| open.role);
            let follows_digit = text[..at].ends_with(is_digit);
            match self.next.kind {
                Kind::Symbol(sign @ ('+' | '-')) => {
                    if bracket.is_none() && (self.script.is_list || self.is_in_series) {
                        self.check_sign();
                    }
                    break if sign == '+' { Binary::Add } else { Binary::Subtract };
                }
                Kind::Symbol('*') => break Binary::Multiply,
                Kind::Symbol('/') => break Binary::Divide,
                Kind::Symbol('^') => break Binary::Power,
                Kind::Symbol('±') => match bracket {
                    Some(bracket) if bracket.units < pending.units => break Binary::Disc,
                    Some(_) => break Binary::Interval,
                    None => return Err(self.fault(at, "write an uncertain number as `[m +/- r]`")),
                },
                Kind::Superscript(ref exponent) => {
                    self.number(exponent.clone(), at);
                    self.emit(Op::Binary(Binary::Power), at);
                }
                Kind::Symbol(',') if role == Some(Role::Poly) => {
                    self.skip_generators()?;
                    continue;
                }
                Kind::Symbol(',') if role == Some(Role::Ratio) => {
                    if let Some(open) = pending.brackets.last_mut() {
                        open.role = Role::Group;
                    }
                    break Binary::Ratio;
                }
                Kind::Symbol(',') if self.is_in_arguments && bracket.is_none() => return Ok(false),
                Kind::Symbol(',') if matches!(role, Some(Role::Call(_))) => {
                    let cause = "a function takes one argument, and a number has no decimal comma";
                    return Err(self.fault(at, cause));
                }
                Kind::Symbol(',')
                    if bracket.is_some_and(|open| open.closer == ']')
                        && pending.brackets.iter().any(|open| open.role == Role::Poly) =>
                {
                    return Err(self.fault(at, "give a list of coefficients alone, with its order"));
                }
                Kind::Symbol(',') if follows_digit && text[at + 1..].starts_with(is_digit) => {
                    return Err(self.fault(at, "write a decimal point, not a decimal comma"));
                }
                Kind::Symbol(closer) if bracket.is_some_and(|open| open.closer == closer) => {
                    self.reduce(pending, 0);
                    if let Some(Bracket { role: Role::Call(op), at, .. }) = pending.brackets.pop() {
                        self.emit(op, at);
                    }
                }
                Kind::Newline if bracket.is_some() => {}
                Kind::Newline if self.line_continues(target) => self.check_continuation(),
                Kind::Number(_) => return Err(self.expected("an operator before this number")),
                Kind::Name(next) if follows_digit && next.starts_with('_') => {
                    return Err(
                        self.fault(at, "write numbers without `_` between groups of digits")
                    );
                }
                Kind::Name(next) if next.eq_ignore_ascii_case("repeat") => return Ok(false),
                Kind::Name(_) | Kind::Symbol('(' | '[' | '√') => {
                    self.juxtapose(pending, name)?;
                    return Ok(true);
                }
                _ => return Ok(false),
            }
            name = None;
            self.advance()?;
        };
        // Powers group from the right.
        let op = Op::Binary(binary);
        self.reduce(pending, precedence(op) + u8::from(binary == Binary::Power));
        pending.operators.push((op, self.advance()?.start));
        Ok(true)
    }

    /// In a list, MATLAB starts a new entry at the sign in `1 -2`. NumPy prints `1. -2.j` for one.
    fn check_sign(&mut self) {
        let (before, after) = self.script.text.split_at(self.next.start);
        let is_loose = before.ends_with([' ', '\t', '\n']) && !after[1..].starts_with([' ', '\n']);
        let is_imaginary = || self.lookahead().nth(1) == Some(Kind::Name("j"));
        if is_loose && self.script.warnings.is_empty() && !is_imaginary() {
            self.script.warnings.push(format!(
                "the sign on line {} continues an entry of the list: a new entry needs a comma",
                line_number(before, before.len())
            ));
        }
    }

    /// A line that starts with `-x`, and not with an indent or `- x`, may be a polynomial of its own.
    fn check_continuation(&mut self) {
        let (before, line) = self.script.text.split_at(self.next.end);
        let is_tight = line.strip_prefix('-').is_some_and(|rest| !rest.starts_with(' '));
        if is_tight
            && before.ends_with('\n')
            && !self.is_in_arguments
            && self.script.warnings.is_empty()
        {
            let line = line_number(before, before.len());
            self.script.warnings.push(format!("line {line} is read as part of the line above"));
        }
    }

    /// A product with no sign, after the user's name `name` or after anything else.
    fn juxtapose(&mut self, pending: &mut Pending, name: Option<&str>) -> Result<()> {
        let at = self.next.start;
        let is_tight = !self.script.text[..at].ends_with([' ', '\t']);
        let may_be_call = matches!(self.next.kind, Kind::Symbol('(' | '['))
            && name.is_some_and(|name| is_tight || name.len() > 2);
        if let Some(name) = name.filter(|name| may_be_call && name.len() > 2 && !self.is_set(name))
            && self.lookahead().next() != Some(Kind::Name(name))
        {
            return Err(self.fault(at, format!("{} is no known function", quoted(name))));
        }
        let binds_name = |top: &(Op, usize)| {
            matches!(top.0, Op::Call(_) | Op::Binary(Binary::Divide | Binary::Power))
        };
        let before = pending.operators.iter().rev().take(8).find(|top| top.0 != Op::Negate);
        let binary =
            if may_be_call && before.map_or(pending.operators.len() < 8, |top| !binds_name(top)) {
                // The factors before the name wait, so that the name alone is the left operand.
                Binary::MultiplyName
            } else if self.reduce(pending, 3) {
                Binary::MultiplyQuotient
            } else {
                Binary::Multiply
            };
        pending.operators.push((Op::Binary(binary), at));
        Ok(())
    }

    /// Whether the line after the next token starts with an operator that continues this one.
    /// After an assignment, `-p + 1` is rather the last line of the program.
    fn line_continues(&self, target: Option<&str>) -> bool {
        let mut line = self.lookahead();
        match (line.next(), target) {
            (Some(Kind::Symbol('-')), Some(target)) => {
                let mut reads_steps = false;
                for kind in line {
                    match kind {
                        Kind::Name(name) if name == target => return false,
                        Kind::Name(name) => reads_steps |= self.is_set(name),
                        Kind::End => return !reads_steps,
                        Kind::Newline => break,
                        _ => {}
                    }
                }
                true
            }
            (first, _) => matches!(first, Some(Kind::Symbol('+' | '-' | '*' | '/' | '='))),
        }
    }

    /// Skips `, x, domain='QQ<sqrt(2)>'`, up to the bracket that closes `Poly(`.
    ///
    /// The expression means the same whatever its generators are, if the variable is among them.
    fn skip_generators(&mut self) -> Result<()> {
        let (text, at, mut depth) = (self.script.text, self.next.start, 0);
        let closes = |c| {
            depth += i32::from(c == '(') - i32::from(c == ')');
            depth < 0
        };
        let arguments = &text[at..at + text[at..].find(closes).unwrap_or(text.len() - at)];
        let is_modular = |word: &str| matches!(word, "modulus" | "GF" | "FF" | "FiniteField");
        if words(arguments).any(is_modular) {
            return Err(self.fault(at, "the coefficients must be complex numbers"));
        }
        let generators = arguments.split(',').take_while(|argument| !argument.contains('='));
        let generators: Vec<&str> = generators.flat_map(words).collect();
        let is_foreign = |name: &&Name| {
            name.free_at.is_some() && name.text != "E" && !generators.contains(&name.text)
        };
        if let Some(name) = self.script.names.iter().find(is_foreign)
            && !generators.is_empty()
        {
            let cause =
                format!("{} is in a coefficient, which must be a constant", quoted(name.text));
            return Err(self.fault(name.free_at.unwrap_or(at), cause));
        }
        self.next = token(text, at + arguments.len(), &mut self.budget)?;
        Ok(())
    }
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}
