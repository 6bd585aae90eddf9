//! The number of the JSON format, and the names that its reader and the writers share.

use serde::Deserialize;

use crate::trusted::answer::Kind;
use crate::trusted::region::{HalfPlane, Location};

/// The number in the `"format"` key. It rises only when a key changes its meaning.
pub(super) const FORMAT: u64 = 1;

/// The name that stands before the polynomial and the disc of an algebraic number.
pub(super) const ALGEBRAIC: &str = "algebraic";

/// The keys of the bounds of each shape of region.
pub(super) const DISC_KEYS: &[&str] = &["re", "im", "radius"];
pub(super) const BOX_KEYS: &[&str] = &["re_min", "re_max", "im_min", "im_max"];
pub(super) const INTERVAL_KEYS: &[&str] = &["min", "max"];

/// Gives a public enum a `name`, and a private twin that serde reads by those names.
macro_rules! names {
    ($public:ident, $stored:ident: $($variant:ident = $name:literal),*) => {
        impl $public {
            pub(super) fn name(self) -> &'static str {
                match self { $(Self::$variant => $name),* }
            }
        }

        #[derive(Deserialize)]
        pub(super) enum $stored { $(#[serde(rename = $name)] $variant),* }

        impl From<$stored> for $public {
            fn from(stored: $stored) -> Self {
                match stored { $($stored::$variant => Self::$variant),* }
            }
        }
    };
}

names!(Kind, StoredKind: Simple = "simple", Multiple = "multiple", Cluster = "cluster");
names!(Location, StoredLocation: Inside = "inside", Boundary = "boundary", Undecided = "undecided");
names!(HalfPlane, StoredSide: Left = "left", Right = "right", Upper = "upper", Lower = "lower");
