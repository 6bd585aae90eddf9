//! The Matrix Market exchange format.

use std::collections::HashMap;

use crate::driver::{Budget, Driver};
use crate::error::{Error, Result};
use crate::format::read::literal::Real;
use crate::format::read::message::{line_number, place, quoted};
use crate::trusted::algebra::{Matrix, check_size, not_square};
use crate::trusted::number::Gaussian;
use crate::words::counted;

const BANNER: &str = "%%MatrixMarket matrix FORMAT FIELD SYMMETRY";

/// One more than any line has words.
const TOO_MANY_WORDS: usize = 6;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Field {
    Real,
    Integer,
    Complex,
    Pattern,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Symmetry {
    General,
    Symmetric,
    Skew,
    Hermitian,
}

/// With whether the entries state their places.
const FORMATS: [(&str, bool); 2] = [("array", false), ("coordinate", true)];
const FIELDS: [(&str, Field); 6] = [
    ("real", Field::Real),
    ("double", Field::Real),
    ("integer", Field::Integer),
    ("unsigned-integer", Field::Integer),
    ("complex", Field::Complex),
    ("pattern", Field::Pattern),
];
const SYMMETRIES: [(&str, Symmetry); 4] = [
    ("general", Symmetry::General),
    ("symmetric", Symmetry::Symmetric),
    ("skew-symmetric", Symmetry::Skew),
    ("hermitian", Symmetry::Hermitian),
];

/// The line that names the format, among the comments at the top.
fn banner(text: &str) -> Option<&str> {
    const NAME: &str = "MatrixMarket";
    let top = text.trim_start().starts_with('%').then(|| text.lines().map(str::trim))?;
    top.take_while(|line| line.is_empty() || line.starts_with('%')).find(|line| {
        line.trim_start_matches('%')
            .get(..NAME.len())
            .is_some_and(|name| name.eq_ignore_ascii_case(NAME))
    })
}

pub(super) fn is_market(text: &str) -> bool {
    banner(text).is_some()
}

/// Reads a text that [`is_market`].
pub(super) fn read(text: &str, budget: &Budget, driver: &Driver) -> Result<Matrix> {
    let lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
    let banner = banner(text).unwrap_or(text);
    let mut file = File::new(text, banner, budget)?;
    let mut lines = lines.filter(|line| !line.starts_with('%'));
    let sizes = lines.next().ok_or_else(|| file.fault(banner, "no line of sizes follows"))?;
    let (size, stated) = file.sizes(sizes)?;
    let symmetry = file.symmetry;
    let mut places = (0..size)
        .flat_map(|column| (symmetry.first_row(column)..size).map(move |row| (row, column)));
    let stated = stated.unwrap_or((0..size).map(|column| size - symmetry.first_row(column)).sum());
    let (mut triples, mut seen, mut count) = (Vec::new(), HashMap::new(), 0);
    for line in lines {
        if count == stated {
            return Err(file.fault(line, format!("the sizes allow for no entry after {stated}")));
        }
        count += 1;
        let (row, column, value) = file.entry(line, size, places.next().unwrap_or_default())?;
        let mirrored = symmetry.mirrored(&value);
        let is_swapped = mirrored.is_some() && row < column;
        let key = if is_swapped { (column, row) } else { (row, column) };
        if file.has_places
            && let Some(first) = seen.insert(key, line)
        {
            let first = line_number(text, file.offset(first));
            return Err(file.fault(line, format!("line {first} has already given this entry")));
        }
        match mirrored {
            Some(other) if row != column => triples.push((column, row, other)),
            Some(other) if other != value => {
                let rule = if symmetry == Symmetry::Skew { "zero" } else { "real" };
                return Err(file.fault(line, format!("with this symmetry, the diagonal is {rule}")));
            }
            _ => {}
        }
        triples.push((row, column, value));
    }
    if count < stated {
        let cause = format!("these sizes need {} of entries", counted(stated as u64, "line"));
        return Err(file.fault(sizes, format!("{cause}, but the file has {count}")));
    }
    Matrix::new(size, triples, driver)
}

impl Symmetry {
    /// Where an array starts to list a column.
    fn first_row(self, column: usize) -> usize {
        match self {
            Self::General => 0,
            Self::Symmetric | Self::Hermitian => column,
            Self::Skew => column + 1,
        }
    }

    /// The entry across the diagonal, if this one settles it.
    fn mirrored(self, value: &Gaussian) -> Option<Gaussian> {
        match self {
            Self::General => None,
            Self::Symmetric => Some(value.clone()),
            Self::Skew => Some(-value.clone()),
            Self::Hermitian => Some(Gaussian::new(&value.re, -value.im.clone())),
        }
    }
}

/// What the banner says. Every line and word that a method takes is a slice of `text`.
struct File<'a> {
    text: &'a str,
    budget: Budget,
    has_places: bool,
    field: Field,
    symmetry: Symmetry,
}

fn words(line: &str) -> Vec<&str> {
    line.split_whitespace().take(TOO_MANY_WORDS).collect()
}

impl<'a> File<'a> {
    fn new(text: &'a str, banner: &str, budget: &Budget) -> Result<Self> {
        let (field, symmetry) = (Field::Real, Symmetry::General);
        let mut file = Self { text, budget: budget.clone(), has_places: false, field, symmetry };
        let [_, object, format, field, symmetry] = words(banner)[..] else {
            return Err(file.fault(banner, format!("expected `{BANNER}`")));
        };
        file.choice(object, &[("matrix", ())])?;
        file.has_places = file.choice(format, &FORMATS)?;
        file.field = file.choice(field, &FIELDS)?;
        file.symmetry = file.choice(symmetry, &SYMMETRIES)?;
        if file.field == Field::Pattern && (!file.has_places || file.symmetry == Symmetry::Skew) {
            return Err(file.fault(field, "a pattern cannot be an array, or skew-symmetric"));
        }
        Ok(file)
    }

    fn offset(&self, part: &str) -> usize {
        part.as_ptr().addr() - self.text.as_ptr().addr()
    }

    fn placed(&self, part: &str, error: Error) -> Error {
        place(self.text, self.offset(part), error)
    }

    fn fault(&self, part: &str, cause: impl Into<String>) -> Error {
        self.placed(part, Error::syntax(cause))
    }

    fn choice<T: Copy>(&self, word: &str, choices: &[(&str, T)]) -> Result<T> {
        let found = choices.iter().find(|choice| word.eq_ignore_ascii_case(choice.0));
        found.map(|choice| choice.1).ok_or_else(|| {
            let names: Vec<&str> = choices.iter().map(|choice| choice.0).collect();
            self.fault(word, format!("{} is not among: {}", quoted(word), names.join(", ")))
        })
    }

    /// The words of a line, which must be as many as their names.
    fn fields<'b>(&self, line: &'b str, names: &[&str]) -> Result<Vec<&'b str>> {
        let words = words(line);
        if words.len() != names.len() {
            let at = words.get(names.len()).unwrap_or(&line);
            return Err(self.fault(at, format!("expected a line `{}`", names.join(" "))));
        }
        Ok(words)
    }

    fn whole(&self, word: &str) -> Result<usize> {
        let cause = || format!("{} is not a whole number in range", quoted(word));
        word.parse().map_err(|_| self.fault(word, cause()))
    }

    /// The number of rows, and of entries if that is stated.
    fn sizes(&self, line: &str) -> Result<(usize, Option<usize>)> {
        let names = &["rows", "columns", "entries"][..2 + usize::from(self.has_places)];
        let words = self.fields(line, names)?;
        let (rows, columns) = (self.whole(words[0])?, self.whole(words[1])?);
        if rows != columns {
            return Err(self.placed(line, not_square(rows, columns)));
        }
        check_size(rows).map_err(|error| self.placed(line, error))?;
        Ok((rows, words.get(2).map(|word| self.whole(word)).transpose()?))
    }

    /// An entry with its place, which in an array is `next`.
    fn entry(
        &mut self,
        line: &str,
        size: usize,
        next: (usize, usize),
    ) -> Result<(usize, usize, Gaussian)> {
        self.budget.clock.require()?;
        let names: &[&str] = match self.field {
            Field::Real | Field::Integer => &["row", "column", "value"],
            Field::Complex => &["row", "column", "re", "im"],
            Field::Pattern => &["row", "column"],
        };
        let skipped = if self.has_places { 0 } else { 2 };
        let words = self.fields(line, &names[skipped..])?;
        let (indices, numbers) = words.split_at(2 - skipped);
        let index = |word: &str| match self.whole(word)? {
            index if (1..=size).contains(&index) => Ok(index - 1),
            index => Err(self.fault(word, format!("the index {index} is not from 1 to {size}"))),
        };
        let (row, column) = match indices {
            [row, column] => (index(row)?, index(column)?),
            _ => next,
        };
        let mut value = Gaussian::real(1);
        for (part, word) in [&mut value.re, &mut value.im].into_iter().zip(numbers) {
            let number = Real::parse(word, &mut self.budget);
            *part = number.map_err(|error| self.placed(word, error))?.into_rational();
            if self.field == Field::Integer && !part.is_integer() {
                return Err(self.fault(word, "the banner says that the entries are integers"));
            }
        }
        Ok((row, column, value))
    }
}
