//! Single calls on small polynomials. `small.py` runs this beside FLINT, and times the arrays.
//!
//! With the argument `-`, it reads integer polynomials from standard input, one on each line with the
//! constant first, and prints the least time of `real_roots` on them, in seconds for each.

use std::hint::black_box;
use std::time::Instant;

use encircle::{Options, Polynomial};

/// The least time of one call, over many short runs through the inputs.
fn seconds_each<T, R>(inputs: &[T], call: impl Fn(&T) -> R) -> f64 {
    let run = |_| {
        let start = Instant::now();
        inputs.iter().for_each(|input| drop(black_box(call(input))));
        start.elapsed().as_secs_f64() / inputs.len() as f64
    };
    (0..50).map(run).fold(f64::INFINITY, f64::min)
}

fn main() {
    let options = Options::new().digits(10).threads(1);
    let real_roots = |p: &Polynomial| encircle::real_roots(p, &options).unwrap();
    if std::env::args().any(|argument| argument == "-") {
        let read = |line: String| {
            Polynomial::from_ascending(line.split(' ').map(|a| a.parse::<i64>().unwrap())).unwrap()
        };
        let given: Vec<_> = std::io::stdin().lines().map(|line| read(line.unwrap())).collect();
        return println!("{}", seconds_each(&given, real_roots));
    }
    println!("| degree | `from_ascending` | `roots` | `real_roots` |\n|--:|--:|--:|--:|");
    let mut random = fastrand::Rng::with_seed(1);
    for degree in [3, 5, 10, 20] {
        let rows = Vec::from_iter(
            (0..500).map(|_| Vec::from_iter((0..=degree).map(|_| random.f64() - 0.5))),
        );
        let make = |row: &Vec<f64>| Polynomial::from_ascending(row).unwrap();
        let made: Vec<_> = rows.iter().map(make).collect();
        let [making, all, real] = [
            seconds_each(&rows, make),
            seconds_each(&made, |p| encircle::roots(p, &options)),
            seconds_each(&made, real_roots),
        ]
        .map(|seconds| seconds * 1e6);
        println!("| {degree} | {making:.2} µs | {all:.2} µs | {real:.2} µs |");
    }
}
