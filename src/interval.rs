//! Conversions to and from inari's intervals.
