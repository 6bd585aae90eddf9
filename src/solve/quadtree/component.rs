//! Connected sets of squares that may hold roots.

use std::collections::HashMap;

use crate::trusted::ball::{Arithmetic, Ball, Mag, MpBall};
use crate::trusted::certify::subdivision::Square;
use crate::tuning::Effort;

/// A larger set of squares is cut into pieces, so that memory follows the depth of the tree.
const MOST_CELLS: usize = 1024;
/// A component that may be a cluster is tested after this many halvings, at first.
pub(super) const FIRST_WAIT: u32 = 3;
/// It never waits longer than this.
const LONGEST_WAIT: u32 = 8;

/// A square, with the effort that the square around it took.
pub(super) struct Cell {
    pub(super) square: Square,
    pub(super) effort: Effort,
}

/// Squares of one size that touch each other.
pub(super) struct Component {
    pub(super) cells: Vec<Cell>,
    /// For how many halvings in a row it has shrunk in one piece, as it does around a cluster.
    shrinking: u32,
    /// How long it must do so before it is tested for being an isolated cluster.
    wait: u32,
}

/// What a component was like before it was halved.
#[derive(Clone, Copy)]
pub(super) struct History {
    width: i64,
    shrinking: u32,
    wait: u32,
}

impl Cell {
    /// The last bits of its index, which tell apart the squares of one component.
    fn key(&self) -> [i64; 2] {
        self.square.index().each_ref().map(rug::Integer::to_i64_wrapping)
    }
}

impl Component {
    pub(super) fn new(squares: Vec<Square>, effort: Effort, wait: u32) -> Self {
        Self {
            cells: squares.into_iter().map(|square| Cell { square, effort }).collect(),
            shrinking: 0,
            wait,
        }
    }

    /// The least and the greatest index on each axis, counted from the first square.
    fn bounds(&self) -> [[i64; 2]; 2] {
        let first = self.cells.first().map_or([0; 2], Cell::key);
        [0, 1].map(|axis| {
            let along = self.cells.iter().map(|cell| cell.key()[axis].wrapping_sub(first[axis]));
            along.fold([0, 0], |[low, high], index| [low.min(index), high.max(index)])
        })
    }

    fn width(&self) -> i64 {
        self.bounds().map(|[low, high]| high - low + 1).into_iter().max().unwrap_or(0)
    }

    /// The centre and the radius of a disc around all the squares.
    pub(super) fn disc(&self) -> (MpBall, Mag) {
        let first = &self.cells[0].square;
        let ([re, im], (centre, radius)) =
            (self.bounds().map(|[low, high]| (low + high) as f64), first.disc());
        let offset = MpBall::from_f64(re, im, centre.bits() + 16).scale(first.exponent() - 1);
        ((offset + centre).mid(), (radius.up() * Mag::from_f64(self.width() as f64)).value())
    }

    pub(super) fn may_be_cluster(&self) -> bool {
        self.shrinking >= self.wait && !self.cells.is_empty()
    }

    /// Makes it due for a test for a cluster.
    pub(super) fn hasten(&mut self) {
        self.shrinking = self.wait;
    }

    /// Puts off the next test for a cluster.
    pub(super) fn postpone(&mut self) {
        (self.shrinking, self.wait) = (0, (self.wait + 1).min(LONGEST_WAIT));
    }

    pub(super) fn history(&self) -> History {
        History { width: self.width(), shrinking: self.shrinking, wait: self.wait }
    }

    pub(super) fn squares(&self) -> impl Iterator<Item = &Square> {
        self.cells.iter().map(|cell| &cell.square)
    }

    pub(super) fn into_squares(self) -> Vec<Square> {
        self.cells.into_iter().map(|cell| cell.square).collect()
    }

    /// The connected sets among the quarters of one component that are still `open`.
    pub(super) fn regroup(open: Vec<Cell>, parent: History) -> Vec<Self> {
        let seeds: Vec<[i64; 2]> = open.iter().map(Cell::key).collect();
        let mut unvisited: HashMap<[i64; 2], Cell> = seeds.iter().copied().zip(open).collect();
        let mut parts = Vec::new();
        for seed in seeds {
            let (mut cells, mut next) = (Vec::from_iter(unvisited.remove(&seed)), 0);
            while let Some([i, j]) = cells.get(next).map(Cell::key) {
                let near = (0..9).map(|k| [i.wrapping_add(k / 3 - 1), j.wrapping_add(k % 3 - 1)]);
                cells.extend(near.filter_map(|key| unvisited.remove(&key)));
                next += 1;
            }
            let piece = if cells.len() > MOST_CELLS { MOST_CELLS / 4 } else { MOST_CELLS };
            let mut cells = cells.into_iter().peekable();
            while cells.peek().is_some() {
                let cells = cells.by_ref().take(piece).collect();
                parts.push(Self { cells, shrinking: 0, wait: FIRST_WAIT });
            }
        }
        if let [whole] = &mut parts[..]
            && whole.width() <= parent.width + 2
        {
            (whole.shrinking, whole.wait) = (parent.shrinking + 1, parent.wait);
        }
        parts
    }
}
