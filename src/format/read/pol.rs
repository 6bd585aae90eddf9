//! MPSolve's `.pol` files, of both generations.

use std::collections::{BTreeMap, HashMap, HashSet};

use rug::Integer;

use super::Input;
use super::literal::{Real, checked_degree, integer};
use super::message::{place, quoted};
use super::scan::is_digit;
use crate::driver::Budget;
use crate::error::{Error, Result};
use crate::trusted::algebra::Fractions;
use crate::trusted::number::Gaussian;
use crate::trusted::source::Polynomial;
use crate::trusted::source::program::Builder;

/// The options of the second generation. Those in one group exclude each other.
const OPTIONS: [&[&str]; 6] = [
    &["degree"],
    &["precision"],
    &["monomial", "secular", "chebyshev"],
    &["real", "complex"],
    &["dense", "sparse"],
    &["integer", "rational", "floatingpoint"],
];

/// A numerator, and its denominator if it has one.
type Part = (Integer, Option<Integer>);

/// Whether `text` starts as a `.pol` file does.
pub(super) fn is_pol(text: &str) -> bool {
    let mut words = Words::new(text);
    let Some(first) = words.next() else {
        return false;
    };
    if is_type_code(first) {
        return words.next().is_none_or(|next| next.starts_with(is_digit));
    }
    // A program may set a name such as `degree`, but then goes on to compute.
    let has_operator = |text: &str| text.contains('^') || text.contains('*');
    let is_computed =
        |line: &str| has_operator(line) && line.split(['!', '#']).next().is_some_and(has_operator);
    let name = first.split(['=', ';']).next().unwrap_or(first);
    let rest = text[words.start + name.len()..].trim_start();
    option(name).is_some()
        && (rest.starts_with(';')
            || rest.starts_with('=') && rest.contains(';') && !rest.lines().any(is_computed))
}

/// Whether `word` is a type of the first generation, such as `dri`.
fn is_type_code(word: &str) -> bool {
    word.len() == 3
        && matches!(
            word.to_ascii_lowercase().as_bytes(),
            [b'd' | b's' | b'u', b'r' | b'c', b'i' | b'q' | b'f']
        )
}

/// The group of an option, and its name in lower case.
fn option(name: &str) -> Option<(usize, &'static str)> {
    OPTIONS.iter().enumerate().find_map(|(group, names)| {
        names.iter().find(|known| name.eq_ignore_ascii_case(known)).map(|&known| (group, known))
    })
}

pub(super) fn read(text: &str, budget: &Budget) -> Result<Input> {
    let mut file = File {
        words: Words::new(text),
        budget: budget.clone(),
        warnings: Vec::new(),
        degree: 0,
        options: [None; OPTIONS.len()],
        is_real: false,
        has_split_fractions: false,
        stated_terms: None,
    };
    match file.polynomial() {
        Ok(build) => {
            Ok(Input { is_quotient: file.has("secular"), ..Input::new(build?, file.warnings) })
        }
        Err(error) => Err(place(text, file.words.start, error)),
    }
}

/// The words of a text, outside comments.
#[derive(Clone)]
struct Words<'a> {
    text: &'a str,
    /// Where the last word starts and ends.
    start: usize,
    end: usize,
}

impl<'a> Words<'a> {
    fn new(text: &'a str) -> Self {
        Self { text, start: 0, end: 0 }
    }

    /// The next run of bytes up to one that `ends` it, or a comment.
    fn next_until(&mut self, ends: impl Fn(u8) -> bool) -> Option<&'a str> {
        let (bytes, mut at) = (self.text.as_bytes(), self.end);
        loop {
            match bytes.get(at)? {
                b' ' | b'\n' | b'\t' => at += 1,
                b'!' | b'#' => at += self.text[at..].find('\n')?,
                _ => break,
            }
        }
        let is_inside = |byte: &&u8| !ends(**byte) && **byte != b'!';
        (self.start, self.end) =
            (at, at + 1 + bytes[at + 1..].iter().take_while(is_inside).count());
        Some(&self.text[self.start..self.end])
    }
}

impl<'a> Iterator for Words<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        self.next_until(|byte| byte.is_ascii_whitespace())
    }
}

struct File<'a> {
    words: Words<'a>,
    budget: Budget,
    warnings: Vec<String>,
    degree: usize,
    /// The option that is given in each group.
    options: [Option<&'static str>; OPTIONS.len()],
    is_real: bool,
    /// Whether a fraction is two words, as in the first generation.
    has_split_fractions: bool,
    stated_terms: Option<Integer>,
}

impl File<'_> {
    fn has(&self, option: &str) -> bool {
        self.options.contains(&Some(option))
    }

    /// The outer fault is at the last word read, and the inner one is of the whole file.
    fn polynomial(&mut self) -> Result<Result<Polynomial>> {
        if self.words.clone().next().is_some_and(is_type_code) {
            self.old_header()?;
        } else {
            self.new_header()?;
        }
        if self.words.clone().next().is_none() {
            return Err(Error::syntax("the file holds no coefficients"));
        }
        let mut builder = Builder::new(self.budget.clone());
        let result = if self.has("secular") {
            builder.secular(&self.secular_pairs()?)
        } else if self.has("chebyshev") {
            let mut series = BTreeMap::new();
            self.terms(|power, parts| drop(series.insert(power, gaussian(parts))))?;
            series.retain(|_, coefficient| !coefficient.is_zero());
            builder.chebyshev(series)
        } else {
            let mut coefficients = Fractions::default();
            self.terms(|power, parts| coefficients.push(power, parts))?;
            let cause = "the leading coefficient is zero";
            let polynomial =
                coefficients.cleared(Some(&self.budget.clock)).and_then(Polynomial::from_fraction);
            return Ok(polynomial.inspect(|p| self.compare_degree(p.degree(), cause)));
        };
        Ok(result.and_then(|result| builder.finish(result, false)))
    }

    /// Warns if the degree that is `found` lies below the stated one.
    fn compare_degree(&mut self, found: u64, cause: &str) {
        if found < self.degree as u64 {
            self.warnings.push(format!("the degree is {found}, not {}: {cause}", self.degree));
        }
    }

    fn old_header(&mut self) -> Result<()> {
        let code = self.words.next().unwrap_or_default().to_ascii_lowercase();
        if code.starts_with('u') {
            return Err(Error::invalid(
                "the file holds no coefficients: its type names a polynomial built into MPSolve",
            ));
        }
        (self.is_real, self.has_split_fractions) = (code.contains('r'), code.ends_with('q'));
        self.whole_number("the precision")?;
        self.degree = checked_degree(&self.whole_number("the degree")?)?;
        if code.starts_with('s') {
            self.set("sparse")?;
            self.stated_terms = Some(self.whole_number("the number of terms")?);
        }
        Ok(())
    }

    fn set(&mut self, name: &str) -> Result<&'static str> {
        let (group, name) = option(name).ok_or_else(|| {
            Error::syntax(format!("{} is not an option of MPSolve", quoted(name)))
        })?;
        match self.options[group].replace(name) {
            Some(earlier) if earlier != name || name == "degree" => {
                Err(Error::syntax(format!("`{name}` conflicts with the earlier `{earlier}`")))
            }
            _ => Ok(name),
        }
    }

    fn new_header(&mut self) -> Result<()> {
        loop {
            let mut ahead = self.words.clone();
            let Some(statement) = ahead.next_until(|byte| matches!(byte, b';' | b'\n')) else {
                break;
            };
            let (name, value) = statement.split_once('=').unwrap_or((statement, ""));
            let is_closed = ahead.text[ahead.end..].starts_with(';');
            let is_option = is_closed && name.starts_with(char::is_alphabetic);
            if !is_option && option(name.trim()).is_none() {
                break;
            }
            self.words = Words { end: ahead.end + usize::from(is_closed), ..ahead };
            match (self.set(name.trim())?, value.trim()) {
                ("degree", value) => self.degree = checked_degree(&whole(value, "the degree")?)?,
                ("precision", value) => drop(whole(value, "the precision")?),
                (_, "") => {}
                (name, _) => return Err(Error::syntax(format!("`{name}` takes no value"))),
            }
        }
        self.is_real = self.has("real");
        if self.has("secular") && self.has("sparse") {
            return Err(Error::syntax("a secular equation cannot be sparse"));
        }
        if !self.has("degree") {
            return Err(Error::syntax("the header has no `Degree=...;`"));
        }
        Ok(())
    }

    fn whole_number(&mut self, what: &str) -> Result<Integer> {
        let word = self.words.next();
        whole(word.ok_or_else(|| Error::syntax(format!("the file ends before {what}")))?, what)
    }

    /// The next real number; `None` at the end of the file.
    fn part(&mut self) -> Result<Option<Part>> {
        let Some(word) = self.words.next() else {
            return Ok(None);
        };
        if !self.has_split_fractions {
            return Ok(Some(match integer(word) {
                Some(value) => (value, None),
                None => Real::parse(word, &mut self.budget)?.into_fraction(),
            }));
        }
        let Some(below) = self.words.next() else {
            return Ok(None);
        };
        match integer(word).zip(integer(below)) {
            Some((_, below)) if below.is_zero() => Err(Error::invalid("division by zero")),
            Some(pair) => Ok(Some(Real::Fraction(pair.into()).into_fraction())),
            None => Err(Error::syntax(format!(
                "{} and {} are not an integer numerator and denominator",
                quoted(word),
                quoted(below)
            ))),
        }
    }

    /// The coefficient that follows `read` others, of `needed`.
    fn coefficient(&mut self, read: usize, needed: usize) -> Result<[Part; 2]> {
        self.budget.clock.require()?;
        let re = self.part()?;
        let im = if self.is_real { Some(Part::default()) } else { self.part()? };
        re.zip(im).map(Into::into).ok_or_else(|| {
            let hint = if self.is_real { "" } else { ", each with a real and an imaginary part" };
            Error::syntax(format!(
                "the file ends early, after {read} of {needed} coefficients{hint}"
            ))
        })
    }

    fn terms(&mut self, mut add: impl FnMut(usize, [Part; 2])) -> Result<()> {
        if !self.has("sparse") {
            for power in 0..=self.degree {
                add(power, self.coefficient(power, self.degree + 1)?);
            }
            self.surplus();
            return Ok(());
        }
        let mut seen = HashSet::new();
        while let Some(word) = self.words.next() {
            let power = whole(word, "an exponent")?.to_usize().filter(|&k| k <= self.degree);
            let power = power.ok_or_else(|| {
                let (word, degree) = (quoted(word), self.degree);
                Error::invalid(format!("the exponent {word} is above the degree, {degree}"))
            })?;
            if !seen.insert(power) {
                return Err(Error::invalid(format!("the exponent {power} is given twice")));
            }
            add(power, self.coefficient(seen.len() - 1, seen.len())?);
        }
        if let Some(stated) = self.stated_terms.take().filter(|stated| *stated != seen.len()) {
            let counts = format!("it states {stated} terms and lists {}", seen.len());
            if stated > seen.len() && !seen.contains(&self.degree) {
                return Err(Error::syntax(format!("the file ends early: {counts}")));
            }
            self.warnings.push(format!("the file is read to its end: {counts}"));
        }
        Ok(())
    }

    /// Words after the last coefficient are ignored, as MPSolve ignores them.
    fn surplus(&mut self) {
        let count = self.words.by_ref().count();
        if count > 0 {
            self.warnings.push(format!(
                "the file lists more coefficients than degree {} needs: \
                 the first are used, and the last {count} numbers ignored",
                self.degree
            ));
        }
    }

    /// The weights and poles. Equal poles are merged, and those of weight zero dropped.
    fn secular_pairs(&mut self) -> Result<Vec<(Gaussian, Gaussian)>> {
        let (mut pairs, mut indices) = (Vec::<(Gaussian, Gaussian)>::new(), HashMap::new());
        for read in 0..self.degree {
            let mut next = |read| self.coefficient(read, 2 * self.degree).map(gaussian);
            let (weight, pole) = (next(2 * read)?, next(2 * read + 1)?);
            let index = *indices.entry(pole.clone()).or_insert(pairs.len());
            match pairs.get_mut(index) {
                Some(pair) => pair.0 = &pair.0 + &weight,
                None => pairs.push((weight, pole)),
            }
        }
        self.surplus();
        pairs.retain(|pair| !pair.0.is_zero());
        self.compare_degree(pairs.len() as u64, "some poles are repeated or have weight zero");
        Ok(pairs)
    }
}

fn gaussian(parts: [Part; 2]) -> Gaussian {
    let [re, im] = parts.map(|(above, below)| (above, below.unwrap_or_else(|| 1.into())));
    Gaussian::new(re, im)
}

fn whole(word: &str, what: &str) -> Result<Integer> {
    integer(word).filter(|value| !value.is_negative()).ok_or_else(|| {
        Error::syntax(format!("expected a whole number for {what}, but found {}", quoted(word)))
    })
}
