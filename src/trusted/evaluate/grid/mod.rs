//! Evaluation at many points near one circle, to any precision. See `proofs/grids.md`.
//!
//! Near the circle |z| = ρ only a run of w coefficients matters. One FFT gives their sum at N ≥ 4w
//! points of the circle. So fine a grid determines it locally: Lagrange's formula on the M nearest
//! points gains more than a bit for each, whatever the degree.

#[cfg(test)]
mod tests;
mod transform;

use std::array::from_fn;
use std::f64::consts::TAU;

use rug::Integer;

use self::transform::{Rotations, powers};
use crate::driver::{Driver, Need, Stop};
use crate::trusted::algebra::{Exact, Term};
use crate::trusted::ball::lanes::LANES;
use crate::trusted::ball::limbs::{Limbs, Sum};
use crate::trusted::ball::{Arithmetic, Ball, Lower, Mag, MpBall, Upper, WideBall};
use crate::tuning::grids::{GridPlan, product_cost};

/// The coefficients are scaled in runs of this many, each from a power of its own.
const RUN: usize = 1024;

/// The values of Q(x) = Σ a_(first + n)·(ρx)ⁿ at the powers of ω = e^(2πi/N), and what it takes to
/// interpolate among them.
struct Grid<'a> {
    plan: &'a GridPlan,
    rotations: Rotations,
    /// Lane l of the entry for ζʳ = ω⁴ʳ is Q(ω^(4r + l)).
    values: Vec<Limbs>,
    /// For the nodes tᵢ = ωⁱ with −M/2 ≤ i < M/2, four at a time: −tᵢ, and tᵢ⁻ᶜ/∏ (tᵢ − tⱼ).
    nodes: Vec<[Limbs; 2]>,
    /// Holds 1/ρ in each lane.
    shrink: Limbs,
    /// Every node has at least this real part.
    least_real: Lower,
    /// At least Σ |a_(first + n)|·ρⁿ times reach^M/M!.
    remainder: Upper,
    /// The least and the greatest modulus of the points, each with a bound on the terms below the
    /// run at the first, and on those above it at the second.
    dropped: [(Mag, Upper); 2],
}

/// At least Σ |a|·modulus^(power − base) over the terms.
fn majorant(terms: &[Term], modulus: Mag, base: usize) -> Upper {
    let step = |(above, sum): (usize, Upper), (power, size)| {
        (
            power,
            sum * if above == power + 1 {
                modulus.up()
            } else {
                modulus.up().pow((above - power) as u64)
            } + size,
        )
    };
    let sum = terms.iter().rev().map(|term| (term.power, term.size())).reduce(step);
    sum.map_or(Upper::ZERO, |(power, sum)| sum * modulus.up().pow((power - base) as u64))
}

/// A lower bound on the real parts of the members, or 0.
fn least_real(ball: &WideBall) -> Lower {
    if ball.parts().0.re > 0.0 { ball.real_part().lower() } else { Lower::ZERO }
}

/// Holds x^exponent, to about `bits` less those of the exponent.
fn power(x: &Limbs, exponent: usize, bits: u32, sum: &mut Sum) -> Limbs {
    let mut power = sum.of_parts([[(Integer::ONE, 0), (&Integer::new(), 0)]; LANES], bits).value();
    for bit in (0..usize::BITS - exponent.leading_zeros()).rev() {
        sum.dot([[&power, &power]], bits).finish(&mut power);
        if exponent >> bit & 1 == 1 {
            sum.dot([[&power, x]], bits).finish(&mut power);
        }
    }
    power
}

impl GridPlan {
    /// The c by which the powers are centred.
    fn centre(&self) -> usize {
        self.powers.len() / 2
    }

    /// At least |n − c − i| for 0 ≤ n < w and 0 ≤ i ≤ M.
    fn reach(&self) -> u64 {
        (self.centre() + self.nodes) as u64
    }

    /// The coefficients of Q(ωˡx) in lane l, each rounded to about 2^floor.
    fn scaled(&self, terms: &[Term], floor: i64, driver: &Driver) -> Result<Vec<Limbs>, Stop> {
        let (bits, long) = (self.bits + RUN.ilog2(), self.bits + 64);
        let rho = WideBall::from_mag(self.radius).to_mp();
        let steps: [MpBall; LANES] =
            from_fn(|lane| MpBall::root_of_unity(lane as u64, self.size as u64, long) * &rho);
        let step = Sum::default().of_balls(steps.each_ref(), bits).value();
        let run = |&start: &usize| {
            let (mut sum, mut scaled) = (Sum::default(), vec![Limbs::ZERO; RUN]);
            let first = steps.each_ref().map(|step| step.pow(start as u64));
            let (mut power, mut reached) = (sum.of_balls(first.each_ref(), bits).value(), 0);
            let (base, mut coefficient) = (self.powers.start + start, Limbs::ZERO);
            let own = &terms[terms.partition_point(|term| term.power < base)..];
            for term in own.iter().take_while(|term| term.power < base + RUN) {
                for _ in std::mem::replace(&mut reached, term.power - base)..reached {
                    sum.dot([[&power, &step]], bits).finish(&mut power);
                }
                sum.of_parts([[(&term.re, 0), (&term.im, 0)]; LANES], bits)
                    .finish(&mut coefficient);
                sum.start(floor).add_product(&coefficient, &power).finish(&mut scaled[reached]);
            }
            scaled
        };
        let starts: Vec<usize> = (0..self.powers.len()).step_by(RUN).collect();
        let cost = 3.0 * RUN as f64 * product_cost(bits);
        let mut scaled = driver.map_chunks(&starts, 1, cost, |start| run(&start[0]))?;
        scaled.resize(self.size / LANES, Limbs::ZERO);
        Ok(scaled)
    }

    /// [`Grid::nodes`]. With A(k) = ∏ (1 − ωˢ) over 0 < s ≤ k, the product for the k-th node is
    /// its (M − 1)-th power times conj A(k) · A(M − 1 − k).
    fn stencil(&self) -> Vec<[Limbs; 2]> {
        let (count, size, bits) = (self.nodes, self.size as u64, self.bits + 64);
        let root = |power: u64| MpBall::root_of_unity(power, size, bits);
        let (omega, lowered) = (root(1), (self.centre() + count - 1) as u64 % size);
        let mut inverses = vec![omega.integer(1)];
        for power in powers(&omega, count).skip(1) {
            inverses.push(inverses[inverses.len() - 1].over(&(power.integer(1) - power)));
        }
        let (first, twist) = (-root(count as u64 / 2).conj(), root(lowered * count as u64 / 2));
        let nodes: Vec<MpBall> = powers(&omega, count).map(|power| power * &first).collect();
        let weight = |(k, turn): (usize, MpBall)| {
            turn * &twist * inverses[k].conj() * &inverses[count - 1 - k]
        };
        let weights: Vec<MpBall> =
            powers(&root(lowered).conj(), count).enumerate().map(weight).collect();
        let mut sum = Sum::default();
        let mut four = |all: &[MpBall], first: usize, bits| {
            sum.of_balls(from_fn(|lane| &all[first + lane]), bits).value()
        };
        let each = |k| [four(&nodes, k, self.point_bits()), four(&weights, k, self.bits)];
        (0..count).step_by(LANES).map(each).collect()
    }

    /// The bits of a point, some of which its distance to a node loses.
    fn point_bits(&self) -> u32 {
        self.bits + self.size.ilog2() / 2
    }
}

impl<'a> Grid<'a> {
    /// For points whose moduli lie between `moduli`.
    fn new(p: &Exact, plan: &'a GridPlan, moduli: [Mag; 2], driver: &Driver) -> Result<Self, Stop> {
        let GridPlan { size, nodes, bits, ref powers, .. } = *plan;
        assert!(size.is_power_of_two() && LANES * powers.len().max(nodes) <= size);
        assert!(nodes > 0 && nodes.is_multiple_of(2 * LANES) && powers.start <= powers.end);
        driver.reserve(Need::Limbs { numbers: size as u64, bits })?;
        let [start, end] =
            [powers.start, powers.end].map(|k| p.terms().partition_point(|term| term.power < k));
        let kept = &p.terms()[start..end];
        let size_of_kept = majorant(kept, plan.radius, powers.start);
        let floor = size_of_kept.exponent().clamp(-1 << 50, 1 << 50) - i64::from(bits);
        let rotations = Rotations::new(size / LANES, plan.point_bits());
        let mut values = plan.scaled(kept, floor, driver)?;
        rotations.transform(&mut values, floor, driver)?;
        let inverse = WideBall::from_mag(plan.radius).to_mp().with_bits(plan.point_bits()).recip();
        let factors = (1..=nodes as u64).map(|i| Upper::count(plan.reach()) / Lower::count(i));
        Ok(Self {
            plan,
            rotations,
            values,
            nodes: plan.stencil(),
            shrink: Sum::default().of_balls([&inverse; LANES], plan.point_bits()).value(),
            least_real: least_real(
                &MpBall::root_of_unity(nodes as u64 / 2, size as u64, 64).to_wide(),
            ),
            remainder: factors.fold(size_of_kept, |product, factor| product * factor),
            dropped: [
                (moduli[0], majorant(&p.terms()[..start], moduli[0], 0)),
                (moduli[1], majorant(&p.terms()[end..], moduli[1], 0)),
            ],
        })
    }

    /// Holds Σ weightᵢ·Q(ζ^cell·tᵢ)·∏_(j ≠ i) (t − tⱼ), and ∏ (t − tᵢ), in each lane.
    fn interpolate(&self, t: &Limbs, cell: usize, sum: &mut Sum) -> [Limbs; 2] {
        let (bits, floor) = (self.plan.bits, -i64::from(self.plan.point_bits()));
        let [mut total, mut factor, mut term] = [Limbs::ZERO; 3];
        let mut product = power(t, 0, bits, sum);
        let first = cell + self.values.len() - self.nodes.len() / 2;
        for ([node, weight], index) in self.nodes.iter().zip(first..) {
            let value = &self.values[self.rotations.position(index)];
            sum.start(floor).add(t).add(node).finish(&mut factor);
            sum.dot([[weight, value]], bits).finish(&mut term);
            sum.dot([[&total, &factor], [&term, &product]], bits).finish(&mut total);
            sum.dot([[&product, &factor]], bits).finish(&mut product);
        }
        for order in [[1, 0, 3, 2], [2, 3, 0, 1]] {
            let (other_total, other) = (total.permuted(order), product.permuted(order));
            sum.dot([[&total, &other], [&other_total, &product]], bits).finish(&mut total);
            sum.dot([[&product, &other]], bits).finish(&mut product);
        }
        [total, product]
    }

    /// Holds p(z), from the nodes around ρ·ζ^cell.
    fn value(&self, z: &MpBall, cell: usize, sum: &mut Sum) -> MpBall {
        let (plan, bits) = (self.plan, self.plan.point_bits());
        let point = sum.of_balls([z; LANES], bits).value();
        let mut t = self.rotations.get(self.values.len() - cell, sum).value();
        for factor in [&self.shrink, &point] {
            sum.dot([[factor, &t]], bits).finish(&mut t);
        }
        let [total, product] = self.interpolate(&t, cell, sum);
        let near = t.total(1, 64).to_wide();
        let stretch = (Upper::ONE / least_real(&near).min(self.least_real)).max(near.upper());
        let remainder = self.remainder * product.upper(0) * stretch.pow(plan.reach());
        let centred = total.total(1, plan.bits).widen(remainder);
        // The last factor needs no more bits than the sum has kept.
        let kept = (centred.upper().log2() - centred.radius().log2()).max(0.0);
        let bits = bits.min((kept as u32).saturating_add(12 + plan.powers.end.max(1).ilog2()));
        let factors = [(&t, plan.centre()), (&point, plan.powers.start)];
        let [centring, shift] = factors.map(|(x, exponent)| power(x, exponent, bits, sum));
        let factor = sum.dot([[&centring, &shift]], bits).value().total(1, bits);
        let ([(least, below), (most, above)], modulus) = (self.dropped, z.upper());
        let below = below * (modulus / least).max(Mag::ONE).pow(plan.powers.start as u64);
        let above = above * (modulus / most).pow(plan.powers.end as u64);
        (centred.with_bits(bits) * factor).widen(below + above)
    }
}

/// Holds p at each of the points, whatever the plan.
pub(super) fn evaluate(
    p: &Exact,
    plan: &GridPlan,
    points: &[MpBall],
    driver: &Driver,
) -> Result<Vec<MpBall>, Stop> {
    let moduli = || points.iter().map(|z| z.upper().value());
    let moduli = [moduli().min(), moduli().max()].map(|modulus| modulus.unwrap_or(Mag::ONE));
    let grid = Grid::new(p, plan, moduli, driver)?;
    let cell = |z: &MpBall| {
        let (z, cells) = (z.to_wide().parts().0, grid.values.len());
        (z.im.atan2(z.re) / TAU * cells as f64).round() as i64 as usize % cells
    };
    let cost = plan.nodes as f64 * product_cost(plan.bits);
    // In the order of their cells, points find the values that they need in the cache.
    let mut order: Vec<(usize, usize)> = points.iter().map(cell).zip(0..).collect();
    order.sort_unstable();
    let mut values = driver.map_chunks(&order, 32, cost, |order| {
        let mut sum = Sum::default();
        order.iter().map(|&(cell, i)| (i, grid.value(&points[i], cell, &mut sum))).collect()
    })?;
    values.sort_unstable_by_key(|value| value.0);
    Ok(values.into_iter().map(|value| value.1).collect())
}
