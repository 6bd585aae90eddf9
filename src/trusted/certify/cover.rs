//! From balls that each hold some roots to a proof that they hold them all. See `proofs/cover.md`.

use super::distinct::distinct;
use super::newton::Correction;
use super::radicals::RootsOfUnity;
use super::sweep::Sweep;
use super::{Isolated, Member, RootSet, Scope};
use crate::driver::{Driver, Stop};
use crate::trusted::algebra::{Exact, squarefree_factors};
use crate::trusted::ball::{Ball, Lower, WideBall};
use crate::trusted::source::Polynomial;

/// Balls that each hold at least some roots of p, and may overlap.
pub(crate) struct Inclusions {
    pub(super) p: Polynomial,
    pub(super) members: Vec<Member>,
}

/// A factor of a polynomial, and the power to which it divides it.
pub(crate) type Factor = (Polynomial, u64);

/// p, as a constant times the product of its factors to their powers. Exact factors are squarefree
/// and coprime; a polynomial in any other form is its own only factor.
pub(crate) struct Squarefree {
    p: Polynomial,
    factors: Vec<Factor>,
}

impl Squarefree {
    getters!(ref polynomial);
    getters!(ref factors: [Factor]);

    pub(crate) fn of(p: &Polynomial, driver: &Driver) -> Result<Self, Stop> {
        Ok(Self { p: p.clone(), factors: Self::factors_of(p, driver)? })
    }

    pub(crate) fn factors_of(p: &Polynomial, driver: &Driver) -> Result<Vec<Factor>, Stop> {
        let Some(exact) = p.exact() else { return Ok(vec![(p.clone(), 1)]) };
        let factors = squarefree_factors(exact, driver)?.into_iter();
        Ok(factors.map(|(factor, power)| (Polynomial::new(factor), power)).collect())
    }
}

impl Inclusions {
    /// One ball for each correction. One marked `true` stands for its conjugate too, if p is real.
    pub(crate) fn of_corrections(
        p: &Polynomial,
        corrections: &[(Correction, bool)],
        driver: &Driver,
    ) -> Self {
        let members = driver.map(corrections.len(), 30.0, |i| {
            let (correction, paired) = &corrections[i];
            Member::new(correction.inclusion(p), *paired && p.is_real())
        });
        Self { p: p.clone(), members }
    }

    /// The roots of the factors, in their order. Each ball comes with the index of its member.
    pub(crate) fn of_factors(product: &Squarefree, sets: &[RootSet]) -> (Self, Vec<usize>) {
        let (p, mut members, mut origins) = (product.p.clone(), Vec::new(), Vec::new());
        let each = sets.iter().zip(&product.factors).flat_map(|(set, (factor, power))| {
            assert_eq!(set.p.identity(), factor.identity());
            set.members.iter().map(|member| (member, *power))
        });
        for (index, (member, power)) in each.enumerate() {
            let group = member.group.repeated(power);
            // A real factor of a complex polynomial has conjugate roots, but their gaps differ.
            let is_listed = member.paired && !p.is_real();
            members.extend(is_listed.then(|| Member::new(group.mirrored(), false)));
            members.push(Member::new(group, member.paired && p.is_real()));
            origins.resize(members.len(), index);
        }
        (Self { p, members }, origins)
    }

    /// The roots of p = q(xᵏ) from those of q, where p(0) ≠ 0, to about `bits`. Each ball comes with
    /// the index of its member.
    pub(crate) fn of_radicals(
        p: &Polynomial,
        set: &RootSet,
        bits: u32,
        driver: &Driver,
    ) -> Result<(Self, Vec<usize>), Stop> {
        let k = (p.degree() / set.p.degree()) as usize;
        let inflated = |f: &Polynomial| f.exact().expect("q is exact").inflated(k);
        assert!(p.exact().is_some_and(|p| p.zero_roots() == 0 && *p == inflated(&set.p)));
        let mut factors = vec![(set.p.identity(), p.clone())];
        for Member { group, .. } in &set.members {
            if factors.iter().all(|known| known.0 != group.factor.identity()) {
                factors.push((group.factor.identity(), Polynomial::new(inflated(&group.factor))));
            }
        }
        let unity = RootsOfUnity::new(k as u64, bits, driver)?;
        let cost = 5000.0 + f64::from(bits).powi(2) / 1000.0;
        let radicals = driver.map(set.members.len(), cost, |i| {
            let Member { group, paired, .. } = &set.members[i];
            let factor = factors.iter().find(|known| known.0 == group.factor.identity());
            let factor = &factor.expect("every factor is listed").1;
            let power = if group.is_simple() { group.power } else { 1 };
            let root = |ball| Isolated { count: power, power, ..Isolated::new(factor, ball, 1) };
            unity.radicals(&group.ball, |ball| Member::new(root(ball), *paired), driver)
        });
        let (mut members, mut origins) = (Vec::new(), Vec::new());
        for (index, radicals) in radicals.into_iter().enumerate() {
            members.append(&mut radicals?);
            origins.resize(members.len(), index);
        }
        Ok((Self { p: p.clone(), members }, origins))
    }

    /// If the balls are pairwise disjoint and their counts add up to the degree, each holds exactly
    /// its count, and no root lies elsewhere. Otherwise returns whether each may meet another.
    pub(crate) fn separate(mut self, driver: &Driver) -> Result<Result<RootSet, Vec<bool>>, Stop> {
        let gaps = self.assume_gaps(|_| Lower::INFINITY, driver)?;
        let set = RootSet::new(&self.p, self.members, (Scope::Plane, true), driver);
        if set.count() != self.p.degree() || gaps.iter().any(|gap| gap.is_zero()) {
            return Ok(Err(gaps.iter().map(|gap| gap.is_zero()).collect()));
        }
        Ok(Ok(set))
    }

    /// Gives each ball its distance from the others as its gap, or its `clearance` if that is less.
    /// The caller must prove that these are gaps, or else drop the balls.
    pub(super) fn assume_gaps(
        &mut self,
        clearance: impl Fn(&Member) -> Lower + Sync,
        driver: &Driver,
    ) -> Result<Vec<Lower>, Stop> {
        let balls = self.members.iter().map(|member| (&member.group.ball, member.paired));
        let mut gaps = Sweep::paired_gaps(balls, driver)?;
        let mut pairs: Vec<_> = self.members.iter_mut().zip(&mut gaps).collect();
        driver.for_each(&mut pairs, 40.0, |(member, gap)| {
            // The whole plane misses all other balls if there are none, but it isolates nothing.
            let is_finite = member.group.ball.radius().is_finite();
            **gap = if is_finite { gap.min(clearance(member)) } else { Lower::ZERO };
            member.group.gap = **gap;
            member.group.decide_real();
        });
        Ok(gaps)
    }

    /// Isolates what it can of the balls, without knowing the other roots.
    ///
    /// If the k-th derivative maps a ball of count k, widened by g, into a disc that misses 0, then p
    /// has no more than k roots there. The work is bounded, so it can follow a stop.
    pub(crate) fn isolate_singly(self, driver: &Driver) -> RootSet {
        const MOST_STEPS: usize = 4_000_000;
        const MOST_BALLS: usize = 4000;
        const MOST_MULTIPLICITY: u64 = 8;
        let mut derivatives = Vec::from_iter(self.p.exact().map(Exact::derivative));
        let both = |Member { group, paired, .. }| [paired.then(|| group.mirrored()), Some(group)];
        let narrow = self.members.into_iter().flat_map(both).flatten().filter(|group| {
            group.count <= MOST_MULTIPLICITY && group.ball.radius().scale(12) < group.ball.lower()
        });
        let others_miss = |own: &Polynomial, ball: &WideBall| {
            let mut others =
                self.p.factors().iter().filter(|(f, _)| f.identity() != own.identity());
            others.all(|(f, _)| f.value(ball).excludes_zero())
        };
        let isolate = |group: Isolated| {
            while let Some(last) =
                derivatives.last().filter(|_| derivatives.len() < group.count as usize)
            {
                derivatives.push(last.derivative());
            }
            let gap = group.ball.radius().max(group.ball.upper().scale(-50)).scale(6).value();
            let around = group.ball.to_wide().widen(gap.up());
            let slope = match derivatives.get(group.count as usize - 1) {
                Some(derivative) => derivative.value(&around),
                None if group.count == 1 => self.p.value_and_slope(&around).1,
                None if group.is_simple()
                    && group.is_of(&self.p)
                    && others_miss(&group.factor, &around) =>
                {
                    group.factor.value_and_slope(&around).1
                }
                None => return None,
            };
            slope.excludes_zero().then(|| Isolated { gap: gap.down(), ..group })
        };
        let budget = (MOST_STEPS / self.p.length().max(1) as usize).min(MOST_BALLS);
        let groups = distinct(narrow.take(budget).filter_map(isolate).collect(), driver);
        let members = groups.into_iter().map(|group| Member::new(group, false)).collect();
        RootSet::new(&self.p, members, (Scope::Plane, false), driver)
    }
}

impl Isolated {
    /// The roots of a group one by one, if the corrections of its factor prove that it has as many.
    fn parts(
        &self,
        corrections: &[Correction],
        driver: &Driver,
    ) -> Result<Option<Vec<Self>>, Stop> {
        let mut parts: Vec<Self> = corrections
            .iter()
            .map(|correction| correction.inclusion(&self.factor).repeated(self.power))
            .collect();
        if parts.len() as u64 * self.power != self.count
            || !parts.iter().all(|part| self.owns(&part.ball))
        {
            return Ok(None);
        }
        let gaps = Sweep::paired_gaps(parts.iter().map(|part| (&part.ball, false)), driver)?;
        if gaps.iter().any(|gap| gap.is_zero()) {
            return Ok(None);
        }
        for ((part, gap), correction) in parts.iter_mut().zip(gaps).zip(corrections) {
            part.gap = gap.min(self.gap);
            part.lend().contract(correction);
        }
        Ok(parts.iter().all(Self::suits_newton).then_some(parts))
    }
}

impl RootSet {
    /// If it has all the roots, in as many groups as p has distinct roots, then each group is one root.
    /// Says whether that is so.
    pub(crate) fn mark_single(&mut self, product: &Squarefree) -> bool {
        let distinct: u64 = product.factors.iter().map(|factor| factor.0.degree()).sum();
        let groups: u64 = self.members.iter().map(|member| 1 + u64::from(member.paired)).sum();
        let is_proved = self.has_all_roots()
            && product.p.identity() == self.p.identity()
            && product.p.exact().is_some()
            && groups == distinct;
        for Member { group, .. } in self.members.iter_mut().filter(|_| is_proved) {
            group.single = true;
            group.decide_real();
        }
        is_proved
    }

    /// The set with each cluster parted into its roots, by the next list of corrections. `None` unless
    /// they prove that for all.
    pub(crate) fn split_clusters(
        self,
        corrections: &[Vec<Correction>],
        driver: &Driver,
    ) -> Result<Option<Self>, Stop> {
        let (mut members, mut corrections) = (Vec::new(), corrections.iter());
        for member in self.members {
            if !member.group.is_cluster() {
                members.push(member);
                continue;
            }
            let corrections =
                corrections.next().filter(|_| !member.paired).map_or(&[][..], |list| list);
            let Some(parts) = member.group.parts(corrections, driver)? else { return Ok(None) };
            members.extend(parts.into_iter().map(|part| Member::new(part, false)));
        }
        let set = Self::new(&self.p, members, (self.scope, self.covers), driver);
        Ok(Some(Self { dropped: set.dropped + self.dropped, ..set }))
    }
}
