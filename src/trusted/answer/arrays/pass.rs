//! One pass over the rows of a batch, in blocks of lanes and on all the threads.

use std::sync::atomic::{AtomicU64, Ordering};

use crate::driver::{Driver, Stop};
use crate::error::Result;
use crate::trusted::ball::lanes::LANES;
use crate::trusted::certify::lane_cover::{Guesser, LaneCover, LaneRoot};
use crate::trusted::source::Polynomial;
use crate::trusted::source::block::Block;
use crate::trusted::source::rows::Rows;

/// A thread takes this many small rows at a time, and looks at the clock before them.
const ROWS_PER_PIECE: usize = 16 * LANES;

/// One row, with what the lanes proved of it.
pub(crate) struct Row<'a> {
    /// Its place in the batch, and in its piece of that.
    pub(crate) index: usize,
    pub(crate) offset: usize,
    rows: &'a Rows<'a>,
    cover: Option<&'a LaneCover<'a>>,
    driver: &'a Driver<'a>,
}

impl Row<'_> {
    /// Gives `take` each root, and returns whether those were all the roots and it took them all.
    #[inline]
    pub(crate) fn all_roots(&self, mut take: impl FnMut(LaneRoot) -> bool) -> bool {
        let roots = self.cover.and_then(|cover| cover.roots(self.offset % LANES));
        roots.is_some_and(|mut roots| {
            roots.all(|(root, paired)| (!paired || take(root.mirrored())) && take(root))
        })
    }

    /// The row for the general solver, unless it is no polynomial of its degree or the search must stop.
    pub(crate) fn polynomial(&self) -> Result<Option<Polynomial>> {
        if self.driver.check().is_ok() { self.rows.polynomial(self.index) } else { Ok(None) }
    }
}

impl Rows<'_> {
    /// The number of rows in each piece of a pass, but the last.
    pub(crate) fn piece_length(&self) -> usize {
        if Block::has_room(self.degree()) { ROWS_PER_PIECE } else { 1 }
    }

    /// Calls `answer` on each row, with the one of `pieces` that has the room for its answer. Returns
    /// why the search must stop, if it must by then; some rows may have been left out.
    pub(crate) fn pass<P: Send>(
        &self,
        pieces: impl Iterator<Item = P>,
        (guess, driver): (Guesser, &Driver),
        answer: impl Fn(&Row, &mut P) -> Result<()> + Sync,
    ) -> Result<Option<Stop>> {
        let (length, degree, done) = (self.piece_length(), self.degree(), AtomicU64::new(0));
        let mut pieces: Vec<_> = (0..self.len()).step_by(length).zip(pieces).collect();
        let nanoseconds = length as f64 * (100.0 + 15.0 * (degree as f64).powi(2));
        driver.try_for_each(&mut pieces, nanoseconds, |(first, piece)| {
            if driver.check().is_err() {
                return Ok(());
            }
            let count = length.min(self.len() - *first);
            let mut take = |offset: usize, cover: Option<&LaneCover>| {
                answer(&Row { index: *first + offset, offset, rows: self, cover, driver }, piece)
            };
            let in_lanes = |cover: &mut LaneCover| {
                (0..count).step_by(LANES).try_for_each(|start| {
                    // Spare lanes repeat the last row.
                    let row = |lane: usize| *first + (start + lane).min(count - 1);
                    let fill = |block: &mut Block| {
                        (0..LANES).for_each(|lane| self.load(row(lane), block, lane));
                    };
                    cover.solve(fill, guess);
                    (start..count.min(start + LANES)).try_for_each(|k| take(k, Some(cover)))
                })
            };
            match Block::has_room(degree) {
                true => LaneCover::with(degree, in_lanes)?,
                false => (0..count).try_for_each(|offset| take(offset, None))?,
            }
            let done = done.fetch_add(count as u64, Ordering::Relaxed) + count as u64;
            driver.progress("rows", done, self.len() as u64);
            Ok(())
        })?;
        driver.fitted().map(|()| driver.check().err())
    }
}
