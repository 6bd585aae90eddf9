//! Characteristic polynomials against the traces of powers, and Hadamard's bound against its formula.

use fastrand::Rng;
use rug::{Integer, Rational};

use super::Matrix;
use super::pencil::{Cell, Pencil};
use crate::driver::with_driver;
use crate::trusted::algebra::Field;
use crate::trusted::number::Gaussian;

fn sum(terms: impl Iterator<Item = Gaussian>) -> Gaussian {
    terms.fold(Gaussian::default(), |sum, term| &sum + &term)
}

/// The coefficients of det(xI − A) from the highest down, by the method of Faddeev and LeVerrier.
fn by_traces(a: &[Vec<Gaussian>]) -> Vec<Gaussian> {
    let (n, mut coefficients, mut m) = (a.len(), vec![Gaussian::real(1)], a.to_vec());
    for k in 1..=n {
        let next = &sum((0..n).map(|i| m[i][i].clone())) * &Gaussian::real((-1, k as i64));
        (0..n).for_each(|i| m[i][i] = &m[i][i] + &next);
        let entry = |row: &[Gaussian], j: usize| sum((0..n).map(|i| &row[i] * &m[i][j]));
        m = a.iter().map(|row| (0..n).map(|j| entry(row, j)).collect()).collect();
        coefficients.push(next);
    }
    coefficients
}

/// Each entry is given in two parts, which the matrix must add.
#[track_caller]
fn assert_agrees(a: &[Vec<Gaussian>]) {
    let (n, one) = (a.len(), Gaussian::real(1));
    let places = (0..n * n).map(|k| (k / n, k % n));
    let triples = places.flat_map(|(i, j)| [(i, j, &a[i][j] - &one), (i, j, one.clone())]);
    let (p, below) =
        with_driver(|driver| Matrix::new(n, triples, driver)?.characteristic(driver)).unwrap();
    let mut found = vec![Gaussian::default(); n + 1];
    for term in p.terms() {
        found[n - term.power] = Gaussian::new((&term.re, &below), (&term.im, &below));
    }
    assert_eq!(found, by_traces(a));
}

#[test]
fn the_polynomial_is_that_of_the_traces() {
    let mut random = Rng::with_seed(1);
    let unlucky = Field::all().next().unwrap().prime;
    for round in 0..72 {
        let size = random.usize(1..if round % 12 == 0 { 11 } else { 5 });
        let shift = [0, 0, 70, 900][round % 4];
        let mut part = |is_kept: bool| {
            let above = (Integer::from(random.i32(-9..10)) << shift) + random.i32(-2..3);
            let below = [1, 1, 6, unlucky][random.usize(..=round / 4 % 4)];
            Rational::from((above, below)) * u8::from(is_kept && random.u8(..4) > 0)
        };
        let mut entry = |_| Gaussian::new(part(true), part(round % 3 == 1));
        assert_agrees(&Vec::from_iter((0..size).map(|_| (0..size).map(&mut entry).collect())));
    }
}

#[test]
fn a_coefficient_may_nearly_attain_the_bound() {
    for bits in 2..130_u32 {
        assert_agrees(&[vec![Gaussian::new((Integer::from(1) << bits) - 3, 1)]]);
    }
}

#[test]
fn the_bound_is_that_of_hadamard() {
    let mut random = Rng::with_seed(2);
    for _ in 0..100 {
        let diagonal = [(); 3].map(|()| random.i32(1..40));
        let entries = [(); 9].map(|()| [random.i32(-30..30), random.i32(-30..30)]);
        let bound = |along: usize, across: usize| {
            let squares = |k| (0..3).flat_map(move |j| entries[k * across + j * along]);
            let norm = |k| f64::from(squares(k).map(|x| x * x).sum::<i32>()).sqrt();
            (0..3).map(|k| f64::from(diagonal[k]) + norm(k)).product::<f64>()
        };
        let cell = |k: usize| Cell { row: k / 3, column: k % 3, parts: entries[k].map(Into::into) };
        let (diagonal, cells) = (diagonal.map(Into::into).to_vec(), (0..9).map(cell).collect());
        let bits = Pencil { diagonal, cells, is_real: false }.bound_bits();
        assert_eq!(bits, bound(1, 3).min(bound(3, 1)).log2() as u64 + 1);
    }
}
