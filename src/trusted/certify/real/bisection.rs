//! Real roots, by halving intervals in hardware floats. See `proofs/real-line.md`.

use rug::Rational;

use super::piece::{NARROWEST, Piece, judge};
use super::series::{Series, Taylor};
use super::stretch::{Stretch, Stretches};
use crate::driver::{Driver, Stop};
use crate::trusted::algebra::Exact;
use crate::trusted::ball::{Lower, Mag, Upper};
use crate::trusted::certify::Isolated;
use crate::trusted::certify::distinct::distinct;
use crate::trusted::region::Range;
use crate::trusted::source::Polynomial;

const STAGE: &str = "real line";

/// Work is counted in terms visited. A model costs this much more.
const WORK_PER_MODEL: u64 = 100;
/// About the nanoseconds for each.
const TERM_COST: f64 = 20.0;

/// Every nonzero root has |log₂|z|| below this, by Cauchy's bound.
pub(super) fn root_bound(p: &Exact) -> i64 {
    i64::from(p.height_bits()) + 2
}

/// Something for the positive numbers of some moduli, and for the negative ones.
type BySign<T> = [T; 2];

/// What one piece turned out to hold.
#[derive(Default)]
struct Finding {
    roots: Vec<Isolated>,
    /// Whether each half may still have a root that is not among `roots`.
    open: BySign<[bool; 2]>,
    /// The piece, if doubles see only noise on it. It is then not open.
    noisy: Vec<Stretch>,
    work: u64,
}

/// Groups that hold the real roots of a real p with p(0) ≠ 0: simple ones, and clusters that doubles
/// cannot part. It fails past `budget` terms. Where doubles show nothing but noise it fails too, unless
/// it `is_precise` and long integers are cheaper there than all the roots.
pub(super) fn simple_roots(
    p: &Polynomial,
    span: &Range,
    (budget, is_precise): (u64, bool),
    driver: &Driver,
) -> Result<Option<Vec<Isolated>>, Stop> {
    let negated = [1, 0].map(|end| span[end].clone().map(|end| -end));
    let windows: BySign<(Lower, Upper)> = [window(span), window(&negated)];
    let is_wanted = |is_negative: bool, [low, high]: [Mag; 2]| {
        let window = windows[usize::from(is_negative)];
        window.0 <= high && low <= window.1
    };
    let Some(exact) = p.exact().filter(|exact| exact.is_real()) else { return Ok(None) };
    let (series, bound) = (Series::new(exact), root_bound(exact));
    let (mut level, mut roots) = (vec![(Piece::Octaves([-bound, bound]), [true; 2])], Vec::new());
    let (mut work, mut cost, mut stretches) = (0, 0.0, Stretches::default());
    while !level.is_empty() {
        driver.record(STAGE, level.len() as u64, 53);
        let findings =
            driver.map_each(&level, 1, cost, |&(piece, open)| examine(p, &series, piece, open))?;
        let Some(findings) = findings.into_iter().collect::<Option<Vec<_>>>() else {
            return Ok(None);
        };
        for &piece in findings.iter().flat_map(|finding| &finding.noisy) {
            if !(is_precise && stretches.add(exact, piece, driver)?) {
                return Ok(None);
            }
        }
        let (mut next, before) = (Vec::new(), work);
        for ((piece, _), finding) in level.iter().zip(findings) {
            for (k, half) in piece.halves().into_iter().enumerate() {
                let is_left = |is_negative| match half {
                    Piece::Part { centre, half, exponent } => {
                        stretches.hold(&Stretch::new(is_negative, (centre, half, exponent)))
                    }
                    Piece::Octaves(_) => false,
                };
                let open = [0, 1].map(|sign| {
                    finding.open[sign][k]
                        && is_wanted(sign == 1, half.ends())
                        && !is_left(sign == 1)
                });
                next.extend(open.contains(&true).then_some((half, open)));
            }
            roots.extend(finding.roots);
            work += finding.work;
        }
        if work > budget
            && (stretches.is_empty() || TERM_COST * work as f64 > stretches.budget(exact))
        {
            return Ok(None);
        }
        (cost, level) = (TERM_COST * (work - before) as f64 / level.len() as f64, next);
    }
    let others = stretches.search((p, exact), is_wanted, driver)?;
    Ok(others.map(|others| distinct(roots.into_iter().chain(others).collect(), driver)))
}

/// Bounds that hold the positive numbers of a range.
fn window([least, most]: &Range) -> (Lower, Upper) {
    let positive = |end: &Rational| end.clone().max(Rational::new());
    (
        least.as_ref().map_or(Lower::ZERO, |least| Lower::rational(&positive(least))),
        most.as_ref().map_or(Upper::INFINITY, |most| Upper::rational(&positive(most))),
    )
}

/// `None` if no amount of halving will settle the piece.
fn examine(p: &Polynomial, series: &Series, piece: Piece, open: BySign<bool>) -> Option<Finding> {
    let (roots, open) = (Vec::new(), open.map(|open| [open; 2]));
    let mut finding = Finding { roots, open, noisy: Vec::new(), work: WORK_PER_MODEL };
    let (centre, half, exponent) = match piece {
        Piece::Octaves(ends) => {
            if series.is_dominated(ends, &mut finding.work) {
                finding.open = Default::default();
            }
            return Some(finding);
        }
        Piece::Part { half, .. } if half < NARROWEST => return None,
        Piece::Part { centre, half, exponent } => (centre, half, exponent),
    };
    // The models about `point` on a disc that holds the piece.
    let mut expand = |point: f64| -> Option<(Mag, Mag, [Taylor; 2])> {
        let rho = ((half + (point - centre).abs()).next_up() / point).next_up();
        let c = Mag::from_f64(point).scale(exponent);
        let models = (rho <= 0.5).then(|| series.expand(c, rho, &mut finding.work))??;
        Some((c, Mag::from_f64(rho), models))
    };
    let Some((_, _, models)) = expand(centre) else { return Some(finding) };
    for sign in (0..2).filter(|&sign| open[sign][0]) {
        let beside = |t: f64| {
            let (c, rho, models) = expand(centre + half * t)?;
            Some((c, (c.down() * rho, c.up() * rho), models[sign]))
        };
        let (mut open, root) = judge(p, (&models[sign], sign == 1), beside);
        if open.contains(&true) && models[sign].is_below_noise() {
            open = [false; 2];
            finding.noisy.push(Stretch::new(sign == 1, (centre, half, exponent)));
        }
        finding.open[sign] = open;
        finding.roots.extend(root);
    }
    Some(finding)
}

#[cfg(test)]
mod tests;
