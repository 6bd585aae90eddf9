//! Connected sets of squares that may hold roots.

use std::collections::HashMap;

use rug::{Integer, Rational};

use super::cell::{Cell, Grid};
use crate::trusted::ball::{Ball, Mag, MpBall, Upper};
use crate::trusted::evaluate::DOUBLE_MODEL_ORDER;
use crate::tuning::Effort;

/// A larger set of squares is cut into pieces, so that memory follows the depth of the tree.
const MOST_CELLS: usize = 1024;
/// A component that may be a cluster is tested after this many halvings, at first.
const FIRST_WAIT: u32 = 3;

/// Squares of one grid that touch each other.
#[derive(Clone, Debug)]
pub(super) struct Component {
    pub(super) grid: Grid,
    pub(super) cells: Vec<Cell>,
    /// For how many halvings in a row it has shrunk in one piece, as it does around a cluster.
    shrinking: u32,
    /// How long it must do so before it is tested for being an isolated cluster.
    wait: u32,
}

impl Component {
    /// At most 3 × 3 squares that cover a box. A point gets a square far smaller than itself.
    pub(super) fn covering(bounds: [&[Rational; 2]; 2]) -> Self {
        let [width, height] =
            bounds.map(|[low, high]| Upper::rational(&Rational::from(high - low)));
        let size =
            bounds.iter().map(|range| Upper::rational(&range[1])).fold(Upper::ZERO, Upper::max);
        let exponent = match width.max(height) {
            extent if !extent.is_zero() => extent.exponent(),
            _ if size.is_zero() => 0,
            _ => size.exponent() - 20,
        };
        let index = |x: &Rational| (x.clone() >> exponent as i32).floor().into_numer_denom().0;
        let origin = bounds.map(|range| index(&range[0]));
        let [right, top] =
            [0, 1].map(|axis| (index(&bounds[axis][1]) - &origin[axis]).to_i64_wrapping());
        let effort = Effort::new(DOUBLE_MODEL_ORDER);
        let cells = (0..=right).flat_map(|i| (0..=top).map(move |j| Cell { at: [i, j], effort }));
        let grid = Grid { origin, exponent };
        Self { grid, cells: cells.collect(), shrinking: 0, wait: FIRST_WAIT }
    }

    /// Squares that cover a ball, unless its numbers are too long to write out.
    pub(super) fn around(ball: &MpBall) -> Option<Self> {
        let radius = ball.radius().value().to_rational()?;
        let range = |middle: Rational| [Rational::from(&middle - &radius), middle + &radius];
        let (re, im) = (range(ball.re().to_rational()?), range(ball.im().to_rational()?));
        Some(Self { wait: 2 * FIRST_WAIT, ..Self::covering([&re, &im]) })
    }

    /// The least and the greatest index on each axis.
    fn bounds(&self) -> [[i64; 2]; 2] {
        let along = |axis: usize| self.cells.iter().map(move |cell| cell.at[axis]);
        [
            [0, 1].map(|axis| along(axis).min().unwrap_or(0)),
            [0, 1].map(|axis| along(axis).max().unwrap_or(0)),
        ]
    }

    fn extent(&self) -> i64 {
        let [low, high] = self.bounds();
        (high[0] - low[0]).max(high[1] - low[1]) + 1
    }

    /// The centre and the radius of a disc around all the squares.
    pub(super) fn cover(&self) -> (MpBall, Mag) {
        let [low, high] = self.bounds();
        self.grid.cover(low, high)
    }

    pub(super) fn may_be_cluster(&self) -> bool {
        self.shrinking >= self.wait
    }

    /// Puts off the next test for a cluster.
    pub(super) fn postpone(&mut self) {
        (self.shrinking, self.wait) = (0, (self.wait + 1).min(8));
    }

    /// Splits each square into four.
    pub(super) fn halve(&mut self) {
        let low = self.bounds()[0];
        let origin = self.grid.multiples(low.map(|index| 2 * index));
        self.grid = Grid { origin, exponent: self.grid.exponent - 1 };
        let quarters = |cell: &Cell| {
            let [i, j] = [0, 1].map(|axis| 2 * (cell.at[axis] - low[axis]));
            [[i, j], [i + 1, j], [i, j + 1], [i + 1, j + 1]].map(|at| Cell { at, ..*cell })
        };
        self.cells = self.cells.iter().flat_map(quarters).collect();
    }

    /// Drops the squares below the real axis.
    pub(super) fn keep_upper_half(&mut self) {
        let floor = Integer::from(-&self.grid.origin[1]);
        self.cells.retain(|cell| cell.at[1] >= floor);
    }

    /// The connected sets among `open`, which are those of the squares that are still undecided.
    pub(super) fn regroup(&self, open: &[Cell]) -> Vec<Self> {
        let mut unvisited: HashMap<[i64; 2], Cell> =
            open.iter().map(|cell| (cell.at, *cell)).collect();
        let mut parts = Vec::new();
        for seed in open {
            let mut cells = Vec::from_iter(unvisited.remove(&seed.at));
            let mut next = 0;
            while let Some(&Cell { at: [i, j], .. }) = cells.get(next) {
                let near = (i - 1..=i + 1).flat_map(|i| (j - 1..=j + 1).map(move |j| [i, j]));
                cells.extend(near.filter_map(|at| unvisited.remove(&at)));
                next += 1;
            }
            let piece = if cells.len() > MOST_CELLS { MOST_CELLS / 4 } else { MOST_CELLS };
            parts.extend(cells.chunks(piece).map(|cells| Self {
                grid: self.grid.clone(),
                cells: cells.to_vec(),
                shrinking: 0,
                wait: FIRST_WAIT,
            }));
        }
        if let [whole] = &mut parts[..]
            && 2 * whole.extent() <= self.extent() + 4
        {
            (whole.shrinking, whole.wait) = (self.shrinking + 1, self.wait);
        }
        parts
    }
}
