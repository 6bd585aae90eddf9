//! The roots of each row of a batch, as discs in doubles.

use num_complex::Complex64;

use super::double_discs;
use super::pass::Row;
use crate::driver::{Driver, Need, Stop};
use crate::error::Result;
use crate::trusted::answer::Listing;
use crate::trusted::ball::F64Ball;
use crate::trusted::certify::Scope;
use crate::trusted::certify::lane_cover::Guesser;
use crate::trusted::source::Polynomial;
use crate::trusted::source::rows::Rows;

/// The answer of [`roots_array`](crate::roots_array): d discs for each row of degree d.
///
/// In a complete row, two discs are either equal or disjoint, and each holds exactly as many roots as
/// it is listed times, with multiplicity. They are ordered by real part and then by imaginary part.
/// Any other row has centres that are NaN and radii that are infinite.
#[derive(Clone, Debug)]
pub struct RootArray {
    centres: Vec<Complex64>,
    radii: Vec<f64>,
    complete: Vec<bool>,
    stop: Option<Stop>,
}

const NOWHERE: Complex64 = Complex64::new(f64::NAN, f64::NAN);

/// The discs of one row, as they are listed.
struct Discs<'a> {
    centres: &'a mut [Complex64],
    radii: &'a mut [f64],
    listed: usize,
    /// At most the relative radius that is allowed.
    tolerance: f64,
}

impl Discs<'_> {
    /// Lists a disc in its order, if it meets the tolerance.
    #[inline]
    fn insert(&mut self, disc: F64Ball) -> bool {
        let mut at = self.listed;
        while at > 0 && (self.centres[at - 1].re, self.centres[at - 1].im) > (disc.re, disc.im) {
            (self.centres[at], self.radii[at]) = (self.centres[at - 1], self.radii[at - 1]);
            at -= 1;
        }
        (self.centres[at], self.radii[at]) = (Complex64::new(disc.re, disc.im), disc.rad);
        self.listed += 1;
        // Rounding is monotonic, so a double below the rounded product is below the exact one.
        let allowed = self.tolerance * disc.re.abs().max(disc.im.abs());
        self.centres[at].is_finite() && (disc.rad < allowed || disc.rad == 0.0)
    }

    /// Whether the mirror image of each disc is listed as often as the disc.
    fn is_symmetric(&self) -> bool {
        let discs = Vec::from_iter(self.centres.iter().zip(&self.radii[..self.listed]));
        discs.chunk_by(|a, b| a.0.re == b.0.re).all(|column| {
            column.iter().zip(column.iter().rev()).all(|(a, b)| a.0.im == -b.0.im && a.1 == b.1)
        })
    }

    /// Lists the roots of the row, and returns whether they are all there and meet the tolerance.
    #[inline]
    fn fill(
        &mut self,
        row: &Row,
        find: impl Fn(&Polynomial) -> Result<Listing>,
        driver: &Driver,
    ) -> Result<bool> {
        if row.all_roots(|root| double_discs::of_lane(root).is_some_and(|disc| self.insert(disc))) {
            return Ok(true);
        }
        self.listed = 0;
        let Some(p) = row.polynomial()? else { return Ok(false) };
        let listing = find(&p)?;
        assert!(listing.p.identity() == p.identity() && listing.scope == Scope::Plane);
        let discs = listing.covers.then(|| double_discs::of_answer(&listing, driver)).flatten();
        Ok(discs.is_some_and(|discs| {
            discs.into_iter().all(|(disc, count)| (0..count).all(|_| self.insert(disc)))
                && (!p.is_real() || self.is_symmetric())
        }))
    }
}

impl RootArray {
    /// From the lanes, and from the roots that `find` lists for each row that they leave.
    pub(crate) fn new(
        rows: &Rows,
        find: impl Fn(&Polynomial) -> Result<Listing> + Sync,
        (guess, driver): (Guesser, &Driver),
    ) -> Result<Self> {
        let (count, degree, length) = (rows.len(), rows.degree(), rows.piece_length());
        Need::Arrays { rows: count, row_bytes: 24 * degree + 1 }.require()?;
        let (mut centres, mut radii) =
            (vec![Complex64::ZERO; count * degree], vec![0.0; count * degree]);
        let mut complete = vec![false; count];
        // Constants have no roots, and their pieces are empty.
        let step = (length * degree).max(1);
        let room = centres.chunks_mut(step).zip(radii.chunks_mut(step));
        let room = room.chain(std::iter::repeat_with(Default::default));
        let tolerance = driver.tolerance().to_f64().max(f64::EPSILON);
        let pieces = complete.chunks_mut(length).zip(room);
        let stop = rows.pass(pieces, (guess, driver), |row, (complete, (centres, radii))| {
            let range = row.offset * degree..(row.offset + 1) * degree;
            let (centres, radii) = (&mut centres[range.clone()], &mut radii[range]);
            let mut discs = Discs { centres, radii, listed: 0, tolerance };
            complete[row.offset] = discs.fill(row, &find, driver)? && discs.listed == degree;
            Ok(())
        })?;
        for row in (0..count).filter(|&row| !complete[row]) {
            centres[row * degree..][..degree].fill(NOWHERE);
            radii[row * degree..][..degree].fill(f64::INFINITY);
        }
        Ok(Self { centres, radii, stop: stop.filter(|_| complete.contains(&false)), complete })
    }

    /// The centres, row after row.
    pub fn centres(&self) -> &[Complex64] {
        &self.centres
    }

    /// The radius around each centre. It includes the rounding of the centre.
    pub fn radii(&self) -> &[f64] {
        &self.radii
    }

    /// Whether each row has all its roots in discs that meet the digits.
    pub fn complete(&self) -> &[bool] {
        &self.complete
    }

    /// What stopped the whole batch, if the time limit or a cancellation did.
    pub fn stop(&self) -> Option<&Stop> {
        self.stop.as_ref()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Whether these discs all pass at a tolerance of 1/8, and whether they are symmetric.
    fn listed(discs: &[[f64; 3]]) -> (bool, bool) {
        let (centres, radii) = (&mut [Complex64::ZERO; 4], &mut [0.0; 4]);
        let mut list = Discs { centres, radii, listed: 0, tolerance: 0.125 };
        let pass = discs.iter().all(|&[re, im, rad]| list.insert(F64Ball { re, im, rad }));
        (pass, list.is_symmetric())
    }

    #[test]
    fn a_disc_passes_only_if_it_is_finite_and_small() {
        assert!(listed(&[[0.0, 0.0, 0.0], [1.0, -8.0, 0.99]]).0);
        for disc in
            [[8.0, 0.0, 1.0], [f64::INFINITY, 0.0, 1.0], [f64::NAN, 1.0, 0.0], [1.0, 0.0, f64::NAN]]
        {
            assert!(!listed(&[disc]).0, "{disc:?}");
        }
    }

    #[test]
    fn symmetry_takes_each_mirror_image_with_its_radius_and_count() {
        let (above, below) = ([1.0, 2.0, 0.1], [1.0, -2.0, 0.1]);
        assert!(listed(&[above, [3.0, 0.0, 0.1], below, [1.0, 0.0, 0.0]]).1);
        for rest in [
            &[][..],
            &[[1.0, -2.0, 0.2]],
            &[[1.5, -2.0, 0.1]],
            &[[1.0, -3.0, 0.1]],
            &[below, below],
        ] {
            assert!(!listed(&[&[above], rest].concat()).1, "{rest:?}");
        }
    }
}
