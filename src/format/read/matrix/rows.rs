//! Parts the text of a matrix into rows of cells, by its brackets or by its lines.

use crate::driver::Budget;
use crate::error::{Error, Result};
use crate::format::read::cell::Cursor;
use crate::format::read::decode::{GROUP_SEPARATOR, GROUPED_DIGITS};
use crate::format::read::heading::{is_comment, label_length};
use crate::format::read::lexer::prompt_length;
use crate::format::read::literal::MISSING;
use crate::format::read::message::{place, quoted};
use crate::format::read::scan::{closer, is_among, is_digit, type_name};
use crate::format::read::table::{CONTAINERS, Cell, DECIMAL_COMMA};

/// Names that may stand before the bracket of a matrix, beside those of a list.
const MATRICES: [&str; 4] = ["mat", "asarray", "immutablematrix", "tensor"];

/// The most open brackets, as in `array([array([1, 2]), array([3, 4])])`.
const DEEPEST: usize = 4;

/// What a cell without a number takes from the budget, since no estimate has counted its memory.
const TEXT_CELL_BITS: u64 = 1000;

const CUT_SHORT: &str =
    "the matrix is cut short here: print all of it, in NumPy with `savetxt` or `tolist`";
const NO_COMMENT: &str = "this may be a percentage or a cell that did not fit: write plain numbers";
const NOT_ALONE: &str = "give the rows alone, with no factor, sizes or function around them";
const CAST: &str = "this type would change the entries: write them as they are stored";
const TOO_DEEP: &str = "a matrix has two dimensions, but these brackets have more";

/// At least one cell. Only the first can be empty.
pub(super) type Row = Vec<Cell>;

/// How a space is read in `1 -2i`, which is one number as NumPy prints it, and two in MATLAB.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Spaces {
    Join,
    Part,
}

/// What stands between two brackets, or outside all of them.
#[derive(Default)]
struct Group {
    rows: Vec<Row>,
    /// Whether only the ends of lines part the rows, which may then be one row that is wrapped.
    is_flat: bool,
}

/// The row that is being read.
#[derive(Default)]
struct Line {
    cells: Row,
    /// The commas and semicolons since the last cell, and where the last of the first two is.
    separators: (usize, usize),
    /// The first comma that could be a decimal one.
    doubtful_comma: Option<usize>,
    /// Whether some cells are parted by no comma.
    has_other_gaps: bool,
}

pub(super) struct Scanner<'a> {
    cursor: Cursor<'a>,
    spaces: Spaces,
    /// Whether the text is one line, as in `1 2; 3 4`, so that a semicolon must end a row.
    is_one_line: bool,
    /// Whether commas, semicolons or tabs part the cells of this line, so that names may hold spaces.
    is_delimited: bool,
    pub(super) has_brackets: bool,
    /// Whether the other way to read spaces would give other cells.
    pub(super) has_loose_number: bool,
}

impl<'a> Scanner<'a> {
    pub(super) fn new(text: &'a str, spaces: Spaces, budget: &Budget) -> Self {
        let mut cursor = Cursor::within(text, prompt_length(text), budget);
        while is_comment(cursor.rest().trim_start()) {
            cursor.take(char::is_whitespace);
            cursor.take(|c| c != '\n');
        }
        let first = cursor.rest().trim_start().lines().next().unwrap_or_default();
        // Julia prints `2×2 Matrix{Int64}:` above the rows.
        let is_type = first.contains(" Matrix{") && first.ends_with(':');
        let label =
            label_length(first).filter(|&length| !first[..length].trim_end().ends_with(':'));
        if let Some(length) = is_type.then_some(first.len()).or(label) {
            cursor.take(char::is_whitespace);
            cursor.at += length;
        }
        let is_one_line = !cursor.rest().trim().contains('\n');
        let (is_delimited, has_brackets, has_loose_number) = (false, false, false);
        Self { cursor, spaces, is_one_line, is_delimited, has_brackets, has_loose_number }
    }

    pub(super) fn rows(&mut self) -> Result<Vec<Row>> {
        Ok(self.group(0, None, true)?.rows)
    }

    fn fault(&self, at: usize, cause: impl Into<String>) -> Error {
        place(self.cursor.text, at, Error::syntax(cause))
    }

    /// Reads up to the bracket that closes `opener`. A wrapper, such as `array(`, adds no dimension.
    fn group(&mut self, depth: usize, opener: Option<usize>, is_wrapper: bool) -> Result<Group> {
        let text = self.cursor.text;
        let end = opener.and_then(|at| text[at..].chars().next()).and_then(closer);
        let (mut own, mut inner) = (Group { rows: Vec::new(), is_flat: true }, Vec::new());
        let (mut line, mut starts_line) = (Line::default(), depth == 0);
        loop {
            self.cursor.budget.clock.require()?;
            if std::mem::take(&mut starts_line) {
                self.start_line(depth);
            }
            self.cursor.take(|c| c == ' ' || c == '\t');
            let (at, next) = (self.cursor.at, self.cursor.rest().chars().next());
            match next {
                _ if next == end => break,
                None => return Err(self.fault(opener.unwrap_or(0), "this bracket is never closed")),
                Some(')' | ']' | '}') if depth == 0 && is_open(&text[..at]) => {
                    return Err(self.fault(at, NOT_ALONE));
                }
                Some(')' | ']' | '}') => {
                    return Err(self.fault(at, "this bracket matches no open one"));
                }
                Some('#' | '%') if is_comment(self.cursor.rest()) => {
                    let comment = self.cursor.take(|c| c != '\n');
                    if self.is_delimited && !comment.contains(char::is_alphabetic) {
                        return Err(self.fault(at, NO_COMMENT));
                    }
                    continue;
                }
                Some('\n') => {
                    starts_line = true;
                    if depth == 0 || line.separators.0 == 0 {
                        self.end_row(&mut line, &mut own)?;
                    }
                }
                Some(';') if depth > 0 || self.is_one_line => {
                    own.is_flat = false;
                    self.end_row(&mut line, &mut own)?;
                }
                Some(',' | ';') => line.separate(at),
                Some(_) => {
                    if let Some(cell) = self.item(depth, &mut inner)? {
                        self.push(cell, &mut line, depth)?;
                    } else if std::mem::take(&mut line.separators).0 > 1 {
                        return Err(self.fault(at, "a row is missing before this"));
                    }
                    continue;
                }
            }
            self.cursor.at += 1;
        }
        self.cursor.at += usize::from(end.is_some());
        self.end_row(&mut line, &mut own)?;
        match (own.rows.first().and_then(|row| row.last()), opener) {
            (Some(_), _) if inner.is_empty() => Ok(own),
            (Some(cell), _) => {
                let word = quoted(&text[cell.span.clone()]);
                Err(self.fault(cell.span.start, format!("{word} is outside the brackets of a row")))
            }
            (None, Some(at)) if inner.is_empty() => {
                Err(self.fault(at, "these brackets hold no entries"))
            }
            (None, _) => self.stacked(inner, is_wrapper),
        }
    }

    /// The rows that some groups make, each of which is given with where it starts.
    fn stacked(&self, mut groups: Vec<(usize, Group)>, is_wrapper: bool) -> Result<Group> {
        if is_wrapper && groups.len() == 1 {
            return Ok(groups.swap_remove(0).1);
        }
        let row = |(at, group): (usize, Group)| match group.is_flat {
            true => Ok(group.rows.into_iter().flatten().collect()),
            false => Err(self.fault(at, TOO_DEEP)),
        };
        Ok(Group { rows: groups.into_iter().map(row).collect::<Result<_>>()?, is_flat: false })
    }

    fn start_line(&mut self, depth: usize) {
        let line = self.cursor.rest().lines().next().unwrap_or_default();
        self.is_delimited = depth == 0 && line.trim().contains([',', ';', '\t']);
        if is_comment(line.trim_start()) {
            self.cursor.at += line.len();
        }
    }

    /// Reads a cell, or else a group into `inner`, or NumPy's `dtype=`.
    fn item(&mut self, depth: usize, inner: &mut Vec<(usize, Group)>) -> Result<Option<Cell>> {
        let (text, at) = (self.cursor.text, self.cursor.at);
        if let Some(cell) = self.number().map_err(|error| place(text, at, error))? {
            return Ok(Some(cell));
        }
        self.cursor.budget.spend(TEXT_CELL_BITS)?;
        let (name, after) = type_name(&text[at..]);
        let is_named = is_among(name, &CONTAINERS) || is_among(name, &MATRICES);
        // `int(2.7)` is a number that is cut, and no row.
        let is_call = is_named
            && after.strip_prefix('(').is_some_and(|inside| {
                name == "c" || inside.trim_start().starts_with(['[', '(', '{'])
            });
        if is_call || is_named && after.starts_with('[') || text[at..].starts_with(['[', '(', '{'])
        {
            if depth == DEEPEST {
                return Err(self.fault(at, TOO_DEEP));
            }
            let opener = text.len() - after.len();
            (self.cursor.at, self.has_brackets) = (opener + 1, true);
            inner.push((at, self.group(depth + 1, Some(opener), is_call)?));
            return Ok(None);
        }
        match self.word(depth) {
            word if word.starts_with("dtype=") && !inner.is_empty() => {
                let mut cells = inner.iter().flat_map(|group| group.1.rows.iter().flatten());
                let is_whole = |cell: &Cell| {
                    text[cell.span.clone()].trim_start_matches(['-', '+']).chars().all(is_digit)
                };
                let is_cast = word.contains("bool") || word.contains("int") && !cells.all(is_whole);
                if is_cast { Err(self.fault(at, CAST)) } else { Ok(None) }
            }
            "..." | ".." | "…" | "⋮" | "⋱" => Err(self.fault(at, CUT_SHORT)),
            word if word.contains(GROUP_SEPARATOR) => Err(self.fault(at, GROUPED_DIGITS)),
            word => Ok(Some(Cell { number: None, span: at..at + word.len() })),
        }
    }

    fn number(&mut self) -> Result<Option<Cell>> {
        let (text, at) = (self.cursor.text, self.cursor.at);
        let mut number = self.cursor.number()?;
        if number.as_ref().is_some_and(|number| number.is_loose) {
            self.has_loose_number = true;
            if self.spaces == Spaces::Part {
                let end = text[at..].find(' ').map_or(text.len(), |length| at + length);
                (self.cursor.text, self.cursor.at) = (&text[..end], at);
                number = self.cursor.number()?;
                self.cursor.text = text;
            }
        }
        Ok(number.map(|number| Cell { number: Some(number), span: at..self.cursor.at }))
    }

    /// A cell that is no number. It is never empty.
    fn word(&mut self, depth: usize) -> &'a str {
        let rest = self.cursor.rest();
        let quote = rest.strip_prefix('"').and_then(|inside| inside.find(['"', '\n']));
        let mut open = 0;
        let ends = |c: char| {
            open += i32::from(c == '(') - i32::from(c == ')');
            matches!(c, ',' | ';' | '\t' | '\n')
                || c == ' ' && (depth > 0 || !self.is_delimited)
                || depth > 0 && (open < 0 || matches!(c, ']' | '}'))
        };
        let length = match quote {
            Some(length) if rest[1 + length..].starts_with('"') => length + 2,
            _ => rest.find(ends).unwrap_or(rest.len()),
        };
        self.cursor.at += length;
        rest[..length].trim_end_matches(' ')
    }

    fn push(&self, cell: Cell, line: &mut Line, depth: usize) -> Result<()> {
        let (text, at) = (self.cursor.text, cell.span.start);
        let (word, (separators, second)) =
            (&text[cell.span.clone()], std::mem::take(&mut line.separators));
        let inside = word.trim_matches('"').strip_prefix('(');
        if depth == 0
            && inside.is_some_and(|inside| inside.starts_with(is_digit))
            && cell.holds(|number| !number.is_complex)
        {
            return Err(self.fault(
                at,
                "a spreadsheet means a negative number by these brackets: write its sign",
            ));
        }
        match line.cells.last() {
            _ if separators > 1 => return Err(self.fault(second, MISSING)),
            None if separators == 1 => line.cells.push(Cell { number: None, span: second..second }),
            None => {}
            Some(before) => {
                let gap = &text[before.span.end..at];
                if depth == 0 && gap.matches('\t').count() > 1 {
                    return Err(self.fault(
                        before.span.end + 1,
                        format!("{MISSING}, or two tabs part two entries"),
                    ));
                }
                line.has_other_gaps |= !gap.contains(',');
                if gap == ","
                    && text[..before.span.end].ends_with(is_digit)
                    && word.starts_with(is_digit)
                {
                    line.doubtful_comma.get_or_insert(before.span.end);
                }
            }
        }
        line.cells.push(cell);
        Ok(())
    }

    fn end_row(&self, line: &mut Line, group: &mut Group) -> Result<()> {
        let line = std::mem::take(line);
        if let Some(at) = line.doubtful_comma.filter(|_| line.has_other_gaps) {
            return Err(self.fault(at, DECIMAL_COMMA));
        }
        group.rows.extend((!line.cells.is_empty()).then_some(line.cells));
        Ok(())
    }
}

/// Whether more brackets open than close, as they do if a word has taken one in.
fn is_open(text: &str) -> bool {
    text.matches(['(', '[', '{']).count() > text.matches([')', ']', '}']).count()
}

impl Line {
    fn separate(&mut self, at: usize) {
        let (count, place) = self.separators;
        self.separators = (count + 1, if count < 2 { at } else { place });
    }
}
