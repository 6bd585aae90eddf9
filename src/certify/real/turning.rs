//! How far a polynomial's values turn about 0 along [−1, 1]. See `proofs/exact-count.md`.

use std::cmp::Ordering::{Equal, Greater, Less};

use rug::Integer;

use super::zoom::Zoom;
use crate::driver::{Driver, Stop};
use crate::poly::{Exact, Term};

/// q(1) or q(−1).
fn at_end(q: &Exact, upper: bool) -> Term {
    q.terms().iter().fold(Term::constant(0, 0), |sum, term| {
        if upper || term.power % 2 == 0 {
            Term::constant(sum.re + &term.re, sum.im + &term.im)
        } else {
            Term::constant(sum.re - &term.re, sum.im - &term.im)
        }
    })
}

/// ⌊arg z / 90°⌋, from 0 to 3.
fn quadrant(z: &Term) -> i64 {
    match (z.re.cmp0(), z.im.cmp0()) {
        (Greater, Greater | Equal) => 0,
        (_, Greater) => 1,
        (Less, _) => 2,
        _ => 3,
    }
}

/// ⌊θ(1)/90°⌋ − ⌊θ(−1)/90°⌋ for a continuous argument θ of q, which has no root in [−1, 1].
///
/// The interval is cut into pieces on which the real or the imaginary part keeps its sign. Each
/// piece, and each end, gets the direction of its half plane or quadrant, in eighths of a turn.
pub(super) fn quarter_turns(q: &Exact, driver: &Driver) -> Result<i64, Stop> {
    let mut parts = [vec![Integer::new(); q.top() + 1], vec![Integer::new(); q.top() + 1]];
    for term in q.terms() {
        (parts[0][term.power], parts[1][term.power]) = (term.re.clone(), term.im.clone());
    }
    if parts.iter().any(|part| part.iter().all(Integer::is_zero)) {
        return Ok(0);
    }
    let mut zooms = parts.map(Zoom::new);
    let mut eighths = 2 * quadrant(&at_end(q, false)) + 1;
    let start = eighths;
    let mut turn_to = |direction: i64| eighths += (direction - eighths + 4).rem_euclid(8) - 4;
    let mut pending = vec![(0, false)];
    'pieces: while let Some((depth, upper)) = pending.pop() {
        for (zoom, direction) in zooms.iter_mut().zip([0, 2]) {
            if depth > 0 {
                zoom.enter(depth, upper, driver)?;
            }
            if let Some(positive) = zoom.sign(driver)? {
                turn_to(if positive { direction } else { direction + 4 });
                continue 'pieces;
            }
        }
        pending.extend([(depth + 1, true), (depth + 1, false)]);
    }
    turn_to(2 * quadrant(&at_end(q, true)) + 1);
    Ok((eighths - start) / 2)
}

/// The roots of a polynomial in [−1, 1].
pub(super) struct Zeros {
    pub(super) between: u64,
    pub(super) at_ends: u64,
}

/// The roots of a real squarefree g. At each, g′ + ig crosses the real axis anticlockwise.
pub(super) fn zeros(g: &Exact, driver: &Driver) -> Result<Zeros, Stop> {
    let curve = g.derivative().minus(&g.times_term(&Term::constant(0, -1)));
    let [start, end] = [false, true].map(|upper| at_end(&curve, upper));
    let crossings = (quadrant(&start) % 2 + quarter_turns(&curve, driver)?).div_euclid(2) as u64;
    let [first, last] = [start, end].map(|value| u64::from(value.im.is_zero()));
    Ok(Zeros { between: crossings - last, at_ends: first + last })
}
