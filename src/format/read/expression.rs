//! Expressions, by operator precedence. The stack is on the heap, so no nesting can overflow it.

use super::decode::{place, quoted};
use super::lexer::{Kind, token};
use super::literal::{is_non_finite, not_a_number};
use super::program::Parser;
use super::script::{Binary, Op};
use crate::error::Result;
use crate::trusted::number::Decimal;
use crate::trusted::source::program::Function;

/// What a pair of brackets does to its contents.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    Group,
    Call(Function),
    /// SymPy's `Poly(expression, x, domain='ZZ')`.
    Poly,
}

fn constant(name: &str) -> Option<Op> {
    match name {
        "i" | "I" | "j" | "%i" | "ⅈ" => Some(Op::ImaginaryUnit),
        "π" | "%pi" => Some(Op::Pi),
        _ => name.eq_ignore_ascii_case("pi").then_some(Op::Pi),
    }
}

fn function(name: &str) -> Option<Role> {
    const ROLES: [(&str, Role); 8] = [
        ("sqrt", Role::Call(Function::Sqrt)),
        ("exp", Role::Call(Function::Exp)),
        ("log", Role::Call(Function::Log)),
        ("ln", Role::Call(Function::Log)),
        ("sin", Role::Call(Function::Sin)),
        ("cos", Role::Call(Function::Cos)),
        ("expand", Role::Group),
        ("poly", Role::Poly),
    ];
    ROLES.iter().find(|entry| name.eq_ignore_ascii_case(entry.0)).map(|entry| entry.1)
}

/// Whether `name` is a constant or a mathematical function.
pub(super) fn built_in(name: &str) -> bool {
    constant(name).is_some() || matches!(function(name), Some(Role::Call(_))) || is_non_finite(name)
}

/// How tightly an operator binds.
fn precedence(op: Op) -> u8 {
    match op {
        Op::Binary(Binary::Interval | Binary::Disc) => 1,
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
        let small = || {
            let scale = 10_i32.checked_pow(value.exponent().try_into().ok()?)?;
            i32::try_from(value.small_mantissa()?).ok()?.checked_mul(scale)
        };
        let op = small().map_or(Op::Number(self.script.numbers.len() as u32), Op::Integer);
        if matches!(op, Op::Number(_)) {
            self.script.numbers.push(value);
        }
        self.emit(op, at);
    }

    fn open(&mut self, pending: &mut Pending, role: Role) -> Result<()> {
        self.check_nesting(pending.brackets.len())?;
        let closer = match self.next.kind {
            Kind::Symbol('(') => ')',
            Kind::Symbol('[') => ']',
            Kind::Symbol('{') => '}',
            _ => return Err(self.expected("a bracket after the name of a function")),
        };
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
                Kind::Name(name) => {
                    self.advance()?;
                    let is_called = matches!(self.next.kind, Kind::Symbol('(' | '['));
                    if let Some(role) = function(name).filter(|_| is_called || built_in(name)) {
                        self.open(pending, role)?;
                        continue;
                    }
                    let is_julia =
                        name == "im" && text[..at].ends_with(|c: char| c.is_ascii_digit());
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

    /// Reads closing brackets and superscripts, and then an operator, if one follows.
    fn operator(
        &mut self,
        pending: &mut Pending,
        mut name: Option<&str>,
        target: Option<&str>,
    ) -> Result<bool> {
        let binary = loop {
            let (at, text, bracket) = (self.next.start, self.script.text, pending.brackets.last());
            let follows_digit = text[..at].ends_with(|c: char| c.is_ascii_digit());
            match self.next.kind {
                Kind::Symbol('+') => break Binary::Add,
                Kind::Symbol('-') => break Binary::Subtract,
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
                Kind::Symbol(',') if bracket.is_some_and(|open| open.role == Role::Poly) => {
                    self.skip_generators()?;
                    continue;
                }
                Kind::Symbol(',') if self.script.is_list && bracket.is_none() => return Ok(false),
                Kind::Symbol(',') if follows_digit && starts_with_digit(&text[at + 1..]) => {
                    return Err(self.fault(at, "write a decimal point, not a decimal comma"));
                }
                Kind::Symbol(closer) if bracket.is_some_and(|open| open.closer == closer) => {
                    self.reduce(pending, 0);
                    if let Some(Bracket { role: Role::Call(f), at, .. }) = pending.brackets.pop() {
                        self.emit(Op::Call(f), at);
                    }
                }
                Kind::Newline if bracket.is_some() || self.line_continues(target) => {}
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

    /// Skips `, x, domain='QQ'`, up to the bracket that closes `Poly(`.
    fn skip_generators(&mut self) -> Result<()> {
        let (text, at) = (self.script.text, self.next.start);
        let length = text[at..].find(['(', ')']).unwrap_or(text.len() - at);
        if text[at..at + length].contains("modulus") || text[at + length..].starts_with('(') {
            return Err(self.fault(at, "the coefficients must be complex numbers"));
        }
        self.next = token(text, at + length, &mut self.budget)?;
        Ok(())
    }
}

fn starts_with_digit(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit())
}
