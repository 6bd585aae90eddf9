//! The Newton polygon: the upper hull of the points (k, log₂|aₖ|). It guides, and proves nothing.

use std::ops::Range;

/// The vertices (k, log₂|aₖ|) of the hull, in rising k.
#[derive(Clone, Debug)]
pub(crate) struct Polygon(Vec<(usize, f64)>);

/// log₂ of the modulus near which the roots of the edge from `low` to `high` lie.
pub(crate) fn edge_radius(low: (usize, f64), high: (usize, f64)) -> f64 {
    (low.1 - high.1) / (high.0 - low.0) as f64
}

/// Doubles hold roots, and the squares of their distances, within this many bits either side of 1.
pub(crate) const ROOT_RANGE: i64 = 200;

/// The power of two that is nearest to the size of most roots.
pub(crate) fn root_scale(polygon: &Polygon) -> i64 {
    let (median, reach) = (polygon.median_radius(), ROOT_RANGE as f64);
    let (low, high) = polygon.ends_between(median - reach, median + reach);
    if low.0 < high.0 { edge_radius(low, high).round() as i64 } else { 0 }
}

impl Polygon {
    /// From at least one point, in rising k.
    pub(crate) fn new(points: impl Iterator<Item = (usize, f64)>) -> Self {
        let mut hull: Vec<(usize, f64)> = Vec::new();
        for point in points {
            while matches!(hull[..], [.., a, b] if edge_radius(a, b) >= edge_radius(b, point)) {
                hull.pop();
            }
            hull.push(point);
        }
        Self(hull)
    }

    pub(crate) fn vertices(&self) -> &[(usize, f64)] {
        &self.0
    }

    /// The vertex whose term is largest at the modulus r, given log₂ r.
    pub(super) fn dominant(&self, log_radius: f64) -> (usize, f64) {
        let (mut low, mut high) = (0, self.0.len() - 1);
        while low < high {
            let middle = (low + high) / 2;
            if edge_radius(self.0[middle], self.0[middle + 1]) < log_radius {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        self.0[low]
    }

    /// log₂ of the largest |aₖ|·rᵏ, given log₂ r.
    pub(crate) fn largest_term(&self, log_radius: f64) -> f64 {
        let (power, size) = self.dominant(log_radius);
        if power == 0 { size } else { size + power as f64 * log_radius }
    }

    /// About the powers k for which log₂|aₖ|·rᵏ may be above `floor`, given log₂ r.
    pub(crate) fn powers_above(&self, log_radius: f64, floor: f64) -> Range<usize> {
        let peak = self.dominant(log_radius).0;
        let (rising, falling) = self.0.split_at(self.0.partition_point(|vertex| vertex.0 < peak));
        let excess = |&(power, size): &(usize, f64)| size + power as f64 * log_radius - floor;
        // Where the edge from a vertex above the floor to one below it crosses.
        let crossing = |above: usize, below: Option<&(usize, f64)>| {
            let above = &self.0[above];
            let share = |below| (excess(above) / (excess(above) - excess(below))).clamp(0.0, 1.0);
            above.0 as f64
                + below.map_or(0.0, |below| share(below) * (below.0 as f64 - above.0 as f64))
        };
        let first = rising.partition_point(|vertex| excess(vertex) < 0.0);
        let last = rising.len() + falling[1..].partition_point(|vertex| excess(vertex) >= 0.0);
        crossing(first, self.0[..first].last()) as usize
            ..crossing(last, self.0.get(last + 1)) as usize + 1
    }

    /// The ends of the edges whose roots have log₂ of their modulus between `least` and `most`.
    pub(crate) fn ends_between(&self, least: f64, most: f64) -> ((usize, f64), (usize, f64)) {
        (self.dominant(least), self.dominant(most))
    }

    /// An estimate of log₂ of the median modulus of the nonzero roots.
    pub(crate) fn median_radius(&self) -> f64 {
        let middle = self.0[0].0.midpoint(self.0[self.0.len() - 1].0);
        self.0
            .windows(2)
            .find(|edge| edge[1].0 > middle)
            .map_or(0.0, |edge| edge_radius(edge[0], edge[1]))
    }
}
