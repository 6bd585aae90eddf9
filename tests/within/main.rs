//! Regions for exact coefficients, through the public interface.

mod boundary;
mod real_line;
mod unbounded;

use encircle::rug::Integer;
use encircle::{Options, Polynomial, Region};

/// The product of polynomials, each given from its constant up.
fn product<C: Into<Integer>>(factors: impl IntoIterator<Item = Vec<C>>) -> Polynomial {
    let mut product = vec![Integer::from(1)];
    for factor in factors {
        let mut next = vec![Integer::new(); product.len() + factor.len() - 1];
        for (shift, b) in factor.into_iter().map(Into::into).enumerate() {
            next[shift..].iter_mut().zip(&product).for_each(|(sum, a)| *sum += a * &b);
        }
        product = next;
    }
    Polynomial::from_ascending(product).unwrap()
}

fn random(degree: usize, seed: u64) -> Vec<i64> {
    let mut rng = fastrand::Rng::with_seed(seed);
    (0..=degree).map(|_| i64::from(rng.i32(..)) | 1).collect()
}

/// The numbers of roots inside and on the boundary, where none may be undecided.
fn counted(p: &Polynomial, region: encircle::Result<Region>) -> (u64, u64) {
    let count = encircle::count(p, &region.unwrap(), &Options::new()).unwrap();
    assert_eq!((count.undecided, count.stop), (0, None));
    (count.inside, count.boundary)
}
