//! Spotting groups of points that are crawling toward a cluster of roots.

use num_complex::Complex64;

use super::packed::{REMOTE, at_each_index, pack};
use crate::driver::{Driver, Stop};
use crate::trusted::ball::lanes::{LANES, Lanes, Real};

/// Points nearer than this, relative to their modulus, need a frame of their own.
pub(super) const RESOLUTION: f64 = 1.0 / (1 << 24) as f64;
/// A group stands apart if other points and the origin are this many radii away.
const ISOLATION: f64 = 6.0;

/// For each of the first `count` points, the distance to the nearest point elsewhere.
pub(super) fn nearest(
    points: &[Complex64],
    count: usize,
    driver: &Driver,
) -> Result<Vec<f64>, Stop> {
    let sources = pack(points, REMOTE);
    let work = at_each_index!(|lanes, i| {
        let (x, y) = (lanes.splat(points[i].re), lanes.splat(points[i].im));
        let mut own = sources[i / LANES];
        own[0][i % LANES] = REMOTE;
        let mut negated = lanes.splat(f64::MIN);
        for part in [&sources[..i / LANES], &[own], &sources[i / LANES + 1..]] {
            for source in part {
                let (dx, dy) = (x - lanes.load(&source[0]), y - lanes.load(&source[1]));
                negated = (-dx).fma(dx, -(dy * dy)).max(negated);
            }
        }
        (-negated.store().into_iter().fold(f64::MIN, f64::max)).sqrt()
    });
    driver.map_chunks(&Vec::from_iter(0..count), 32, 0.3 * points.len() as f64, work)
}

/// Points that lie close to each other.
pub(super) struct Group {
    pub(super) members: Vec<usize>,
    pub(super) centre: Complex64,
    pub(super) radius: f64,
    /// Whether doubles can no longer tell the members apart well.
    pub(super) unresolved: bool,
}

/// The groups among the first `spacing.len()` points that are unresolved or stand apart, where
/// `spacing[i]` is the distance from point i to its nearest neighbour. A group must stand apart
/// from the origin too, unless that is only the centre of a `local` frame with other points in it.
pub(super) fn groups(points: &[Complex64], spacing: &[f64], local: bool) -> Vec<Group> {
    let floor = |i: usize| RESOLUTION * points[i].l1_norm();
    let reach: Vec<f64> =
        (0..spacing.len()).map(|i| (3.0 * spacing[i]).max(2.0 * floor(i)).powi(2)).collect();
    let mut order = Vec::from_iter(0..spacing.len());
    order.sort_by(|&i, &j| points[i].re.total_cmp(&points[j].re));
    let (mut is_seen, mut groups) = (vec![false; spacing.len()], Vec::new());
    for &seed in &order {
        if std::mem::replace(&mut is_seen[seed], true) {
            continue;
        }
        let mut members = vec![seed];
        let mut next = 0;
        while let Some(&i) = members.get(next) {
            let (z, width) = (points[i], reach[i].sqrt());
            let [first, end] =
                [-width, width].map(|side| order.partition_point(|&j| points[j].re < z.re + side));
            for &j in &order[first..end] {
                if !is_seen[j] && (z - points[j]).norm_sqr() <= reach[i].min(reach[j]) {
                    is_seen[j] = true;
                    members.push(j);
                }
            }
            next += 1;
        }
        let centre = members.iter().map(|&i| points[i]).sum::<Complex64>() / members.len() as f64;
        let radius =
            members.iter().map(|&i| (points[i] - centre).norm_sqr()).fold(0.0, f64::max).sqrt();
        // Two or three points often lie close by chance.
        let clear = ((ISOLATION + 100.0 / members.len() as f64) * radius).powi(2);
        let unresolved = members.iter().any(|&i| spacing[i] < floor(i));
        let apart =
            || points.iter().filter(|&z| (z - centre).norm_sqr() <= clear).count() == members.len();
        let is_clear =
            clear < centre.norm_sqr() || local && !unresolved && members.len() < spacing.len();
        if is_clear && (unresolved || members.len() > 1 && apart()) {
            members.sort_unstable();
            groups.push(Group { members, centre, radius, unresolved });
        }
    }
    groups
}
