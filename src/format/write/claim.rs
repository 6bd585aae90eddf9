//! Reading back the JSON of `roots` and `refine`, as a claim that is not yet proved.

use std::borrow::Cow;

use rug::Rational;
use serde::de::Error as _;
use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;

use super::json::FORMAT;
use crate::answer::{Disc, HalfPlane, Kind, Location, Region};
use crate::audit::{Claim, ClaimedRoot};
use crate::error::{Error, Result};
use crate::format::read::{decode, parse_number};
use crate::number::{Decimal, FloatMode, Gaussian};

#[derive(Deserialize)]
#[serde(expecting = "a JSON object, as `encircle roots --format json` writes it")]
struct Stored {
    format: u64,
    degree: u64,
    complete: bool,
    digits: Option<u32>,
    region: Option<StoredRegion>,
    roots: Vec<StoredRoot>,
}

#[derive(Deserialize)]
struct Head {
    format: u64,
}

#[derive(Deserialize)]
#[serde(expecting = "an object with the keys re, im, radius and count")]
struct StoredRoot {
    #[serde(deserialize_with = "decimal")]
    re: Decimal,
    #[serde(deserialize_with = "decimal")]
    im: Decimal,
    #[serde(deserialize_with = "decimal")]
    radius: Decimal,
    count: u64,
    kind: Option<StoredKind>,
    real: Option<bool>,
    location: Option<StoredLocation>,
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum StoredKind {
    Simple,
    Multiple,
    Cluster,
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum StoredLocation {
    Inside,
    Boundary,
    Undecided,
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum StoredSide {
    Left,
    Right,
    Upper,
    Lower,
}

#[derive(Deserialize)]
#[serde(tag = "shape", rename_all = "kebab-case", expecting = "a region with the key shape")]
enum StoredRegion {
    Disc { re: Bound, im: Bound, radius: Bound },
    Box { re_min: Bound, re_max: Bound, im_min: Bound, im_max: Bound },
    HalfPlane { side: StoredSide },
    Real,
    Interval { min: Bound, max: Bound },
}

#[derive(Deserialize)]
#[serde(try_from = "String")]
struct Bound(Rational);

impl TryFrom<String> for Bound {
    type Error = String;
    fn try_from(text: String) -> Result<Self, String> {
        parse_number(&text).map(Self).map_err(|error| error.message().to_owned())
    }
}

/// A decimal string, or a bare JSON number with every digit that it has.
fn decimal<'de, D: Deserializer<'de>>(source: D) -> Result<Decimal, D::Error> {
    let raw = <&RawValue>::deserialize(source)?.get();
    let text = match raw.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
        Some(text) if text.contains('\\') => {
            Cow::Owned(serde_json::from_str(raw).map_err(D::Error::custom)?)
        }
        unquoted => Cow::Borrowed(unquoted.unwrap_or(raw)),
    };
    text.parse().map_err(D::Error::custom)
}

impl StoredRegion {
    fn region(self) -> Result<Region> {
        match self {
            Self::Disc { re, im, radius } => Region::disc(Gaussian::new(re.0, im.0), radius.0),
            Self::Box { re_min, re_max, im_min, im_max } => {
                Region::rectangle(re_min.0, re_max.0, im_min.0, im_max.0)
            }
            Self::HalfPlane { side } => Ok(Region::half_plane(match side {
                StoredSide::Left => HalfPlane::Left,
                StoredSide::Right => HalfPlane::Right,
                StoredSide::Upper => HalfPlane::Upper,
                StoredSide::Lower => HalfPlane::Lower,
            })),
            Self::Real => Ok(Region::real_line()),
            Self::Interval { min, max } => Region::interval(min.0, max.0),
        }
    }
}

impl StoredRoot {
    fn claimed(self, index: usize) -> Result<ClaimedRoot> {
        let disc = Disc::new(self.re, self.im, self.radius)
            .map_err(|error| Error::invalid(format!("disc {}: {error}", index + 1)))?;
        let kind = self.kind.map(|kind| match kind {
            StoredKind::Simple => Kind::Simple,
            StoredKind::Multiple => Kind::Multiple,
            StoredKind::Cluster => Kind::Cluster,
        });
        let location = self.location.map(|location| match location {
            StoredLocation::Inside => Location::Inside,
            StoredLocation::Boundary => Location::Boundary,
            StoredLocation::Undecided => Location::Undecided,
        });
        Ok(ClaimedRoot { disc, count: self.count, kind, real: self.real, location })
    }
}

fn known(format: u64) -> Result<()> {
    if format == FORMAT {
        return Ok(());
    }
    let advice = if format > FORMAT { "; a later release of encircle wrote it" } else { "" };
    Err(Error::invalid(format!(
        "the answer has format {format}, but this release reads only format {FORMAT}{advice}"
    )))
}

/// serde_json counts columns in bytes, and appends the place to its message.
fn placed(error: &serde_json::Error, text: &str) -> Error {
    let message = error.to_string();
    let cause = message.rsplit_once(" at line ").map_or(message.as_str(), |parts| parts.0);
    let line = text.split('\n').nth(error.line().saturating_sub(1)).unwrap_or_default();
    let column = line.char_indices().take_while(|letter| letter.0 < error.column()).count();
    Error::syntax(format!("this is not a JSON answer of `roots` or `refine`: {cause}"))
        .at(error.line().max(1), column.max(1))
}

impl Claim {
    /// Reads an answer that was stored in [`Format::Json`](super::Format::Json).
    ///
    /// Unknown keys are ignored, and a later format number is refused. Nothing is proved until
    /// [`verify`](crate::verify) says so.
    ///
    /// ```
    /// let stored = r#"{"format": 1, "degree": 2, "complete": false, "roots": [
    ///     {"re": "1.4", "im": "0", "radius": "0.1", "count": 1}]}"#;
    /// assert_eq!(encircle::Claim::from_json(stored)?.roots.len(), 1);
    /// # Ok::<(), encircle::Error>(())
    /// ```
    pub fn from_json(bytes: impl AsRef<[u8]>) -> Result<Self> {
        let _mode = FloatMode::set_default();
        let text = decode(bytes.as_ref())?;
        let stored: Stored = serde_json::from_str(&text).or_else(|error| {
            serde_json::from_str(&text).map_or(Ok(()), |head: Head| known(head.format))?;
            Err(placed(&error, &text))
        })?;
        known(stored.format)?;
        let roots = stored.roots.into_iter().enumerate().map(|(index, root)| root.claimed(index));
        Ok(Self {
            degree: stored.degree,
            complete: stored.complete,
            digits: stored.digits,
            region: stored.region.map(StoredRegion::region).transpose()?,
            roots: roots.collect::<Result<_>>()?,
        })
    }
}
