//! The text of a certificate. It is made of fixed words and of numbers, and of nothing else.

use std::fmt::{self, Display, Formatter};

use rug::Rational;

use super::hints::Hints;
use super::subject::Subject;
use super::witness::Witness;
use crate::limits::MAX_CERTIFICATE_NUMBER;
use crate::trusted::algebra::Exact;
use crate::trusted::answer::{Kind, Root, Roots};
use crate::trusted::number::{Decimal, Gaussian};

/// The first line of every certificate.
pub(super) const HEADING: &str =
    "(* A certificate from encircle. To check it, run scripts/check-certificate on this file. *)\n";

pub(super) struct Certificate<'a> {
    pub(super) subject: &'a Subject,
    pub(super) roots: &'a Roots,
    pub(super) hints: &'a Hints,
}

impl Display for Certificate<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Hints { scale, factors, witnesses } = self.hints;
        let polynomial = lines(self.subject.coefficients.iter().map(complex));
        let discs = lines(self.roots.iter().map(disc));
        let scale = complex(scale);
        let factors = lines(factors.iter().map(factor));
        let witnesses = lines(witnesses.iter().map(|all| list(all.iter().map(witness), "; ")));
        write!(
            f,
            "{HEADING}
From Encircle Require Import Certificate.

(* The real and the imaginary part of each coefficient, the constant first. *)
Definition polynomial : list (number * number) :=
  {polynomial}.

(* Each disc has re, im, radius, count, kind and realness. *)
Definition discs : list disc :=
  {discs}.

(* A constant and factors that multiply to the polynomial, and a point for each root. *)
(* The checker tests them, and the theorem does not mention them. *)
Definition hints := Hints
  {scale}
  {factors}
  {witnesses}.

Theorem answer : encloses polynomial discs.
Proof. apply (check_sound polynomial discs hints). vm_cast_no_check (eq_refl true). Qed.
"
        )
    }
}

fn list(items: impl IntoIterator<Item = String>, separator: &str) -> String {
    format!("[{}]", items.into_iter().collect::<Vec<_>>().join(separator))
}

fn lines(items: impl Iterator<Item = String>) -> String {
    list(items, ";\n   ")
}

/// A number as the argument of a function.
fn argument(number: impl Display) -> String {
    let text = number.to_string();
    if text.starts_with('-') { format!("({text})") } else { text }
}

/// A decimal if there is one that is not too long, and otherwise a fraction.
fn rational(x: &Rational) -> String {
    let decimal = Decimal::from_rational(x).map(|decimal| decimal.to_string());
    let is_short = |text: &String| text.len() as u64 <= MAX_CERTIFICATE_NUMBER;
    decimal.filter(is_short).unwrap_or_else(|| x.to_string())
}

fn complex(z: &Gaussian) -> String {
    format!("({}, {})", rational(&z.re), rational(&z.im))
}

fn disc(root: &Root) -> String {
    let [re, im, radius] = [root.disc().re(), root.disc().im(), root.disc().radius()].map(argument);
    let kind = match root.kind() {
        Kind::Simple => "Simple",
        Kind::Multiple => "Multiple",
        Kind::Cluster => "Cluster",
    };
    let real = match root.is_real() {
        Some(true) => "Real",
        Some(false) => "NotReal",
        None => "Undecided",
    };
    format!("Disc {re} {im} {radius} {} {kind} {real}", root.count())
}

fn factor((factor, multiplicity): &(Exact, u64)) -> String {
    let terms = factor.to_dense("(0, 0)".into(), |term| format!("({}, {})", term.re, term.im));
    format!("Factor {multiplicity}\n     {}%bigZ", list(terms, ";\n      "))
}

fn witness(witness: &Witness) -> String {
    match witness {
        Witness::At { index, x, y, denominator } => {
            format!("At {index} {} {} {denominator}", argument(x), argument(y))
        }
        Witness::Near { index, x, y, exponent, first } => {
            let numbers = [argument(x), argument(y), argument(exponent), argument(first)];
            format!("Near {index} {}", numbers.join(" "))
        }
    }
}
