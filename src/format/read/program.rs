//! The statements of a program: assignments, `repeat` blocks and the last line.

use std::collections::HashMap;
use std::mem::replace;

use super::Input;
use super::functions::is_function;
use super::heading::is_plain_name;
use super::lexer::{Kind, RAISED, Token, prompt_length, token};
use super::message::{place, quoted};
use super::scan::check_nesting;
use super::script::{Binary, Block, Name, Op, Script};
use super::vocabulary::built_in;
use crate::driver::Budget;
use crate::error::{Error, ErrorKind, Result};
use crate::limits::{MAX_REPEATED_STEPS, at_most};
use crate::trusted::source::series::Basis;

/// Reads an expression, an equation or a program. `is_ordered` if it was given as a list.
pub(super) fn read(text: &str, is_ordered: bool, budget: &Budget) -> Result<Input> {
    check_raised_exponents(text)?;
    let mut parser = Parser::new(text, prompt_length(text), budget)?;
    parser.statements()?;
    let is_header = matches!(&parser.script.names[..], [name]
        if parser.script.ops.len() == 1 && name.text.len() > 1 && is_plain_name(name.text));
    let is_constant = is_header || parser.is_assignment || parser.script.variable()?.is_none();
    match parser.script.run(parser.budget) {
        Err(error) if error.kind() == ErrorKind::Limit => Err(error),
        _ if is_ordered && is_constant => Err(Error::syntax(
            "an order is given, but this is no list of coefficients: write each entry out, \
             between brackets and commas, as in `[1, 0, -sqrt(2)]`",
        )),
        outcome => outcome,
    }
}

/// NumPy's `poly1d` and SymPy's `pprint` set exponents on a line of their own, where they could
/// pass for a first term.
fn check_raised_exponents(text: &str) -> Result<()> {
    let start = text.trim_start();
    let below = start.trim_start_matches(|c: char| c.is_ascii_digit() || c == ' ');
    let second = below.trim_start().lines().next().unwrap_or_default();
    if below.starts_with('\n')
        && (text.starts_with(' ') || second.starts_with(['-', '+']))
        && second.contains(char::is_alphabetic)
        && !below.contains(|c| c == '^' || c == '*' || RAISED.contains(&c))
    {
        let cause = "the line above may hold exponents: write them with `^`, or paste the `repr`";
        // Without the indent of an exponent, a slip in a column of numbers is as likely.
        let error =
            if text.starts_with(' ') { Error::invalid(cause) } else { Error::syntax(cause) };
        return Err(place(text, text.len() - below.trim_start().len(), error));
    }
    Ok(())
}

pub(super) struct Parser<'a> {
    pub(super) script: Script<'a>,
    /// The token to be read next.
    pub(super) next: Token<'a>,
    pub(super) budget: Budget,
    /// Whether a comma ends an expression.
    pub(super) is_in_arguments: bool,
    pub(super) is_in_series: bool,
    /// Whether the equation only gives the variable a value, as `x = 3` does.
    is_assignment: bool,
    indices: HashMap<&'a str, u32>,
    /// The open blocks: the index of each, where it starts, and how often its body runs in all.
    open: Vec<(usize, usize, u64)>,
    repeated_steps: u64,
}

impl<'a> Parser<'a> {
    pub(super) fn new(text: &'a str, from: usize, budget: &Budget) -> Result<Self> {
        let mut budget = budget.clone();
        Ok(Self {
            script: Script { text, ..Script::default() },
            next: token(text, from, &mut budget)?,
            budget,
            is_in_arguments: false,
            is_in_series: false,
            is_assignment: false,
            indices: HashMap::new(),
            open: Vec::new(),
            repeated_steps: 0,
        })
    }

    pub(super) fn advance(&mut self) -> Result<Token<'a>> {
        let after = token(self.script.text, self.next.end, &mut self.budget)?;
        Ok(replace(&mut self.next, after))
    }

    pub(super) fn skip_newline(&mut self) -> Result<()> {
        if self.next.kind == Kind::Newline { self.advance().map(drop) } else { Ok(()) }
    }

    /// Reads `symbol` and the ends of lines around it, if it comes next between brackets.
    pub(super) fn eat(&mut self, symbol: char) -> Result<bool> {
        let mut is_there = false;
        while self.next.kind == Kind::Newline || !is_there && self.next.kind == Kind::Symbol(symbol)
        {
            is_there |= self.advance()?.kind != Kind::Newline;
            if is_there && symbol == ')' {
                break;
            }
        }
        Ok(is_there)
    }

    pub(super) fn expect(&mut self, symbol: char) -> Result<()> {
        if self.eat(symbol)? { Ok(()) } else { Err(self.expected(&format!("`{symbol}`"))) }
    }

    /// The tokens after the next one, up to the first fault.
    pub(super) fn lookahead(&self) -> impl Iterator<Item = Kind<'a>> + use<'a> {
        let (text, mut at) = (self.script.text, self.next.end);
        std::iter::from_fn(move || {
            let token = token(text, at, &mut Budget::for_text(text.len())).ok()?;
            at = token.end;
            Some(token.kind)
        })
    }

    pub(super) fn fault(&self, at: usize, cause: impl Into<String>) -> Error {
        place(self.script.text, at, Error::syntax(cause))
    }

    pub(super) fn expected(&self, what: &str) -> Error {
        let found = match self.next.kind {
            Kind::End => "the input ends".to_owned(),
            Kind::Newline => "the line ends".to_owned(),
            _ => format!("found {}", quoted(&self.script.text[self.next.start..self.next.end])),
        };
        self.fault(self.next.start, format!("expected {what}, but {found}"))
    }

    pub(super) fn check_nesting(&self, depth: usize) -> Result<()> {
        check_nesting(depth).map_err(|error| place(self.script.text, self.next.start, error))
    }

    pub(super) fn emit(&mut self, op: Op, at: usize) {
        let runs = self.open.last().map_or(0, |block| block.2);
        self.repeated_steps = self.repeated_steps.saturating_add(runs);
        self.script.ops.push((op, at as u32));
    }

    fn index(&mut self, text: &'a str) -> u32 {
        *self.indices.entry(text).or_insert_with(|| {
            self.script.names.push(Name { text, free_at: None, is_set: false });
            self.script.names.len() as u32 - 1
        })
    }

    pub(super) fn load(&mut self, text: &'a str, at: usize) {
        let index = self.index(text);
        let name = &mut self.script.names[index as usize];
        if !name.is_set {
            name.free_at.get_or_insert(at);
        }
        self.emit(Op::Load(index), at);
    }

    pub(super) fn is_set(&self, text: &str) -> bool {
        self.indices.get(text).is_some_and(|&index| self.script.names[index as usize].is_set)
    }

    /// Skips the ends of statements, and tells whether the input ends with them.
    pub(super) fn is_finished(&mut self) -> Result<bool> {
        while matches!(self.next.kind, Kind::Newline | Kind::Symbol(';')) {
            self.advance()?;
        }
        Ok(self.next.kind == Kind::End)
    }

    fn statements(&mut self) -> Result<()> {
        loop {
            if self.is_finished()? {
                return Err(match self.open.last() {
                    Some(block) => self.fault(block.1, "this `repeat` has no closing `}`"),
                    None if self.script.ops.is_empty() => Error::syntax("the input is empty"),
                    None => self.expected("a last line that gives the polynomial"),
                });
            }
            match self.next.kind {
                Kind::Name(word) if word.eq_ignore_ascii_case("repeat") => self.open_block()?,
                Kind::Symbol('}') if !self.open.is_empty() => self.close_block()?,
                _ => match self.target()? {
                    Some(_) if self.is_at_equation() => return self.last_line(),
                    Some((name, at)) if self.assignment(name, at)? => return Ok(()),
                    Some(_) => {}
                    None if self.open.is_empty() => return self.last_line(),
                    None => return Err(self.expected("an assignment such as `p = x*p + 1`")),
                },
            }
        }
    }

    /// Reads `name =` or `name(x) =`, if the statement starts so.
    fn target(&mut self) -> Result<Option<(&'a str, usize)>> {
        use Kind::{Name, Symbol};
        let (Name(name), at) = (self.next.kind.clone(), self.next.start) else {
            return Ok(None);
        };
        let length = match self.lookahead().take(4).collect::<Vec<_>>()[..] {
            [Symbol('='), ..] if built_in(name) => {
                return Err(
                    self.fault(at, format!("{} is built in, and cannot be set", quoted(name)))
                );
            }
            [Symbol('='), ..] => 2,
            [Symbol('(' | '['), Name(argument), Symbol(')' | ']'), Symbol('=')]
                if argument != name
                    && !built_in(name)
                    && !is_function(name)
                    && !self.is_set(name) =>
            {
                5
            }
            _ => return Ok(None),
        };
        (0..length).try_for_each(|_| self.advance().map(drop))?;
        Ok(Some((name, at)))
    }

    /// Reads the value for `name`, and tells whether that was the last line.
    fn assignment(&mut self, name: &'a str, at: usize) -> Result<bool> {
        let (first, is_outermost) = (self.script.ops.len(), self.open.is_empty());
        let (text, sign) = (self.script.text, self.script.text[at..].find('=').unwrap_or(0));
        let (is_comparison, has_argument) =
            (text[at + sign..].starts_with("=="), text[at..at + sign].contains(['(', '[']));
        self.expression(is_outermost.then_some(name))?;
        if is_outermost && self.next.kind == Kind::Symbol('=') {
            if self.script.names.iter().any(|other| other.text == name && other.free_at.is_some()) {
                return Err(self.fault(self.next.start, "only one equation can be solved"));
            }
            return self.equation().map(|()| true);
        }
        if !matches!(self.next.kind, Kind::Newline | Kind::End | Kind::Symbol(';' | '}')) {
            return Err(self.expected("an operator or the end of the line"));
        }
        if is_outermost && self.is_finished()? {
            // `y = x^2 - 1` names a polynomial, but `x = x^2 - 1` and `p = 0` are equations.
            let is_zero = matches!(self.script.ops[first..], [(Op::Integer(0), _)]);
            let is_other = |other: &Name| other.free_at.is_some() && other.text != name;
            let is_variable = !self.is_set(name) && !self.script.names.iter().any(is_other);
            let is_label = has_argument || self.is_set(name) && !is_zero && !is_comparison;
            let is_read = |op: &(Op, u32)| matches!(op.0, Op::Load(_));
            let names_nothing = !self.script.ops[first..].iter().any(is_read);
            if is_label && names_nothing {
                self.script.constant_label = Some(at);
            }
            if has_argument && (is_comparison || Basis::of_element(name).is_some()) {
                let label = quoted(text[at..at + sign].trim_end_matches([' ', ':']));
                self.script.warnings.push(format!("{label} is read as a label for the right side"));
            }
            if !has_argument && (is_zero || is_variable || is_comparison) {
                self.is_assignment = is_variable && names_nothing;
                if self.is_assignment && text[at + sign + 1..].trim_start().starts_with('[') {
                    self.script
                        .warnings
                        .push("the right side is read as one constant, not as a list".to_owned());
                }
                self.load(name, at);
                self.emit(Op::Binary(Binary::Equate), at);
                self.emit(Op::Negate, at);
                return Ok(true);
            }
        } else if is_comparison {
            return Err(self.fault(at, "only the last line can be an equation"));
        }
        let index = self.index(name);
        self.script.names[index as usize].is_set = true;
        self.emit(Op::Store(index), at);
        let is_last = is_outermost && self.next.kind == Kind::End;
        if is_last {
            self.load(name, at);
        }
        Ok(is_last)
    }

    /// Whether SymPy's `Eq(` comes next, outside all blocks.
    fn is_at_equation(&self) -> bool {
        self.next.kind == Kind::Name("Eq")
            && self.open.is_empty()
            && self.lookahead().next() == Some(Kind::Symbol('('))
    }

    fn last_line(&mut self) -> Result<()> {
        if !self.is_at_equation() {
            self.expression(None)?;
            return self.equation();
        }
        let at = self.advance()?.start;
        self.is_in_arguments = true;
        for symbol in ['(', ','] {
            self.expect(symbol)?;
            self.expression(None)?;
        }
        self.expect(')')?;
        self.emit(Op::Binary(Binary::Equate), at);
        self.end()
    }

    /// Reads `= right side` if it is there, and then the end of the input.
    fn equation(&mut self) -> Result<()> {
        if self.next.kind == Kind::Symbol('=') {
            let at = self.advance()?.start;
            self.expression(None)?;
            self.emit(Op::Binary(Binary::Equate), at);
        }
        self.end()
    }

    /// Reads the end of the input.
    pub(super) fn end(&mut self) -> Result<()> {
        if !matches!(self.next.kind, Kind::Newline | Kind::End | Kind::Symbol(';')) {
            return Err(self.expected("an operator or the end of the line"));
        }
        if self.is_finished()? {
            return Ok(());
        }
        Err(self.fault(
            self.next.start,
            "the polynomial ended before this; earlier lines must be assignments or `#` comments",
        ))
    }

    fn open_block(&mut self) -> Result<()> {
        self.check_nesting(self.open.len())?;
        let at = self.advance()?.start;
        let count = match &self.next.kind {
            Kind::Number(count) if count.exponent() > 19 => u64::MAX,
            Kind::Number(count) if count.exponent() >= 0 => {
                count.to_rational().numer().to_u64().unwrap_or(u64::MAX)
            }
            _ => return Err(self.expected("a whole number of repeats")),
        };
        self.advance()?;
        self.skip_newline()?;
        if self.next.kind != Kind::Symbol('{') {
            return Err(self.expected("`{`"));
        }
        self.advance()?;
        let (index, runs) = (self.script.blocks.len(), self.open.last().map_or(1, |block| block.2));
        self.emit(Op::Repeat(index as u32), at);
        self.script.blocks.push(Block { count, exit: 0 });
        self.open.push((index, at, runs.saturating_mul(count)));
        Ok(())
    }

    fn close_block(&mut self) -> Result<()> {
        let end = self.advance()?.start;
        self.emit(Op::Again, end);
        let (index, at, _) = self.open.pop().unwrap_or_default();
        self.script.blocks[index].exit = self.script.ops.len();
        at_most(self.repeated_steps, MAX_REPEATED_STEPS, "the repeats are", " operations")
            .map_err(|error| place(self.script.text, at, error))
    }
}
