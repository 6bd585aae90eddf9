//! Boxes whose roots are counted by the argument principle, from estimates of p and p′ on their sides.
//!
//! The rise of log p between two points is known but for whole turns. A quadrature of p′/p gives
//! those, and is believed where it also agrees with the part that is known.

use std::f64::consts::TAU;

use num_complex::Complex64;

use crate::driver::Driver;
use crate::trusted::ball::{Dd, DdBall, WideBall};
use crate::trusted::source::Polynomial;
use crate::tuning::Tangent;

/// The squares of shorter steps are near the end of the range of doubles.
const SHORTEST_STEP: f64 = 1e-140;
/// About the nanoseconds for each operation of p, in doubles and in double-doubles.
const WORK: [f64; 2] = [8.0, 80.0];
/// No step of a side is halved more often than this.
const MOST_HALVINGS: u32 = 64;
const MOST_NODES: usize = 1 << 16;

/// A closed box with sides along the axes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bounds {
    pub(crate) low: Complex64,
    pub(crate) high: Complex64,
}

impl Bounds {
    /// The distance from a point to the outside, which is negative for a point out there.
    pub(crate) fn depth(&self, z: Complex64) -> f64 {
        let (above, below) = (z - self.low, self.high - z);
        if z.is_finite() { above.re.min(above.im).min(below.re.min(below.im)) } else { -1.0 }
    }

    pub(crate) fn diagonal(&self) -> Complex64 {
        self.high - self.low
    }

    pub(crate) fn centre(&self) -> Complex64 {
        (self.low + self.high) / 2.0
    }

    /// The square with this half side around a point.
    pub(crate) fn around(z: Complex64, half: f64) -> Self {
        Self { low: z, high: z }.widened(Complex64::new(half, half))
    }

    /// With the corners moved outward by `margin`.
    pub(crate) fn widened(&self, margin: Complex64) -> Self {
        Self { low: self.low - margin, high: self.high + margin }
    }
}

/// What the points of a cell are measured from. Those of a cell that doubles do not resolve are
/// offsets from its centre, and p is then evaluated in double-doubles.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Origin(pub(crate) Option<Complex64>);

impl Origin {
    pub(crate) fn point(self) -> Complex64 {
        self.0.unwrap_or_default()
    }

    /// The point at an offset.
    pub(crate) fn plus(self, z: Complex64) -> DdBall {
        DdBall { re: Dd::sum(self.point().re, z.re), im: Dd::sum(self.point().im, z.im), rad: 0.0 }
    }

    /// The length below which steps beside the offset `z` are lost to rounding.
    pub(super) fn resolution(self, z: Complex64) -> f64 {
        (z.l1_norm() + self.point().l1_norm() * f64::EPSILON) * 4.0 * f64::EPSILON + SHORTEST_STEP
    }
}

/// A point on a side, with log p and p′/p there, and the turn of p from it to the next.
#[derive(Clone, Copy)]
struct Node {
    z: Complex64,
    log: Complex64,
    field: Complex64,
    turn: f64,
}

/// Follows p along straight paths.
pub(crate) struct Tracer<'a> {
    p: &'a Polynomial,
    driver: &'a Driver<'a>,
    /// A longer path runs beside a line of roots, and is given up.
    pub(crate) most_nodes: usize,
    /// The largest error of a quadrature that is believed.
    tolerance: f64,
    pub(super) origin: Origin,
    /// The runs of p so far, in doubles and in double-doubles.
    pub(super) runs: [u64; 2],
}

impl<'a> Tracer<'a> {
    pub(crate) fn new(p: &'a Polynomial, tolerance: f64, driver: &'a Driver) -> Self {
        Self { p, driver, most_nodes: MOST_NODES, tolerance, origin: Origin(None), runs: [0; 2] }
    }

    /// About the nanoseconds so far, for each operation of p.
    pub(super) fn work(&self) -> f64 {
        self.runs[0] as f64 * WORK[0] + self.runs[1] as f64 * WORK[1]
    }

    fn run(&mut self, f: &Polynomial, z: Complex64) -> (Tangent, f64) {
        self.runs[usize::from(self.origin.0.is_some())] += 1;
        let step = z.l1_norm() + self.origin.resolution(z);
        if self.origin.0.is_none() {
            return (f.run(&Tangent::variable(z, step)), step);
        }
        let (value, slope) = f.value_and_slope_in_double_doubles(&self.origin.plus(z));
        (Tangent::of_balls(&value, &(slope * WideBall::point(step.into(), 0))), step)
    }

    /// f/f′.
    pub(super) fn newton_step(&mut self, f: &Polynomial, z: Complex64) -> Complex64 {
        let (tangent, step) = self.run(f, z);
        tangent.newton_step() * step
    }

    fn node(&mut self, z: Complex64) -> Option<Node> {
        let (tangent, step) = self.run(self.p, z);
        let (log, field) = (tangent.ln(), tangent.logarithmic_derivative() / step);
        (log.is_finite() && field.is_finite()).then_some(Node { z, log, field, turn: 0.0 })
    }

    /// Appends the nodes from `a` to just before `b`, with one at `through`. Fails beside a root,
    /// where the values are noise, and once the search must stop.
    fn trace(
        &mut self,
        [a, b]: [Node; 2],
        through: Option<Complex64>,
        halvings: u32,
        path: &mut Vec<Node>,
    ) -> Option<()> {
        let shortest = 2.0 * self.origin.resolution(a.z);
        let is_stopped = self.driver.check_at((self.runs[0] + self.runs[1] + 1) as usize).is_err();
        if is_stopped
            || path.len() > self.most_nodes
            || halvings > MOST_HALVINGS
            || (b.z - a.z).l1_norm() < shortest
        {
            return None;
        }
        let m = self.node(through.unwrap_or((a.z + b.z) / 2.0))?;
        // The quadrature integrates the parabola through the three values of p′/p.
        let (whole, first, second) = (b.z - a.z, m.z - a.z, b.z - m.z);
        let share = first.l1_norm() / whole.l1_norm();
        let bend = (b.field - m.field) / (1.0 - share) - (m.field - a.field) / share;
        let step = |from: Node, to: Node, length: Complex64, share: f64| {
            let rise = length * ((from.field + to.field) / 2.0 - bend * (share * share / 6.0));
            let mut error = to.log - from.log - rise;
            error.im -= TAU * (error.im / TAU).round();
            let is_believed = error.norm_sqr() < self.tolerance * self.tolerance;
            is_believed.then_some(Node { turn: rise.im + error.im, ..from })
        };
        if let (Some(a), Some(m)) = (step(a, m, first, share), step(m, b, second, 1.0 - share)) {
            path.extend([a, m]);
            return Some(());
        }
        self.trace([a, m], None, halvings + 1, path)?;
        self.trace([m, b], None, halvings + 1, path)
    }
}

/// A box with what its sides show of the roots inside.
pub(crate) struct Cell {
    pub(crate) bounds: Bounds,
    pub(crate) count: u64,
    /// Counterclockwise.
    nodes: Vec<Node>,
}

impl Cell {
    /// `None` if a side cannot be followed.
    pub(crate) fn new(bounds: Bounds, tracer: &mut Tracer) -> Option<Self> {
        let Bounds { low, high } = bounds;
        let corners = [low, Complex64::new(high.re, low.im), high, Complex64::new(low.re, high.im)];
        let corners = corners.into_iter().map(|z| tracer.node(z)).collect::<Option<Vec<_>>>()?;
        let mut nodes = Vec::new();
        for side in 0..4 {
            tracer.trace([corners[side], corners[(side + 1) % 4]], None, 0, &mut nodes)?;
        }
        Some(Self::of_nodes(bounds, nodes))
    }

    fn of_nodes(bounds: Bounds, nodes: Vec<Node>) -> Self {
        let turns = nodes.iter().map(|node| node.turn).sum::<f64>() / TAU;
        Self { bounds, count: (turns + 0.5) as u64, nodes }
    }

    fn steps(&self) -> impl Iterator<Item = (&Node, &Node)> {
        self.nodes.iter().zip(self.nodes[1..].iter().chain(&self.nodes[..1]))
    }

    /// The mean of the roots, from their first power sum.
    pub(super) fn centroid(&self) -> Complex64 {
        let centre = self.bounds.centre();
        let moment = |(a, b): (&Node, &Node)| {
            let (rise, length) = (Complex64::new(b.log.re - a.log.re, a.turn), b.z - a.z);
            (a.z - centre + length / 2.0) * rise + length * (length * (b.field - a.field)) / 12.0
        };
        let sum = self.steps().map(moment).sum::<Complex64>() / (TAU * self.count as f64);
        centre + Complex64::new(sum.im, -sum.re)
    }

    /// The parts on either side of the line at `position` on the real axis if it is `vertical`, and
    /// else on the imaginary one. `None` if the line cannot be followed.
    pub(super) fn cut(
        &self,
        vertical: bool,
        position: f64,
        tracer: &mut Tracer,
    ) -> Option<[Self; 2]> {
        let along = |z: Complex64| if vertical { z.re } else { z.im };
        let onto_line = |z: Complex64| match vertical {
            true => Complex64::new(position, z.im),
            false => Complex64::new(z.re, position),
        };
        let mut nodes = Vec::with_capacity(self.nodes.len() + 8);
        // Where the sides cross the line: toward the high part, and back.
        let mut crossings = [None; 2];
        for (&a, &b) in self.steps() {
            let (is_high, first) = (along(a.z) > position, nodes.len());
            if is_high == (along(b.z) > position) {
                nodes.push(a);
                continue;
            }
            tracer.trace([a, b], Some(onto_line(a.z)), 0, &mut nodes)?;
            crossings[usize::from(is_high)] =
                (first..nodes.len()).find(|&i| along(nodes[i].z) == position);
        }
        let (out, back, length) = (crossings[0]?, crossings[1]?, nodes.len());
        nodes.rotate_left(out);
        let mut low = nodes.split_off((back + length - out) % length);
        let (mut high, first, mut next) = (nodes, low.len(), low[0]);
        tracer.trace([high[0], low[0]], None, 0, &mut low)?;
        for &node in low[first..].iter().rev() {
            high.push(Node { turn: -node.turn, ..std::mem::replace(&mut next, node) });
        }
        Some([
            Self::of_nodes(Bounds { high: onto_line(self.bounds.high), ..self.bounds }, low),
            Self::of_nodes(Bounds { low: onto_line(self.bounds.low), ..self.bounds }, high),
        ])
    }
}
