//! Real roots, by halving intervals in hardware floats. See `proofs/real-line.md`.

use rug::Rational;

use super::series::{Series, Taylor};
use crate::driver::{Driver, Stop};
use crate::trusted::algebra::Exact;
use crate::trusted::ball::{Ball, Lower, Mag, Upper, WideBall};
use crate::trusted::certify::Isolated;
use crate::trusted::certify::distinct::distinct;
use crate::trusted::region::Range;
use crate::trusted::source::Polynomial;

const STAGE: &str = "real line";

/// Work is counted in terms visited. A model costs this much more.
const WORK_PER_MODEL: u64 = 100;
/// Intervals narrower than this, beside their centre, are past the reach of doubles.
const NARROWEST: f64 = 1.0 / (1_u64 << 44) as f64;

/// Every nonzero root has |log₂|z|| below this, by Cauchy's bound.
pub(super) fn root_bound(p: &Exact) -> i64 {
    i64::from(p.height_bits()) + 2
}

/// A closed interval of moduli.
#[derive(Clone, Copy, Debug)]
enum Piece {
    /// From 2 to the first power up to 2 to the second, at least two octaves.
    Octaves([i64; 2]),
    /// (centre ± half)·2^exponent, within one octave.
    Part { centre: f64, half: f64, exponent: i64 },
}

impl Piece {
    fn octaves(low: i64, high: i64) -> Self {
        match high - low {
            1 => Self::Part { centre: 1.5, half: 0.5, exponent: low },
            _ => Self::Octaves([low, high]),
        }
    }

    fn ends(self) -> [Mag; 2] {
        match self {
            Self::Octaves(ends) => ends.map(Mag::two_to),
            Self::Part { centre, half, exponent } => {
                [centre - half, centre + half].map(|end| Mag::from_f64(end).scale(exponent))
            }
        }
    }

    fn halves(self) -> [Self; 2] {
        match self {
            Self::Octaves([low, high]) => {
                let middle = (low + high).div_euclid(2);
                [Self::octaves(low, middle), Self::octaves(middle, high)]
            }
            Self::Part { centre, half, exponent } => [-0.5, 0.5].map(|step| Self::Part {
                centre: centre + step * half,
                half: half / 2.0,
                exponent,
            }),
        }
    }
}

/// Something for the positive numbers of some moduli, and for the negative ones.
type BySign<T> = [T; 2];

/// What one piece turned out to hold.
#[derive(Default)]
struct Finding {
    roots: Vec<Isolated>,
    /// Whether each half may still have a root that is not among `roots`.
    open: BySign<[bool; 2]>,
    work: u64,
}

/// Groups that hold the real roots of a real p with p(0) ≠ 0: simple ones, and clusters that doubles
/// cannot part. It fails where they show nothing but noise, and past `budget` terms.
pub(super) fn simple_roots(
    p: &Polynomial,
    span: &Range,
    budget: u64,
    driver: &Driver,
) -> Result<Option<Vec<Isolated>>, Stop> {
    let negated = [1, 0].map(|end| span[end].clone().map(|end| -end));
    let windows: BySign<(Lower, Upper)> = [window(span), window(&negated)];
    let Some(exact) = p.exact().filter(|exact| exact.is_real()) else { return Ok(None) };
    let (series, bound) = (Series::new(exact), root_bound(exact));
    let (mut level, mut roots) = (vec![(Piece::Octaves([-bound, bound]), [true; 2])], Vec::new());
    let (mut work, mut cost) = (0, 0.0);
    while !level.is_empty() {
        driver.record(STAGE, level.len() as u64, 53);
        let findings =
            driver.map_each(&level, 1, cost, |&(piece, open)| examine(p, &series, piece, open))?;
        let (mut next, before) = (Vec::new(), work);
        for ((piece, _), finding) in level.iter().zip(findings) {
            let Some(finding) = finding else { return Ok(None) };
            for (k, half) in piece.halves().into_iter().enumerate() {
                let [low, high] = half.ends();
                let wanted = |sign: usize| windows[sign].0 <= high && low <= windows[sign].1;
                let open = [0, 1].map(|sign| finding.open[sign][k] && wanted(sign));
                next.extend(open.contains(&true).then_some((half, open)));
            }
            roots.extend(finding.roots);
            work += finding.work;
        }
        if work > budget {
            return Ok(None);
        }
        (cost, level) = (20.0 * (work - before) as f64 / level.len() as f64, next);
    }
    Ok(Some(distinct(roots, driver)))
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
    let mut finding = Finding { roots, open, work: WORK_PER_MODEL };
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
        finding.open[sign] = models[sign].root_free_halves().map(|free| !free);
        if finding.open[sign] == [false; 2] {
            continue;
        }
        if models[sign].is_below_noise() {
            return None;
        }
        let guess =
            models[sign].lone_root().map(|t| (1, t)).or_else(|| models[sign].lone_cluster());
        if let Some((count, t)) = guess
            && let Some((c, rho, models)) = expand(centre + half * t)
            && let Some(radius) = models[sign].group_radius(count)
        {
            let point = if sign == 0 { WideBall::from_mag(c) } else { -WideBall::from_mag(c) };
            let ball = point.widen(c.up() * rho * radius).into();
            let (gap, real) = (c.down() * rho * (Mag::ONE - radius), (count == 1).then_some(true));
            finding.roots.push(Isolated { gap, real, ..Isolated::new(p, ball, count as u64) });
            finding.open[sign] = [false; 2];
        }
    }
    Some(finding)
}

#[cfg(test)]
mod tests;
