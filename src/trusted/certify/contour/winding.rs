//! The number of roots inside a circle or a box, as a winding number. See `proofs/winding.md`.

use rug::{Integer, Rational};

use crate::driver::{Driver, Stop};
use crate::trusted::ball::{Arithmetic, Ball, Mag, MpBall};
use crate::trusted::evaluate::{FULL_TURN, Turn, centred};
use crate::trusted::number::Gaussian;
use crate::trusted::source::Polynomial;
use crate::tuning::Effort;

const STAGE: &str = "winding";

/// A closed curve of four sides, run counterclockwise.
#[derive(Clone, Debug)]
pub(crate) enum Contour {
    Circle { centre: Gaussian, radius: Rational },
    Box { re: [Rational; 2], im: [Rational; 2] },
}

/// How a count samples its contour, and when it gives up.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sampling {
    /// Each side starts as 2^`level` pieces.
    pub(crate) level: u32,
    /// The most further halvings of a piece.
    pub(crate) depth: u32,
    /// The most runs of the evaluator for one starting piece.
    pub(crate) runs: u64,
    /// Labels are quadrants (4) or octants (8), and no step may turn by more than one of them.
    /// With `None`, a step may turn any number of times.
    pub(crate) sectors: Option<i128>,
}

impl Sampling {
    /// For a contour that is of use only if it is well clear of the roots.
    pub(crate) const BRIEF: Self = Self::new(7, 256);
    /// No more turns than this are followed one by one around a cluster.
    const MOST_TURNS: u64 = 1 << 22;

    /// [`Self::BRIEF`], around a cluster of so many roots, which turn p as many times.
    pub(crate) fn around(roots: u64) -> Self {
        let roots = roots.min(Self::MOST_TURNS);
        Self::new(Self::BRIEF.depth + (roots / 16 + 1).ilog2(), Self::BRIEF.runs + roots)
    }

    /// Gives up on roots within about 2^−`depth` of the contour's size from it.
    pub(crate) const fn new(depth: u32, runs: u64) -> Self {
        Self { level: 1, depth, runs, sectors: None }
    }
}

/// The part [index, index + 1]/2^level of a side.
struct Piece {
    index: Integer,
    level: u32,
    effort: Effort,
}

impl Contour {
    /// The circle around the midpoint of `centre`, unless its numbers are too long to write out.
    pub(crate) fn circle(centre: &MpBall, radius: Mag) -> Option<Self> {
        Some(Self::Circle { centre: centre.to_gaussian()?, radius: radius.to_rational()? })
    }

    /// The square with these half sides around `centre`.
    pub(crate) fn square(centre: &Gaussian, half_side: &Rational) -> Self {
        let bounds = |middle: &Rational| [(middle - half_side).into(), (middle + half_side).into()];
        Self::Box { re: bounds(&centre.re), im: bounds(&centre.im) }
    }

    /// The least box around it.
    pub(crate) fn ranges(&self) -> [[Rational; 2]; 2] {
        match self {
            Self::Circle { centre, radius } => Self::square(centre, radius).ranges(),
            Self::Box { re, im } => [re.clone(), im.clone()],
        }
    }

    pub(crate) fn has_interior(&self) -> bool {
        self.ranges().iter().all(|[low, high]| low < high)
    }

    /// It moved outward by `margin` times its longer side or, if that is negative, inward by as much
    /// of its shorter side. `None` if nothing is then inside.
    pub(crate) fn moved(&self, margin: f64) -> Option<Self> {
        let [width, height] = self.ranges().map(|[low, high]| high - low);
        let margin = if margin > 0.0 { width.max(height) } else { width.min(height) }
            * Rational::from_f64(margin)?;
        let moved = match self.clone() {
            Self::Circle { centre, radius } => Self::Circle { centre, radius: radius + margin },
            Self::Box { re, im } => {
                let [re, im] = [re, im].map(|[low, high]| [low - &margin, high + &margin]);
                Self::Box { re, im }
            }
        };
        moved.has_interior().then_some(moved)
    }

    /// (a, b) such that a side is a + b·t, or a + b·(1 + it)/(1 − it) on a circle, for 0 ≤ t ≤ 1.
    fn side(&self, side: usize) -> (Gaussian, Gaussian) {
        match self {
            Self::Circle { centre, radius } => {
                let [re, im] = [[1, 0], [0, 1], [-1, 0], [0, -1]][side].map(|x| radius.clone() * x);
                (centre.clone(), Gaussian::new(re, im))
            }
            Self::Box { re, im } => {
                let corner = |k: usize| Gaussian::new(&re[[0, 1, 1, 0][k % 4]], &im[k % 4 / 2]);
                (corner(side), &corner(side + 1) - &corner(side))
            }
        }
    }
}

/// Follows p along pieces of one side.
struct Walk<'a> {
    p: &'a Polynomial,
    curved: bool,
    side: (Gaussian, Gaussian),
    sampling: Sampling,
    runs: u64,
    bits: u32,
}

impl Walk<'_> {
    /// Hold the start, the middle and the end of a piece.
    fn points(&self, piece: &Piece, bits: u32) -> [MpBall; 3] {
        let [a, b] = [&self.side.0, &self.side.1].map(|x| MpBall::from_gaussian(x, bits + 16));
        [0, 1, 2].map(|half| {
            let index = Integer::from(&piece.index * 2) + half;
            let t = MpBall::from_integers(&index, &Integer::ZERO, bits + 16)
                .scale(-i64::from(piece.level) - 1);
            let rising = t.integer(1) + t.times_i();
            b.times(&if self.curved { rising.over(&rising.conj()) } else { t }) + &a
        })
    }

    /// The turn along a piece, or `None` if it must be halved. The speed along a side is |b|, and
    /// at most 2|b| on a circle.
    fn step(&mut self, piece: &mut Piece, driver: &Driver) -> Result<Option<Turn>, Stop> {
        let speed = MpBall::from_gaussian(&self.side.1, 53).upper();
        let radius = speed.scale(i64::from(self.curved) - i64::from(piece.level) - 1).value();
        let mut bits = piece.effort.bits;
        let mut points = self.points(piece, bits);
        piece.effort.resolve(self.p, (&points[1], radius), driver)?;
        loop {
            if bits != piece.effort.bits {
                bits = piece.effort.bits;
                points = self.points(piece, bits);
            }
            let [start, middle, end] = &points;
            (self.runs, self.bits) = (self.runs + 1, self.bits.max(bits));
            let widest = self.sampling.sectors.map_or(i128::MAX, |sectors| FULL_TURN / sectors);
            match self.p.turn((middle, radius), [start, end], piece.effort.order, bits) {
                Ok(turn) => return Ok(((turn.end - turn.start).abs() <= widest).then_some(turn)),
                Err(model) => {
                    if !piece.effort.raise(self.p, &model, driver)? {
                        if model.is_below_noise() {
                            self.runs = self.runs.max(self.sampling.runs);
                        }
                        return Ok(None);
                    }
                }
            }
        }
    }

    /// The labels at the ends of a starting piece, the second continued along it.
    fn follow(&mut self, index: u64, driver: &Driver) -> Result<Option<Turn>, Stop> {
        let Sampling { level, depth, runs, sectors } = self.sampling;
        let mut pending = vec![Piece { index: index.into(), level, effort: Effort::new(4) }];
        let mut whole = None;
        while let Some(mut piece) = pending.pop() {
            match self.step(&mut piece, driver)? {
                Some(turn) => whole = Some(join(whole, coarsen(turn, sectors), sectors)),
                None if piece.level >= level + depth || self.runs >= runs => return Ok(None),
                None => pending.extend([1, 0].map(|half| Piece {
                    index: Integer::from(&piece.index * 2) + half,
                    level: piece.level + 1,
                    effort: piece.effort,
                })),
            }
        }
        Ok(whole)
    }
}

/// A step of at most one sector, as the two labels' sectors and the centred jump between them.
fn coarsen(turn: Turn, sectors: Option<i128>) -> Turn {
    let Some(sectors) = sectors else {
        return turn;
    };
    let [start, end] =
        [turn.start, turn.end].map(|x| x.rem_euclid(FULL_TURN) * sectors / FULL_TURN);
    Turn { start, end: start + centred(end - start, sectors) }
}

/// Two paths, one after the other. Their labels for the shared point may differ a little.
fn join(first: Option<Turn>, second: Turn, sectors: Option<i128>) -> Turn {
    first.map_or(second, |first| {
        let seam = centred(second.start - first.end, sectors.unwrap_or(FULL_TURN));
        Turn { start: first.start, end: first.end + seam + (second.end - second.start) }
    })
}

/// The number of roots inside `contour`, with a proof that none is on it; `None` if it gives up.
pub(crate) fn count(
    p: &Polynomial,
    contour: &Contour,
    sampling: Sampling,
    driver: &Driver,
) -> Result<Option<u64>, Stop> {
    let (pieces, sectors) = (4_u64 << sampling.level, sampling.sectors);
    assert!(matches!(sectors, None | Some(4 | 8)) && sampling.level < 60);
    let curved = matches!(contour, Contour::Circle { .. });
    // On a side that is one point, no precision might tell a root from a near miss.
    if (0..4).any(|side| contour.side(side).1.is_zero()) {
        return Ok(None);
    }
    let (mut whole, mut done) = (None, 0);
    while done < pieces {
        // The batches grow, so that a count that gives up does so early.
        let (first, batch) = (done, done.clamp(2, 256));
        done += batch;
        let turns = driver.map(batch as usize, 2000.0 * p.length() as f64, |offset| {
            let piece = first + offset as u64;
            let side = contour.side((piece >> sampling.level) as usize);
            let mut walk = Walk { p, curved, side, sampling, runs: 0, bits: 0 };
            let turn = walk.follow(piece % (1 << sampling.level), driver);
            driver.record(STAGE, walk.runs, walk.bits);
            turn
        });
        for turn in turns.into_iter().collect::<Result<Vec<_>, _>>()? {
            let Some(turn) = turn else {
                return Ok(None);
            };
            whole = Some(join(whole, turn, sectors));
        }
    }
    Ok(whole.and_then(|whole| {
        let closed = join(Some(whole), Turn { start: whole.start, end: whole.start }, sectors);
        u64::try_from((closed.end - closed.start) / sectors.unwrap_or(FULL_TURN)).ok()
    }))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::driver::with_driver;
    use crate::trusted::certify::tests::polynomial;

    #[test]
    fn the_disc_of_a_piece_reaches_its_ends() {
        let steps = |p, curved, [a, b]: [i32; 2]| {
            let (p, side) = (&polynomial(p), (Gaussian::real(a), Gaussian::real(b)));
            let mut walk = Walk { p, curved, side, sampling: Sampling::BRIEF, runs: 0, bits: 0 };
            let mut piece = Piece { index: Integer::new(), level: 0, effort: Effort::new(4) };
            with_driver(|driver| walk.step(&mut piece, driver)).unwrap().is_some()
        };
        // The segment from −1 to 1, and the arc from 1 to i.
        assert!(steps("x - 1.5i", false, [-1, 2]) && !steps("x - 0.9", false, [-1, 2]));
        assert!(steps("x + 1", true, [0, 1]) && !steps("101x - 99 - 20i", true, [0, 1]));
    }
}
