//! Reading back the JSON of `roots` and `refine`, as a claim that is not yet proved.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};

use rug::Rational;
use serde::de::{Error as _, IgnoredAny};
use serde::{Deserialize, Deserializer};
use serde_ignored::Path;
use serde_json::value::RawValue;

use super::decode::decode;
use super::literal::parse_number;
use crate::audit::{Claim, ClaimedRoot, Remarks};
use crate::driver::Need;
use crate::error::{Error, Result};
use crate::format::schema::{self, FORMAT, StoredKind, StoredLocation, StoredSide};
use crate::trusted::answer::Disc;
use crate::trusted::number::{Decimal, FloatMode};
use crate::trusted::region::{self, Region};
use crate::trusted::source::Constant;

#[derive(Deserialize)]
#[serde(expecting = "a JSON object, as `encircle roots --format json` writes it")]
struct Stored {
    format: u64,
    degree: u64,
    complete: bool,
    stop: Option<String>,
    reason: Option<String>,
    digits: Option<u32>,
    #[serde(default, deserialize_with = "cluster_radius")]
    cluster_radius: Option<Rational>,
    region: Option<RegionMembers>,
    roots: Vec<StoredRoot>,
    counts: Option<Vec<Option<u64>>>,
    refuted: Option<Vec<usize>>,
}

/// A region with the names of all its members, since a tagged enum does not tell which it skips.
#[derive(Deserialize)]
#[serde(expecting = "a region with the key shape")]
struct RegionMembers {
    #[serde(flatten)]
    region: StoredRegion,
    #[serde(flatten)]
    members: BTreeMap<String, IgnoredAny>,
}

impl RegionMembers {
    fn unknown(&self) -> impl Iterator<Item = String> {
        let known: &[&str] = match self.region {
            StoredRegion::Disc { .. } => schema::DISC_KEYS,
            StoredRegion::Box { .. } => schema::BOX_KEYS,
            StoredRegion::HalfPlane { .. } => &["side"],
            StoredRegion::Real => &[],
            StoredRegion::Interval { .. } => schema::INTERVAL_KEYS,
        };
        let names = self.members.keys().map(String::as_str);
        names
            .filter(|name| *name != "shape" && !known.contains(name))
            .map(|name| format!("region.{name}"))
    }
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
struct Bound(Box<dyn region::Bound>);

impl TryFrom<String> for Bound {
    type Error = String;
    fn try_from(text: String) -> Result<Self, String> {
        Ok(Self(match text.as_str() {
            "inf" => Box::new(f64::INFINITY),
            "-inf" => Box::new(f64::NEG_INFINITY),
            _ => match parse_number(&text) {
                Ok(number) => Box::new(number),
                Err(error) => {
                    Box::new(text.parse::<Constant>().map_err(|_| error.message().to_owned())?)
                }
            },
        }))
    }
}

/// The text of a string, or of a bare JSON number with every digit that it has.
fn number_text<'de, D: Deserializer<'de>>(source: D) -> Result<Cow<'de, str>, D::Error> {
    let raw = <&RawValue>::deserialize(source)?.get();
    Ok(match raw.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
        Some(text) if text.contains('\\') => {
            Cow::Owned(serde_json::from_str(raw).map_err(D::Error::custom)?)
        }
        unquoted => Cow::Borrowed(unquoted.unwrap_or(raw)),
    })
}

fn decimal<'de, D: Deserializer<'de>>(source: D) -> Result<Decimal, D::Error> {
    number_text(source)?.parse().map_err(D::Error::custom)
}

/// A member that is there: `null` allows no cluster beyond the digits, as a radius of 0 does.
fn cluster_radius<'de, D: Deserializer<'de>>(source: D) -> Result<Option<Rational>, D::Error> {
    match &*number_text(source)? {
        "null" => Ok(Some(Rational::new())),
        text => parse_number(text).map(Some).map_err(|error| D::Error::custom(error.message())),
    }
}

/// The keys that lead to a member, as in `roots.note`.
fn dotted(path: &Path) -> String {
    match path {
        Path::Root => String::new(),
        Path::Map { parent: Path::Root, key } => key.clone(),
        Path::Map { parent, key } => format!("{}.{key}", dotted(parent)),
        Path::Seq { parent, .. }
        | Path::Some { parent }
        | Path::NewtypeStruct { parent }
        | Path::NewtypeVariant { parent } => dotted(parent),
    }
}

/// The answer, and the names of the members that have no place in it.
fn parse(text: &str) -> serde_json::Result<(Stored, BTreeSet<String>)> {
    let (mut source, mut unknown) = (serde_json::Deserializer::from_str(text), BTreeSet::new());
    let stored: Stored = serde_ignored::deserialize(&mut source, |path| {
        unknown.insert(dotted(&path));
    })?;
    source.end()?;
    unknown.extend(stored.region.iter().flat_map(RegionMembers::unknown));
    Ok((stored, unknown))
}

impl StoredRegion {
    fn region(self) -> Result<Region> {
        match self {
            Self::Disc { re, im, radius } => Region::disc_around(&*re.0, &*im.0, &*radius.0),
            Self::Box { re_min, re_max, im_min, im_max } => {
                Region::rectangle(&*re_min.0, &*re_max.0, &*im_min.0, &*im_max.0)
            }
            Self::HalfPlane { side } => Ok(Region::half_plane(side.into())),
            Self::Real => Ok(Region::real_line()),
            Self::Interval { min, max } => Region::interval(&*min.0, &*max.0),
        }
    }
}

impl StoredRoot {
    fn claimed(self, index: usize) -> Result<ClaimedRoot> {
        let disc = Disc::new(self.re, self.im, self.radius)
            .map_err(|error| Error::invalid(format!("disc {}: {error}", index + 1)))?;
        let (kind, location) = (self.kind.map(Into::into), self.location.map(Into::into));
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
    super::json::syntax_error("this is not a JSON answer of `roots` or `refine`", error, text)
}

impl Claim {
    /// Reads an answer that was stored in [`Format::Json`](crate::Format::Json).
    ///
    /// A later format number is refused. Nothing is proved until [`verify`](crate::verify) says so,
    /// and it names any key that this release does not know.
    ///
    /// ```
    /// let stored = r#"{"format": 1, "degree": 2, "complete": false, "roots": [
    ///     {"re": "1.4", "im": "0", "radius": "0.1", "count": 1}]}"#;
    /// assert_eq!(encircle::Claim::from_json(stored)?.roots.len(), 1);
    /// # Ok::<(), encircle::Error>(())
    /// ```
    pub fn from_json(bytes: impl AsRef<[u8]>) -> Result<Self> {
        let _mode = FloatMode::set_default();
        Need::reading_json(bytes.as_ref()).require()?;
        let text = decode(bytes.as_ref())?;
        let (stored, unknown) = parse(&text).or_else(|error| {
            serde_json::from_str(&text).map_or(Ok(()), |head: Head| known(head.format))?;
            Err(placed(&error, &text))
        })?;
        known(stored.format)?;
        let roots = stored.roots.into_iter().enumerate().map(|(index, root)| root.claimed(index));
        Ok(Self {
            degree: stored.degree,
            complete: stored.complete,
            digits: stored.digits,
            cluster_radius: stored.cluster_radius,
            region: stored.region.map(|stored| stored.region.region()).transpose()?,
            roots: roots.collect::<Result<_>>()?,
            remarks: Remarks {
                stop: stored.stop.is_some(),
                reason: stored.reason.is_some(),
                counts: stored.counts,
                refuted: stored.refuted,
                unknown,
            },
        })
    }
}
