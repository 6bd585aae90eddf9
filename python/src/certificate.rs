//! `roots` with a certificate. The caller's thread writes the file, so Ctrl-C leaves none.

use pyo3::prelude::*;

use crate::Polynomial;
use crate::convert::{Exact, Refusal};
use crate::json::Json;
use crate::run::Limits;

#[pyclass(frozen, module = "encircle._native")]
pub struct CertificateFile(encircle::CertificateFile);

#[pymethods]
impl CertificateFile {
    #[new]
    fn prepare(path: std::path::PathBuf) -> Result<Self, Refusal> {
        Ok(Self(encircle::CertificateFile::prepare(path)?))
    }

    /// The answer, and the reason if no certificate was written.
    fn roots(
        &self,
        py: Python<'_>,
        polynomial: &Polynomial,
        cluster_radius: Option<Exact>,
        limits: Limits,
    ) -> PyResult<(Json, Option<String>)> {
        let p = polynomial.0.clone();
        let (json, certificate) =
            limits.with_clusters(cluster_radius)?.run(py, move |options| {
                let answer = encircle::roots_with_certificate(&p, options)?;
                Ok((Json::of(&answer.roots), answer.certificate))
            })?;
        if let Ok(text) = &certificate {
            py.detach(|| self.0.write(text)).map_err(Refusal::from)?;
        }
        Ok((json, certificate.err().map(|stop| stop.to_string())))
    }
}
