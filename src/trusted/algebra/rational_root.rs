//! Whether a Gaussian rational is a root. See `proofs/gcd.md`.

use rug::Integer;
use rug::ops::Pow;

use super::{Exact, Term};
use crate::trusted::number::Gaussian;

impl Exact {
    /// Whether p(x) = 0, using no numbers much longer than the coefficients.
    pub(crate) fn vanishes_at(&self, x: &Gaussian) -> bool {
        match x.recip() {
            None => self.zero_roots() > 0,
            Some(inverse) if x.norm() > 1 => horner_gives_zero(self.terms().iter(), &inverse),
            Some(_) => horner_gives_zero(self.terms().iter().rev(), x),
        }
    }
}

/// Horner's rule at 0 < |x| ≤ 1. At a root its partial sums are the coefficients of p/(z − x),
/// which are Gaussian integers by Gauss's lemma; so any fraction ends the test.
fn horner_gives_zero<'a>(terms: impl Iterator<Item = &'a Term>, x: &Gaussian) -> bool {
    let ([re, im], denominator) = x.cleared();
    let (numerator, mut sum) = (Term::constant(re, im), Term::constant(0, 0));
    for term in terms {
        let gap = term.power.abs_diff(sum.power);
        if sum.bits() > 0 {
            // sum·x^gap is whole only if the norm of sum is at least denominator^gap.
            let least_bits = gap as u64 * u64::from(denominator.significant_bits() - 1);
            if least_bits > 2 * u64::from(sum.bits()) + 1 {
                return false;
            }
            let divisor: Integer = (&denominator).pow(gap as u32).into();
            sum = sum.times(&numerator.pow(gap));
            for part in [&mut sum.re, &mut sum.im] {
                if !part.is_divisible(&divisor) {
                    return false;
                }
                part.div_exact_mut(&divisor);
            }
        }
        sum = Term { power: term.power, re: sum.re + &term.re, im: sum.im + &term.im };
    }
    sum.bits() == 0
}
