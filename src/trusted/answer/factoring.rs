//! From certificates to the printed factor of a region. See `proofs/factors.md`.

use std::f64::consts::LOG10_2;

use super::decimal_disc::print;
use super::factors::{Factor, Factors};
use super::{Disc, Listing, Root};
use crate::driver::{Driver, Stop};
use crate::trusted::ball::{Ball, Lower, MpBall, Upper};
use crate::trusted::certify::Scope;
use crate::trusted::certify::boundary::{Outline, Place};
use crate::trusted::certify::contour::{Annulus, PowerSums};
use crate::trusted::certify::factor::{Circles, Monic, Remainder};
use crate::trusted::number::Decimal;
use crate::trusted::region::{Location, Region};
use crate::trusted::source::Polynomial;

/// The roots that a factor has.
enum Part {
    Inside(Region, Option<Box<Circles>>),
    /// Those in none of these regions, each with the number of its roots if that is known.
    Outside(Vec<(Region, Option<u64>)>),
}

/// What is proved of the monic factor of p that has a `part` of its roots.
pub(crate) struct Factoring {
    p: Polynomial,
    part: Part,
    /// Its degree is at least `least` and at most `most`.
    least: u64,
    most: u64,
    /// Holds its coefficients.
    best: Option<Monic>,
    /// The reason to give if it falls short of the digits.
    pub(crate) stop: Option<Stop>,
}

impl Factoring {
    getters!(ref polynomial);

    /// States nothing of the factor of a region.
    pub(crate) fn inside(p: &Polynomial, region: &Region) -> Self {
        Self::new(p, Part::Inside(region.clone(), Circles::of(region).map(Box::new)))
    }

    /// States nothing of the cofactor of these factors of regions.
    pub(crate) fn outside(p: &Polynomial, factors: &[Self]) -> Self {
        let counted = |factor: &Self| {
            let region = factor.region().filter(|_| factor.is_about(p));
            (region.expect("a factor of p in a region").clone(), factor.degree())
        };
        Self::new(p, Part::Outside(factors.iter().map(counted).collect()))
    }

    fn new(p: &Polynomial, part: Part) -> Self {
        Self { p: p.clone(), part, least: 0, most: p.degree(), best: None, stop: None }
    }

    fn is_about(&self, p: &Polynomial) -> bool {
        p.identity() == self.p.identity()
    }

    pub(crate) fn region(&self) -> Option<&Region> {
        if let Part::Inside(region, _) = &self.part { Some(region) } else { None }
    }

    /// The regions that define it.
    fn regions(&self) -> Vec<&Region> {
        match &self.part {
            Part::Inside(region, _) => vec![region],
            Part::Outside(counts) => counts.iter().map(|(region, _)| region).collect(),
        }
    }

    pub(crate) fn circles(&self) -> Option<&Circles> {
        if let Part::Inside(_, circles) = &self.part { circles.as_deref() } else { None }
    }

    pub(crate) fn degree(&self) -> Option<u64> {
        (self.least == self.most).then_some(self.least)
    }

    /// The largest radius over the largest coefficient; infinite while no coefficient is proved.
    pub(crate) fn error(&self) -> Upper {
        self.best.as_ref().map_or(Upper::INFINITY, Monic::relative_error)
    }

    /// Whether the printed factor is sure to meet the tolerance.
    pub(crate) fn meets(&self, tolerance: Lower) -> bool {
        self.error().scale(2) <= tolerance
    }

    /// Keeps the better enclosure, and returns the relative error of this one.
    fn offer(&mut self, factor: Option<Monic>) -> Upper {
        let error = factor.as_ref().map_or(Upper::INFINITY, Monic::relative_error);
        if error < self.error().value() {
            self.best = factor;
        }
        error
    }

    /// Bounds the degree, and says whether the inner roots of `annulus` are those of the factor.
    /// They are if they include those, and are no more in number.
    pub(crate) fn add_count(&mut self, annulus: &Annulus) -> bool {
        assert!(self.is_about(&annulus.p));
        let (within, around) = self.circles().map(|x| x.compare(annulus)).unwrap_or_default();
        if within {
            self.least = self.least.max(annulus.count);
        }
        if around {
            self.most = self.most.min(annulus.count);
        }
        around && annulus.count == self.least
    }

    /// Encloses a factor that is proved to have none of the roots, or all. This and the other ways
    /// return the relative error that they reach, which is infinite if they prove nothing.
    pub(crate) fn add_trivial(&mut self, bits: u32, driver: &Driver) -> Result<Upper, Stop> {
        let all = (self.least == self.p.degree()).then(|| self.p.source().coefficients(bits));
        let factor = all.flatten().map(|all| Monic::of_all(&all, driver)).transpose()?;
        Ok(self.offer(if self.most == 0 { Some(Monic::one()) } else { factor }))
    }

    pub(crate) fn add_remainder(&mut self, remainder: &Remainder, bits: u32) -> Upper {
        let is_ours = self.add_count(&remainder.splitting.annulus());
        self.offer(is_ours.then(|| remainder.enclose(bits)).flatten())
    }

    pub(crate) fn add_sums(&mut self, sums: &PowerSums, bits: u32) -> Upper {
        let is_ours = self.add_count(&sums.annulus);
        self.offer(is_ours.then(|| Monic::of_sums(sums, bits)))
    }

    pub(crate) fn add_product(
        &mut self,
        listing: &Listing,
        bits: u32,
        driver: &Driver,
    ) -> Result<Upper, Stop> {
        let Some(roots) = self.select(listing, bits) else { return Ok(Upper::INFINITY) };
        let ball = |root: &Root| (root.disc.to_ball(bits), root.count as usize);
        let balls: Vec<_> = roots.into_iter().map(ball).collect();
        Ok(self.offer(Some(Monic::of_roots(&balls, bits, driver)?)))
    }

    /// The discs that hold the roots of the factor and no others, if `listing` shows them. Its
    /// degree is then known. The listing is that of its region, or of the plane.
    pub(crate) fn select<'a>(&mut self, listing: &'a Listing, bits: u32) -> Option<Vec<&'a Root>> {
        let is_plane = listing.scope == Scope::Plane;
        assert!(
            self.is_about(&listing.p) && (is_plane || listing.scope == Scope::of(self.region()))
        );
        let total = |roots: &[&Root]| roots.iter().map(|root| root.count).sum::<u64>();
        let mut roots: Vec<&Root> = listing.iter().collect();
        let is_placed = |root: &&Root| root.location.is_none_or(|at| at == Location::Inside);
        if !(listing.covers || total(&roots) == self.p.degree()) || !roots.iter().all(is_placed) {
            return None;
        }
        if let Some(outline) = self.region().filter(|_| is_plane).map(Outline::new) {
            let mut inside = Vec::new();
            for (root, ball) in roots.into_iter().zip(listing.balls(bits)) {
                let roughly = outline.place(&ball.to_wide().into(), root.real);
                match roughly.or_else(|| outline.place(ball, root.real))? {
                    Place::Inside => inside.push(root),
                    Place::Outside => {}
                    Place::Boundary => return None,
                }
            }
            roots = inside;
        } else if let Part::Outside(counts) = &self.part {
            let balls = listing.balls(bits);
            let mut is_taken = vec![false; roots.len()];
            // If the discs that may meet a region hold just as many roots as it does, they are its.
            for (region, count) in counts {
                let (outline, mut near) = (Outline::new(region), 0);
                for ((root, ball), is_taken) in roots.iter().zip(balls).zip(&mut is_taken) {
                    if outline.place(ball, root.real) != Some(Place::Outside) {
                        (near, *is_taken) = (near + root.count, true);
                    }
                }
                count.filter(|&count| count == near)?;
            }
            roots = roots.into_iter().zip(is_taken).filter(|x| !x.1).map(|x| x.0).collect();
        }
        (self.least, self.most) = (total(&roots), total(&roots));
        Some(roots)
    }

    fn into_factor(self, driver: &Driver) -> Factor {
        let (region, error) = (self.region().cloned(), self.error().min(Upper::ONE));
        let is_real = self.p.is_real() && self.regions().into_iter().all(Region::is_symmetric);
        let printed = self.best.and_then(|mut best| {
            if is_real {
                best.lower.iter_mut().for_each(|a| *a = a.real_part());
            }
            to_discs(&best, driver)
        });
        let (coefficients, meets) = printed.unwrap_or_default();
        let uncertain = || {
            Stop::Undecidable(format!(
                "the polynomial is too uncertain for {} digits of a factor: {} are proved",
                driver.options.digits,
                (-error.log2() * LOG10_2 - 0.1) as u32
            ))
        };
        Factor { region, coefficients, stop: (!meets).then(|| self.stop.unwrap_or_else(uncertain)) }
    }
}

/// The printed coefficients, and whether each radius is at most the tolerance times both the
/// largest coefficient and the largest centre. `None` if a ball cannot be printed.
fn to_discs(factor: &Monic, driver: &Driver) -> Option<(Vec<Disc>, bool)> {
    let (largest, tolerance) = (factor.largest(), driver.tolerance());
    let allowed = tolerance * largest;
    let whole = |re| Disc { re, im: Decimal::ZERO, radius: Decimal::ZERO };
    let printed = driver.map(factor.lower.len(), 400.0 - tolerance.log2() * 10.0, |power| {
        let ball: &MpBall = &factor.lower[power];
        if ball.upper().is_zero() {
            return Some((whole(Decimal::ZERO), true));
        }
        // A small coefficient keeps as many of its own digits as are known.
        let own = (largest.min(ball.upper().value()) * tolerance).scale(-2);
        let noise = ball.radius().scale(if ball.radius() > allowed.scale(-4) { -4 } else { 0 });
        let printed = print(&ball.clone().into(), noise.max(own.value()).value())?;
        Some((printed.disc, printed.radius <= allowed))
    });
    let (mut discs, meets): (Vec<Disc>, Vec<bool>) = printed.into_iter().collect::<Option<_>>()?;
    discs.push(whole(Decimal::small(1, 0)));
    Some((discs, !meets.contains(&false)))
}

impl Factors {
    /// Prints the factor of p in each region, and their cofactor if there is one.
    pub(crate) fn new(
        (p, regions): (&Polynomial, &[Region]),
        factors: Vec<Factoring>,
        cofactor: Option<Factoring>,
        driver: &Driver,
    ) -> Self {
        assert!(factors.iter().chain(&cofactor).all(|factor| factor.is_about(p)));
        assert!(factors.iter().map(Factoring::region).eq(regions.iter().map(Some)));
        assert!(
            cofactor.iter().all(|x| x.region().is_none() && x.regions().into_iter().eq(regions))
        );
        Self {
            degree: p.degree(),
            digits: driver.options.digits,
            factors: factors.into_iter().map(|factor| factor.into_factor(driver)).collect(),
            cofactor: cofactor.map(|factor| factor.into_factor(driver)),
            stats: driver.stats(),
        }
    }
}

#[cfg(test)]
mod tests;
