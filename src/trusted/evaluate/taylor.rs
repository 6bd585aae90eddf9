//! Truncated Taylor series with a bound on the rest. See `proofs/taylor-models.md`.

use crate::trusted::ball::{Arithmetic, Ball, Lower, MpBall, Upper, WideBall, operators};

/// A function f(t) = Σ aₖtᵏ + tⁿ·h(t) on |t| ≤ 1, where k < n = `order` and |h| ≤ `tail`.
///
/// The balls hold the Taylor coefficients aₖ even where the tail is infinite.
#[derive(Clone, Debug)]
pub(crate) struct Taylor<B> {
    /// a₀ and the next coefficients, each with a bound on its modulus. The others are zero.
    terms: Vec<(B, Upper)>,
    order: usize,
    tail: Upper,
    /// least ≤ |f| ≤ most. Where the argument of f turns fast, these know more than the series.
    least: Lower,
    /// An upper bound on |f|.
    most: Upper,
}

/// A Taylor model rounded to the 53 bits that every predicate needs.
pub(crate) type Model = Taylor<WideBall>;

#[inline]
fn sized<B: Ball>(ball: B) -> (B, Upper) {
    let size = ball.upper();
    (ball, size)
}

#[inline]
fn norm<B>(terms: &[(B, Upper)]) -> Upper {
    terms.iter().fold(Upper::ZERO, |sum, term| sum + term.1)
}

impl<B: Ball> Taylor<B> {
    getters!(order: usize, tail: Upper, least: Lower, most: Upper);

    /// Sharpens the given bounds on |f| by those that the series implies.
    #[inline]
    fn bounded(
        terms: Vec<(B, Upper)>,
        order: usize,
        tail: Upper,
        least: Lower,
        most: Upper,
    ) -> Self {
        let deviation = norm(&terms[1..]) + tail;
        let least = if deviation < terms[0].1.value() {
            least.max(terms[0].0.lower() - deviation)
        } else {
            least
        };
        Self { most: most.min(terms[0].1 + deviation), terms, order, tail, least }
    }

    /// From at least one and at most `order` coefficients, and a bound on h.
    pub(crate) fn new(terms: impl IntoIterator<Item = B>, order: usize, tail: Upper) -> Self {
        Self::bounded(
            terms.into_iter().map(sized).collect(),
            order,
            tail,
            Lower::ZERO,
            Upper::INFINITY,
        )
    }

    /// Adds the knowledge that least ≤ |f| ≤ most.
    pub(super) fn within(self, least: Lower, most: Upper) -> Self {
        Self { least: self.least.max(least), most: self.most.min(most), ..self }
    }

    /// centre + step·t, for an order of at least 2.
    pub(crate) fn variable(centre: B, step: B, order: usize) -> Self {
        Self::new([centre, step], order.max(2), Upper::ZERO)
    }

    /// Balls that hold a₀, a₁, …. The other coefficients below the order are zero.
    pub(crate) fn coefficients(&self) -> impl ExactSizeIterator<Item = &B> {
        self.terms.iter().map(|term| &term.0)
    }

    /// Holds f(0).
    pub(crate) fn at_centre(&self) -> &B {
        &self.terms[0].0
    }

    /// An upper bound on |f(t) − f(0)|.
    pub(crate) fn deviation(&self) -> Upper {
        norm(&self.terms[1..]) + self.tail
    }

    pub(crate) fn rounded(&self) -> Model {
        let terms = self.terms.iter().map(|(ball, size)| (ball.to_wide(), *size)).collect();
        Taylor { terms, order: self.order, tail: self.tail, least: self.least, most: self.most }
    }

    /// With F and G the two series, fg − FG = tⁿ·(h_f·g + F·h_g), and FG has terms past the order.
    fn product_tail(&self, other: &Self) -> Upper {
        let product = |a: Upper, b: Upper| if a.is_zero() { a } else { a * b };
        let mut tail = product(self.tail, other.most);
        if !other.tail.is_zero() {
            tail += other.tail * norm(&self.terms);
        }
        let mut high = Upper::ZERO;
        for (i, term) in self.terms.iter().enumerate().skip(1) {
            if let Some(entering) = other.terms.get(self.order - i) {
                high += entering.1;
                tail += term.1 * high;
            }
        }
        tail
    }

    /// self · other, given its coefficient of tᵏ as a function of k and the least index into `self`.
    #[inline]
    fn product(&self, other: &Self, coefficient: impl Fn(usize, usize) -> B) -> Self {
        let length = (self.terms.len() + other.terms.len() - 1).min(self.order);
        let terms =
            (0..length).map(|k| sized(coefficient(k, (k + 1).saturating_sub(other.terms.len()))));
        let (least, most) = (self.least * other.least, self.most * other.most);
        Self::bounded(terms.collect(), self.order, self.product_tail(other), least, most)
    }

    /// Σ aᵢ·bₖ₋ᵢ for i from `first` to `last`, which is no less.
    #[inline]
    fn convolve(a: &[(B, Upper)], b: &[(B, Upper)], k: usize, first: usize, last: usize) -> B {
        let product = |i: usize| a[i].0.times(&b[k - i].0);
        (first + 1..=last).fold(product(first), |sum, i| sum + product(i))
    }
}

impl<B: Ball> Arithmetic for Taylor<B> {
    fn bits(&self) -> u32 {
        self.at_centre().bits()
    }

    fn lift(&self, value: &MpBall) -> Self {
        Self::new([self.at_centre().lift(value)], self.order, Upper::ZERO)
    }

    fn integer(&self, value: i64) -> Self {
        Self::new([self.at_centre().integer(value)], self.order, Upper::ZERO)
    }

    fn plus(&self, other: &Self) -> Self {
        let longer = if self.terms.len() < other.terms.len() { other } else { self };
        let mut terms = longer.terms.clone();
        for (sum, (a, b)) in terms.iter_mut().zip(self.terms.iter().zip(&other.terms)) {
            *sum = sized(a.0.plus(&b.0));
        }
        let least = (self.least - other.most).max(other.least - self.most);
        let (tail, most) = (self.tail + other.tail, self.most + other.most);
        Self::bounded(terms, self.order, tail, least, most)
    }

    fn times(&self, other: &Self) -> Self {
        let (a, b) = (&self.terms, &other.terms);
        self.product(other, |k, first| Self::convolve(a, b, k, first, k.min(a.len() - 1)))
    }

    fn square(&self) -> Self {
        let a = &self.terms;
        self.product(self, |k, first| {
            if 2 * first == k {
                return a[first].0.square();
            }
            let half = Self::convolve(a, a, k, first, (k - 1) / 2);
            if k % 2 == 0 { half.scale(1) + a[k / 2].0.square() } else { half.scale(1) }
        })
    }

    /// With G the series of 1/f, the rest is (1 − fG)/f, and 1 − fG is the tail of a product.
    fn recip(&self) -> Self {
        let a = &self.terms;
        let mut terms = vec![sized(a[0].0.recip())];
        for k in 1..if a.len() > 1 { self.order } else { 1 } {
            let sum = Self::convolve(a, &terms, k, 1, k.min(a.len() - 1));
            terms.push(sized(-sum.times(&terms[0].0)));
        }
        let series = Self::bounded(terms, self.order, Upper::ZERO, Lower::ZERO, Upper::INFINITY);
        let tail = self.product_tail(&series) / self.least;
        let least = if self.least.is_zero() { Lower::ZERO } else { Lower::ONE / self.most };
        Self::bounded(series.terms, self.order, tail, least, Upper::ONE / self.least)
    }
}

operators!([B: Ball] Taylor<B>, neg: |x| {
    Self { terms: x.terms.into_iter().map(|(ball, size)| (-ball, size)).collect(), ..x }
});

#[cfg(test)]
pub(super) mod tests {
    use super::*;
    use crate::trusted::ball::tests::bounds::assert_above;

    pub(crate) fn function<A: Arithmetic>(x: &A, shape: u64) -> A {
        let base = x.pow(shape % 5 + 2) - x.integer(3) * x + x.integer(shape as i64 % 4);
        match shape % 3 {
            0 => base.square() * x + &base,
            1 => x.pow(7) * &base,
            _ => base / (x.square() + x.integer(9)),
        }
    }

    #[test]
    fn a_model_holds_its_function_on_the_whole_disc() {
        let mut random = fastrand::Rng::with_seed(3);
        for shape in 0..600 {
            let centre = MpBall::from_f64(random.f64() * 2.0 - 1.0, random.f64(), 200);
            let step = MpBall::from_f64(random.f64(), 0.0, 200);
            let order = random.usize(2..7);
            let model = function(&Taylor::variable(centre.to_wide(), step.to_wide(), order), shape);
            assert_holds(&model, &centre, &step, shape);
        }
    }

    pub(crate) fn assert_holds(model: &Model, centre: &MpBall, step: &MpBall, shape: u64) {
        for k in 0..8 {
            let t = MpBall::root_of_unity(k, 8, 200).scale(-(k as i64 % 2));
            let value = function(&(step.times(&t) + centre), shape);
            let terms = model.terms.iter().rev();
            let series = terms.fold(t.integer(0), |sum, term| sum * &t + term.0.to_mp());
            let rest = model.tail * t.upper().pow(model.order as u64);
            assert!(!value.minus(&series).widen(rest).excludes_zero(), "shape {shape}");
            assert!(model.least <= value.upper() && value.lower() <= model.most);
        }
    }

    #[test]
    fn the_tail_counts_in_the_deviation_and_survives_rounding() {
        let terms = [8.0, 2.0].map(|a| MpBall::from_f64(a, 0.0, 100));
        let model = Taylor::new(terms, 2, Upper::ONE).rounded();
        assert_above(model.tail(), 1.into());
        assert_above(model.deviation(), 3.into());
    }
}
