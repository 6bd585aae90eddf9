//! How many roots of each row of a batch lie in a region.

use super::pass::Row;
use crate::driver::{Driver, Need, Stop};
use crate::error::Result;
use crate::trusted::answer::Tally;
use crate::trusted::certify::boundary::{Outline, Place};
use crate::trusted::certify::lane_cover::Guesser;
use crate::trusted::region::Region;
use crate::trusted::source::Polynomial;
use crate::trusted::source::rows::Rows;

/// The answer of [`count_array`](crate::count_array): the numbers of a [`Count`](crate::Count), one
/// for each row.
///
/// In a row that is no polynomial of its degree, or that a stop left out, all roots are undecided.
#[derive(Clone, Debug)]
pub struct CountArray {
    inside: Vec<u64>,
    boundary: Vec<u64>,
    undecided: Vec<u64>,
    complete: Vec<bool>,
    stop: Option<Stop>,
}

/// The roots inside and on the boundary, if the balls from the lanes show the place of each.
fn in_lanes(row: &Row, outline: &Outline) -> Option<[u64; 3]> {
    let (mut inside, mut boundary) = (0, 0);
    let is_placed = row.all_roots(|root| {
        let place = outline.place(&root.ball.into(), root.real);
        inside += u64::from(place == Some(Place::Inside));
        boundary += u64::from(place == Some(Place::Boundary));
        place.is_some()
    });
    is_placed.then_some([inside, boundary, 0])
}

impl CountArray {
    /// From the lanes, and from the `tally` of each row that they leave.
    pub(crate) fn new(
        (rows, region): (&Rows, &Region),
        tally: impl Fn(&Polynomial) -> Result<Tally> + Sync,
        (guess, driver): (Guesser, &Driver),
    ) -> Result<Self> {
        Need::Arrays { rows: rows.len(), row_bytes: size_of::<Option<[u64; 3]>>() + 25 }
            .require()?;
        let (mut counts, outline) = (vec![None; rows.len()], Outline::new(region));
        let pieces = counts.chunks_mut(rows.piece_length());
        let stop = rows.pass(pieces, (guess, driver), |row, counts| {
            counts[row.offset] = in_lanes(row, &outline);
            if counts[row.offset].is_none()
                && let Some(p) = row.polynomial()?
            {
                let count = tally(&p)?.into_count(&p, region, None);
                counts[row.offset] = Some([count.inside, count.boundary, count.undecided]);
            }
            Ok(())
        })?;
        let unknown = [0, 0, rows.degree() as u64];
        let [inside, boundary, undecided] =
            [0, 1, 2].map(|k| counts.iter().map(|count| count.unwrap_or(unknown)[k]).collect());
        let complete = Vec::from_iter(counts.iter().map(|count| matches!(count, Some([_, _, 0]))));
        let stop = stop.filter(|_| complete.contains(&false));
        Ok(Self { inside, boundary, undecided, complete, stop })
    }

    /// The roots that are proved to lie in the interior.
    pub fn inside(&self) -> &[u64] {
        &self.inside
    }

    /// The roots that are proved to lie exactly on the boundary.
    pub fn boundary(&self) -> &[u64] {
        &self.boundary
    }

    /// The roots that may lie in the region or outside it. All others are proved to lie outside.
    pub fn undecided(&self) -> &[u64] {
        &self.undecided
    }

    /// Whether each row is a polynomial of its degree, with no root undecided.
    pub fn complete(&self) -> &[bool] {
        &self.complete
    }

    /// What stopped the whole batch, if the time limit or a cancellation did.
    pub fn stop(&self) -> Option<&Stop> {
        self.stop.as_ref()
    }
}
