//! The sums Σ 1/(zᵢ − zⱼ) to about four digits in O(n log n), by a tree of multipole expansions.

use std::ops::Range;

use num_complex::Complex64;

use super::packed::{REMOTE, pack, reciprocal};
use crate::driver::{Driver, Stop, join};
use crate::trusted::ball::lanes::{LANES, Lanes, Quad, vectorised};

const LEAF: usize = 32;
const ORDER: usize = 10;
/// A node's expansion serves targets that are this many of its radii from its centre.
const SEPARATION: f64 = 2.2;
/// Ordering no more points than this is not worth another thread.
const LEAST_FOR_THREAD: usize = 1000;

/// A disc around some points, and their moments Σ ((z − centre)/radius)ᵏ.
#[derive(Clone, Copy)]
struct Node {
    centre: Complex64,
    radius: f64,
    moments: [Complex64; ORDER],
}

impl Node {
    fn leaf(points: &[Complex64]) -> Self {
        let (low, high) = bounds(points.iter().copied());
        let centre = (low + high) / 2.0;
        let radius = points.iter().map(|z| (z - centre).norm_sqr()).fold(1e-300, f64::max).sqrt();
        let mut moments = [Complex64::ZERO; ORDER];
        for set in points.chunks(LANES) {
            let offsets: [Complex64; LANES] = std::array::from_fn(|i| {
                set.get(i).map_or(Complex64::ZERO, |z| (z - centre) * (1.0 / radius))
            });
            let mut powers = offsets;
            for moment in &mut moments[1..] {
                *moment += powers.iter().sum::<Complex64>();
                powers = std::array::from_fn(|i| powers[i] * offsets[i]);
            }
        }
        moments[0] = (points.len() as f64).into();
        Self { centre, radius, moments }
    }

    /// The least disc around one or two nodes, with their moments moved to it.
    fn parent(children: &[Self]) -> Self {
        let [a, b] = children else {
            return children[0];
        };
        let apart = (b.centre - a.centre).norm_sqr().sqrt().max(1e-300);
        let along = ((apart + b.radius - a.radius) / 2.0).clamp(0.0, apart);
        let centre = a.centre + (b.centre - a.centre) * (along / apart);
        let radius = (along + a.radius).max(apart - along + b.radius);
        let mut moments = [Complex64::ZERO; ORDER];
        for child in children {
            let (shift, shrink) = ((child.centre - centre) / radius, child.radius / radius);
            let mut row = child.moments;
            for (k, moment) in moments.iter_mut().enumerate() {
                *moment += row[0];
                for j in 0..ORDER - 1 - k {
                    row[j] = row[j] * shift + row[j + 1] * shrink;
                }
            }
        }
        Self { centre, radius, moments }
    }
}

fn bounds(points: impl Iterator<Item = Complex64>) -> (Complex64, Complex64) {
    let start = (Complex64::new(f64::MAX, f64::MAX), Complex64::new(f64::MIN, f64::MIN));
    points.fold(start, |(low, high), z| {
        (
            Complex64::new(low.re.min(z.re), low.im.min(z.im)),
            Complex64::new(high.re.max(z.re), high.im.max(z.im)),
        )
    })
}

/// Orders points so that each aligned run of LEAF·2ᵏ is compact.
fn partition(points: &mut [(Complex64, u32)], parallel: bool) {
    if points.len() <= LEAF {
        return;
    }
    let (low, high) = bounds(points.iter().step_by(points.len() / 64 + 1).map(|point| point.0));
    let half = points.len().div_ceil(LEAF).next_power_of_two() / 2 * LEAF;
    if high.re - low.re > high.im - low.im {
        points.select_nth_unstable_by(half, |a, b| a.0.re.total_cmp(&b.0.re));
    } else {
        points.select_nth_unstable_by(half, |a, b| a.0.im.total_cmp(&b.0.im));
    }
    let (first, second) = points.split_at_mut(half);
    if parallel && half > LEAST_FOR_THREAD {
        join(|| partition(first, true), || partition(second, true));
    } else {
        partition(first, false);
        partition(second, false);
    }
}

/// The order of the points among the leaves. It stays useful while they move only a little.
pub(super) struct Layout {
    order: Vec<u32>,
    places: Vec<u32>,
}

impl Layout {
    pub(super) fn new(points: &[Complex64], driver: &Driver) -> Self {
        let mut labelled: Vec<(Complex64, u32)> = points.iter().copied().zip(0..).collect();
        driver.spread(100.0 * points.len() as f64, |parallel| partition(&mut labelled, parallel));
        let order: Vec<u32> = labelled.into_iter().map(|point| point.1).collect();
        let mut places = vec![0; points.len()];
        for (place, &index) in (0..).zip(&order) {
            places[index as usize] = place;
        }
        Self { order, places }
    }

    /// For each of three points or more, the offsets of the two nearest among those in its own leaf and
    /// the leaves beside it.
    pub(super) fn neighbours(&self, points: &[Complex64], driver: &Driver) -> Vec<[Complex64; 2]> {
        driver.map(points.len(), 200.0, |i| {
            let leaf = self.places[i] as usize / LEAF;
            let near =
                &self.order[leaf.saturating_sub(1) * LEAF..points.len().min((leaf + 2) * LEAF)];
            let mut nearest = [(f64::INFINITY, Complex64::ZERO); 2];
            for offset in near.iter().map(|&j| points[j as usize] - points[i]) {
                let next = (offset.norm_sqr(), offset);
                if 0.0 < next.0 && next.0 < nearest[1].0 {
                    nearest =
                        if next.0 < nearest[0].0 { [next, nearest[0]] } else { [nearest[0], next] };
                }
            }
            nearest.map(|neighbour| neighbour.1)
        })
    }

    /// Σ_{j ≠ i} 1/(zᵢ − zⱼ) for each i of `targets`.
    pub(super) fn sums(
        &self,
        points: &[Complex64],
        targets: &[usize],
        driver: &Driver,
    ) -> Result<Vec<Complex64>, Stop> {
        let points = driver.map(points.len(), 4.0, |place| points[self.order[place] as usize]);
        let mut tree = Tree { points, levels: Vec::new() };
        let mut level = driver.map(tree.points.len().div_ceil(LEAF), 600.0, |leaf| {
            Node::leaf(&tree.points[tree.span(leaf)])
        });
        while level.len() > 1 {
            let parents = driver.map(level.len().div_ceil(2), 250.0, |i| {
                Node::parent(&level[2 * i..level.len().min(2 * i + 2)])
            });
            tree.levels.push(std::mem::replace(&mut level, parents));
        }
        tree.levels.push(level);

        // Bit k of a leaf's mask marks its k-th point as a target.
        let mut masks = vec![0_u32; tree.levels[0].len()];
        let place =
            |index: usize| (self.places[index] as usize / LEAF, self.places[index] as usize % LEAF);
        for (leaf, k) in targets.iter().map(|&index| place(index)) {
            masks[leaf] |= 1 << k;
        }
        let cost = 2000.0 * targets.len() as f64 / tree.points.len() as f64 + 1000.0;
        let sums = driver.map(masks.len(), cost, |leaf| match masks[leaf] {
            0 => Vec::new(),
            mask => vectorised!(|lanes| tree.leaf_sums(lanes, leaf, mask)),
        });
        driver.check()?;
        Ok(driver.map(targets.len(), 10.0, |i| {
            let (leaf, k) = place(targets[i]);
            let rank = (masks[leaf] & ((1 << k) - 1)).count_ones() as usize;
            let [re, im] = &sums[leaf][rank / LANES];
            Complex64::new(re[rank % LANES], im[rank % LANES])
        }))
    }
}

struct Tree {
    points: Vec<Complex64>,
    /// From the leaves up. The children of node i are nodes 2i and 2i + 1 of the level below.
    levels: Vec<Vec<Node>>,
}

impl Tree {
    fn span(&self, leaf: usize) -> Range<usize> {
        leaf * LEAF..self.points.len().min((leaf + 1) * LEAF)
    }

    #[inline(always)]
    fn leaf_sums<V: Lanes>(&self, zero: V, leaf: usize, mask: u32) -> Vec<[Quad; 2]> {
        let marked =
            self.points[self.span(leaf)].iter().enumerate().filter(|(k, _)| mask >> k & 1 == 1);
        let targets: Vec<Complex64> = marked.map(|(_, z)| *z).collect();
        let (at, own) = (pack(&targets, REMOTE), &self.levels[0][leaf]);
        let mut sums = vec![[Quad::default(); 2]; at.len()];
        let mut stack = Vec::with_capacity(2 * self.levels.len());
        stack.push((self.levels.len() - 1, 0));
        while let Some((level, index)) = stack.pop() {
            let Some(node) = self.levels[level].get(index) else { continue };
            let reach = SEPARATION * node.radius;
            let far = (node.centre - own.centre).norm_sqr()
                > (reach + own.radius) * (reach + own.radius)
                || node.radius < own.radius
                    && targets.iter().all(|z| (z - node.centre).norm_sqr() > reach * reach);
            if far {
                for (at, sum) in at.iter().zip(&mut sums) {
                    add_far(zero, node, at, sum);
                }
            } else if level > 0 {
                stack.extend([(level - 1, 2 * index + 1), (level - 1, 2 * index)]);
            } else {
                for (at, sum) in at.iter().zip(&mut sums) {
                    add_near(zero, &self.points[self.span(index)], at, sum);
                }
            }
        }
        sums
    }
}

#[inline(always)]
fn add_near<V: Lanes>(zero: V, sources: &[Complex64], at: &[Quad; 2], sum: &mut [Quad; 2]) {
    let (x, y) = (zero.load(&at[0]), zero.load(&at[1]));
    let (mut re, mut im) = (zero.load(&sum[0]), zero.load(&sum[1]));
    for source in sources {
        let (a, b) = reciprocal(x - zero.splat(source.re), y - zero.splat(source.im));
        (re, im) = (re + a, im + b);
    }
    *sum = [re.store(), im.store()];
}

/// Adds u·Σ momentₖ·(radius·u)ᵏ for u = 1/(z − centre), by division by a real quadratic.
#[inline(always)]
fn add_far<V: Lanes>(zero: V, node: &Node, at: &[Quad; 2], sum: &mut [Quad; 2]) {
    let (dx, dy) = (
        zero.load(&at[0]) - zero.splat(node.centre.re),
        zero.load(&at[1]) - zero.splat(node.centre.im),
    );
    let (a, b) = reciprocal(dx, dy);
    let (x, y) = (a * zero.splat(node.radius), b * zero.splat(node.radius));
    let (trace, minus_norm) = (x + x, (-x).fma(x, -(y * y)));
    let (mut high, mut low) = ([zero; 2], [zero; 2]);
    for moment in node.moments.iter().rev() {
        let next = [
            minus_norm.fma(high[0], zero.splat(moment.re)),
            minus_norm.fma(high[1], zero.splat(moment.im)),
        ];
        (high, low) = (low, [trace.fma(low[0], next[0]), trace.fma(low[1], next[1])]);
    }
    let re = low[0] - x.fma(high[0], y * high[1]);
    let im = low[1] - x.fma(high[1], -(y * high[0]));
    *sum = [
        re.fma(a, (-im).fma(b, zero.load(&sum[0]))).store(),
        re.fma(b, im.fma(a, zero.load(&sum[1]))).store(),
    ];
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_the_direct_sum() {
        let mut random = fastrand::Rng::with_seed(8);
        let mut draw = || Complex64::from_polar(1.0 + random.f64().powi(9), 7.0 * random.f64());
        let points: Vec<Complex64> = (0..3001).map(|_| draw()).collect();
        let targets: Vec<usize> = (0..points.len()).step_by(3).collect();
        let sums = crate::driver::with_driver(|driver| {
            Layout::new(&points, driver).sums(&points, &targets, driver)
        });
        for (&i, sum) in targets.iter().zip(sums.unwrap()) {
            let terms =
                || points.iter().filter(|&&z| z != points[i]).map(|z| (points[i] - z).inv());
            assert!(
                (terms().sum::<Complex64>() - sum).norm()
                    < 1e-4 * terms().map(Complex64::norm).sum::<f64>()
            );
        }
    }
}
