//! Certificates: an answer as a Coq theorem. See `docs/certificates.md`.
//!
//! Nothing here is trusted. A fault can only make a file that Coq rejects.

mod coq;
mod file;
mod hints;
mod subject;
mod witness;

pub use file::CertificateFile;

use crate::driver::{Driver, Options, Stop};
use crate::error::Result;
use crate::solve::find;
use crate::trusted::answer::Roots;
use crate::trusted::source::Polynomial;
use hints::Hints;
use subject::Subject;

/// The answer of [`roots_with_certificate`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CertifiedRoots {
    /// What [`roots`](crate::roots) gives.
    pub roots: Roots,
    /// The text of a Coq file that proves `roots`, or what stopped the work before there was one.
    pub certificate: Result<String, Stop>,
}

/// All roots, and a Coq file that states them as a theorem and proves it by computation.
///
/// The theorem says that the discs are disjoint, that each holds exactly its count of roots, that
/// there are no other roots, and that every claim on kind and realness is true. Coq is needed only
/// to check the file, which `scripts/check-certificate` in the repository does.
///
/// Fails before the search unless the coefficients are exact Gaussian rationals, and the question
/// is within the limits on certificates. The limits in `options` cover the search and the
/// certificate together, and an incomplete answer has no certificate.
///
/// ```
/// let answer = encircle::roots_with_certificate(&"x^2 - 2".parse()?, &encircle::Options::new())?;
/// assert_eq!(answer.roots.len(), 2);
/// assert!(answer.certificate?.contains("Theorem answer : encloses polynomial discs."));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn roots_with_certificate(
    polynomial: &Polynomial,
    options: &Options,
) -> Result<CertifiedRoots> {
    let driver = Driver::new(options)?;
    let subject = Subject::new(polynomial, &driver)?;
    let roots = find(polynomial, None, &driver)?.into_roots();
    let certificate = roots.stop().cloned().map_or(subject, Err).and_then(|subject| {
        let hints = Hints::new(&subject, &roots, &driver)?;
        Ok(coq::Certificate { subject: &subject, roots: &roots, hints: &hints }.to_string())
    });
    driver.fitted().map(|()| CertifiedRoots { roots, certificate })
}
