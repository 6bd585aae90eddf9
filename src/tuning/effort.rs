//! The precision and the order that a Taylor model needs. These choices affect only speed.

use super::evaluation::product_nanoseconds;
use crate::driver::{DOUBLE, DOUBLE_DOUBLE, Driver, Stop, lambda};
use crate::trusted::ball::{Ball, Mag, MpBall, Upper};
use crate::trusted::evaluate::{DOUBLE_MODEL_ORDER, Model};
use crate::trusted::source::Polynomial;

const STAGE: &str = "taylor models";

/// No model is asked for more terms than this.
const MAX_ORDER: usize = 96;

/// A value that is not finite at the centres of this many nested discs will stay so.
const MAX_OVERFLOWS: u32 = 5;

/// What a model is computed with. A smaller disc starts from the effort of the disc around it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Effort {
    pub(crate) bits: u32,
    pub(crate) order: usize,
    /// Whether it may never rise.
    fixed: bool,
    /// The noise before the last rise in precision, while the disc stays the same.
    noise: Mag,
    /// The precision to return to if more turns out not to lessen the noise.
    enough: u32,
    /// How many discs in a row, each inside the last, have had no finite value at their centre.
    overflows: u32,
    /// The order and the tail before the last rise in order, while the disc stays the same.
    shorter: Option<(usize, Mag)>,
}

impl Model {
    /// The sum of the radii of the coefficients.
    pub(crate) fn noise(&self) -> Upper {
        self.coefficients().fold(Upper::ZERO, |sum, a| sum + a.radius())
    }

    /// About how much the series varies on the disc.
    pub(crate) fn variation(&self) -> Upper {
        self.coefficients().skip(1).fold(Upper::ZERO, |sum, a| sum + a.mid().upper())
    }

    /// About how large the series is on the disc.
    fn size(&self) -> Upper {
        self.variation() + self.at_centre().mid().upper()
    }

    /// Whether a smaller disc would show nothing but noise.
    pub(crate) fn is_below_noise(&self) -> bool {
        self.noise().is_finite() && self.noise() > (self.variation() + self.tail()).value()
    }

    /// Whether the series has converged, yet the bound on its tail is far above it.
    fn has_loose_tail(&self) -> bool {
        let size = self.size().value();
        let last = self.coefficients().skip(self.order() - 2).map(Ball::upper).reduce(Upper::max);
        last.unwrap_or(Upper::ZERO).scale(self.order() as i64) < size
            && (size.scale(self.order() as i64 / 2)..size.scale(600)).contains(&self.tail().value())
    }
}

impl Effort {
    pub(crate) const fn new(order: usize) -> Self {
        let (bits, noise) = (DOUBLE, Mag::INFINITY);
        Self { bits, order, fixed: false, noise, enough: bits, overflows: 0, shorter: None }
    }

    /// The same effort, never to be raised.
    pub(crate) const fn fixed(self) -> Self {
        Self { fixed: true, ..self }
    }

    fn climb(&mut self, p: &Polynomial, estimate: u32, driver: &Driver) -> Result<(), Stop> {
        self.bits = driver.next_bits(STAGE, self.bits, estimate)?;
        driver.reserve_step(p.source().width() + 8 * self.order as u64, self.bits)
    }

    /// Makes the precision enough to tell the points of a new disc apart.
    pub(crate) fn resolve(
        &mut self,
        p: &Polynomial,
        (centre, radius): (&MpBall, Mag),
        driver: &Driver,
    ) -> Result<(), Stop> {
        (self.noise, self.shorter) = (Mag::INFINITY, None);
        let needed = centre.upper().exponent() - radius.exponent() + 8;
        let can_rise = !(radius.is_zero() || self.fixed || p.has_fixed_precision());
        while i64::from(self.bits) < needed && can_rise {
            self.climb(p, lambda(p.length(), needed as f64, 0.0), driver)?;
        }
        driver.check()
    }

    /// Raises the effort if `model` decided nothing for lack of it, and not because its disc is
    /// too large.
    pub(crate) fn raise(
        &mut self,
        p: &Polynomial,
        model: &Model,
        driver: &Driver,
    ) -> Result<bool, Stop> {
        if self.fixed || p.has_fixed_precision() {
            return Ok(false);
        }
        let noise = model.noise();
        let gained = !self.noise.is_finite() || noise.scale(4) < self.noise;
        // Only double-doubles overflow in practice. Otherwise the disc is near a pole.
        let noisy = if noise.is_finite() {
            gained && noise.scale(10) > model.size().value()
        } else {
            (DOUBLE + 1..=DOUBLE_DOUBLE).contains(&self.bits)
        };
        if !gained && p.is_uncertain() {
            // The noise is in the input, so smaller discs must not inherit the extra precision.
            self.bits = self.enough;
        }
        if noisy {
            self.enough = self.bits;
            self.noise = if self.bits > DOUBLE_DOUBLE { noise.value() } else { Mag::INFINITY };
            // The noise shows how far the terms of p are above its values here.
            let cancellation = (f64::from(self.bits) + noise.log2() - model.size().log2())
                .min(2.0 * f64::from(self.bits));
            let estimate = lambda(p.length(), DOUBLE.into(), cancellation);
            self.climb(p, estimate, driver)?;
            return Ok(true);
        }
        // Where a longer series has as large a tail, the function really grows beyond its series.
        if let Some((order, tail)) = self.shorter
            && model.tail().scale(order as i64 / 2) > tail
        {
            self.order = order;
            return Ok(false);
        }
        let longer = self.order < MAX_ORDER && model.has_loose_tail();
        if longer {
            self.shorter = Some((self.order, model.tail().value()));
            self.order = (2 * self.order).min(MAX_ORDER);
        }
        Ok(longer)
    }

    /// Notes a disc on which nothing was decided, and fails if smaller ones will fare no better.
    pub(crate) fn give_up(&mut self, model: &Model) -> Result<(), Stop> {
        self.overflows = if model.at_centre().is_finite() { 0 } else { self.overflows + 1 };
        if self.overflows > MAX_OVERFLOWS {
            return Err(Stop::undecidable("the polynomial's values overflow there"));
        }
        Ok(())
    }

    /// Counts a model that was made with this effort.
    pub(crate) fn record(&self, driver: &Driver) {
        if self.bits > DOUBLE_DOUBLE {
            driver.record(STAGE, 1, self.bits);
        }
    }

    /// About how many nanoseconds one operation on a model takes.
    pub(crate) fn nanoseconds(&self) -> f64 {
        let product = match self.bits {
            ..=53 if self.order == DOUBLE_MODEL_ORDER => 3.0,
            bits => product_nanoseconds(bits),
        };
        product * (self.order * (self.order + 12)) as f64 / 4.0
    }
}
