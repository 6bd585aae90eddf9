//! The file of a certificate, which is whole and current, or else absent.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering};

use super::coq::HEADING;
use crate::error::{Error, ErrorKind, Result};

/// The place for a certificate. Make it before the search, so that a bad path fails at once, and
/// a search that fails leaves no earlier certificate to be taken for its own.
///
/// ```
/// let path = std::env::temp_dir().join(format!("Answer{}.v", std::process::id()));
/// let file = encircle::CertificateFile::prepare(&path)?;
/// let answer = encircle::roots_with_certificate(&"x^2 - 2".parse()?, &encircle::Options::new())?;
/// file.write(&answer.certificate?)?;
/// assert!(path.is_file());
/// # std::fs::remove_file(path)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct CertificateFile(PathBuf);

impl CertificateFile {
    /// Removes an earlier certificate at `path`.
    ///
    /// Fails unless the name ends in `.v` and its folder can be written to. It also fails if there
    /// is a file that is neither empty nor a certificate, and leaves that file alone.
    pub fn prepare(path: impl AsRef<Path>) -> Result<Self> {
        let file = Self(path.as_ref().to_owned());
        if file.0.extension().is_none_or(|extension| extension != "v") {
            return Err(file.refusal(ErrorKind::Invalid, "Coq needs a name that ends in .v"));
        }
        let cleared = file.remove_earlier().and_then(|()| fs::remove_file(file.draft()?.0));
        cleared.map_err(|cause| file.refusal(ErrorKind::Io, cause))?;
        Ok(file)
    }

    /// Writes `certificate` under another name, and renames it once it is whole.
    pub fn write(&self, certificate: &str) -> Result<()> {
        let written = self.draft().and_then(|(path, mut draft)| {
            let filled = draft.write_all(certificate.as_bytes()).and_then(|()| draft.sync_all());
            drop(draft);
            filled.and_then(|()| fs::rename(&path, &self.0)).inspect_err(|_| {
                let _ = fs::remove_file(&path);
            })
        });
        written.map_err(|cause| self.refusal(ErrorKind::Io, cause))
    }

    fn remove_earlier(&self) -> io::Result<()> {
        let is_file = match fs::metadata(&self.0) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(()),
            found => found?.is_file(),
        };
        let mut start = Vec::new();
        if is_file {
            File::open(&self.0)?.take(HEADING.len() as u64).read_to_end(&mut start)?;
        }
        if !is_file || !HEADING.as_bytes().starts_with(&start) {
            return Err(io::Error::other("it exists, and is not a certificate"));
        }
        fs::remove_file(&self.0)
    }

    /// A new file in the same folder, which no other process or thread has.
    fn draft(&self) -> io::Result<(PathBuf, File)> {
        static DRAFTS: AtomicU64 = AtomicU64::new(0);
        let (process, number) = (std::process::id(), DRAFTS.fetch_add(1, Ordering::Relaxed));
        let path = self.0.with_file_name(format!(".encircle-{process}-{number}.part"));
        File::create_new(&path).map(|file| (path, file))
    }

    fn refusal(&self, kind: ErrorKind, cause: impl std::fmt::Display) -> Error {
        Error::new(kind, format!("cannot write the certificate to {}: {cause}", self.0.display()))
    }
}
