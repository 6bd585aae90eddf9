//! Local coordinates, in which doubles can tell the points of a cluster apart.

use num_complex::Complex64;

use super::aberth::{Iterates, scatter};
use super::absolute;
use super::clusters::{Group, RESOLUTION};
use super::recentre::{Cluster, Local, split_off};
use crate::driver::{Driver, Stop};
use crate::trusted::algebra::Exact;
use crate::trusted::ball::{AnyBall, Ball, Mag, MpBall, WideBall};

/// Points that are solved as one group, as offsets from a centre.
pub(super) struct Task {
    /// `None` is the origin. Only there can points stand for conjugate pairs.
    pub(super) centre: Option<MpBall>,
    pub(super) points: Vec<(WideBall, bool)>,
    /// Whether the whole task has a mirror image, which is not listed.
    pub(super) mirrored: bool,
}

impl Task {
    /// Each point, and whether it stands for its conjugate as well.
    pub(super) fn each(&self) -> impl Iterator<Item = (AnyBall, bool)> {
        self.points.iter().map(|&(offset, paired)| {
            (absolute(self.centre.as_ref(), offset), paired || self.mirrored)
        })
    }
}

/// The points of one task in doubles, and all other points as far as they matter there.
pub(super) struct Frame {
    pub(super) centre: Option<MpBall>,
    pub(super) mirrored: bool,
    /// Coordinates are in units of 2^unit.
    pub(super) unit: i64,
    pub(super) iterates: Iterates,

    pub(super) others: Vec<Complex64>,
    /// The distance to the nearest point that is too remote to list. A root at the very centre of a
    /// cluster is alone in its frame, and only this tells how many bits part it from the others.
    pub(super) horizon: Mag,
    /// For each task that is still to come, its centre, the radius of its points, and their number.
    pub(super) unsolved: Vec<(Complex64, f64, f64)>,
    /// The leading coefficient, times the factors of the points too remote to list, in these units.
    pub(super) constant: WideBall,
}

impl Frame {
    pub(super) fn absolute(&self, point: Complex64) -> AnyBall {
        absolute(self.centre.as_ref(), WideBall::point(point, self.unit))
    }

    pub(super) fn all_points(&self) -> Vec<Complex64> {
        [&self.iterates.points[..], &self.others].concat()
    }

    /// The relative error of dividing out the points of unsolved tasks as if they were roots. A
    /// cluster's points have about the right mean, so theirs is of second order.
    pub(super) fn deflation_error(&self) -> f64 {
        let each = self.unsolved.iter().map(|&(centre, radius, count)| {
            let distance = self
                .iterates
                .points
                .iter()
                .map(|z| (z - centre).l1_norm())
                .fold(f64::MAX, f64::min);
            (count * radius / distance).powi(2)
        });
        each.sum::<f64>().min(1e-4)
    }

    /// Whether the twins of a group's points are another group.
    pub(super) fn is_mirrored(&self, group: &Group) -> bool {
        let is_outside = |twin: usize| group.members.binary_search(&twin).is_err();
        group.members.iter().all(|&i| self.iterates.twin(i).is_some_and(is_outside))
    }

    /// The cluster that a group is crawling toward, if there seems to be one.
    pub(super) fn examine(
        &self,
        p: &Exact,
        group: &Group,
        driver: &Driver,
    ) -> Result<Option<Local>, Stop> {
        let on_axis = p.is_real()
            && self.centre.as_ref().is_none_or(|centre| centre.im().is_zero())
            && group.centre.im.abs() <= group.radius;
        let middle =
            if on_axis && !self.is_mirrored(group) { group.centre.re.into() } else { group.centre };
        let spread = (4.0 * group.radius).max(RESOLUTION * RESOLUTION * middle.l1_norm());
        let distances =
            self.iterates.points.iter().chain(&self.others).map(|z| (z - middle).l1_norm());
        // Other points within its reach may be at any distance that doubles cannot show.
        let is_alone =
            distances.clone().filter(|&distance| distance <= spread).count() <= group.members.len();
        let value: f64 = distances.map(|distance| (distance + spread / 16.0).log2()).sum();
        let (guess, reach) =
            (self.absolute(middle).to_mp(), Mag::from_f64(spread).scale(self.unit));
        let lost =
            p.polygon().largest_term(guess.upper().log2()) - value - self.constant.upper().log2();
        let cluster = Cluster {
            guess,
            count: group.members.len(),
            reach,
            clearance: if is_alone { reach } else { Mag::ZERO },
            lost_bits: lost as u32,
        };
        let offset = |&i: &usize| {
            WideBall::point(
                self.iterates.points[i] - middle + scatter(i) * spread * 1e-3,
                self.unit,
            )
        };
        let as_it_is =
            || Local::rough(cluster.guess.clone(), group.members.iter().map(offset).collect());
        Ok(split_off(p, &cluster, driver)?.or_else(|| group.unresolved.then(as_it_is)))
    }

    /// Takes points out of the iteration, which from then on divides them out.
    pub(super) fn retire(&mut self, gone: &[bool]) {
        let iterates = std::mem::take(&mut self.iterates);
        for (i, &point) in iterates.points.iter().enumerate() {
            if gone[i] {
                self.others.push(point);
            } else {
                self.iterates.points.push(point);
                self.iterates.roles.push(iterates.roles[i]);
                self.iterates.errors.push(iterates.errors[i]);
            }
        }
    }
}
