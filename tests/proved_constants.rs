//! The constants in the Rust code are the ones that the Coq proofs are about.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

const TRANSFORM: &str = "src/trusted/evaluate/rings/transform.rs";
const MODEL: &str = "src/trusted/evaluate/rings/model.rs";
/// Coq has the constants of these files under their own names.
const RUST_SOURCES: [&str; 6] = [
    "src/trusted/ball/binary64.rs",
    "src/trusted/ball/hardware.rs",
    "src/trusted/evaluate/horner.rs",
    "src/trusted/evaluate/rings/mod.rs",
    TRANSFORM,
    MODEL,
];
/// Coq puts `DD_` before the names of this file's constants.
const DOUBLE_DOUBLE: &str = "src/trusted/ball/double.rs";
const COQ_SOURCE: &str = "proofs/coq/Constants.v";

/// Names and the expressions that define them.
type Definitions = BTreeMap<String, String>;

fn read(path: &str) -> String {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(path);
    fs::read_to_string(&path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}

/// The text from the only `opening` in a file to the next `closing`.
fn between(path: &str, opening: &str, closing: char) -> String {
    let source = read(path);
    let [_, rest] = source.split(opening).collect::<Vec<_>>()[..] else {
        panic!("{path} should have `{opening}` exactly once")
    };
    rest.split(closing).next().unwrap().to_owned()
}

/// The body of `Format::error` in doubles, for a number of levels.
fn quad_error(levels: u32) -> String {
    let body = between(TRANSFORM, "fn error(levels: u32) -> f64 {", '}');
    format!("({})", body.replace("levels", &levels.to_string()))
}

/// The Rust sources, with a constant for each proved number that has no name in them.
fn rust_constants() -> String {
    let one_plus = |opening| {
        let literal: f64 = between(MODEL, opening, ')').parse().expect("a literal");
        (1.0 + literal).to_string()
    };
    let unnamed = [
        ("QUAD_BASE_ERROR", quad_error(0)),
        ("QUAD_LEVEL_ERROR", format!("{} - {}", quad_error(1), quad_error(0))),
        ("DD_MODEL_ERROR", between(TRANSFORM, "fn error(_: u32) -> f64 {", '}')),
        ("POWER_SLACK", one_plus("power.re.hi * (1.0 + ")),
        ("MAJORANT_SLACK", one_plus("term.weight).sum::<f64>() * (1.0 + ")),
    ];
    RUST_SOURCES.map(read).concat()
        + &read(DOUBLE_DOUBLE).replace("\nconst ", "\nconst DD_")
        + &unnamed.map(|(name, value)| format!("const {name}: f64 = {value};\n")).concat()
}

/// Finds each `keyword NAME: type = expression end` at the start of a line.
fn definitions(source: &str, keyword: &str, end: &str) -> Definitions {
    let source = source.lines().fold(String::new(), |text, line| {
        let line = match line.split_once(' ') {
            Some((visibility, rest)) if visibility.starts_with("pub") => rest,
            _ => line,
        };
        text + line + "\n"
    });
    let mut found = Definitions::new();
    for (start, opening) in source.match_indices(&format!("\n{keyword} ")) {
        let item = &source[start + opening.len()..];
        let Some((name, rest)) = item.split_once(':') else { continue };
        let Some((_, rest)) = rest.split_once('=') else { continue };
        let Some((expression, _)) = rest.split_once(end) else { continue };
        let earlier = found.insert(name.trim().to_owned(), expression.to_owned());
        assert!(earlier.is_none(), "{name} is defined twice");
    }
    found
}

/// Evaluates arithmetic in either language. Coq's is exact, so any rounding is an error.
struct Evaluator<'a> {
    rest: &'a str,
    definitions: &'a Definitions,
}

impl<'a> Evaluator<'a> {
    fn constant(name: &str, definitions: &'a Definitions) -> f64 {
        let rest = definitions.get(name).unwrap_or_else(|| panic!("{name} is not defined"));
        let mut evaluator = Self { rest, definitions };
        let value = evaluator.shift();
        assert!(evaluator.rest.trim().is_empty(), "cannot read `{}` in {name}", evaluator.rest);
        value
    }

    fn eat(&mut self, token: &str) -> bool {
        self.rest.trim_start().strip_prefix(token).map(|rest| self.rest = rest).is_some()
    }

    fn shift(&mut self) -> f64 {
        let value = self.sum();
        if self.eat("<<") { product(value, power_of_two(self.sum())) } else { value }
    }

    fn sum(&mut self) -> f64 {
        let mut value = self.term();
        loop {
            if self.eat("+") {
                value = sum(value, self.term());
            } else if self.eat("-") {
                value = sum(value, -self.term());
            } else {
                return value;
            }
        }
    }

    fn term(&mut self) -> f64 {
        let mut value = self.atom();
        loop {
            if self.eat("*") {
                value = product(value, self.atom());
            } else if self.eat("/") {
                value = quotient(value, self.atom());
            } else {
                return value;
            }
        }
    }

    fn atom(&mut self) -> f64 {
        if self.eat("-") {
            return -self.atom();
        }
        if self.eat("(") {
            let value = self.shift();
            assert!(self.eat(")"), "expected `)` before `{}`", self.rest);
            self.eat("as f64");
            return value;
        }
        let text = self.rest.trim_start();
        let is_number = text.starts_with(|c: char| c.is_ascii_digit());
        let ends_word = |&(at, c): &(usize, char)| {
            let is_exponent_sign = is_number && c == '-' && text[..at].ends_with('e');
            !(c.is_alphanumeric() || "_:.".contains(c) || is_exponent_sign)
        };
        let length = text.char_indices().find(ends_word).map_or(text.len(), |(at, _)| at);
        let (word, rest) = text.split_at(length);
        self.rest = rest;
        match word.trim_end_matches("_u128") {
            "pow2" => power_of_two(self.atom()),
            "f64::from" => self.atom(),
            "f64::from_bits" => f64::from_bits(self.atom() as u64),
            "f64::EPSILON" => f64::EPSILON,
            "f64::MIN_POSITIVE" => f64::MIN_POSITIVE,
            word => word.parse().unwrap_or_else(|_| Self::constant(word, self.definitions)),
        }
    }
}

fn power_of_two(exponent: f64) -> f64 {
    assert!((-1022.0..=1023.0).contains(&exponent), "2^{exponent} is not a normal double");
    f64::from_bits(((exponent + 1023.0) as u64) << 52)
}

fn sum(a: f64, b: f64) -> f64 {
    let sum = a + b;
    assert!(sum - a == b && sum - b == a, "{a:e} + {b:e} is inexact");
    sum
}

fn product(a: f64, b: f64) -> f64 {
    let product = a * b;
    let is_exact = a == 0.0 || b == 0.0 || product.is_normal() && a.mul_add(b, -product) == 0.0;
    assert!(is_exact, "{a:e} * {b:e} is inexact");
    product
}

fn quotient(a: f64, b: f64) -> f64 {
    assert!(product(a / b, b) == a, "{a:e} / {b:e} is inexact");
    a / b
}

/// The proved constants whose value in `rust` is different.
fn mismatches(rust: &str, coq: &str) -> Vec<String> {
    let (rust, coq) = (definitions(rust, "const", ";"), definitions(coq, "Definition", ".\n"));
    assert!(!coq.is_empty(), "no proved constants were found");
    let differs =
        |name: &&String| Evaluator::constant(name, &rust) != Evaluator::constant(name, &coq);
    coq.keys().filter(differs).cloned().collect()
}

#[test]
fn the_code_uses_the_proved_constants() {
    let coq = read(COQ_SOURCE);
    let found = definitions(&coq, "Definition", ".\n").len();
    assert_eq!(found, coq.matches("Definition").count(), "a definition was not understood");
    let different = mismatches(&rust_constants(), &coq);
    assert!(different.is_empty(), "{different:?} differ from {COQ_SOURCE}");
}

#[test]
fn the_error_of_a_model_in_doubles_is_the_proved_one_at_every_level() {
    for levels in 0..=24 {
        let rust = rust_constants() + &format!("const AT_LEVEL: f64 = {};\n", quad_error(levels));
        let formula = format!("QUAD_LEVEL_ERROR * {levels} + QUAD_BASE_ERROR");
        let coq = read(COQ_SOURCE) + &format!("Definition AT_LEVEL : R := {formula}.\n");
        let different = mismatches(&rust, &coq);
        assert!(different.is_empty(), "{different:?} differ at {levels} levels");
    }
}

#[test]
fn a_difference_in_the_last_place_is_noticed() {
    let coq = "\nDefinition A : R := pow2 (-53).\nDefinition B : R := 1 + pow2 (-49).\n";
    let rust = "\npub(crate) const A: f64 = f64::EPSILON / 2.0;\nconst B: f64 = 1.0 + 16.0 * A;\n";
    assert!(mismatches(rust, coq).is_empty());
    assert_eq!(mismatches(&rust.replace("16.0", "14.0"), coq), ["B"]);
}

#[test]
fn a_change_to_a_renamed_or_unnamed_constant_is_noticed() {
    let (rust, coq) = (rust_constants(), read(COQ_SOURCE));
    for (from, to, name) in [
        ("40.0 * UNIT * UNIT", "39.0 * UNIT * UNIT", "DD_PRODUCT_ERROR"),
        ("+ 48)", "+ 47)", "QUAD_BASE_ERROR"),
        ("64.0 * TWIDDLE_ERROR", "32.0 * TWIDDLE_ERROR", "DD_MODEL_ERROR"),
        ("1e-140", "1e-141", "UNDERFLOW"),
    ] {
        assert_eq!(mismatches(&rust.replace(from, to), &coq), [name]);
    }
}
