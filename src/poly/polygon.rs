//! The Newton polygon: the upper hull of the points (k, log₂|aₖ|). It guides, and proves nothing.

use super::Exact;

/// The vertices (k, log₂|aₖ|) of the hull, in rising k.
#[derive(Clone, Debug)]
pub(crate) struct Polygon(Vec<(usize, f64)>);

/// log₂ of the modulus near which the roots of the edge from `low` to `high` lie.
pub(crate) fn edge_radius(low: (usize, f64), high: (usize, f64)) -> f64 {
    (low.1 - high.1) / (high.0 - low.0) as f64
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

    pub(crate) fn of(p: &Exact) -> Self {
        Self::new(p.terms().iter().map(|term| (term.power, term.size().log2())))
    }

    pub(crate) fn vertices(&self) -> &[(usize, f64)] {
        &self.0
    }

    /// log₂ of the largest |aₖ|·rᵏ, given log₂ r.
    pub(crate) fn largest_term(&self, log_radius: f64) -> f64 {
        let (mut low, mut high) = (0, self.0.len() - 1);
        while low < high {
            let middle = (low + high) / 2;
            if edge_radius(self.0[middle], self.0[middle + 1]) < log_radius {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        self.0[low].1 + self.0[low].0 as f64 * log_radius
    }

    /// Estimates of log₂ of the least, the geometric mean and the largest modulus of a nonzero root.
    pub(crate) fn radii(&self) -> [f64; 3] {
        let (hull, last) = (&self.0, self.0.len() - 1);
        if last == 0 {
            return [0.0; 3];
        }
        [(0, 1), (0, last), (last - 1, last)].map(|(low, high)| edge_radius(hull[low], hull[high]))
    }
}
